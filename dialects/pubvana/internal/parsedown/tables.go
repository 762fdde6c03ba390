package parsedown

import (
	"strings"

	"github.com/patois/patois/grammar"
)

type table struct {
	// alignments holds "left", "center", "right" or "" for each column.
	alignments []string
	header     []string
	rows       []string
}

// startTable returns the table of a header and the divider under it, or nil if they are none.
func (c *converter) startTable(header, divider string) block {
	if strings.Trim(divider, " -:|") != "" || !strings.Contains(header, "|") && !strings.ContainsAny(divider, "|:") {
		return nil
	}
	header = trimBars(header)
	divider = trimBars(divider)
	bars := strings.Count(header, "|")
	if bars != strings.Count(divider, "|") || c.failed(c.r.Hold(bars*lineSize)) {
		return nil
	}
	t := &table{}
	for cell := range strings.SplitSeq(divider, "|") {
		cell = trimSpace(cell)
		if cell == "" {
			return nil
		}
		t.alignments = append(t.alignments, alignmentOf(cell))
	}
	t.header = strings.Split(header, "|")
	return t
}

func trimBars(row string) string { return strings.Trim(trimSpace(row), "|") }

func alignmentOf(divider string) string {
	left := strings.HasPrefix(divider, ":")
	right := strings.HasSuffix(divider, ":")
	switch {
	case left && right:
		return "center"
	case left:
		return "left"
	case right:
		return "right"
	}
	return ""
}

func (t *table) take(_ *converter, l line) bool {
	if l.gap > 0 || len(t.header) > 1 && !strings.Contains(l.text, "|") {
		return false
	}
	t.rows = append(t.rows, l.text)
	return true
}

func (t *table) write(c *converter) {
	c.write("<table>\n<thead>\n")
	t.writeRow(c, "th", t.header)
	c.write("</thead>\n<tbody>\n")
	for _, row := range t.rows {
		cells, surplus := splitCells(trimBars(row), len(t.header))
		if trimSpace(surplus) != "" {
			c.failed(c.r.Warnf("a row of a Markdown table has more cells than its header, so %s is lost",
				grammar.Quote(trimSpace(surplus))))
		}
		t.writeRow(c, "td", cells)
	}
	c.write("</tbody>\n</table>")
}

func (t *table) writeRow(c *converter, tag string, cells []string) {
	c.write("<tr>\n")
	for i, cell := range cells {
		c.write("<", tag)
		if t.alignments[i] != "" {
			c.writeAttribute("style", "text-align: "+t.alignments[i]+";")
		}
		c.write(">")
		c.writeInline(trimSpace(cell))
		c.write("</", tag, ">\n")
	}
	c.write("</tr>\n")
}

// splitCells returns at most so many cells of a row, and the text after them.
// Two bars in a row make no cell.
func splitCells(row string, most int) (cells []string, rest string) {
	for row != "" && len(cells) < most {
		n := cellLength(row)
		cells = append(cells, row[:n])
		row = strings.TrimLeft(row[n:], "|")
	}
	return cells, row
}

// cellLength measures a row up to the first bar that is neither escaped nor in `code`.
func cellLength(row string) int {
	for i := 0; i < len(row); i++ {
		switch {
		case row[i] == '|':
			return i
		case strings.HasPrefix(row[i:], `\|`):
			i++
		case row[i] == '`':
			if n := strings.IndexByte(row[i+1:], '`'); n > 0 {
				i += n + 1
			}
		}
	}
	return len(row)
}
