package mindtouch

import (
	"fmt"
	"strings"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func xmlFunctions() []entry {
	const search = "doc: xml, xpath?: str, namespaces?: map"
	return []entry{
		{"xml.text(" + search + ", xml?: bool, inner?: bool)", "All the text under the first match, or nil; with `xml` its markup, and with `inner` too that of its children.",
			`xml.text(<r><p>"a "; <b>"b"</b></p></r>, "p")`, "a b", onFirstMatch(xmlText)},
		{"xml.num(" + search + ")", "The number in the first match, or nil if nothing matches.",
			`xml.num(<box width="12"/>, "@width") * 2`, "24", onFirstMatch(xmlNum)},
		{"xml.date(" + search + ")", "The date in the first match, or nil if there is none.",
			`xml.date(<post on="2024-07-04"/>, "@on")`, "Thu, 04 Jul 2024 00:00:00 GMT", onFirstMatch(xmlDate)},
		{"xml.list(doc: xml, xpath: str, namespaces?: map, xml?: bool)", "The value or leading text of each match; with `xml` its markup.",
			`string.join(xml.list(<r><v>1</v><v>2</v></r>, "v"))`, "1, 2", xmlList},
		{"xml.select(" + search + ")", "The nodes that match, as `doc[xpath]` gives them.",
			`#xml.select(<r><v>1</v><v>2</v><v>3</v></r>, "v[. > 1]")`, "2", func(c call) (any, error) { return c.matches() }},
		{"xml.name(doc: xml)", "The name of the first node, or nil if there is none.", `xml.name(<shelf/>)`, "shelf", xmlNodeName},
		{"xml.html(doc: xml, xpath?: str)", "The children of the node, or of every match, as one html document; nothing is filtered.",
			`xml.html(<r><b>"a"</b>"b"</r>)`, "<b>a</b>b", xmlChildren},
		{"xml.format(doc: xml, style?: str)", "The markup as a str: indented, or in the style `plain` or `xhtml`.",
			`xml.format(<a><b/></a>, "plain")`, "&lt;a&gt;&lt;b /&gt;&lt;/a&gt;", func(c call) (any, error) { return formatXML(c.Render, c.xml(0), c.str(1)) }},
	}
}

// first returns the first node, or nil, with what templates rendered into it parsed.
func (s *selection) first(r *interp.Render) (*xml.Cursor, error) {
	if len(s.nodes) == 0 {
		return nil, nil
	}
	at := s.nodes[0]
	expanded, err := at.Expand(r)
	if err != nil || expanded == at.Node {
		return at, err
	}
	return &xml.Cursor{Node: expanded}, nil // only a tree that no search has entered holds markup
}

// find is doc[xpath].
func (s *selection) find(r *interp.Render, path string, namespaces *value.Map) (*selection, error) {
	at, err := s.first(r)
	if err != nil || at == nil {
		return &selection{}, err
	}
	var uris map[string]string
	if namespaces != nil {
		uris = make(map[string]string, namespaces.Len())
		for prefix, uri := range namespaces.All() {
			var isStr bool
			if uris[prefix], isStr = value.Of(uri).(string); !isStr {
				return nil, fmt.Errorf("the namespace of %s must be a str", describe(prefix))
			}
		}
	}
	nodes, err := at.Select(r, path, uris)
	return &selection{nodes}, err
}

// narrow applies a call's xpath and namespaces, which are its second and third arguments if it has them.
func (c call) narrow(s *selection) (*selection, error) {
	switch {
	case !c.has(1):
		return s, nil
	case len(c.args) == 2:
		return s.find(c.Render, c.str(1), nil)
	}
	return s.find(c.Render, c.str(1), c.dict(2))
}

func (c call) matches() (*selection, error) { return c.narrow(c.xml(0)) }

// onFirstMatch adapts a function that gives nil when nothing matches.
func onFirstMatch(f func(c call, at *xml.Cursor) (any, error)) func(call) (any, error) {
	return func(c call) (any, error) {
		matches, err := c.matches()
		if err != nil {
			return nil, err
		}
		at, err := matches.first(c.Render)
		if err != nil || at == nil {
			return nil, err
		}
		return f(c, at)
	}
}

func xmlText(c call, at *xml.Cursor) (any, error) {
	switch markup, inner := c.bool(3), c.bool(4); {
	case !markup:
		return at.InnerText(c.Render)
	case !inner:
		return outerXML(c.Render, &plainXML, at)
	}
	return plainXML.String(c.Render, childrenOf(at.Node)...)
}

// childrenOf counts the value of an attribute as its child.
func childrenOf(n *xml.Node) []*xml.Node {
	if n.Kind == xml.Attribute {
		return []*xml.Node{{Kind: xml.Text, Text: n.Text}}
	}
	return n.Children
}

func outerXML(r *interp.Render, style *xml.Style, at *xml.Cursor) (string, error) {
	n, err := at.Detach(r)
	if err != nil {
		return "", err
	}
	return style.String(r, n)
}

func xmlNum(c call, at *xml.Cursor) (any, error) {
	text, err := at.InnerText(c.Render)
	n, ok := parseNum(text)
	if err == nil && !ok {
		err = fmt.Errorf("%s is not a number", describe(text))
	}
	return n, err
}

func xmlDate(c call, at *xml.Cursor) (any, error) {
	text, err := at.InnerText(c.Render)
	if date, ok := standardDate(c.Render, strings.TrimSpace(text)); ok {
		return date, err
	}
	return nil, err
}

func xmlList(c call) (any, error) {
	matches, err := c.matches()
	if err != nil {
		return nil, err
	}
	return nodeTexts(c.Render, matches.nodes, c.bool(3))
}

// nodeTexts gives the items of xml.list. Matches may hold each other, so their
// markup together is held to the limit on one string.
func nodeTexts(r *interp.Render, nodes []*xml.Cursor, markup bool) ([]any, error) {
	texts, size := newList(), 0
	for _, at := range nodes {
		if !markup {
			texts = append(texts, leadingText(at.Node))
			continue
		}
		if at.Kind == xml.Attribute {
			at = at.Parent
		}
		text, err := outerXML(r, &plainXML, at)
		if size += len(text); err == nil {
			err = r.Reserve(size)
		}
		if err != nil {
			return nil, err
		}
		texts = append(texts, text)
	}
	return texts, nil
}

func leadingText(n *xml.Node) string {
	if len(n.Children) > 0 && n.Children[0].Kind == xml.Text {
		return n.Children[0].Text
	}
	return n.Text
}

func xmlNodeName(c call) (any, error) {
	nodes := c.xml(0).nodes
	switch {
	case len(nodes) == 0:
		return nil, nil
	case nodes[0].Kind == xml.Text:
		return "#text", nil
	case nodes[0].Kind == xml.Comment:
		return "#comment", nil
	}
	return nodes[0].Name, nil
}

func xmlChildren(c call) (any, error) {
	matches, err := c.matches()
	if err != nil || matches.isDocument() {
		return matches, err
	}
	nodes := matches.nodes
	if !c.has(1) {
		nodes = nodes[:min(len(nodes), 1)]
	}
	var content []*xml.Node
	for _, at := range nodes {
		content = append(content, childrenOf(at.Node)...)
		if err := c.Limits().CheckItems(len(content)); err != nil {
			return nil, err
		}
	}
	return newDocument(c.Render, content)
}

// formatXML is xml.format.
func formatXML(r *interp.Render, s *selection, styleName string) (string, error) {
	if strings.EqualFold(styleName, "xhtml") {
		return r.Text(s)
	}
	at, err := s.first(r)
	if err != nil || at == nil {
		return "", err
	}
	style := plainXML
	if !strings.EqualFold(styleName, "plain") {
		style.Indent = "  "
	}
	return outerXML(r, &style, at)
}
