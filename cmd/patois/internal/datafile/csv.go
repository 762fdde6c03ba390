package datafile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A table makes objects of the rows below a header.
type table struct {
	*input
	syntax  rowSyntax
	columns []column // one for each cell of the header
	shape   *value.Shape
	// keyedWidth counts the columns up to the last that has a key.
	keyedWidth int
	// missingCells counts the cells that short rows have lacked.
	missingCells int
	// trimCells is true if the spaces around cells are only there for the eye.
	trimCells bool
}

type column struct {
	key  string // "" for a column that is dropped
	kind ColumnType
}

// emitRows emits each row of a CSV or TSV file that is not empty.
func (in *input) emitRows(format Format, emit emitFunc) error {
	start, err := in.findLayout(format)
	if err != nil || len(start.rows) == 0 {
		return err
	}
	t := &table{input: in, syntax: start.rowSyntax, trimCells: start.isSpaced()}
	if err := in.takeError(t.readHeader(start)); err != nil {
		return err
	}
	var r row
	for {
		r = in.loadRow(t.syntax, r.cells[:0])
		if r.size == 0 {
			return nil
		}
		if !r.isBlank() && !t.skipsAsHeader(r) {
			record, err := t.record(r)
			if !emit(in.position(), record, err) {
				return nil
			}
		}
		in.pos += r.size
	}
}

// loadRow returns the row at pos, with all of it in the window. It appends to cells.
func (in *input) loadRow(syntax rowSyntax, cells []cell) row {
	var r row
	in.loadRecord(func(text string) int {
		r = syntax.split(text, cells)
		if r.unfinished {
			return len(text)
		}
		return r.size
	})
	return r
}

func (t *table) checkRow(r row) error {
	if err := t.checkRecord(r.size); err != nil {
		return err
	}
	if i := strings.IndexByte(t.text[t.pos:t.pos+r.size], 0); i >= 0 {
		return t.errorf(t.pos+i, "a zero byte: the file is not text, or is in an encoding that --encoding must name")
	}
	if r.fault != "" {
		return t.errorf(t.pos+r.faultOffset, "%s", r.fault)
	}
	return nil
}

// readHeader sets the columns, and moves to the row after the header.
func (t *table) readHeader(start sample) error {
	if t.opts.Table.HeaderLine == NoHeader {
		t.setColumns(numberedKeys(start))
		return nil
	}
	header := start.rows[start.header]
	if err := t.checkRecord(header.offset); err != nil {
		return err
	}
	titleOffset := t.pos + start.rows[0].offset
	t.pos += header.offset
	if start.header > 0 {
		t.warnf(titleOffset, "this is taken for a title and skipped; the header is on line %d (name its line with --header)",
			t.position().Line)
	}
	if err := t.checkRow(header.row); err != nil {
		return err
	}
	if t.opts.Table.HeaderLine == 0 && !slices.ContainsFunc(header.cells, cell.isWords) {
		t.warnf(t.pos, "this row is taken for the header, though it holds only numbers; if it is data, add --header none")
	}
	keys := make([]string, len(header.cells))
	indexOf := make(map[string]int, len(keys))
	for i, c := range header.cells {
		keys[i] = t.columnKey(start, i)
		if first, taken := indexOf[keys[i]]; taken && keys[i] != "" {
			return t.errorf(t.pos+c.offset, "duplicate header %s, in columns %d and %d", grammar.Quote(keys[i]), first+1, i+1)
		}
		indexOf[keys[i]] = i
	}
	t.setColumns(keys)
	t.pos += header.size
	return nil
}

func (t *table) setColumns(keys []string) {
	var kept []string
	for i, key := range keys {
		t.columns = append(t.columns, column{key: key, kind: t.opts.Table.Types.typeOf(key)})
		if key != "" {
			kept = append(kept, key)
			t.keyedWidth = i + 1
		}
	}
	t.shape = value.NewShape(kept...)
}

func numberedKey(index int) string { return "column" + strconv.Itoa(index+1) }

// numberedKeys makes up the keys of a table without a header, enough for its widest row.
func numberedKeys(start sample) []string {
	var keys []string
	for _, r := range start.rows {
		for len(keys) < r.filledWidth() {
			keys = append(keys, numberedKey(len(keys)))
		}
	}
	return keys
}

