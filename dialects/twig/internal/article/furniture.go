package article

import (
	"regexp"
	"strings"
	"sync"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// Furniture is the lines around an article that only their text gives away:
// the title, byline and date above it, and the notices below it.

const monthPattern = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`

var (
	openingFurniture = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:(?:[Ww]ritten |[Pp]osted )?[Bb]y:? \p{Lu}[^.!?]*\.?$)|(?i:` +
			`\b` + monthPattern + ` \d{1,2}(?:st|nd|rd|th)?,? \d{4}|\b\d{1,2} ` + monthPattern + `,? \d{4}` +
			`|^\d{4}-\d\d-\d\d|\b\d+[ -]min(?:ute)?s? read\b)`)
	})
	closingFurniture = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^(?:©|copyright (?:©|\d)|(?:tags|tagged|filed under|posted in|categories):)` +
			`|all rights reserved|\b(?:subscribe|sign up) (?:to|for) (?:our|my|the) .*newsletter`)
	})
)

// removeFurniture removes the furniture before the first paragraph of prose, and after the last.
func (e *extraction) removeFurniture(root *html.Node) {
	lines := e.appendLines(nil, root)
	if e.err != nil {
		return
	}
	const mostLines = 30
	for _, line := range lines[:min(len(lines), mostLines)] {
		if e.repeatsTitle(line) {
			htmltree.Remove(line)
			continue
		}
		if e.measures[line].longestRun >= leastProse {
			break
		}
		if e.isOpeningFurniture(line) {
			htmltree.Remove(line)
		}
	}
	for i := len(lines) - 1; i > max(0, len(lines)-mostLines); i-- {
		if closingFurniture().MatchString(htmltree.ShortText(lines[i])) && e.measures[lines[i]].words < 2*leastProse {
			htmltree.Remove(lines[i])
		} else if e.measures[lines[i]].longestRun >= leastProse {
			break
		}
	}
}

// appendLines lists the innermost blocks below n that have words. A table or a quotation is one line.
func (e *extraction) appendLines(lines []*html.Node, n *html.Node) []*html.Node {
	for child := n.FirstChild; child != nil && e.proceed(); child = child.NextSibling {
		if child.Type != html.ElementNode || e.measures[child].words == 0 {
			continue
		}
		before := len(lines)
		if !e.standard[child] && !htmltree.Is(child, "table", "blockquote", "figure", "ol", "ul") {
			lines = e.appendLines(lines, child)
		}
		if len(lines) == before && (!isInline(child) || child.Data == "time" && !e.isPartOfSentence(child)) {
			lines = append(lines, child)
		}
	}
	return lines
}

func (e *extraction) repeatsTitle(line *html.Node) bool {
	if !htmltree.Is(line, "h1", "h2") {
		return false
	}
	return e.page.Title != "" && lettersOf(htmltree.ShortText(line)) == lettersOf(e.page.Title)
}

func (e *extraction) isOpeningFurniture(line *html.Node) bool {
	const mostWords = 10
	m := e.measures[line]
	if m.words > mostWords || m.media > 0 || m.exhibits > 0 || htmltree.IsHeading(line) {
		return false
	}
	text := htmltree.ShortText(line)
	isSentence := strings.HasSuffix(text, ".") && m.words > 4
	isAuthor := e.page.Author != "" && strings.EqualFold(text, e.page.Author)
	return line.Data == "time" || isAuthor || !isSentence && openingFurniture().MatchString(text)
}
