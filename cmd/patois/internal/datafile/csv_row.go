package datafile

import (
	"slices"
	"strings"
)

// A rowSyntax splits text into rows and cells. encoding/csv cannot serve: it
// has no offsets in the text, hides empty rows, and either refuses a quote in
// the middle of a cell or accepts one that is never closed.
type rowSyntax struct {
	delimiter byte
	// lenient reads quotes that do not enclose a whole cell as text, as most TSV has them.
	lenient bool
}

// A row is a line of a table, or several if a cell holds line breaks.
type row struct {
	cells []cell
	size  int // with its line end
	// fault says why the row is malformed at faultAt, if it is.
	fault   string
	faultAt int
	// open holds if a quote is never closed, so that more text may change the row.
	open bool
}

type cell struct {
	text   string
	at     int // in the row
	quoted bool
}

func (c cell) blank() bool  { return strings.TrimSpace(c.text) == "" }
func (c cell) filled() bool { return !c.blank() }
func (r row) blank() bool   { return r.fault == "" && !slices.ContainsFunc(r.cells, cell.filled) }

// split reads the row that starts text, appending to cells. A malformed row
// ends with the line of the quote that opens its bad cell.
func (s rowSyntax) split(text string, cells []cell) row {
	r := row{cells: cells}
	for at := 0; ; at++ {
		at = s.cell(&r, text, at)
		if at < len(text) && text[at] == s.delimiter {
			continue
		}
		if r.size = min(at+1, len(text)); strings.HasPrefix(text[at:], "\r\n") {
			r.size++
		}
		return r
	}
}

func (s rowSyntax) endsCell(c byte) bool { return c == s.delimiter || c == '\n' || c == '\r' }

// cell adds the cell that starts at an offset to r, and returns where it ends.
func (s rowSyntax) cell(r *row, text string, at int) int {
	quote := skipSpaces(text, at)
	if strings.HasPrefix(text[at:], `="`) { // how an export keeps a spreadsheet from dropping zeros
		quote++
	}
	if r.fault == "" && strings.HasPrefix(text[quote:], `"`) {
		closer := closingQuote(text, quote)
		end := skipSpaces(text, min(closer+1, len(text)))
		r.open = r.open || end == len(text)
		switch {
		case closer < len(text) && (end == len(text) || s.endsCell(text[end])):
			r.cells = append(r.cells, cell{unquoteCell(text[quote+1 : closer]), at, true})
			return end
		case s.lenient || text[at] == '=':
		case closer == len(text) || strings.Contains(text[quote:closer], "\n"):
			r.fault, r.faultAt = "this quote is never closed", quote
		default:
			r.fault, r.faultAt = `text follows the closing quote of a cell; inside quotes, write a quote as ""`, closer
		}
	}
	end := at
	for end < len(text) && !s.endsCell(text[end]) {
		end++
	}
	r.cells = append(r.cells, cell{text[at:end], at, false})
	return end
}

func skipSpaces(text string, at int) int {
	for at < len(text) && text[at] == ' ' {
		at++
	}
	return at
}

// closingQuote returns the size of text if the quote at opener has no partner.
func closingQuote(text string, opener int) int {
	for at := opener + 1; ; at += 2 {
		i := strings.IndexByte(text[at:], '"')
		if i < 0 {
			return len(text)
		}
		if at += i; !strings.HasPrefix(text[at:], `""`) {
			return at
		}
	}
}

func unquoteCell(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, `""`, `"`), "\r\n", "\n")
}
