package xml

import (
	"slices"
	"strings"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/interp"
)

// The comments that hide the CDATA section around a script from HTML.
const scriptOpen, scriptClose = "/*<![CDATA[*/", "/*]]>*/"

// A Style is a way to write a tree.
type Style struct {
	Text, Attribute html.Escaping
	// Void, if set, says which childless elements are written as <name />. Otherwise all are.
	Void func(name string) bool
	// Script, if set, says which elements hold code, which is not escaped but wrapped in CDATA comments.
	Script   func(name string) bool
	Comments bool
	// Indent, if set, puts each child on a line of its own, up to the first text among the children.
	Indent string
}

// Append appends nodes. A node that stands in a tree many times is written
// each time, so the text is held to the limit on strings.
func (s *Style) Append(r *interp.Render, dst []byte, nodes ...*Node) ([]byte, error) {
	w := writer{Style: s, r: r, out: dst, start: len(dst)}
	err := w.nodes(nodes, false)
	return w.out, err
}

// String returns what Append would add.
func (s *Style) String(r *interp.Render, nodes ...*Node) (string, error) {
	text, err := s.Append(r, nil, nodes...)
	return string(text), err
}

type writer struct {
	*Style
	r     *interp.Render
	out   []byte
	start int
	// level is the depth of indentation, and inline is set from an element's first text to its end.
	level  int
	inline bool
}

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		w.out = append(w.out, text...)
	}
}

func (w *writer) nodes(nodes []*Node, inScript bool) error {
	for _, n := range nodes {
		switch {
		case n.Kind == Element:
			if err := w.element(n); err != nil {
				return err
			}
		case n.Kind == Markup, n.Kind == Text && inScript:
			w.put(n.Text)
		case n.Kind == Text:
			w.out = w.Text.Append(w.out, n.Text)
		case n.Kind == Attribute:
			w.attribute(n)
		case w.Comments:
			w.put("<!--", n.Text, "-->")
		}
		if err := w.r.Reserve(len(w.out) - w.start); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) attribute(n *Node) {
	w.put(n.Name, `="`)
	w.out = append(w.Attribute.Append(w.out, n.Text), '"')
}

func (w *writer) element(n *Node) error {
	w.put("<", n.Name)
	for _, attr := range n.Attrs {
		w.put(" ")
		w.attribute(attr)
	}
	if len(n.Children) == 0 && (w.Void == nil || w.Void(n.Name)) {
		w.put(" />")
		return nil
	}
	before, after := ">", "</"
	script := len(n.Children) > 0 && w.Script != nil && w.Script(n.Name)
	if script {
		before, after = ">"+scriptOpen, scriptClose+"</"
	}
	w.put(before)
	err := w.children(n.Children, script)
	w.put(after, n.Name, ">")
	return err
}

func (w *writer) children(nodes []*Node, inScript bool) error {
	if w.Indent == "" || w.inline || len(nodes) == 0 {
		return w.nodes(nodes, inScript)
	}
	// The case "indenting stops at the first text of an element" pins this habit of .NET.
	w.level++
	for i, n := range nodes {
		w.inline = w.inline || n.Kind == Text || n.Kind == Markup
		w.breakLine()
		if err := w.nodes(nodes[i:i+1], inScript); err != nil {
			return err
		}
	}
	w.level--
	w.breakLine()
	w.inline = false
	return nil
}

func (w *writer) breakLine() {
	if !w.inline {
		w.put("\n", strings.Repeat(w.Indent, w.level))
	}
}

// Among returns a test for these element names, in any case.
func Among(names ...string) func(name string) bool {
	return func(name string) bool {
		return slices.ContainsFunc(names, func(known string) bool {
			return len(known) == len(name) && strings.EqualFold(known, name)
		})
	}
}
