package text

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/patois/patois/interp"
)

// A Case is one way to change the case of letters. All but LowerASCII agree on
// ASCII, and none depends on a language.
type Case uint8

// The mappings that the dialects use.
const (
	Upper          Case = iota // Unicode's full mapping: ß gives SS
	UpperOneToOne              // each code point gives one: ß stays
	Lower                      // the full mapping, in which Σ always gives σ
	LowerInContext             // the full mapping, in which a Σ that ends a word gives ς
	LowerOneToOne              // each code point gives one
	LowerASCII                 // only A to Z change
)

// Append appends s in this case. It allocates nothing of its own for ASCII.
func (c Case) Append(dst []byte, s string) []byte {
	start := len(dst)
	first := byte('A')
	if c == Upper || c == UpperOneToOne {
		first = 'a'
	}
	dst = append(dst, s...)
	allASCII := flipLetters(dst[start:], first)
	if allASCII || c == LowerASCII {
		return dst
	}
	return append(dst[:start], c.mapUnicode(s)...)
}

// AppendInput is the [interp.Func.Append] of a filter that changes the case of
// its input. It takes a string that comes with no arguments, and leaves a long
// one to the filter's Call, which can stop in time with [Case.Map].
func (c Case) AppendInput(_ *interp.Render, dst []byte, args []any) ([]byte, bool) {
	s, ok := args[0].(string)
	if !ok || len(args) > 1 || len(s) > pieceSize {
		return dst, false
	}
	return c.Append(dst, s), true
}

// Of returns s in this case.
func (c Case) Of(s string) string {
	var buffer [128]byte
	if mapped := c.Append(buffer[:0], s); string(mapped) != s {
		return string(mapped)
	}
	return s
}

// First returns s with its first code point in this case.
func (c Case) First(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	return c.Of(s[:size]) + s[size:]
}

func (c Case) mapUnicode(s string) string {
	switch c {
	case Upper:
		return cases.Upper(language.Und).String(s)
	case UpperOneToOne:
		return strings.ToUpper(s)
	case LowerOneToOne:
		return strings.ToLower(s)
	case LowerInContext:
		s = lowerFinalSigmas(s)
	}
	return cases.Lower(language.Und, cases.HandleFinalSigma(false)).String(s)
}

// lowerFinalSigmas turns each Σ that ends a word into ς. Package cases can do so too, but errs in long text.
func lowerFinalSigmas(s string) string {
	if !strings.Contains(s, "Σ") {
		return s
	}
	out := []byte(s)
	for start, end := range Find(s, "Σ") {
		before, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(s[:start], isCaseIgnorable))
		after, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(s[end:], isCaseIgnorable))
		if isCased(before) && !isCased(after) {
			copy(out[start:end], "ς")
		}
	}
	return string(out)
}

func isCased(r rune) bool {
	return unicode.In(r, unicode.Lu, unicode.Ll, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
}

// isCaseIgnorable reports whether r may stand inside a word without ending it, as an accent or an apostrophe may.
func isCaseIgnorable(r rune) bool {
	return strings.ContainsRune("'.:\u00B7\u0387\u2018\u2019\u2024\u2027", r) ||
		unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk)
}

// flipLetters changes the case of the 26 letters from first on, eight bytes at
// a time, and reports whether b is ASCII.
func flipLetters(b []byte, first byte) bool {
	const (
		ones    = 0x0101010101010101 // the lowest bit of each byte
		tops    = 0x8080808080808080 // the highest
		caseBit = 0x20
	)
	// Added to an ASCII byte, from sets its top bit if the byte is the first letter
	// or later, and after sets it if the byte comes after the last letter.
	from := ones * uint64(0x80-first)
	after := ones * uint64(0x80-first-26)
	var seen uint64
	for ; len(b) >= 8; b = b[8:] {
		word := binary.LittleEndian.Uint64(b)
		low := word &^ tops
		letters := (low + from) &^ (low + after) &^ word & tops
		binary.LittleEndian.PutUint64(b, word^letters>>2)
		seen |= word
	}
	for i, c := range b {
		seen |= uint64(c)
		if c-first < 26 {
			b[i] = c ^ caseBit
		}
	}
	return seen&tops == 0
}

// AppendTitle appends the title case of r, by Unicode's full mapping: ß gives Ss.
func AppendTitle(dst []byte, r rune) []byte {
	if r < utf8.RuneSelf {
		return append(dst, byte(unicode.ToUpper(r)))
	}
	return append(dst, cases.Title(language.Und).String(string(r))...)
}
