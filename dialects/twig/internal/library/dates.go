package library

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/grammar"
)

func dateFilters() []filter {
	return []filter{{
		name:   "date",
		params: "[:format[,input]]",
		doc: "Writes a date by dayjs tokens, YYYY-MM-DD by default; input is the exact format to read it by. " +
			"Other text stays, with a warning.",
		example: `{{ "2024-03-05"|date:"dddd, MMMM Do" }}`,
		result:  "Tuesday, March 5th",
		maxArgs: 2,
		run:     onText(formatDate),
		review:  reviewDateFormat,
	}, {
		name:    "date_modify",
		params:  `:"+N unit"`,
		doc:     "Moves a date by years, months, weeks, days, hours, minutes or seconds, and writes it as YYYY-MM-DD.",
		example: `{{ "2024-01-31"|date_modify:"+1 month" }}`,
		result:  "2024-02-29",
		maxArgs: 1,
		run:     onText(modifyDate),
		check:   checkWith(readDateShift),
	}}
}

const (
	dayFormat   = "YYYY-MM-DD"
	isoFormat   = "YYYY-MM-DDTHH:mm:ssZ" // what dayjs writes for an empty format
	invalidDate = "Invalid Date"
)

// foreignTokens finds what strftime, PHP or Java would read in a date's format.
var foreignTokens = regexp.MustCompile(`%[YmdHMSBb]|\byy(yy)?\b|\bY[-/.]m\b|\bm[-/.]Y\b`)

func reviewDateFormat(c call) []Remark {
	format := c.args.text(0, "")
	if token := foreignTokens.FindString(format); token != "" && !strings.Contains(format, "[") {
		return remark(Hint, `%s is not in the notation of dayjs, which date uses: "YYYY-MM-DD HH:mm:ss"`,
			grammar.Quote(token))
	}
	if strings.Contains(format, "HH:MM") || strings.Contains(format, "YYYY-mm") {
		return remark(Hint, "in the format of a date, MM is the month and mm the minute")
	}
	return nil
}

func formatDate(c call, in string) (string, error) {
	if in == "" {
		return "", nil
	}
	t, ok, err := c.readDate(in)
	if err != nil {
		return "", err
	}
	if !ok && c.knap && len(c.args) == 0 {
		return invalidDate, nil
	}
	if !ok {
		return in, nil
	}
	format := c.args.text(0, dayFormat)
	if format == "" {
		format = isoFormat
	}
	return date.FormatDayjs(c.r, t, format)
}

// readDate reads the input of date, by its second argument if it has one. It warns if it cannot.
func (c call) readDate(in string) (t time.Time, ok bool, err error) {
	format := c.args.text(1, "")
	switch {
	case in == "now":
		return c.r.Now(), true, nil
	case format == "":
		return c.guessDate("date", in)
	}
	t, ok, err = date.ParseDayjs(c.r, in, format, c.r.Now())
	if !ok && err == nil && !js.IsBlank(in) {
		err = c.r.Warnf("date cannot read %s by the format %s", grammar.Quote(in), grammar.Quote(format))
	}
	return t, ok, err
}

// guessDate reads a date as dayjs does without a format. It warns if it cannot, or if the reading is doubtful.
func (c call) guessDate(filter, in string) (t time.Time, ok bool, err error) {
	zone := c.r.Now().Location()
	reading, err := js.Interruptibly(c.r, len(in), func() *time.Time {
		if t, ok := date.ParseJS(in, zone); ok {
			return &t
		}
		return nil
	})
	switch {
	case err != nil || js.IsBlank(in):
		return t, false, err
	case reading == nil:
		return t, false, c.r.Warnf(`%s cannot read %s as a date; give its format, as in %s`,
			filter, grammar.Quote(in), dayFirstExample(in))
	}
	return *reading, true, c.checkReading(filter, js.TrimSpace(in), *reading)
}

// checkReading reports a date that was read, but probably not as it was meant.
func (c call) checkReading(filter, in string, t time.Time) error {
	const defaultYear = 2001 // JavaScript's, for a date without one
	var doubt string
	first, second, third := leadingNumbers(in)
	switch {
	case js.IsDigits(in) && !strings.HasPrefix(t.Format("20060102150405"), in):
		doubt = `; for Unix time in seconds, write date:("` + dayFormat + `", "X")`
	case t.Year() == defaultYear && !strings.Contains(in, "01") && third != 1 && first != 1:
		doubt = ", though it has no year"
	case first > 31 && (second > 12 || third > 0 && third > daysIn(first, second)):
		doubt = ", since the calendar has no such day"
	case first >= 1 && first <= 12 && second >= 1 && second <= 12 && first != second && third > 0:
		c.r.Hintf(`%s reads %s with the month first, as %s; if the day is first, give the format, `+
			`as in %s`, filter, grammar.Quote(in), t.Format("2 January 2006"), dayFirstExample(in))
	}
	if doubt == "" {
		return nil
	}
	return c.r.Warnf("%s reads %s as %s%s", filter, grammar.Quote(in), t.Format("2 January 2006"), doubt)
}

// dayFirstExample is a call of date that reads the day first, with the separator that a text has.
func dayFirstExample(in string) string {
	separator := "/"
	if i := strings.IndexAny(in, "./-"); i >= 0 {
		separator = in[i : i+1]
	}
	return fmt.Sprintf(`date:("%s", "DD%sMM%[2]sYYYY")`, dayFormat, separator)
}

// leadingNumbers reads the three numbers of a text that starts like 2024-03-05
// or 3/5/24. Otherwise they are all 0.
func leadingNumbers(s string) (first, second, third int) {
	var numbers [3]int
	for i := range numbers {
		digits := grammar.Run(s, grammar.IsDigit)
		separated := digits < len(s) && strings.IndexByte("-/.", s[digits]) >= 0
		if digits == 0 || digits > len("YYYY") || i < 2 && !separated {
			return 0, 0, 0
		}
		numbers[i], _ = strconv.Atoi(s[:digits]) // four digits always fit
		s = s[min(digits+1, len(s)):]
	}
	return numbers[0], numbers[1], numbers[2]
}

func daysIn(year, month int) int {
	return time.Date(year, time.Month(month)+1, 0, 0, 0, 0, 0, time.UTC).Day()
}

// A dateShift moves a date by the calendar or by the clock.
type dateShift struct{ months, days, seconds float64 }

func readDateShift(c call) (dateShift, error) {
	text := js.TrimSpace(c.args.text(0, ""))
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
	return dateShift{}, fmt.Errorf(
		`it needs a sign, a whole number and a unit from second to year, such as "+1 day", but got %.40q`, text)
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

func modifyDate(c call, in string) (string, error) {
	shift, err := readDateShift(c)
	if err != nil {
		return "", err
	}
	t, ok, err := c.guessDate("date_modify", in)
	if !ok || err != nil {
		return in, err
	}
	t, ok = shift.apply(t)
	if !ok {
		return invalidDate, c.r.Warnf("date_modify moves the date beyond those that JavaScript has")
	}
	return date.FormatDayjs(c.r, t, dayFormat)
}

// cutDigits reads the digits that start s.
func cutDigits(s string) (n float64, rest string, ok bool) {
	rest = strings.TrimLeft(s, js.Digits)
	return js.ParseNumber(s[:len(s)-len(rest)]), rest, len(rest) < len(s)
}
