package page

import (
	"slices"
	"strings"

	"github.com/patois/patois/filters/xml"
)

const (
	opener = "{{"
	closer = "}}"
)

// A BraceFinder turns each {{ }} in the text of a page into a span of class script.
type BraceFinder struct {
	// FindCloser returns the offset of the closer that ends the code at the start of a text, or -1.
	FindCloser func(code, closer string) int
	// Unclosed hears the offset of each opener that stays text.
	Unclosed func(at int)
}

var (
	isProtectedElement = xml.Among("script", "style", "textarea", "input", "img", "embed", "applet", "nowiki")
	protectedClasses   = []string{"plain", "nowiki", "script", "live", "urlexpansion"}
)

// isProtected reports whether braces in an element are text.
func isProtected(n *Node) bool {
	classes := strings.Fields(n.Class())
	return isProtectedElement(n.Name) ||
		n.Name == "pre" && !slices.Contains(classes, "eval") ||
		slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(protectedClasses, class) })
}

// Replace returns the children of one element with their braces replaced. It changes the elements among them.
func (f BraceFinder) Replace(children []*Node) []*Node {
	if slices.ContainsFunc(children, func(n *Node) bool { return strings.Contains(n.Text.value, opener) }) {
		children = f.replaceAmong(flatten(children))
	}
	for _, n := range children {
		if n.Name != "" && !isProtected(n) && !n.IsComment() {
			n.Children = f.Replace(n.Children)
		}
	}
	return children
}

// siblings are the children of an element together with all their text, since code may run through several.
type siblings struct {
	nodes []*Node
	text  Text
	ends  []int // of each node, in text
}

func flatten(nodes []*Node) siblings {
	var b textBuilder
	ends := make([]int, len(nodes))
	for i := range nodes {
		for n := range Walk(nodes[i : i+1]) {
			b.addText(n.Text)
		}
		ends[i] = len(b.value)
	}
	return siblings{nodes: nodes, text: b.text(), ends: ends}
}

func (f BraceFinder) replaceAmong(s siblings) []*Node {
	var out []*Node
	at := 0 // in the text
	addText := func(end int) {
		if at < end {
			out = append(out, &Node{Text: s.text.Slice(at, end)})
		}
		at = end
	}
	searching := true
	for i := 0; i < len(s.nodes); {
		if s.nodes[i].Name != "" {
			out = append(out, s.nodes[i])
			at = s.ends[i]
			i++
			continue
		}
		n := strings.Index(s.text.value[at:s.ends[i]], opener)
		if n < 0 || !searching {
			addText(s.ends[i])
			i++
			continue
		}
		addText(at + n)
		end, holder := f.findEnd(s, at+len(opener))
		if end < 0 {
			f.Unclosed(s.text.Offset(at))
			searching = false
			continue
		}
		out = append(out, newScript(s.text.Offset(at), s.text.Slice(at+len(opener), end)))
		at, i = end+len(closer), holder
	}
	return out
}

// findEnd returns the index of the closer for code that starts at an index, and
// the sibling that holds it. A closer inside an element does not count.
func (f BraceFinder) findEnd(s siblings, from int) (end, holder int) {
	for {
		n := f.FindCloser(s.text.value[from:], closer)
		if n < 0 {
			return -1, 0
		}
		end = from + n
		holder, _ = slices.BinarySearch(s.ends, end+1)
		if s.nodes[holder].Name == "" && end+len(closer) <= s.ends[holder] {
			return end, holder
		}
		from = end + 1
	}
}

func newScript(at int, code Text) *Node {
	class := Attr{Name: "class", At: at, Value: Text{value: "script"}}
	return &Node{Name: "span", At: at, Attrs: []Attr{class}, Children: []*Node{{Text: code}}}
}
