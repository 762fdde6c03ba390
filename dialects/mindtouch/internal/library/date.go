package library

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/date"
)

func dateMakers() []function {
	return []function{{
		name:     "date.now",
		property: true,
		doc:      "The present time, in GMT.",
		example:  "date.isvalid(date.now)",
		result:   "true",
		run:      func(c call) (any, error) { return standardForm(c.Now().UTC()) },
	}, {
		name:     "date.today",
		property: true,
		doc:      "The start of the present day, in GMT.",
		example:  "date.time(date.today)",
		result:   "00:00",
		run:      func(c call) (any, error) { return standardForm(date.Midnight(c.Now().UTC())) },
	}, {
		name:    "date.timezonenow",
		params:  []param{optional("timezone", aStr)},
		doc:     "The present time in a zone.",
		example: `date.timezone(date.timezonenow("+2"))`,
		result:  "+02:00",
		run:     func(c call) (any, error) { return c.inZone(c.Now(), 0) },
	}, {
		name:    "date.timezonetoday",
		params:  []param{optional("timezone", aStr)},
		doc:     "The start of the present day in a zone.",
		example: `date.time(date.timezonetoday("-05:00"))`,
		result:  "00:00",
		run:     dateTodayInZone,
	}, {
		name: "date.new",
		params: []param{
			required("year", anInt),
			required("month", anInt),
			required("day", anInt),
			optional("hour", anInt),
			optional("minute", anInt),
			optional("second", anInt),
			optional("timezone", aStr),
		},
		doc:     "The date with these fields in GMT, shown in a zone.",
		example: "date.new(2024, 7, 4)",
		result:  "Thu, 04 Jul 2024 00:00:00 GMT",
		run:     dateNew,
	}, {
		name: "date.parse",
		params: []param{
			required("text", aStr),
			optional("format", aStr),
			optional("culture", aStr),
			optional("timezone", aStr),
		},
		doc: "Reads a date, by an exact .NET format or in a culture's order, and shows it in GMT; " +
			"timezone is for text that has none.",
		example: `date.parse("04.07.2024", "dd.MM.yyyy")`,
		result:  "Thu, 04 Jul 2024 00:00:00 GMT",
		run:     dateParse,
	}, {
		name:    "date.parseisoweek",
		params:  []param{required("isoweekdate", aStr)},
		doc:     "Turns an ISO week date, yyyy-Www-d, into M/d/yyyy.",
		example: `date.parseisoweek("2024-W09-4")`,
		result:  "2/29/2024",
		run:     dateParseISOWeek,
	}, {
		name:    "date.isvalid",
		params:  []param{optional("datetime", aStr)},
		doc:     "Whether the text is a date.",
		example: `date.isvalid("2023-02-29")`,
		result:  "false",
		run:     dateIsValid,
	}, {
		name:    "date.changetimezone",
		params:  []param{required("datetime", aStr), optional("timezone", aStr)},
		doc:     "The same instant in another zone.",
		example: `date.changetimezone("2024-07-04", "+05:30")`,
		result:  "Thu, 04 Jul 2024 05:30:00 +05:30",
		run:     onDate(func(c call, t time.Time) (any, error) { return c.inZone(t, 1) }),
	}, {
		name:    "date.format",
		params:  []param{required("datetime", aStr), required("format", aStr)},
		doc:     "Writes a date by a .NET format, by xml, or by iso-yyyy-Www-d or a part of that.",
		example: `date.format("2024-07-04", "dddd, MMMM d")`,
		result:  "Thursday, July 4",
		run:     onDate(dateFormat),
	}}
}

// inZone writes t in the zone that argument i names.
func (c *call) inZone(t time.Time, i int) (any, error) {
	zone, err := c.zone(i)
	if err != nil {
		return nil, err
	}
	return standardForm(t.In(zone))
}

func dateTodayInZone(c call) (any, error) {
	zone, err := c.zone(0)
	if err != nil {
		return nil, err
	}
	return standardForm(date.Midnight(c.Now().In(zone)))
}

func dateIsValid(c call) (any, error) {
	_, err := readDate(c.Render, c.str(0))
	return err == nil, nil
}

func dateNew(c call) (any, error) {
	given := [...]int{c.int(0), c.int(1), c.int(2), c.int(3), c.int(4), c.int(5)}
	t := time.Date(given[0], time.Month(given[1]), given[2], given[3], given[4], given[5], 0, time.UTC)
	// Package time rolls an impossible date on to a possible one.
	if given != [...]int{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()} {
		return nil, fmt.Errorf("there is no such date and time as %04d-%02d-%02d %02d:%02d:%02d",
			given[0], given[1], given[2], given[3], given[4], given[5])
	}
	return c.inZone(t, 6)
}

func dateParse(c call) (any, error) {
	source, format := c.str(0), c.str(1)
	zone, err := c.zone(3)
	if err != nil {
		return nil, err
	}
	now := c.Now().In(zone)
	if len(format) > longestDate {
		return nil, fmt.Errorf("the format is longer than %d bytes", longestDate)
	}
	if format != "" {
		t, ok := date.ParseDotNetExact(source, format, now)
		if !ok {
			return nil, fmt.Errorf("%s is not a date in the format %s", values.Describe(source), values.Describe(format))
		}
		return standardForm(t.UTC())
	}
	if _, err := language.Parse(cmp.Or(c.str(2), "en")); err != nil {
		if err := c.Warnf("%s is not the code of a culture, such as en-GB", values.Describe(c.str(2))); err != nil {
			return nil, err
		}
	}
	t, _, err := readInstant(source, c.str(2), now)
	if err != nil {
		return nil, err
	}
	if !c.has(2) {
		hintAtDayFirst(c.Render, source)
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
	if strings.HasPrefix(format, "iso-") {
		return formatISOWeek(t.UTC(), format)
	}
	// The home engine formats the local time as if it were in GMT.
	_, offset := t.Zone()
	return date.FormatDotNet(c.Render, t.UTC().Add(time.Duration(offset)*time.Second), format)
}

// formatISOWeek cuts a part out of the whole week date, in which each field is as long as its pattern.
func formatISOWeek(t time.Time, format string) (any, error) {
	const pattern = "yyyy-Www-d"
	whole, wanted := isoWeekDate(t), strings.TrimPrefix(format, "iso-")
	start := strings.Index("-"+pattern+"-", "-"+wanted+"-")
	if start < 0 || len(whole) != len(pattern) {
		return nil, fmt.Errorf("%s is not iso-%s or a part of it, such as iso-Www", values.Describe(format), pattern)
	}
	return whole[start : start+len(wanted)], nil
}
