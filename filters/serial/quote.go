package serial

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// Escapes say how a notation writes the inside of a string in double quotes.
type Escapes struct {
	// Each of Chars is written as a backslash and the letter at the same place in Letters.
	Chars, Letters string
	// Coded selects the other characters that are written by number.
	// Format is the fmt format for each UTF-16 unit of those.
	Coded  func(rune) bool
	Format string
}

// JSONEscapes returns those of JavaScript's JSON.stringify.
func JSONEscapes() Escapes {
	return Escapes{
		Chars:   "\"\\\b\f\n\r\t",
		Letters: `"\bfnrt`,
		Coded:   func(r rune) bool { return r < ' ' },
		Format:  `\u%04x`,
	}
}

// Quote appends s in double quotes.
func (e *Escapes) Quote(dst []byte, s string) []byte {
	return append(e.Append(append(dst, '"'), s), '"')
}

// QuoteIn is [Escapes.Quote] for text of any length: it keeps to the render's limits, and stops when the render must.
func (e *Escapes) QuoteIn(r *interp.Render, dst []byte, s string) ([]byte, error) {
	dst, err := text.AppendInPieces(r, append(dst, '"'), s, e.Append)
	return append(dst, '"'), err
}

// Append appends s with its escapes, and no quotes.
func (e *Escapes) Append(dst []byte, s string) []byte {
	for _, r := range s {
		switch i := strings.IndexRune(e.Chars, r); {
		case i >= 0:
			dst = append(dst, '\\', e.Letters[i])
		case e.Coded != nil && e.Coded(r):
			var units [2]uint16
			for _, unit := range utf16.AppendRune(units[:0], r) {
				dst = fmt.Appendf(dst, e.Format, unit)
			}
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}
