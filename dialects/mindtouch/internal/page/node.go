// Package page reads a stored wiki page into a tree, and finds the {{ }} in its text.
//
// A page is lenient HTML whose scripts stand in its text and attributes, with
// entities. Every piece of decoded text therefore remembers where its bytes
// came from, so that a mistake in a script is reported at its place in the file.
package page

import "iter"

// A Node is an element, or text if it has no Name.
type Node struct {
	// Name is in lower case, and At is the offset of the start tag.
	Name     string
	At       int
	Attrs    []Attr
	Children []*Node
	Text     Text
}

// An Attr is an attribute. Its Name is in lower case.
type Attr struct {
	Name  string
	At    int
	Value Text
}

// Attr returns the attribute of a name, or nil.
func (n *Node) Attr(name string) *Attr {
	for i := range n.Attrs {
		if n.Attrs[i].Name == name {
			return &n.Attrs[i]
		}
	}
	return nil
}

// Filled returns the attribute of a name, or nil if that is absent or blank.
func (n *Node) Filled(name string) *Attr {
	if attr := n.Attr(name); attr != nil && !attr.Value.IsBlank() {
		return attr
	}
	return nil
}

// Class returns the whole class attribute.
func (n *Node) Class() string {
	if attr := n.Attr("class"); attr != nil {
		return attr.Value.String()
	}
	return ""
}

// IsBlank reports whether the node is text that holds only white space.
func (n *Node) IsBlank() bool { return n.Name == "" && n.Text.IsBlank() }

// IsComment reports whether the wiki removes the node before anything runs.
func (n *Node) IsComment() bool { return n.Class() == "comment" }

// Code returns all the text in an element, with a line feed for each br.
func (n *Node) Code() Text {
	var b textBuilder
	b.add("", n.At) // so that even empty code has a place
	for inner := range Walk(n.Children) {
		if inner.Name == "br" {
			b.add("\n", inner.At)
		} else {
			b.addText(inner.Text)
		}
	}
	return b.text()
}

// Walk yields nodes and all that are below them, in the order of the page. It leaves out comments.
func Walk(nodes []*Node) iter.Seq[*Node] {
	return func(yield func(*Node) bool) { walk(nodes, yield) }
}

func walk(nodes []*Node, yield func(*Node) bool) bool {
	for _, n := range nodes {
		if !n.IsComment() && (!yield(n) || !walk(n.Children, yield)) {
			return false
		}
	}
	return true
}
