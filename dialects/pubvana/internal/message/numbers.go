package message

import (
	"math"
	"strconv"
	"strings"
)

// A numberFormat is a decimal pattern, such as #,##0.00.
type numberFormat struct {
	positive, negative affixes
	// shift is the power of ten that the number is multiplied by: 2 for a percentage.
	shift        int
	fewestDigits int // before the point
	// group and higherGroup are the sizes of the last group of digits and of those before it, or 0.
	group, higherGroup           int
	fewestDecimals, mostDecimals int
}

// affixes are the texts around the digits.
type affixes struct{ prefix, suffix string }

// The formats of English.
var (
	plainNumber = numberFormat{
		negative:     affixes{prefix: "-"},
		fewestDigits: 1,
		group:        3,
		higherGroup:  3,
		mostDecimals: 3,
	}
	wholeNumber = numberFormat{negative: affixes{prefix: "-"}, fewestDigits: 1, group: 3, higherGroup: 3}
)

// writeNumber writes {0, number} in its style.
func (f *formatter) writeNumber(p *placeholder, n float64) error {
	pattern := p.style
	switch strings.ToLower(strings.TrimSpace(p.style)) {
	case "":
		return f.write(plainNumber.format(n))
	case "integer": // PHP cuts the argument before ICU could round it
		if math.Abs(n) < 1 {
			n = 0 // and not -0
		}
		return f.write(wholeNumber.format(math.Trunc(n)))
	case "percent":
		pattern = "#,##0%"
	case "currency": // a language without a country has no currency
		pattern = "¤#,##0.00"
	}
	format, ok := parseNumberFormat(pattern)
	if !ok {
		return f.writeUnfilled(p, "its style is not supported")
	}
	return f.write(format.format(n))
}

// parseNumberFormat reads a pattern. It refuses skeletons, exponents, significant digits, padding and increments.
func parseNumberFormat(pattern string) (numberFormat, bool) {
	const longest = 1000
	var format numberFormat
	if len(pattern) > longest || strings.HasPrefix(strings.TrimSpace(pattern), "::") {
		return format, false
	}
	digits, rest := format.readSection(pattern, &format.positive)
	format.negative = affixes{prefix: "-" + format.positive.prefix, suffix: format.positive.suffix}
	if negative, ok := strings.CutPrefix(rest, ";"); ok {
		_, rest = format.readSection(negative, &format.negative)
	}
	if rest != "" || digits == "" || strings.HasPrefix(format.positive.suffix, "E") {
		return format, false
	}
	whole, decimals, _ := strings.Cut(digits, ".")
	format.fewestDigits = strings.Count(whole, "0")
	format.fewestDecimals = strings.Count(decimals, "0")
	format.mostDecimals = len(decimals)
	switch { // some digit is always written
	case format.fewestDigits > 0 || format.fewestDecimals > 0:
	case whole == "" && decimals != "":
		format.fewestDecimals = 1
	default:
		format.fewestDigits = 1
	}
	if groups := strings.Split(whole, ","); len(groups) > 1 {
		format.group = len(groups[len(groups)-1])
		format.higherGroup = len(groups[max(len(groups)-2, 1)])
	}
	return format, true
}

// readSection reads a prefix, the marks for digits and a suffix.
func (nf *numberFormat) readSection(pattern string, around *affixes) (digits, rest string) {
	around.prefix, pattern = nf.readAffix(pattern)
	rest = strings.TrimLeft(pattern, "#0,.")
	digits = pattern[:len(pattern)-len(rest)]
	around.suffix, rest = nf.readAffix(rest)
	return digits, rest
}

// readAffix reads text up to the next character with a meaning, and takes its quotes off.
func (nf *numberFormat) readAffix(pattern string) (affix, rest string) {
	var text strings.Builder
	quoted := false
	doubled := false
	for i, c := range pattern {
		switch {
		case c == '\'':
			quoted = !quoted
			// Of two apostrophes in a row, the first is written and the second is not.
			doubled = !doubled && strings.HasPrefix(pattern[i:], "''")
			if !doubled {
				continue
			}
		case quoted:
		case strings.ContainsRune("#0123456789,.;@*", c):
			return text.String(), pattern[i:]
		case c == '%':
			nf.shift = 2
		case c == '‰':
			nf.shift = 3
		}
		text.WriteRune(c)
	}
	return text.String(), ""
}

func (nf *numberFormat) format(n float64) string {
	around := nf.positive
	if math.Signbit(n) {
		around = nf.negative
	}
	if math.IsInf(n, 0) {
		return around.prefix + "∞" + around.suffix
	}
	whole, decimals := roundedDigits(n, nf.shift, nf.mostDecimals)
	whole = strings.Repeat("0", max(nf.fewestDigits-len(whole), 0)) + whole
	decimals = decimals[:max(len(strings.TrimRight(decimals, "0")), nf.fewestDecimals)]
	for end, size := len(whole), nf.group; size > 0 && end > size; size = nf.higherGroup {
		end -= size
		whole = whole[:end] + "," + whole[end:]
	}
	if decimals != "" {
		whole += "." + decimals
	}
	return around.prefix + whole + around.suffix
}

// roundedDigits returns the digits of |n| × 10^shift before the point, without
// leading zeros, and so many after it. It rounds the shortest decimal form of n, halves to even.
func roundedDigits(n float64, shift, places int) (whole, decimals string) {
	whole, decimals, _ = strings.Cut(strconv.FormatFloat(math.Abs(n), 'f', -1, 64), ".")
	decimals += strings.Repeat("0", shift+places)
	kept := []byte("0" + whole + decimals[:shift+places])
	dropped := strings.TrimRight(decimals[shift+places:], "0")
	if dropped > "5" || dropped == "5" && kept[len(kept)-1]%2 == 1 {
		i := len(kept) - 1
		for ; kept[i] == '9'; i-- {
			kept[i] = '0'
		}
		kept[i]++
	}
	point := len(kept) - places
	return strings.TrimLeft(string(kept[:point]), "0"), string(kept[point:])
}
