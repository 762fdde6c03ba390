package mindtouch

import (
	"slices"
	"strings"

	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

// A selection is a value of type xml. Most uses see only its first node.
type selection struct{ nodes []*xml.Cursor }

// Opaque keeps it from being taken for a map, and its markup from being escaped.
func (*selection) Opaque() {}

func selectionOf(top *xml.Node) *selection { return &selection{[]*xml.Cursor{{Node: top}}} }

var (
	isVoid   = xml.Among("area", "base", "br", "col", "frame", "hr", "img", "isindex", "link", "meta", "param")
	isScript = xml.Among("script", "style")

	// printedXML is how a block prints XML, and plainXML how XML itself is written.
	printedXML = xml.Style{Text: escaping, Attribute: escaping, Void: isVoid, Script: isScript}
	plainXML   = xml.Style{Attribute: html.Escaping{Quote: "&quot;"}, Comments: true}
)

// newDocument returns <html><body>…</body></html>, the form of any run of nodes.
func newDocument(r *interp.Render, content []*xml.Node) (*selection, error) {
	body, err := xml.NewElement(r.Limits(), "body", nil, content)
	if err != nil {
		return nil, err
	}
	top, err := xml.NewElement(r.Limits(), "html", nil, []*xml.Node{body})
	return selectionOf(top), err
}

// markupDocument returns a document that prints as exactly this text.
func markupDocument(r *interp.Render, text string) (*selection, error) {
	if text == "" {
		return newDocument(r, nil)
	}
	return newDocument(r, []*xml.Node{{Kind: xml.Markup, Text: text}})
}

// isDocument reports whether the first node is an html element.
func (s *selection) isDocument() bool {
	return len(s.nodes) > 0 && s.nodes[0].Kind == xml.Element && s.nodes[0].Name == "html"
}

// content returns what the selection prints as, and adds to an element. The caller must not change it.
func (s *selection) content() []*xml.Node {
	if len(s.nodes) == 0 {
		return nil
	}
	switch n := s.nodes[0].Node; {
	case n.Kind == xml.Attribute:
		return []*xml.Node{{Kind: xml.Text, Text: n.Name + `="` + n.Text + `"`}}
	case n.Kind == xml.Element && n.Name == "body":
		return bodyContent(n)
	case !s.isDocument():
		return []*xml.Node{n}
	}
	var content []*xml.Node
	for _, child := range s.nodes[0].Children {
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
func (s *selection) str(r *interp.Render) (text string, ok bool, err error) {
	if !s.isDocument() {
		return "", false, nil
	}
	content := s.content()
	if slices.ContainsFunc(content, func(n *xml.Node) bool { return n.Kind != xml.Text }) {
		markup, err := plainXML.Append(r, nil, content...)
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

// nodesOf turns the values of a run of statements into nodes, joining texts that meet.
// With sections, a body stays an element, as it does directly inside html.
func nodesOf(r *interp.Render, values []any, sections bool) ([]*xml.Node, error) {
	var nodes []*xml.Node
	var text []byte
	flush := func() {
		if len(text) > 0 {
			nodes, text = append(nodes, &xml.Node{Kind: xml.Text, Text: string(text)}), text[:0]
		}
	}
	for _, v := range values {
		var err error
		if s, isXML := v.(*selection); !isXML {
			text, err = r.AppendText(text, v)
		} else if flush(); sections && len(s.nodes) > 0 && s.nodes[0].Name == "body" {
			nodes = append(nodes, s.nodes[0].Node)
		} else if content := s.content(); r.Limits().CheckItems(len(nodes)+len(content)) == nil {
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

// sequence makes one value of the values of a run of statements.
func sequence(r *interp.Render, args []any) (any, error) {
	values := slices.DeleteFunc(args[0].([]any), func(v any) bool { return v == nil })
	switch len(values) {
	case 0:
		return nil, nil
	case 1:
		return values[0], nil
	}
	nodes, err := nodesOf(r, values, false)
	switch {
	case err != nil:
		return nil, err
	case slices.ContainsFunc(values, func(v any) bool { return typeOf(v) == "xml" }):
		return newDocument(r, nodes)
	case len(nodes) == 0:
		return "", nil
	}
	return nodes[0].Text, nil
}
