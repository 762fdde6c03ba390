// Package number reads, rounds and prints numbers as the home engines do.
package number

import (
	"math"
	"strconv"
)

// A Format is a general notation for floats: plain digits within a range of
// magnitudes, and an exponent outside it.
type Format struct {
	// Digits is how many significant digits are kept. 0 means the fewest that read back.
	Digits int
	// Single says that the value is a float32.
	Single bool
	// Plain reports whether a value, with this decimal exponent after rounding, needs no exponent.
	Plain func(abs float64, exponent int) bool
	// Whole follows a whole number in plain notation, and Lone a single digit before an exponent.
	Whole, Lone string
	// E starts the exponent, which has a sign and at least ExponentDigits digits.
	E              string
	ExponentDigits int
	// SignedZero keeps the minus of -0.
	SignedZero    bool
	Infinity, NaN string
}

// Append appends f.
func (n *Format) Append(dst []byte, f float64) []byte {
	if math.IsNaN(f) {
		return append(dst, n.NaN...)
	}
	if f < 0 || n.SignedZero && math.Signbit(f) {
		dst = append(dst, '-')
	}
	const exactInAll = 1 << 24 // whole numbers up to here print alike in every format
	switch f = math.Abs(f); {
	case math.IsInf(f, 0):
		return append(dst, n.Infinity...)
	case f < exactInAll && f == math.Trunc(f) && (n.Digits == 0 || n.Digits > 7):
		return append(strconv.AppendInt(dst, int64(f), 10), n.Whole...)
	}
	var room [32]byte
	digits, exponent := n.digits(room[:0], f)
	if !n.Plain(f, exponent) {
		return n.appendScientific(dst, digits, exponent)
	}
	switch {
	case exponent < 0:
		return append(appendZeros(append(dst, "0."...), -exponent-1), digits...)
	case len(digits) <= exponent+1:
		return append(appendZeros(append(dst, digits...), exponent+1-len(digits)), n.Whole...)
	}
	return append(append(append(dst, digits[:exponent+1]...), '.'), digits[exponent+1:]...)
}

// digits returns the significant digits of f without trailing zeros, and the exponent of the first.
func (n *Format) digits(room []byte, f float64) (digits []byte, exponent int) {
	bits := 64
	if n.Single {
		bits = 32
	}
	text := strconv.AppendFloat(room, f, 'e', n.Digits-1, bits)
	e := len(text) - 1
	for scale := 1; text[e] != 'e'; e, scale = e-1, scale*10 {
		if text[e] == '-' {
			exponent = -exponent
		} else if text[e] != '+' {
			exponent += scale * int(text[e]-'0')
		}
	}
	if digits = text[:e]; e > 1 {
		digits = append(text[:1], text[2:e]...)
	}
	for len(digits) > 1 && digits[len(digits)-1] == '0' {
		digits = digits[:len(digits)-1]
	}
	return digits, exponent
}

func (n *Format) appendScientific(dst, digits []byte, exponent int) []byte {
	if dst = append(dst, digits[0]); len(digits) > 1 {
		dst = append(append(dst, '.'), digits[1:]...)
	} else {
		dst = append(dst, n.Lone...)
	}
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	power := strconv.Itoa(exponent)
	return append(appendZeros(append(append(dst, n.E...), sign), n.ExponentDigits-len(power)), power...)
}

func appendZeros(dst []byte, n int) []byte {
	for range n {
		dst = append(dst, '0')
	}
	return dst
}
