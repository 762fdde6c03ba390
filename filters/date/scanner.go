package date

import (
	"strings"
	"time"
	"unicode"
)

// A scanner reads quantities from the front of a text. It is a plain value, so
// a copy is a place to go back to. A method that fails may have moved it.
type scanner struct {
	rest   string
	values [quantities]int64
	known  uint64 // a bit for each quantity
}

// maxDigits is the length of the longest number that is read.
const maxDigits = 18

func (s *scanner) has(q quantity) bool { return s.known&(1<<q) != 0 }

func (s *scanner) get(q quantity, fallback int) int {
	if s.has(q) {
		return int(s.values[q])
	}
	return fallback
}

// set records a quantity. It returns true, to end a chain of conditions.
func (s *scanner) set(q quantity, n int64) bool {
	s.values[q], s.known = n, s.known|1<<q
	return true
}

// literal takes text, in any case.
func (s *scanner) literal(text string) bool {
	n := len(text)
	if n > len(s.rest) || !strings.EqualFold(s.rest[:n], text) {
		return false
	}
	s.rest = s.rest[n:]
	return true
}

// oneOf takes one of the given bytes.
func (s *scanner) oneOf(bytes string) bool {
	if s.rest == "" || strings.IndexByte(bytes, s.rest[0]) < 0 {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

// skip takes any white space and any of the given characters, and reports whether there were some.
func (s *scanner) skip(chars string) bool {
	before := len(s.rest)
	s.rest = strings.TrimLeftFunc(s.rest, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(chars, r) })
	return len(s.rest) < before
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

func (s *scanner) at(class func(byte) bool) bool { return s.rest != "" && class(s.rest[0]) }

// span takes up to most bytes of a class.
func (s *scanner) span(class func(byte) bool, most int) (text string) {
	n := 0
	for n < min(most, len(s.rest)) && class(s.rest[n]) {
		n++
	}
	text, s.rest = s.rest[:n], s.rest[n:]
	return text
}

// word takes a run of letters, and gives it in lower case.
func (s *scanner) word() string { return strings.ToLower(s.span(isLetter, len(s.rest))) }

// integer takes up to most digits, and gives their value and their count.
func (s *scanner) integer(most int) (n int64, count int) {
	text := s.span(isDigit, min(most, maxDigits))
	for i := range len(text) {
		n = n*10 + int64(text[i]-'0')
	}
	return n, len(text)
}

// number takes a quantity that is written in least to most digits.
func (s *scanner) number(q quantity, least, most int) bool {
	n, count := s.integer(most)
	return count >= least && (count == 0 || s.set(q, n))
}

// fraction takes least to most decimals of the second.
func (s *scanner) fraction(least, most int) bool {
	text, n := s.span(isDigit, most), int64(0)
	for i := range 9 {
		if n *= 10; i < len(text) {
			n += int64(text[i] - '0')
		}
	}
	return len(text) >= least && s.set(nanosecond, n)
}

// sign takes a plus or a minus as 1 or -1, and gives 0 if there is neither.
func (s *scanner) sign() int64 {
	switch {
	case s.oneOf("+"):
		return 1
	case s.oneOf("-"):
		return -1
	}
	return 0
}

// offset takes Z, ±h, ±hmm or ±h:mm, where the hours may have two digits.
func (s *scanner) offset() bool {
	if s.oneOf("Zz") {
		return s.set(offset, 0)
	}
	sign := s.sign()
	hours, count := s.integer(4)
	var minutes int64
	if count > 2 {
		hours, minutes = hours/100, hours%100
	} else if s.oneOf(":") {
		minutes, _ = s.integer(2)
	}
	return sign != 0 && count > 0 && hours <= 24 && minutes < 60 && s.set(offset, sign*(hours*60+minutes)*60)
}

// monthWord takes the name of a month, in full or as it is commonly shortened.
func (s *scanner) monthWord() bool {
	word := s.span(isLetter, inFull)
	for m := time.January; m <= time.December; m++ {
		if shortens(word, m.String()) {
			return s.set(month, int64(m))
		}
	}
	return false
}

// dayWord takes the name of a weekday, in full or as it is commonly shortened.
func (s *scanner) dayWord() bool {
	word := s.span(isLetter, inFull)
	for d := time.Sunday; d <= time.Saturday; d++ {
		if shortens(word, d.String()) {
			return s.set(weekday, int64(d))
		}
	}
	return false
}

func shortens(word, name string) bool {
	return len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)])
}

// attempt runs f, and goes back if it fails.
func (s *scanner) attempt(f func() bool) bool {
	saved := *s
	if f() {
		return true
	}
	*s = saved
	return false
}

// resolve builds the time that was read, in now's location if the text gave no
// offset. Leading parts of the date that are missing are now's, and the rest
// are at their least. A year of two digits is in the century that starts at
// pivot. Parts that are too large roll on.
func (s *scanner) resolve(now time.Time, pivot int) time.Time {
	y, m, d := now.Date()
	if s.has(shortYear) {
		y = pivot + int(modulo(s.values[shortYear]-int64(pivot), 100))
	}
	if s.has(year) || s.has(shortYear) || s.has(month) {
		m, d = time.January, 1
	}
	h := s.get(hour, s.get(hourTo12, s.get(hourTo24, 0)%24))
	if s.has(isAfternoon) {
		h = h%12 + 12*s.get(isAfternoon, 0)
	}
	zone := now.Location()
	if s.has(offset) {
		if zone = time.UTC; s.values[offset] != 0 {
			zone = time.FixedZone("", s.get(offset, 0))
		}
	}
	return time.Date(s.get(year, y), time.Month(s.get(month, int(m))), s.get(day, d),
		h, s.get(minute, 0), s.get(second, 0), s.get(nanosecond, 0), zone)
}

// within reports whether a quantity is in a range, or was not read.
func (s *scanner) within(q quantity, least, most int64) bool {
	return !s.has(q) || s.values[q] >= least && s.values[q] <= most
}

// agrees reports whether t has the values that were read for these quantities.
func (s *scanner) agrees(t time.Time, qs ...quantity) bool {
	for _, q := range qs {
		if s.has(q) && s.values[q] != q.of(t) {
			return false
		}
	}
	return true
}
