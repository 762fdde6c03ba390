package php

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// phpFloat prints as PHP does with precision=14.
var phpFloat = number.Format{
	Digits: 14,
	Plain:  func(_ float64, exponent int) bool { return exponent >= -4 && exponent < 14 },
	Lone:   ".0", E: "E", SignedZero: true, Infinity: "INF", NaN: "NAN",
}

var errArrayText = errors.New("an array cannot be used as text; loop over it, or take one of its members")

// IsArray reports whether v is a list or an object, both of which are arrays in PHP.
func IsArray(v any) bool {
	kind := value.KindOf(v)
	return kind == value.KindList || kind == value.KindObject
}

func AppendText(_ *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case int64:
		return strconv.AppendInt(dst, v, 10), nil
	case float64:
		return phpFloat.Append(dst, v), nil
	case bool:
		if v {
			dst = append(dst, '1')
		}
		return dst, nil
	}
	if IsArray(v) {
		return dst, errArrayText
	}
	return dst, nil
}

// Truth is the engine's own test, by which the float 0.0 is true.
func Truth(v any) bool {
	switch v := v.(type) {
	case nil:
		return false
	case bool:
		return v
	case string:
		return v != "" && v != "0"
	case int64:
		return v != 0
	}
	return !IsArray(v) || value.Len(v) > 0
}

const PhpSpace = " \t\n\r\v\f"

// Numeric returns a number, or the int64 or float64 of a numeric string.
func Numeric(v any) (any, bool) {
	switch s := v.(type) {
	case int64, float64:
		return v, true
	case string:
		s = strings.Trim(s, PhpSpace)
		f, ok := number.Parse(s)
		if !ok {
			return nil, false
		}
		if n, err := strconv.ParseInt(s, 10, 64); err == nil {
			return n, true
		}
		return f, true
	}
	return nil, false
}

// ToFloat is PHP's (float): a string gives its leading number.
func ToFloat(v any) float64 {
	if f, ok := value.Number(v); ok {
		return f
	}
	if s, ok := v.(string); ok {
		f, _ := number.Leading(strings.TrimLeft(s, PhpSpace))
		return f
	}
	if Truth(v) {
		return 1
	}
	return 0
}

// ToInt is PHP's (int), except that it stops at the ends of the range.
func ToInt(v any) int64 {
	if n, ok := Numeric(v); ok {
		if exact, ok := n.(int64); ok {
			return exact
		}
	}
	switch f := ToFloat(v); {
	case math.IsNaN(f):
		return 0
	case f >= math.MaxInt64:
		return math.MaxInt64
	default:
		return int64(max(f, math.MinInt64))
	}
}

// Argument returns args[i], or fallback if it is absent or null.
func Argument(args []any, i int, fallback any) any {
	if i < len(args) && args[i] != nil {
		return args[i]
	}
	return fallback
}
