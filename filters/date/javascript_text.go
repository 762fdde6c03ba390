package date

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// readFreeText takes the rest of the text, a token at a time.
func (v *v8Reader) readFreeText() bool {
	for ok := true; ok; {
		c, size := utf8.DecodeRuneInString(v.rest)
		isSign := c == '+' || c == '-'
		switch {
		case v.rest == "":
			return true
		case v.at(isDigit):
			ok = v.readNumber()
		case isV8Letter(c):
			ok = v.readWord()
		case c == '(':
			v.skipComment()
		case isSign && (len(v.clock) > 0 || v.zoneSign != 0 && v.zoneMinutes == 0 && !v.zoneMinutesDue):
			ok = v.readOffset()
		default:
			ok = !v.sawNumber || !isSign && c != ')'
			v.rest = v.rest[size:]
		}
	}
	return false
}

// isV8Letter reports whether c can be part of a word, as anything from A upwards can.
func isV8Letter(c rune) bool { return c >= 'A' && !unicode.Is(unicode.Zs, c) && c != '\uFEFF' }

// skipComment passes over text in parentheses, which may nest.
func (v *v8Reader) skipComment() {
	for depth := 0; v.rest != ""; {
		switch v.rest[0] {
		case '(':
			depth++
		case ')':
			depth--
		}
		v.rest = v.rest[1:]
		if depth == 0 {
			return
		}
	}
}

// takeNumber takes all the digits that come next. Only the first nine significant ones count.
func (v *v8Reader) takeNumber() (n, length int) {
	digits := v.span(isDigit, len(v.rest))
	significant := scanner{rest: strings.TrimLeft(digits, "0")}
	value, _ := significant.integer(9)
	v.sawNumber = true
	return int(value), len(digits)
}

func (v *v8Reader) readNumber() bool {
	n, _ := v.takeNumber()
	switch {
	case v.literal("::"):
		v.clock = append(v.clock, n, 0)
		return len(v.clock) == v8Second
	case v.oneOf(":"):
		v.clock = append(v.clock, n)
		v.oneOf(".")
	case v.oneOf(".") && v.clockTakes(n):
		v.clock = append(v.clock, n)
		ok := v.readMilliseconds()
		v.endClock()
		return ok
	case v.zoneMinutesDue && n < 60:
		v.zoneMinutes += n
		v.zoneMinutesDue = false
	case v.clockTakes(n):
		v.clock = append(v.clock, n)
		v.endClock()
		return v.mayFollowClock()
	default:
		v.dateNumbers = append(v.dateNumbers, n)
		v.oneOf("-")
	}
	return true
}

// clockTakes reports whether a time of day has begun, and n fits its next place.
func (v *v8Reader) clockTakes(n int) bool {
	switch len(v.clock) {
	case v8Minute, v8Second:
		return n < 60
	case v8Millisecond:
		return n < 1000
	}
	return false
}

func (v *v8Reader) endClock() {
	for len(v.clock) < v8ClockSize {
		v.clock = append(v.clock, 0)
	}
}

// mayFollowClock reports whether the end, a space, a sign or a lone Z comes next. So "3:04pm" is no time.
func (v *v8Reader) mayFollowClock() bool {
	ahead := v.scanner
	return ahead.rest == "" || ahead.skip("+-") || strings.EqualFold(ahead.takeWord(isV8Letter), "z")
}

// readWord takes AM or PM, a zone, or a month, which is known by its first three letters.
// Other words may stand only before the first number.
func (v *v8Reader) readWord() bool {
	word := strings.ToLower(v.takeWord(isV8Letter))
	if (word == "am" || word == "pm") && len(v.clock) > 0 {
		return v.setMeridiem(word)
	}
	if m := monthByName(word[:min(len(word), 3)]); m > 0 {
		v.oneOf("-")
		return v.set(month, int64(m))
	}
	if hours, ok := mailZoneHours(word); ok && v.sawNumber {
		v.zoneSign = 1
		v.zoneMinutes = hours * 60
		v.zoneMinutesDue = false
		return true
	}
	return !v.sawNumber && !v.at(isDigit)
}

// readOffset takes a sign and hours, with or without minutes.
func (v *v8Reader) readOffset() bool {
	v.zoneSign = int(v.sign())
	n, length := v.takeNumber()
	v.zoneMinutesDue = strings.HasPrefix(v.rest, ":")
	if v.zoneMinutesDue || length <= 2 {
		v.zoneMinutes = n * 60
	} else {
		v.zoneMinutes = n/100*60 + n%100
	}
	return v.zoneMinutesDue || length >= 1 && length <= 4
}
