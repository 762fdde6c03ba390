package stencil

import (
	"errors"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
)

// A pathToken is a key, a literal or a sign of a path, before it is emitted.
type pathToken struct {
	typ    grammar.TokenType
	length int
}

// emitAtom emits text, which comes next, as a literal or as the keys and signs of a path.
//
// Stencil refuses a malformed path only when it evaluates it (case "a bad path
// in a branch not taken is no error"). So that is one Raw token, which the grammar accepts.
func (l lexer) emitAtom(text string) {
	if typ := classify(text); typ != grammar.Name {
		l.emitToken(typ, len(text))
		return
	}
	var buffer [16]pathToken
	tokens, ok := appendPathTokens(buffer[:0], text)
	if !ok {
		l.Emit(grammar.Raw, len(text))
		return
	}
	for _, token := range tokens {
		l.emitToken(token.typ, token.length)
	}
}

// emitToken makes a token of the next n bytes. A string loses its line breaks.
func (l lexer) emitToken(typ grammar.TokenType, n int) {
	text := l.Rest()[:n]
	if typ == grammar.String {
		text = joinLines(text)
	}
	l.EmitAs(typ, n, text)
}

// appendPathTokens splits a path at its dots and brackets. If ok is false, a
// key is missing or out of place, or the brackets do not pair up.
func appendPathTokens(tokens []pathToken, path string) (_ []pathToken, ok bool) {
	depth := 0
	for opened := false; ; path = path[1:] {
		key := measureKey(path, opened)
		if key.length == 0 {
			return nil, false
		}
		tokens = append(tokens, key)
		for path = path[key.length:]; depth > 0 && strings.HasPrefix(path, "]"); path = path[1:] {
			tokens = append(tokens, pathToken{typ: grammar.Punct, length: 1})
			depth--
		}
		if path == "" || path[0] != '.' && path[0] != '[' {
			return tokens, path == "" && depth == 0
		}
		tokens = append(tokens, pathToken{typ: grammar.Punct, length: 1})
		opened = path[0] == '['
		if opened {
			depth++
		}
	}
}

// measureKey returns the key that starts s. Directly after an opening bracket that may be a literal.
func measureKey(s string, afterBracket bool) pathToken {
	if afterBracket && s != "" {
		n := quotedLength(s)
		n += grammar.Run(s[n:], func(c byte) bool { return c != ']' && c != '[' })
		if typ := classify(s[:n]); typ != grammar.Name && strings.HasPrefix(s[n:], "]") {
			return pathToken{typ: typ, length: n}
		}
	}
	n := grammar.Run(s, func(c byte) bool { return c != '.' && c != '[' && c != ']' })
	return pathToken{typ: grammar.Name, length: n}
}

// classify returns the token type of a literal, and Name for any other text.
func classify(text string) grammar.TokenType {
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

// isNumber reports whether Swift reads the text as a number. We leave out inf and nan, which are names.
func isNumber(text string) bool {
	if strings.IndexByte("0123456789.-+", text[0]) < 0 || strings.Contains(text, "_") {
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
		if trimmed := strings.Trim(line, " \r\n"); trimmed != "" {
			pieces = append(pieces, trimmed)
		}
	}
	return strings.Join(pieces, " ")
}
