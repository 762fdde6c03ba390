package page

import (
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/css"
	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// elementsPerStep is how many elements a selector passes for the cost of one loop pass.
const elementsPerStep = 16

// selectorVariable reads CSS[?attribute]. It gives a list, or "" if nothing matches.
func (p *Page) selectorVariable(r *interp.Render, query string, asHTML bool) (any, error) {
	selector, attribute, err := parseSelectorQuery(query)
	if err != nil {
		return "", r.Warnf("%v", err)
	}
	d, err := p.document(readerFor(r))
	if err != nil {
		return nil, err
	}
	elements, err := d.index.Select(selector, func() error { return r.Step(1 + len(d.index.Elements)/elementsPerStep) })
	if err != nil || len(elements) == 0 {
		return "", err
	}
	err = r.Limits().CheckItems(len(elements))
	if err != nil {
		return nil, err
	}
	// Matches may lie inside each other, so together they can far outgrow the page.
	found := make([]any, len(elements))
	size := 0
	for i, n := range elements {
		text := readElement(n, attribute, asHTML)
		size += len(text)
		err = chargeMatch(r, len(text), size)
		if err != nil {
			return nil, err
		}
		found[i] = text
	}
	return found, nil
}

// chargeMatch counts one more match against the render's time and memory.
func chargeMatch(r *interp.Render, size, sizeOfAll int) error {
	err := r.Check()
	if err != nil {
		return err
	}
	err = r.Limits().CheckString(sizeOfAll)
	if err != nil {
		return err
	}
	return r.Hold(size)
}

// parseSelectorQuery reads CSS[?attribute]. The error is a whole message for the template's author.
func parseSelectorQuery(query string) (selector css.Selector, attribute string, err error) {
	written, attribute, _ := strings.Cut(query, "?")
	selector, err = css.Parse(written)
	if err != nil {
		return nil, "", fmt.Errorf("the selector %s matches nothing, because it is not valid CSS: %w%s",
			grammar.Quote(written), err, adviseOnAttribute(written))
	}
	return selector, htmltree.Trim(attribute), nil
}

// adviseOnAttribute helps with a:href, which is how early versions of Web Clipper asked for an attribute.
func adviseOnAttribute(written string) string {
	colon := strings.LastIndexByte(written, ':')
	if colon <= 0 {
		return ""
	}
	name := written[colon+1:]
	switch kind, _, _ := strings.Cut(name, "-"); kind {
	case "href", "src", "srcset", "alt", "title", "content", "datetime", "value", "id", "class", "data", "aria":
		return "; for an attribute, write " + grammar.Quote(written[:colon]+"?"+name)
	}
	return ""
}

func readElement(n *html.Node, attribute string, asHTML bool) string {
	switch {
	case attribute != "":
		return attributeAsWritten(n, attribute)
	case asHTML:
		return htmltree.OuterHTML(n)
	}
	return htmltree.Trim(htmltree.Text(n))
}

// attributeAsWritten returns an attribute with its white space, or "". The name may be in any case.
func attributeAsWritten(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if strings.EqualFold(htmltree.AttrName(a), name) {
			return a.Val
		}
	}
	return ""
}
