package library

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/interp/value"
)

func dateFunctions() []entry {
	return slices.Concat(dateMakers(), dateFields(), dateArithmetic(), dateComparisons())
}

// onDate adapts a function whose first argument is a date.
func onDate(f func(c call, t time.Time) (any, error)) func(call) (any, error) {
	return func(c call) (any, error) {
		t, err := c.date(0)
		if err != nil {
			return nil, err
		}
		return f(c, t)
	}
}

// inZone writes t in the zone that argument i names.
func (c call) inZone(t time.Time, i int) (any, error) {
	zone, err := c.zone(i)
	if err != nil {
		return nil, err
	}
	return standardForm(t.In(zone))
}

func dateMakers() []entry {
	return []entry{
		{"date.now", "The present time, in GMT.", `date.isvalid(date.now)`, "true",
			func(c call) (any, error) { return standardForm(c.Now().UTC()) }},
		{"date.today", "The start of the present day, in GMT.", `date.time(date.today)`, "00:00",
			func(c call) (any, error) { return standardForm(date.Midnight(c.Now().UTC())) }},
		{"date.timezonenow(timezone?: str)", "The present time in a zone.", `date.timezone(date.timezonenow("+2"))`, "+02:00",
			func(c call) (any, error) { return c.inZone(c.Now(), 0) }},
		{"date.timezonetoday(timezone?: str)", "The start of the present day in a zone.", `date.time(date.timezonetoday("-05:00"))`, "00:00", dateTodayInZone},
		{"date.new(year: int, month: int, day: int, hour?: int, minute?: int, second?: int, timezone?: str)",
			"The date with these fields in GMT, shown in a zone.", `date.new(2024, 7, 4)`, "Thu, 04 Jul 2024 00:00:00 GMT", dateNew},
		{"date.parse(text: str, format?: str, culture?: str, timezone?: str)",
			"Reads a date, by an exact .NET format if one is given, and shows it in GMT; timezone is for text that has none.",
			`date.parse("04.07.2024", "dd.MM.yyyy")`, "Thu, 04 Jul 2024 00:00:00 GMT", dateParse},
		{"date.parseisoweek(isoweekdate: str)", "Turns an ISO week date, yyyy-Www-d, into M/d/yyyy.", `date.parseisoweek("2024-W09-4")`, "2/29/2024", dateParseISOWeek},
		{"date.isvalid(datetime?: str)", "Whether the text is a date.", `date.isvalid("2023-02-29")`, "false",
			func(c call) (any, error) { _, err := c.date(0); return err == nil, nil }},
		{"date.changetimezone(datetime: str, timezone?: str)", "The same instant in another zone.", `date.changetimezone("2024-07-04", "+05:30")`, "Thu, 04 Jul 2024 05:30:00 +05:30",
			onDate(func(c call, t time.Time) (any, error) { return c.inZone(t, 1) })},
		{"date.format(datetime: str, format: str)", "Writes a date by a .NET format, by xml, or by iso-yyyy-Www-d or a part of that.",
			`date.format("2024-07-04", "dddd, MMMM d")`, "Thursday, July 4", onDate(dateFormat)},
	}
}

