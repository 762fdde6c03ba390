package parsedown

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// inlineMarks are the characters at which something other than text may start.
const inlineMarks = "!&*:<[\\_`~"

// escapable are the characters that a backslash protects.
const escapable = "\\`*_{}[]()>#+-.!|~"

// writeElement writes Markdown without blocks between the tags of an element.
func (c *converter) writeElement(tag, text string) {
	c.write("<", tag, ">")
	c.nest(func() { c.writeInline(text) })
	c.write("</", tag, ">")
}

// writeInline writes Markdown without blocks.
func (c *converter) writeInline(text string) {
	for !c.failed(c.r.Step(1)) {
		at := strings.IndexAny(text, inlineMarks)
		if at < 0 {
			c.writePlain(text)
			return
		}
		if start, end := c.findBareURL(text, at); start < end {
			c.writePlain(text[:start])
			c.writeURL(text[start:end], text[start:end])
			text = text[end:]
			continue
		}
		c.writePlain(text[:at])
		text = text[at:]
		n := c.writeMarked(text)
		if n == 0 {
			c.countSearch(text)
			c.writeText(text[:1])
			n = 1
		}
		text = text[n:]
	}
}

// writeMarked writes the element that starts s with a mark, and returns its length or 0.
func (c *converter) writeMarked(s string) int {
	switch s[0] {
	case '!':
		return c.writeImage(s)
	case '&':
		return c.writeEntity(s)
	case '*', '_':
		return c.writeEmphasis(s)
	case '<':
		if n := c.writeBracketedURL(s); n > 0 {
			return n
		}
		return c.writeInlineTag(s)
	case '[':
		return c.writeLink(s)
	case '\\':
		if len(s) > 1 && strings.IndexByte(escapable, s[1]) >= 0 {
			c.write(s[1:2])
			return len(`\*`)
		}
	case '`':
		return c.writeCodeSpan(s)
	case '~':
		return c.writeStruck(s)
	}
	return 0
}

// countSearch counts the steps for a mark at the start of s that led to nothing.
// The search for its end may have read all of s, and many such searches take quadratic time.
func (c *converter) countSearch(s string) {
	const bytesPerStep = 256
	if strings.IndexByte("*_<[`~", s[0]) >= 0 {
		c.failed(c.r.Step(len(s) / bytesPerStep))
	}
}

// writePlain writes text without marks. Two spaces at the end of a line break it.
func (c *converter) writePlain(text string) {
	for c.err == nil {
		before, after, found := strings.Cut(text, "  \n")
		if !found {
			c.writeText(text)
			return
		}
		c.writeText(strings.TrimRight(before, " "))
		c.write("<br />\n")
		text = after
	}
}

// writeEntity writes the &name; or &#123; that starts s as it is, and returns its length or 0.
func (c *converter) writeEntity(s string) int {
	name := strings.TrimPrefix(s[1:], "#")
	n := grammar.Run(name, func(c byte) bool { return grammar.IsWordByte(c) && c != '_' })
	if n == 0 || !strings.HasPrefix(name[n:], ";") {
		return 0
	}
	length := len(s) - len(name) + n + len(";")
	c.write(s[:length])
	return length
}

// writeStruck writes the ~~text~~ that starts s, and returns its length or 0.
// The text is on one line, and has no space at either end.
func (c *converter) writeStruck(s string) int {
	const mark = "~~"
	text, ok := strings.CutPrefix(s, mark)
	if !ok || text == "" || grammar.IsSpace(text[0]) {
		return 0
	}
	for end := 1; end < len(text) && text[end] != '\n'; end++ {
		if strings.HasPrefix(text[end:], mark) && !grammar.IsSpace(text[end-1]) {
			c.writeElement("del", text[:end])
			return end + 2*len(mark)
		}
	}
	return 0
}
