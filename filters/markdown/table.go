package markdown

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// A Table is a grid of text whose first row is the header.
type Table struct {
	Rows, Columns int
	// Cell returns the Markdown of one cell; see [EscapeCell]. It may be asked twice.
	Cell func(row, column int) (string, error)
}

// EscapeCell puts a backslash before each |.
func EscapeCell(s string) string { return text.Backslashed(s, "|") }

// Compact writes the table without padding, and without a final line break.
func (t Table) Compact(r *interp.Render) (string, error) {
	return t.write(r, make([]int, t.Columns))
}

// Aligned is [Table.Compact] with each column padded to its longest cell, in code points.
func (t Table) Aligned(r *interp.Render) (string, error) {
	const narrowest = 3
	widths := make([]int, t.Columns)
	size := 0
	for row := range t.Rows {
		for column := range widths {
			cell, err := t.Cell(row, column)
			if err != nil {
				return "", err
			}
			size += len(cell) + len(" | ")
			if err := r.Reserve(size); err != nil {
				return "", err
			}
			widths[column] = max(widths[column], narrowest, utf8.RuneCountInString(cell))
		}
	}
	return t.write(r, widths)
}

// write writes the header, the line of dashes under it, and the other rows.
func (t Table) write(r *interp.Render, widths []int) (string, error) {
	out, err := appendRow(r, nil, widths, t.cellsOf(0))
	if err != nil {
		return "", err
	}
	dashes := func(column int) (string, error) { return strings.Repeat("-", max(widths[column], 1)), nil }
	out, err = appendRow(r, append(out, '\n'), widths, dashes)
	if err != nil {
		return "", err
	}
	for row := 1; row < t.Rows; row++ {
		out, err = appendRow(r, append(out, '\n'), widths, t.cellsOf(row))
		if err != nil {
			return "", err
		}
	}
	return string(out), nil
}

func (t Table) cellsOf(row int) func(column int) (string, error) {
	return func(column int) (string, error) { return t.Cell(row, column) }
}

func appendRow(r *interp.Render, dst []byte, widths []int, cellAt func(column int) (string, error)) ([]byte, error) {
	dst = append(dst, "| "...)
	for column, width := range widths {
		if column > 0 {
			dst = append(dst, " | "...)
		}
		cell, err := cellAt(column)
		if err != nil {
			return nil, err
		}
		padding := max(width-utf8.RuneCountInString(cell), 0)
		if err := r.Reserve(len(dst) + len(cell) + padding); err != nil {
			return nil, err
		}
		dst = append(dst, cell...)
		for range padding {
			dst = append(dst, ' ')
		}
	}
	return append(dst, " |"...), r.Check()
}
