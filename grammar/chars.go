package grammar

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// IsSpace reports whether c is ASCII white space.
func IsSpace(c byte) bool { return c == ' ' || c >= '\t' && c <= '\r' }

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return c >= '0' && c <= '9' }

// IsWordByte reports whether c is an ASCII letter, a digit or an underscore.
func IsWordByte(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || IsDigit(c) || c == '_' }

// Run returns how many bytes at the start of s are in a class.
func Run(s string, in func(byte) bool) int {
	n := 0
	for n < len(s) && in(s[n]) {
		n++
	}
	return n
}

// Quoted returns the length of the string that starts s and ends at the next
// quote that no backslash protects, or -1 if it never ends.
func Quoted(s, quote string) int {
	for i := len(quote); i < len(s); i++ {
		if s[i] == '\\' {
			i++
		} else if s[i] == quote[0] && strings.HasPrefix(s[i:], quote) {
			return i + len(quote)
		}
	}
	return -1
}

// Unescape replaces each backslash sequence of s. For each, resolve gets the
// text after the backslash, writes what it means and returns its length.
func Unescape(s string, resolve func(b *strings.Builder, rest string) int) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	var b strings.Builder
	for {
		before, rest, _ := strings.Cut(s, `\`)
		if rest == "" {
			b.WriteString(s)
			return b.String()
		}
		b.WriteString(before)
		s = rest[resolve(&b, rest):]
	}
}

// UnicodeEscape reads the \uXXXX that starts s, or two of them if they are a
// surrogate pair. A lone surrogate is returned as it is. The size is 0 if s
// does not start with such an escape.
func UnicodeEscape(s string) (r rune, size int) {
	const length = len(`\uXXXX`)
	first, ok := codeUnit(s)
	if !ok {
		return 0, 0
	}
	if second, ok := codeUnit(s[length:]); ok {
		if pair := utf16.DecodeRune(first, second); pair != utf8.RuneError {
			return pair, 2 * length
		}
	}
	return first, length
}

func codeUnit(s string) (rune, bool) {
	digits, ok := strings.CutPrefix(s, `\u`)
	if !ok || len(digits) < 4 {
		return 0, false
	}
	unit, err := strconv.ParseUint(digits[:4], 16, 16)
	return rune(unit), err == nil
}
