package parsedown

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// writeEmphasis writes the *text* or **text** that starts s, or the same with
// underscores, and returns its length or 0.
func (c *converter) writeEmphasis(s string) int {
	mark := s[:1]
	if len(s) > 1 && s[1] == s[0] {
		if end := c.findEnd(emphasis{text: s, own: s[:2], other: mark}); end > 0 {
			c.writeElement("strong", s[2:end])
			return end + 2
		}
	}
	if end := c.findEnd(emphasis{text: s, own: mark, other: mark + mark}); end > 0 {
		c.writeElement("em", s[1:end])
		return end + 1
	}
	return 0
}

// An emphasis is a text that starts with a single or a double mark. It ends at
// the nearest such mark. Other marks inside must be escaped, or be pairs of the other kind.
type emphasis struct {
	text       string
	own, other string
}

// findEnd returns the offset of the closing mark, or 0.
//
// A backslash before a mark escapes it if that leads to an end, and is plain
// text otherwise. Retries holds those marks, to be read again as unescaped.
func (c *converter) findEnd(e emphasis) int {
	var retries []int
	seen := map[int]bool{} // the marks from which a retry need not search again
	markSeen := func(at int) {
		const entrySize = 32
		seen[at] = !c.failed(c.r.Hold(entrySize))
	}
	for at := len(e.own); !c.failed(c.r.Check()); {
		switch {
		case at >= len(e.text) || seen[at]:
			if len(retries) == 0 {
				return 0
			}
			at = retries[len(retries)-1]
			retries = retries[:len(retries)-1]
		case e.text[at] == e.own[0]:
			if at > len(e.own) && e.closesAt(at) {
				return at
			}
			if len(retries) > 0 {
				markSeen(at)
			}
			at = e.skipPair(at)
		case e.text[at] == '\\' && strings.HasPrefix(e.text[at+1:], e.own[:1]):
			markSeen(at)
			retries = append(retries, at+1)
			at += len(`\*`)
		default:
			at++
		}
	}
	return 0
}

// closesAt reports whether the closing mark stands at an offset. A single underscore must also end a word.
func (e emphasis) closesAt(at int) bool {
	rest, ok := strings.CutPrefix(e.text[at:], e.own)
	if !ok || strings.HasPrefix(rest, e.own[:1]) {
		return false
	}
	next, _ := utf8.DecodeRuneInString(rest)
	return e.own != "_" || !isWordRune(next)
}

// skipPair returns the offset after the pair of the other kind that starts at
// an offset, or the length of the text if there is none.
func (e emphasis) skipPair(at int) int {
	inside, ok := strings.CutPrefix(e.text[at:], e.other)
	n := strings.IndexByte(inside, e.own[0])
	if !ok || n < 0 || n == 0 && e.other == "**" || !strings.HasPrefix(inside[n:], e.other) {
		return len(e.text)
	}
	return at + n + 2*len(e.other)
}

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) }
