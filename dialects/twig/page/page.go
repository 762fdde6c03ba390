// Package page reads a web page as Obsidian Web Clipper does: its title, author
// and other metadata, its main article, its JSON-LD, and what CSS selectors match.
//
// Make a [Page] with [New], and give it to a render with twig.WithPage. A page
// is not trusted: all that comes from it is text, and none of it is evaluated.
package page

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/article"
	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// A Page is an HTML document and its URL. Each part of it is worked out when
// it is first asked for, under the limits of whoever asks, and then kept.
// Any number of renders may share one at once.
type Page struct {
	url, source string

	parsed      lazy[*document]
	linked      lazy[linkedData]
	facts       lazy[map[string]string]
	article     lazy[article.Article]
	contentHTML lazy[string]
	markdown    lazy[string]
}

// New returns the page with this URL, which may be empty, and this HTML in
// UTF-8. [Decode] gives that from the bytes of a file.
func New(url, source string) *Page {
	return &Page{url: withoutTextFragment(url), source: source}
}

// URL returns the page's URL, without a #:~:text= part.
func (p *Page) URL() string { return p.url }

// Variable returns a page variable, such as "title" or "selector:a?href", and
// whether there is one of that name.
func (p *Page) Variable(r *interp.Render, name string) (v any, found bool, err error) {
	prefix, query, hasPrefix := strings.Cut(name, ":")
	switch {
	case !hasPrefix:
		return p.plainVariable(r, name)
	case prefix == "selector" || prefix == "selectorHtml":
		v, err = p.selectorVariable(r, query, prefix == "selectorHtml")
		return v, true, err
	case prefix == "schema":
		return p.schemaVariable(r, name)
	case prefix == "meta":
		return p.metaVariable(r, query)
	}
	return nil, false, nil
}

func (p *Page) plainVariable(r *interp.Render, name string) (string, bool, error) {
	switch name {
	case "url":
		return p.url, true, nil
	case "domain":
		return domainOf(p.host()), true, nil
	case "selection", "selectionHtml", "highlights": // only a browser has them
		return "", true, nil
	case "fullHtml":
		return htmltree.Trim(p.source), true, r.Limits().CheckDataSize(len(p.source))
	case "content", "contentHtml", "words":
		s, err := p.articleVariable(r, name)
		return s, true, err
	case "image":
		s, err := p.imageVariable(r)
		return s, true, err
	case "title", "noteName", "author", "description", "published", "site", "favicon", "language":
		facts, err := p.readFacts(r)
		return facts[name], true, err
	}
	return "", false, nil
}

// metaVariable reads "name:N" or "property:P". The last such tag wins.
func (p *Page) metaVariable(r *interp.Render, query string) (any, bool, error) {
	key, wanted, ok := cutMetaQuery(query)
	if !ok {
		return nil, false, nil
	}
	d, err := p.document(readerFor(r))
	if err != nil {
		return nil, false, err
	}
	err = r.Step(len(d.metas) / elementsPerStep)
	if err != nil {
		return nil, false, err
	}
	for _, n := range slices.Backward(d.metas) {
		content := attributeAsWritten(n, "content")
		if content != "" && attributeAsWritten(n, key) == wanted {
			return content, true, nil
		}
	}
	return nil, false, nil
}

func cutMetaQuery(query string) (key, wanted string, ok bool) {
	key, wanted, _ = strings.Cut(query, ":")
	return key, wanted, wanted != "" && (key == "name" || key == "property")
}

// InnerHTML writes the children of a node as selectorHtml: writes elements.
func InnerHTML(n *html.Node) string { return htmltree.InnerHTML(n) }

// NoteName makes text fit to be a note's name, as the variable noteName does with the title.
func NoteName(title string) string {
	const longest = 245
	name := htmltree.Trim(strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`#|^[]<>:"/\?*`, r) {
			return -1
		}
		return r
	}, title))
	if rest, hidden := strings.CutPrefix(name, "."); hidden {
		name = "_" + rest
	}
	if name == "" {
		return "Untitled"
	}
	return text.SliceUnits(name, 0, min(longest, text.Units(name)))
}
