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

// maxTextSize is the length of the longest free text that is searched for a date.
const maxTextSize = 1024

func (s *scanner) has(q quantity) bool { return s.known&(1<<q) != 0 }

func (s *scanner) get(q quantity, fallback int) int {
	if s.has(q) {
		return int(s.values[q])
	}
	return fallback
}

// set records a quantity. It returns true, to end a chain of conditions.
func (s *scanner) set(q quantity, n int64) bool {
	s.values[q] = n
	s.known |= 1 << q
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
	s.rest = strings.TrimLeftFunc(s.rest, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(chars, r)
	})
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

// takeWord takes a run of the characters that isPart accepts.
func (s *scanner) takeWord(isPart func(rune) bool) string {
	before := s.rest
	s.rest = strings.TrimLeftFunc(s.rest, isPart)
	return before[:len(before)-len(s.rest)]
}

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
	text := s.span(isDigit, most)
	var n int64
	for i := range 9 {
		n *= 10
		if i < len(text) {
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

// setMeridiem records "am" or "pm".
func (s *scanner) setMeridiem(word string) bool {
	if word == "pm" {
		return s.set(isAfternoon, 1)
	}
	return s.set(isAfternoon, 0)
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
// offset. Missing parts before the first one that was read are now's, and later
// ones are at their least. A year of two digits is in the hundred years that
// start at pivot. Parts that are too large roll over.
func (s *scanner) resolve(now time.Time, pivot int) time.Time {
	today := wallTimeOf(now)
	if s.has(shortYear) {
		today.year = fullYear(s.get(shortYear, 0), pivot)
	}
	if s.has(year) || s.has(shortYear) || s.has(month) {
		today.month, today.day = 1, 1
	}
	w := wallTime{
		year:       s.get(year, today.year),
		month:      s.get(month, today.month),
		day:        s.get(day, today.day),
		hour:       s.get(hour, s.get(hourTo12, s.get(hourTo24, 0)%24)),
		minute:     s.get(minute, 0),
		second:     s.get(second, 0),
		nanosecond: s.get(nanosecond, 0),
	}
	if s.has(isAfternoon) {
		w.hour = w.hour%12 + 12*s.get(isAfternoon, 0)
	}
	switch {
	case !s.has(offset):
		return w.in(now.Location())
	case s.values[offset] == 0:
		return w.in(time.UTC)
	}
	return w.in(time.FixedZone("", s.get(offset, 0)))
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
