package stencil

import (
	"slices"
	"strconv"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A single is Swift's Float, the type of every literal that is not an integer.
type single float32

// A character is one grapheme cluster out of a string. It is not a string.
type character string

// Opaque keeps the value from becoming a float64.
func (single) Opaque() {}

// Opaque keeps the value from becoming a string.
func (character) Opaque() {}

// Native is what Go code gets in place of the value.
func (s single) Native() any { return value.Of(float32(s)) }

// Native is what Go code gets in place of the value.
func (c character) Native() any { return string(c) }

// An intRange is a...b, with both ends, in either direction.
type intRange struct {
	first, step int64
	size        int
}

func (r intRange) Len() int     { return r.size }
func (r intRange) At(i int) any { return r.first + int64(i)*r.step }

func swiftFloat(isSingle bool, largestPlain float64) number.Format {
	return number.Format{
		Single: isSingle,
		Plain:  func(abs float64, exponent int) bool { return exponent >= -4 && abs <= largestPlain },
		Whole:  ".0", E: "e", ExponentDigits: 2, SignedZero: true, Infinity: "inf", NaN: "nan",
	}
}

var doubleFormat, singleFormat = swiftFloat(false, 1<<53), swiftFloat(true, 1<<24)

var swiftEscapes = serial.Escapes{
	Chars: "\\\"'\n\r\t\x00", Letters: `\"'nrt0`,
	Coded: func(r rune) bool { return r < ' ' || r == 0x7F }, Format: `\u{%02X}`,
}

// description is how Swift prints arrays and dictionaries, but in a fixed order.
var description = serial.Notation{
	List:   serial.Brackets{Open: "[", Close: "]", Empty: "[]"},
	Object: serial.Brackets{Open: "[", Close: "]", Empty: "[:]"},
	Comma:  ", ", Colon: ": ",
	Keys: sortedKeys,
	Key:  swiftEscapes.Quote,
	Scalar: func(_ *interp.Render, dst []byte, v any) ([]byte, error) {
		switch v := v.(type) {
		case nil:
			return append(dst, "nil"...), nil
		case string:
			return swiftEscapes.Quote(dst, v), nil
		}
		return appendScalar(dst, v), nil
	},
}

func sortedKeys(keys []string) []string { return slices.Sorted(slices.Values(keys)) }

func appendScalar(dst []byte, v any) []byte {
	switch v := v.(type) {
	case int64:
		return strconv.AppendInt(dst, v, 10)
	case float64:
		return doubleFormat.Append(dst, v)
	case single:
		return singleFormat.Append(dst, float64(v))
	case bool:
		return strconv.AppendBool(dst, v)
	case character:
		return append(dst, v...)
	}
	return dst
}

func appendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	if n, ok := v.(int64); ok {
		return strconv.AppendInt(dst, n, 10), nil
	}
	if kind := value.KindOf(v); kind == value.KindList || kind == value.KindObject {
		return description.Append(r, dst, v)
	}
	return appendScalar(dst, v), nil
}

// toFloat returns a number of any of the three types.
func toFloat(v any) (float64, bool) {
	if s, ok := v.(single); ok {
		return float64(s), true
	}
	return value.Number(v)
}
