package article

import (
	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// chooseMain narrows the body down to the element that the page marks most
// exactly as its article: first the main region, then the article in it, then
// that article's text. A step is skipped if it could lose a part of the article.
func (e *extraction) chooseMain(body *html.Node) *html.Node {
	chosen := e.narrow(body, marksMainRegion)
	if chosen == body {
		chosen = e.narrow(body, marksContentColumn)
	}
	for _, isMarked := range []func(*html.Node) bool{marksArticle, marksPost, marksArticleText} {
		chosen = e.narrow(chosen, isMarked)
	}
	if chosen == body {
		chosen = e.narrowToCell(body)
	}
	return chosen
}

func marksMainRegion(n *html.Node) bool {
	return n.Data == "main" || htmltree.Attr(n, "role") == "main"
}

func marksContentColumn(n *html.Node) bool { return htmltree.Attr(n, "id") == "content" }

func marksArticle(n *html.Node) bool {
	return n.Data == "article" || htmltree.Attr(n, "role") == "article" || marksPost(n)
}

func marksPost(n *html.Node) bool {
	return htmltree.HasClass(n, "post") || htmltree.Attr(n, "id") == "post"
}

// marksArticleText accepts the classes that blog engines and Markdown renderers give to the text itself.
func marksArticleText(n *html.Node) bool {
	return htmltree.Attr(n, "id") == "article-content" || htmltree.HasClass(n,
		"article-body", "article-content", "entry-content", "markdown-body", "post-body", "post-content")
}

// narrow returns the marked element below outer that has the most prose, or
// outer itself if too much of the prose lies outside that element.
func (e *extraction) narrow(outer *html.Node, isMarked func(*html.Node) bool) *html.Node {
	var best *html.Node
	marked := 0
	e.walk(outer, func(n *html.Node) bool {
		if !isMarked(n) {
			return !isComments(n) && !htmltree.Is(n, "aside", "footer", "noscript")
		}
		marked++
		if best == nil || e.measures[n].prose > e.measures[best].prose {
			best = n
		}
		return false
	})
	if best == nil || e.err != nil || !holdsEnough(e.measures[best], e.measures[outer]) {
		return outer
	}
	// Where several have the mark, they may be the parts of one text, or the posts of a thread.
	if marked > 1 && e.measures[outer].prose-e.measures[best].prose > 2*leastProse {
		return outer
	}
	return best
}

func holdsEnough(inner, outer *measures) bool {
	if inner.prose >= hardlyAnyWords {
		return 4*inner.prose >= outer.prose
	}
	return !inner.isEmpty() && 2*inner.prose >= outer.prose
}

// narrowToCell finds the article of a page that is laid out as a table: the
// innermost cell that has the longest paragraph and a good part of the prose.
func (e *extraction) narrowToCell(body *html.Node) *html.Node {
	chosen := body
	e.walk(body, func(n *html.Node) bool {
		m := e.measures[n]
		hasLongest := m.longestRun >= leastProse && m.longestRun == e.measures[body].longestRun
		holdsMost := hasLongest && m.prose >= hardlyAnyWords && 5*m.prose >= 2*e.measures[body].prose
		if holdsMost && n.Data == "td" {
			chosen = n
		}
		return holdsMost
	})
	return chosen
}
