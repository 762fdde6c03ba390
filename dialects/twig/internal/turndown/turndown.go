// Package turndown converts HTML to Markdown in the style of Obsidian Web
// Clipper, which uses Turndown.
//
// It is our own because Go's converters escape, indent and number in other
// ways, rewrite URLs, and cannot be stopped while they run.
package turndown

import (
	"bytes"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

const (
	// codeBreak stands for a line feed in a code block, so that its empty lines
	// outlive the tidying of the rest. The HTML parser lets no such byte through.
	codeBreak  = "\x00"
	blockBreak = "\n\n"
	lineBreak  = "  \n"
)

// Convert returns the Markdown for the tree below root. The error is the budget's.
func Convert(budget htmltree.Budget, root *html.Node) (string, error) {
	c := &conversion{budget: budget, afterSpace: true}
	text := withoutTitle(strings.Trim(c.convertChildren(root), " \n"))
	markdown := strings.Join(append([]string{text}, c.footnotes...), blockBreak)
	if !c.mayBuild(len(markdown)) {
		return "", c.err
	}
	return strings.ReplaceAll(strings.TrimLeft(markdown, "\n"), codeBreak, "\n"), nil
}

// withoutTitle drops a first line that is a top heading, unless it is all
// there is (case "markdown drops a top heading that opens the text").
func withoutTitle(markdown string) string {
	first, rest, hasMore := strings.Cut(markdown, "\n")
	if hasMore && strings.HasPrefix(first, "# ") {
		return strings.TrimLeft(rest, "\n")
	}
	return markdown
}

// A conversion is the state of one call of Convert. Once err is set, it writes nothing more.
type conversion struct {
	budget htmltree.Budget
	err    error

	// out is the Markdown so far. What follows start belongs to the innermost call of capture.
	out   []byte
	start int
	// afterSpace is true where a browser would not show white space: after a space, or at the start of a line.
	afterSpace bool
	// calloutTitle has been written before its callout's content, and is passed over there.
	calloutTitle *html.Node
	// footnotes are the definitions, which follow the text wherever their list stood.
	footnotes []string
}

// mayBuild reports whether the conversion may go on, and build a string of this many bytes.
func (c *conversion) mayBuild(size int) bool {
	if c.err == nil {
		c.err = c.budget.Check()
	}
	if c.err == nil && size > 0 {
		c.err = c.budget.Reserve(size)
	}
	return c.err == nil
}

// capture returns what write writes, and takes it out of the output again.
func (c *conversion) capture(write func(*html.Node), n *html.Node) string {
	outer := c.start
	c.start = len(c.out)
	write(n)
	captured := string(c.out[c.start:])
	c.out = c.out[:c.start]
	c.start = outer
	return captured
}

// convertChildren returns the Markdown of a node's children.
func (c *conversion) convertChildren(n *html.Node) string { return c.capture(c.writeChildren, n) }

// convertContent is convertChildren for an element whose content starts a line or a cell.
func (c *conversion) convertContent(n *html.Node) string {
	c.afterSpace = true
	return c.convertChildren(n)
}

// writeChildren writes the texts that touch as one, since escaping depends on how a text starts.
func (c *conversion) writeChildren(n *html.Node) {
	var run []byte
	for child := n.FirstChild; child != nil && c.mayBuild(0); child = child.NextSibling {
		switch {
		case child.Type == html.TextNode:
			run = c.appendCollapsed(run, child.Data)
		case isContent(child) && child != c.calloutTitle:
			c.writeText(run)
			run = run[:0]
			c.writeNode(child)
		}
	}
	c.writeText(run)
}

// appendCollapsed appends text with the white space that a browser shows of it.
func (c *conversion) appendCollapsed(dst []byte, text string) []byte {
	for _, b := range []byte(text) {
		isSpace := b == ' ' || b == '\n' || b == '\t' || b == '\r'
		switch {
		case !isSpace:
			dst = append(dst, b)
		case !c.afterSpace:
			dst = append(dst, ' ')
		}
		c.afterSpace = isSpace
	}
	return dst
}

func (c *conversion) writeText(text []byte) {
	if len(text) > 0 {
		c.write(escape(string(text)))
	}
}

func (c *conversion) write(markdown string) {
	if c.mayBuild(len(c.out) + len(markdown)) {
		c.out = append(c.out, markdown...)
	}
}

// writeBreak ends a line or a block, and drops what would trail it.
func (c *conversion) writeBreak(kind, trailing string) {
	c.out = c.out[:c.start+len(bytes.TrimRight(c.out[c.start:], trailing))]
	c.out = append(c.out, kind...)
	c.afterSpace = true
}

func (c *conversion) endBlock() { c.writeBreak(blockBreak, " \n") }

func (c *conversion) writeNode(n *html.Node) {
	switch {
	case n.Type == html.TextNode:
		c.writeText(c.appendCollapsed(nil, n.Data))
	case !isContent(n):
	case htmltree.IsBlock(n):
		c.writeBlock(n)
	case n.Data != "br":
		c.writeInline(n)
	case !bytes.HasSuffix(c.out[c.start:], []byte(blockBreak)):
		c.writeBreak(lineBreak, " ")
	}
}

func (c *conversion) writeBlock(n *html.Node) {
	c.endBlock()
	if markdown, hasRule := c.convertBlock(n); hasRule {
		c.write(strings.TrimLeft(markdown, " \n"))
	} else {
		c.writeChildren(n)
	}
	c.endBlock()
}

func (c *conversion) writeInline(n *html.Node) {
	markdown, hasRule := c.convertInline(n)
	if !hasRule {
		c.writeChildren(n)
		return
	}
	if markdown == "" {
		return
	}
	if rest, startsBlock := strings.CutPrefix(markdown, blockBreak); startsBlock {
		c.endBlock()
		markdown = strings.TrimLeft(rest, " \n")
	}
	c.write(markdown)
	c.afterSpace = markdown == "" || strings.HasSuffix(markdown, " ") || strings.HasSuffix(markdown, "\n")
}

func isContent(n *html.Node) bool {
	switch n.Data {
	case "head", "title", "script", "style", "link", "meta", "noscript", "template", "textarea", "button", "select",
		"input", "svg":
		return false
	}
	return n.Type == html.ElementNode && !htmltree.HasClass(n, "katex-html") // a drawing of the formula beside it
}
