package values

import (
	"maps"
	"slices"
	"strings"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

// An assembly gathers values into the content of an element, or into a document.
// A document holds, in order: a head if it needs one, the main body, a body for
// each target, and a tail if it needs one.
type assembly struct {
	r *interp.Render
	// nodes is the main content, and text what follows it and is not yet a node.
	nodes []*xml.Node
	text  []byte

	head, tail section
	targets    map[string][]*xml.Node
	conflicts  map[string]string

	hasXML, hasDocument bool
}

// A section is a head or a tail, which holds no element twice.
type section struct {
	nodes []*xml.Node
	seen  map[string]bool // by their markup
}

var (
	belongsInHead = xml.Among("link", "meta", "script", "style")
	belongsInTail = xml.Among("script")
)

func (a *assembly) addAll(parts []any) error {
	for _, part := range parts {
		if err := a.r.Check(); err != nil {
			return err
		}
		if err := a.add(part); err != nil {
			return err
		}
	}
	return nil
}

func (a *assembly) add(part any) (err error) {
	s, isXML := part.(*Selection)
	rendered, isRendered := part.(*renderedPart)
	switch {
	case isRendered:
		err = a.addNodes([]*xml.Node{&rendered.Node})
	case !isXML:
		a.text, err = a.r.AppendText(a.text, part)
	case len(s.Nodes) > 0 && s.Nodes[0].Kind == xml.Attribute: // case "an attribute and text join as a string"
		a.text = append(a.text, attributeText(s.Nodes[0].Node)...)
	case s.IsDocument():
		err = a.addDocument(s)
	default:
		err = a.addNodes(s.Content())
	}
	if err != nil {
		return err
	}
	return a.r.Reserve(len(a.text))
}

func (a *assembly) addNodes(nodes []*xml.Node) error {
	if err := a.r.Hold(len(a.text) + len(nodes)*BytesPerItem); err != nil {
		return err
	}
	a.hasXML = true
	a.nodes = a.takeContent()
	if err := a.r.Limits().CheckItems(len(a.nodes) + len(nodes)); err != nil {
		return err
	}
	a.nodes = append(a.nodes, nodes...)
	return nil
}

// takeContent returns the main content, and leaves none.
func (a *assembly) takeContent() []*xml.Node {
	content := append(a.nodes, TextContent(string(a.text))...)
	a.nodes, a.text = nil, a.text[:0]
	return content
}

// addSections adds the children of an html literal, which keeps only heads, bodies and tails.
func (a *assembly) addSections(children []any) error {
	for _, child := range children {
		if err := a.r.Check(); err != nil {
			return err
		}
		var err error
		_, isRendered := child.(*renderedPart)
		switch s, _ := child.(*Selection); {
		case isRendered:
			err = a.add(child)
		case s != nil && s.IsDocument():
			err = a.addDocument(s)
		case s != nil && len(s.Nodes) > 0 && isSection(s.Nodes[0].Node):
			err = a.addSection(s.Nodes[0].Node, nil)
		case !isBlank(child):
			err = a.r.Warnf("<html> keeps only <head>, <body> and <tail>, so its other content is left out")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isSection(n *xml.Node) bool {
	return isElement(n, "head") || isElement(n, "body") || isElement(n, "tail")
}

func isBlank(v any) bool {
	switch v := v.(type) {
	case string:
		return strings.TrimSpace(v) == ""
	case *Selection:
		return len(v.Nodes) == 0
	}
	return v == nil
}

func (a *assembly) addDocument(s *Selection) error {
	a.hasXML = true
	a.hasDocument = a.hasDocument || !s.isRendered
	for _, n := range s.Nodes[0].Children {
		if err := a.addSection(n, s.conflicts); err != nil {
			return err
		}
	}
	return nil
}

// addSection adds one child of an html element.
func (a *assembly) addSection(n *xml.Node, conflicts map[string]string) error {
	switch {
	case isElement(n, "head"):
		return a.head.add(a.r, n, belongsInHead)
	case isElement(n, "tail"):
		return a.tail.add(a.r, n, belongsInTail)
	case isElement(n, "body"):
		target, _ := n.Attr("target")
		return a.addBody(n, conflicts[target])
	}
	return nil
}

// addBody adds the content of a body. If its target has come before, conflict
// says whether it is appended, replaces the earlier content, or is dropped.
func (a *assembly) addBody(body *xml.Node, conflict string) error {
	target, hasTarget := body.Attr("target")
	if !hasTarget {
		return a.addNodes(body.Children)
	}
	if a.targets == nil {
		a.targets = map[string][]*xml.Node{}
		a.conflicts = map[string]string{}
	}
	switch earlier, repeated := a.targets[target]; {
	case !repeated || strings.EqualFold(conflict, "replace"):
		a.targets[target] = slices.Clip(body.Children)
		a.conflicts[target] = conflict
	case strings.EqualFold(conflict, "append"):
		a.targets[target] = append(earlier, body.Children...)
	}
	return a.r.Limits().CheckItems(len(a.targets[target]))
}

// add takes those children of a head or tail that belong there and are new.
func (s *section) add(r *interp.Render, from *xml.Node, belongs func(name string) bool) error {
	from, err := from.Expand(r)
	if err != nil {
		return err
	}
	for _, n := range from.Children {
		if n.Kind != xml.Element || !belongs(n.Name) {
			continue
		}
		markup, err := PlainXML.String(r, n)
		if err != nil {
			return err
		}
		if s.seen[markup] {
			continue
		}
		if s.seen == nil {
			s.seen = map[string]bool{}
		}
		s.seen[markup] = true
		s.nodes = append(s.nodes, n)
		if err := r.Hold(len(markup)); err != nil {
			return err
		}
	}
	return nil
}

// document returns all that was added as an html element.
func (a *assembly) document() (*Selection, error) {
	var sections []*xml.Node
	if len(a.head.nodes) > 0 {
		sections = append(sections, &xml.Node{Name: "head", Children: a.head.nodes})
	}
	sections = append(sections, &xml.Node{Name: "body", Children: a.takeContent()})
	for _, target := range slices.Sorted(maps.Keys(a.targets)) {
		attrs := []*xml.Node{{Kind: xml.Attribute, Name: "target", Text: target}}
		sections = append(sections, &xml.Node{Name: "body", Attrs: attrs, Children: a.targets[target]})
	}
	if len(a.tail.nodes) > 0 {
		sections = append(sections, &xml.Node{Name: "tail", Children: a.tail.nodes})
	}
	for i, draft := range sections {
		checked, err := xml.NewElement(a.r.Limits(), draft.Name, draft.Attrs, draft.Children)
		if err != nil {
			return nil, err
		}
		sections[i] = checked
	}
	top, err := xml.NewElement(a.r.Limits(), "html", nil, sections)
	if err != nil {
		return nil, err
	}
	document := SelectionOf(top)
	document.conflicts = a.conflicts
	return document, nil
}
