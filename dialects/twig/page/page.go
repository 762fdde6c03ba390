// Package page reads a web page as Obsidian Web Clipper does: its title, author
// and other metadata, its main article, its JSON-LD, and what CSS selectors match.
//
// Make a [Page] with [New], and give it to a render with twig.WithPage. A page
// is not trusted: all that comes from it is text, and none of it is evaluated.
package page

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/JohannesKaufmann/dom"
	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/css"
	markup "github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// A Page is an HTML document and its address. Each part of it is worked out
// when it is first asked for, under the limits of whoever asks, and then kept.
// Any number of renders may share one at once.
type Page struct {
	url, source string

	parsed   lazy[*document]
	linked   lazy[linkedData]
	facts    lazy[map[string]string]
	main     lazy[*article]
	markdown lazy[string]
}

// New returns the page with this address, which may be empty, and this HTML in
// UTF-8. [Decode] gives that from the bytes of a file.
func New(url, source string) *Page {
	return &Page{url: withoutTextFragment(url), source: source}
}

// URL returns the page's address, without a #:~:text= part.
func (p *Page) URL() string { return p.url }

// Variable returns a page variable, such as "title" or "selector:a?href", and
// whether there is one of that name.
func (p *Page) Variable(r *interp.Render, name string) (v any, found bool, err error) {
	kind, rest, prefixed := strings.Cut(name, ":")
	switch {
	case !prefixed:
		return p.plain(r, name)
	case kind == "selector" || kind == "selectorHtml":
		v, err = p.selection(r, rest, kind == "selectorHtml")
		return v, true, err
	case kind == "schema":
		return p.schema(r, rest)
	case kind == "meta":
		return p.meta(r.Limits(), rest)
	}
	return nil, false, nil
}

func (p *Page) plain(r *interp.Render, name string) (string, bool, error) {
	switch name {
	case "url":
		return p.url, true, nil
	case "domain":
		return domain(p.host()), true, nil
	case "selection", "selectionHtml", "highlights": // only a browser has them
		return "", true, nil
	case "fullHtml":
		return trim(p.source), true, r.Limits().CheckDataSize(len(p.source))
	case "content", "contentHtml", "words":
		s, err := p.fromArticle(r, name)
		return s, true, err
	case "title", "noteName", "author", "description", "published", "site", "image", "favicon", "language":
		facts, err := p.facts.get(func() (map[string]string, error) { return p.findFacts(r.Limits()) })
		return facts[name], true, err
	}
	return "", false, nil
}

// A lazy value is made once. A failure is not kept: it is a limit or the end
// of a context, and the next render may have others.
type lazy[T any] struct {
	mu    sync.Mutex
	made  bool
	value T
}

func (l *lazy[T]) get(build func() (T, error)) (_ T, err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.made {
		l.value, err = build()
		l.made = err == nil
	}
	return l.value, err
}

// A document is the parsed page, which nothing may change.
type document struct {
	root *html.Node
	*css.Index
	metas []*html.Node
}

func (p *Page) document(limits *interp.Limits) (*document, error) {
	return p.parsed.get(func() (*document, error) {
		root, err := markup.Parse(limits, p.source)
		if err != nil {
			return nil, err
		}
		d := &document{root: root, Index: css.NewIndex(root)}
		d.metas = d.all("meta")
		return d, nil
	})
}

// all lists the HTML elements of a name.
func (d *document) all(name string) []*html.Node {
	var found []*html.Node
	for _, n := range d.Elements {
		if n.Data == name && n.Namespace == "" {
			found = append(found, n)
		}
	}
	return found
}

// first returns the first HTML element of a name, or else an empty node.
func (d *document) first(name string) *html.Node {
	if found := d.all(name); len(found) > 0 {
		return found[0]
	}
	return &html.Node{}
}

// meta reads "name:N" or "property:P".
func (p *Page) meta(limits *interp.Limits, query string) (any, bool, error) {
	key, wanted, _ := strings.Cut(query, ":")
	if key != "name" && key != "property" || wanted == "" {
		return nil, false, nil
	}
	d, err := p.document(limits)
	if err != nil {
		return nil, false, err
	}
	for _, n := range slices.Backward(d.metas) {
		if content := attribute(n, "content"); content != "" && attribute(n, key) == wanted {
			return content, true, nil
		}
	}
	return nil, false, nil
}

func attribute(n *html.Node, key string) string { return dom.GetAttributeOr(n, key, "") }

func trim(s string) string { return strings.TrimFunc(s, text.IsJSSpace) }

// visibleText is an element's text on one line.
func visibleText(n *html.Node) string {
	return strings.Join(strings.FieldsFunc(dom.CollectText(n), text.IsJSSpace), " ")
}

func withoutTextFragment(url string) string {
	base, fragment, _ := strings.Cut(url, "#")
	anchor, _, found := strings.Cut(fragment, ":~:text=")
	switch {
	case !found:
		return url
	case anchor == "":
		return base
	}
	return base + "#" + anchor
}

func (p *Page) host() string {
	u, err := url.Parse(p.url)
	if err != nil {
		return ""
	}
	return strings.ToLower(u.Hostname())
}

// base returns what the page's links are relative to, or nil if that is not known.
func (p *Page) base(d *document) *url.URL {
	base, err := url.Parse(p.url)
	if err != nil {
		base = &url.URL{}
	}
	if declared, err := base.Parse(trim(attribute(d.first("base"), "href"))); err == nil {
		base = declared
	}
	if !base.IsAbs() {
		return nil
	}
	return base
}

func domain(host string) string {
	labels, keep := strings.Split(host, "."), 2
	if _, err := netip.ParseAddr(host); err == nil || len(labels) <= keep {
		return host
	}
	second, last := labels[len(labels)-2], labels[len(labels)-1]
	if len(last) == 2 && slices.Contains([]string{"co", "com", "org", "net", "edu", "gov", "mil"}, second) {
		keep++
	}
	return strings.Join(labels[len(labels)-keep:], ".")
}

// NoteName makes text fit to be a note's name, as the variable noteName does with the title.
func NoteName(title string) string {
	const longest = 245
	name := trim(strings.Map(func(r rune) rune {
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