// columnKey returns the header of column i. It makes one up for a column that has values but no header.
func (t *table) columnKey(start sample, i int) string {
	header := start.rows[start.header].cells[i]
	key := headerText(header)
	hasValue := func(r row) bool { return i < len(r.cells) && r.cells[i].isFilled() }
	if key == "" && start.countRowsBelow(start.header, hasValue) > 0 {
		key = numberedKey(i)
		t.warnf(t.pos+header.offset, "column %d has no header, so it is named %s", i+1, key)
	}
	return key
}

func headerText(c cell) string { return strings.TrimSpace(trimByteOrderMarks(c.text)) }

// skipsAsHeader reports whether r is the header of a second table that was joined to the first, and warns of it.
func (t *table) skipsAsHeader(r row) bool {
	isSame := func(c cell, col column) bool { return headerText(c) == col.key }
	if t.keyedWidth < 2 || !slices.EqualFunc(r.cells, t.columns, isSame) {
		return false
	}
	t.warnf(t.pos, "this row repeats the header and is skipped")
	return !t.opts.Strict // then it is a record, so that the error has one to belong to
}

// checkWidth refuses a row that is too long, and warns of one that is short.
func (t *table) checkWidth(r row) error {
	if r.filledWidth() > len(t.columns) {
		return t.errorf(t.pos+r.cells[len(t.columns)].offset, "this row has %d cells, but the header has %d; "+
			"put a cell that holds the delimiter in quotes, or name the layout with --delimiter and --header",
			r.filledWidth(), len(t.columns))
	}
	if len(r.cells) >= t.keyedWidth {
		return nil
	}
	t.warnf(t.pos, "this row has only %d of the header's %d cells; the rest are left empty", len(r.cells), t.keyedWidth)
	if t.stream != nil {
		return nil
	}
	// Many short rows below a very wide header would take far more memory than the file.
	t.missingCells += t.keyedWidth - len(r.cells)
	if err := t.limits.CheckItems(t.missingCells); err != nil {
		return t.limitError(t.pos, rewordLimit(err, "short rows lack more than %d cells"))
	}
	return nil
}

// looksLikeTotal reports whether a row is a word for a sum, then only numbers and empty cells.
func (r row) looksLikeTotal() bool {
	label := strings.Trim(r.cells[0].text, " :")
	isLabel := func(word string) bool { return strings.EqualFold(word, label) }
	return slices.ContainsFunc([]string{"total", "totals", "subtotal", "grand total", "sum"}, isLabel) &&
		slices.ContainsFunc(r.cells, cell.isBlank) &&
		!slices.ContainsFunc(r.cells[1:], cell.isWords)
}

// record returns the object for the row at pos.
func (t *table) record(r row) (any, error) {
	if err := t.checkRow(r); err != nil {
		return nil, err
	}
	if err := t.checkWidth(r); err != nil {
		return nil, err
	}
	if r.looksLikeTotal() {
		t.warnf(t.pos, "this row looks like a total, but is read as a record like the others")
	}
	values := make([]any, 0, t.keyedWidth)
	width := min(max(t.keyedWidth, len(r.cells)), len(t.columns))
	for i, col := range t.columns[:width] {
		var c cell
		if i < len(r.cells) {
			c = r.cells[i]
		}
		if col.key == "" {
			if c.isFilled() {
				t.warnf(t.pos+c.offset, "column %d has no header, so this cell is dropped", i+1)
			}
			continue
		}
		cellValue, err := t.cellValue(c, col)
		if err != nil {
			return nil, err
		}
		values = append(values, cellValue)
	}
	return t.shape.Map(values...), nil
}

func (t *table) cellValue(c cell, col column) (any, error) {
	switch {
	case col.kind != Text:
		converted, err := t.convert(strings.TrimSpace(c.text), col.kind)
		if err != nil {
			return nil, t.errorf(t.pos+c.offset, "%s in the column %s %w", grammar.Quote(c.text), grammar.Quote(col.key), err)
		}
		return converted, nil
	case t.trimCells && !c.quoted:
		return strings.Trim(c.text, " "), nil
	}
	return c.text, nil
}
