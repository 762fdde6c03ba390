package date

import (
	"strings"
	"sync"
	"time"

	"github.com/patois/patois/interp"
)

// dayjs has the tokens of the library with its advancedFormat and week plug-ins.
var dayjs = sync.OnceValue(func() *language {
	return language{brackets: true}.with(map[string]field{
		"YYYY": digits(year, 4), "YY": digits(shortYear, 2), "Q": digits(quarter, 1),
		"M": digits(month, 1), "MM": digits(month, 2), "MMM": monthName(3), "MMMM": monthName(inFull),
		"D": digits(day, 1), "DD": digits(day, 2), "Do": ordinal(day),
		"d": digits(weekday, 1), "dd": dayName(2), "ddd": dayName(3), "dddd": dayName(inFull),
		"w": digits(week, 1), "ww": digits(week, 2), "wo": ordinal(week), "gggg": digits(weekYear, 1),
		"W": digits(isoWeek, 1), "WW": digits(isoWeek, 2), "GGGG": digits(isoYear, 1),
		"H": digits(hour, 1), "HH": digits(hour, 2),
		"h": digits(hourTo12, 1), "hh": digits(hourTo12, 2),
		"k": digits(hourTo24, 1), "kk": digits(hourTo24, 2),
		"m": digits(minute, 1), "mm": digits(minute, 2),
		"s": digits(second, 1), "ss": digits(second, 2), "SSS": fraction(3),
		"A": meridiem("AM", "PM"), "a": meridiem("am", "pm"),
		"Z": numericOffset(":", ""), "ZZ": numericOffset("", ""),
		"X": digits(unixSeconds, 1), "x": digits(unixMillis, 1),
	})
})

// FormatDayjs writes t by a dayjs pattern, such as "YYYY-MM-DD [at] HH:mm".
func FormatDayjs(r *interp.Render, t time.Time, pattern string) (string, error) {
	return dayjs().format(r, t, pattern)
}

// ParseDayjs reads text strictly: writing the result by the pattern, in now's
// location, must give the text back. The error is a limit.
func ParseDayjs(r *interp.Render, text, pattern string, now time.Time) (t time.Time, ok bool, err error) {
	s, ok := dayjs().scan(text, pattern)
	if !ok {
		return time.Time{}, false, nil
	}
	if s.has(quarter) && !s.has(month) {
		s.set(month, s.values[quarter]*3-2)
	}
	switch {
	case s.has(unixSeconds):
		t = time.Unix(s.values[unixSeconds], 0)
	case s.has(unixMillis):
		t = time.UnixMilli(s.values[unixMillis])
	default:
		t = s.resolve(now, 1969)
	}
	t = t.In(now.Location())
	again, err := FormatDayjs(r, t, pattern)
	return t, again == text && ValidInJS(t), err
}

// ValidInJS reports whether a JavaScript Date can hold t.
func ValidInJS(t time.Time) bool {
	const reach = 100_000_000 * secondsPerDay
	return t.Unix() >= -reach && t.Unix() <= reach
}

// ParseJS reads a date as dayjs does when it has no pattern: ISO 8601 and
// looser forms of it, then what V8 makes of English dates, RFC 2822 and
// month/day/year. Text without a zone is in loc, and so is the result.
func ParseJS(text string, loc *time.Location) (time.Time, bool) {
	s := scanner{rest: text}
	if len(text) > longestText || !s.attempt(s.looseISO) && !s.v8() {
		return time.Time{}, false
	}
	return s.resolve(time.Time{}.In(loc), 1950).In(loc), true
}

// looseISO is dayjs's own reading, in which all after the year is optional and nothing has a range.
func (s *scanner) looseISO() bool {
	if !s.number(year, 4, 4) {
		return false
	}
	if s.values[year] < 100 { // as the Date constructor has it
		s.values[year] += 1900
	}
	for _, q := range [...]quantity{month, day} {
		s.oneOf("-/")
		s.number(q, 0, 2)
	}
	s.skip("Tt")
	s.number(hour, 0, 2)
	for _, q := range [...]quantity{minute, second} {
		s.oneOf(":")
		s.number(q, 0, 2)
	}
	// Up to three decimals are taken as a count of milliseconds, so ".5" is 5 ms.
	s.oneOf(".:")
	millis, _ := s.integer(3)
	s.span(isDigit, len(s.rest))
	return s.rest == "" && s.set(nanosecond, millis*1e6)
}

var v8Forms = []form{
	"Y-m-d", "Y/m/d", "Y.m.d", "m/d/y", "m-d-y", "m.d.y", "Y-m",
	"N_d_y", "d_N_y", "N/d/y", "d/N/y", "Y_N_d", "N_Y", "Y_N",
}

func (s *scanner) v8() bool {
	// V8 passes over any words before the date: a weekday, but also "Posted on".
	for s.skip(",.:"); !s.take(v8Forms); s.skip(",.:") {
		if s.word() == "" {
			return false
		}
	}
	s.timeAndZone(clockForms, mailZones)
	isComment := strings.HasPrefix(s.rest, "(") && strings.HasSuffix(s.rest, ")")
	lastHour := int64(23)
	if s.has(isAfternoon) {
		lastHour = 12
	} else if s.values[minute]|s.values[second]|s.values[nanosecond] == 0 {
		lastHour = 24
	}
	s.values[nanosecond] -= s.values[nanosecond] % 1e6
	return (s.rest == "" || isComment) && s.within(month, 1, 12) && s.within(day, 1, 31) &&
		s.within(hour, 0, lastHour) && s.within(minute, 0, 59) && s.within(second, 0, 59)
}
