package library

import (
	"fmt"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/patois/patois/dialects/twig/internal/css"
	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/page"
	markup "github.com/patois/patois/filters/html"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// parseBody parses text as a whole page, as the engine does, and returns its
// body. A page of frames has none, and gives an empty one.
func parseBody(r *interp.Render, text string) (*html.Node, error) {
	const bytesPerStep = 8
	if err := r.Step(len(text) / bytesPerStep); err != nil {
		return nil, err
	}
	document, err := markup.Parse(r.Limits(), text)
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

// selectorIn reads all arguments as one list of selectors, which is nil if they are blank.
func selectorIn(args arguments) (css.Selector, error) {
	var texts []string
	for i := range args {
		if text := strings.Trim(args.text(i, ""), htmlSpace+","); text != "" {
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

func removeElements(r *interp.Render, in string, args arguments) (string, error) {
	selector, err := selectorIn(args)
	if err != nil || selector == nil {
		return in, err
	}
	body, err := parseBody(r, in)
	if err != nil || body.Parent == nil {
		return "", err
	}
	const elementsPerStep = 16
	index := css.NewIndex(body.Parent.Parent)
	matches, err := index.Select(selector, func() error { return r.Step(1 + len(index.Elements)/elementsPerStep) })
	for _, n := range matches {
		n.Parent.RemoveChild(n)
	}
	return page.InnerHTML(body), err
}

func htmlToJSON(r *interp.Render, in string, _ arguments) (string, error) {
	body, err := parseBody(r, in)
	if err != nil {
		return "", err
	}
	nodes := childValues(body)
	if len(nodes) == 1 {
		return js.CompactJSON.String(r, nodes[0])
	}
	return js.CompactJSON.String(r, nodes)
}

func childValues(parent *html.Node) []any {
	values := []any{}
	for n := range parent.ChildNodes() {
		if n.Type == html.ElementNode {
			values = append(values, elementValue(n))
		} else if content := js.TrimSpace(n.Data); n.Type == html.TextNode && content != "" {
			text := value.NewMap(2)
			text.Set("type", "text")
			text.Set("content", content)
			values = append(values, text)
		}
	}
	return values
}

func elementValue(n *html.Node) *value.Map {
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
	if children := childValues(n); len(children) > 0 {
		element.Set("children", children)
	}
	return element
}
