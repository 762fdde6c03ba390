package number

import (
	"iter"
	"strings"
)

// A mark is the kind of a piece of a custom .NET format.
type mark uint8

const (
	markText mark = iota
	markDigit
	markPoint
	markComma
	markScale
	markExponent
	markSection
)

const perMille = "‰"

// pieces cuts a custom format into its marks. Literal text comes without its quoting.
func pieces(format string) iter.Seq2[mark, string] {
	return func(yield func(mark, string) bool) {
		for rest := format; rest != ""; {
			kind, text, n := nextPiece(rest)
			rest = rest[min(n, len(rest)):]
			if !yield(kind, text) {
				return
			}
		}
	}
}

// nextPiece reads the piece that starts s. Its length counts a closing quote even if that is missing.
func nextPiece(s string) (kind mark, text string, length int) {
	switch s[0] {
	case '0', '#':
		kind = markDigit
	case '.':
		kind = markPoint
	case ',':
		kind = markComma
	case '%':
		kind = markScale
	case ';':
		kind = markSection
	case '\\':
		return markText, s[1:min(2, len(s))], 2
	case '\'', '"':
		text, _, _ = strings.Cut(s[1:], s[:1])
		return markText, text, len(text) + 2
	case 'E', 'e':
		zeros := s[1+signLength(s[1:]):]
		if rest := strings.TrimLeft(zeros, "0"); len(rest) < len(zeros) {
			return markExponent, s[:len(s)-len(rest)], len(s) - len(rest)
		}
	case perMille[0]:
		if strings.HasPrefix(s, perMille) {
			return markScale, perMille, len(perMille)
		}
	}
	return kind, s[:1], 1
}

// sections returns the formats for positive numbers, negative ones and zero. One that is not given is empty.
func sections(format string) (parts [3]string) {
	for i, at := 0, 0; i < len(parts); {
		if at >= len(format) {
			parts[i] = format
			break
		}
		kind, _, n := nextPiece(format[at:])
		at += n
		if kind == markSection {
			parts[i], format = format[:at-n], format[at:]
			i, at = i+1, 0
		}
	}
	return parts
}

// A picture is one section of a custom format, with what its marks add up to.
type picture struct {
	format               string
	whole, places        int // digit marks before and after the point
	minWhole, minPlaces  int // those that a 0 forces
	scale                int // a power of ten
	grouped, hasExponent bool
}

func newPicture(format string) picture {
	p := picture{format: format}
	afterPoint, commas := false, 0
	for kind, text := range pieces(format) {
		switch {
		case kind == markDigit && afterPoint:
			p.places++
			if text == "0" {
				p.minPlaces = p.places
			}
		case kind == markDigit:
			p.whole++
			if text == "0" || p.minWhole > 0 {
				p.minWhole++
			}
			p.grouped = p.grouped || commas > 0
			commas = 0
		case kind == markPoint:
			afterPoint = true
		case kind == markComma && p.whole > 0 && !afterPoint:
			commas++
		case kind == markScale && text == perMille:
			p.scale += 3
		case kind == markScale:
			p.scale += 2
		case kind == markExponent:
			p.hasExponent = true
		}
	}
	p.scale -= 3 * commas // each comma that no digit mark follows divides by 1,000
	return p
}

// fit scales and rounds f for the picture.
func (p picture) fit(f float64) (d decimal, exponent int) {
	d = roundToDigits(nil, f, reliableDigits).shift(p.scale)
	if !p.hasExponent {
		return d.round(p.places), 0
	}
	d = d.round(p.whole + p.places - d.point)
	exponent = d.exponent(p.whole)
	return d.shift(-exponent), exponent
}

func appendCustom(dst []byte, f float64, format string) []byte {
	parts := sections(format)
	section, signed := parts[0], f < 0
	if signed && parts[1] != "" {
		section, signed = parts[1], false
	}
	p := newPicture(section)
	d, exponent := p.fit(f)
	switch {
	case d.isZero() && parts[2] != "":
		p = newPicture(parts[2])
	case d.isZero():
		p = newPicture(parts[0])
	case signed:
		dst = append(dst, '-')
	}
	return p.append(dst, d, exponent)
}

func (p picture) append(dst []byte, d decimal, exponent int) []byte {
	group := ""
	if p.grouped {
		group = ","
	}
	// The digits to show run from 10^high to 10^low. Those that have no mark go before the first.
	high := max(d.point, p.minWhole) - 1
	low := -max(len(d.digits)-d.point, p.minPlaces)
	power := p.whole - 1
	afterPoint := false
	for kind, text := range pieces(p.format) {
		switch {
		case kind == markDigit:
			dst = d.appendDigits(dst, high, max(power, low), group)
			power--
			high = min(high, power)
		case kind == markPoint && !afterPoint:
			dst = d.appendDigits(dst, high, 0, group)
			high = -1
			afterPoint = true
			if low < 0 {
				dst = append(dst, '.')
			}
		case kind == markExponent && p.hasExponent:
			const mostDigits = 10
			width := min(strings.Count(text, "0"), mostDigits)
			dst = appendExponent(append(dst, text[0]), exponent, text[1] == '+', width)
			p.hasExponent = false
		case kind != markPoint && kind != markComma:
			dst = append(dst, text...)
		}
	}
	return dst
}
