package date

import (
	"sync"
	"time"

	"github.com/patois/patois/interp"
)

// dayjs has the tokens of the library with its plug-ins for advanced formats and weeks.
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
		// dayjs takes these for tokens, knows no meaning for them, and falls back to that of ZZ.
		"Y": numericOffset("", ""), "YYY": numericOffset("", ""),
	})
})

// FormatDayjs writes t by a dayjs pattern, such as "YYYY-MM-DD [at] HH:mm".
func FormatDayjs(r *interp.Render, t time.Time, pattern string) (string, error) {
	return dayjs().format(r, t, pattern)
}

// ParseDayjs reads text strictly: writing the result by the pattern, in now's
// location, must give the text back. An error means that a limit was passed.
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
		t = time.Unix(s.values[unixSeconds], s.values[nanosecond])
	case s.has(unixMillis):
		t = time.UnixMilli(s.values[unixMillis])
	default:
		t = s.resolve(now, 1969)
	}
	t = t.In(now.Location())
	if s.has(week) {
		t = t.AddDate(0, 0, 7*int(s.values[week]-week.of(t)))
	}
	again, err := FormatDayjs(r, t, pattern)
	return t, again == text && ValidInJS(t), err
}

// ValidInJS reports whether a JavaScript Date can hold t.
func ValidInJS(t time.Time) bool {
	const reach = 100_000_000 * secondsPerDay
	return t.Unix() >= -reach && t.Unix() <= reach
}