func dateFields() []entry {
	text := func(layout string) func(call) (any, error) {
		return onDate(func(_ call, t time.Time) (any, error) { return t.Format(layout), nil })
	}
	count := func(f func(time.Time) int) func(call) (any, error) {
		return onDate(func(_ call, t time.Time) (any, error) { return int64(f(t)), nil })
	}
	return []entry{
		{"date.year(datetime: str)", "The year, as four digits of text.", `date.year("2024-07-04")`, "2024", text("2006")},
		{"date.month(datetime: str)", "The month, as two digits of text.", `date.month("2024-07-04")`, "07", text("01")},
		{"date.day(datetime: str)", "The day of the month, as two digits of text.", `date.day("2024-07-04")`, "04", text("02")},
		{"date.monthname(datetime: str)", "The name of the month.", `date.monthname("2024-07-04")`, "July", text("January")},
		{"date.dayname(datetime: str)", "The name of the weekday.", `date.dayname("2024-07-04")`, "Thursday", text("Monday")},
		{"date.time(datetime: str)", "The time of day, as HH:mm.", `date.time("2024-07-04T09:05:30Z")`, "09:05", text("15:04")},
		{"date.date(datetime: str)", "The date without its time.", `date.date("2024-07-04T09:05:30Z")`, "Thu, 04 Jul 2024", text("Mon, 02 Jan 2006")},
		{"date.hours(datetime: str)", "The hour, from 0 to 23.", `date.hours("2024-07-04T09:05:30Z")`, "9", count(time.Time.Hour)},
		{"date.minutes(datetime: str)", "The minute of the hour.", `date.minutes("2024-07-04T09:05:30Z")`, "5", count(time.Time.Minute)},
		{"date.seconds(datetime: str)", "The second of the minute.", `date.seconds("2024-07-04T09:05:30Z")`, "30", count(time.Time.Second)},
		{"date.dayofweek(datetime: str)", "The weekday, where Sunday is 0.", `date.dayofweek("2024-07-04")`, "4", count(func(t time.Time) int { return int(t.Weekday()) })},
		{"date.dayofyear(datetime: str)", "The day of the year, from 1.", `date.dayofyear("2024-07-04")`, "186", count(time.Time.YearDay)},
		{"date.week(datetime: str)", "The week of the year; weeks start on Sunday, and the first holds 1 January.", `date.week("2024-07-04")`, "27", count(date.WeekOfYear)},
		{"date.daysinmonth(datetime: str)", "The length of the month, in GMT.", `date.daysinmonth("2024-02-10")`, "29", count(func(t time.Time) int { return date.DaysInMonth(t.UTC()) })},
		{"date.isoweek(datetime: str)", "The ISO week date, as a map of year, week and day, where Monday is 1.", `date.isoweek("2021-01-03").week`, "53", onDate(dateISOWeek)},
		{"date.timezone(datetime: str, default?: str)", "The date's zone, or default if it names none.", `date.timezone("4 Jul 2024 09:00 -03:30")`, "-03:30", dateZone},
		{"date.parts(datetime: str)", "A map of the date, its zone and its fields in GMT.", `date.parts("2024-07-04").monthname`, "July", onDate(dateParts)},
		{"date.calendar(datetime: str, firstday?: int)", "The month as a list of weeks, each of seven maps; pass the 1st, and the weekday that starts a week.",
			`date.calendar("2024-02-01", 1)[0][0].day`, "29", onDate(dateCalendar)},
	}
}

func dateTodayInZone(c call) (any, error) {
	zone, err := c.zone(0)
	if err != nil {
		return nil, err
	}
	return standardForm(date.Midnight(c.Now().In(zone)))
}

func dateNew(c call) (any, error) {
	f := [...]int{c.int(0), c.int(1), c.int(2), c.int(3), c.int(4), c.int(5)}
	t := time.Date(f[0], time.Month(f[1]), f[2], f[3], f[4], f[5], 0, time.UTC)
	if f != [...]int{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()} {
		return nil, fmt.Errorf("there is no such date and time as %04d-%02d-%02d %02d:%02d:%02d", f[0], f[1], f[2], f[3], f[4], f[5])
	}
	return c.inZone(t, 6)
}

func dateParse(c call) (any, error) {
	zone, err := c.zone(3)
	if err != nil {
		return nil, err
	}
	if culture := strings.ToLower(c.str(2)); culture != "" && culture != "en" && culture != "en-us" {
		if err := c.Warnf("date.parse reads dates as the culture en-US does, not as %s", values.Describe(c.str(2))); err != nil {
			return nil, err
		}
	}
	t, ok := c.Now().In(zone), false
	if c.str(1) == "" {
		t, _, err = readInstant(c.str(0), t)
	} else if t, ok = date.ParseDotNetExact(c.str(0), c.str(1), t); !ok {
		err = fmt.Errorf("%s is not a date in the format %s", values.Describe(c.str(0)), values.Describe(c.str(1)))
	}
	if err != nil {
		return nil, err
	}
	return standardForm(t.UTC())
}

func isoWeekDate(t time.Time) string {
	year, week := t.ISOWeek()
	return fmt.Sprintf("%04d-W%02d-%d", year, week, date.ISOWeekday(t))
}

