// Package parsedown converts Markdown to HTML as Parsedown 1.8 does with its
// default settings, which is how Pubvana shows a post.
//
// That is not CommonMark, so no CommonMark library can do it. It has tables,
// ~~struck~~ text and links from bare URLs; a heading needs no space after its
// #; and emphasis ends at the nearest fitting mark, whatever stands around it.
// HTML in the text passes through, so the result is not safe for untrusted Markdown.
//
// Conversion has two stages. The lines are read into blocks, and then each block
// is written. A quote or a list item keeps its lines, and reads them only when
// it is written.
package parsedown

import (
	"strings"

	"github.com/patois/patois/interp"
)

// Convert returns the HTML for a text. The error is a limit, the end of the
// context, or a warning on a strict engine.
func Convert(r *interp.Render, markdown string) (string, error) {
	c := &converter{r: r}
	markdown = strings.ReplaceAll(markdown, "\r\n", "\n")
	markdown = strings.Trim(strings.ReplaceAll(markdown, "\r", "\n"), "\n")
	if c.failed(r.Hold((strings.Count(markdown, "\n") + 1) * lineSize)) {
		return "", c.err
	}
	c.writeBlocks(c.readBlocks(strings.Split(markdown, "\n")))
	return strings.Trim(c.out.String(), "\n"), c.err
}

// lineSize is about how many bytes it takes to keep a line in a block, besides its text.
const lineSize = 32

// A converter is the state of one conversion.
type converter struct {
	r   *interp.Render
	out strings.Builder
	// err is the first error. After it nothing is read or written.
	err error
	// targets holds the link definitions, by their labels in lower case.
	targets map[string]target
	// depth counts the quotes, list items and inline elements that are open.
	depth int
	// inLink says that the text of a link is being written, in which no other link starts.
	inLink bool
}

// failed keeps err if it is the first error, and reports whether there has been one.
func (c *converter) failed(err error) bool {
	if c.err == nil {
		c.err = err
	}
	return c.err != nil
}

// nest calls write one level deeper, unless that is too deep.
func (c *converter) nest(write func()) {
	c.depth++
	if !c.failed(c.r.Limits().CheckDataDepth(c.depth)) {
		write()
	}
	c.depth--
}

// write adds markup as it is.
func (c *converter) write(parts ...string) {
	for _, part := range parts {
		if c.failed(c.r.Reserve(c.out.Len() + len(part))) {
			return
		}
		c.out.WriteString(part)
	}
}

// writeText adds text, in which quotes are not escaped.
func (c *converter) writeText(text string) { c.writeEscaped(text, "&<>") }

// writeAttribute adds an attribute, with the space before it.
func (c *converter) writeAttribute(name, value string) {
	c.write(" ", name, `="`)
	c.writeEscaped(value, `&<>"'`)
	c.write(`"`)
}

var entities = [...]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\'': "&#039;"}

func (c *converter) writeEscaped(text, special string) {
	for c.err == nil {
		i := strings.IndexAny(text, special)
		if i < 0 {
			c.write(text)
			return
		}
		c.write(text[:i], entities[text[i]])
		text = text[i+1:]
	}
}

// runLength returns how many times a byte repeats at the start of s.
func runLength(s string, c byte) int {
	n := 0
	for n < len(s) && s[n] == c {
		n++
	}
	return n
}

// trimSpace is PHP's trim.
func trimSpace(s string) string { return strings.Trim(s, " \t\n\r\x00\v") }
