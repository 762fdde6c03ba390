package values

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Selection is a value of type xml. Most uses see only its first node.
type Selection struct {
	Nodes []*xml.Cursor
	// conflicts holds the conflict attribute of each body with a target, by
	// target, while a literal is on its way into the document around it.
	conflicts map[string]string
	// isRendered marks the text that a partial or a host's statement wrote. Unlike
	// other documents, it does not make a document of an element around it.
	isRendered bool
}

// Opaque keeps it from being taken for a map, and its markup from being escaped.
func (*Selection) Opaque() {}

// bytesPerCursor is what one selected node adds to its tree.
const bytesPerCursor = 48

// Size implements [value.Sized], for a selection that has just been made. Only one of a whole tree is large.
func (s *Selection) Size() int {
	size := bytesPerCursor * len(s.Nodes)
	if len(s.Nodes) > 0 && s.Nodes[0].Parent == nil {
		size += s.Nodes[0].Size()
	}
	return size
}

// Held implements [value.Holder]: a selection keeps its cursors alive, and all of their tree.
func (s *Selection) Held() []any {
	if len(s.Nodes) == 0 {
		return nil
	}
	top := s.Nodes[0]
	for top.Parent != nil {
		top = top.Parent
	}
	return []any{top.Node, byteCount(bytesPerCursor * len(s.Nodes))}
}

// A byteCount stands for so much memory.
type byteCount int

func (n byteCount) Size() int { return int(n) }

// SelectionOf returns the selection of one node, which is the top of its tree.
func SelectionOf(top *xml.Node) *Selection {
	return &Selection{Nodes: []*xml.Cursor{{Node: top}}}
}

var (
	// IsVoid reports whether an element without children is printed as <name />.
	IsVoid = xml.Among("area", "base", "br", "col", "frame", "hr", "img", "isindex", "link", "meta", "param")
	// IsScript reports whether the text in an element is printed without escaping.
	IsScript = xml.Among("script", "style")

	// PlainXML is how XML is written into a str.
	PlainXML = xml.Style{Attribute: html.Escaping{Quote: "&quot;"}, Comments: true}
	// printedXML is how a block prints XML.
	printedXML = xml.Style{Text: escaping, Attribute: escaping, Void: IsVoid, Script: IsScript}
)

// isElement reports whether n is an element of this name.
func isElement(n *xml.Node, name string) bool { return n.Kind == xml.Element && n.Name == name }

// IsDocument reports whether the first node is an html element.
func (s *Selection) IsDocument() bool { return len(s.Nodes) > 0 && isElement(s.Nodes[0].Node, "html") }

// isMainBody reports whether n is a body without a target, the only part of a document that is printed.
func isMainBody(n *xml.Node) bool {
	_, hasTarget := n.Attr("target")
	return isElement(n, "body") && !hasTarget
}

// hasHiddenParts reports whether printing leaves out some of a document.
func (s *Selection) hasHiddenParts() bool {
	return s.IsDocument() && slices.ContainsFunc(s.Nodes[0].Children, func(n *xml.Node) bool {
		return len(n.Children) > 0 && !isMainBody(n)
	})
}

// Content returns the nodes that the selection prints. The caller must not change them.
func (s *Selection) Content() []*xml.Node {
	if len(s.Nodes) == 0 {
		return nil
	}
	first := s.Nodes[0].Node
	sections := first.Children
	switch {
	case first.Kind == xml.Attribute:
		return TextContent(attributeText(first))
	case isElement(first, "body"):
		sections = []*xml.Node{first}
	case !s.IsDocument():
		return []*xml.Node{first}
	}
	var content []*xml.Node
	for _, section := range sections {
		if isMainBody(section) {
			content = append(content, section.Children...)
		}
	}
	return content
}

func attributeText(attr *xml.Node) string { return attr.Name + `="` + attr.Text + `"` }

// str is a document's text if that is all it holds, and else its inner XML.
func (s *Selection) str(r *interp.Render) (text string, ok bool, err error) {
	if !s.IsDocument() {
		return "", false, nil
	}
	content := s.Content()
	if slices.ContainsFunc(content, func(n *xml.Node) bool { return n.Kind != xml.Text }) {
		markup, err := PlainXML.String(r, content...)
		return markup, true, err
	}
	var b strings.Builder
	for _, n := range content {
		if err := r.Reserve(b.Len() + len(n.Text)); err != nil {
			return "", false, err
		}
		b.WriteString(n.Text)
	}
	return b.String(), true, nil
}

// First returns the first node, or nil. What templates rendered into it has been parsed into nodes.
func (s *Selection) First(r *interp.Render) (*xml.Cursor, error) {
	if len(s.Nodes) == 0 {
		return nil, nil
	}
	first := s.Nodes[0]
	expanded, err := first.Expand(r)
	if err != nil || expanded == first.Node {
		return first, err
	}
	// Only a tree that no search has entered holds markup, so first has no parent to keep.
	return &xml.Cursor{Node: expanded}, nil
}

// Find is doc[xpath]. The map namespaces, which may be nil, gives the URI of each prefix.
func (s *Selection) Find(r *interp.Render, path string, namespaces *value.Map) (*Selection, error) {
	first, err := s.First(r)
	if err != nil || first == nil {
		return &Selection{}, err
	}
	uris := make(map[string]string, namespaces.Len())
	for prefix, v := range namespaces.All() {
		uri, isStr := v.(string)
		if !isStr {
			return nil, fmt.Errorf("the namespace of %s must be a str", Describe(prefix))
		}
		uris[prefix] = uri
	}
	nodes, err := first.Select(r, path, uris)
	return &Selection{Nodes: nodes}, err
}
