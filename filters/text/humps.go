package text

import (
	"strings"
	"unicode/utf8"
)

// SplitHumps parts the words of a camel-case name. It puts the separator before
// each capital from A to Z, other than the first character, that isHump accepts.
// isHump gets the character before the capital, and whether one of a to z follows it.
func SplitHumps(s string, separator byte, isHump func(before rune, lowerFollows bool) bool) string {
	var b strings.Builder
	done := 0
	for i := 1; i < len(s); i++ {
		if s[i] < 'A' || s[i] > 'Z' {
			continue
		}
		before, _ := utf8.DecodeLastRuneInString(s[:i])
		if isHump(before, i+1 < len(s) && s[i+1] >= 'a' && s[i+1] <= 'z') {
			b.WriteString(s[done:i])
			b.WriteByte(separator)
			done = i
		}
	}
	if done == 0 {
		return s
	}
	b.WriteString(s[done:])
	return b.String()
}
