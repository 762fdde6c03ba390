package library

import (
	"errors"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/filters/fetch"
	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

// sourceFunctions are those whose first argument is a URL to read, or else the text itself.
func sourceFunctions() []function {
	return []function{{
		name: "web.text",
		params: []param{
			optional("source", aStr),
			optional("xpath", aStr),
			optional("namespaces", aMap),
			optional("xml", aBool),
			optional("ttl", aNum),
			optional("nilIfMissing", aBool),
		},
		doc:     "The text of a source, or that of the first match in it, as `xml.list` gives it.",
		example: `web.text("<port name='Oban'/>", "@name")`,
		result:  "Oban",
		run:     onSource(5, webText),
	}, {
		name: "web.list",
		params: []param{
			required("source", aStr),
			required("xpath", aStr),
			optional("namespaces", aMap),
			optional("xml", aBool),
			optional("ttl", aNum),
			optional("nilIfMissing", aBool),
		},
		doc:     "`xml.list` of a source; empty if that is not XML.",
		example: `string.join(web.list("<r><v>1</v><v>2</v></r>", "v"))`,
		result:  "1, 2",
		run:     onSource(5, webList),
	}, {
		name: "web.xml",
		params: []param{
			optional("source", aStr),
			optional("xpath", aStr),
			optional("namespaces", aMap),
			optional("ttl", aNum),
			optional("nilIfMissing", aBool),
		},
		doc:     "A source parsed as XML, or the first match in it; an `html` root is filtered.",
		example: `web.xml("<r><b>x</b></r>", "b")`,
		result:  "<b>x</b>",
		run:     onSource(4, webXML),
	}, {
		name: "web.html",
		params: []param{
			optional("source", aStr),
			optional("xpath", aStr),
			optional("namespaces", aMap),
			optional("ttl", aNum),
			optional("nilIfMissing", aBool),
		},
		doc:     "A source, or the first match in it, parsed leniently as HTML and filtered.",
		example: `web.html("<P onclick='go()'><b>Calm")`,
		result:  "<p><strong>Calm</strong></p>",
		run:     onSource(4, webHTML),
	}, {
		name:    "web.json",
		params:  []param{optional("source", aStr), optional("ttl", aNum), optional("nilIfMissing", aBool)},
		doc:     "`json.parse` of a source.",
		example: `web.json("[10, 20]")[1]`,
		result:  "20",
		run:     onSource(2, func(s source) (any, error) { return parseJSON(s.call, s.text) }),
	}, {
		name:    "web.format",
		params:  []param{optional("source", aStr), optional("ttl", aNum), optional("nilIfMissing", aBool)},
		doc:     "The plain text of a source as paragraphs, with its line breaks and runs of spaces kept.",
		example: `web.format("one\ntwo")`,
		result:  "<p>one<br />\ntwo</p>\n",
		run:     onSource(2, webParagraphs),
	}}
}

// A source is a call with the text that its first argument stands for.
type source struct {
	call
	text         string
	nilIfMissing bool
}

// onSource adapts a function of a source. The position is that of its parameter nilIfMissing.
func onSource(position int, f func(s source) (any, error)) runFunc {
	return func(c call) (any, error) {
		if !c.has(0) {
			return nil, nil
		}
		s := source{call: c, text: c.str(0), nilIfMissing: c.bool(position)}
		if !web.IsAddress(s.text) {
			return f(s)
		}
		text, err := c.host.Web.Read(c.Render, s.text)
		if _, refused := errors.AsType[*fetch.StatusError](err); refused && s.nilIfMissing {
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		s.text = text
		return f(s)
	}
}

// searchXML parses the source as XML and applies the call's xpath.
func (s source) searchXML() (*values.Selection, error) {
	top, err := xml.Parse(s.Render, s.text)
	if err != nil {
		return nil, err
	}
	return s.narrow(values.SelectionOf(top))
}

// searchHTML parses the source as HTML and applies the call's xpath: from the
// top element, or from a body around all of it if there are several.
func (s source) searchHTML() (*values.Selection, error) {
	nodes, err := xml.ParseHTML(s.Render, s.text)
	if err != nil {
		return nil, err
	}
	elements := slices.DeleteFunc(slices.Clone(nodes), func(n *xml.Node) bool { return n.Kind != xml.Element })
	if len(elements) == 1 {
		return s.narrow(values.SelectionOf(elements[0]))
	}
	body, err := xml.NewElement(s.Limits(), "body", nil, nodes)
	if err != nil {
		return nil, err
	}
	return s.narrow(values.SelectionOf(body))
}

func webText(s source) (any, error) {
	if !s.has(1) {
		return s.text, nil
	}
	matches, err := s.searchXML()
	switch malformed := errors.Is(err, xml.ErrMalformed); {
	case malformed && s.nilIfMissing:
		return nil, nil
	case malformed:
		return "(source is not an xml document)", nil
	case err != nil || len(matches.Nodes) == 0:
		return nil, err
	}
	texts, err := nodeTexts(s.Render, matches.Nodes[:1], s.bool(3))
	if err != nil {
		return nil, err
	}
	return texts[0], nil
}

func webList(s source) (any, error) {
	matches, err := s.searchXML()
	switch malformed := errors.Is(err, xml.ErrMalformed); {
	case malformed && s.nilIfMissing:
		return values.NewList(), nil
	case malformed:
		return values.NewList(), s.Warnf("web.list finds nothing, since its source is %v", err)
	case err != nil:
		return nil, err
	}
	return nodeTexts(s.Render, matches.Nodes, s.bool(3))
}

func webXML(s source) (any, error) {
	if !strings.HasPrefix(strings.TrimLeft(s.text, " \t\r\n\uFEFF"), "<") {
		return values.NewDocument(s.Render, values.TextContent(s.text))
	}
	matches, err := s.searchXML()
	switch {
	case errors.Is(err, xml.ErrMalformed) && s.nilIfMissing:
		return nil, nil
	case err != nil:
		return nil, err
	case matches.IsDocument():
		return filteredDocument(s.Render, matches.Content())
	case len(matches.Nodes) == 0 || matches.Nodes[0].Kind != xml.Element:
		return &values.Selection{Nodes: matches.Nodes[:min(len(matches.Nodes), 1)]}, nil
	}
	top, err := matches.Nodes[0].Detach(s.Render)
	return values.SelectionOf(top), err
}

func filteredDocument(r *interp.Render, content []*xml.Node) (*values.Selection, error) {
	content, err := web.Sanitize(r, content)
	if err != nil {
		return nil, err
	}
	return values.NewDocument(r, content)
}

func webHTML(s source) (any, error) {
	if !s.has(1) {
		nodes, err := xml.ParseHTML(s.Render, s.text)
		if err != nil {
			return nil, err
		}
		return filteredDocument(s.Render, nodes)
	}
	matches, err := s.searchXML()
	if errors.Is(err, xml.ErrMalformed) {
		matches, err = s.searchHTML()
	}
	if err != nil || len(matches.Nodes) == 0 {
		return nil, err
	}
	return filteredDocument(s.Render, matches.Content())
}

// webParagraphs is web.format.
func webParagraphs(s source) (any, error) {
	const nodesPerLine = 2
	text := strings.ReplaceAll(s.text, "\r", "")
	nodes := nodesPerLine * strings.Count(text, "\n")
	if err := s.Limits().CheckItems(nodes); err != nil {
		return nil, err
	}
	if err := s.Hold(nodes * values.BytesPerNode); err != nil {
		return nil, err
	}
	var content []*xml.Node
	lineFeed := &xml.Node{Kind: xml.Text, Text: "\n"}
	for text != "" {
		paragraph, rest, _ := strings.Cut(text, "\n\n")
		text = strings.TrimLeft(rest, "\n")
		if paragraph == "" {
			continue
		}
		p, err := newParagraph(s.Render, hardenSpaces(paragraph))
		if err != nil {
			return nil, err
		}
		content = append(content, p, lineFeed)
	}
	return values.NewDocument(s.Render, content)
}

// newParagraph makes a p with a br before each line feed of the text.
func newParagraph(r *interp.Render, text string) (*xml.Node, error) {
	lines := strings.Split(text, "\n")
	children := values.TextContent(lines[0])
	lineBreak := &xml.Node{Name: "br"}
	for _, line := range lines[1:] {
		children = append(children, lineBreak, &xml.Node{Kind: xml.Text, Text: "\n" + line})
		if err := r.Check(); err != nil {
			return nil, err
		}
	}
	if err := r.Check(); err != nil {
		return nil, err
	}
	return xml.NewElement(r.Limits(), "p", nil, children)
}

// hardenSpaces makes all but the last of each run of spaces and tabs a no-break space.
func hardenSpaces(text string) string {
	blank := func(i int) bool { return i < len(text) && (text[i] == ' ' || text[i] == '\t') }
	var out strings.Builder
	for i := range len(text) {
		if blank(i) && blank(i+1) {
			out.WriteRune('\u00a0')
		} else {
			out.WriteByte(text[i])
		}
	}
	return out.String()
}
