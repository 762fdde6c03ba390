package library

import (
	"cmp"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/interp/value"
)

// splitCSV accepts any text, unlike encoding/csv, which also drops empty lines
// and does not end a line at a lone CR.
func splitCSV(c call) (any, error) {
	var rows [][]any
	columns := 0
	for s := c.str(0); s != ""; {
		var row []any
		for more := true; more; s, more = strings.CutPrefix(s, ",") {
			var field string
			field, s = cutField(s)
			row = append(row, field)
			columns = max(columns, len(row))
			// Short rows are padded, so the table can be far larger than the text.
			if err := cmp.Or(c.Limits().CheckItems(columns*(len(rows)+1)), c.Step(1)); err != nil {
				return nil, err
			}
		}
		rows, s = append(rows, row), strings.TrimPrefix(strings.TrimPrefix(s, "\r"), "\n")
	}
	values := values.NewList()
	for _, row := range rows {
		for len(row) < columns {
			row = append(row, "")
		}
		values = append(values, row)
	}
	return value.NewShape("rowcount", "columncount", "values").Map(int64(len(rows)), int64(columns), values), c.Step(columns * len(rows))
}

// cutField reads one field, up to a comma or a line end outside quotes.
func cutField(s string) (field, rest string) {
	var quoted []byte
	s = strings.TrimLeft(s, " ")
	for opened := false; strings.HasPrefix(s, `"`); opened = true {
		if opened { // a quote straight after the closing one stands for itself
			quoted = append(quoted, '"')
		}
		var inside string
		inside, s, _ = strings.Cut(s[1:], `"`)
		quoted = append(quoted, inside...)
	}
	end := strings.IndexAny(s, ",\r\n")
	if end < 0 {
		end = len(s)
	}
	return string(quoted) + s[:end], s[end:]
}
