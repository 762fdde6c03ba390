package datafile

import (
	"slices"
	"strings"
)

// sampleRows is how many rows, empty ones aside, show the layout of a table.
const sampleRows = 100

// A sample is the start of a table as one delimiter splits it.
type sample struct {
	rowSyntax
	rows   []sampleRow // none of them blank
	header int         // the index of the header; the rows before it are a title
}

type sampleRow struct {
	row
	offset     int
	afterBlank bool
}

// takeSample splits the first rows of text. Unless text is the whole rest of
// the file, its last row may be cut short, and is left out.
func takeSample(delimiter, text string, isWhole bool) sample {
	s := sample{rowSyntax: rowSyntax{delimiter: delimiter}}
	afterBlank := false
	for offset := 0; offset < len(text) && len(s.rows) < sampleRows; {
		r := s.split(text[offset:], nil)
		if !isWhole && len(s.rows) > 0 && (r.unfinished || offset+r.size == len(text)) {
			break
		}
		if !r.isBlank() {
			s.rows = append(s.rows, sampleRow{row: r, offset: offset, afterBlank: afterBlank})
		}
		offset += r.size
		afterBlank = r.isBlank()
	}
	return s
}

// findHeader returns the index of the row below the title. A title is rows of
// one cell, or narrower rows that are comments or end in an empty row.
func (s sample) findHeader() int {
	if s.startsWithMergedCells() {
		return 1
	}
	widest := 0
	allComments := true
	for i, r := range s.rows {
		setApart := widest == 1 || r.afterBlank || allComments
		if i > 0 && r.filledWidth() > widest && setApart && s.couldBeHeader(i) {
			return i
		}
		widest = max(widest, r.filledWidth())
		allComments = allComments && strings.HasPrefix(r.cells[0].text, "#")
	}
	return 0
}

// startsWithMergedCells reports whether the first row is what merged cells above
// the header leave: mostly empty, over a row of names, over a row with numbers.
func (s sample) startsWithMergedCells() bool {
	if len(s.rows) < 3 {
		return false
	}
	groups := s.rows[0].cells
	filled := len(slices.DeleteFunc(slices.Clone(groups), cell.isBlank))
	return filled > 1 && 2*filled <= len(groups) && s.rows[1].filledWidth() == len(groups) &&
		s.couldBeHeader(1) && slices.ContainsFunc(s.rows[2].cells, cell.isNumeric)
}

// couldBeHeader reports whether row i holds names, and most of the rows below fit them.
func (s sample) couldBeHeader(i int) bool {
	const maxTitleRows = 20
	header, top := s.rows[i], s.rows[0]
	if i > maxTitleRows || header.fault != "" || !s.mostRowsBelow(i, header.admits) {
		return false
	}
	// Among rows of its own width, a row with gaps is no header just because it is fuller than the top row.
	if len(top.cells) == len(header.cells) && slices.ContainsFunc(header.cells[:header.filledWidth()], cell.isBlank) {
		return false
	}
	if !slices.ContainsFunc(header.cells, cell.isNumeric) {
		return true
	}
	// Years can be the names of columns, but not of the first.
	return len(top.cells) < len(header.cells) && !header.cells[0].isNumeric()
}

// admits reports whether r, taken as the header, can have a row below it: one that is split, and not too long.
func (r row) admits(below row) bool {
	return below.isSplit() && below.filledWidth() <= len(r.cells)
}

// fits reports whether r, taken as the header, has as many cells as a row below it.
func (r row) fits(below row) bool { return r.admits(below) && len(below.cells) >= r.filledWidth() }

// isSplit reports whether the delimiter occurs in a row that is well formed.
func (r row) isSplit() bool { return r.fault == "" && len(r.cells) > 1 }

func (s sample) countRowsBelow(i int, test func(row) bool) int {
	count := 0
	for _, r := range s.rows[i+1:] {
		if test(r.row) {
			count++
		}
	}
	return count
}

