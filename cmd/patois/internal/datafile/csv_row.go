package datafile

import (
	"slices"
	"strings"
)

// A rowSyntax splits text into rows and cells. encoding/csv cannot serve: it
// has no offsets in the text, hides empty rows, and either refuses a quote in
// the middle of a cell or accepts one that is never closed.
type rowSyntax struct {
	delimiter string // one character
}

// A row is a line of a table, or several if a cell holds line breaks.
type row struct {
	cells []cell
	size  int // with its line end
	// fault says why the row is malformed at faultOffset, if it is.
	fault       string
	faultOffset int
	// unfinished is true if a quote reaches the end of the text, so that more text may change the row.
	unfinished bool
}

type cell struct {
	text   string
	offset int // in the row
	quoted bool
}

func (c cell) isBlank() bool  { return strings.TrimSpace(c.text) == "" }
func (c cell) isFilled() bool { return !c.isBlank() }

// isNumeric reports whether a cell looks like a number, a date or a time.
func (c cell) isNumeric() bool {
	return strings.ContainsAny(c.text, digits) && strings.Trim(c.text, digits+" +-.,/:%") == ""
}

func (c cell) isWords() bool { return c.isFilled() && !c.isNumeric() }

func (r row) isBlank() bool { return r.fault == "" && !slices.ContainsFunc(r.cells, cell.isFilled) }

// filledWidth counts the cells of a row up to the last that is filled.
func (r row) filledWidth() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1].isBlank() {
		width--
	}
	return width
}

// split reads the row that starts text, appending to cells. A malformed row
// ends with the line of the quote that opens its bad cell.
func (s rowSyntax) split(text string, cells []cell) row {
	r := row{cells: cells}
	end := s.readCell(&r, text, 0)
	for s.isDelimiterAt(text, end) {
		end = s.readCell(&r, text, end+len(s.delimiter))
	}
	r.size = min(end+1, len(text))
	if strings.HasPrefix(text[end:], "\r\n") {
		r.size++
	}
	return r
}

func (s rowSyntax) isDelimiterAt(text string, offset int) bool {
	return offset < len(text) && text[offset] == s.delimiter[0] &&
		(len(s.delimiter) == 1 || strings.HasPrefix(text[offset:], s.delimiter))
}

func (s rowSyntax) endsCellAt(text string, offset int) bool {
	return offset == len(text) || text[offset] == '\n' || text[offset] == '\r' || s.isDelimiterAt(text, offset)
}

// readCell adds the cell that starts at an offset to r, and returns where it ends.
func (s rowSyntax) readCell(r *row, text string, start int) int {
	opener := s.skipSpaces(text, start)
	if strings.HasPrefix(text[start:], `="`) { // how an export keeps a spreadsheet from dropping zeros
		opener++
	}
	if r.fault == "" && strings.HasPrefix(text[opener:], `"`) {
		closer := closingQuote(text, opener)
		end := s.skipSpaces(text, min(closer+1, len(text)))
		r.unfinished = r.unfinished || end == len(text)
		switch {
		case closer < len(text) && s.endsCellAt(text, end):
			r.cells = append(r.cells, cell{text: unquoteCell(text[opener+1 : closer]), offset: start, quoted: true})
			return end
		case s.delimiter == "\t" || text[start] == '=':
			// Most TSV has no quoting, and a formula has quotes of its own, so these are text.
		case closer == len(text) || strings.Contains(text[opener:closer], "\n"):
			r.fault = unclosedQuote
			r.faultOffset = opener
		default:
			r.fault = `text follows the closing quote of a cell; inside quotes, write a quote as ""`
			r.faultOffset = closer
		}
	}
	end := start
	for !s.endsCellAt(text, end) {
		end++
	}
	r.cells = append(r.cells, cell{text: text[start:end], offset: start})
	return end
}

func (s rowSyntax) skipSpaces(text string, offset int) int {
	for offset < len(text) && text[offset] == ' ' && s.delimiter != " " {
		offset++
	}
	return offset
}

// closingQuote returns the offset of the partner of the quote at opener, or the size of text if it has none.
func closingQuote(text string, opener int) int {
	for offset := opener + 1; ; offset += len(`""`) {
		distance := strings.IndexByte(text[offset:], '"')
		if distance < 0 {
			return len(text)
		}
		offset += distance
		if !strings.HasPrefix(text[offset:], `""`) {
			return offset
		}
	}
}

func unquoteCell(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, `""`, `"`), "\r\n", "\n")
}
