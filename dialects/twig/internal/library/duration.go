package library

import (
	"math"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
)

func durationFilters() []filter {
	return []filter{{
		name:    "duration",
		params:  "[:format]",
		doc:     "Writes seconds or an ISO 8601 duration by the tokens HH, H, mm, m, ss and s.",
		example: `{{ "PT1H5M"|duration }} {{ 95|duration:"m:ss" }}`,
		result:  "01:05:00 1:35",
		maxArgs: 1,
		run:     onText(formatDuration),
	}}
}

// Lengths of time in seconds.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// readDuration gives the seconds of PnYnMnDTnHnMnS, or of the whole number that
// starts s, and then also the text after that number.
func readDuration(s string) (seconds float64, rest string, ok bool) {
	s, isISO := strings.CutPrefix(s, "P")
	if !isISO {
		return js.ParseInt(s)
	}
	days, clock, _ := strings.Cut(s, "T")
	long, longOK := sumUnits(days, "YMD", 365*day, 30*day, day)
	short, shortOK := sumUnits(clock, "HMS", hour, minute, 1)
	return long + short, "", longOK && shortOK
}

// unquote takes off the quotes that stand at both ends of s.
func unquote(s string) string {
	if len(s) >= 2 && (s[0] == '"' || s[0] == '\'') && s[len(s)-1] == s[0] {
		return s[1 : len(s)-1]
	}
	return s
}

// sumUnits adds up numbers that are each followed by one of the letters, in
// their order. It reports whether that is all of s.
func sumUnits(s, letters string, sizes ...float64) (sum float64, ok bool) {
	for i, size := range sizes {
		n, rest, isNumber := cutDigits(s)
		if isNumber && strings.HasPrefix(rest, letters[i:i+1]) {
			sum += n * size
			s = rest[1:]
		}
	}
	return sum, s == ""
}

// misreadAsSeconds reports whether what follows a number shows that it is no
// count of seconds, as in "1:30" or "45 min". A fraction of a second may go.
func misreadAsSeconds(rest string) bool {
	if fraction, ok := strings.CutPrefix(rest, "."); ok {
		rest = strings.TrimLeft(fraction, js.Digits)
	}
	unit := js.TrimSpace(rest)
	return unit != "" && unit[0] != 's' && unit[0] != 'S' || js.HasDigit(unit)
}

func formatDuration(c call, in string) (string, error) {
	if !strings.Contains(in, "\n") {
		in = unquote(in)
	}
	seconds, rest, ok := readDuration(in)
	if !ok || math.IsInf(seconds, 0) {
		if !js.HasDigit(in) {
			return in, nil
		}
		return in, c.r.Warnf("duration leaves %s as it is, because it is neither seconds nor of the form PT1H5M30S",
			grammar.Quote(in))
	}
	if misreadAsSeconds(rest) {
		err := c.r.Warnf("duration reads %s as %s seconds", grammar.Quote(in), js.NumberText(seconds))
		if err != nil {
			return "", err
		}
	}
	format := "mm:ss"
	if seconds >= hour {
		format = "HH:mm:ss"
	}
	return c.writeDuration(seconds, c.args.text(0, format))
}

func (c call) writeDuration(seconds float64, format string) (string, error) {
	const letters = "Hms"
	amounts := [len(letters)]float64{
		math.Floor(seconds / hour),
		math.Trunc(math.Mod(seconds, hour) / minute),
		math.Mod(seconds, minute),
	}
	var out []byte
	for i := 0; i < len(format); i++ {
		if err := c.r.Reserve(len(out)); err != nil {
			return "", err
		}
		unit := strings.IndexByte(letters, format[i])
		if unit < 0 {
			out = append(out, format[i])
			continue
		}
		if i+1 < len(format) && format[i+1] == format[i] {
			i++
			if amounts[unit] >= 0 && amounts[unit] < 10 {
				out = append(out, '0')
			}
		}
		out = js.AppendNumber(out, amounts[unit])
	}
	return string(out), nil
}
