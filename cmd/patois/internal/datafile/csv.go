package datafile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A table makes objects of the rows below a header. Every cell stays text.
type table struct {
	*input
	// names has the key for each cell of the header, or "" for a column that is dropped.
	names   []string
	keys    []string
	shape   *value.Shape
	needed  int  // the cells up to the last that has a key
	padding int  // the cells that short rows have lacked
	trim    bool // whether spaces around cells are only there for the eye
}

// rows emits each row of a CSV or TSV file that is not empty.
func (in *input) rows(format Format, emit emit) error {
	l := in.findLayout(format)
	if len(l.rows) == 0 {
		return nil
	}
	t := table{input: in, trim: l.spaced()}
	if err := in.settle(t.readHeader(l)); err != nil {
		return err
	}
	for r := (row{}); ; {
		if r = in.nextRow(l.rowSyntax, r.cells[:0]); r.size == 0 {
			return nil
		}
		if !r.blank() && !t.repeatsHeader(r) {
			v, err := t.record(r)
			if !emit(in.here(), v, err) {
				return nil
			}
		}
		in.pos += r.size
	}
}

// nextRow returns the row at pos, with all of it in the window.
func (in *input) nextRow(syntax rowSyntax, cells []cell) (r row) {
	in.extent(func(text string) int {
		if r = syntax.split(text, cells); r.open {
			return len(text)
		}
		return r.size
	})
	return r
}

func (t *table) checkRow(r row) error {
	if err := t.check(r.size); err != nil {
		return err
	}
	if i := strings.IndexByte(t.text[t.pos:t.pos+r.size], 0); i >= 0 {
		return t.errorf(t.pos+i, "a zero byte: the file is not text, or is in an encoding that --encoding must name")
	}
	if r.fault != "" {
		return t.errorf(t.pos+r.faultAt, "%s", r.fault)
	}
	return nil
}

func (t *table) readHeader(l layout) error {
	header, start := l.rows[l.header], t.pos
	if err := t.check(header.at); err != nil {
		return err
	}
	if t.pos += header.at; l.header > 0 {
		t.warnf(start+l.rows[0].at, "this is taken for a title and skipped; the header is on line %d", t.here().Line)
	}
	if err := t.checkRow(header.row); err != nil {
		return err
	}
	if !slices.ContainsFunc(header.cells, func(c cell) bool { return c.filled() && !c.numeric() }) {
		t.warnf(t.pos, "this row is taken for the header, though it holds only numbers")
	}
	columns := make(map[string]int, len(header.cells))
	for i, c := range header.cells {
		name := t.columnName(l, i)
		if t.names = append(t.names, name); name == "" {
			continue
		}
		if first, taken := columns[name]; taken {
			return t.errorf(t.pos+c.at, "duplicate header %s, in columns %d and %d", grammar.Quote(name), first+1, i+1)
		}
		columns[name], t.keys, t.needed = i, append(t.keys, name), i+1
	}
	t.shape = value.NewShape(t.keys...)
	t.pos += header.size
	return nil
}

// columnName makes up a name for a column that has values but no header.
func (t *table) columnName(l layout, i int) string {
	header := l.rows[l.header].cells[i]
	name := headerName(header)
	if name == "" && slices.ContainsFunc(l.rows[l.header:], func(r sampleRow) bool { return i < len(r.cells) && r.cells[i].filled() }) {
		name = "column" + strconv.Itoa(i+1)
		t.warnf(t.pos+header.at, "column %d has no header, so it is named %s", i+1, name)
	}
	return name
}

func headerName(c cell) string { return strings.TrimSpace(trimStart(c.text)) }

// repeatsHeader finds the header of a second table that was joined to the first.
func (t *table) repeatsHeader(r row) bool {
	if len(t.keys) < 2 || !slices.EqualFunc(r.cells, t.names, func(c cell, name string) bool { return headerName(c) == name }) {
		return false
	}
	t.warnf(t.pos, "this row repeats the header and is skipped")
	return !t.opts.Strict // then it is a record, so that the error has one to belong to
}

// pad allows a row to be short. Very many below a very wide header would take
// far more memory than the file, unless they are streamed.
func (t *table) pad(r row) error {
	if len(r.cells) >= t.needed {
		return nil
	}
	t.warnf(t.pos, "this row has only %d of the header's %d cells; the rest are left empty", len(r.cells), t.needed)
	if t.stream != nil {
		return nil
	}
	t.padding += t.needed - len(r.cells)
	if err := t.limits.CheckItems(t.padding); err != nil {
		return t.limit(t.pos, describe(err, "short rows lack more than %d cells"))
	}
	return nil
}

// looksLikeTotal reports whether a row is a word for a sum, then only numbers and empty cells.
func (r row) looksLikeTotal() bool {
	isLabel := func(word string) bool { return strings.EqualFold(word, strings.Trim(r.cells[0].text, " :")) }
	return slices.ContainsFunc([]string{"total", "totals", "subtotal", "grand total", "sum"}, isLabel) &&
		slices.ContainsFunc(r.cells, cell.blank) &&
		!slices.ContainsFunc(r.cells[1:], func(c cell) bool { return c.filled() && !c.numeric() })
}

func (t *table) record(r row) (any, error) {
	if err := t.checkRow(r); err != nil {
		return nil, err
	}
	if r.used() > len(t.names) {
		return nil, t.errorf(t.pos+r.cells[len(t.names)].at,
			"this row has %d cells, but the header has %d; put a cell that holds the delimiter in quotes, and remove any title above the header", r.used(), len(t.names))
	}
	if err := t.pad(r); err != nil {
		return nil, err
	}
	if r.looksLikeTotal() {
		t.warnf(t.pos, "this row looks like a total, but is read as a record like the others")
	}
	values := make([]any, 0, len(t.keys))
	for i, name := range t.names[:min(max(t.needed, len(r.cells)), len(t.names))] {
		var c cell
		if i < len(r.cells) {
			c = r.cells[i]
		}
		switch {
		case name != "" && t.trim && !c.quoted:
			values = append(values, strings.Trim(c.text, " "))
		case name != "":
			values = append(values, c.text)
		case c.filled():
			t.warnf(t.pos+c.at, "column %d has no header, so this cell is dropped", i+1)
		}
	}
	return t.shape.Map(values...), nil
}
