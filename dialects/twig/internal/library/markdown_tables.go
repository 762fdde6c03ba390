package library

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func tableFilters() []interp.Func {
	return []interp.Func{{
		Name: "table", Params: "[:header,…]", Doc: "Makes a table of an array or an object; headers pick the keys of objects, or deal a flat array into rows.",
		Example: `{{ '[{"port":"Ayr","nm":7}]' | table }}`, Result: "| port | nm |\n| - | - |\n| Ayr | 7 |",
		Call: onInput(tableFilter),
	}, {
		Name: "table_pretty", Params: "[:header,…]", Doc: "Is table with the columns padded to line up.",
		Example: `{{ '[{"port":"Ayr","nm":7}]' | table_pretty }}`, Result: "| port | nm  |\n| ---- | --- |\n| Ayr  | 7   |",
		Call: onInput(prettyTableFilter),
	}}
}

// A grid is an array or object laid out in rows under headers.
type grid struct {
	headers []string
	rows    int
	// at returns the value of a cell, or false if the cell is empty.
	at func(row, column int) (any, bool)
	// pairs marks the two columns of keys and values, whose first row serves as the headers.
	pairs bool
}

// layOut gives no grid for anything but an array or an object with members.
func layOut(whole any, headers []string) *grid {
	items, ok := value.Items(whole)
	switch {
	case !ok && value.Len(whole) == 0:
		return nil
	case !ok:
		return pairsGrid(entriesOf(whole))
	case len(items) > 0 && isCollection(items[0]):
		return recordsGrid(items, headers)
	case len(headers) == 0:
		headers = []string{"Value"}
	}
	return &grid{headers: headers, rows: (len(items) + len(headers) - 1) / len(headers), at: func(row, column int) (any, bool) {
		return itemIfAny(whole, row*len(headers)+column)
	}}
}

func itemIfAny(array any, i int) (any, bool) {
	if !isArray(array) || i >= value.Len(array) {
		return nil, false
	}
	return value.At(array, i), true
}

func pairsGrid(object *value.Map) *grid {
	keys := object.Keys()
	return &grid{pairs: true, rows: len(keys), at: func(row, column int) (any, bool) {
		if column == 0 {
			return keys[row], true
		}
		return object.Get(keys[row])
	}}
}

func recordsGrid(records []any, headers []string) *grid {
	if len(headers) == 0 {
		headers = entriesOf(records[0]).Keys()
	}
	return &grid{headers: headers, rows: len(records), at: func(row, column int) (any, bool) {
		v, found := itemIfAny(records[row], column)
		if !found {
			v, _ = value.Get(records[row], headers[column])
		}
		return v, v != nil
	}}
}

// rowsGrid is how table_pretty takes an array of arrays: as wide as the widest.
func rowsGrid(rows []any, headers []string) *grid {
	width := max(len(headers), 1)
	for _, row := range rows {
		width = max(width, value.Len(row))
	}
	headers = slices.Concat(headers, make([]string, width-len(headers)))
	return &grid{headers: headers, rows: len(rows), at: func(row, column int) (any, bool) {
		if !isArray(rows[row]) {
			return rows[row], column == 0
		}
		return itemIfAny(rows[row], column)
	}}
}

// table turns the grid into text. Only table_pretty escapes the headers.
func (g *grid) table(r *interp.Render, escapeHeaders bool) markdown.Table {
	cell := func(row, column int) (string, error) {
		v, filled := g.at(row, column)
		if !filled {
			return "", nil
		}
		s, err := js.String(r, v)
		return markdown.EscapeCell(s), err
	}
	if g.pairs {
		return markdown.Table{Rows: g.rows, Columns: 2, Cell: cell}
	}
	return markdown.Table{Rows: 1 + g.rows, Columns: len(g.headers), Cell: func(row, column int) (string, error) {
		switch {
		case row > 0:
			return cell(row-1, column)
		case escapeHeaders:
			return markdown.EscapeCell(g.headers[column]), nil
		}
		return g.headers[column], nil
	}}
}

// headers reads each argument as a header.
func (a arguments) headers() []string {
	headers := make([]string, len(a))
	for i := range a {
		headers[i] = a.text(i, "")
	}
	return headers
}

func tableFilter(in input, args arguments) (any, error) {
	headers := args.headers()
	if len(headers) == 1 && (headers[0] == "" || strings.Contains(headers[0], ",")) {
		headers = args.names()
	}
	g := layOut(in.whole, headers)
	if g == nil {
		return in.text()
	}
	return g.table(in.r, false).Compact(in.r)
}

func prettyTableFilter(in input, args arguments) (any, error) {
	var g *grid
	if rows, _ := value.Items(in.whole); len(rows) > 0 && isArray(rows[0]) {
		g = rowsGrid(rows, args.headers())
	} else if g = layOut(in.whole, args.headers()); g == nil {
		return in.text()
	}
	return g.table(in.r, true).Aligned(in.r)
}
