package date

import (
	"strconv"
	"time"
)

// A field is what one token of a pattern stands for. Run is the token's length.
type field struct {
	write func(dst []byte, t time.Time, run int) []byte
	// read is nil for a field that cannot be read.
	read func(s *scanner, run int) bool
}

// asRun is the width of a field that has as many digits as its token has letters.
const asRun = 0

func widthOf(width, run int) int {
	if width == asRun {
		return run
	}
	return width
}

// digits is a quantity in at least width digits.
func digits(q quantity, width int) field {
	most := 2
	switch q {
	case year, weekYear, isoYear:
		most = 4
	case unixSeconds, unixMillis:
		most = maxDigits
	}
	return field{
		write: func(dst []byte, t time.Time, run int) []byte {
			return appendPadded(dst, q.of(t), widthOf(width, run))
		},
		read: func(s *scanner, run int) bool {
			least := widthOf(width, run)
			return s.number(q, least, max(least, most))
		},
	}
}

func appendPadded(dst []byte, n int64, width int) []byte {
	if n >= 0 && n < 100 && width == 2 {
		return append(dst, byte('0'+n/10), byte('0'+n%10))
	}
	var buffer [20]byte
	text := strconv.AppendInt(buffer[:0], n, 10)
	if n < 0 {
		dst = append(dst, '-')
		text = text[1:]
	}
	for range width - len(text) {
		dst = append(dst, '0')
	}
	return append(dst, text...)
}

// ordinal is a quantity as in "2nd".
func ordinal(q quantity) field {
	return field{
		write: func(dst []byte, t time.Time, _ int) []byte {
			n := q.of(t)
			return append(appendPadded(dst, n, 1), ordinalSuffix(int(n))...)
		},
		read: func(s *scanner, _ int) bool { return s.number(q, 1, 2) && s.literal(ordinalSuffix(s.get(q, 0))) },
	}
}

// named is a quantity by its name, where names[0] stands for the value first.
func named(q quantity, first int, names ...string) field {
	return field{
		write: func(dst []byte, t time.Time, _ int) []byte { return append(dst, names[int(q.of(t))-first]...) },
		read: func(s *scanner, _ int) bool {
			for i, name := range names {
				if s.literal(name) {
					return s.set(q, int64(first+i))
				}
			}
			return false
		},
	}
}

// inFull is more letters than any name has.
const inFull = 10

func monthName(letters int) field {
	return named(month, 1, shortened(time.January, time.December, letters)...)
}

func dayName(letters int) field {
	return named(weekday, 0, shortened(time.Sunday, time.Saturday, letters)...)
}

// shortened returns the names from first to last, cut to a number of letters.
func shortened[T interface {
	~int
	String() string
}](first, last T, letters int) (names []string) {
	for v := first; v <= last; v++ {
		name := v.String()
		names = append(names, name[:min(letters, len(name))])
	}
	return names
}

func meridiem(morning, afternoon string) field { return named(isAfternoon, 0, morning, afternoon) }

// fraction is the first width decimals of the second.
func fraction(width int) field {
	return field{
		write: func(dst []byte, t time.Time, run int) []byte { return appendFraction(dst, t, widthOf(width, run)) },
		read:  func(s *scanner, run int) bool { return s.fraction(widthOf(width, run), widthOf(width, run)) },
	}
}

func appendFraction(dst []byte, t time.Time, width int) []byte {
	rest := int64(t.Nanosecond())
	for range width {
		dst = append(dst, byte('0'+rest/1e8))
		rest = rest % 1e8 * 10
	}
	return dst
}

// An offsetStyle is a way to write an offset from UTC.
type offsetStyle struct {
	zero       string // if set, the whole text for an offset of zero
	prefix     string
	hourDigits int
	separator  string
	minutes    presence
}

// A presence says when the minutes of an offset are written.
type presence uint8

const (
	always presence = iota
	unlessZero
	never
)

func (o offsetStyle) field() field {
	return field{write: o.write, read: func(s *scanner, _ int) bool { return s.offset() }}
}

func (o offsetStyle) write(dst []byte, t time.Time, _ int) []byte {
	minutes := offsetOf(t) / 60
	sign := byte('+')
	if minutes == 0 && o.zero != "" {
		return append(dst, o.zero...)
	}
	if minutes < 0 {
		minutes, sign = -minutes, '-'
	}
	dst = append(dst, o.prefix...)
	dst = append(dst, sign)
	dst = appendPadded(dst, minutes/60, o.hourDigits)
	if o.minutes == always || o.minutes == unlessZero && minutes%60 != 0 {
		dst = appendPadded(append(dst, o.separator...), minutes%60, 2)
	}
	return dst
}

// numericOffset is as in +05:30, with the given separator and text for UTC.
func numericOffset(separator, zero string) field {
	return offsetStyle{zero: zero, hourDigits: 2, separator: separator}.field()
}

// constant is the same text at all times.
func constant(text string) field {
	return field{
		write: func(dst []byte, _ time.Time, _ int) []byte { return append(dst, text...) },
		read:  func(s *scanner, _ int) bool { return s.literal(text) },
	}
}

// computed is text that f works out.
func computed(f func(t time.Time) string) field {
	return field{write: func(dst []byte, t time.Time, _ int) []byte { return append(dst, f(t)...) }}
}

// sequence is several fields in a row.
func sequence(fields ...field) field {
	return field{write: func(dst []byte, t time.Time, run int) []byte {
		for _, f := range fields {
			dst = f.write(dst, t, run)
		}
		return dst
	}}
}

func abbreviation(t time.Time) string {
	name, _ := t.Zone()
	return name
}
