package library

import (
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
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

// narrow applies a call's xpath and namespaces, which are its second and third arguments if it has them.
func (c call) narrow(s *values.Selection) (*values.Selection, error) {
	switch {
	case !c.has(1):
		return s, nil
	case len(c.args) == 2:
		return s.Find(c.Render, c.str(1), nil)
	}
	return s.Find(c.Render, c.str(1), c.dict(2))
}

func (c call) matches() (*values.Selection, error) { return c.narrow(c.xml(0)) }

// onFirstMatch adapts a function that gives nil when nothing matches.
func onFirstMatch(f func(c call, at *xml.Cursor) (any, error)) func(call) (any, error) {
	return func(c call) (any, error) {
		matches, err := c.matches()
		if err != nil {
			return nil, err
		}
		at, err := matches.First(c.Render)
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
		return outerXML(c.Render, &values.PlainXML, at)
	}
	return values.PlainXML.String(c.Render, childrenOf(at.Node)...)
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
	n, ok := values.ParseNum(text)
	if err == nil && !ok {
		err = fmt.Errorf("%s is not a number", values.Describe(text))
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
	return nodeTexts(c.Render, matches.Nodes, c.bool(3))
}

// nodeTexts gives the items of xml.list. Matches may hold each other, so their
// markup together is held to the limit on one string.
func nodeTexts(r *interp.Render, nodes []*xml.Cursor, markup bool) ([]any, error) {
	texts, size := values.NewList(), 0
	for _, at := range nodes {
		if !markup {
			texts = append(texts, web.LeadingText(at.Node))
			continue
		}
		if at.Kind == xml.Attribute {
			at = at.Parent
		}
		text, err := outerXML(r, &values.PlainXML, at)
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

func xmlNodeName(c call) (any, error) {
	nodes := c.xml(0).Nodes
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
	if err != nil || matches.IsDocument() {
		return matches, err
	}
	nodes := matches.Nodes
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
	return values.NewDocument(c.Render, content)
}

// formatXML is xml.format.
func formatXML(r *interp.Render, s *values.Selection, styleName string) (string, error) {
	if strings.EqualFold(styleName, "xhtml") {
		return r.Text(s)
	}
	at, err := s.First(r)
	if err != nil || at == nil {
		return "", err
	}
	style := values.PlainXML
	if !strings.EqualFold(styleName, "plain") {
		style.Indent = "  "
	}
	return outerXML(r, &style, at)
}
