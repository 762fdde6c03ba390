package php

import (
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// space is the white space that may stand around a numeric string.
const space = " \t\n\r\v\f"

// Numeric returns a number, or the int64 or float64 of a numeric string.
func Numeric(v any) (any, bool) {
	switch s := v.(type) {
	case int64, float64:
		return v, true
	case string:
		s = strings.Trim(s, space)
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
		f, _ := number.Leading(strings.TrimLeft(s, space))
		return f
	}
	if Truth(v) {
		return 1
	}
	return 0
}

// ToInt is PHP's (int), except that it stops at the ends of the range.
func ToInt(v any) int64 {
	n, _ := Numeric(v)
	if exact, ok := n.(int64); ok {
		return exact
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

// ReadNumber is [ToFloat] for a filter or function, which warns if that loses or misreads the value.
func ReadNumber(r *interp.Render, reader string, v any) (float64, error) {
	f, exact := exactFloat(v)
	if exact {
		return f, nil
	}
	if IsArray(v) {
		return f, r.Warnf("%s reads an array as the number %v", reader, f)
	}
	written, err := r.Text(v)
	if err != nil {
		return f, err
	}
	read := strconv.FormatFloat(f, 'f', -1, 64)
	if math.Abs(f) >= largestExact {
		read = strconv.FormatFloat(f, 'f', 0, 64)
	}
	return f, r.Warnf("%s reads %s as %s", reader, grammar.Quote(written), read)
}

// largestExact is the number up to which a float64 holds every integer.
const largestExact = 1 << 53

// exactFloat is [ToFloat], and reports whether that keeps all that v says of a
// number. Empty text is 0, and a unit after a number does not count.
func exactFloat(v any) (f float64, exact bool) {
	switch v := v.(type) {
	case float64:
		return v, true
	case int64:
		f = float64(v)
		return f, math.Abs(f) < largestExact || f < math.MaxInt64 && int64(f) == v
	case string:
		s := strings.Trim(v, space)
		f, length := number.Leading(s)
		if length == 0 || strings.ContainsAny(s[length:], "0123456789") {
			return f, s == ""
		}
		digits := strings.TrimLeft(s[:length], "+-0")
		isLongInteger := math.Abs(f) >= largestExact && !strings.ContainsAny(digits, ".eE")
		return f, !isLongInteger || digits == strconv.FormatFloat(math.Abs(f), 'f', 0, 64)
	}
	return ToFloat(v), !IsArray(v)
}
