package article

import (
	"unicode"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/filters/text"
)

// measures sum up an element and all that is below it.
type measures struct {
	// looks is about the element alone.
	looks looks

	words     int
	linkWords int
	// prose counts the words outside links, and outside any clutter below the element.
	prose int
	// mostProse is the greatest prose of the element or any below it, comments apart.
	mostProse int
	// longestRun is the greatest number of words outside links in one paragraph or other block.
	longestRun int
	// openRun is the part of such a run that an inline element hands to its parent.
	openRun int

	links    int
	headings int
	// titles counts the headings that are h1.
	titles int
	// media counts images, players and drawings.
	media int
	// exhibits counts what only an article has: tables, code, formulas, callouts and footnotes.
	exhibits int
}

func (m *measures) isEmpty() bool { return m.words == 0 && m.media == 0 && m.exhibits == 0 }

// linkShare is the share of the words that are in links.
func (m *measures) linkShare() float64 { return float64(m.linkWords) / float64(max(1, m.words)) }

func (m *measures) add(child *measures) {
	m.words += child.words
	m.linkWords += child.linkWords
	m.longestRun = max(m.longestRun, child.longestRun)
	m.openRun += child.openRun
	m.links += child.links
	m.headings += child.headings
	m.titles += child.titles
	m.media += child.media
	m.exhibits += child.exhibits
}

// measure renews the measures of root and of each element below it, and returns those of root.
func (e *extraction) measure(root *html.Node) *measures {
	m := e.measures[root]
	if m == nil {
		m = &measures{looks: e.judgeLooks(root)}
		e.measures[root] = m
	}
	*m = measures{looks: m.looks}
	for child := root.FirstChild; child != nil && e.proceed(); child = child.NextSibling {
		if child.Type == html.TextNode {
			words := wordsIn(child.Data)
			m.words += words
			m.prose += words
			m.openRun += words
			continue
		}
		below := e.measure(child)
		m.add(below)
		if !below.looks.likeClutter() {
			m.prose += below.prose
		}
		if below.mostProse > m.mostProse && !isComments(child) {
			m.mostProse = below.mostProse
		}
	}
	e.countElement(root, m)
	m.mostProse = max(m.mostProse, m.prose)
	return m
}

// countElement adds what the element itself is to the measures of its content.
func (e *extraction) countElement(n *html.Node, m *measures) {
	switch {
	case n.Data == "a" && htmltree.HasAttr(n, "href"):
		m.links++
		m.linkWords = m.words
		m.prose = 0
		m.openRun = 0
		m.longestRun = 0
	case n.Data == "h1":
		m.headings++
		m.titles++
	case htmltree.IsHeading(n):
		m.headings++
	case isMedia(n):
		m.media++
	case e.standard[n], n.Data == "th":
		m.exhibits++
	}
	m.longestRun = max(m.longestRun, m.openRun)
	if !isInline(n) {
		m.openRun = 0
	}
}

func isMedia(n *html.Node) bool { return htmltree.Is(n, "img", "iframe", "video", "audio", "svg") }

func isInline(n *html.Node) bool { return !htmltree.IsBlock(n) }

// A wordCounter counts words in text that comes in pieces.
type wordCounter struct {
	count  int
	inWord bool
}

func (c *wordCounter) read(piece string) {
	for _, r := range piece {
		switch {
		case r <= ' ' || r > unicode.MaxASCII && text.IsJSSpace(r):
			c.inWord = false
		case r >= '\u3040' && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana):
			c.count++
			c.inWord = false
		case !c.inWord:
			c.count++
			c.inWord = true
		}
	}
}

func (c *wordCounter) readNode(n *html.Node) {
	if n.Type == html.TextNode {
		c.read(n.Data)
		return
	}
	continuesWord := isInline(n) && n.Data != "br"
	c.inWord = c.inWord && continuesWord
	for child := range n.ChildNodes() {
		c.readNode(child)
	}
	c.inWord = c.inWord && continuesWord
}

func wordsIn(s string) int {
	var counter wordCounter
	counter.read(s)
	return counter.count
}

// countWords is exact where measure is quick: a word that runs through inline tags counts once.
func countWords(root *html.Node) int {
	var counter wordCounter
	counter.readNode(root)
	return counter.count
}
