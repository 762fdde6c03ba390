package date

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/patois/patois/interp"
)

// dotNet has the custom formats of DateTime, in the culture en-US.
var dotNet = sync.OnceValue(func() *language {
	return language{runs: true, quotes: `'"`, backslash: true, percent: true, strict: true}.with(map[string]field{
		"g": constant("A.D."), "y": digits(shortYear, 1), "yy": digits(shortYear, 2), "yyy": digits(year, asRun),
		"M": digits(month, 1), "MM": digits(month, 2), "MMM": monthName(3), "MMMM": monthName(inFull),
		"d": digits(day, 1), "dd": digits(day, 2), "ddd": dayName(3), "dddd": dayName(inFull),
		"H": digits(hour, 1), "HH": digits(hour, 2),
		"h": digits(hourTo12, 1), "hh": digits(hourTo12, 2),
		"m": digits(minute, 1), "mm": digits(minute, 2),
		"s": digits(second, 1), "ss": digits(second, 2),
		"f": fraction(asRun), "ffffffff": {},
		"F": {write: appendNeededDecimals, read: readOptionalDecimals}, "FFFFFFFF": {},
		"t": meridiem("A", "P"), "tt": meridiem("AM", "PM"),
		"z":   offsetStyle{hourDigits: 1, minutes: never}.field(),
		"zz":  offsetStyle{hourDigits: 2, minutes: never}.field(),
		"zzz": numericOffset(":", ""),
		"K":   {write: appendKind, read: readOptionalOffset},
	})
})

func readOptionalDecimals(s *scanner, run int) bool { return s.fraction(0, run) }

func readOptionalOffset(s *scanner, _ int) bool {
	s.attempt(s.offset)
	return true
}

// appendKind writes the zone once for each letter, since K makes no runs.
func appendKind(dst []byte, t time.Time, run int) []byte {
	for range run {
		dst = offsetStyle{zero: "Z", hourDigits: 2, separator: ":"}.write(dst, t, 1)
	}
	return dst
}

// appendNeededDecimals leaves out trailing zeros, and also the point before them if no decimal is left.
func appendNeededDecimals(dst []byte, t time.Time, run int) []byte {
	var room [8]byte
	decimals := bytes.TrimRight(appendFraction(room[:0], t, run), "0")
	if len(decimals) == 0 {
		return bytes.TrimSuffix(dst, []byte("."))
	}
	return append(dst, decimals...)
}

// expandDotNet replaces a standard format, which is a single character, by its pattern.
func expandDotNet(format string) (string, error) {
	const (
		shortDate = "M/d/yyyy"
		longDate  = "dddd, MMMM d, yyyy"
		shortTime = "h:mm tt"
		longTime  = "h:mm:ss tt"
	)
	switch format {
	case "d":
		return shortDate, nil
	case "D":
		return longDate, nil
	case "t":
		return shortTime, nil
	case "T":
		return longTime, nil
	case "f":
		return longDate + " " + shortTime, nil
	case "F", "U":
		return longDate + " " + longTime, nil
	case "g":
		return shortDate + " " + shortTime, nil
	case "G", "":
		return shortDate + " " + longTime, nil
	case "M", "m":
		return "MMMM d", nil
	case "Y", "y":
		return "MMMM yyyy", nil
	case "s":
		return "yyyy-MM-ddTHH:mm:ss", nil
	case "u":
		return "yyyy-MM-dd HH:mm:ssZ", nil
	case "r", "R":
		return "ddd, dd MMM yyyy HH:mm:ss 'GMT'", nil
	case "o", "O":
		return "yyyy-MM-ddTHH:mm:ss.fffffffK", nil
	}
	if len(format) == 1 {
		return "", fmt.Errorf("%q is not a standard date format; for one specifier alone, write %q",
			format, "%"+format)
	}
	return format, nil
}

// FormatDotNet writes t by a standard or custom format of .NET, such as "D" or "yyyy-MM-dd".
func FormatDotNet(r *interp.Render, t time.Time, format string) (string, error) {
	pattern, err := expandDotNet(format)
	if err != nil {
		return "", err
	}
	return dotNet().format(r, t, pattern)
}

// ParseDotNetExact reads text by a format, as DateTime.ParseExact does. Text
// without a zone is in now's location.
func ParseDotNetExact(text, format string, now time.Time) (time.Time, bool) {
	pattern, err := expandDotNet(format)
	if err != nil {
		return time.Time{}, false
	}
	s, ok := dotNet().scan(text, pattern)
	if !ok {
		return time.Time{}, false
	}
	if s.has(hourTo12) && !s.has(isAfternoon) {
		s.set(isAfternoon, 0)
	}
	// A Z or GMT is written as literal text, but read as a zone.
	if strings.HasSuffix(text, "GMT") || strings.HasSuffix(text, "Z") {
		s.set(offset, int64(s.get(offset, 0)))
	}
	return s.resolveDotNet(now)
}

// resolveDotNet builds the time that was read, and reports whether each part is in its range.
func (s *scanner) resolveDotNet(now time.Time) (t time.Time, ok bool) {
	const (
		tick           = 100 * time.Nanosecond
		farthestOffset = 14 * secondsPerHour
	)
	if s.has(day) && !s.has(month) {
		s.set(month, 1)
	}
	t = s.resolve(now, 1930)
	validHour := s.within(hourTo12, 0, 12) && s.within(hour, 0, 23) && (s.get(hour, 0) <= 12 || s.agrees(t, hour))
	ok = validHour && s.agrees(t, year, month, day, weekday, minute, second) &&
		s.within(offset, -farthestOffset, farthestOffset)
	return t.Round(tick), ok && ValidInDotNet(t)
}

// ValidInDotNet reports whether t, in its location, has a year that a DateTime can hold.
func ValidInDotNet(t time.Time) bool { return t.Year() >= 1 && t.Year() <= 9999 }
