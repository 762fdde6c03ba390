package assist

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

// A cursor is a place between delimiters, with what the text alone says about it.
type cursor struct {
	delimiter *grammar.Delimiter
	// code runs from the opener to the end of the closer. If that is missing, it ends with the word.
	code     Range
	isClosed bool

	// word is the name at the place, or the inside of the string there.
	word Range
	// keys are the steps that lead to the word if it is a member, and pathStart is where they start.
	keys      []string
	pathStart int

	quote    byte   // that of the string around the place, or 0
	brackets []byte // the closers of the brackets that are open at the place, the outermost first
	// statementStart is where the innermost statement around the place starts, and braces
	// is how many brackets are open there. They matter where statements nest.
	statementStart int
	braces         int
}

// cursorAt returns the cursor for an offset, or nil if that is in plain text or a comment.
func (t *Template) cursorAt(offset int) *cursor {
	offset = min(max(offset, 0), len(t.Text))
	for offset > 0 && offset < len(t.Text) && !utf8.RuneStart(t.Text[offset]) {
		offset--
	}
	neverCloses := map[*grammar.Delimiter]bool{} // keeps a text full of openers linear
	for at := 0; at < offset; {
		d := t.openerAt(at)
		if d == nil || at+len(d.Open) > offset {
			at++
			continue
		}
		closer := -1
		if !neverCloses[d] {
			closer = t.closerAfter(d, at)
			neverCloses[d] = closer < 0
		}
		isComment := !d.Tags && d.Output == nil
		switch {
		case closer >= 0 && closer < offset:
			at = closer + len(d.Close)
		case isComment && closer >= 0:
			return nil
		case isComment:
			at += len(d.Open)
		default:
			c, laterOpener := t.readCode(d, at, offset)
			if c != nil {
				t.findEnd(c, offset)
				return c
			}
			at = laterOpener
		}
	}
	return nil
}

// openerAt returns the delimiter that opens at an offset, or nil.
func (t *Template) openerAt(at int) *grammar.Delimiter {
	for i := range t.Dialect.Syntax.Delimiters {
		d := &t.Dialect.Syntax.Delimiters[i]
		if rest, ok := strings.CutPrefix(t.Text[at:], d.Open); ok && (d.Accept == nil || d.Accept(rest)) {
			return d
		}
	}
	return nil
}

// closerAfter returns the offset of the closer that the parser would pair with an opener, or -1.
func (t *Template) closerAfter(d *grammar.Delimiter, opener int) int {
	find := strings.Index
	if t.Dialect.Syntax.End != nil && (d.Tags || d.Output != nil) {
		find = t.Dialect.Syntax.End
	}
	inside := opener + len(d.Open)
	n := find(t.Text[inside:], d.Close)
	if n < 0 {
		return -1
	}
	return inside + n
}

// readCode follows the strings and brackets from an opener up to an offset. If it meets
// another opener, the first was left open. It then returns no cursor, but where that one is.
func (t *Template) readCode(d *grammar.Delimiter, opener, offset int) (c *cursor, laterOpener int) {
	inside := opener + len(d.Open)
	c = &cursor{delimiter: d, code: Range{Start: opener}, statementStart: inside}
	stringStart := 0
	for at := inside; at < offset; at++ {
		char := t.Text[at]
		switch {
		case c.quote != 0:
			// An apostrophe in a comment must not make a string of all the lines below.
			if char == c.quote && t.Text[at-1] != '\\' || char == '\n' {
				c.quote = 0
			}
		case isQuote(char):
			c.quote = char
			stringStart = at + 1
		case t.openerAt(at) != nil:
			return nil, at
		default:
			c.readSign(char, at)
		}
	}
	if c.quote != 0 {
		c.word = Range{Start: stringStart, End: t.stringEnd(c, offset)}
		c.pathStart = stringStart
		return c, 0
	}
	c.word = wordAround(t.Text, offset)
	c.word.Start = max(c.word.Start, inside)
	keys, start := pathBefore(t.Text[inside:], c.word.Start-inside)
	c.keys = keys
	c.pathStart = inside + start
	return c, 0
}

// readSign notes a character that may open or close a bracket, or end a statement.
func (c *cursor) readSign(char byte, at int) {
	last := len(c.brackets) - 1
	if i := strings.IndexByte("([{", char); i >= 0 {
		c.brackets = append(c.brackets, ")]}"[i])
	} else if last >= 0 && char == c.brackets[last] {
		c.brackets = c.brackets[:last]
	}
	if strings.IndexByte(";{}", char) >= 0 && !strings.ContainsAny(string(c.brackets), ")]") {
		c.statementStart = at + 1
		c.braces = len(c.brackets)
	}
}

// stringEnd returns the offset of the quote that ends the cursor's string. If there is none, that is the offset itself.
func (t *Template) stringEnd(c *cursor, offset int) int {
	line, _, _ := strings.Cut(t.Text[offset:], "\n")
	line, _, _ = strings.Cut(line, c.delimiter.Close)
	return offset + max(strings.IndexByte(line, c.quote), 0)
}

// findEnd finds the end of the cursor's code. A closer that comes after another opener belongs to that one.
func (t *Template) findEnd(c *cursor, offset int) {
	c.code.End = c.word.End
	closer := t.closerAfter(c.delimiter, c.code.Start)
	if closer < max(offset, c.word.End) {
		return
	}
	var quote byte
	for at := c.word.End + t.quoteAfter(c); at < closer; at++ {
		switch char := t.Text[at]; {
		case quote != 0 && char == quote:
			quote = 0
		case quote == 0 && isQuote(char):
			quote = char
		case quote == 0 && t.openerAt(at) != nil:
			return
		}
	}
	c.code.End = closer + len(c.delimiter.Close)
	c.isClosed = true
}

// quoteAfter returns 1 if the cursor is in a string that has its closing quote, and else 0.
func (t *Template) quoteAfter(c *cursor) int {
	if c.quote != 0 && c.word.End < len(t.Text) && t.Text[c.word.End] == c.quote {
		return 1
	}
	return 0
}

// codeBefore returns the code between the opener and the cursor's path, without trim marks and white space around it.
func (t *Template) codeBefore(c *cursor) string {
	code := t.Text[c.code.Start+len(c.delimiter.Open) : c.pathStart]
	return strings.Trim(strings.TrimLeft(code, c.delimiter.Marks), blanks)
}

// followsPipe reports whether the cursor is where a filter's name belongs.
func (t *Template) followsPipe(c *cursor) bool {
	before := t.codeBefore(c)
	return c.quote == 0 && strings.HasSuffix(before, "|") && !strings.HasSuffix(before, "||")
}

// startsTag reports whether the cursor's word is the first between the delimiters of a tag.
func (t *Template) startsTag(c *cursor) bool {
	return c.delimiter.Tags && c.quote == 0 && len(c.keys) == 0 && t.codeBefore(c) == ""
}

// startsStatement reports whether a nested statement may start with the cursor's word.
func (t *Template) startsStatement(c *cursor) bool {
	before := t.codeBefore(c)
	return t.nestsStatements() && (before == "" || strings.IndexByte(";{})", before[len(before)-1]) >= 0)
}
