// Package article finds the main content of a web page, as Obsidian Web Clipper does.
//
// [Extract] works on a copy of the page's body, in four stages:
//
//  1. Formulas, code, images and callouts get one standard form each, so that the
//     later stages need not know the markup of every highlighter and theme.
//  2. The main element is chosen (choose.go). It is the body if none is marked.
//  3. Its footnotes are gathered, and clutter is removed from it: by kind
//     (clutter.go, hidden.go), by class and id (names.go), and by what it holds
//     (blocks.go, furniture.go).
//  4. What is left is tidied, and its URLs are made absolute.
//
// Everything stays unless a rule removes it, because losing part of an article
// is worse than keeping clutter. No rule names a site.
//
// Each stage takes time in line with the size of the page. A rule that is asked
// about every element may therefore read that element's measures, or look a
// bounded way into it, but must not walk all that is below it.
package article

import (
	"net/url"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// A Page is a parsed document, and what is known of it.
type Page struct {
	// Document is not changed.
	Document *html.Node
	// Base is what URLs are relative to. If it is nil, they stay as written.
	Base *url.URL
	// Title and Author are left out where they stand at the top of the article.
	Title, Author string
	// Image is the URL of the picture that the page's metadata names.
	Image string
}

// An Article is the main content of a page.
type Article struct {
	// Root is an element whose children are the content.
	Root *html.Node
	// Words counts each character of Chinese and Japanese as a word.
	Words int
	// Image is the URL under which the article shows the page's Image, often in a larger size, or "".
	Image string
	// Found is false if the page has no article. Root then holds the page's body.
	Found bool
}

// A strictness says what an attempt removes. Each level removes all that those before it do.
type strictness int

const (
	keepEverything strictness = iota
	removeByKind
	removeHidden
	removeByName
)

const (
	// fewWords is the length below which a result may be the work of a rule that misfired.
	fewWords = 200
	// hardlyAnyWords is the length below which the article may be hidden until a script shows it.
	hardlyAnyWords = 50
	// leastProse is the number of words outside links that tells a paragraph from a label or a caption.
	leastProse = 15
	// shortestSentence is the number of words in a row that makes an article of a body.
	shortestSentence = 6
)

// Extract returns the article of a page. The error is the budget's.
func Extract(budget htmltree.Budget, page Page) (Article, error) {
	first := newExtraction(budget, page, removeByName)
	best, err := first.run()
	if err != nil {
		return Article{}, err
	}
	for _, retry := range []struct {
		level     strictness
		below     int
		mayDiffer bool
	}{
		{level: removeHidden, below: fewWords, mayDiffer: first.sawClutterName},
		{level: removeByKind, below: hardlyAnyWords, mayDiffer: first.sawHidden},
		{level: keepEverything, below: 1, mayDiffer: true},
	} {
		if best.Words >= retry.below || !retry.mayDiffer {
			continue
		}
		other, err := newExtraction(budget, page, retry.level).run()
		if err != nil {
			return Article{}, err
		}
		if isMuchFuller(other, best) {
			best = other
		}
	}
	return best, nil
}

// isMuchFuller reports whether a more lenient attempt found an article that the stricter one lost.
func isMuchFuller(lenient, strict Article) bool {
	if strict.Words == 0 {
		return lenient.Words > 0 && !strict.Found
	}
	return lenient.Words > 2*strict.Words && lenient.Words >= strict.Words+hardlyAnyWords
}

// An extraction is the state of one attempt. Once err is set, every walk ends at once.
type extraction struct {
	page   Page
	level  strictness
	budget htmltree.Budget
	err    error

	// elements counts those that were copied, so that measures can be made in its full size.
	elements int
	// standard holds the elements that stage 1 made. No rule about names or links applies to them.
	standard map[*html.Node]bool
	// covers holds the images that show the page's Image.
	covers map[*html.Node]bool
	// measures describes each element as it was at the last call of measure.
	measures map[*html.Node]*measures
	// sawClutterName and sawHidden say whether a more lenient attempt could keep more.
	sawClutterName, sawHidden bool
}

func newExtraction(budget htmltree.Budget, page Page, level strictness) *extraction {
	return &extraction{
		page:     page,
		level:    level,
		budget:   budget,
		standard: map[*html.Node]bool{},
		covers:   map[*html.Node]bool{},
	}
}

func (e *extraction) run() (Article, error) {
	body := htmltree.NewElement("body")
	if original := htmltree.Find(e.page.Document, htmltree.Named("body")); original != nil {
		e.copyChildren(body, original)
	}
	e.standardizeFormulas(body)
	e.standardizeCode(body)
	e.standardizeImages(body)
	e.standardizeCallouts(body)

	e.measures = make(map[*html.Node]*measures, e.elements)
	e.measure(body)
	root := body
	if e.level > keepEverything {
		root = e.chooseMain(body)
	}
	e.gatherFootnotes(body, root)
	if e.level > keepEverything {
		e.removeClutter(root)
		e.measure(root)
		e.removeBlocksByContent(root)
		e.removeFurniture(root)
	}
	e.standardizeHeadings(root)
	e.tidy(root)
	if e.err != nil {
		return Article{}, e.err
	}

	total := e.measures[root]
	isMarked := root != body && !total.isEmpty()
	hasProse := total.longestRun >= shortestSentence || total.words-total.linkWords >= leastProse
	cover := htmltree.Find(root, func(n *html.Node) bool { return e.covers[n] })
	return Article{
		Root:  root,
		Words: countWords(root),
		Image: htmltree.Attr(cover, "src"),
		Found: e.level > keepEverything && (isMarked || hasProse),
	}, nil
}

// proceed reports whether the work may go on.
func (e *extraction) proceed() bool {
	if e.err == nil {
		e.err = e.budget.Check()
	}
	return e.err == nil
}

// walk visits the elements below root in order. It enters those for which visit
// returns true. Visit may remove or replace the element, but not the node after it.
func (e *extraction) walk(root *html.Node, visit func(*html.Node) (enter bool)) {
	for n := root.FirstChild; n != nil && e.proceed(); {
		next := n.NextSibling
		if n.Type == html.ElementNode && visit(n) {
			e.walk(n, visit)
		}
		n = next
	}
}

// copyChildren copies all that a reader could be shown, and the scripts that hold TeX.
func (e *extraction) copyChildren(to, from *html.Node) {
	for n := from.FirstChild; n != nil && e.proceed(); n = n.NextSibling {
		switch {
		case n.Type != html.ElementNode && n.Type != html.TextNode:
		case htmltree.Is(n, "template") && htmltree.HasAttr(n, "shadowrootmode"):
			e.copyChildren(to, n)
		case htmltree.Is(n, "style", "link", "meta", "template", "title", "base"):
		case htmltree.Is(n, "script") && !isTeXScript(n):
		default:
			duplicate := htmltree.Copy(n)
			to.AppendChild(duplicate)
			if n.Type == html.ElementNode {
				e.elements++
			}
			e.err = e.budget.Hold(htmltree.NodeSize)
			e.copyChildren(duplicate, n)
		}
	}
}
