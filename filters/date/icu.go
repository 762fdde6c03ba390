package date

import (
	"strings"
	"sync"
	"time"

	"github.com/patois/patois/interp"
)

// icu has the pattern letters of Unicode TR 35, in the locale en_US.
var icu = sync.OnceValue(func() *language {
	fields := map[string]field{
		"G": constant("AD"), "GGGG": constant("Anno Domini"), "GGGGG": constant("A"), "GGGGGG": constant("AD"),
		"y": digits(year, asRun), "yy": digits(shortYear, 2), "yyy": digits(year, asRun),
		"Y": digits(weekYear, asRun), "YY": digits(shortWeekYear, 2), "YYY": digits(weekYear, asRun),
		"u": digits(year, asRun), "r": digits(year, asRun),
		"w": digits(week, asRun), "W": digits(weekInMonth, asRun),
		"d": digits(day, asRun), "D": digits(dayOfYear, asRun),
		"F": digits(weekdayInMonth, asRun), "g": digits(julianDay, asRun),
		"E": dayName(3), "e": digits(weekdayFromOne, asRun), "c": digits(weekdayFromOne, 1),
		"a": meridiem("AM", "PM"), "aaaaa": meridiem("a", "p"),
		"b": computed(meridiemOrNoon), "B": computed(dayPeriod),
		"H": digits(hour, asRun), "h": digits(hourTo12, asRun),
		"K": digits(hourTo11, asRun), "k": digits(hourTo24, asRun),
		"m": digits(minute, asRun), "s": digits(second, asRun),
		"S": {write: appendMillis}, "A": digits(millisOfDay, asRun),
	}
	// The letters for a field in a date and for one that stands alone are alike in English.
	for _, c := range []string{"M", "L"} {
		addRuns(fields, c, 1, digits(month, 1), digits(month, 2),
			monthName(3), monthName(inFull), monthName(1), digits(month, asRun))
	}
	for _, c := range []string{"Q", "q"} {
		addRuns(fields, c, 1, digits(quarter, 1), digits(quarter, 2), sequence(constant("Q"), digits(quarter, 1)),
			sequence(ordinal(quarter), constant(" quarter")), digits(quarter, 1))
	}
	for _, c := range []string{"E", "e", "c"} {
		addRuns(fields, c, 3, dayName(3), dayName(inFull), dayName(1), dayName(2))
	}
	addRuns(fields, "U", 1, fields["y"], fields["yy"], fields["yyy"])
	addICUZones(fields)
	fields["bbbbb"] = computed(func(t time.Time) string { return strings.ToLower(meridiemOrNoon(t)[:1]) })
	for _, c := range "CIJNPRTfijlnopt" { // letters that are reserved and have no meaning
		fields[string(c)] = field{}
	}
	return language{runs: true, quotes: "'", doubling: true}.with(fields)
})

// addRuns gives meanings to runs of a letter, from the given length up.
func addRuns(fields map[string]field, letter string, length int, meanings ...field) {
	for i, f := range meanings {
		fields[strings.Repeat(letter, length+i)] = f
	}
}

// appendMillis fills up with zeros, since ICU keeps nothing finer than a millisecond.
func appendMillis(dst []byte, t time.Time, run int) []byte {
	return appendFraction(dst, t.Truncate(time.Millisecond), run)
}

func meridiemOrNoon(t time.Time) string {
	if t.Hour() == 12 && t.Minute() == 0 && t.Second() == 0 {
		return "noon"
	}
	return t.Format("PM")
}

func dayPeriod(t time.Time) string {
	switch h := t.Hour(); {
	case meridiemOrNoon(t) == "noon":
		return "noon"
	case h < 6:
		return "at night"
	case h < 12:
		return "in the morning"
	case h < 18:
		return "in the afternoon"
	case h < 21:
		return "in the evening"
	}
	return "at night"
}

// FormatICU writes t by a Unicode date pattern, such as "yyyy-MM-dd 'at' HH:mm".
// A letter that has no meaning ends the text, as in ICU, with a warning.
func FormatICU(r *interp.Render, t time.Time, pattern string) (string, error) {
	return icu().format(r, t, pattern)
}
