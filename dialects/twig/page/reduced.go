package page

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/interp"
)

// Reduced returns the page's HTML cut down to its content, which is what a model
// is shown: no scripts, styles, headers, footers or navigation, and only the
// tags and attributes that carry meaning. The error is a limit.
func (p *Page) Reduced(limits *interp.Limits) (string, error) {
	d, err := p.document(reader{limits: limits})
	if err != nil {
		return "", err
	}
	reduced := &html.Node{}
	copyContent(reduced, d.root)
	return htmltree.Trim(htmltree.InnerHTML(reduced)), nil
}

// copyContent copies what is worth keeping of the children of from.
func copyContent(to, from *html.Node) {
	for n := range from.ChildNodes() {
		switch {
		case n.Type == html.TextNode:
			to.AppendChild(htmltree.NewText(n.Data))
		case n.Type != html.ElementNode, isNoContent(n):
		case hasMeaningfulTag(n):
			kept := htmltree.NewElement(n.Data)
			kept.Attr = slices.DeleteFunc(slices.Clone(n.Attr), isDecoration)
			to.AppendChild(kept)
			copyContent(kept, n)
		default:
			copyContent(to, n)
		}
	}
}

func isNoContent(n *html.Node) bool {
	return htmltree.Is(n, "script", "style", "template", "svg", "header", "footer", "nav") ||
		htmltree.Attr(n, "id") == "navbar" || htmltree.HasClass(n, "navbar", "footer")
}

func hasMeaningfulTag(n *html.Node) bool {
	return htmltree.IsHeading(n) || htmltree.Is(n,
		"title", "meta", "p", "br", "div", "blockquote", "pre", "code", "a", "img", "time", "strong", "b", "em", "i",
		"ul", "ol", "li", "dl", "dt", "dd", "table", "tr", "th", "td", "figure", "figcaption", "math")
}

func isDecoration(a html.Attribute) bool {
	meaningful := []string{"href", "src", "alt", "datetime", "name", "property", "content"}
	return !slices.Contains(meaningful, a.Key) || strings.HasPrefix(a.Val, "data:")
}