func (s sample) mostRowsBelow(i int, test func(row) bool) bool {
	return 2*s.countRowsBelow(i, test) > len(s.rows)-i-1
}

// hasColumns reports whether the delimiter splits the header.
func (s sample) hasColumns() bool { return len(s.rows) > 0 && s.rows[s.header].isSplit() }

// score says how well the delimiter explains the sample. Scores compare item by
// item, and a higher one is better. That of a single column is all zeros.
func (s sample) score() []int {
	if !s.hasColumns() {
		return []int{0, 0, 0}
	}
	header := s.rows[s.header]
	admitted := s.countRowsBelow(s.header, header.admits)
	unsplit := s.countRowsBelow(s.header, func(r row) bool { return len(r.cells) == 1 })
	return []int{max(1, 1+admitted-unsplit), s.countRowsBelow(s.header, header.fits), len(header.cells)}
}

// hidesHeaderOf reports whether s takes for a title what other, with its own
// delimiter, reads as the header of all that follows. Decimal commas do that to
// a table with semicolons.
func (s sample) hidesHeaderOf(other sample) bool {
	if s.header == 0 || !other.hasColumns() {
		return false
	}
	headerOffset := s.rows[s.header].offset
	i := slices.IndexFunc(other.rows, func(r sampleRow) bool { return r.offset == headerOffset })
	return i > other.header && other.rows[i].isSplit() && other.mostRowsBelow(other.header, row.isSplit)
}

// couldBeOneColumn reports whether the title may be the header of a single
// column whose cells hold lists, such as "red|blue". That is so if it is one
// short name, and nothing marks the row below it as a header.
func (s sample) couldBeOneColumn() bool {
	if s.header != 1 || s.delimiter == "\t" || len(s.rows[0].cells) > 1 || s.rows[1].afterBlank {
		return false
	}
	maxWords := 1
	if s.delimiter == "|" { // more often found inside cells than between them
		maxWords = 2
	}
	title := s.rows[0].cells[0].text
	if len(strings.Fields(title)) > maxWords || strings.ContainsAny(title, digits+"#:") {
		return false
	}
	hasNumber := func(r row) bool { return slices.ContainsFunc(r.cells, cell.isNumeric) }
	hasQuotes := func(r row) bool { return slices.ContainsFunc(r.cells, func(c cell) bool { return c.quoted }) }
	namesAboveNumbers := !hasNumber(s.rows[1].row) && s.mostRowsBelow(1, hasNumber)
	return !namesAboveNumbers && !hasQuotes(s.rows[1].row)
}

// rowBelowLikelyTitle returns the index of the row after what looks like a title
// in a single column, or 0. There a title cannot be told from the header for
// sure, but it is comments, or several words above the only empty row.
func (s sample) rowBelowLikelyTitle() int {
	isPlain := func(r sampleRow) bool { return !strings.HasPrefix(r.cells[0].text, "# ") }
	if first := slices.IndexFunc(s.rows, isPlain); first != 0 {
		return max(first, 0)
	}
	isAfterBlank := func(r sampleRow) bool { return r.afterBlank }
	if len(s.rows) > 2 && s.rows[1].afterBlank && !slices.ContainsFunc(s.rows[2:], isAfterBlank) &&
		len(strings.Fields(s.rows[0].cells[0].text)) > 1 {
		return 1
	}
	return 0
}

// isSpaced reports whether a space follows every delimiter, as in a table that is
// typed. A cell in quotes may go without, since other readers need that.
func (s sample) isSpaced() bool {
	seenSpace := false
	for _, r := range s.rows[s.header:] {
		for _, c := range r.cells[1:] {
			if c.text == "" || c.quoted {
				continue
			}
			if c.text[0] != ' ' {
				return false
			}
			seenSpace = true
		}
		if !seenSpace { // not even in the header
			return false
		}
	}
	return true
}
