package text

import (
	"strings"
	"unicode"
)

// IsJSSpace reports whether JavaScript counts r as white space.
func IsJSSpace(r rune) bool { return r == '\uFEFF' || r != '\u0085' && unicode.IsSpace(r) }

// Backslashed puts a backslash before each of the special ASCII characters.
func Backslashed(s, special string) string {
	if !strings.ContainsAny(s, special) {
		return s
	}
	var b strings.Builder
	for i := range len(s) {
		if strings.IndexByte(special, s[i]) >= 0 {
			b.WriteByte('\\')
		}
		b.WriteByte(s[i])
	}
	return b.String()
}
