package mindtouch

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

var (
	// Longer signs come first, and longSigns before operators.
	longSigns = []string{"..=", "</>", "</", "/>", "+=", "-=", "*=", "/=", "%="}
	operators = []string{
		"===", "!==", "!!", "??", "||", "&&", "==", "!=", "<=", ">=", "..",
		"<", ">", "&", "+", "-", "*", "/", "%", "?",
	}
	signs = []string{";", ".", "(", ")", "{", "}", "[", "]", ",", ":", "=", "!", "#"}

	keywords = []string{
		"var", "let", "if", "else", "foreach", "in", "where", "switch", "case", "default",
		"break", "continue", "is", "not", "typeof", "true", "false", "nil", "null",
	}
	// Unlike keywords, these cannot name a member, key or element.
	reserved = []string{"return", "try", "catch", "finally", "_"}
)

// Wiki editors put these into scripts; the home engine cleans them before it lexes.
const (
	noBreakSpace = "\u00a0"
	softHyphen   = "\u00ad"
)

func lex(l *grammar.Lexer) {
	for l.Skip() {
		rest := l.Rest()
		switch c := rest[0]; {
		case grammar.IsDigit(c) || c == '.' && len(rest) > 1 && grammar.IsDigit(rest[1]):
			l.Emit(grammar.Number, numberLength(rest))
		case grammar.IsWordByte(c):
			lexWord(l)
		case c == '"' || c == '\'':
			if n := stringLength(rest); n > 0 {
				l.Emit(grammar.String, n)
			} else {
				l.Fail(l.At, "this string is never closed")
			}
		case c == '$':
			lexArgument(l)
		case specialLength(rest) > 0:
			l.Emit(grammar.Raw, specialLength(rest))
		case commentLength(rest) > 0:
			l.Comment(commentLength(rest))
		case l.Sign(grammar.Punct, longSigns), l.Sign(grammar.Operator, operators), l.Sign(grammar.Punct, signs):
		case strings.HasPrefix(rest, noBreakSpace), strings.HasPrefix(rest, softHyphen):
			l.At += len(noBreakSpace)
		default:
			r, _ := utf8.DecodeRuneInString(rest)
			l.Fail(l.At, "unexpected character %q", string(r))
		}
	}
}

// lexWord reads a name or a keyword. Soft hyphens inside it do not count.
func lexWord(l *grammar.Lexer) {
	rest := l.Rest()
	n := grammar.Run(rest, grammar.IsWordByte)
	for strings.HasPrefix(rest[n:], softHyphen) {
		n += len(softHyphen)
		n += grammar.Run(rest[n:], grammar.IsWordByte)
	}
	text := strings.ReplaceAll(rest[:n], softHyphen, "")
	switch lower := strings.ToLower(text); {
	case slices.Contains(keywords, lower):
		l.EmitAs(grammar.Keyword, n, text)
	case slices.Contains(reserved, lower):
		l.EmitAs(grammar.Punct, n, lower)
	default:
		l.EmitAs(grammar.Name, n, text)
	}
}

// lexArgument reads $, and $3 and $who as $[3] and $.who.
func lexArgument(l *grammar.Lexer) {
	l.Emit(grammar.Name, 1)
	if n := grammar.Run(l.Rest(), grammar.IsDigit); n > 0 {
		l.EmitAs(grammar.Punct, 0, "[")
		l.Emit(grammar.Number, n)
		l.EmitAs(grammar.Punct, 0, "]")
	} else if n := grammar.Run(l.Rest(), grammar.IsWordByte); n > 0 {
		l.EmitAs(grammar.Punct, 0, ".")
		l.Emit(grammar.Name, n)
	}
}

func isHex(c byte) bool { return grammar.IsDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'f' }

// numberLength measures the number that starts s. A point needs a digit after it, so that 1..2 is a join.
func numberLength(s string) int {
	digitsAt := func(i int) int { return grammar.Run(s[min(i, len(s)):], grammar.IsDigit) }
	if len(s) > 2 && strings.EqualFold(s[:2], "0x") && isHex(s[2]) {
		return 2 + grammar.Run(s[2:], isHex)
	}
	n := digitsAt(0)
	if digitsAt(n+1) > 0 && s[n] == '.' {
		n += 1 + digitsAt(n+1)
	}
	if n+1 < len(s) && s[n]|0x20 == 'e' {
		exponent := n + 1
		if s[exponent] == '+' || s[exponent] == '-' {
			exponent++
		}
		if digitsAt(exponent) > 0 {
			n = exponent + digitsAt(exponent)
		}
	}
	return n
}

// specialLength measures the two odd string literals, @name and &entity;.
func specialLength(s string) int {
	if s[0] != '@' && s[0] != '&' {
		return 0
	}
	start := 1
	if strings.HasPrefix(s, "&#") {
		start++
	}
	switch n := start + grammar.Run(s[start:], grammar.IsWordByte); {
	case n == start:
		return 0
	case s[0] == '@':
		return n
	case strings.HasPrefix(s[n:], ";"):
		return n + 1
	}
	return 0
}

// commentLength measures the comment that starts s. One that never ends takes the rest.
func commentLength(s string) int {
	closer := "\n"
	if strings.HasPrefix(s, "/*") {
		closer = "*/"
	} else if !strings.HasPrefix(s, "//") {
		return 0
	}
	if n := strings.Index(s[2:], closer); n >= 0 {
		return 2 + n + len(closer)
	}
	return len(s)
}

// quoteOf returns the one or three quotes that start a string literal.
func quoteOf(s string) string {
	if len(s) >= 3 && s[1] == s[0] && s[2] == s[0] {
		return s[:3]
	}
	return s[:1]
}

// stringLength measures the string literal that starts s, or returns -1 if it never ends.
func stringLength(s string) int { return grammar.Quoted(s, quoteOf(s)) }

// Quoted is a string literal as it was written, with its quotes.
type Quoted string

// Text returns the string with its escapes resolved. An escape for half a
// surrogate pair gives the three bytes that UTF-8 would use for its number.
func (q Quoted) Text() string {
	n := len(quoteOf(string(q)))
	inside := strings.ReplaceAll(string(q[n:len(q)-n]), noBreakSpace, " ")
	inside = strings.ReplaceAll(inside, softHyphen, "")
	return grammar.Unescape(inside, func(b *strings.Builder, rest string) int {
		if r, size := grammar.UnicodeEscape(inside[len(inside)-len(rest)-1:]); size > 0 {
			writeUnit(b, r)
			return size - 1
		}
		c := rest[0]
		if i := strings.IndexByte("abfnrtv", c); i >= 0 {
			c = "\a\b\f\n\r\t\v"[i]
		}
		b.WriteByte(c)
		return 1
	})
}

// writeUnit is WriteRune, except that it keeps half a surrogate pair.
func writeUnit(b *strings.Builder, r rune) {
	if !utf16.IsSurrogate(r) {
		b.WriteRune(r)
		return
	}
	b.Write([]byte{0xE0 | byte(r>>12), 0x80 | byte(r>>6)&0x3F, 0x80 | byte(r)&0x3F})
}
