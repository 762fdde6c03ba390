// Package xml builds, reads, searches and writes XML trees.
//
// Nodes never change and do not know their parents, so one can stand in many
// trees without being copied. A [Cursor] is a node at one place in a tree.
package xml

import (
	"github.com/patois/patois/interp"
)

// Kind is the type of a [Node].
type Kind uint8

// The kinds of node.
const (
	Element Kind = iota
	Attribute
	Text
	Comment
	// Markup is text that is markup already, and is written as it is.
	Markup
)

// A Node is part of a tree. Elements and attributes have a Name, and all but elements a Text.
type Node struct {
	Kind       Kind
	Name, Text string
	Attrs      []*Node
	Children   []*Node

	depth int
}

// NewElement returns an element, unless that is deeper or wider than the limits allow.
func NewElement(limits *interp.Limits, name string, attrs, children []*Node) (*Node, error) {
	n := &Node{Name: name, Attrs: attrs, Children: children, depth: 1}
	for _, child := range children {
		n.depth = max(n.depth, child.depth+1)
	}
	if err := limits.CheckItems(len(children)); err != nil {
		return nil, err
	}
	return n, limits.CheckDataDepth(n.depth)
}

// Attr returns the text of an attribute, and whether the element has it.
func (n *Node) Attr(name string) (string, bool) {
	for _, attr := range n.Attrs {
		if attr.Name == name {
			return attr.Text, true
		}
	}
	return "", false
}

// A Cursor is a node with the way to it. The top of a tree has no Parent.
type Cursor struct {
	*Node
	Parent *Cursor
	// Index is the node's place among its parent's children, or attributes.
	Index int
}
