package parsedown

import (
	"slices"
	"strings"
)

const (
	attributeValue = "(?:[^\"'=<>`\\s]+" + `|"[^"]*"|'[^']*')`
	// tagEnd matches what follows the name of an element in its tag.
	tagEnd = `(?: *[a-zA-Z_:][\w:.-]*(?:\s*=\s*` + attributeValue + `)?)* */?>`
)

var (
	blockTagPattern  = newPattern(`^</?(\w*)` + tagEnd)
	inlineTagPattern = newPattern(`^(?:</\w[\w-]* *>|<!---?[^>-](?:-?[^-])*-->|<\w[\w-]*` + tagEnd + `)`)
)

// isTextElement reports whether an element stands in a paragraph even when it starts a line.
func isTextElement(name string) bool {
	return slices.Contains([]string{
		"a", "abbr", "acronym", "b", "basefont", "bdo", "big", "blink", "br", "cite", "code", "del", "em", "font",
		"i", "ins", "kbd", "listing", "mark", "marquee", "nextid", "nobr", "q", "rp", "rt", "ruby", "s", "small",
		"spacer", "span", "strike", "strong", "sub", "sup", "time", "tt", "u", "var", "wbr", "xm",
	}, strings.ToLower(name))
}

// An htmlBlock is written as it is. It ends at a blank line, whatever tags are open.
type htmlBlock struct{ lines []string }

// A comment ends with the line that holds its -->. It loses its blank lines.
type comment struct{ htmlBlock }

// startHTML returns the comment or HTML block that a line starts, or nil.
func (c *converter) startHTML(l line) block {
	if strings.HasPrefix(l.text, "<!--") {
		return &comment{htmlBlock: htmlBlock{lines: []string{l.whole}}}
	}
	tag := c.match(blockTagPattern, l.text)
	if tag == nil || isTextElement(tag[1]) {
		return nil
	}
	return &htmlBlock{lines: []string{l.text}}
}

func (h *htmlBlock) take(_ *converter, l line) bool {
	if l.gap > 0 {
		return false
	}
	h.lines = append(h.lines, l.whole)
	return true
}

func (h *htmlBlock) write(c *converter) { c.write(strings.Join(h.lines, "\n")) }

func (h *comment) take(_ *converter, l line) bool {
	if strings.Contains(h.lines[len(h.lines)-1], "-->") {
		return false
	}
	h.lines = append(h.lines, l.whole)
	return true
}

// writeInlineTag writes the tag or comment that starts s, and returns its length or 0.
func (c *converter) writeInlineTag(s string) int {
	tag := c.match(inlineTagPattern, s)
	if tag == nil {
		return 0
	}
	c.write(tag[0])
	return len(tag[0])
}
