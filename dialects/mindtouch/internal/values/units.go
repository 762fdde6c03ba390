package values

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/interp"
)

// A str is UTF-8, but its positions and lengths count UTF-16 units. An escape
// such as "\uD83C" gives half a surrogate pair, which UTF-8 does not allow. It is
// kept in the three bytes that its number would take (case "a lone high
// surrogate escape").

// surrogateLead is the first byte of such a half.
const surrogateLead = 0xED

// DecodeRune is [utf8.DecodeRuneInString] that also reads half a surrogate pair.
func DecodeRune(s string) (r rune, size int) {
	if len(s) >= 3 && s[0] == surrogateLead && s[1]&0xE0 == 0xA0 && s[2]&0xC0 == 0x80 {
		return 0xD000 | rune(s[1]&0x3F)<<6 | rune(s[2]&0x3F), 3
	}
	return utf8.DecodeRuneInString(s)
}

// appendWithHalves writes each half of a surrogate pair in s with half, and the text between them with whole.
func appendWithHalves(dst []byte, s string, whole func([]byte, string) []byte, half func([]byte, rune) []byte) []byte {
	done := 0
	for at := 0; ; {
		n := strings.IndexByte(s[at:], surrogateLead)
		if n < 0 {
			return whole(dst, s[done:])
		}
		at += n
		r, size := DecodeRune(s[at:])
		if utf16.IsSurrogate(r) {
			dst = half(whole(dst, s[done:at]), r)
			done = at + size
		}
		at += size
	}
}

// A position is the start of a character, counted in both ways.
type position struct{ offset, unit int }

// advance moves on through s to a unit, or to the end. It stops short of a unit that is the second half of a pair.
func (p position) advance(s string, unit int) position {
	for p.offset < len(s) && p.unit < unit {
		size, units := 1, 1
		if s[p.offset] >= utf8.RuneSelf {
			_, size = DecodeRune(s[p.offset:])
		}
		if size == utf8.UTFMax {
			units = 2
		}
		if p.unit+units > unit {
			break
		}
		p.offset += size
		p.unit += units
	}
	return p
}

// unitsPerMark is the distance between the marks of a ruler. A shorter text needs none.
const unitsPerMark = 256

// A ruler holds positions all along a long text, so that a loop which measures
// or indexes the text does not count from its start each time.
type ruler struct {
	text  string
	marks []position // the last one is the end
}

// rulerFor returns a ruler for s. One for a text that s has grown from is extended.
func rulerFor(r *interp.Render, s string) *ruler {
	known := interp.Local[recent[*ruler]](r)
	rule, found := known.find(func(rule *ruler) bool {
		return strings.HasPrefix(s, rule.text) && (len(s) == len(rule.text) || utf8.RuneStart(s[len(rule.text)]))
	})
	if !found {
		rule = &ruler{marks: []position{{}}}
		known.add(rule, len(s))
	}
	rule.text = s
	for end := rule.end(); end.offset < len(s); {
		end = end.advance(s, end.unit+unitsPerMark)
		rule.marks = append(rule.marks, end)
	}
	return rule
}

func (rule *ruler) end() position { return rule.marks[len(rule.marks)-1] }

// markBefore returns the last mark that is not after a unit.
func (rule *ruler) markBefore(unit int) position {
	after := sort.Search(len(rule.marks), func(i int) bool { return rule.marks[i].unit > unit })
	return rule.marks[after-1]
}

// CountUnits returns the length of s in UTF-16 units, by reading all of it.
func CountUnits(s string) int { return position{}.advance(s, len(s)).unit }

// Length is [CountUnits] for a text that a script may measure again and again.
func Length(r *interp.Render, s string) int {
	if len(s) <= unitsPerMark {
		return CountUnits(s)
	}
	return rulerFor(r, s).end().unit
}

// Substring returns the units of s from one position up to another, as far as
// s has them. Half of a character that it cuts in two becomes U+FFFD.
func Substring(r *interp.Render, s string, from, to int) string {
	from = max(from, 0)
	if from >= to {
		return ""
	}
	var start, end position
	if len(s) > unitsPerMark && to > unitsPerMark {
		rule := rulerFor(r, s)
		start, end = rule.markBefore(from), rule.markBefore(to)
	}
	start, end = start.advance(s, from), end.advance(s, to)
	before, after := "", ""
	if start.unit < from && start.offset < len(s) {
		before = string(utf8.RuneError)
		start.offset += utf8.UTFMax
	}
	if end.unit < to && end.offset < len(s) {
		after = string(utf8.RuneError)
	}
	return before + s[start.offset:max(start.offset, end.offset)] + after
}
