package values

import (
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// printedDigits is how many significant digits of a number are printed.
const printedDigits = 15

// generalNumber is .NET's format G15.
var generalNumber = number.Format{
	Digits:         printedDigits,
	Plain:          func(_ float64, exponent int) bool { return exponent >= -4 && exponent < printedDigits },
	E:              "E",
	ExponentDigits: 2,
	Infinity:       "Infinity",
	NaN:            "NaN",
}

// isPlain reports whether an integer is short enough to print in full.
func isPlain(n int64) bool { return n > -number.MaxPlain && n < number.MaxPlain }

// AppendScalar appends a num or a bool as it prints, and nothing for other values.
func AppendScalar(dst []byte, v any) []byte {
	switch v := v.(type) {
	case int64:
		if isPlain(v) {
			return strconv.AppendInt(dst, v, 10)
		}
		return generalNumber.Append(dst, float64(v))
	case float64:
		return appendFloat(dst, v)
	case bool:
		return strconv.AppendBool(dst, v)
	}
	return dst
}

// appendFloat writes a number with at most four decimals, as most prices and
// measures are, from an integer. That is several times quicker than finding 15 digits.
func appendFloat(dst []byte, f float64) []byte {
	const scale = 10_000
	size := math.Abs(f)
	scaled := math.Floor(size*scale + 0.5)
	if scaled < 1 || scaled >= number.MaxPlain || scaled/scale != size {
		return generalNumber.Append(dst, f)
	}
	if f < 0 {
		dst = append(dst, '-')
	}
	dst = strconv.AppendInt(dst, int64(scaled)/scale, 10)
	fraction := int64(scaled) % scale
	if fraction > 0 {
		dst = append(dst, '.')
	}
	for ; fraction > 0; fraction = fraction * 10 % scale {
		dst = append(dst, byte('0'+fraction*10/scale))
	}
	return dst
}

// AppendChecked is [AppendScalar] with a warning for an integer that loses digits.
func AppendChecked(r *interp.Render, dst []byte, v any) ([]byte, error) {
	return AppendScalar(dst, v), CheckDigits(r, v)
}

// CheckDigits warns if v is an integer with more digits than a num shows. Only
// the data can hold one: the results of a script are doubles from that size on.
func CheckDigits(r *interp.Render, v any) error {
	n, isInteger := v.(int64)
	if !isInteger || isPlain(n) {
		return nil
	}
	return checkLongInteger(r, n)
}

func checkLongInteger(r *interp.Render, n int64) error {
	if len(strings.Trim(strconv.FormatInt(n, 10), "-0")) <= printedDigits {
		return nil
	}
	return r.Warnf("the integer %d loses digits: DekiScript keeps %d, so quote it in the data", n, printedDigits)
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
	case *value.Marshaled:
		return ToNum(r, value.Plain(v))
	}
	s, _, _ := ToStr(r, v) // text over the limit is no number either
	return ParseNum(s)
}

// ParseNum reads a number as .NET does in the culture en-US.
func ParseNum(s string) (float64, bool) {
	s = strings.TrimSpace(s)
	switch s {
	case "Infinity":
		return math.Inf(1), true
	case "-Infinity":
		return math.Inf(-1), true
	case "NaN":
		return math.NaN(), true
	}
	// Commas may group the digits before the point, in any way, but not lead them.
	if strings.HasPrefix(strings.TrimLeft(s, "+-"), ",") {
		return 0, false
	}
	whole := len(s) - len(strings.TrimLeft(s, "+-0123456789,"))
	f, ok := number.Parse(strings.ReplaceAll(s[:whole], ",", "") + s[whole:])
	return f, ok && !math.IsInf(f, 0)
}

// HasDecimalComma reports whether s is text in which [ParseNum] skips a comma
// that does not group thousands, as in "12,5", which it reads as 125.
func HasDecimalComma(s string) bool {
	s = strings.TrimSpace(s)
	whole := s[:len(s)-len(strings.TrimLeft(s, "+-0123456789,"))]
	last := strings.LastIndexByte(whole, ',')
	return last >= 0 && len(whole)-last != len(",000")
}

// Operand is [ToNum] for a value that a script calculates with. It warns where
// the number is not what the value says. The error is that warning, on a strict engine.
func Operand(r *interp.Render, v any) (f float64, ok bool, err error) {
	f, ok = ToNum(r, v)
	if s, isStr := v.(string); ok && isStr && HasDecimalComma(s) {
		return f, ok, r.Warnf("%s is read as %s, since a comma only groups digits", Describe(s), Describe(f))
	}
	return f, ok, CheckDigits(r, v)
}

// ToInt rounds half to even, as .NET converts. It fails outside 32 bits.
func ToInt(f float64) (int, bool) {
	f = math.RoundToEven(f)
	return int(f), f >= math.MinInt32 && f <= math.MaxInt32
}

// Num is [number.Value], except that it keeps -0, by which a division gives -Infinity.
func Num(f float64) any {
	if f == 0 && math.Signbit(f) {
		return f
	}
	return number.Value(f)
}
