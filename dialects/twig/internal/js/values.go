// Package js gives template values the meaning that they have in JavaScript:
// truth, conversion, comparison, look-up and printing.
//
// Undefined and null are both nil. A number is an int64 or a float64, and
// either means the nearest double.
package js

import (
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp/value"
)

// Plain returns an item or member as the value that it stands for: a host's
// value with a text form as that form, and marked HTML as a string. The
// interpreter does this only for the arguments themselves.
func Plain(v any) any {
	if markup, ok := v.(value.HTML); ok {
		return string(markup)
	}
	return value.Plain(v)
}

// IsScalar reports whether v is a string, a number or a boolean.
func IsScalar(v any) bool {
	switch v.(type) {
	case string, int64, float64, bool:
		return true
	}
	return false
}

// IsArray reports whether v is an array.
func IsArray(v any) bool { return value.KindOf(v) == value.KindList }

// IsObject reports whether v is an object that is not an array.
func IsObject(v any) bool { return value.KindOf(v) == value.KindObject }

// IsCollection reports whether v is an array or an object.
func IsCollection(v any) bool {
	kind := value.KindOf(v)
	return kind == value.KindList || kind == value.KindObject
}

// Truth is JavaScript's truth, except that an empty array is false, as it is in templates.
func Truth(v any) bool {
	switch v := v.(type) {
	case nil:
		return false
	case bool:
		return v
	case string:
		return v != ""
	case int64:
		return v != 0
	case float64:
		return v != 0 && !math.IsNaN(v)
	}
	return !IsArray(v) || value.Len(v) > 0
}

// IsSpace reports whether r is white space.
func IsSpace(r rune) bool { return text.IsJSSpace(r) }

// TrimSpace is String.prototype.trim.
func TrimSpace(s string) string { return strings.TrimFunc(s, IsSpace) }

// IsBlank reports whether s holds nothing but white space.
func IsBlank(s string) bool { return strings.TrimLeftFunc(s, IsSpace) == "" }

// IsFinite reports whether f is neither infinite nor NaN.
func IsFinite(f float64) bool { return !math.IsNaN(f) && !math.IsInf(f, 0) }

// ToNumber is Number(v) for a scalar or null. Anything else gives NaN.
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
		return ParseNumber(v)
	}
	return math.NaN()
}

// ParseNumber is Number(s): 0 for blank text, and NaN unless all of it is one number.
func ParseNumber(s string) float64 {
	s = TrimSpace(s)
	switch s {
	case "":
		return 0
	case "Infinity", "+Infinity":
		return math.Inf(1)
	case "-Infinity":
		return math.Inf(-1)
	}
	if f, ok := number.Parse(s); ok {
		return f
	}
	hasBase := len(s) > 2 && s[0] == '0' && strings.IndexByte("xobXOB", s[1]) >= 0
	if hasBase && !strings.Contains(s, "_") {
		if n, err := strconv.ParseUint(s, 0, 64); err == nil {
			return float64(n)
		}
	}
	return math.NaN()
}

// ParseFloat is parseFloat(s). It also returns the text after the number, and whether there is a number.
func ParseFloat(s string) (f float64, rest string, ok bool) {
	s = strings.TrimLeftFunc(s, IsSpace)
	if f, n := number.Leading(s); n > 0 {
		return f, s[n:], true
	}
	if rest, ok := strings.CutPrefix(s, "-Infinity"); ok {
		return math.Inf(-1), rest, true
	}
	if rest, ok := strings.CutPrefix(strings.TrimPrefix(s, "+"), "Infinity"); ok {
		return math.Inf(1), rest, true
	}
	return 0, s, false
}

// ParseInt is parseInt(s, 10), with the results of [ParseFloat].
func ParseInt(s string) (f float64, rest string, ok bool) {
	s = strings.TrimLeftFunc(s, IsSpace)
	unsigned := s
	if strings.HasPrefix(s, "-") || strings.HasPrefix(s, "+") {
		unsigned = s[1:]
	}
	rest = strings.TrimLeft(unsigned, Digits)
	if len(rest) == len(unsigned) {
		return 0, s, false
	}
	return ParseNumber(s[:len(s)-len(rest)]), rest, true
}

// Digits are the decimal digits.
const Digits = "0123456789"

// HasDigit reports whether s holds a decimal digit.
func HasDigit(s string) bool { return strings.ContainsAny(s, Digits) }

// IsDigits reports whether s is one or more decimal digits and nothing else.
func IsDigits(s string) bool { return s != "" && strings.TrimLeft(s, Digits) == "" }