func dateParseISOWeek(c call) (any, error) {
	text := strings.ToUpper(c.str(0))
	var year, week, day int
	if _, err := fmt.Sscanf(text, "%4d-W%2d-%1d", &year, &week, &day); err == nil {
		inFirstWeek := time.Date(year, time.January, 4, 0, 0, 0, 0, time.UTC)
		t := inFirstWeek.AddDate(0, 0, (week-1)*7+day-date.ISOWeekday(inFirstWeek))
		if isoWeekDate(t) == text && date.ValidInDotNet(t) {
			return t.Format("1/2/2006"), nil
		}
	}
	return nil, fmt.Errorf("%s is not an ISO week date, such as 2024-W09-4", values.Describe(c.str(0)))
}

func dateFormat(c call, t time.Time) (any, error) {
	format := c.str(1)
	if format == "xml" {
		return t.UTC().Format("2006-01-02T15:04:05Z"), nil
	}
	if wanted, ok := strings.CutPrefix(format, "iso-"); ok {
		// Each part of the pattern is as long as what it stands for.
		const whole = "yyyy-Www-d"
		text, start := isoWeekDate(t.UTC()), strings.Index("-"+whole+"-", "-"+wanted+"-")
		if start < 0 || len(text) != len(whole) {
			return nil, fmt.Errorf("%s is not iso-%s or a part of it, such as iso-Www", values.Describe(format), whole)
		}
		return text[start : start+len(wanted)], nil
	}
	// The home engine formats the local time as if it were in GMT.
	_, offset := t.Zone()
	return date.FormatDotNet(c.Render, t.UTC().Add(time.Duration(offset)*time.Second), format)
}

func dateISOWeek(_ call, t time.Time) (any, error) {
	year, week := t.ISOWeek()
	m := value.NewMap(3)
	m.Set("day", int64(date.ISOWeekday(t)))
	m.Set("week", int64(week))
	m.Set("year", int64(year))
	return m, nil
}

func dateZone(c call) (any, error) {
	t, zoned, err := readDate(c.Render, c.str(0))
	if !zoned && c.has(1) {
		return c.str(1), err
	}
	return zoneText(t), err
}

// dayFields returns t in its standard form, and what describes its day in GMT.
func dayFields(t time.Time) (*value.Map, error) {
	text, err := standardForm(t)
	m, t := value.NewMap(13), t.UTC()
	m.Set("date", text)
	m.Set("day", int64(t.Day()))
	m.Set("dayname", t.Weekday().String())
	m.Set("dayofweek", int64(t.Weekday()))
	m.Set("dayofyear", int64(t.YearDay()))
	m.Set("month", int64(t.Month()))
	m.Set("monthname", t.Month().String())
	m.Set("week", int64(date.WeekOfYear(t)))
	m.Set("year", strconv.Itoa(t.Year()))
	return m, err
}

func dateParts(_ call, t time.Time) (any, error) {
	m, err := dayFields(t)
	m.Set("timezone", zoneText(t))
	t = t.UTC()
	m.Set("daysinmonth", int64(date.DaysInMonth(t)))
	m.Set("hours", int64(t.Hour()))
	m.Set("minutes", int64(t.Minute()))
	m.Set("seconds", int64(t.Second()))
	return m, err
}

func dateCalendar(c call, t time.Time) (any, error) {
	t = t.UTC()
	first := date.Midnight(t).AddDate(0, 0, 1-t.Day())
	// The weekday is the given date's and not the first's, as at home (the date cases pin it).
	lead := ((int(t.Weekday())-c.int(1))%7 + 7) % 7
	var weeks []any
	for start := -lead; start < date.DaysInMonth(t); start += 7 {
		week := make([]any, 7)
		for i := range week {
			day := first.AddDate(0, 0, start+i)
			m, err := dayFields(day)
			if err != nil {
				return nil, err
			}
			m.Set("diffdays", numResult(unitsBetween(day, t, oneDay)))
			m.Set("diffmonths", monthsBetween(day, t))
			week[i] = m
		}
		weeks = append(weeks, week)
	}
	return weeks, nil
}
