package turndown

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

const (
	emptyCell = "  |"
	ruleCell  = " --- |"
)

// convertTable makes the first row the header. It gives false for a table that only lays out a page.
func (c *conversion) convertTable(table *html.Node) (string, bool) {
	if htmltree.Attr(table, "role") == "presentation" || htmltree.Find(table, htmltree.Named("table", "pre")) != nil {
		return "", false
	}
	var caption string
	var g grid
	for _, part := range htmltree.Children(table) {
		if part.Data == "caption" {
			caption = surround(oneLine(c.convertContent(part)), "", "\n\n")
			continue
		}
		for _, row := range htmltree.Children(part) {
			if row.Data == "tr" && c.err == nil {
				c.addRow(&g, row)
			}
		}
	}
	if g.width == 0 || !c.mayBuild(g.size+g.width*len(ruleCell)) {
		return caption, true
	}
	g.rows[0] += strings.Repeat(emptyCell, g.width-g.headerWidth) + "\n|" + strings.Repeat(ruleCell, g.width)
	return caption + strings.Join(g.rows, "\n"), true
}

// A grid is the rows of a table so far. Markdown has no spans, so the places that a cell covers stay empty.
type grid struct {
	rows []string
	// width and headerWidth count the columns of the widest row and of the first.
	width, headerWidth int
	// size counts the bytes in rows.
	size int
	// freeFrom holds, for each column, the first row that no cell above covers.
	freeFrom []int
}

func (c *conversion) addRow(g *grid, row *html.Node) {
	line := []byte("|")
	column := 0
	for _, cell := range htmltree.Children(row) {
		for column < len(g.freeFrom) && g.freeFrom[column] > len(g.rows) {
			line = append(line, emptyCell...)
			column++
		}
		text := strings.ReplaceAll(oneLine(c.convertContent(cell)), "|", `\|`)
		for range spanOf(cell, "colspan") {
			if !c.mayBuild(g.size + len(line)) {
				return
			}
			if column == len(g.freeFrom) {
				g.freeFrom = append(g.freeFrom, 0)
			}
			g.freeFrom[column] = len(g.rows) + spanOf(cell, "rowspan")
			line = append(line, " "+text+" |"...)
			column++
			text = ""
		}
	}
	if column == 0 {
		return
	}
	g.headerWidth = cmp.Or(g.headerWidth, column)
	g.width = max(g.width, column)
	g.size += len(line)
	g.rows = append(g.rows, string(line))
}

func spanOf(cell *html.Node, key string) int {
	const most = 1000
	span, _ := strconv.Atoi(htmltree.Attr(cell, key)) // anything else spans one
	return min(max(span, 1), most)
}
