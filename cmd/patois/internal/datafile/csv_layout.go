package datafile

import (
	"cmp"
	"slices"
	"strings"
)

// sampleRows is how many rows, empty ones aside, show the layout of a table.
const sampleRows = 100

// A layout is the start of a table as one delimiter splits it.
type layout struct {
	rowSyntax
	rows   []sampleRow // none of them blank
	header int         // the rows before it are a title
}

type sampleRow struct {
	row
	at         int
	afterBlank bool
}

// sample splits the first rows of text, which may stop in the middle of one unless it is complete.
func sample(syntax rowSyntax, text string, complete bool) layout {
	l := layout{rowSyntax: syntax}
	for at, blank := 0, false; at < len(text) && len(l.rows) < sampleRows; {
		r := syntax.split(text[at:], nil)
		if !complete && len(l.rows) > 0 && (r.open || at+r.size == len(text)) {
			break
		}
		if !r.blank() {
			l.rows = append(l.rows, sampleRow{r, at, blank})
		}
		at, blank = at+r.size, r.blank()
	}
	l.header = l.findHeader()
	return l
}

// used counts the cells of a row up to the last that is filled.
func (r row) used() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1].blank() {
		n--
	}
	return n
}

// findHeader skips a title: rows of one cell, or narrower rows that are comments
// or end in an empty row, if the row after them reads as the header of the rest.
func (l layout) findHeader() int {
	if l.startsWithGroups() {
		return 1
	}
	widest, comments := 0, true
	for i, r := range l.rows {
		setApart := widest == 1 || r.afterBlank || comments
		if i > 0 && r.used() > widest && setApart && l.heads(i) {
			return i
		}
		widest, comments = max(widest, r.used()), comments && strings.HasPrefix(r.cells[0].text, "#")
	}
	return 0
}

// startsWithGroups reports whether the first row is what merged cells above the
// header leave: mostly empty, over a row of names, over a row with numbers.
func (l layout) startsWithGroups() bool {
	if len(l.rows) < 3 {
		return false
	}
	groups := l.rows[0].cells
	filled := len(slices.DeleteFunc(slices.Clone(groups), cell.blank))
	return filled > 1 && 2*filled <= len(groups) && l.rows[1].used() == len(groups) &&
		l.heads(1) && slices.ContainsFunc(l.rows[2].cells, cell.numeric)
}

// heads reports whether row i holds names, and most of the rows below fit them.
func (l layout) heads(i int) bool {
	const mostTitleRows = 20
	if i > mostTitleRows || l.rows[i].fault != "" || 2*l.fitting(i) <= len(l.rows)-i-1 {
		return false
	}
	// A row among rows of its own width is not a header because it is the first to be full.
	header, above := l.rows[i], l.rows[0]
	if len(above.cells) == len(header.cells) && slices.ContainsFunc(header.cells[:header.used()], cell.blank) {
		return false
	}
	return !slices.ContainsFunc(header.cells, cell.numeric) || len(above.cells) < len(header.cells) && !header.cells[0].numeric()
}

func (c cell) numeric() bool {
	return strings.ContainsAny(c.text, digits) && strings.Trim(c.text, digits+" +-.,/:%") == ""
}

// fitting counts the rows below row i that have as many cells as it has.
func (l layout) fitting(i int) int {
	n, header := 0, l.rows[i]
	for _, r := range l.rows[i+1:] {
		if r.fault == "" && len(r.cells) >= header.used() && r.used() <= len(header.cells) {
			n++
		}
	}
	return n
}

// score is the number of rows that the layout explains, and 0 for a single column.
func (l layout) score() int {
	if len(l.rows) == 0 || len(l.rows[l.header].cells) < 2 || l.rows[l.header].fault != "" {
		return 0
	}
	return 1 + l.fitting(l.header)
}

func (l layout) width() int {
	if len(l.rows) == 0 {
		return 0
	}
	return len(l.rows[l.header].cells)
}

// spaced reports whether a space follows every delimiter, as in a table that is
// typed. A cell in quotes may go without, since other readers need that.
func (l layout) spaced() bool {
	seen := false
	for _, r := range l.rows[l.header:] {
		for _, c := range r.cells[1:] {
			if c.text == "" || c.quoted {
				continue
			}
			if c.text[0] != ' ' {
				return false
			}
			seen = true
		}
		if !seen { // in the header
			return false
		}
	}
	return true
}

// findLayout settles the delimiter and the header of the table at pos.
func (in *input) findLayout(format Format) layout {
	in.skip("\r\n")
	candidates := delimiters
	if delimiter, ok := in.separatorLine(); ok {
		candidates = delimiter
	} else if format == TSV {
		candidates = "\t,;"
	}
	in.nextRow(rowSyntax{delimiter: candidates[0]}, nil) // however long it is, the sample needs all of it
	layouts := make([]layout, len(candidates))
	for i, delimiter := range []byte(candidates) {
		layouts[i] = sample(rowSyntax{delimiter, delimiter == '\t'}, in.text[in.pos:], in.complete())
	}
	if format == TSV && layouts[0].score() > 0 {
		return layouts[0]
	}
	slices.SortStableFunc(layouts, func(a, b layout) int {
		return cmp.Or(b.score()-a.score(), min(b.score(), 1)*(b.width()-a.width()))
	})
	best := layouts[0]
	if best.score() > 0 && len(layouts) > 1 && (layouts[1].score() == best.score() || format == TSV) {
		in.warnf(in.pos, "the delimiter is unclear and is taken to be %q; name it in a first line such as sep=;", string(best.delimiter))
	}
	return best
}

// separatorLine reads the line "sep=;" by which a file names its delimiter.
func (in *input) separatorLine() (string, bool) {
	line := in.line()
	name, rest, _ := strings.Cut(strings.TrimPrefix(line, `"`), "=")
	if !strings.EqualFold(name, "sep") || rest == "" || strings.Contains("\"\r", rest[:1]) || rest[0] > '~' || strings.Trim(rest[1:], "\"\r "+delimiters) != "" {
		return "", false
	}
	in.pos = min(in.pos+len(line)+1, len(in.text))
	return rest[:1], true
}
