package date

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/interp"
)

// A directive is one %… of a strftime format.
type directive struct {
	// padding is '0', ' ', '-' for none, or 0 for the letter's own.
	padding      byte
	upper, other bool // the flags ^ and #
	width        int
	colons       int
	letter       byte
}

// strftimeShorthands are the directives that stand for a format.
var strftimeShorthands = map[byte]string{
	'F': "%Y-%m-%d",
	'T': "%H:%M:%S",
	'X': "%H:%M:%S",
	'R': "%H:%M",
	'D': "%m/%d/%y",
	'x': "%m/%d/%y",
	'c': "%a %b %e %H:%M:%S %Y",
	'r': "%I:%M:%S %p",
	'v': "%e-%^b-%Y",
}

// FormatRuby writes t by a format of Ruby's strftime, such as "%-d %B %Y". An
// unknown directive stands for itself, and an unfinished one is an error.
func FormatRuby(r *interp.Render, t time.Time, format string) (string, error) {
	out, err := appendStrftime(r, make([]byte, 0, 32), t, format)
	return string(out), err
}

func appendStrftime(r *interp.Render, dst []byte, t time.Time, format string) ([]byte, error) {
	for {
		literal, rest, found := strings.Cut(format, "%")
		dst = append(dst, literal...)
		if !found {
			return dst, nil
		}
		d, length := readDirective(rest)
		if length > len(rest) {
			return nil, errors.New(`the format ends in an unfinished "%"; write a percent sign as %%`)
		}
		if err := r.Reserve(len(dst) + d.width); err != nil {
			return nil, err
		}
		if err := r.Check(); err != nil {
			return nil, err
		}
		written, known := d.append(r, dst, t)
		if !known {
			length--
			written = append(append(dst, '%'), rest[:length]...)
		}
		dst, format = written, rest[length:]
	}
}

// readDirective reads what follows a percent sign. The length is beyond s if the letter is missing.
func readDirective(s string) (d directive, length int) {
	const widest = 1 << 30
	i := 0
	for ; i < len(s) && strings.IndexByte("-0_^#", s[i]) >= 0; i++ {
		switch {
		case s[i] == '^':
			d.upper = true
		case s[i] == '#':
			d.other = true
		case d.padding == '-':
		case s[i] == '_':
			d.padding = ' '
		default:
			d.padding = s[i]
		}
	}
	for ; i < len(s) && isDigit(s[i]); i++ {
		d.width = min(d.width, widest/10)*10 + int(s[i]-'0')
	}
	if colons := len(s[i:]) - len(strings.TrimLeft(s[i:], ":")); strings.HasPrefix(s[i+colons:], "z") {
		d.colons = colons
		i += colons
	}
	// The modifiers E and O ask for a locale's other forms, and change nothing.
	if i+1 < len(s) && (s[i] == 'E' && strings.IndexByte("cCxXyY", s[i+1]) >= 0 ||
		s[i] == 'O' && strings.IndexByte("deHkIlmMSuUVwWy", s[i+1]) >= 0) {
		i++
	}
	if i < len(s) {
		d.letter = s[i]
	}
	return d, i + 1
}

// append writes the directive's part of t, and reports whether the directive is known.
func (d directive) append(r *interp.Render, dst []byte, t time.Time) ([]byte, bool) {
	if n, width, padding := strftimeNumber(d.letter, t); width > 0 {
		return d.appendNumber(dst, n, width, padding), true
	}
	if format, ok := strftimeShorthands[d.letter]; ok {
		text, _ := appendStrftime(r, nil, t, format) // the caller looks at the limits
		d.other = false
		if d.padding == '-' {
			d.padding = ' '
		}
		return d.appendText(dst, string(text)), true
	}
	switch d.letter {
	case 'L':
		return appendFraction(dst, t, widthOf(d.width, len("123"))), true
	case 'N':
		return appendFraction(dst, t, widthOf(d.width, len("123456789"))), true
	case 'z':
		return d.appendOffset(dst, t), d.colons <= 3
	}
	text, known := strftimeText(d.letter, t)
	return d.appendText(dst, text), known
}

