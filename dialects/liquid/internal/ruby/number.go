package ruby

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
)

// A Number is an operand of arithmetic: an integer, or an exact decimal.
// The zero Number is the integer 0.
type Number struct {
	// An integer is in small, unless it needs exact.
	small int64
	// A decimal is in float, which stands for the digits that it prints as.
	// If it was read from text or computed, exact has all its digits.
	float     float64
	exact     *big.Rat
	isDecimal bool
}

var (
	errDivision  = errors.New("division by zero")
	errNotFinite = errors.New("neither Infinity nor NaN has an integer")
)

// NumberOf returns the number of any value, which is 0 for what is neither a
// number nor a string. Unread is the end of a string that is not part of its number.
func NumberOf(v any) (n Number, unread string, err error) {
	switch v := v.(type) {
	case int64:
		n.small = v
	case float64:
		n = Number{float: v, isDecimal: true}
	case BigInt:
		n.exact = new(big.Rat).SetInt(v.n)
	case string:
		return numberOfText(v)
	}
	return n, "", nil
}

func numberOfText(s string) (n Number, unread string, err error) {
	text := Strip(s)
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	if !AllDigits(whole) || !AllDigits(fraction) {
		integer, unread, err := LeadingInteger(s)
		if err != nil {
			return n, "", err
		}
		n, _, err = NumberOf(integer)
		return n, unread, err
	}
	if len(text) > maxDigits {
		return n, "", errTooManyDigits
	}
	n.isDecimal = true
	n.exact, _ = new(big.Rat).SetString(text)
	n.float, _ = strconv.ParseFloat(text, 64) // too large gives an infinity
	return n, "", nil
}

// AllDigits reports whether s is one or more decimal digits.
func AllDigits(s string) bool { return s != "" && grammar.Run(s, grammar.IsDigit) == len(s) }

// Value returns the number as an integer or the nearest float.
func (n Number) Value() (any, error) {
	switch {
	case n.isDecimal:
		return n.float, nil
	case n.exact != nil:
		return integerValue(n.exact.Num())
	}
	return n.small, nil
}

// Cost returns how many steps of a render an operation on the number is worth, beyond its call.
func (n Number) Cost() int {
	if n.exact == nil {
		return 0
	}
	return len(n.exact.Num().Bits()) + len(n.exact.Denom().Bits())
}

func (n Number) isSmall() bool { return !n.isDecimal && n.exact == nil }

func (n Number) isFinite() bool {
	return n.exact != nil || !math.IsInf(n.float, 0) && !math.IsNaN(n.float)
}

func (n Number) isZero() bool {
	if n.exact != nil {
		return n.exact.Sign() == 0
	}
	return n.small == 0 && n.float == 0
}

// rat returns the exact value of a finite number, which the caller must not change.
func (n Number) rat() *big.Rat {
	switch {
	case n.exact != nil:
		return n.exact
	case n.isDecimal:
		exact, _ := new(big.Rat).SetString(strconv.FormatFloat(n.float, 'e', -1, 64))
		return exact
	}
	return new(big.Rat).SetInt64(n.small)
}

func (n Number) nearestFloat() float64 {
	switch {
	case n.isDecimal:
		return n.float
	case n.exact != nil:
		f, _ := n.exact.Float64()
		return f
	}
	return float64(n.small)
}

// decimal makes a number of an exact result. A zero takes its sign from the same operation on floats.
func decimal(exact *big.Rat, inFloats float64) Number {
	f, _ := exact.Float64()
	if exact.Sign() == 0 {
		f = math.Copysign(0, inFloats)
	}
	return Number{float: f, exact: exact, isDecimal: true}
}

// combine applies an operation exactly, unless an operand is infinite or NaN.
func combine(a, b Number, exactly func(z, x, y *big.Rat) *big.Rat, inFloats float64) Number {
	if !a.isFinite() || !b.isFinite() {
		return Number{float: inFloats, isDecimal: true}
	}
	exact := exactly(new(big.Rat), a.rat(), b.rat())
	if a.isDecimal || b.isDecimal {
		return decimal(exact, inFloats)
	}
	return Number{exact: exact}
}

// fits reports whether both are integers of at most so many bits, besides the sign.
func fits(a, b Number, bits int) bool {
	limit := int64(1) << bits
	return a.isSmall() && b.isSmall() && max(a.small, b.small) < limit && min(a.small, b.small) > -limit
}

// Plus returns n + m.
func (n Number) Plus(m Number) (Number, error) {
	if fits(n, m, 62) {
		return Number{small: n.small + m.small}, nil
	}
	return combine(n, m, (*big.Rat).Add, n.nearestFloat()+m.nearestFloat()), nil
}

