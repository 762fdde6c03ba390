// Package htmltree reads, changes and writes the trees of golang.org/x/net/html,
// for the packages that find a page's article and turn it into Markdown.
package htmltree

import (
	"iter"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/filters/text"
)

// Is reports whether n is an element with one of these names. It is false for nil.
func Is(n *html.Node, names ...string) bool {
	return n != nil && n.Type == html.ElementNode && slices.Contains(names, n.Data)
}

// Named returns a test for elements with one of these names.
func Named(names ...string) func(*html.Node) bool {
	return func(n *html.Node) bool { return Is(n, names...) }
}

// IsHeading reports whether n is one of h1 to h6.
func IsHeading(n *html.Node) bool { return Is(n, "h1", "h2", "h3", "h4", "h5", "h6") }

// IsBlock reports whether n is an element that a browser sets on lines, or in a cell, of its own.
func IsBlock(n *html.Node) bool {
	switch n.Data {
	case "html", "body", "main", "article", "section", "header", "footer", "nav", "aside", "div", "center", "address",
		"h1", "h2", "h3", "h4", "h5", "h6", "hgroup", "p", "pre", "blockquote", "hr", "figure", "figcaption",
		"ul", "ol", "menu", "li", "dl", "dt", "dd", "details", "summary", "dialog", "form", "fieldset", "legend",
		"table", "caption", "thead", "tbody", "tfoot", "tr", "th", "td":
		return n.Type == html.ElementNode
	}
	return false
}

// Attr returns an attribute's value without the white space around it, or "". The node may be nil.
func Attr(n *html.Node, key string) string {
	if n == nil {
		return ""
	}
	for _, a := range n.Attr {
		if a.Key == key {
			return Trim(a.Val)
		}
	}
	return ""
}

// HasAttr reports whether n has an attribute, even an empty one.
func HasAttr(n *html.Node, key string) bool {
	return slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
}

// Classes yields the classes of n, which may be nil.
func Classes(n *html.Node) iter.Seq[string] { return strings.FieldsSeq(Attr(n, "class")) }

// HasClass reports whether n, which may be nil, has one of these classes.
func HasClass(n *html.Node, classes ...string) bool {
	written := Attr(n, "class")
	for _, class := range classes {
		if strings.Contains(written, class) && hasField(written, class) {
			return true
		}
	}
	return false
}

func hasField(s, wanted string) bool {
	for field := range strings.FieldsSeq(s) {
		if field == wanted {
			return true
		}
	}
	return false
}

// Trim removes what JavaScript counts as white space from both ends of s.
func Trim(s string) string { return strings.TrimFunc(s, text.IsJSSpace) }

// OneLine trims s, and makes each run of white space in it one space.
func OneLine(s string) string { return strings.Join(strings.FieldsFunc(s, text.IsJSSpace), " ") }

// Text joins all text in and below n, as a browser's textContent does. It is "" for nil.
func Text(n *html.Node) string {
	if n == nil {
		return ""
	}
	if n.Type == html.TextNode {
		return n.Data
	}
	var joined strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			joined.WriteString(d.Data)
		}
	}
	return joined.String()
}

// Find returns the first element below n that passes the test, or nil.
func Find(n *html.Node, test func(*html.Node) bool) *html.Node {
	for d := range n.Descendants() {
		if d.Type == html.ElementNode && test(d) {
			return d
		}
	}
	return nil
}

// nearby is how many nodes FindNear, ShortText and their like look at. The bound lets a
// caller use them on every element of a page and still take linear time.
const nearby = 48

// FindNear is like [Find], but looks only at the first few nodes below n.
func FindNear(n *html.Node, test func(*html.Node) bool) *html.Node {
	seen := 0
	for d := range n.Descendants() {
		if d.Type == html.ElementNode && test(d) {
			return d
		}
		seen++
		if seen == nearby {
			break
		}
	}
	return nil
}

// ShortText returns the text of n on one line, or "" if n is much larger than a line.
func ShortText(n *html.Node) string {
	const mostBytes = 1000
	if n == nil {
		return ""
	}
	seen := 0
	size := 0
	for d := range n.Descendants() {
		seen++
		if d.Type == html.TextNode {
			size += len(d.Data)
		}
		if seen > nearby || size > mostBytes {
			return ""
		}
	}
	return OneLine(Text(n))
}

// Children lists the elements directly below n.
func Children(n *html.Node) []*html.Node {
	var children []*html.Node
	for child := range n.ChildNodes() {
		if child.Type == html.ElementNode {
			children = append(children, child)
		}
	}
	return children
}

// NextElement returns the nearest element among the few siblings after n, or nil.
func NextElement(n *html.Node) *html.Node {
	return nearestElement(n, func(n *html.Node) *html.Node { return n.NextSibling })
}

// PreviousElement returns the nearest element among the few siblings before n, or nil.
func PreviousElement(n *html.Node) *html.Node {
	return nearestElement(n, func(n *html.Node) *html.Node { return n.PrevSibling })
}

func nearestElement(n *html.Node, step func(*html.Node) *html.Node) *html.Node {
	for range nearby {
		n = step(n)
		if n == nil || n.Type == html.ElementNode {
			return n
		}
	}
	return nil
}
