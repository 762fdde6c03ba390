package article

import (
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// looks is what an element's tag and attributes alone say of it, at the attempt's strictness.
type looks struct {
	isChrome bool
	isHidden bool
	name     verdict
}

func (l looks) likeClutter() bool { return l.isChrome || l.isHidden || l.name >= widgetName }

func (e *extraction) judgeLooks(n *html.Node) looks {
	if e.standard[n] {
		return looks{}
	}
	l := looks{isChrome: isControlOrChrome(n), isHidden: e.level >= removeHidden && isHidden(n)}
	if e.level >= removeByName {
		l.name = judgeNames(n)
	}
	e.sawHidden = e.sawHidden || l.isHidden
	e.sawClutterName = e.sawClutterName || l.name != neutralName
	return l
}

// removeClutter removes what is below root but no part of the article.
func (e *extraction) removeClutter(root *html.Node) {
	total := *e.measures[root]
	e.walk(root, func(n *html.Node) bool {
		if e.standard[n] {
			return !htmltree.Is(n, "pre", "math")
		}
		if e.isClutter(n, &total) {
			htmltree.Remove(n)
			return false
		}
		return !htmltree.Is(n, "code", "svg")
	})
}

func (e *extraction) isClutter(n *html.Node, total *measures) bool {
	m := e.measures[n]
	// A wrapper of the whole article may be a form, or have a class such as "with-sidebar".
	wrapsArticle := m.mostProse >= leastProse && m.mostProse > total.prose && 2*m.words > total.words
	switch {
	case m.looks.isHidden, isPermalink(n):
		return true
	case n.Data == "header" && isMasthead(m):
		return true
	case n.Data == "button" && (htmltree.FindNear(n, htmltree.Named("img")) != nil || e.isPartOfSentence(n)):
		htmltree.Rename(n, "span") // a picture that can be enlarged, or a term that can be explained
		m.looks.isChrome = false
		return false
	case m.looks.isChrome:
		return !wrapsArticle
	case isMedia(n):
		return isDecoration(n) || m.looks.name >= widgetName
	case m.titles == 1 && total.titles == 1 && m.longestRun >= leastProse: // the title and its introduction
		return false
	}
	switch m.looks.name {
	case regionName:
		return (!wrapsArticle || isComments(n)) && !e.isPartOfSentence(n)
	case widgetName:
		return !wrapsArticle && !isPassage(m) && !e.isPartOfSentence(n)
	case labelName:
		return isLabelSized(m) && !e.isPartOfSentence(n)
	}
	return false
}

// isMasthead reports whether a header is that of the site, or has no more than
// the article's title and byline. The header of a section is content.
func isMasthead(m *measures) bool {
	if m.longestRun >= leastProse {
		return false
	}
	headsSection := m.headings > 0 && m.titles == 0
	return m.links > 1 && m.linkShare() > 0.5 || m.media == 0 && !headsSection
}

// isPassage reports whether an element has too much running text to be a widget, whatever it is called.
func isPassage(m *measures) bool {
	const leastWords = 100
	return m.prose >= leastWords && m.longestRun >= 2*leastProse && m.linkShare() < 0.2
}

// isLabelSized reports whether an element is small enough to be a byline, a date or a row of tags.
func isLabelSized(m *measures) bool {
	const mostWords = 40
	return m.words-m.linkWords <= mostWords && m.exhibits == 0
}

// isPartOfSentence reports whether n is inline, and stands in running text that would have a hole without it.
func (e *extraction) isPartOfSentence(n *html.Node) bool {
	if !isInline(n) || e.measures[n].words == 0 {
		return false
	}
	const enoughBytes = 200
	const leastWords = 4
	words := 0
	for _, beside := range []*html.Node{n.PrevSibling, n.NextSibling} {
		if beside != nil && beside.Type == html.TextNode {
			words += wordsIn(beside.Data[:min(len(beside.Data), enoughBytes)])
		}
	}
	return words >= leastWords && !isForScreenReaders(n)
}

// isControlOrChrome accepts the elements and roles for controls, and for what surrounds an article.
func isControlOrChrome(n *html.Node) bool {
	switch n.Data {
	case "nav", "aside", "dialog", "form", "fieldset", "button", "select", "textarea", "noscript", "canvas",
		"object", "embed", "script":
		return true
	case "footer":
		return !htmltree.Is(n.Parent, "blockquote", "figure")
	case "input":
		return !isTaskBox(n)
	case "label":
		return !htmltree.Is(n.Parent, "li")
	}
	switch htmltree.Attr(n, "role") {
	case "navigation", "banner", "contentinfo", "complementary", "search", "dialog", "alertdialog", "menu",
		"menubar", "toolbar", "tooltip", "listbox":
		return true
	}
	return false
}

// isTaskBox accepts the box of an item in a list of tasks, as Markdown renderers write it.
func isTaskBox(input *html.Node) bool {
	isMarked := strings.Contains(htmltree.Attr(input, "class")+htmltree.Attr(input.Parent, "class"), "task-list")
	return htmltree.Attr(input, "type") == "checkbox" && (isMarked || htmltree.HasAttr(input, "disabled"))
}

// isDecoration accepts icons, tracking pixels, spacers, and images and frames that show nothing.
func isDecoration(media *html.Node) bool {
	const largestIcon = 32
	for _, side := range []string{"width", "height"} {
		for _, written := range []string{htmltree.Attr(media, side), styleOf(media, side)} {
			pixels, err := strconv.ParseFloat(strings.TrimSuffix(written, "px"), 64)
			if err == nil && pixels <= largestIcon && (pixels > 0 || media.Data == "iframe") {
				return true
			}
		}
	}
	switch media.Data {
	case "img", "iframe":
		return isPlaceholder(htmltree.Attr(media, "src"))
	case "svg": // a chart has labels
		return htmltree.Find(media, htmltree.Named("text")) == nil
	}
	return false
}
