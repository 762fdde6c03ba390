package liquid

import (
	"fmt"
	"math"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// tablerowVariable holds the [table] before the loop starts, and a [cell] in each pass.
const tablerowVariable = "tablerowloop"

func (l *lowering) tablerowTag(t *syntax.Tablerow) tree.Stmt {
	at := t.In.Pos.Offset
	var names []string
	args := []tree.Expr{l.value(t.In)}
	for _, option := range t.Options {
		if option.Name != "range" {
			names = append(names, option.Name)
			args = append(args, l.value(option.Value))
		}
	}
	layOut := func(_ *interp.Render, args []any) (any, error) { return newTable(args[0], names, args[1:]) }
	describe := func(pass tree.Pass) any { return &cell{Pass: pass, cols: pass.Outer.(*table).cols} }
	opening := func(_ *interp.Render, args []any) (any, error) { return args[0].(*cell).opening(), nil }

	current := &tree.Var{At: at, Name: tablerowVariable}
	loop := &tree.Loop{
		At:       at,
		In:       current,
		Names:    []string{t.Name},
		Counters: []tree.Counter{{Name: tablerowVariable, Value: describe}},
		Body: tree.Block{
			&tree.Print{At: at, Value: apply(at, opening, current), Raw: true},
			// A cell is closed even when a jump leaves it.
			&tree.Labeled{
				Labels: []string{continueLabel},
				Body:   &tree.Try{Body: l.body(t.Body), Finally: tree.Text("</td>")},
			},
		},
		Breaks: []string{breakLabel},
	}
	if t.Name == tablerowVariable {
		loop.Names = []string{turnVariable} // the item would hide the cell
	}
	return &tree.Scope{Body: tree.Block{
		&tree.Set{Name: tablerowVariable, Value: apply(at, layOut, args...)},
		runIf(current, tree.Block{tree.Text("<tr class=\"row1\">\n"), loop, tree.Text("</tr>\n")}),
	}}
}

// A table is the items of a tablerow, and how many stand in a row.
type table struct {
	*window
	cols int64
}

// newTable applies the named options to a collection. It gives nil for one that is nil or false.
func newTable(collection any, names []string, options []any) (any, error) {
	if !ruby.Truth(collection) {
		return nil, nil
	}
	given := map[string]any{"limit": int64(math.MaxInt64)}
	for i, name := range names {
		given[name] = options[i]
	}
	numbers := map[string]int64{}
	for _, name := range []string{"offset", "limit", "cols"} {
		n, err := ruby.LooseInteger(given[name])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		numbers[name] = n
	}
	t := &table{window: windowOf(collection, numbers["offset"], numbers["limit"]), cols: numbers["cols"]}
	if _, ok := given["cols"]; !ok {
		t.cols = int64(t.length)
	}
	return t, nil
}

// A cell is the value of tablerowloop in one pass.
type cell struct {
	tree.Pass
	cols int64
}

// place returns the row and the column, both from 1. A table of 0 columns or less never wraps.
func (c *cell) place() (row, col int64) {
	index := int64(c.Index)
	if c.cols <= 0 {
		return 1, index + 1
	}
	return index/c.cols + 1, index%c.cols + 1
}

// opening returns the HTML before the cell's content, which may start a row.
func (c *cell) opening() string {
	row, col := c.place()
	if row > 1 && col == 1 {
		return fmt.Sprintf("</tr>\n<tr class=\"row%d\"><td class=\"col1\">", row)
	}
	return fmt.Sprintf(`<td class="col%d">`, col)
}

func (*cell) Drop() {}

func (*cell) Keys() []string {
	return append(passKeys[:], "row", "col", "col0", "col_first", "col_last")
}

func (c *cell) Get(key string) (any, bool) {
	row, col := c.place()
	switch key {
	case "row":
		return row, true
	case "col":
		return col, true
	case "col0":
		return col - 1, true
	case "col_first":
		return col == 1, true
	case "col_last":
		return col == c.cols, true
	}
	return describePass(&c.Pass, key)
}
