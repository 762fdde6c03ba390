package turndown

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"

	"github.com/JohannesKaufmann/dom"
	"golang.org/x/net/html"
)

// block gives the Markdown of an element that has lines of its own, or false for any other.
func (c *conversion) block(n *html.Node) (string, bool) {
	switch n.Data {
	case "h1", "h2", "h3", "h4", "h5", "h6":
		return surround(oneLine(c.content(n)), strings.Repeat("#", int(n.Data[1]-'0'))+" ", ""), true
	case "hr":
		return "---", true
	case "pre":
		return fenced(n), true
	case "blockquote":
		return surround(c.indent(tidy(c.content(n), 1), "> "), "> ", ""), true
	case "ul", "ol":
		return c.list(n), true
	case "li":
		return c.item(n, "- "), true
	case "table":
		return c.table(n)
	}
	return "", false
}

// tidy trims text, and leaves at most this many empty lines in a row.
func tidy(text string, empty int) string {
	var b strings.Builder
	run := 0
	for line := range strings.Lines(strings.TrimSpace(text)) {
		if strings.TrimSpace(line) != "" {
			run = 0
			b.WriteString(line)
		} else if run++; run <= empty {
			b.WriteByte('\n')
		}
	}
	return b.String()
}

// indent puts a prefix before each line but the first.
func (c *conversion) indent(text, prefix string) string {
	if !c.fits(len(text) + len(prefix)*(strings.Count(text, "\n")+strings.Count(text, codeBreak))) {
		return ""
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\n", "\n"+prefix), codeBreak, codeBreak+prefix)
}

func fenced(pre *html.Node) string {
	code := strings.Trim(codeText(pre), "\n")
	if strings.TrimSpace(code) == "" {
		return ""
	}
	fence := strings.Repeat("`", max(3, longestBackticks(code)+1))
	name := cmp.Or(language(dom.FindFirstNode(pre, named("code"))), language(pre), language(pre.Parent))
	return strings.ReplaceAll(fence+name+"\n"+code+"\n"+fence, "\n", codeBreak)
}

// codeText is the text of code, whose lines may be marked by elements.
func codeText(n *html.Node) string {
	var text []byte
	for d := range n.Descendants() {
		switch {
		case d.Type == html.TextNode:
			text = append(text, d.Data...)
		case d.Data == "br", d.Data == "div" && len(text) > 0 && text[len(text)-1] != '\n':
			text = append(text, '\n')
		}
	}
	return string(text)
}

func language(n *html.Node) string {
	if n == nil {
		return ""
	}
	name := cmp.Or(attribute(n, "data-lang"), attribute(n, "data-language"))
	for _, class := range dom.GetClasses(n) {
		if kind, rest, _ := strings.Cut(class, "-"); name == "" && (kind == "language" || kind == "lang") {
			name = rest
		}
	}
	return strings.ReplaceAll(oneLine(name), "`", "")
}

func (c *conversion) list(n *html.Node) string {
	number, err := strconv.Atoi(attribute(n, "start"))
	if err != nil {
		number = 1
	}
	var out strings.Builder
	for child := range n.ChildNodes() {
		var lines string
		switch {
		case !named("li")(child): // most often a list that belongs to the item before
			var stray bytes.Buffer
			c.ctx.RenderNodes(c.ctx, &stray, child)
			if lines = tidy(stray.String(), 0); out.Len() > 0 {
				lines = surround(c.indent(lines, "\t"), "\t", "")
			}
		case n.Data == "ol":
			lines = c.item(child, strconv.Itoa(number)+". ")
			number++
		default:
			lines = c.item(child, "- ")
		}
		if lines != "" && c.fits(out.Len()+len(lines)) {
			out.WriteString(lines + "\n")
		}
	}
	return out.String()
}

func (c *conversion) item(li *html.Node, marker string) string {
	first := li.FirstChild
	for first != nil && (named("p")(first) || named("label")(first)) {
		first = first.FirstChild
	}
	if first != nil && strings.EqualFold(attribute(first, "type"), "checkbox") {
		if _, checked := dom.GetAttribute(first, "checked"); checked {
			marker += "[x] "
		} else {
			marker += "[ ] "
		}
	}
	return surround(c.indent(tidy(c.content(li), 0), "\t"), marker, "")
}

// table makes the first row the header. It gives false for a table that only lays out a page.
func (c *conversion) table(n *html.Node) (string, bool) {
	if attribute(n, "role") == "presentation" || dom.FindFirstNode(n, named("table")) != nil || dom.FindFirstNode(n, named("pre")) != nil {
		return "", false
	}
	var caption string
	var g grid
	for _, part := range dom.AllChildElements(n) {
		if part.Data == "caption" {
			caption = surround(oneLine(c.content(part)), "", "\n\n")
			continue
		}
		for _, row := range dom.AllChildElements(part) {
			if row.Data == "tr" {
				c.row(&g, row)
			}
		}
	}
	if g.width == 0 || !c.fits(g.size+g.width*len(" --- |")) {
		return caption, true
	}
	header := g.rows[0] + strings.Repeat("  |", g.width-g.headerWidth) + "\n|" + strings.Repeat(" --- |", g.width)
	return caption + strings.Join(append([]string{header}, g.rows[1:]...), "\n"), true
}

// A grid is the rows of a table so far. Markdown has no spans, so the places that a cell covers stay empty.
type grid struct {
	rows                     []string
	width, headerWidth, size int
	// freeFrom holds, for each column, the first row that no cell above covers.
	freeFrom []int
}

func (c *conversion) row(g *grid, tr *html.Node) {
	line, column := []byte("|"), 0
	add := func(text string) {
		line, column = append(line, " "+text+" |"...), column+1
	}
	for _, cell := range dom.AllChildElements(tr) {
		for column < len(g.freeFrom) && g.freeFrom[column] > len(g.rows) {
			add("")
		}
		text := strings.ReplaceAll(oneLine(c.content(cell)), "|", `\|`)
		for i := span(cell, "colspan"); i > 0 && c.fits(g.size+len(line)); i, text = i-1, "" {
			if column == len(g.freeFrom) {
				g.freeFrom = append(g.freeFrom, 0)
			}
			g.freeFrom[column] = len(g.rows) + span(cell, "rowspan")
			add(text)
		}
	}
	if column == 0 {
		return
	}
	g.headerWidth, g.width, g.size = cmp.Or(g.headerWidth, column), max(g.width, column), g.size+len(line)
	g.rows = append(g.rows, string(line))
}

func span(cell *html.Node, key string) int {
	const most = 1000
	n, _ := strconv.Atoi(attribute(cell, key)) // anything else spans one
	return min(max(n, 1), most)
}
