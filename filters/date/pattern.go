package date

import (
	"errors"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/patois/patois/interp"
)

// A language is a notation for date patterns. What is neither a token nor
// quoting stands for itself.
type language struct {
	// tokens holds the tokens by their first letter, longest first.
	tokens [utf8.RuneSelf][]token
	// runs says that a token takes in every repetition of its letter.
	runs bool
	// brackets says that [text] is literal.
	brackets bool
	// quotes are the marks that enclose literal text.
	quotes string
	// doubling says that two quotation marks stand for one.
	doubling bool
	// backslash says that a backslash protects the next character.
	backslash bool
	// percent says that %c is the token c, whatever follows it.
	percent bool
	// strict says that quoting must be finished.
	strict bool
}

type token struct {
	text string
	field
}

// with returns the language with the given tokens.
func (l language) with(fields map[string]field) *language {
	for text, f := range fields {
		l.tokens[text[0]] = append(l.tokens[text[0]], token{text: text, field: f})
	}
	for _, tokens := range l.tokens {
		slices.SortFunc(tokens, func(a, b token) int { return len(b.text) - len(a.text) })
	}
	return &l
}

// A cutter divides a pattern into tokens and literal text.
type cutter struct {
	*language
	rest      string
	quote     byte // the mark that ends the quotation we are in
	noBracket bool // no ] is left; remembered so that many [ cost only one search
	broken    bool // the pattern ended after a backslash or a %
}

var errUnfinished = errors.New(`the format has a quotation, \ or % that is not finished`)

// next takes the next piece, which is literal if its field is nil, and may be empty.
func (c *cutter) next() (text string, f *field) {
	switch first := c.rest[0]; {
	case first == '\\' && c.backslash:
		c.take(1)
		c.broken = c.rest == ""
		return c.take(min(1, len(c.rest))), nil
	case c.doubling && strings.HasPrefix(c.rest, "''"):
		return c.take(2)[1:], nil
	case c.quote != 0 && first != c.quote:
		return c.take(1), nil
	case c.quotes != "" && strings.IndexByte(c.quotes, first) >= 0:
		c.quote ^= first // opens a quotation, or closes the one that this mark opened
		return c.take(1)[1:], nil
	case first == '[' && c.brackets && !c.noBracket:
		end := strings.IndexByte(c.rest, ']')
		c.noBracket = end < 0
		if end > 1 {
			return c.take(end + 1)[1:end], nil
		}
	case first == '%' && c.percent:
		c.take(1)
		if c.rest == "" || c.rest[0] == '%' {
			c.broken = true
			return "", nil
		}
		return c.token(c.rest[:1])
	}
	return c.token(c.rest)
}

// token takes the longest token that starts text, or else one byte.
func (c *cutter) token(text string) (string, *field) {
	if text[0] >= utf8.RuneSelf {
		return c.take(1), nil
	}
	tokens := c.tokens[text[0]]
	for i := range tokens {
		if t := &tokens[i]; strings.HasPrefix(text, t.text) {
			n := len(t.text)
			for c.runs && n < len(text) && text[n] == text[0] {
				n++
			}
			return c.take(n), &t.field
		}
	}
	return c.take(1), nil
}

func (c *cutter) take(n int) (text string) {
	text, c.rest = c.rest[:n], c.rest[n:]
	return text
}

func (c *cutter) finish() error {
	if c.strict && (c.broken || c.quote != 0) {
		return errUnfinished
	}
	return nil
}

func (l *language) format(r *interp.Render, t time.Time, pattern string) (string, error) {
	c := cutter{language: l, rest: pattern}
	out := make([]byte, 0, 32)
	for c.rest != "" {
		if err := r.Check(); err != nil {
			return "", err
		}
		text, f := c.next()
		switch {
		case f == nil:
			out = append(out, text...)
			continue
		case f.write == nil:
			return string(out), l.undefined(r, text)
		}
		out = f.write(out, t, len(text))
		if err := r.Reserve(len(out)); err != nil {
			return "", err
		}
	}
	return string(out), c.finish()
}

// undefined reports a token that the language reserves and gives no meaning.
func (l *language) undefined(r *interp.Render, text string) error {
	if l.strict {
		return errors.New("the format has too many of the letter " + text[:1] + " in a row")
	}
	return r.Warnf(
		"the letter %s means nothing in a date format, so the rest is dropped; put text in single quotes", text[:1])
}

// scan reads the whole of text by a pattern.
func (l *language) scan(text, pattern string) (s scanner, ok bool) {
	c := cutter{language: l, rest: pattern}
	s = scanner{rest: text}
	for ok = true; ok && c.rest != ""; {
		if piece, f := c.next(); f != nil {
			ok = f.read != nil && f.read(&s, len(piece))
		} else {
			// The point before .NET's optional decimals, F, is optional too.
			ok = s.literal(piece) || piece == "." && strings.HasPrefix(c.rest, "F")
		}
	}
	return s, ok && s.rest == "" && c.finish() == nil
}
