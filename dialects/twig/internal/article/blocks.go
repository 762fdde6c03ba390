package article

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// removeBlocksByContent removes the containers that are menus, rows of teasers
// or appeals to the reader, whatever they are called.
func (e *extraction) removeBlocksByContent(root *html.Node) {
	total := e.measures[root]
	e.walk(root, func(n *html.Node) bool {
		if e.standard[n] || htmltree.Is(n, "table", "li", "blockquote", "figure") {
			return false
		}
		m := e.measures[n]
		isMinor := m.exhibits == 0 && 2*m.words < total.words
		isContainer := htmltree.Is(n, "div", "section")
		if isMinor && (e.isRowOfTeasers(n) || isContainer && (isMenu(m) || isAppeal(n, m))) {
			htmltree.Remove(n)
			return false
		}
		return true
	})
}

// isMenu accepts links with short labels and hardly any text between them. Longer
// labels, a heading or pictures may belong to a reading list or a gallery.
func isMenu(m *measures) bool {
	const leastLinks = 4
	const mostWordsPerLabel = 3
	hasShortLabels := m.links >= leastLinks && m.linkWords <= mostWordsPerLabel*m.links
	return hasShortLabels && m.linkShare() > 0.7 && m.headings == 0 && m.media < 2
}

// isRowOfTeasers accepts a container with little in it but three or more teasers.
func (e *extraction) isRowOfTeasers(n *html.Node) bool {
	const leastTeasers = 3
	if e.measures[n].headings < leastTeasers {
		return false
	}
	teasers := 0
	words := 0
	for child := range n.ChildNodes() {
		if m := e.measures[child]; m != nil && isTeaser(m) {
			teasers++
			words += m.words
		}
	}
	return teasers >= leastTeasers && e.measures[n].words-words < leastProse
}

// isTeaser accepts a card with a picture, a heading, a link and at most a line of text.
func isTeaser(m *measures) bool {
	return m.headings == 1 && m.media > 0 && m.links > 0 && m.words-m.linkWords < 2*leastProse
}

// isAppeal accepts a short block that asks the reader to subscribe, follow or share, or that is a legal notice.
func isAppeal(n *html.Node, m *measures) bool {
	const mostWords = 50
	if m.words > mostWords || m.links == 0 && m.headings == 0 {
		return false
	}
	text := strings.ToLower(htmltree.ShortText(n))
	phrases := []string{
		"newsletter", "subscribe to our", "subscribe now", "your inbox", "privacy policy", "all rights reserved",
		"follow us", "share this", "we use cookies",
	}
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, phrase) })
}
