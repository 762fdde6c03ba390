package library

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/interp"
)

const dayPattern = "YYYY-MM-DD"

func DateFilters() []interp.Func {
	return []interp.Func{
		{
			Name: "date", Params: "[:format[,input]]",
			Doc:     "Writes a date by dayjs tokens, YYYY-MM-DD by default; input is the exact format to read it by. Other text stays as it is.",
			Example: `{{ "2024-03-05"|date:"dddd, MMMM Do" }}`, Result: "Tuesday, March 5th",
			Call: onText(formatDate),
		},
		{
			Name: "date_modify", Params: `:"+N unit"`, Doc: "Moves a date by years, months, weeks, days, hours, minutes or seconds, and writes it as YYYY-MM-DD.",
			Example: `{{ "2024-01-31"|date_modify:"+1 month" }}`, Result: "2024-02-29",
			Check: func(args []any) error { _, err := readDateShift(args); return err },
			Call:  onText(modifyDate),
		},
		{
			Name: "duration", Params: "[:format]", Doc: "Writes seconds or an ISO 8601 duration by the tokens HH, H, mm, m, ss and s.",
			Example: `{{ "PT1H5M"|duration }} {{ 95|duration:"m:ss" }}`, Result: "01:05:00 1:35",
			Call: onText(formatDuration),
		},
	}
}

func formatDate(r *interp.Render, in string, args arguments) (_ string, err error) {
	t, ok := r.Now(), true
	switch input := args.text(1, ""); {
	case in == "now":
	case input != "":
		t, ok, err = date.ParseDayjs(r, in, input, t)
	default:
		t, ok = date.ParseJS(in, t.Location())
	}
	if !ok || err != nil {
		return in, err
	}
	pattern := args.text(0, "")
	if pattern == "" {
		pattern = dayPattern
	}
	return date.FormatDayjs(r, t, pattern)
}

// A dateShift moves a date by the calendar or by the clock.
type dateShift struct{ months, days, seconds float64 }

func readDateShift(args arguments) (dateShift, error) {
	text := js.TrimSpace(args.text(0, ""))
	sign := text[:min(1, len(text))]
	n, unit, ok := cutDigits(js.TrimSpace(text[len(sign):]))
	if sign == "-" {
		n = -n
	}
	if ok && (sign == "+" || sign == "-") {
		switch strings.TrimSuffix(strings.ToLower(js.TrimSpace(unit)), "s") {
		case "year":
			return dateShift{months: n * 12}, nil
		case "month":
			return dateShift{months: n}, nil
		case "week":
			return dateShift{days: n * 7}, nil
		case "day":
			return dateShift{days: n}, nil
		case "hour":
			return dateShift{seconds: n * 3600}, nil
		case "minute":
			return dateShift{seconds: n * 60}, nil
		case "second":
			return dateShift{seconds: n}, nil
		}
	}
	return dateShift{}, fmt.Errorf(`it needs a sign, a whole number and a unit from second to year, such as "+1 day", but got %.40q`, text)
}

// apply reports false if the result is beyond what a JavaScript Date holds.
func (s dateShift) apply(t time.Time) (time.Time, bool) {
	if math.Abs(s.months+s.days) > math.MaxInt32 || math.Abs(s.seconds) > 1e15 {
		return t, false
	}
	t = date.AddMonths(t, int(s.months)).AddDate(0, 0, int(s.days))
	t = time.Unix(t.Unix()+int64(s.seconds), 0).In(t.Location())
	return t, date.ValidInJS(t)
}

func modifyDate(r *interp.Render, in string, args arguments) (string, error) {
	shift, err := readDateShift(args)
	t, ok := date.ParseJS(in, r.Now().Location())
	if err != nil || !ok {
		return in, err
	}
	if t, ok = shift.apply(t); !ok {
		return "Invalid Date", nil
	}
	return date.FormatDayjs(r, t, dayPattern)
}

// cutDigits reads the digits that start s.
func cutDigits(s string) (n float64, rest string, ok bool) {
	rest = strings.TrimLeft(s, "0123456789")
	return js.ParseNumber(s[:len(s)-len(rest)]), rest, len(rest) < len(s)
}

// readDuration gives the seconds of PnYnMnDTnHnMnS, or of the digits that start s.
func readDuration(s string) (seconds float64, ok bool) {
	s, isISO := strings.CutPrefix(s, "P")
	if !isISO {
		seconds, _, ok = cutDigits(js.TrimSpace(s))
		return seconds, ok
	}
	const day = 24 * 3600
	days, clock, _ := strings.Cut(s, "T")
	long, longOK := sumUnits(days, "YMD", 365*day, 30*day, day)
	short, shortOK := sumUnits(clock, "HMS", 3600, 60, 1)
	return long + short, longOK && shortOK
}

// sumUnits adds up numbers that are each followed by one of the letters, in their order.
func sumUnits(s, letters string, sizes ...float64) (sum float64, ok bool) {
	for i, size := range sizes {
		if n, rest, ok := cutDigits(s); ok && strings.HasPrefix(rest, letters[i:i+1]) {
			sum, s = sum+n*size, rest[1:]
		}
	}
	return sum, s == ""
}

func formatDuration(r *interp.Render, in string, args arguments) (string, error) {
	seconds, ok := readDuration(in)
	if !ok || math.IsInf(seconds, 0) {
		return in, nil
	}
	format := args.text(0, "")
	if format == "" {
		if format = "HH:mm:ss"; seconds < 3600 {
			format = "mm:ss"
		}
	}
	amounts := [...]float64{math.Floor(seconds / 3600), math.Floor(math.Mod(seconds, 3600) / 60), math.Mod(seconds, 60)}
	var out []byte
	for i := 0; i < len(format); i++ {
		unit := strings.IndexByte("Hms", format[i])
		if unit < 0 {
			out = append(out, format[i])
			continue
		}
		if i+1 < len(format) && format[i+1] == format[i] {
			if i++; amounts[unit] < 10 {
				out = append(out, '0')
			}
		}
		out = js.Number.Append(out, amounts[unit])
		if err := r.Reserve(len(out)); err != nil {
			return "", err
		}
	}
	return string(out), nil
}
