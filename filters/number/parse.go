package number

import "strconv"

// Leading reads the decimal number that starts s: a sign, digits with or around
// a point, and an exponent. Its length is 0 if there is none.
func Leading(s string) (f float64, length int) {
	n := signLength(s)
	count := digitsLength(s[n:])
	n += count
	if n < len(s) && s[n] == '.' {
		fraction := digitsLength(s[n+1:])
		n += 1 + fraction
		count += fraction
	}
	if count == 0 {
		return 0, 0
	}
	if n < len(s) && s[n]|0x20 == 'e' {
		start := n + 1 + signLength(s[n+1:])
		if power := digitsLength(s[start:]); power > 0 {
			n = start + power
		}
	}
	f, _ = strconv.ParseFloat(s[:n], 64) // out of range gives infinity, as everywhere
	return f, n
}

// Parse reads s as one decimal number in the form of [Leading], and nothing else.
func Parse(s string) (float64, bool) {
	f, n := Leading(s)
	return f, n > 0 && n == len(s)
}

// Value returns f as a template value: an int64 if it is a whole number that
// every dialect prints in plain digits, which is quicker to compare and print.
func Value(f float64) any {
	if n := int64(f); float64(n) == f && n > -MaxPlain && n < MaxPlain {
		return n
	}
	return f
}

// MaxPlain bounds the whole numbers that a float64 prints in full at 15 digits.
const MaxPlain = 1e15

func signLength(s string) int {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return 1
	}
	return 0
}

func digitsLength(s string) int {
	n := 0
	for n < len(s) && s[n] >= '0' && s[n] <= '9' {
		n++
	}
	return n
}
