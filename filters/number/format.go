// Package number reads, rounds and prints numbers as JavaScript, Swift, PHP and .NET do.
package number

import (
	"bytes"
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
	f = math.Abs(f)
	switch {
	case math.IsInf(f, 0):
		return append(dst, n.Infinity...)
	case f < exactInAll && f == math.Trunc(f) && (n.Digits == 0 || n.Digits > 7):
		return append(strconv.AppendInt(dst, int64(f), 10), n.Whole...)
	}
	var buffer [32]byte
	digits, exponent := n.digits(buffer[:0], f)
	if !n.Plain(f, exponent) {
		return n.appendScientific(dst, digits, exponent)
	}
	switch {
	case exponent < 0:
		dst = append(dst, "0."...)
		dst = appendZeros(dst, -exponent-1)
		return append(dst, digits...)
	case len(digits) <= exponent+1:
		dst = append(dst, digits...)
		dst = appendZeros(dst, exponent+1-len(digits))
		return append(dst, n.Whole...)
	}
	dst = append(dst, digits[:exponent+1]...)
	dst = append(dst, '.')
	return append(dst, digits[exponent+1:]...)
}

// digits returns the significant digits of f without trailing zeros, and the exponent of the first.
func (n *Format) digits(buffer []byte, f float64) (digits []byte, exponent int) {
	if thousandths, ok := n.inThousandths(f); ok {
		digits = strconv.AppendInt(buffer, thousandths, 10)
		return withoutTrailingZeros(digits), len(digits) - 4
	}
	bits := 64
	if n.Single {
		bits = 32
	}
	text := strconv.AppendFloat(buffer, f, 'e', n.Digits-1, bits)
	e := bytes.LastIndexByte(text, 'e')
	exponent, _ = strconv.Atoi(string(text[e+1:]))
	digits = text[:e]
	if e > 1 { // drop the point
		digits = append(text[:1], text[2:e]...)
	}
	return withoutTrailingZeros(digits), exponent
}

// inThousandths is a short cut for numbers such as prices. If a decimal of at most
// 12 digits reads back as f, no other of up to 15 does, so it has the digits wanted.
func (n *Format) inThousandths(f float64) (thousandths int64, ok bool) {
	const mostDigits, largest = 12, 1e9
	if n.Single || n.Digits != 0 && (n.Digits < mostDigits || n.Digits > 15) || f >= largest {
		return 0, false
	}
	thousandths = int64(f*1000 + 0.5)
	return thousandths, thousandths > 0 && float64(thousandths)/1000 == f
}

func withoutTrailingZeros(digits []byte) []byte {
	for len(digits) > 1 && digits[len(digits)-1] == '0' {
		digits = digits[:len(digits)-1]
	}
	return digits
}

func (n *Format) appendScientific(dst, digits []byte, exponent int) []byte {
	dst = append(dst, digits[0])
	if len(digits) > 1 {
		dst = append(append(dst, '.'), digits[1:]...)
	} else {
		dst = append(dst, n.Lone...)
	}
	return appendExponent(append(dst, n.E...), exponent, true, n.ExponentDigits)
}

func appendZeros(dst []byte, n int) []byte {
	for range n {
		dst = append(dst, '0')
	}
	return dst
}
