package stencil

import (
	"errors"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
)

// atom emits the text up to end as a literal, a path or a malformed path.
func (l lexer) atom(end int) {
	text := l.trimmed(end)
	switch {
	case text == "":
	case l.literal(text):
	case wellFormed(text):
		l.path(l.At + len(text))
	default:
		l.Emit(grammar.Raw, len(text))
	}
	l.At = end
}

func (l lexer) literal(text string) bool {
	typ := literalType(text)
	if typ != grammar.Name {
		l.EmitAs(typ, len(text), joinLines(text))
	}
	return typ != grammar.Name
}

func literalType(text string) grammar.TokenType {
	switch {
	case len(text) > 1 && (text[0] == '"' || text[0] == '\'') && text[len(text)-1] == text[0]:
		return grammar.String
	case text == "true" || text == "false":
		return grammar.Keyword
	case isNumber(text):
		return grammar.Number
	}
	return grammar.Name
}

func isInteger(text string) bool {
	digits := strings.TrimPrefix(strings.TrimPrefix(text, "-"), "+")
	return digits != "" && grammar.Run(digits, grammar.IsDigit) == len(digits)
}

func isNumber(text string) bool {
	if c := text[0]; !grammar.IsDigit(c) && c != '.' && c != '-' && c != '+' || strings.Contains(text, "_") {
		return false
	}
	_, err := strconv.ParseFloat(text, 32)
	return err == nil || errors.Is(err, strconv.ErrRange)
}

// joinLines puts one space for each line break and the spaces around it.
func joinLines(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	var pieces []string
	for line := range strings.Lines(text) {
		if line = strings.Trim(line, " \r\n"); line != "" {
			pieces = append(pieces, line)
		}
	}
	return strings.Join(pieces, " ")
}

// nextKey measures the key, or the literal in brackets, that starts s.
func nextKey(s string, inBrackets bool) (n int, literal bool) {
	if inBrackets && s != "" {
		n = quotedLength(s)
		n += grammar.Run(s[n:], func(c byte) bool { return c != ']' && c != '[' })
		if strings.HasPrefix(s[n:], "]") && literalType(s[:n]) != grammar.Name {
			return n, true
		}
	}
	return grammar.Run(s, func(c byte) bool { return c != '.' && c != '[' && c != ']' }), false
}

// wellFormed tells a path from text that only the grammar would refuse, which
// Stencil lets pass until it is evaluated.
func wellFormed(s string) bool {
	for depth, opened := 0, false; ; {
		n, _ := nextKey(s, opened)
		if n == 0 {
			return false
		}
		for s = s[n:]; depth > 0 && strings.HasPrefix(s, "]"); depth-- {
			s = s[1:]
		}
		if s == "" || s[0] != '.' && s[0] != '[' {
			return s == "" && depth == 0
		}
		if opened, s = s[0] == '[', s[1:]; opened {
			depth++
		}
	}
}

func (l lexer) path(end int) {
	for opened := false; l.At < end; {
		switch n, literal := nextKey(l.Text[l.At:end], opened); {
		case literal:
			opened = !l.literal(l.Text[l.At : l.At+n])
		case n > 0:
			l.Emit(grammar.Name, n)
			opened = false
		default:
			opened = l.Text[l.At] == '['
			l.Emit(grammar.Punct, 1)
		}
	}
}
