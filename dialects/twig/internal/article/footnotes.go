package article

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
)

// A reference is a mark in the text, and the note that it leads to.
type reference struct {
	mark, note *html.Node
}

// gatherFootnotes moves the notes that root refers to, from anywhere in the
// body, into one numbered list at its end, and rewrites the marks to match.
//
// A footnote is known by its shape, not by its classes: a link within the page
// that is a raised or bracketed number, and leads to a later item or paragraph.
func (e *extraction) gatherFootnotes(body, root *html.Node) {
	references := e.findReferences(body, root)
	if len(references) == 0 {
		references = e.findUnlinkedReferences(root)
	}
	if len(references) == 0 || e.err != nil {
		return
	}
	notes := e.listNotes(body, root, references)
	numbers := map[*html.Node]string{}
	for i, note := range notes {
		numbers[note] = strconv.Itoa(i + 1)
	}
	markIDs := map[string]bool{}
	for _, r := range references {
		if numbers[r.note] != "" && r.mark.Parent != nil && e.proceed() {
			markIDs[htmltree.Attr(r.mark, "id")] = true
			markIDs[htmltree.Attr(htmltree.FindNear(r.mark, htmltree.Named("a")), "id")] = true
			e.rewriteMark(r.mark, numbers[r.note])
		}
	}
	list := htmltree.NewElement("ol")
	for _, note := range notes {
		item := htmltree.NewElement("li", "id", "fn:"+numbers[note])
		e.removeBacklinks(note, markIDs)
		removeNoteLabel(note)
		removeHeadingAbove(note)
		htmltree.MoveChildren(item, note)
		htmltree.Remove(note)
		list.AppendChild(item)
	}
	section := htmltree.NewElement("div", "id", "footnotes")
	section.AppendChild(list)
	root.AppendChild(section)
	e.standard[section] = true
	e.standard[list] = true
	e.measure(root)
}

func (e *extraction) findReferences(body, root *html.Node) []reference {
	if htmltree.Find(root, isNoteMark) == nil {
		return nil
	}
	targets := map[string]*html.Node{}
	order := map[*html.Node]int{}
	e.walk(body, func(n *html.Node) bool {
		id := cmp.Or(htmltree.Attr(n, "id"), htmltree.Attr(n, "name"))
		if id != "" || n.Data == "a" {
			order[n] = len(order)
		}
		if id != "" && targets[id] == nil {
			targets[id] = n
		}
		return true
	})
	var references []reference
	e.walk(root, func(n *html.Node) bool {
		if n.Data != "a" {
			return true
		}
		target := targets[fragmentOf(n)]
		if target == nil || order[target] <= order[n] || !isNoteMark(n) {
			return false
		}
		if note := noteAt(target); note != nil {
			references = append(references, reference{mark: wholeMark(n), note: note})
		}
		return false
	})
	return references
}

// fragmentOf returns what follows the # in a link's URL.
func fragmentOf(link *html.Node) string {
	_, fragment, _ := strings.Cut(htmltree.Attr(link, "href"), "#")
	decoded, err := url.PathUnescape(fragment)
	if err != nil {
		return fragment
	}
	return decoded
}

func isNoteMark(link *html.Node) bool {
	const longestLabel = 12 // as in "note 12"
	if link.Data != "a" || fragmentOf(link) == "" {
		return false
	}
	text := htmltree.ShortText(link)
	label := strings.Trim(text, "[]() ")
	if label == "" || len(label) > longestLabel {
		return false
	}
	isRaised := htmltree.Is(link.Parent, "sup") || htmltree.FindNear(link, htmltree.Named("sup")) != nil
	if isRaised || htmltree.Attr(link, "role") == "doc-noteref" {
		return true
	}
	names := strings.ToLower(htmltree.Attr(link, "class") + " " + fragmentOf(link))
	isNamed := strings.Contains(names, "note") || strings.Contains(names, "fn")
	return isNumber(label) && (isNamed || strings.HasPrefix(text, "["))
}

