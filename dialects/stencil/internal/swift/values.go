package swift

import (
	"slices"
	"strconv"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Single is Swift's Float, the type of every literal that is not an integer.
type Single float32

// A Character is one grapheme cluster out of a string. It is not a string.
type Character string

// Opaque keeps the value from becoming a float64.
func (Single) Opaque() {}

// Opaque keeps the value from becoming a string.
func (Character) Opaque() {}

// Native is what Go code gets in place of the value.
func (s Single) Native() any { return value.Of(float32(s)) }

// Native is what Go code gets in place of the value.
func (c Character) Native() any { return string(c) }

// An IntRange is a...b, with both ends, in either direction.
type IntRange struct {
	First, Step int64
	Size        int
}

func (r IntRange) Len() int     { return r.Size }
func (r IntRange) At(i int) any { return r.First + int64(i)*r.Step }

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
	Keys: SortedKeys,
	Key:  swiftEscapes.Quote,
	Scalar: func(_ *interp.Render, dst []byte, v any) ([]byte, error) {
		switch v := v.(type) {
		case nil:
			return append(dst, "nil"...), nil
		case string:
			return swiftEscapes.Quote(dst, v), nil
		}
		return AppendScalar(dst, v), nil
	},
}

func SortedKeys(keys []string) []string { return slices.Sorted(slices.Values(keys)) }

func AppendScalar(dst []byte, v any) []byte {
	switch v := v.(type) {
	case int64:
		return strconv.AppendInt(dst, v, 10)
	case float64:
		return doubleFormat.Append(dst, v)
	case Single:
		return singleFormat.Append(dst, float64(v))
	case bool:
		return strconv.AppendBool(dst, v)
	case Character:
		return append(dst, v...)
	}
	return dst
}

func AppendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	if n, ok := v.(int64); ok {
		return strconv.AppendInt(dst, n, 10), nil
	}
	if kind := value.KindOf(v); kind == value.KindList || kind == value.KindObject {
		return description.Append(r, dst, v)
	}
	return AppendScalar(dst, v), nil
}

// ToFloat returns a number of any of the three types.
func ToFloat(v any) (float64, bool) {
	if s, ok := v.(Single); ok {
		return float64(s), true
	}
	return value.Number(v)
}
