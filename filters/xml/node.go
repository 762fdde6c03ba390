// Package xml builds, reads, searches and writes XML trees.
//
// Nodes never change and do not know their parents, so one can stand in many
// trees without being copied. A [Cursor] is a node at one place in a tree.
package xml

import (
	"cmp"
	"strings"
	"sync/atomic"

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
	// expansion is set if there is Markup below, and keeps what [Node.Expand] made of it.
	expansion *atomic.Pointer[Node]
}

// NewElement returns an element, unless that is deeper or wider than the limits allow.
func NewElement(limits *interp.Limits, name string, attrs, children []*Node) (*Node, error) {
	n := &Node{Name: name, Attrs: attrs, Children: children, depth: 1}
	for _, child := range children {
		n.depth = max(n.depth, child.depth+1)
		if n.expansion == nil && (child.Kind == Markup || child.expansion != nil) {
			n.expansion = new(atomic.Pointer[Node])
		}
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

// Expand returns the tree with each [Markup] node in it parsed, leniently if it
// is not XML. Without any, that is the node itself. The error is a limit.
func (n *Node) Expand(r *interp.Render) (*Node, error) {
	if n.expansion == nil {
		return n, nil
	}
	if done := n.expansion.Load(); done != nil {
		return done, nil
	}
	var children []*Node
	for _, child := range n.Children {
		nodes, err := child.expandToNodes(r)
		if children = append(children, nodes...); err == nil {
			err = r.Limits().CheckItems(len(children))
		}
		if err != nil {
			return nil, err
		}
	}
	expanded, err := NewElement(r.Limits(), n.Name, n.Attrs, children)
	if err == nil {
		n.expansion.Store(expanded)
	}
	return expanded, err
}

func (n *Node) expandToNodes(r *interp.Render) ([]*Node, error) {
	if n.Kind == Markup {
		return parseMarkup(r, n.Text)
	}
	expanded, err := n.Expand(r)
	return []*Node{expanded}, err
}

// walk calls visit for the node and all below it but attributes, in document
// order, and counts each as a step: shared nodes can make a small tree vast.
func (n *Node) walk(r *interp.Render, visit func(*Node) error) error {
	err := cmp.Or(r.Step(1), visit(n))
	for i := 0; i < len(n.Children) && err == nil; i++ {
		err = n.Children[i].walk(r, visit)
	}
	return err
}

// InnerText returns all the text below an element, or any other node's own.
func (n *Node) InnerText(r *interp.Render) (string, error) {
	switch {
	case n.Kind != Element:
		return n.Text, nil
	case len(n.Children) == 1 && n.Children[0].Kind == Text:
		return n.Children[0].Text, nil
	}
	var text strings.Builder
	err := n.walk(r, func(n *Node) error {
		if n.Kind != Text {
			return nil
		}
		text.WriteString(n.Text)
		return r.Reserve(text.Len())
	})
	return text.String(), err
}
