package article

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// standardizeHeadings takes links and emphasis out of headings, and makes each
// h1 an h2, since the note's title is above them all.
func (e *extraction) standardizeHeadings(root *html.Node) {
	e.walk(root, func(n *html.Node) bool {
		if !htmltree.IsHeading(n) {
			return true
		}
		e.flattenHeading(n)
		switch {
		case htmltree.Trim(htmltree.Text(n)) == "": // it only holds a picture
			htmltree.Rename(n, "p")
		case n.Data == "h1":
			htmltree.Rename(n, "h2")
		}
		return false
	})
}

// isPermalink accepts a link that is only a sign, such as ¶, in or beside a heading or a definition.
func isPermalink(n *html.Node) bool {
	if n.Data != "a" || !strings.Contains(htmltree.Attr(n, "href"), "#") {
		return false
	}
	switch strings.Trim(htmltree.ShortText(n), "\u200b") {
	case "#", "¶", "§", "🔗", "⚓", "\uf0c1":
		return true
	}
	class := htmltree.Attr(n, "class")
	isNamed := strings.Contains(class, "anchor") || strings.Contains(class, "permalink")
	followsTitle := htmltree.IsHeading(n.Parent) && htmltree.ShortText(n.PrevSibling) != ""
	return isNamed && followsTitle || htmltree.HasClass(n, "headerlink", "hash-link")
}

// flattenHeading leaves a heading its text, formulas, images and footnotes.
func (e *extraction) flattenHeading(heading *html.Node) {
	for n := heading.FirstChild; n != nil && e.proceed(); {
		next := n.NextSibling
		isKept := n.Type != html.ElementNode || e.standard[n] || htmltree.Is(n, "img", "br", "sub", "sup")
		if !isKept {
			if n.FirstChild != nil {
				next = n.FirstChild
			}
			htmltree.Unwrap(n)
		}
		n = next
	}
}

// moveLinkIntoHeading rewrites a card, a link around a heading and more, since a Markdown link cannot hold blocks.
func moveLinkIntoHeading(card, heading *html.Node) {
	link := htmltree.NewElement("a", "href", htmltree.Attr(card, "href"))
	htmltree.MoveChildren(link, heading)
	heading.AppendChild(link)
	htmltree.Rename(card, "div")
	card.Attr = nil
}

// removeTrailingHeadings removes the headings and rules at the end, whose sections were clutter.
func (e *extraction) removeTrailingHeadings(n *html.Node) (reachedContent bool) {
	for last := n.LastChild; last != nil && e.proceed(); last = n.LastChild {
		switch {
		case last.Type == html.TextNode && htmltree.Trim(last.Data) == "":
		case htmltree.Is(last, "hr", "br"):
		case htmltree.IsHeading(last) && htmltree.FindNear(last, isMedia) == nil:
		case !htmltree.Is(last, "div", "section", "article", "header") || e.removeTrailingHeadings(last):
			return true
		}
		n.RemoveChild(last)
	}
	return false
}
