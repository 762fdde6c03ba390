package library

import (
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func dateFilters() []interp.Func {
	return []interp.Func{{
		Name:   "date",
		Params: `(format = "Y-m-d")`,
		Doc: "Writes a Unix time or a date in words or figures by PHP's format letters, in UTC; " +
			"other text stays as it is.",
		Example: `{{ "2031-04-05 16:20" | date("D j M Y, g:i a") }}`,
		Result:  "Sat 5 Apr 2031, 4:20 pm",
		Call:    formatDate,
		MaxArgs: 2,
	}}
}

func formatDate(r *interp.Render, args []any) (any, error) {
	format, err := r.Text(argument(args, 1, "Y-m-d"))
	if err != nil {
		return nil, err
	}
	if n, ok := php.Numeric(args[0]); ok {
		t := time.Unix(php.ToInt(n), 0).UTC()
		if err := checkUnixTime(r, args[0], t, format); err != nil {
			return nil, err
		}
		return date.FormatPHP(r, t, format)
	}
	text, err := r.Text(args[0])
	if err != nil {
		return nil, err
	}
	t, ok := date.ParsePHP(text, r.Now().UTC())
	if !ok {
		return text, warnOfUnreadDate(r, text)
	}
	if err := checkDateText(r, strings.TrimSpace(text)); err != nil {
		return nil, err
	}
	return date.FormatPHP(r, t, format)
}

func warnOfUnreadDate(r *interp.Render, text string) error {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return r.Warnf("date cannot read %s, and leaves it as it is", grammar.Quote(text))
}

// checkUnixTime reports a number that is more likely a year, a spreadsheet's
// day, 20310405 or milliseconds than a Unix time. A format without a date may be for a duration.
func checkUnixTime(r *interp.Render, input any, t time.Time, format string) error {
	const (
		year1973    = 100_000_000
		year5138    = 100_000_000_000
		dateLetters = "YyFMmndjDlcr"
		message     = "date reads %d as seconds since 1970, which gives the year %d"
	)
	seconds := t.Unix()
	if seconds <= 0 || seconds >= year1973 && seconds < year5138 || !strings.ContainsAny(format, dateLetters) {
		return nil
	}
	if _, isText := input.(string); isText {
		return r.Warnf(message, seconds, t.Year())
	}
	r.Hintf(message, seconds, t.Year()) // a number may well be meant as a Unix time
	return nil
}

// checkDateText reports a date in figures that PHP reads, but perhaps not as it is meant.
func checkDateText(r *interp.Render, text string) error {
	if first, second, _, ok := cutFigures(text, '/'); ok && first <= 12 && second <= 12 && first != second {
		r.Hintf("date reads %s with the month first; if the day is first, write dots or hyphens", grammar.Quote(text))
	}
	year, month, day, ok := cutFigures(text, '-')
	isDayFirst := year > 0 && year <= 31
	isInEveryMonth := month > 0 && day > 0 && day <= 28
	if !ok || isDayFirst || isInEveryMonth {
		return nil
	}
	if t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC); int(t.Month()) != month {
		return r.Warnf("date reads %s as %s, because there is no such day", grammar.Quote(text), t.Format(time.DateOnly))
	}
	return nil
}

// cutFigures reads the three numbers that start a text, with a separator between them.
func cutFigures(text string, separator byte) (first, second, third int, ok bool) {
	const mostDigits = 4
	var figures [3]int
	for i := range figures {
		if i > 0 {
			if text == "" || text[0] != separator {
				return 0, 0, 0, false
			}
			text = text[1:]
		}
		digits := grammar.Run(text, grammar.IsDigit)
		if digits == 0 || digits > mostDigits {
			return 0, 0, 0, false
		}
		figures[i], _ = strconv.Atoi(text[:digits]) // a few digits cannot fail
		text = text[digits:]
	}
	return figures[0], figures[1], figures[2], true
}
