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

// sourceFunctions are those whose first argument is an address to read, or else the text itself.
func sourceFunctions(w web.Access) []entry {
	const search, options = "xpath?: str, namespaces?: map, ", "ttl?: num, nilIfMissing?: bool)"
	return []entry{
		{"web.text(source?: str, " + search + "xml?: bool, " + options, "The text of a source, or that of the first match in it, as `xml.list` gives it.",
			`web.text("<port name='Oban'/>", "@name")`, "Oban", onSource(w, webText)},
		{"web.list(source: str, xpath: str, namespaces?: map, xml?: bool, " + options, "`xml.list` of a source; empty if that is not XML.",
			`string.join(web.list("<r><v>1</v><v>2</v></r>", "v"))`, "1, 2", onSource(w, webList)},
		{"web.xml(source?: str, " + search + options, "A source parsed as XML, or the first match in it; an `html` root is filtered.",
			`web.xml("<r><b>x</b></r>", "b")`, "<b>x</b>", onSource(w, webXML)},
		{"web.html(source?: str, " + search + options, "A source, or the first match in it, parsed leniently as HTML and filtered.",
			`web.html("<P onclick='go()'><b>Calm")`, "<p><strong>Calm</strong></p>", onSource(w, webHTML)},
		{"web.json(source?: str, " + options, "`json.parse` of a source.",
			`web.json("[10, 20]")[1]`, "20", onSource(w, func(c call, text string) (any, error) { return parseJSON(c, text) })},
		{"web.format(source?: str, " + options, "The plain text of a source as paragraphs, with its line breaks and runs of spaces kept.",
			`web.format("one\ntwo")`, "<p>one<br />\ntwo</p>\n", onSource(w, webParagraphs)},
	}
}

// nilIfMissing is the last argument of each of them.
func (c call) nilIfMissing() bool { return c.bool(len(c.args) - 1) }

func onSource(w web.Access, f func(c call, text string) (any, error)) func(call) (any, error) {
	return func(c call) (any, error) {
		if !c.has(0) {
			return nil, nil
		}
		if !web.IsAddress(c.str(0)) {
			return f(c, c.str(0))
		}
		text, err := w.Read(c.Render, c.str(0))
		if err == nil {
			return f(c, text)
		}
		if refusal := new(*fetch.StatusError); errors.As(err, refusal) && c.nilIfMissing() {
			return nil, nil
		}
		return nil, err
	}
}

// matchesIn parses XML and applies the call's xpath.
func (c call) matchesIn(text string) (*values.Selection, error) {
	top, err := xml.Parse(c.Render, text)
	if err != nil {
		return nil, err
	}
	return c.narrow(values.SelectionOf(top))
}

func webText(c call, text string) (any, error) {
	if !c.has(1) {
		return text, nil
	}
	matches, err := c.matchesIn(text)
	switch malformed := errors.Is(err, xml.ErrMalformed); {
	case malformed && c.nilIfMissing():
		return nil, nil
	case malformed:
		return "(source is not an xml document)", nil
	case err != nil || len(matches.Nodes) == 0:
		return nil, err
	}
	texts, err := nodeTexts(c.Render, matches.Nodes[:1], c.bool(3))
	if err != nil {
		return nil, err
	}
	return texts[0], nil
}

func webList(c call, text string) (any, error) {
	matches, err := c.matchesIn(text)
	switch {
	case errors.Is(err, xml.ErrMalformed):
		return values.NewList(), nil
	case err != nil:
		return nil, err
	}
	return nodeTexts(c.Render, matches.Nodes, c.bool(3))
}

func webXML(c call, text string) (any, error) {
	if !strings.HasPrefix(strings.TrimLeft(text, " \t\r\n\uFEFF"), "<") {
		return values.NewDocument(c.Render, textContent(text))
	}
	matches, err := c.matchesIn(text)
	switch {
	case errors.Is(err, xml.ErrMalformed) && c.nilIfMissing():
		return nil, nil
	case err != nil:
		return nil, err
	case matches.IsDocument():
		return filteredDocument(c.Render, matches.Content())
	case len(matches.Nodes) == 0 || matches.Nodes[0].Kind != xml.Element:
		return &values.Selection{Nodes: matches.Nodes[:min(len(matches.Nodes), 1)]}, nil
	}
	top, err := matches.Nodes[0].Detach(c.Render)
	return values.SelectionOf(top), err
}

// textContent is text as the content of an element.
func textContent(text string) []*xml.Node {
	if text == "" {
		return nil
	}
	return []*xml.Node{web.TextNode(text)}
}

func filteredDocument(r *interp.Render, content []*xml.Node) (*values.Selection, error) {
	content, err := web.Sanitize(r, content)
	if err != nil {
		return nil, err
	}
	return values.NewDocument(r, content)
}

func webHTML(c call, text string) (any, error) {
	if !c.has(1) {
		nodes, err := xml.ParseHTML(c.Render, text)
		if err != nil {
			return nil, err
		}
		return filteredDocument(c.Render, nodes)
	}
	matches, err := c.matchesIn(text)
	if errors.Is(err, xml.ErrMalformed) {
		matches, err = c.matchesInHTML(text)
	}
	if err != nil || len(matches.Nodes) == 0 {
		return nil, err
	}
	return filteredDocument(c.Render, matches.Content())
}

// matchesInHTML searches from the top element, or from a body around all if there are several.
func (c call) matchesInHTML(text string) (*values.Selection, error) {
	nodes, err := xml.ParseHTML(c.Render, text)
	if err != nil {
		return nil, err
	}
	elements := slices.DeleteFunc(slices.Clone(nodes), func(n *xml.Node) bool { return n.Kind != xml.Element })
	if len(elements) == 1 {
		return c.narrow(values.SelectionOf(elements[0]))
	}
	body, err := xml.NewElement(c.Limits(), "body", nil, nodes)
	if err != nil {
		return nil, err
	}
	return c.narrow(values.SelectionOf(body))
}

// webParagraphs is web.format.
func webParagraphs(c call, text string) (any, error) {
	text = strings.ReplaceAll(text, "\r", "")
	if err := c.Limits().CheckItems(2 * strings.Count(text, "\n")); err != nil {
		return nil, err
	}
	var content []*xml.Node
	lineFeed, lineBreak := web.TextNode("\n"), &xml.Node{Name: "br"}
	for text != "" {
		paragraph, rest, _ := strings.Cut(text, "\n\n")
		if text = strings.TrimLeft(rest, "\n"); paragraph == "" {
			continue
		}
		lines := strings.Split(hardenSpaces(paragraph), "\n")
		children := textContent(lines[0])
		for _, line := range lines[1:] {
			children = append(children, lineBreak, web.TextNode("\n"+line))
		}
		p, err := xml.NewElement(c.Limits(), "p", nil, children)
		if err != nil {
			return nil, err
		}
		content = append(content, p, lineFeed)
	}
	return values.NewDocument(c.Render, content)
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
