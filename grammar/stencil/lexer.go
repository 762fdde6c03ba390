package stencil

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

var operators = []string{"in", "or", "and", "==", "!=", "<", "<=", ">", ">="}

// Stencil splits a tag into words at spaces before it looks into them, so a
// sign inside a word is often just part of a name: n==1, content-type, ok?.
type lexer struct{ *grammar.Lexer }

func lex(base *grammar.Lexer) {
	l := lexer{base}
	if l.Word != "" && l.Skip() {
		l.tagWord()
	}
	for words := 0; l.Skip(); words++ {
		n := wordLength(l.Rest())
		switch text := l.Rest()[:n]; {
		case words == 0 && l.Word == "for":
			l.names(l.At + n)
		case words == 0 && l.Word == "filter":
			l.filters(l.At + n)
		case words == 1 && l.Word == "" && text == "if":
			l.Emit(grammar.Keyword, n)
		case !slices.Contains(ownTags, l.Word):
			l.hostWord(l.At + n)
		default:
			l.word(l.At + n)
		}
	}
}

// ownTags are the tags that Stencil's word rules bind. "" is an output.
var ownTags = []string{
	"", "if", "elif", "ifnot", "for", "break", "continue", "filter", "include",
	"extends", "block", "now", "set", "macro", "call", "map", "import",
}

// lexOneName reads an output that is no expression as Stencil does: as one
// variable whose name holds spaces, and its filters.
func lexOneName(base *grammar.Lexer) {
	l := lexer{base}
	l.Skip()
	start, end := l.At, len(l.Text)
	if words := strings.Fields(l.Text[start+wordLength(l.Rest()):]); len(words) > 0 && words[0] == "if" {
		l.Fail(start, "an inline if has no other reading")
		return
	}
	if name := strings.TrimSpace(l.Text[start:l.find(end, "|")]); strings.ContainsAny(name, " \t\r\n") {
		l.Warn(start, "%s is no expression, so it is read as the name of a variable and prints nothing", grammar.Quote(name))
	}
	l.filtered(end)
}

func (l lexer) tagWord() {
	rest := l.Rest()
	if n := grammar.Run(rest, func(c byte) bool { return !grammar.IsSpace(c) }); rest[:n] != l.Word {
		l.Emit(grammar.Raw, n-1)
		l.Emit(grammar.Punct, 1)
		l.Skip()
	}
	l.Emit(grammar.Name, len(l.Word))
}

// wordLength measures a word. A comma, bar or colon glues its neighbours to it.
func wordLength(s string) int {
	isGlue := func(c byte) bool { return c == ',' || c == '|' || c == ':' }
	for n := 0; ; {
		for n < len(s) && !grammar.IsSpace(s[n]) {
			n += quotedLength(s[n:])
		}
		next := n + grammar.Run(s[n:], grammar.IsSpace)
		if next == len(s) {
			return n
		}
		alone := isGlue(s[next]) && (s[next] == '|' || next+1 == len(s) || grammar.IsSpace(s[next+1]))
		if !alone && !isGlue(s[n-1]) {
			return n
		}
		n = next
	}
}

// quotedLength measures the string that starts s, or else its first byte.
// A string that is never closed takes the rest.
func quotedLength(s string) int {
	if s[0] != '"' && s[0] != '\'' {
		return 1
	}
	if n := strings.IndexByte(s[1:], s[0]); n >= 0 {
		return n + 2
	}
	return len(s)
}

// find returns the offset of the next sign outside quotes, or end.
func (l lexer) find(end int, signs string) int {
	for at := l.At; at < end; at += quotedLength(l.Text[at:end]) {
		if strings.IndexByte(signs, l.Text[at]) >= 0 {
			return at
		}
	}
	return end
}

// sign emits the sign at the offset reached, unless that is the end.
func (l lexer) sign(end int) bool {
	if l.At >= end {
		return false
	}
	l.Emit(grammar.Punct, 1)
	return true
}

// trimmed moves past spaces and returns the text up to end without those after it.
func (l lexer) trimmed(end int) string {
	l.At += grammar.Run(l.Text[l.At:end], grammar.IsSpace)
	return strings.TrimRight(l.Text[l.At:end], " \t\r\n\v\f")
}

func (l lexer) name(end int) {
	if text := l.trimmed(end); text != "" {
		l.Emit(grammar.Name, len(text))
	}
	l.At = end
}

func (l lexer) names(end int) {
	for more := true; more; more = l.sign(end) {
		l.name(l.find(end, ","))
	}
}

// hostWord lets the tag of a Go host use commas, colons and equals signs as punctuation.
func (l lexer) hostWord(end int) {
	if text := l.Text[l.At:end]; slices.Contains(operators, text) {
		l.word(end)
		return
	}
	for more := true; more; more = l.sign(end) {
		next := l.find(end, ",:=|")
		if next < end && l.Text[next] == '|' {
			next = end
		}
		l.word(next)
	}
}

func (l lexer) word(end int) {
	for l.trimmed(end) != "" && l.Text[l.At] == '(' {
		l.Emit(grammar.Punct, 1)
	}
	switch text := strings.TrimRight(l.trimmed(end), ")"); {
	case slices.Contains(operators, text):
		l.Emit(grammar.Operator, len(text))
	case text == "not":
		l.Emit(grammar.Keyword, len(text))
	case text != "":
		l.operand(l.At + len(text))
	}
	for l.trimmed(end) != "" {
		l.Emit(grammar.Punct, 1)
	}
}

func (l lexer) operand(end int) {
	start := l.At
	for ; l.At < end; l.At++ {
		l.At = l.find(end, ".")
		dots, rest := 0, l.Text[l.At:end]
		if strings.HasPrefix(rest, "...") {
			dots = 3
		} else if strings.HasPrefix(rest, "..") && isInteger(l.Text[start:l.At]) {
			dots = 2
		}
		if at := l.At; dots > 0 && at > start && at+dots < end {
			l.At = start
			l.filtered(at)
			l.EmitAs(grammar.Punct, dots, "...")
			l.filtered(end)
			return
		}
	}
	l.At = start
	l.filtered(end)
}

func (l lexer) filtered(end int) {
	if l.atom(l.find(end, "|")); l.sign(end) {
		l.filters(end)
	}
}

func (l lexer) filters(end int) {
	for more := true; more; more = l.sign(end) {
		stop := l.find(end, "|")
		for l.name(l.find(stop, ":")); l.sign(stop); {
			l.atom(l.find(stop, ","))
		}
	}
}
