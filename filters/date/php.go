package date

import (
	"sync"
	"time"

	"github.com/patois/patois/interp"
)

// php has the letters of date().
var php = sync.OnceValue(func() *language {
	f := map[string]field{
		"d": digits(day, 2), "j": digits(day, 1), "z": digits(daysSinceNewYear, 1),
		"S": computed(func(t time.Time) string { return ordinalSuffix(t.Day()) }),
		"D": dayName(3), "l": dayName(inFull), "N": digits(isoWeekday, 1), "w": digits(weekday, 1),
		"W": digits(isoWeek, 2), "o": digits(isoYear, 1),
		"F": monthName(inFull), "M": monthName(3), "m": digits(month, 2), "n": digits(month, 1),
		"t": digits(daysInMonth, 1), "L": digits(isLeapYear, 1),
		"Y": digits(year, 4), "y": digits(shortYear, 2), "X": yearSignedFrom(0), "x": yearSignedFrom(10000),
		"g": digits(hourTo12, 1), "h": digits(hourTo12, 2), "G": digits(hour, 1), "H": digits(hour, 2),
		"a": meridiem("am", "pm"), "A": meridiem("AM", "PM"),
		"i": digits(minute, 2), "s": digits(second, 2), "u": fraction(6), "v": fraction(3), "B": digits(beat, 3),
		"e": computed(func(t time.Time) string { return t.Location().String() }), "T": computed(abbreviation),
		"P": numericOffset(":", ""), "p": numericOffset(":", "Z"), "O": numericOffset("", ""),
		"Z": digits(offset, 1), "I": digits(isSummerTime, 1), "U": digits(unixSeconds, 1),
	}
	dash := constant("-")
	colon := constant(":")
	space := constant(" ")
	clock := sequence(f["H"], colon, f["i"], colon, f["s"])
	f["c"] = sequence(f["Y"], dash, f["m"], dash, f["d"], constant("T"), clock, f["P"])
	f["r"] = sequence(f["D"], constant(", "), f["d"], space, f["M"], space, f["Y"], space, clock, space, f["O"])
	return language{backslash: true}.with(f)
})

// yearSignedFrom is the year, with a plus if it is at least first.
func yearSignedFrom(first int) field {
	return field{write: func(dst []byte, t time.Time, _ int) []byte {
		if t.Year() >= first {
			dst = append(dst, '+')
		}
		return appendPadded(dst, year.of(t), 4)
	}}
}

// FormatPHP writes t by a format of PHP's date, such as "j F Y".
func FormatPHP(r *interp.Render, t time.Time, format string) (string, error) {
	return php().format(r, t, format)
}