func isNumber(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// wholeMark widens a mark's link to the sup that holds nothing else.
func wholeMark(link *html.Node) *html.Node {
	if htmltree.Is(link.Parent, "sup") && lettersOf(htmltree.ShortText(link.Parent)) == lettersOf(htmltree.Text(link)) {
		return link.Parent
	}
	return link
}

// noteAt returns the note that a link's target is, or starts. It is nil if the target is no note.
func noteAt(target *html.Node) *html.Node {
	const mostWrappers = 3
	isAnchor := htmltree.Is(target, "a", "sup") || target.FirstChild == nil
	for i := 0; i < mostWrappers && isAnchor && isInline(target) && target.Parent != nil; i++ {
		if htmltree.PreviousElement(target) != nil {
			return nil
		}
		target = target.Parent
	}
	if !htmltree.Is(target, "li", "p", "div", "aside", "span", "dd") {
		return nil
	}
	if htmltree.FindNear(target, htmltree.IsHeading) != nil {
		return nil
	}
	return target
}

// findUnlinkedReferences pairs raised numbers with the paragraphs that start with them, counting from 1.
func (e *extraction) findUnlinkedReferences(root *html.Node) []reference {
	var marks []*html.Node
	notes := map[string]*html.Node{}
	e.walk(root, func(n *html.Node) bool {
		if n.Data != "sup" {
			return !e.standard[n]
		}
		label := htmltree.ShortText(n)
		switch {
		case n.PrevSibling == nil && n.Parent.Data == "p" && label == strconv.Itoa(len(notes)+1):
			notes[label] = n.Parent
		case len(notes) == 0 && label == strconv.Itoa(len(marks)+1):
			marks = append(marks, n)
		}
		return false
	})
	if len(marks) != len(notes) {
		return nil
	}
	references := make([]reference, len(marks))
	for i, mark := range marks {
		references[i] = reference{mark: mark, note: notes[strconv.Itoa(i+1)]}
	}
	return references
}

// listNotes lists the notes in the page's order. An item that nothing refers to goes with the rest of its list.
func (e *extraction) listNotes(body, root *html.Node, references []reference) []*html.Node {
	isNote := map[*html.Node]bool{}
	isListOfNotes := map[*html.Node]bool{}
	for _, r := range references {
		isNote[r.note] = true
		isListOfNotes[r.note.Parent] = r.note.Data == "li"
	}
	for n := root; n != nil; n = n.Parent {
		isNote[n] = false
		isListOfNotes[n.Parent] = false
	}
	var notes []*html.Node
	e.walk(body, func(n *html.Node) bool {
		if isNote[n] || isListOfNotes[n.Parent] {
			notes = append(notes, n)
			return false
		}
		return true
	})
	return notes
}

func (e *extraction) rewriteMark(mark *html.Node, number string) {
	link := htmltree.NewElement("a", "href", "#fn:"+number)
	link.AppendChild(htmltree.NewText(number))
	sup := htmltree.NewElement("sup", "id", "fnref:"+number)
	sup.AppendChild(link)
	e.standard[sup] = true
	// Web Clipper sets a mark off from a word or another mark, but not from punctuation.
	if before := mark.PrevSibling; before != nil {
		last, _ := utf8.DecodeLastRuneInString(before.Data)
		if before.Type == html.ElementNode || unicode.IsLetter(last) || unicode.IsDigit(last) {
			mark.Parent.InsertBefore(htmltree.NewText(" "), mark)
		}
	}
	htmltree.Replace(mark, sup)
}

// removeBacklinks removes the links that lead from a note back to its marks.
func (e *extraction) removeBacklinks(note *html.Node, markIDs map[string]bool) {
	e.walk(note, func(n *html.Node) bool {
		fragment := fragmentOf(n)
		isArrow := strings.Trim(htmltree.ShortText(n), "^↩↑⤴\ufe0e\ufe0f") == "" && n.FirstChild != nil
		class := strings.ToLower(htmltree.Attr(n, "class"))
		isNamed := strings.Contains(class, "backlink") || strings.Contains(class, "backref")
		if isNamed || fragment != "" && (markIDs[fragment] || isArrow) {
			htmltree.Remove(n)
			return false
		}
		return true
	})
}

// removeNoteLabel removes the number with which a note starts, if it has an element of its own.
func removeNoteLabel(note *html.Node) {
	first := note.FirstChild
	if htmltree.Is(first, "p") {
		first = first.FirstChild
	}
	isLabel := htmltree.Is(first, "sup", "a") || htmltree.HasClass(first, "label")
	if isLabel && isNumber(strings.Trim(htmltree.ShortText(first), "[]().")) {
		htmltree.Remove(first)
	}
}

// removeHeadingAbove removes the rule, and the heading "Footnotes", before a note or its list.
func removeHeadingAbove(note *html.Node) {
	if htmltree.PreviousElement(note) == nil && note.Data == "li" {
		note = note.Parent
	}
	above := htmltree.PreviousElement(note)
	if htmltree.Is(above, "hr") || htmltree.IsHeading(above) && lettersOf(htmltree.ShortText(above)) == "footnotes" {
		htmltree.Remove(above)
	}
}
