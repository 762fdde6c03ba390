package swift

import (
	"strconv"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// The formats use an exponent above the largest integer that the type holds exactly.
var (
	doubleFormat = floatFormat(false, 1<<53)
	singleFormat = floatFormat(true, 1<<24)
)

func floatFormat(isSingle bool, largestPlain float64) number.Format {
	return number.Format{
		Single:         isSingle,
		Plain:          func(abs float64, exponent int) bool { return exponent >= -4 && abs <= largestPlain },
		Whole:          ".0",
		E:              "e",
		ExponentDigits: 2,
		SignedZero:     true,
		Infinity:       "inf",
		NaN:            "nan",
	}
}

// stringEscapes are those of a string inside a printed array or dictionary.
var stringEscapes = serial.Escapes{
	Chars:   "\\\"'\n\r\t\x00",
	Letters: `\"'nrt0`,
	Coded:   func(r rune) bool { return r < ' ' || r == 0x7F },
	Format:  `\u{%02X}`,
}

// description is how Swift prints arrays and dictionaries, but in a fixed order.
var description = serial.Notation{
	List:   serial.Brackets{Open: "[", Close: "]", Empty: "[]"},
	Object: serial.Brackets{Open: "[", Close: "]", Empty: "[:]"},
	Comma:  ", ",
	Colon:  ": ",
	Keys:   sortKeys,
	Key:    stringEscapes.Quote,
	Scalar: func(r *interp.Render, dst []byte, v any) ([]byte, error) {
		switch v := value.Plain(v).(type) {
		case nil:
			return append(dst, "nil"...), nil
		case string:
			return stringEscapes.Quote(dst, v), nil
		case value.HTML:
			return stringEscapes.Quote(dst, string(v)), nil
		}
		return r.AppendText(dst, v)
	},
}

// AppendText appends the printed form of a value other than a string.
func AppendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case int64:
		return strconv.AppendInt(dst, v, 10), nil
	case float64:
		return doubleFormat.Append(dst, v), nil
	}
	if isCollection(v) {
		return description.Append(r, dst, v)
	}
	return AppendScalar(dst, v), nil
}

// AppendScalar appends a number, a boolean or a character, and nothing for any other value.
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
