package htmltree

import (
	"slices"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// SetAttr adds an attribute, or replaces its value.
func SetAttr(n *html.Node, key, value string) {
	for i := range n.Attr {
		if n.Attr[i].Key == key {
			n.Attr[i].Val = value
			return
		}
	}
	n.Attr = append(n.Attr, html.Attribute{Key: key, Val: value})
}

// RemoveAttr removes an attribute, if n has it.
func RemoveAttr(n *html.Node, key string) {
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
}

// NewElement makes an element. Its attributes are given as key, value, key, value.
func NewElement(name string, attributes ...string) *html.Node {
	n := &html.Node{Type: html.ElementNode}
	Rename(n, name)
	for pair := range slices.Chunk(attributes, 2) {
		SetAttr(n, pair[0], pair[1])
	}
	return n
}

// NewText makes a text node.
func NewText(data string) *html.Node { return &html.Node{Type: html.TextNode, Data: data} }

// Rename makes n another kind of element.
func Rename(n *html.Node, name string) {
	n.Data = name
	n.DataAtom = atom.Lookup([]byte(name))
}

// Remove takes n out of its parent. It does nothing for nil, or for a node that has no parent.
func Remove(n *html.Node) {
	if n != nil && n.Parent != nil {
		n.Parent.RemoveChild(n)
	}
}

// RemoveChildren empties n.
func RemoveChildren(n *html.Node) {
	for n.FirstChild != nil {
		n.RemoveChild(n.FirstChild)
	}
}

// MoveChildren moves the children of from to the end of to.
func MoveChildren(to, from *html.Node) {
	for child := from.FirstChild; child != nil; child = from.FirstChild {
		from.RemoveChild(child)
		to.AppendChild(child)
	}
}

// Replace puts replacement, which may come from below old, in the place of old.
func Replace(old, replacement *html.Node) {
	Remove(replacement)
	old.Parent.InsertBefore(replacement, old)
	Remove(old)
}

// Unwrap puts the children of n in its place.
func Unwrap(n *html.Node) {
	for child := n.FirstChild; child != nil; child = n.FirstChild {
		n.RemoveChild(child)
		n.Parent.InsertBefore(child, n)
	}
	Remove(n)
}

// Copy returns a copy of one node, without its children.
func Copy(n *html.Node) *html.Node {
	return &html.Node{
		Type:      n.Type,
		DataAtom:  n.DataAtom,
		Data:      n.Data,
		Namespace: n.Namespace,
		Attr:      slices.Clone(n.Attr),
	}
}
