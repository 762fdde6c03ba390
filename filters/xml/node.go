// Package xml builds, reads, searches and writes XML trees.
//
// Nodes never change and do not know their parents, so one can stand in many
// trees without being copied. A [Cursor] is a node at one place in a tree.
package xml

import (
	"math"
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

	// depth counts the levels of an element, and size estimates its bytes. Both are 0 in a node made by hand.
	depth, size int
	// expansion is set if there is Markup below, and keeps what [Node.Expand] made of it.
	expansion *atomic.Pointer[Node]
}

// bytesPerNode is about what a node takes in memory, besides its text.
const bytesPerNode = 128

// Size estimates the bytes that the tree takes. A node that stands in it at several places may count for each.
func (n *Node) Size() int { return max(n.size, bytesPerNode+len(n.Text)) }

func newChildless(name string, attrs []*Node) *Node {
	n := &Node{Name: name, Attrs: attrs, depth: 1, size: bytesPerNode}
	for _, attr := range attrs {
		n.size += attr.Size()
	}
	return n
}

// measureChild adds the child at an index to the depth and the size of an element.
func (n *Node) measureChild(i int) {
	child := n.Children[i]
	n.depth = max(n.depth, child.depth+1)
	if i == 0 || child != n.Children[i-1] { // a node that is repeated takes no more room
		n.size = min(n.size+child.Size(), math.MaxInt/2)
	}
}

// NewElement returns an element, unless that is deeper or wider than the limits allow.
func NewElement(limits *interp.Limits, name string, attrs, children []*Node) (*Node, error) {
	n := newChildless(name, attrs)
	n.Children = children
	for i, child := range children {
		n.measureChild(i)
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

// LeadingText returns the text that an element starts with, or any other node's own.
func (n *Node) LeadingText() string {
	if len(n.Children) > 0 && n.Children[0].Kind == Text {
		return n.Children[0].Text
	}
	return n.Text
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
		if err != nil {
			return nil, err
		}
		children = append(children, nodes...)
		if err := r.Limits().CheckItems(len(children)); err != nil {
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
	if err := r.Step(1); err != nil {
		return err
	}
	if err := visit(n); err != nil {
		return err
	}
	for _, child := range n.Children {
		if err := child.walk(r, visit); err != nil {
			return err
		}
	}
	return nil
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
