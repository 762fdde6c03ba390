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
type Selection struct{ Nodes []*xml.Cursor }

// Opaque keeps it from being taken for a map, and its markup from being escaped.
func (*Selection) Opaque() {}

func SelectionOf(top *xml.Node) *Selection { return &Selection{[]*xml.Cursor{{Node: top}}} }

var (
	IsVoid   = xml.Among("area", "base", "br", "col", "frame", "hr", "img", "isindex", "link", "meta", "param")
	IsScript = xml.Among("script", "style")

	// printedXML is how a block prints XML, and plainXML how XML itself is written.
	printedXML = xml.Style{Text: Escaping, Attribute: Escaping, Void: IsVoid, Script: IsScript}
	PlainXML   = xml.Style{Attribute: html.Escaping{Quote: "&quot;"}, Comments: true}
)

// NewDocument returns <html><body>…</body></html>, the form of any run of nodes.
func NewDocument(r *interp.Render, content []*xml.Node) (*Selection, error) {
	body, err := xml.NewElement(r.Limits(), "body", nil, content)
	if err != nil {
		return nil, err
	}
	top, err := xml.NewElement(r.Limits(), "html", nil, []*xml.Node{body})
	return SelectionOf(top), err
}

// MarkupDocument returns a document that prints as exactly this text.
func MarkupDocument(r *interp.Render, text string) (*Selection, error) {
	if text == "" {
		return NewDocument(r, nil)
	}
	return NewDocument(r, []*xml.Node{{Kind: xml.Markup, Text: text}})
}

// IsDocument reports whether the first node is an html element.
func (s *Selection) IsDocument() bool {
	return len(s.Nodes) > 0 && s.Nodes[0].Kind == xml.Element && s.Nodes[0].Name == "html"
}

// Content returns what the selection prints as, and adds to an element. The caller must not change it.
func (s *Selection) Content() []*xml.Node {
	if len(s.Nodes) == 0 {
		return nil
	}
	switch n := s.Nodes[0].Node; {
	case n.Kind == xml.Attribute:
		return []*xml.Node{{Kind: xml.Text, Text: n.Name + `="` + n.Text + `"`}}
	case n.Kind == xml.Element && n.Name == "body":
		return bodyContent(n)
	case !s.IsDocument():
		return []*xml.Node{n}
	}
	var content []*xml.Node
	for _, child := range s.Nodes[0].Children {
		if child.Kind == xml.Element && child.Name == "body" {
			content = append(content, bodyContent(child)...)
		}
	}
	return content
}

// bodyContent is nothing for a body with a target: a wiki moves that elsewhere in the page.
func bodyContent(body *xml.Node) []*xml.Node {
	if _, moved := body.Attr("target"); moved {
		return nil
	}
	return body.Children
}

// str is a document's text if that is all it holds, and else its inner XML.
func (s *Selection) str(r *interp.Render) (text string, ok bool, err error) {
	if !s.IsDocument() {
		return "", false, nil
	}
	content := s.Content()
	if slices.ContainsFunc(content, func(n *xml.Node) bool { return n.Kind != xml.Text }) {
		markup, err := PlainXML.Append(r, nil, content...)
		return string(markup), true, err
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

// NodesOf turns the values of a run of statements into nodes, joining texts that meet.
// With sections, a body stays an element, as it does directly inside html.
func NodesOf(r *interp.Render, values []any, sections bool) ([]*xml.Node, error) {
	var nodes []*xml.Node
	var text []byte
	flush := func() {
		if len(text) > 0 {
			nodes, text = append(nodes, &xml.Node{Kind: xml.Text, Text: string(text)}), text[:0]
		}
	}
	for _, v := range values {
		var err error
		if s, isXML := v.(*Selection); !isXML {
			text, err = r.AppendText(text, v)
		} else if flush(); sections && len(s.Nodes) > 0 && s.Nodes[0].Name == "body" {
			nodes = append(nodes, s.Nodes[0].Node)
		} else if content := s.Content(); r.Limits().CheckItems(len(nodes)+len(content)) == nil {
			nodes = append(nodes, content...)
		} else {
			err = r.Limits().CheckItems(len(nodes) + len(content))
		}
		if err == nil {
			err = r.Reserve(len(text))
		}
		if err != nil {
			return nil, err
		}
	}
	flush()
	return nodes, nil
}

// Sequence makes one value of the values of a run of statements.
func Sequence(r *interp.Render, args []any) (any, error) {
	values := slices.DeleteFunc(args[0].([]any), func(v any) bool { return v == nil })
	switch len(values) {
	case 0:
		return nil, nil
	case 1:
		return values[0], nil
	}
	nodes, err := NodesOf(r, values, false)
	switch {
	case err != nil:
		return nil, err
	case slices.ContainsFunc(values, func(v any) bool { return TypeOf(v) == "xml" }):
		return NewDocument(r, nodes)
	case len(nodes) == 0:
		return "", nil
	}
	return nodes[0].Text, nil
}

// First returns the first node, or nil, with what templates rendered into it parsed.
func (s *Selection) First(r *interp.Render) (*xml.Cursor, error) {
	if len(s.Nodes) == 0 {
		return nil, nil
	}
	at := s.Nodes[0]
	expanded, err := at.Expand(r)
	if err != nil || expanded == at.Node {
		return at, err
	}
	return &xml.Cursor{Node: expanded}, nil // only a tree that no search has entered holds markup
}

// Find is doc[xpath].
func (s *Selection) Find(r *interp.Render, path string, namespaces *value.Map) (*Selection, error) {
	at, err := s.First(r)
	if err != nil || at == nil {
		return &Selection{}, err
	}
	var uris map[string]string
	if namespaces != nil {
		uris = make(map[string]string, namespaces.Len())
		for prefix, uri := range namespaces.All() {
			var isStr bool
			if uris[prefix], isStr = value.Of(uri).(string); !isStr {
				return nil, fmt.Errorf("the namespace of %s must be a str", Describe(prefix))
			}
		}
	}
	nodes, err := at.Select(r, path, uris)
	return &Selection{nodes}, err
}
