// Package page reads a web page as Obsidian Web Clipper does: its title, author
// and other metadata, its main article, its JSON-LD, and what CSS selectors match.
//
// Make a [Page] with [New], and give it to a render with twig.WithPage. A page
// is not trusted: all that comes from it is text, and none of it is evaluated.
package page

import "strings"

// A Page is an HTML document and its address. Each part of it is worked out
// when it is first asked for. Any number of renders may share one at once.
type Page struct {
	url, source string
}

// New returns the page with this address, which may be empty, and this HTML in UTF-8.
func New(url, source string) *Page {
	return &Page{url: withoutTextFragment(url), source: source}
}

// URL returns the page's address, without a #:~:text= part.
func (p *Page) URL() string { return p.url }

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
