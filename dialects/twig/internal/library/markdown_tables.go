package library

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

func tableFilters() []filter {
	return []filter{{
		name:   "table",
		params: "[:header,…]",
		doc: "Makes a table of an array or an object; headers pick the keys of objects, " +
			"or deal a flat array into rows.",
		example:   `{{ '[{"port":"Ayr","nm":7}]' | table }}`,
		result:    "| port | nm |\n| - | - |\n| Ayr | 7 |",
		maxArgs:   anyNumber,
		typedArgs: true,
		run:       onInput(writeTable),
		review:    reviewHeaders,
	}, {
		name:      "table_pretty",
		params:    "[:header,…]",
		doc:       "Is table with the columns padded to line up.",
		example:   `{{ '[{"port":"Ayr","nm":7}]' | table_pretty }}`,
		result:    "| port | nm  |\n| ---- | --- |\n| Ayr  | 7   |",
		maxArgs:   anyNumber,
		typedArgs: true,
		run:       onInput(writePrettyTable),
	}}
}

func reviewHeaders(c call) []Remark {
	if header, _ := c.args.quoted(0); len(c.args) == 1 && strings.Contains(header, ",") {
		return remark(EngineDepends, `table splits a header at its commas in clipper-1.7, and not in knap-0.6`)
	}
	return nil
}

// headers reads each argument as a header, and an array as several.
func (c call) headers() ([]string, error) {
	var spread arguments
	for _, arg := range c.args {
		if items, ok := value.Items(arg); ok {
			spread = append(spread, items...)
		} else {
			spread = append(spread, arg)
		}
	}
	spread, err := c.asText(spread)
	return spread.texts(), err
}

// A grid is an array or object laid out in rows. The first row is the header.
type grid struct {
	rows, columns int
	// at returns the value of a cell, or false if the cell is empty.
	at func(row, column int) (any, bool)
	// rawHeaders says that the first row is Markdown already.
	rawHeaders bool
}

// headedGrid puts headers above rows, which at counts from 0.
func headedGrid(headers []string, rows int, at func(row, column int) (any, bool)) *grid {
	return &grid{rows: 1 + rows, columns: len(headers), at: func(row, column int) (any, bool) {
		if row == 0 {
			return headers[column], true
		}
		return at(row-1, column)
	}}
}

// layOut gives no grid for input that stays as it is. With arraysAreRows, an array of
// arrays has empty headers, as in Knap. Otherwise its headers are 0, 1 and so on.
func (c call) layOut(collection any, headers []string, arraysAreRows bool) (*grid, error) {
	items, isArray := value.Items(collection)
	switch {
	case !isArray && value.Len(collection) == 0:
		return nil, nil
	case !isArray:
		return c.pairsGrid(collection, headers)
	case len(items) > 0 && js.IsArray(items[0]) && arraysAreRows:
		return c.rowsGrid(items, headers)
	case len(items) > 0 && js.IsCollection(js.Plain(items[0])):
		return c.recordsGrid(items, headers)
	case len(headers) == 0:
		headers = []string{"Value"}
	}
	rows := (len(items) + len(headers) - 1) / len(headers)
	return headedGrid(headers, rows, func(row, column int) (any, bool) {
		return itemIfAny(collection, row*len(headers)+column)
	}), nil
}

func itemIfAny(array any, i int) (any, bool) {
	if !js.IsArray(array) || i >= value.Len(array) {
		return nil, false
	}
	return value.At(array, i), true
}

// pairsGrid lays an object out as keys and values. Its first pair is the header.
func (c call) pairsGrid(object any, headers []string) (*grid, error) {
	if len(headers) > 0 {
		if err := c.r.Warnf("a table of one object ignores the headers; its first pair is the header"); err != nil {
			return nil, err
		}
	}
	entries, err := js.Entries(c.r, object)
	return &grid{rows: len(entries), columns: 2, at: func(row, column int) (any, bool) {
		if column == 0 {
			return entries[row].Key, true
		}
		return entries[row].Value, true
	}}, err
}

const notATable = "the input stays as it is, because a table cannot have %s among these rows"

func (c call) recordsGrid(records []any, headers []string) (*grid, error) {
	if c.knap && slices.Contains(records, nil) {
		return nil, c.r.Warnf(notATable, value.KindNull)
	}
	for _, header := range headers {
		if err := c.hintMissingPath("the table", records, keyPath{header}); err != nil {
			return nil, err
		}
	}
	if len(headers) == 0 {
		first, err := js.Entries(c.r, records[0])
		if err != nil {
			return nil, err
		}
		for _, entry := range first {
			headers = append(headers, entry.Key)
		}
		if err := c.checkColumns(records); err != nil {
			return nil, err
		}
	}
	return headedGrid(headers, len(records), func(row, column int) (any, bool) {
		v, found := itemIfAny(records[row], column)
		if !found || c.knap {
			v, _ = c.member(records[row], headers[column])
		}
		return v, v != nil
	}), nil
}

// checkColumns warns of a key that gets no column because the first record lacks it.
func (c call) checkColumns(records []any) error {
	first := records[0]
	for _, record := range records[1:] {
		if js.IsArray(first) && value.Len(record) > value.Len(first) {
			return c.r.Warnf("the table leaves out what a row has beyond the length of the first")
		}
		for _, key := range value.Keys(record) {
			if _, found := value.Get(first, key); !found {
				return c.r.Warnf("the table leaves out %s, because the first item lacks it; name the headers",
					grammar.Quote(key))
			}
		}
		if err := c.r.Check(); err != nil {
			return err
		}
	}
	return nil
}

// rowsGrid lays an array of arrays out, as wide as the widest.
func (c call) rowsGrid(rows []any, headers []string) (*grid, error) {
	width := len(headers)
	for _, row := range rows {
		if c.knap && !js.IsArray(row) {
			return nil, c.r.Warnf(notATable, value.KindOf(row))
		}
		width = max(width, value.Len(row))
	}
	if !c.knap {
		width = max(width, 1)
	}
	headers = slices.Concat(headers, make([]string, width-len(headers)))
	return headedGrid(headers, len(rows), func(row, column int) (any, bool) {
		if !js.IsArray(rows[row]) {
			return rows[row], column == 0
		}
		return itemIfAny(rows[row], column)
	}), nil
}

// markdownTable gives the grid's cells as Markdown.
func (c call) markdownTable(g *grid) markdown.Table {
	return markdown.Table{Rows: g.rows, Columns: g.columns, Cell: func(row, column int) (string, error) {
		v, filled := g.at(row, column)
		if !filled {
			return "", nil
		}
		s, err := c.stringOf(v)
		if row == 0 && g.rawHeaders {
			return s, err
		}
		return markdown.EscapeCell(s), err
	}}
}

func writeTable(c call, in input) (any, error) {
	headers, err := c.headers()
	if err != nil {
		return nil, err
	}
	if len(headers) == 1 && !c.knap && (headers[0] == "" || strings.Contains(headers[0], ",")) {
		headers = arguments{headers[0]}.names()
	}
	g, err := c.layOut(in.collection, headers, c.knap)
	if err != nil {
		return nil, err
	}
	if g == nil {
		return c.text()
	}
	g.rawHeaders = !c.knap && js.IsArray(in.collection)
	return c.markdownTable(g).Compact(c.r)
}

func writePrettyTable(c call, in input) (any, error) {
	headers, err := c.headers()
	if err != nil {
		return nil, err
	}
	g, err := c.layOut(in.collection, headers, true)
	if err != nil {
		return nil, err
	}
	if g == nil {
		return c.text()
	}
	return c.markdownTable(g).Aligned(c.r)
}
