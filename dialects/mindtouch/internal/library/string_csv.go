package library

import (
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/interp"
)

// splitCSV is string.splitcsv. It accepts any text, unlike encoding/csv, which
// also drops empty lines and does not end a line at a lone CR.
func splitCSV(c call) (any, error) {
	var rows [][]any
	columns := 0
	for rest := c.str(0); rest != ""; {
		var row []any
		for more := true; more; rest, more = strings.CutPrefix(rest, ",") {
			field, after, err := cutField(c.Render, rest)
			if err != nil {
				return nil, err
			}
			row, rest = append(row, field), after
			columns = max(columns, len(row))
			// Short rows are padded, so the table can be far larger than the text.
			if err := c.admitItem(columns*(len(rows)+1) - 1); err != nil {
				return nil, err
			}
		}
		rows = append(rows, row)
		rest = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
	}
	table := values.NewList()
	for _, row := range rows {
		if err := c.Step(columns - len(row)); err != nil {
			return nil, err
		}
		for len(row) < columns {
			row = append(row, "")
		}
		table = append(table, row)
	}
	return values.NewMap("rowcount", int64(len(rows)), "columncount", int64(columns), "values", table), nil
}

// cutField reads one field, up to a comma or a line end outside quotes.
func cutField(r *interp.Render, s string) (field, rest string, err error) {
	var quoted []byte
	rest = strings.TrimLeft(s, " ")
	for parts := 0; strings.HasPrefix(rest, `"`); parts++ {
		if parts > 0 { // a quote straight after the closing one stands for itself
			quoted = append(quoted, '"')
		}
		inside, after, closed := strings.Cut(rest[1:], `"`)
		quoted, rest = append(quoted, inside...), after
		if !closed {
			err = r.Warnf("a quote in the CSV is never closed, so all the rest is one field")
		}
	}
	end := strings.IndexAny(rest, ",\r\n")
	if end < 0 {
		end = len(rest)
	}
	return string(quoted) + rest[:end], rest[end:], err
}
