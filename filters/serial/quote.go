package serial

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Escapes say how a notation writes the inside of a string in double quotes.
type Escapes struct {
	// Each of Chars is written as a backslash and the letter at the same place in Letters.
	Chars, Letters string
	// Coded selects the other characters that are written by number, and Format,
	// with a verb for each UTF-16 unit, says how.
	Coded  func(rune) bool
	Format string
}

// JSONEscapes returns those of JavaScript's JSON.stringify.
func JSONEscapes() Escapes {
	return Escapes{Chars: "\"\\\b\f\n\r\t", Letters: `"\bfnrt`, Coded: func(r rune) bool { return r < ' ' }, Format: `\u%04x`}
}

// Quote appends s in double quotes.
func (e *Escapes) Quote(dst []byte, s string) []byte {
	return append(e.Append(append(dst, '"'), s), '"')
}

// Append appends s with its escapes, and no quotes.
func (e *Escapes) Append(dst []byte, s string) []byte {
	for _, r := range s {
		if i := strings.IndexRune(e.Chars, r); i >= 0 {
			dst = append(dst, '\\', e.Letters[i])
		} else if e.Coded == nil || !e.Coded(r) {
			dst = utf8.AppendRune(dst, r)
		} else {
			var room [2]uint16
			for _, unit := range utf16.AppendRune(room[:0], r) {
				dst = fmt.Appendf(dst, e.Format, unit)
			}
		}
	}
	return dst
}
