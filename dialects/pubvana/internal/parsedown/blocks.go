package parsedown

import (
	"strings"
	"unicode/utf8"
)

// A line is a line of Markdown that is not blank, with spaces for its tabs.
type line struct {
	whole  string
	indent int
	// text is what follows the indent.
	text string
	// gap counts the blank lines before it.
	gap int
}

// A block is a paragraph, a heading, a list or the like.
type block interface {
	// take adds a line that follows, and reports whether it belongs to the block.
	take(c *converter, l line) bool
	// write writes the block, with no line break around it.
	write(c *converter)
}

// A finished block takes no further lines. Blocks embed it.
type finished struct{}

func (finished) take(*converter, line) bool { return false }

// readBlocks groups lines into blocks.
func (c *converter) readBlocks(lines []string) []block {
	var blocks []block
	gap := 0
	for _, text := range lines {
		if trimSpace(text) == "" {
			gap++
			continue
		}
		l := c.newLine(text, gap)
		gap = 0
		if c.failed(c.r.Step(1)) {
			return nil
		}
		blocks = c.addLine(blocks, l)
	}
	return blocks
}

// newLine expands tabs to the next multiple of four columns.
func (c *converter) newLine(text string, gap int) line {
	const tab = "    "
	size := lineSize
	if tabs := strings.Count(text, "\t"); tabs > 0 {
		size += len(text) + tabs*len(tab)
	}
	if c.failed(c.r.Hold(size)) {
		return line{}
	}
	if size > lineSize {
		var expanded strings.Builder
		for found := true; found; {
			var before string
			before, text, found = strings.Cut(text, "\t")
			expanded.WriteString(before)
			if found {
				expanded.WriteString(tab[utf8.RuneCountInString(before)%len(tab):])
			}
		}
		text = expanded.String()
	}
	indent := runLength(text, ' ')
	return line{whole: text, indent: indent, text: text[indent:], gap: gap}
}

// addLine gives a line to the last block, or starts a block with it.
func (c *converter) addLine(blocks []block, l line) []block {
	var open *paragraph // the paragraph that the line would continue
	if len(blocks) > 0 {
		last := blocks[len(blocks)-1]
		if last.take(c, l) {
			return blocks
		}
		if p, ok := last.(*paragraph); ok && l.gap == 0 {
			open = p
		}
	}
	if open != nil {
		if underlined := open.underline(c, l); underlined != nil {
			blocks[len(blocks)-1] = underlined
			return blocks
		}
	}
	if started := c.startBlock(l, open != nil); started != nil {
		return append(blocks, started)
	}
	if open != nil {
		open.lines = append(open.lines, l.text)
		return blocks
	}
	return append(blocks, &paragraph{lines: []string{l.text}})
}

// startBlock returns the block that a line starts, or nil for plain text.
// Directly after a paragraph, an indent means nothing.
func (c *converter) startBlock(l line, inParagraph bool) block {
	if l.indent >= codeIndent && !inParagraph {
		return startIndentedCode(l)
	}
	if isRule(l.text) {
		return rule{}
	}
	switch l.text[0] {
	case '#':
		return startHeading(l)
	case '<':
		return c.startHTML(l)
	case '>':
		return startQuote(l)
	case '`', '~':
		return startFencedCode(l)
	case '[':
		if c.define(l.text) {
			return definition{}
		}
		return nil
	}
	return startList(l, inParagraph)
}

// writeBlocks writes blocks with a line break before, between and after them.
// There is none next to the bare paragraph of a list item.
func (c *converter) writeBlocks(blocks []block) {
	afterBare := false
	for _, b := range blocks {
		if _, isDefinition := b.(definition); isDefinition || c.err != nil {
			continue
		}
		p, isParagraph := b.(*paragraph)
		isBare := isParagraph && p.bare
		if !isBare && !afterBare {
			c.write("\n")
		}
		b.write(c)
		afterBare = isBare
	}
	if !afterBare {
		c.write("\n")
	}
}

// A paragraph takes a line only if no other block starts with it, which [converter.addLine] decides.
type paragraph struct {
	finished
	lines []string
	// bare leaves out the tags, as in a list without blank lines.
	bare bool
}

func (p *paragraph) text() string { return strings.Join(p.lines, "\n") }

func (p *paragraph) write(c *converter) {
	if p.bare {
		c.writeInline(p.text())
	} else {
		c.writeElement("p", p.text())
	}
}

// underline returns the heading or table that a line under the paragraph makes of it, or nil.
func (p *paragraph) underline(c *converter, l line) block {
	marks := strings.TrimRight(l.text, " ")
	switch {
	case l.indent >= codeIndent:
	case runLength(marks, '=') == len(marks):
		return heading{tag: "h1", text: p.text()}
	case runLength(marks, '-') == len(marks):
		return heading{tag: "h2", text: p.text()}
	}
	if len(p.lines) > 1 {
		return nil
	}
	return c.startTable(p.lines[0], l.text)
}

type heading struct {
	finished
	tag  string
	text string
}

func startHeading(l line) block {
	tags := [...]string{"h1", "h2", "h3", "h4", "h5", "h6"}
	level := runLength(l.text, '#')
	if level > len(tags) {
		return nil
	}
	return heading{tag: tags[level-1], text: strings.Trim(strings.Trim(l.text, "#"), " ")}
}

func (h heading) write(c *converter) { c.writeElement(h.tag, h.text) }

type rule struct{ finished }

// isRule reports whether the text is three or more of *, - or _, with only spaces between them.
func isRule(text string) bool {
	mark := text[:1]
	return strings.Contains("*-_", mark) && strings.Trim(text, " "+mark) == "" && strings.Count(text, mark) >= 3
}

func (rule) write(c *converter) { c.write("<hr />") }

// A quote ends at a blank line. Up to there, its lines need no >.
type quote struct{ lines []string }

func startQuote(l line) block { return &quote{lines: []string{unquote(l.text)}} }

func unquote(text string) string {
	if rest, ok := strings.CutPrefix(text, ">"); ok {
		return strings.TrimPrefix(rest, " ")
	}
	return text
}

func (q *quote) take(_ *converter, l line) bool {
	if l.gap > 0 {
		return false
	}
	q.lines = append(q.lines, unquote(l.text))
	return true
}

func (q *quote) write(c *converter) {
	c.write("<blockquote>")
	c.nest(func() { c.writeBlocks(c.readBlocks(q.lines)) })
	c.write("</blockquote>")
}
