package library

import (
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

func xmlFunctions() []function {
	return []function{{
		name: "xml.text",
		params: []param{
			required("doc", anXML),
			optional("xpath", aStr),
			optional("namespaces", aMap),
			optional("xml", aBool),
			optional("inner", aBool),
		},
		doc: "All the text under the first match, or nil; with `xml` its markup, " +
			"and with `inner` too that of its children.",
		example: `xml.text(<r><p>"a "; <b>"b"</b></p></r>, "p")`,
		result:  "a b",
		run:     onFirstMatch(xmlText),
	}, {
		name:    "xml.num",
		params:  []param{required("doc", anXML), optional("xpath", aStr), optional("namespaces", aMap)},
		doc:     "The number in the first match, or nil if nothing matches.",
		example: `xml.num(<box width="12"/>, "@width") * 2`,
		result:  "24",
		run:     onFirstMatch(xmlNum),
	}, {
		name:    "xml.date",
		params:  []param{required("doc", anXML), optional("xpath", aStr), optional("namespaces", aMap)},
		doc:     "The date in the first match, or nil if there is none.",
		example: `xml.date(<post on="2024-07-04"/>, "@on")`,
		result:  "Thu, 04 Jul 2024 00:00:00 GMT",
		run:     onFirstMatch(xmlDate),
	}, {
		name: "xml.list",
		params: []param{
			required("doc", anXML),
			required("xpath", aStr),
			optional("namespaces", aMap),
			optional("xml", aBool),
		},
		doc:     "The value or leading text of each match; with `xml` its markup.",
		example: `string.join(xml.list(<r><v>1</v><v>2</v></r>, "v"))`,
		result:  "1, 2",
		run:     xmlList,
	}, {
		name:    "xml.select",
		params:  []param{required("doc", anXML), optional("xpath", aStr), optional("namespaces", aMap)},
		doc:     "The nodes that match, as `doc[xpath]` gives them.",
		example: `#xml.select(<r><v>1</v><v>2</v><v>3</v></r>, "v[. > 1]")`,
		result:  "2",
		run:     func(c call) (any, error) { return c.matches() },
	}, {
		name:    "xml.name",
		params:  []param{required("doc", anXML)},
		doc:     "The name of the first node, or nil if there is none.",
		example: "xml.name(<shelf/>)",
		result:  "shelf",
		run:     xmlNodeName,
	}, {
		name:    "xml.html",
		params:  []param{required("doc", anXML), optional("xpath", aStr)},
		doc:     "The children of the node, or of every match, as one html document; nothing is filtered.",
		example: `xml.html(<r><b>"a"</b>"b"</r>)`,
		result:  "<b>a</b>b",
		run:     xmlChildren,
	}, {
		name:    "xml.format",
		params:  []param{required("doc", anXML), optional("style", aStr)},
		doc:     "The markup as a str: indented, or in the style `plain` or `xhtml`.",
		example: `xml.format(<a><b/></a>, "plain")`,
		result:  "&lt;a&gt;&lt;b /&gt;&lt;/a&gt;",
		run:     func(c call) (any, error) { return formatXML(c.Render, c.xml(0), c.str(1)) },
	}}
}

// narrow applies a call's xpath and namespaces, which are its second and third arguments.
func (c *call) narrow(s *values.Selection) (*values.Selection, error) {
	if !c.has(1) {
		return s, nil
	}
	return s.Find(c.Render, c.str(1), c.dict(2))
}

// matches returns what the call's xpath selects in its first argument.
func (c *call) matches() (*values.Selection, error) { return c.narrow(c.xml(0)) }

// onFirstMatch adapts a function that gives nil when nothing matches.
func onFirstMatch(f func(c call, at *xml.Cursor) (any, error)) runFunc {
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
	if err != nil {
		return nil, err
	}
	f, isNum, err := values.Operand(c.Render, text)
	if !isNum {
		return nil, fmt.Errorf("%s is not a number", values.Describe(text))
	}
	return f, err
}

func xmlDate(c call, at *xml.Cursor) (any, error) {
	text, err := at.InnerText(c.Render)
	if err != nil || strings.TrimSpace(text) == "" {
		return nil, err
	}
	t, _, err := readInstant(text, "", c.Now().UTC())
	if err != nil || !date.ValidInDotNet(t.UTC()) {
		return nil, c.Warnf("xml.date gives nil, since %s is not a date", values.Describe(text))
	}
	return standardForm(t.UTC())
}

func xmlList(c call) (any, error) {
	matches, err := c.matches()
	if err != nil {
		return nil, err
	}
	return nodeTexts(c.Render, matches.Nodes, c.bool(3))
}

// nodeTexts gives the items of xml.list.
func nodeTexts(r *interp.Render, nodes []*xml.Cursor, asMarkup bool) ([]any, error) {
	texts := values.NewList()
	for _, at := range nodes {
		if !asMarkup {
			texts = append(texts, at.LeadingText())
			continue
		}
		if at.Kind == xml.Attribute {
			at = at.Parent
		}
		markup, err := outerXML(r, &values.PlainXML, at)
		if err != nil {
			return nil, err
		}
		// Matches may hold each other, so together they can be far larger than the document.
		if err := r.Hold(len(markup)); err != nil {
			return nil, err
		}
		texts = append(texts, markup)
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

// xmlChildren is xml.html.
func xmlChildren(c call) (any, error) {
	if c.xml(0).IsDocument() && c.has(1) { // case "xml.html of an html document ignores the path"
		return c.xml(0), c.Warnf("xml.html ignores its path for an html document; write doc[path]")
	}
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
