// Package uri percent-encodes and decodes the parts of a URL.
//
// The languages agree on the notation and differ in which bytes they leave
// alone, so each describes its own with an [Encoding].
package uri

import (
	"encoding/hex"
	"iter"
	"strings"

	"github.com/patois/patois/interp"
)

// An Encoding says what percent-encoding leaves as it is, besides ASCII letters and digits.
type Encoding struct {
	// Keep lists the other bytes that stay.
	Keep string
	// Plus writes a space as +, as forms do.
	Plus bool
	// KeepEscapes leaves a % that stands before two hex digits.
	KeepEscapes bool
}

// keeps reports whether the byte at s[i] stays as it is.
func (e Encoding) keeps(s string, i int) bool {
	c := s[i]
	if c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || strings.IndexByte(e.Keep, c) >= 0 {
		return true
	}
	if !e.KeepEscapes {
		return false
	}
	_, isEscape := escapeAt(s, i)
	return isEscape
}

// Append appends s with each byte that does not stay written as upper-case %XX.
// It fails if dst would grow longer than a string may be, or the render must stop.
func (e Encoding) Append(r *interp.Render, dst []byte, s string) ([]byte, error) {
	size := len(dst) + len(s)
	for i := range len(s) {
		if err := r.Check(); err != nil {
			return dst, err
		}
		if !e.keeps(s, i) && (s[i] != ' ' || !e.Plus) {
			size += len("XX")
		}
	}
	if err := r.Reserve(size); err != nil {
		return dst, err
	}
	const digits = "0123456789ABCDEF"
	for i := range len(s) {
		if err := r.Check(); err != nil {
			return dst, err
		}
		switch c := s[i]; {
		case e.keeps(s, i):
			dst = append(dst, c)
		case c == ' ' && e.Plus:
			dst = append(dst, '+')
		default:
			dst = append(dst, '%', digits[c>>4], digits[c&0xF])
		}
	}
	return dst, nil
}

// Encode is [Encoding.Append] for a string of its own.
func (e Encoding) Encode(r *interp.Render, s string) (string, error) {
	out, err := e.Append(r, nil, s)
	return string(out), err
}

// Decode replaces each %XX by its byte, so the result need not be UTF-8.
// A % without two hex digits stays, and makes wellFormed false.
func Decode(s string) (decoded string, wellFormed bool) {
	if !strings.Contains(s, "%") {
		return s, true
	}
	out := make([]byte, 0, len(s))
	wellFormed = true
	for i := 0; i < len(s); i++ {
		if c, ok := escapeAt(s, i); ok {
			out = append(out, c)
			i += len("XX")
		} else {
			out = append(out, s[i])
			wellFormed = wellFormed && s[i] != '%'
		}
	}
	return string(out), wellFormed
}

// DecodeForm is [Decode] for text in which + is a space.
func DecodeForm(s string) string {
	decoded, _ := Decode(strings.ReplaceAll(s, "+", " "))
	return decoded
}

// escapeAt returns the byte that a %XX at s[i] stands for.
func escapeAt(s string, i int) (byte, bool) {
	if s[i] != '%' || i+2 >= len(s) {
		return 0, false
	}
	var c [1]byte
	_, err := hex.Decode(c[:], []byte{s[i+1], s[i+2]})
	return c[0], err == nil
}

// A Param is one decoded parameter of a query.
type Param struct {
	Key, Value string
	// Bare marks a key that has no = after it.
	Bare bool
}

// Params visits the parameters of a query that is given without its ?. Empty ones are skipped.
func Params(query string) iter.Seq[Param] {
	return func(yield func(Param) bool) {
		for pair := range strings.SplitSeq(query, "&") {
			key, value, hasValue := strings.Cut(pair, "=")
			if pair != "" && !yield(Param{Key: DecodeForm(key), Value: DecodeForm(value), Bare: !hasValue}) {
				return
			}
		}
	}
}

// AppendQuery appends a ? and the parameters, or nothing if there are none.
func (e Encoding) AppendQuery(r *interp.Render, dst []byte, params []Param) (_ []byte, err error) {
	mark := byte('?')
	for _, p := range params {
		dst, err = e.Append(r, append(dst, mark), p.Key)
		if err != nil {
			return dst, err
		}
		mark = '&'
		if p.Bare {
			continue
		}
		dst, err = e.Append(r, append(dst, '='), p.Value)
		if err != nil {
			return dst, err
		}
	}
	return dst, nil
}
