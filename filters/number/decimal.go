package number

import (
	"bytes"
	"math"
	"strconv"
)

// A decimal is the magnitude 0.digits × 10^point. Zero has no digits, and no other has trailing zeros.
type decimal struct {
	digits []byte
	point  int
}

// reliableDigits is how many decimal digits survive a trip through a float64.
const reliableDigits = 15

// roundToDigits returns the first n digits of a finite f, with buffer as its storage.
func roundToDigits(buffer []byte, f float64, n int) decimal {
	if f == 0 {
		return decimal{}
	}
	digits, exponent := (&Format{Digits: n}).digits(buffer, math.Abs(f))
	return decimal{digits: digits, point: exponent + 1}
}

// roundHalfEven returns the binary value of a finite f rounded to a number of places, ties to even.
func roundHalfEven(buffer []byte, f float64, places int) decimal {
	const mostPlaces = 1074 // in any float64
	places = min(places, mostPlaces)
	text := strconv.AppendFloat(buffer, math.Abs(f), 'f', places, 64)
	if places > 0 {
		point := len(text) - places - 1
		text = append(text[:point], text[point+1:]...)
	}
	text = bytes.TrimLeft(text, "0")
	if len(text) == 0 {
		return decimal{}
	}
	return decimal{digits: bytes.TrimRight(text, "0"), point: len(text) - places}
}

// roundHalfAway is [roundHalfEven] with ties away from zero.
func roundHalfAway(buffer []byte, f float64, places int) decimal {
	// A tie is a number that is exact with one more place, so print that place and round it ourselves.
	if scaled := math.Ldexp(f, places+1); scaled == math.Trunc(scaled) {
		return roundHalfEven(buffer, f, places+1).round(places)
	}
	return roundHalfEven(buffer, f, places)
}

func (d decimal) isZero() bool { return len(d.digits) == 0 }

// round keeps a number of places after the point, taking halves away from zero. It reuses d's storage.
func (d decimal) round(places int) decimal {
	keep := d.point + places
	switch {
	case keep < 0 || d.isZero():
		return decimal{}
	case keep >= len(d.digits):
		return d
	case d.digits[keep] < '5':
		d.digits = bytes.TrimRight(d.digits[:keep], "0")
		if d.isZero() {
			return decimal{}
		}
		return d
	}
	kept := bytes.TrimRight(d.digits[:keep], "9")
	if len(kept) == 0 {
		return decimal{digits: append(d.digits[:0], '1'), point: d.point + 1}
	}
	kept[len(kept)-1]++
	return decimal{digits: kept, point: d.point}
}

// shift multiplies by a power of ten.
func (d decimal) shift(power int) decimal {
	if !d.isZero() {
		d.point += power
	}
	return d
}

// digit returns the digit that counts 10^power.
func (d decimal) digit(power int) byte {
	if i := d.point - 1 - power; i >= 0 && i < len(d.digits) {
		return d.digits[i]
	}
	return '0'
}

// appendDigits appends the digits for the powers of ten from high down to low, in groups of three.
func (d decimal) appendDigits(dst []byte, high, low int, group string) []byte {
	for power := high; power >= low; power-- {
		dst = append(dst, d.digit(power))
		if power > 0 && power%3 == 0 {
			dst = append(dst, group...)
		}
	}
	return dst
}

// Fixed is a notation with a set number of decimal places.
type Fixed struct {
	// Places must not be negative.
	Places int
	// Point stands before the decimals, and Group between thousands.
	Point, Group string
}

func (n Fixed) append(dst []byte, d decimal) []byte {
	dst = d.appendDigits(dst, max(d.point, 1)-1, 0, n.Group)
	if n.Places > 0 {
		dst = append(dst, n.Point...)
	}
	return d.appendDigits(dst, -1, -n.Places, "")
}

// Size returns about how many bytes a finite f takes, to check against a limit before appending.
func (n Fixed) Size(f float64) int {
	whole := int(math.Log10(max(math.Abs(f), 1))) + 1
	return whole + (whole-1)/3*len(n.Group) + min(n.Places, math.MaxInt/2)
}

// AppendExact appends a finite f as JavaScript's toFixed rounds it: by its
// binary value, so 1.005 gives 1.00. A negative number keeps its sign at zero.
func (n Fixed) AppendExact(dst []byte, f float64) []byte {
	if f < 0 {
		dst = append(dst, '-')
	}
	var buffer [40]byte
	return n.append(dst, roundHalfAway(buffer[:0], f, n.Places))
}

// AppendAsWritten appends a finite f as PHP's number_format rounds it: by its
// first 15 digits, so 1.005 gives 1.01. Zero has no sign.
func (n Fixed) AppendAsWritten(dst []byte, f float64) []byte {
	var buffer [40]byte
	d := roundToDigits(buffer[:0], f, reliableDigits)
	if n.Places < reliableDigits-d.point {
		d = d.round(n.Places)
	} else {
		d = roundHalfEven(buffer[:0], f, n.Places)
	}
	if f < 0 && !d.isZero() {
		dst = append(dst, '-')
	}
	return n.append(dst, d)
}
