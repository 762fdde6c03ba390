package parsedown

import (
	"cmp"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// A marker is what starts a list item, such as "- " or "12) ".
type marker struct {
	// number is empty for a bullet.
	number string
	// sign is the bullet, or the dot or parenthesis after the number.
	sign byte
	// spaces counts those after the sign.
	spaces int
	// content is the rest of the line, after the spaces.
	content string
}

// cutMarker reads the marker that starts a text, if there is one.
func cutMarker(text string) (marker, bool) {
	const mostDigits = 9
	digits := grammar.Run(text, grammar.IsDigit)
	signs := "*+-"
	if digits > 0 {
		signs = ".)"
	}
	if digits > mostDigits || digits == len(text) || strings.IndexByte(signs, text[digits]) < 0 {
		return marker{}, false
	}
	rest := text[digits+1:]
	spaces := runLength(rest, ' ')
	return marker{number: text[:digits], sign: text[digits], spaces: spaces, content: rest[spaces:]},
		spaces > 0 || rest == ""
}

type list struct {
	sign byte
	// start is the number of the first item, and empty for bullets.
	start string
	// indent is that of the latest marker, and width the distance from the first marker to its content.
	indent int
	width  int
	// items holds the lines of each item.
	items [][]string
	// loose says that there is a blank line in the list, which puts all its items in paragraphs.
	loose bool
	// pendingGap counts the blank lines before a link definition, which hold for the line after it too.
	pendingGap int
}

// startList returns the list that a line starts, or nil. In a paragraph no number but 1 starts one.
func startList(l line, inParagraph bool) block {
	m, ok := cutMarker(l.text)
	if !ok {
		return nil
	}
	started := &list{sign: m.sign, indent: l.indent}
	if m.number != "" {
		started.start = cmp.Or(strings.TrimLeft(m.number, "0"), "0")
		if inParagraph && started.start != "1" {
			return nil
		}
	}
	if m.spaces > codeIndent { // the item starts with code
		m.content = strings.Repeat(" ", m.spaces-1) + m.content
		m.spaces = 1
	}
	started.width = len(m.number) + 1 + max(m.spaces, 1)
	started.items = [][]string{nil}
	if m.content != "" {
		started.addLine(m.content)
	}
	return started
}

// addLine adds a line to the last item.
func (ls *list) addLine(text string) {
	last := &ls.items[len(ls.items)-1]
	*last = append(*last, text)
}

// addGap notes the blank lines before a line, if there are any.
func (ls *list) addGap(l line) {
	if l.gap > 0 {
		ls.addLine("")
		ls.loose = true
	}
}

func (ls *list) take(c *converter, l line) bool {
	l.gap += ls.pendingGap
	ls.pendingGap = 0
	if l.gap > 0 && len(ls.items[len(ls.items)-1]) == 0 {
		return false
	}
	contentIndent := ls.indent + ls.width
	if m, isItem := cutMarker(l.text); isItem && l.indent < contentIndent {
		if m.sign != ls.sign {
			return false
		}
		ls.addGap(l)
		ls.indent = l.indent
		ls.items = append(ls.items, []string{m.content})
		return true
	}
	switch {
	case c.define(l.text):
		ls.pendingGap = l.gap
	case l.indent >= contentIndent:
		ls.addGap(l)
		ls.addLine(l.whole[contentIndent:])
	case l.gap == 0:
		ls.addLine(l.text)
	default:
		return false
	}
	return true
}

func (ls *list) write(c *converter) {
	tag := "ul"
	if ls.start != "" {
		tag = "ol"
	}
	c.write("<", tag)
	if ls.start != "" && ls.start != "1" {
		c.writeAttribute("start", ls.start)
	}
	c.write(">\n")
	for _, lines := range ls.items {
		c.write("<li>")
		c.nest(func() { c.writeItem(lines, ls.loose) })
		c.write("</li>\n")
	}
	c.write("</", tag, ">")
}

// writeItem writes the inside of an item. Without blank lines, a first paragraph has no tags.
func (c *converter) writeItem(lines []string, loose bool) {
	blocks := c.readBlocks(lines)
	if len(blocks) > 0 && !loose && !slices.Contains(lines, "") {
		if first, ok := blocks[0].(*paragraph); ok {
			first.bare = true
		}
	}
	c.writeBlocks(blocks)
}
