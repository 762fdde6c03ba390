package page

import (
	"strings"

	"github.com/JohannesKaufmann/dom"
	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/css"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// elementsPerStep is how many elements a selector passes for the cost of one loop pass.
const elementsPerStep = 16

// selection reads CSS[?attribute]. It gives a list, or "" if nothing matches.
func (p *Page) selection(r *interp.Render, query string, asHTML bool) (any, error) {
	written, key, _ := strings.Cut(query, "?")
	selector, err := css.Parse(written)
	if err != nil {
		return "", r.Warnf("the selector %s matches nothing, because it is not valid CSS: %v", grammar.Quote(written), err)
	}
	d, err := p.document(r.Limits())
	if err != nil {
		return nil, err
	}
	elements, err := d.Select(selector, func() error { return r.Step(1 + len(d.Elements)/elementsPerStep) })
	if err != nil || len(elements) == 0 {
		return "", err
	}
	// Matches may lie inside each other, so together they can far outgrow the page.
	found, size := make([]any, len(elements)), 0
	for i, n := range elements {
		text := read(n, trim(key), asHTML)
		if size += len(text); r.Reserve(size) != nil {
			return nil, r.Reserve(size)
		}
		found[i] = text
	}
	return found, r.Limits().CheckItems(len(found))
}

func read(n *html.Node, key string, asHTML bool) string {
	switch {
	case key != "":
		for _, a := range n.Attr {
			if strings.EqualFold(attributeName(a), key) {
				return a.Val
			}
		}
		return ""
	case asHTML:
		return string(appendNode(nil, n))
	}
	return trim(dom.CollectText(n))
}
