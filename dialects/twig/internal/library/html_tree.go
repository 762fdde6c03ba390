package library

import (
	"fmt"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/patois/patois/dialects/twig/internal/css"
	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/turndown"
	markup "github.com/patois/patois/filters/html"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// treeFilters parse their input as HTML.
func treeFilters() []filter {
	return []filter{{
		name:    "remove_html",
		params:  ":selectors",
		doc:     "Parses HTML and removes the elements that CSS selectors match, with their content.",
		example: `{{ "<p>Kelp</p><aside class='ad'>Buy</aside>"|remove_html:".ad" }}`,
		result:  "<p>Kelp</p>",
		maxArgs: anyNumber,
		run:     onText(removeElements),
		check:   checkWith(readSelector),
	}, {
		name:    "html_to_json",
		doc:     "Parses HTML and gives its elements and texts as JSON.",
		example: `{{ "<b>Kelp</b>"|html_to_json }}`,
		result:  `{"type":"element","tag":"b","children":[{"type":"text","content":"Kelp"}]}`,
		run:     onText(htmlToJSON),
	}, {
		name:    "markdown",
		doc:     "Converts HTML to Markdown, leaving URLs as they are written.",
		example: `{{"<h2>Tea</h2><p>Serve <b>hot</b>.</p>"|markdown}}`,
		result:  "## Tea\n\nServe **hot**.",
		run:     onText(htmlToMarkdown),
	}}
}

// htmlToMarkdown shares its converter with the variable content.
func htmlToMarkdown(c call, in string) (string, error) {
	root, err := markup.ParseFragmentIn(c.r, in)
	if err != nil {
		return "", err
	}
	return turndown.Convert(c.r, root)
}

// parseBody parses text as a whole page, as the engine does, and returns its
// body. A page of frames has none, and gives an empty one.
func parseBody(r *interp.Render, text string) (*html.Node, error) {
	const bytesPerStep = 8
	if err := r.Step(len(text) / bytesPerStep); err != nil {
		return nil, err
	}
	document, err := markup.ParseIn(r, text)
	if err != nil {
		return nil, err
	}
	for n := range document.Descendants() {
		if n.DataAtom == atom.Body && n.Parent.DataAtom == atom.Html {
			return n, nil
		}
	}
	return &html.Node{}, nil
}

// readSelector reads all arguments as one list of selectors, which is nil if they are blank.
func readSelector(c call) (css.Selector, error) {
	var texts []string
	for _, text := range c.args.texts() {
		text = strings.Trim(text, htmlSpace+",")
		if text != "" {
			texts = append(texts, text)
		}
	}
	if texts == nil {
		return nil, nil
	}
	written := strings.Join(texts, ",")
	selector, err := css.Parse(written)
	if err != nil {
		return nil, fmt.Errorf("%s is not a valid CSS selector: %w", grammar.Quote(written), err)
	}
	return selector, nil
}

func removeElements(c call, in string) (string, error) {
	const elementsPerStep = 16
	selector, err := readSelector(c)
	if err != nil || selector == nil {
		return in, err
	}
	body, err := parseBody(c.r, in)
	if err != nil || body.Parent == nil {
		return "", err
	}
	index := css.NewIndex(body.Parent.Parent)
	matches, err := index.Select(selector, func() error { return c.r.Step(1 + len(index.Elements)/elementsPerStep) })
	if err != nil {
		return "", err
	}
	for _, n := range matches {
		n.Parent.RemoveChild(n)
	}
	// Text outside all tags is not escaped, so Markdown survives
	// (case "remove_html leaves the quotes of Markdown alone").
	for n := range body.ChildNodes() {
		if n.Type == html.TextNode {
			n.Type = html.RawNode
		}
	}
	return js.Interruptibly(c.r, len(in), func() string { return htmltree.InnerHTML(body) })
}

func htmlToJSON(c call, in string) (string, error) {
	body, err := parseBody(c.r, in)
	if err != nil {
		return "", err
	}
	nodes, err := childValues(c.r, body)
	if err != nil {
		return "", err
	}
	if len(nodes) == 1 {
		return c.json(nodes[0])
	}
	return c.json(nodes)
}

var textNodeShape = value.NewShape("type", "content")

// childValues describes the elements and texts in a node. The parser has bounded their depth.
func childValues(r *interp.Render, parent *html.Node) ([]any, error) {
	const nodeSize = 256
	values := []any{}
	for n := range parent.ChildNodes() {
		if err := r.Hold(nodeSize); err != nil {
			return nil, err
		}
		switch {
		case n.Type == html.TextNode && !js.IsBlank(n.Data):
			values = append(values, textNodeShape.Map("text", js.TrimSpace(n.Data)))
		case n.Type == html.ElementNode:
			element, err := elementValue(r, n)
			if err != nil {
				return nil, err
			}
			values = append(values, element)
		}
	}
	return values, nil
}

func elementValue(r *interp.Render, n *html.Node) (*value.Map, error) {
	element := value.NewMap(4)
	element.Set("type", "element")
	element.Set("tag", strings.ToLower(n.Data))
	if len(n.Attr) > 0 {
		attributes := value.NewMap(len(n.Attr))
		for _, a := range n.Attr {
			if a.Namespace != "" {
				a.Key = a.Namespace + ":" + a.Key
			}
			attributes.Set(a.Key, a.Val)
		}
		element.Set("attributes", attributes)
	}
	children, err := childValues(r, n)
	if len(children) > 0 {
		element.Set("children", children)
	}
	return element, err
}