// Minus returns n - m.
func (n Number) Minus(m Number) (Number, error) {
	if fits(n, m, 62) {
		return Number{small: n.small - m.small}, nil
	}
	return combine(n, m, (*big.Rat).Sub, n.nearestFloat()-m.nearestFloat()), nil
}

// Times returns n × m.
func (n Number) Times(m Number) (Number, error) {
	if fits(n, m, 31) {
		return Number{small: n.small * m.small}, nil
	}
	return combine(n, m, (*big.Rat).Mul, n.nearestFloat()*m.nearestFloat()), nil
}

// DividedBy returns n ÷ m, rounded down if both are integers. Only integers cannot be divided by zero.
func (n Number) DividedBy(m Number) (Number, error) {
	inFloats := n.nearestFloat() / m.nearestFloat()
	switch isDecimal := n.isDecimal || m.isDecimal; {
	case isDecimal && m.isZero():
		return Number{float: inFloats, isDecimal: true}, nil
	case isDecimal:
		return combine(n, m, (*big.Rat).Quo, inFloats), nil
	case m.isZero():
		return Number{}, errDivision
	case fits(n, m, 62):
		return Number{small: (n.small - floorModulo(n.small, m.small)) / m.small}, nil
	}
	return Number{exact: floor(new(big.Rat).Quo(n.rat(), m.rat()))}, nil
}

// Modulo returns the remainder of n ÷ m, which has the sign of m.
func (n Number) Modulo(m Number) (Number, error) {
	switch {
	case m.isZero():
		return Number{}, errDivision
	case fits(n, m, 62):
		return Number{small: floorModulo(n.small, m.small)}, nil
	case n.isFinite() && math.IsInf(m.float, 0) && n.nearestFloat()*m.float < 0:
		return m, nil
	}
	remainder := func(z, x, y *big.Rat) *big.Rat { return z.Sub(x, z.Mul(y, floor(z.Quo(x, y)))) }
	inFloats := math.Mod(n.nearestFloat(), m.nearestFloat())
	if n.isFinite() && m.isFinite() {
		inFloats = 0 // a remainder of zero has no sign
	}
	return combine(n, m, remainder, inFloats), nil
}

func floorModulo(a, b int64) int64 {
	remainder := a % b
	if remainder != 0 && (remainder < 0) != (b < 0) {
		remainder += b
	}
	return remainder
}

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func (n Number) isLess(m Number) bool {
	switch {
	case n.isSmall() && m.isSmall():
		return n.small < m.small
	case n.isFinite() && m.isFinite():
		return n.rat().Cmp(m.rat()) < 0
	}
	return n.nearestFloat() < m.nearestFloat()
}

// AtLeast returns the larger of the two, and n on a tie.
func (n Number) AtLeast(m Number) (Number, error) {
	if n.isLess(m) {
		return m, nil
	}
	return n, nil
}

// AtMost returns the smaller of the two, and n on a tie.
func (n Number) AtMost(m Number) (Number, error) {
	if m.isLess(n) {
		return m, nil
	}
	return n, nil
}

// Abs returns n without its sign.
func (n Number) Abs() (Number, error) {
	if math.Signbit(n.nearestFloat()) {
		return n.Times(Number{small: -1})
	}
	return n, nil
}

// Floor returns the largest integer that is not above n.
func (n Number) Floor() (Number, error) {
	if !n.isFinite() {
		return Number{}, errNotFinite
	}
	return Number{exact: floor(n.rat())}, nil
}

// Ceil returns the smallest integer that is not below n.
func (n Number) Ceil() (Number, error) {
	if !n.isFinite() {
		return Number{}, errNotFinite
	}
	below := floor(new(big.Rat).Neg(n.rat()))
	return Number{exact: below.Neg(below)}, nil
}

// Round rounds half away from zero. The result is an integer if n is one or places is below 1.
func (n Number) Round(places Number) (Number, error) {
	if !places.isFinite() {
		return Number{}, errNotFinite
	}
	digits := int64(max(min(places.nearestFloat(), maxDigits), -maxDigits))
	switch {
	case digits >= 0 && !n.isDecimal, digits > 0 && !n.isFinite():
		return n, nil
	case !n.isFinite():
		return Number{}, errNotFinite
	}
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(max(digits, -digits)), nil))
	if digits < 0 {
		scale.Inv(scale)
	}
	exact := n.rat()
	rounded := new(big.Rat).Abs(exact)
	rounded = floor(rounded.Add(rounded.Mul(rounded, scale), big.NewRat(1, 2)))
	rounded.Quo(rounded, scale)
	if exact.Sign() < 0 {
		rounded.Neg(rounded)
	}
	if digits > 0 {
		return decimal(rounded, n.float), nil
	}
	return Number{exact: rounded}, nil
}
