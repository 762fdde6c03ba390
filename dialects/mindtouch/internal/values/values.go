package values

import (
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A num is an int64 or a float64, either of which means a double. A list or a
// map is whatever package value reads as one. An xml is a [*selection], and a
// uri a [*function].

// TypeOf returns the name of a value's type in the language.
func TypeOf(v any) string {
	switch v.(type) {
	case *Selection:
		return "xml"
	case *Function:
		return "uri"
	}
	return [...]string{
		value.KindNull: "nil", value.KindBool: "bool", value.KindInt: "num", value.KindFloat: "num",
		value.KindString: "str", value.KindList: "list", value.KindObject: "map", value.KindOpaque: "nil",
	}[value.KindOf(v)]
}

func IsList(v any) bool { return value.KindOf(v) == value.KindList }
func IsMap(v any) bool  { return value.KindOf(v) == value.KindObject }

// Truth counts only nil, false and 0 as false.
func Truth(v any) bool {
	switch v := v.(type) {
	case bool:
		return v
	case int64:
		return v != 0
	case float64:
		return v != 0
	}
	return v != nil
}

// generalNumber is .NET's G15.
var generalNumber = number.Format{
	Digits: 15,
	Plain:  func(_ float64, exponent int) bool { return exponent >= -4 && exponent < 15 },
	E:      "E", ExponentDigits: 2, Infinity: "Infinity", NaN: "NaN",
}

// AppendScalar appends a num or a bool as it prints, and nothing for other values.
func AppendScalar(dst []byte, v any) []byte {
	switch v := v.(type) {
	case int64:
		if v > -number.MaxPlain && v < number.MaxPlain {
			return strconv.AppendInt(dst, v, 10)
		}
		return generalNumber.Append(dst, float64(v))
	case float64:
		return generalNumber.Append(dst, v)
	case bool:
		return strconv.AppendBool(dst, v)
	}
	return dst
}

// ToStr converts to str. Nil, lists, maps and XML other than an html document
// have none. The error is a limit.
func ToStr(r *interp.Render, v any) (s string, ok bool, err error) {
	switch v := v.(type) {
	case string:
		return v, true, nil
	case int64, float64, bool:
		return string(AppendScalar(nil, v)), true, nil
	case *Selection:
		return v.str(r)
	}
	return "", false, nil
}

// ToLoose is toStr with the booleans of .NET, True and False.
func ToLoose(r *interp.Render, v any) (s string, ok bool, err error) {
	switch v {
	case true:
		return "True", true, nil
	case false:
		return "False", true, nil
	}
	return ToStr(r, v)
}

// ToNum converts to num: a bool is 1 or 0, and a str or html document is parsed.
func ToNum(r *interp.Render, v any) (float64, bool) {
	switch v := v.(type) {
	case int64:
		return float64(v), true
	case float64:
		return v, true
	case bool:
		if v {
			return 1, true
		}
		return 0, true
	}
	s, _, _ := ToStr(r, v) // text over the limit is no number either
	return ParseNum(s)
}

func ParseNum(s string) (float64, bool) {
	switch s = strings.TrimSpace(s); s {
	case "Infinity":
		return math.Inf(1), true
	case "-Infinity":
		return math.Inf(-1), true
	case "NaN":
		return math.NaN(), true
	}
	// Commas may group the digits before the point, in any way, but not lead them.
	whole := len(s) - len(strings.TrimLeft(s, "+-0123456789,"))
	if strings.HasPrefix(strings.TrimLeft(s, "+-"), ",") {
		return 0, false
	}
	f, ok := number.Parse(strings.ReplaceAll(s[:whole], ",", "") + s[whole:])
	return f, ok && !math.IsInf(f, 0)
}

// ToBool converts to bool: a num by its truth, and the strs "true" and "false" in any case.
func ToBool(v any) (b, ok bool) {
	switch s := v.(type) {
	case bool, int64, float64:
		return Truth(v), true
	case string:
		s = strings.TrimSpace(s)
		b = strings.EqualFold(s, "true")
		return b, b || strings.EqualFold(s, "false")
	}
	return false, false
}

// toInt rounds half to even, as .NET converts. It fails outside 32 bits.
func toInt(f float64) (int, bool) {
	f = math.RoundToEven(f)
	return int(f), f >= math.MinInt32 && f <= math.MaxInt32
}

// NewList returns a list that has an identity for ==, even if it is empty.
func NewList(items ...any) []any { return append(make([]any, 0, max(len(items), 1)), items...) }

// NumValue is number.Value, except that it keeps -0, by which a division gives -Infinity.
func NumValue(f float64) any {
	if f == 0 && math.Signbit(f) {
		return f
	}
	return number.Value(f)
}

// Merged returns a map with the members of two, of which the second wins.
func Merged(a, b any) *value.Map {
	first, _ := value.Entries(a)
	second, _ := value.Entries(b)
	both := first.Clone()
	for key, v := range second.All() {
		both.SetFold(key, v)
	}
	return both
}
