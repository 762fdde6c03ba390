package twig

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

func isNameStart(c byte) bool { return c == '@' || grammar.IsWordByte(c) && !grammar.IsDigit(c) }
func isNameByte(c byte) bool  { return grammar.IsWordByte(c) || c == '@' || c == '.' || c == '-' }

// classify tells a reserved word, in any case, from a name.
func classify(word string) grammar.TokenType {
	matches := func(reserved string) bool { return len(reserved) == len(word) && strings.EqualFold(reserved, word) }
	switch {
	case slices.ContainsFunc(operatorWords, matches):
		return grammar.Operator
	case slices.ContainsFunc(keywords, matches):
		return grammar.Keyword
	}
	return grammar.Name
}

// lexSpacedName reads several names at the start of an output as one: {{ Due date }}.
// It leaves a single name to lexName.
func (l *lexer) lexSpacedName() {
	rest := l.Rest()
	words := 0
	end := 0
	for start := 0; start < len(rest) && isNameStart(rest[start]); {
		word := rest[start : start+grammar.Run(rest[start:], isNameByte)]
		if classify(word) != grammar.Name || strings.HasPrefix(rest[start+len(word):], ":") {
			break
		}
		words++
		end = start + len(word)
		start = end + grammar.Run(rest[end:], grammar.IsSpace)
	}
	if words > 1 {
		l.EmitAs(grammar.Name, end, strings.Join(strings.Fields(rest[:end]), " "))
	}
}

func (l *lexer) lexName() {
	rest := l.Rest()
	n := grammar.Run(rest, isNameByte)
	word := rest[:n]
	beforeColon := strings.HasPrefix(rest[n:], ":")
	last := l.Last(1)
	typ := classify(word)
	switch {
	case last == "|" || last == "." || beforeColon && l.openBraces > 0:
		l.Emit(grammar.Name, n) // a filter, a member or an object's key, which may be a reserved word
	case typ != grammar.Name:
		l.EmitAs(typ, n, strings.ToLower(word))
	case beforeColon && (word == "selector" || word == "selectorHtml"):
		l.lexSelector()
	case beforeColon && (!l.Declared || l.inArguments || word == "schema" || word == "meta"):
		l.lexPrefixedName(n) // in a declared tag, any other name: is the key of a pair
	default:
		l.Emit(grammar.Name, n)
	}
}

// lexPrefixedName reads a name that goes on after a colon, such as
// schema:@Movie:actor[*].name. Spaces between its pieces are dropped, and so
// are the quotes of a string. The name's first word is end bytes long.
func (l *lexer) lexPrefixedName(end int) {
	rest := l.Rest()
	name := []byte(rest[:end])
	openBrackets := 0
	for start := end; start < len(rest); start = end + grammar.Run(rest[end:], grammar.IsSpace) {
		c := rest[start]
		piece := rest[start : start+1]
		size := 1
		switch {
		case c == '[':
			openBrackets++
		case c == ']' && openBrackets > 0:
			openBrackets--
		case c == ':' || c == '*':
		case c == '"' || c == '\'':
			size = grammar.Quoted(rest[start:], piece)
			if size > 0 {
				piece = Quoted(rest[start : start+size]).Text()
			}
		default:
			size = grammar.Run(rest[start:], isNameByte)
			piece = rest[start : start+size]
			if start > end && classify(piece) != grammar.Name {
				size = 0 // a reserved word after a space ends the name
			}
		}
		if size <= 0 {
			break
		}
		name = append(name, piece...)
		end = start + size
	}
	l.EmitAs(grammar.Name, end, string(name))
}

// lexSelector reads selector:CSS as one name.
func (l *lexer) lexSelector() {
	rest := l.Rest()
	end, unclosed := selectorEnd(rest)
	if unclosed >= 0 {
		l.Fail(l.At+unclosed, "this %q in the selector is never closed", rest[unclosed:unclosed+1])
		return
	}
	text := strings.TrimRight(rest[:end], " \t\r\n")
	l.EmitAs(grammar.Name, len(text), strings.ReplaceAll(text, `\"`, `"`))
}

// selectorEnd returns the offset of the first |, ?? or closing bracket outside
// quotes and brackets. Unclosed is the offset of a quote or bracket that stays open, or -1.
func selectorEnd(s string) (end, unclosed int) {
	var open []int
	var quote byte
	for i := 0; i < len(s); i++ {
		c := s[i]
		switch {
		case c == '\\' && i+1 < len(s):
			i++
		case quote != 0:
			if c == quote {
				quote = 0
				open = open[:len(open)-1]
			}
		case c == '"' || c == '\'':
			quote = c
			open = append(open, i)
		case c == '[' || c == '(':
			open = append(open, i)
		case len(open) == 0 && (c == '|' || c == ')' || c == ']' || strings.HasPrefix(s[i:], "??")):
			return i, -1
		case c == ']' || c == ')':
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return len(s), open[len(open)-1]
	}
	return len(s), -1
}
