package js

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Values are JavaScript's. Undefined and null are both nil, and a number is an
// int64 or a float64 that means the same as a double.

var Number = number.Format{
	Plain: func(_ float64, exponent int) bool { return exponent > -7 && exponent < 21 },
	E:     "e", Infinity: "Infinity", NaN: "NaN",
}

var JsonEscapes = serial.JSONEscapes()

// CompactJSON is JSON.stringify without spaces.
var CompactJSON = serial.Notation{
	List:   serial.Brackets{Open: "[", Close: "]", Empty: "[]"},
	Object: serial.Brackets{Open: "{", Close: "}", Empty: "{}"},
	Comma:  ",", Colon: ":",
	Key: JsonEscapes.Quote,
	Scalar: func(_ *interp.Render, dst []byte, v any) ([]byte, error) {
		if s, ok := v.(string); ok {
			return JsonEscapes.Quote(dst, s), nil
		}
		if f, isFloat := v.(float64); !IsScalar(v) || isFloat && (math.IsNaN(f) || math.IsInf(f, 0)) {
			return append(dst, "null"...), nil
		}
		return AppendScalar(dst, v), nil
	},
}

// IndentedJSON returns JSON.stringify with an indent of two.
func IndentedJSON() *serial.Notation {
	indented := CompactJSON
	indented.Indent, indented.Colon = "  ", ": "
	return &indented
}

// IsScalar reports whether v is a string, a number or a boolean.
func IsScalar(v any) bool {
	switch v.(type) {
	case string, int64, float64, bool:
		return true
	}
	return false
}

func AppendScalar(dst []byte, v any) []byte {
	switch v := v.(type) {
	case string:
		return append(dst, v...)
	case int64:
		if v > -number.MaxPlain && v < number.MaxPlain {
			return strconv.AppendInt(dst, v, 10)
		}
		return Number.Append(dst, float64(v))
	case float64:
		return Number.Append(dst, v)
	case bool:
		return strconv.AppendBool(dst, v)
	}
	return dst
}

// AppendText prints a value. An array of exactly one scalar prints as that item.
func AppendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	if IsScalar(v) {
		return AppendScalar(dst, v), nil
	}
	switch kind := value.KindOf(v); {
	case kind == value.KindList && value.Len(v) == 1 && IsScalar(value.At(v, 0)):
		return AppendScalar(dst, value.At(v, 0)), nil
	case kind == value.KindList || kind == value.KindObject:
		return CompactJSON.Append(r, dst, v)
	}
	return dst, nil
}

// String is JavaScript's String(v), except that an object gives its JSON.
func String(r *interp.Render, v any) (string, error) {
	switch s, isString := v.(string); {
	case isString:
		return s, nil
	case v == nil:
		return "null", nil
	}
	out, err := AppendJoined(r, nil, v, ",", 1)
	return string(out), err
}

// AppendJoined is JavaScript's join for an array, in which null is nothing, and String for the rest.
func AppendJoined(r *interp.Render, dst []byte, v any, separator string, depth int) ([]byte, error) {
	if value.KindOf(v) != value.KindList {
		return AppendText(r, dst, v)
	}
	start, err := len(dst), r.Limits().CheckDataDepth(depth)
	for i, n := 0, value.Len(v); i < n && err == nil; i++ {
		if i > 0 {
			dst = append(dst, separator...)
		}
		item := value.At(v, i)
		if s, ok := item.(string); ok {
			dst = append(dst, s...)
		} else if dst, err = AppendJoined(r, dst, item, ",", depth+1); err != nil {
			break
		}
		err = r.Reserve(len(dst) - start)
	}
	return dst, err
}

func IsSpace(r rune) bool { return text.IsJSSpace(r) }

func TrimSpace(s string) string { return strings.TrimFunc(s, IsSpace) }

// ToNumber is JavaScript's Number for a scalar or null.
func ToNumber(v any) float64 {
	switch v := v.(type) {
	case nil:
		return 0
	case int64:
		return float64(v)
	case float64:
		return v
	case bool:
		if v {
			return 1
		}
		return 0
	case string:
		return ParseNumber(TrimSpace(v))
	}
	return math.NaN()
}

func ParseNumber(s string) float64 {
	if f, ok := number.Parse(s); ok || s == "" {
		return f
	}
	switch s {
	case "Infinity", "+Infinity":
		return math.Inf(1)
	case "-Infinity":
		return math.Inf(-1)
	}
	if len(s) > 2 && s[0] == '0' && strings.IndexByte("xob", s[1]|0x20) >= 0 && !strings.Contains(s, "_") {
		if n, err := strconv.ParseUint(s, 0, 64); err == nil {
			return float64(n)
		}
	}
	return math.NaN()
}

// ParseJSON is JSON.parse. Text that is not JSON gives false; the error is a limit.
func ParseJSON(r *interp.Render, s string) (v any, ok bool, err error) {
	v, err = value.ParseJSON(s, value.JSONOptions{MaxDepth: r.Limits().DataDepth})
	if errors.Is(err, value.ErrTooDeep) {
		return nil, false, r.Limits().CheckDataDepth(r.Limits().DataDepth + 1)
	}
	return v, err == nil, nil
}

// ParseArray reads text that holds a JSON array.
func ParseArray(r *interp.Render, s string) (list []any, ok bool, err error) {
	if !strings.HasPrefix(strings.TrimLeft(s, " \t\r\n"), "[") {
		return nil, false, nil
	}
	v, _, err := ParseJSON(r, s)
	list, ok = v.([]any)
	return list, ok, err
}
