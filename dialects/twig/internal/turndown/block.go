package turndown

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// convertBlock gives the Markdown of a block, or false if it is only its children between empty lines.
func (c *conversion) convertBlock(n *html.Node) (string, bool) {
	switch n.Data {
	case "h1", "h2", "h3", "h4", "h5", "h6":
		level := int(n.Data[1] - '0')
		return surround(oneLine(c.convertContent(n)), strings.Repeat("#", level)+" ", ""), true
	case "hr":
		return "---", true
	case "pre":
		return convertListing(n), true
	case "blockquote":
		return c.quote(c.convertContent(n)), true
	case "ul", "ol":
		return c.convertList(n), true
	case "li":
		return c.convertItem(n, "- "), true
	case "table":
		return c.convertTable(n)
	case "div":
		if htmltree.HasClass(n, "callout") && htmltree.Attr(n, "data-callout") != "" {
			return c.convertCallout(n), true
		}
	}
	return "", false
}

// limitEmptyLines trims text, and leaves at most this many empty lines in a row.
func limitEmptyLines(text string, most int) string {
	var kept strings.Builder
	inRow := 0
	for line := range strings.Lines(strings.TrimSpace(text)) {
		if strings.TrimSpace(line) != "" {
			inRow = 0
			kept.WriteString(line)
			continue
		}
		inRow++
		if inRow <= most {
			kept.WriteByte('\n')
		}
	}
	return kept.String()
}

// indent puts a prefix before each line but the first.
func (c *conversion) indent(text, prefix string) string {
	breaks := strings.Count(text, "\n") + strings.Count(text, codeBreak)
	if !c.mayBuild(len(text) + len(prefix)*breaks) {
		return ""
	}
	text = strings.ReplaceAll(text, "\n", "\n"+prefix)
	return strings.ReplaceAll(text, codeBreak, codeBreak+prefix)
}

func (c *conversion) quote(text string) string {
	return surround(c.indent(limitEmptyLines(text, 1), "> "), "> ", "")
}

// convertCallout reads the markup in which Obsidian shows a callout.
func (c *conversion) convertCallout(n *html.Node) string {
	heading := "[!" + oneLine(htmltree.Attr(n, "data-callout")) + "]"
	if fold := htmltree.Attr(n, "data-callout-fold"); fold == "-" || fold == "+" {
		heading += fold
	}
	title := htmltree.FindNear(n, func(d *html.Node) bool { return htmltree.HasClass(d, "callout-title") })
	if title != nil {
		heading += " " + oneLine(c.convertContent(title))
	}
	c.calloutTitle = title
	return c.quote(heading + "\n" + strings.TrimSpace(c.convertContent(n)))
}

func convertListing(pre *html.Node) string {
	code := strings.Trim(htmltree.CodeText(pre), "\n")
	if strings.TrimSpace(code) == "" {
		return ""
	}
	fence := strings.Repeat("`", max(3, longestBackticks(code)+1))
	language := cmp.Or(languageOf(htmltree.Find(pre, htmltree.Named("code"))), languageOf(pre), languageOf(pre.Parent))
	return strings.ReplaceAll(fence+language+"\n"+code+"\n"+fence, "\n", codeBreak)
}

// languageOf returns the language that an element, which may be nil, names for its code.
func languageOf(n *html.Node) string {
	language := cmp.Or(htmltree.Attr(n, "data-lang"), htmltree.Attr(n, "data-language"))
	for class := range htmltree.Classes(n) {
		kind, name, _ := strings.Cut(class, "-")
		if kind == "language" || kind == "lang" {
			language = cmp.Or(language, name)
		}
	}
	return strings.ReplaceAll(oneLine(language), "`", "")
}

func (c *conversion) convertList(list *html.Node) string {
	if list.Data == "ol" && htmltree.Attr(list.Parent, "id") == "footnotes" {
		c.collectFootnotes(list)
		return ""
	}
	number, err := strconv.Atoi(htmltree.Attr(list, "start"))
	if err != nil {
		number = 1
	}
	var out strings.Builder
	for child := range list.ChildNodes() {
		var lines string
		switch {
		case !htmltree.Is(child, "li"): // most often a list that belongs to the item before
			lines = limitEmptyLines(c.capture(c.writeNode, child), 0)
			if out.Len() > 0 {
				lines = surround(c.indent(lines, "\t"), "\t", "")
			}
		case list.Data == "ol":
			lines = c.convertItem(child, strconv.Itoa(number)+". ")
			number++
		default:
			lines = c.convertItem(child, "- ")
		}
		if lines != "" && c.mayBuild(out.Len()+len(lines)) {
			out.WriteString(lines + "\n")
		}
	}
	return out.String()
}

func (c *conversion) convertItem(item *html.Node, marker string) string {
	first := firstContent(item)
	for htmltree.Is(first, "p", "label") {
		first = firstContent(first)
	}
	if strings.EqualFold(htmltree.Attr(first, "type"), "checkbox") {
		box := "[ ] "
		if htmltree.HasAttr(first, "checked") {
			box = "[x] "
		}
		marker += box
	}
	lines := limitEmptyLines(c.convertContent(item), 0)
	return surround(c.indent(lines, "\t"), marker, "")
}

// firstContent returns the first child that is more than white space, or nil.
func firstContent(n *html.Node) *html.Node {
	for child := range n.ChildNodes() {
		if child.Type == html.ElementNode || child.Type == html.TextNode && strings.TrimSpace(child.Data) != "" {
			return child
		}
	}
	return nil
}

// collectFootnotes makes a definition of each item of the list in <div id="footnotes">.
func (c *conversion) collectFootnotes(list *html.Node) {
	for i, item := range htmltree.Children(list) {
		label, isLabelled := strings.CutPrefix(htmltree.Attr(item, "id"), "fn:")
		if !isLabelled {
			label = strconv.Itoa(i + 1)
		}
		definition := "[^" + label + "]: " + limitEmptyLines(c.convertContent(item), 1)
		if c.err == nil {
			c.err = c.budget.Hold(len(definition))
		}
		c.footnotes = append(c.footnotes, strings.TrimSpace(definition))
	}
}
