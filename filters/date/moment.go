package date

import (
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/patois/patois/interp"
)

// moment has the tokens of Moment.js in its English locale, but for those of eras.
var moment = sync.OnceValue(func() *language {
	fields := map[string]field{
		"Y": digits(year, 4), "YY": digits(shortYear, 2), "YYYY": digits(year, 4),
		"YYYYY": digits(year, 5), "YYYYYY": sequence(constant("+"), digits(year, 6)),
		"Q": digits(quarter, 1), "Qo": ordinal(quarter),
		"M": digits(month, 1), "MM": digits(month, 2), "Mo": ordinal(month),
		"MMM": monthName(3), "MMMM": monthName(inFull),
		"D": digits(day, 1), "DD": digits(day, 2), "Do": ordinal(day),
		"DDD": digits(dayOfYear, 1), "DDDD": digits(dayOfYear, 3), "DDDo": ordinal(dayOfYear),
		"d": digits(weekday, 1), "do": ordinal(weekday), "e": digits(weekday, 1), "E": digits(isoWeekday, 1),
		"dd": dayName(2), "ddd": dayName(3), "dddd": dayName(inFull),
		"w": digits(week, 1), "ww": digits(week, 2), "wo": ordinal(week),
		"W": digits(isoWeek, 1), "WW": digits(isoWeek, 2), "Wo": ordinal(isoWeek),
		"gg": digits(shortWeekYear, 2), "gggg": digits(weekYear, 4), "ggggg": digits(weekYear, 5),
		"GG": computed(shortISOYear), "GGGG": digits(isoYear, 4), "GGGGG": digits(isoYear, 5),
		"H": digits(hour, 1), "HH": digits(hour, 2),
		"h": digits(hourTo12, 1), "hh": digits(hourTo12, 2),
		"k": digits(hourTo24, 1), "kk": digits(hourTo24, 2),
		"m": digits(minute, 1), "mm": digits(minute, 2),
		"s": digits(second, 1), "ss": digits(second, 2),
		"A": meridiem("AM", "PM"), "a": meridiem("am", "pm"),
		"Z": numericOffset(":", ""), "ZZ": numericOffset("", ""), "z": constant(""),
		"X": digits(unixSeconds, 1), "x": digits(unixMillis, 1),

		"LT": goLayout("3:04 PM"), "LTS": goLayout("3:04:05 PM"),
		"L": goLayout("01/02/2006"), "l": goLayout("1/2/2006"),
		"LL": goLayout("January 2, 2006"), "ll": goLayout("Jan 2, 2006"),
		"LLL": goLayout("January 2, 2006 3:04 PM"), "lll": goLayout("Jan 2, 2006 3:04 PM"),
		"LLLL": goLayout("Monday, January 2, 2006 3:04 PM"), "llll": goLayout("Mon, Jan 2, 2006 3:04 PM"),
	}
	for width := 1; width <= 9; width++ {
		fields[strings.Repeat("S", width)] = fraction(width)
	}
	return language{brackets: true, backslash: true}.with(fields)
})

func goLayout(layout string) field {
	return computed(func(t time.Time) string { return t.Format(layout) })
}

func shortISOYear(t time.Time) string {
	const century = 100
	return strconv.FormatInt(century+modulo(isoYear.of(t), century), 10)[1:]
}

// FormatMoment writes t by a pattern of Moment.js, which Obsidian uses for the names of daily notes.
func FormatMoment(r *interp.Render, t time.Time, pattern string) (string, error) {
	return moment().format(r, t.Truncate(time.Millisecond), pattern)
}