// strftimeNumber returns the number of a letter with its usual width and padding. Any other letter has no width.
func strftimeNumber(letter byte, t time.Time) (n int64, width int, padding byte) {
	const daysInWeek = 7
	weeksFrom := func(first time.Weekday) int64 {
		intoWeek := modulo(int64(t.Weekday()-first), daysInWeek)
		return (int64(t.YearDay()) - 1 - intoWeek + daysInWeek) / daysInWeek
	}
	switch letter {
	case 'Y', 'G':
		n = year.of(t)
		if letter == 'G' {
			n = isoYear.of(t)
		}
		if n < 0 {
			return n, len("-0001"), '0'
		}
		return n, len("0001"), '0'
	case 'C':
		return (year.of(t) - shortYear.of(t)) / 100, 2, '0'
	case 'g':
		return modulo(isoYear.of(t), 100), 2, '0'
	case 'j':
		return dayOfYear.of(t), 3, '0'
	case 'U':
		return weeksFrom(time.Sunday), 2, '0'
	case 'W':
		return weeksFrom(time.Monday), 2, '0'
	}
	if i := strings.IndexByte("ymdHIMSV", letter); i >= 0 {
		return [...]quantity{shortYear, month, day, hour, hourTo12, minute, second, isoWeek}[i].of(t), 2, '0'
	}
	if i := strings.IndexByte("ekl", letter); i >= 0 {
		return [...]quantity{day, hour, hourTo12}[i].of(t), 2, ' '
	}
	if i := strings.IndexByte("uws", letter); i >= 0 {
		return [...]quantity{isoWeekday, weekday, unixSeconds}[i].of(t), 1, '0'
	}
	return 0, 0, 0
}

func strftimeText(letter byte, t time.Time) (string, bool) {
	switch letter {
	case 'B':
		return t.Month().String(), true
	case 'b', 'h':
		return t.Month().String()[:3], true
	case 'A':
		return t.Weekday().String(), true
	case 'a':
		return t.Weekday().String()[:3], true
	case 'p':
		return t.Format("PM"), true
	case 'P':
		return t.Format("pm"), true
	case 'Z':
		return abbreviation(t), true
	case 'n':
		return "\n", true
	case 't':
		return "\t", true
	}
	return "%", letter == '%'
}

func (d directive) appendNumber(dst []byte, n int64, width int, padding byte) []byte {
	width = widthOf(d.width, width)
	if d.padding != 0 {
		padding = d.padding
	}
	digits := strconv.FormatInt(n, 10)
	fill := max(width-len(digits), 0)
	if padding == '-' {
		fill = 0
	} else if n < 0 && padding == '0' {
		dst, digits = append(dst, '-'), digits[1:]
	}
	return append(append(dst, strings.Repeat(string(padding), fill)...), digits...)
}

func (d directive) appendText(dst []byte, text string) []byte {
	switch {
	case d.other && (d.letter == 'p' || d.letter == 'Z'):
		text = strings.ToLower(text)
	case d.other || d.upper:
		text = strings.ToUpper(text)
	}
	padding := " "
	if d.padding == '0' {
		padding = "0"
	}
	if d.padding != '-' && text != "" {
		dst = append(dst, strings.Repeat(padding, max(d.width-len(text), 0))...)
	}
	return append(dst, text...)
}

// appendOffset writes +hhmm, or with colons +hh:mm, +hh:mm:ss or the shortest of those. The hours fill the width.
func (d directive) appendOffset(dst []byte, t time.Time) []byte {
	seconds, sign := offsetOf(t), "+"
	if seconds < 0 {
		seconds, sign = -seconds, "-"
	}
	afterHours := ""
	switch minutes := seconds / 60 % 60; {
	case d.colons == 0:
		afterHours = fmt.Sprintf("%02d", minutes)
	case d.colons == 2 || d.colons > 2 && seconds%60 != 0:
		afterHours = fmt.Sprintf(":%02d:%02d", minutes, seconds%60)
	case d.colons == 1 || minutes != 0:
		afterHours = fmt.Sprintf(":%02d", minutes)
	}
	hours := strconv.FormatInt(seconds/secondsPerHour, 10)
	fill := max(d.width-len(afterHours), len("+00")) - len(sign) - len(hours)
	if d.padding == ' ' {
		return append(dst, strings.Repeat(" ", fill)+sign+hours+afterHours...)
	}
	return append(dst, sign+strings.Repeat("0", fill)+hours+afterHours...)
}
