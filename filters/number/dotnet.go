package number

import (
	"fmt"
	"math"
	"strconv"
)

// FormatDotNet writes f by a standard or custom numeric format of .NET, such as
// "N2" or "#,##0.00", in the culture en-US. The result is at most a few hundred
// bytes plus four times the length of the format.
func FormatDotNet(f float64, format string) (string, error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return string(appendGeneral(nil, f, reliableDigits, "E")), nil
	}
	if format == "" {
		format = "G"
	}
	letter, precision := format[0], format[1:]
	if letter|0x20 < 'a' || letter|0x20 > 'z' || len(precision) > 2 || digitsLength(precision) < len(precision) {
		return string(appendCustom(nil, f, format)), nil
	}
	n, err := strconv.Atoi(precision)
	if err != nil {
		n = noPrecision
	}
	text := appendStandard(nil, f, letter, n)
	if text == nil {
		return "", fmt.Errorf(
			"%q is not a format for this kind of number; the standard ones are C, E, F, G, N, P and R", format)
	}
	return string(text), nil
}

const (
	noPrecision = -1
	// allDigits tell any two float64s apart.
	allDigits = 17
)

// appendStandard appends f in a standard format. It returns nil for a letter that is no format.
func appendStandard(dst []byte, f float64, letter byte, precision int) []byte {
	e := "E"
	if letter >= 'a' {
		e = "e"
	}
	places := precision
	if precision == noPrecision {
		places = 2
	}
	d := roundToDigits(nil, f, reliableDigits)
	grouped := Fixed{Places: places, Point: ".", Group: ","}
	switch letter | 0x20 {
	case 'f':
		return appendSigned(dst, f, d.round(places), Fixed{Places: places, Point: "."})
	case 'n':
		return appendSigned(dst, f, d.round(places), grouped)
	case 'p':
		return append(appendSigned(dst, f, d.shift(2).round(places), grouped), " %"...)
	case 'c':
		d = d.round(places)
		if f < 0 && !d.isZero() {
			return append(grouped.append(append(dst, "($"...), d), ')')
		}
		return grouped.append(append(dst, '$'), d)
	case 'e':
		if precision == noPrecision {
			places = 6
		}
		d = toDigits(f, places+1)
		exponent := d.exponent(1)
		dst = appendSigned(dst, f, d.shift(-exponent), Fixed{Places: places, Point: "."})
		return appendExponent(append(dst, e...), exponent, true, 3)
	case 'g':
		if precision <= 0 {
			precision = reliableDigits
		}
		return appendGeneral(dst, f, precision, e)
	case 'r':
		if back, _ := Parse(string(appendGeneral(nil, f, reliableDigits, "E"))); back == f {
			return appendGeneral(dst, f, reliableDigits, "E")
		}
		return appendGeneral(dst, f, allDigits, "E")
	}
	return nil
}

func appendSigned(dst []byte, f float64, d decimal, n Fixed) []byte {
	if f < 0 && !d.isZero() {
		dst = append(dst, '-')
	}
	return n.append(dst, d)
}

// toDigits rounds to n significant digits by way of 15, or of 17 if more are wanted.
func toDigits(f float64, n int) decimal {
	d := roundToDigits(nil, f, reliableDigits)
	if n > reliableDigits {
		// Starting from more digits makes a tie at the 17th round up, as in .NET, and not to even.
		d = roundToDigits(nil, f, 2*allDigits)
		d = d.round(allDigits - d.point)
	}
	return d.round(n - d.point)
}

// exponent returns the power of ten that leaves a number of digits before the point.
func (d decimal) exponent(whole int) int {
	if d.isZero() {
		return 0
	}
	return d.point - whole
}

func appendGeneral(dst []byte, f float64, precision int, e string) []byte {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return (&Format{Infinity: "Infinity", NaN: "NaN"}).Append(dst, f)
	}
	d := toDigits(f, precision)
	exponent := d.exponent(1)
	if exponent >= -4 && exponent < precision {
		return appendSigned(dst, f, d, Fixed{Places: max(len(d.digits)-d.point, 0), Point: "."})
	}
	dst = appendSigned(dst, f, d.shift(-exponent), Fixed{Places: len(d.digits) - 1, Point: "."})
	return appendExponent(append(dst, e...), exponent, true, 2)
}

func appendExponent(dst []byte, exponent int, plus bool, width int) []byte {
	if exponent < 0 {
		dst = append(dst, '-')
		exponent = -exponent
	} else if plus {
		dst = append(dst, '+')
	}
	power := strconv.Itoa(exponent)
	return append(appendZeros(dst, width-len(power)), power...)
}
