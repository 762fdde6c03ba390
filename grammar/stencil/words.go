package stencil

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// whiteSpace holds the characters for which [grammar.IsSpace] is true.
const whiteSpace = " \t\r\n\v\f"

func isNotSpace(c byte) bool { return !grammar.IsSpace(c) }

// isGlue reports whether c joins the words on both sides of it, as in a | join : ", ".
func isGlue(c byte) bool { return c == ',' || c == '|' || c == ':' }

// A word is a run of text without spaces, apart from those in quotes or next to glue.
type word struct {
	text string
	// gluedEnd says that the word's last part follows glue and a space.
	gluedEnd bool
	// looseBar is the offset in text of the first bar with a space before it and none after it, or 0.
	looseBar int
}

// nextWord returns the word that starts at the offset reached.
func (l lexer) nextWord() word {
	var w word
	rest := l.Rest()
	for end := 0; ; {
		for end < len(rest) && isNotSpace(rest[end]) {
			end += quotedLength(rest[end:])
		}
		w.text = rest[:end]
		end += grammar.Run(rest[end:], grammar.IsSpace)
		next := rest[end:]
		afterGlue := isGlue(w.text[len(w.text)-1])
		switch {
		case next == "":
			return w
		case afterGlue:
		case isGlue(next[0]) && (len(next) == 1 || grammar.IsSpace(next[1])):
		case next[0] == '|' && next[1] != '|':
			if w.looseBar == 0 {
				w.looseBar = end
			}
		default:
			return w
		}
		w.gluedEnd = afterGlue
	}
}

// quotedLength measures the string that starts s, or else its first byte.
// A string that is never closed takes the rest.
func quotedLength(s string) int {
	if s[0] != '"' && s[0] != '\'' {
		return 1
	}
	if n := strings.IndexByte(s[1:], s[0]); n >= 0 {
		return n + len(`""`)
	}
	return len(s)
}

// indexUnquoted returns the offset in s of the first of signs outside quotes, or the length of s.
func indexUnquoted(s, signs string) int {
	for at := 0; at < len(s); at += quotedLength(s[at:]) {
		if strings.IndexByte(signs, s[at]) >= 0 {
			return at
		}
	}
	return len(s)
}

// indexHostSign returns the offset in a word of the first of , : = ( ) that is
// no part of a filter, or the length of the word.
func indexHostSign(text string) int {
	at := indexUnquoted(text, ",:=()|")
	for at < len(text) && text[at] == '|' {
		at++
		at += indexUnquoted(text[at:], ",:()|")
		if at < len(text) && text[at] == ':' { // the commas after it are between arguments
			at += indexUnquoted(text[at:], "()|")
		}
	}
	return at
}

// findRangeSign returns the offset and length of the dots that make a word a
// range: the first three outside quotes, or two after an integer. The length is
// 0 if there are none with text on both sides.
func findRangeSign(text string) (at, length int) {
	if n := integerLength(text); n > 0 && len(text) > n+2 && text[n:n+2] == ".." && text[n+2] != '.' {
		return n, len("..")
	}
	for at := quotedLength(text); at+len("...") < len(text); at += quotedLength(text[at:]) {
		if strings.HasPrefix(text[at:], "...") {
			return at, len("...")
		}
	}
	return 0, 0
}

// integerLength measures the integer, with or without a sign, that starts s.
func integerLength(s string) int {
	unsigned := strings.TrimPrefix(strings.TrimPrefix(s, "-"), "+")
	digits := grammar.Run(unsigned, grammar.IsDigit)
	if digits == 0 {
		return 0
	}
	return len(s) - len(unsigned) + digits
}
