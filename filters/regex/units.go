package regex

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// regexp2 passes parts of a pattern through Go strings, which cannot hold a
// surrogate. So for a pattern that names one, every unit from the surrogates up
// moves into the last plane, in the input too. That keeps ranges in order.
const firstShifted, lastPlane = 0xD800, 0x100000

func shiftUnit(unit rune) rune {
	if unit >= firstShifted {
		return unit + lastPlane
	}
	return unit
}

// shiftUnits rewrites a pattern in shifted UTF-16 units, if it names a surrogate
// or a character that takes two units.
func shiftUnits(pattern string) (source string, needed bool) {
	var b strings.Builder
	for rest := pattern; rest != ""; {
		c, size := nextCharacter(rest)
		switch {
		case c < firstShifted:
			b.WriteString(rest[:size])
		case c == unicode.MaxRune: // the end of an open range, which stays where it is
			b.WriteRune(c)
			rest = rest[size:]
			continue
		case utf16.RuneLen(c) == 2:
			high, low := utf16.EncodeRune(c)
			b.WriteRune(shiftUnit(high))
			b.WriteRune(shiftUnit(low))
		default:
			b.WriteRune(shiftUnit(c))
		}
		needed = needed || utf16.RuneLen(c) != 1
		rest = rest[size:]
	}
	if !needed {
		return pattern, false
	}
	return b.String(), true
}

// nextCharacter reads a character, which may follow a backslash or be written \uXXXX.
func nextCharacter(s string) (c rune, size int) {
	const escapeSize = len(`\u0000`)
	if len(s) >= escapeSize && strings.HasPrefix(s, `\u`) {
		if unit, err := strconv.ParseUint(s[2:escapeSize], 16, 16); err == nil {
			return rune(unit), escapeSize
		}
	}
	if len(s) > 1 && s[0] == '\\' {
		c, size = utf8.DecodeRuneInString(s[1:])
		return c, size + 1
	}
	return utf8.DecodeRuneInString(s)
}
