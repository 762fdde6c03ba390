package library

import (
	"strconv"
	"time"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/interp/value"
)

func dateFields() []function {
	text := func(layout string) runFunc {
		return onDate(func(_ call, t time.Time) (any, error) { return t.Format(layout), nil })
	}
	count := func(f func(time.Time) int) runFunc {
		return onDate(func(_ call, t time.Time) (any, error) { return int64(f(t)), nil })
	}
	return []function{{
		name:    "date.year",
		params:  []param{required("datetime", aStr)},
		doc:     "The year, as four digits of text.",
		example: `date.year("2024-07-04")`,
		result:  "2024",
		run:     text("2006"),
	}, {
		name:    "date.month",
		params:  []param{required("datetime", aStr)},
		doc:     "The month, as two digits of text.",
		example: `date.month("2024-07-04")`,
		result:  "07",
		run:     text("01"),
	}, {
		name:    "date.day",
		params:  []param{required("datetime", aStr)},
		doc:     "The day of the month, as two digits of text.",
		example: `date.day("2024-07-04")`,
		result:  "04",
		run:     text("02"),
	}, {
		name:    "date.monthname",
		params:  []param{required("datetime", aStr)},
		doc:     "The name of the month.",
		example: `date.monthname("2024-07-04")`,
		result:  "July",
		run:     text("January"),
	}, {
		name:    "date.dayname",
		params:  []param{required("datetime", aStr)},
		doc:     "The name of the weekday.",
		example: `date.dayname("2024-07-04")`,
		result:  "Thursday",
		run:     text("Monday"),
	}, {
		name:    "date.time",
		params:  []param{required("datetime", aStr)},
		doc:     "The time of day, as HH:mm.",
		example: `date.time("2024-07-04T09:05:30Z")`,
		result:  "09:05",
		run:     text("15:04"),
	}, {
		name:    "date.date",
		params:  []param{required("datetime", aStr)},
		doc:     "The date without its time.",
		example: `date.date("2024-07-04T09:05:30Z")`,
		result:  "Thu, 04 Jul 2024",
		run:     text("Mon, 02 Jan 2006"),
	}, {
		name:    "date.hours",
		params:  []param{required("datetime", aStr)},
		doc:     "The hour, from 0 to 23.",
		example: `date.hours("2024-07-04T09:05:30Z")`,
		result:  "9",
		run:     count(time.Time.Hour),
	}, {
		name:    "date.minutes",
		params:  []param{required("datetime", aStr)},
		doc:     "The minute of the hour.",
		example: `date.minutes("2024-07-04T09:05:30Z")`,
		result:  "5",
		run:     count(time.Time.Minute),
	}, {
		name:    "date.seconds",
		params:  []param{required("datetime", aStr)},
		doc:     "The second of the minute.",
		example: `date.seconds("2024-07-04T09:05:30Z")`,
		result:  "30",
		run:     count(time.Time.Second),
	}, {
		name:    "date.dayofweek",
		params:  []param{required("datetime", aStr)},
		doc:     "The weekday, where Sunday is 0.",
		example: `date.dayofweek("2024-07-04")`,
		result:  "4",
		run:     count(func(t time.Time) int { return int(t.Weekday()) }),
	}, {
		name:    "date.dayofyear",
		params:  []param{required("datetime", aStr)},
		doc:     "The day of the year, from 1.",
		example: `date.dayofyear("2024-07-04")`,
		result:  "186",
		run:     count(time.Time.YearDay),
	}, {
		name:    "date.week",
		params:  []param{required("datetime", aStr)},
		doc:     "The week of the year; weeks start on Sunday, and the first holds 1 January.",
		example: `date.week("2024-07-04")`,
		result:  "27",
		run:     count(date.WeekOfYear),
	}, {
		name:    "date.daysinmonth",
		params:  []param{required("datetime", aStr)},
		doc:     "The length of the month, in GMT.",
		example: `date.daysinmonth("2024-02-10")`,
		result:  "29",
		run:     count(func(t time.Time) int { return date.DaysInMonth(t.UTC()) }),
	}, {
		name:    "date.isoweek",
		params:  []param{required("datetime", aStr)},
		doc:     "The ISO week date, as a map of year, week and day, where Monday is 1.",
		example: `date.isoweek("2021-01-03").week`,
		result:  "53",
		run:     onDate(dateISOWeek),
	}, {
		name:    "date.timezone",
		params:  []param{required("datetime", aStr), optional("default", aStr)},
		doc:     "The date's zone, or default if it names none.",
		example: `date.timezone("4 Jul 2024 09:00 -03:30")`,
		result:  "-03:30",
		run:     dateZone,
	}, {
		name:    "date.parts",
		params:  []param{required("datetime", aStr)},
		doc:     "A map of the date, its zone and its fields in GMT.",
		example: `date.parts("2024-07-04").monthname`,
		result:  "July",
		run:     onDate(dateParts),
	}, {
		name:    "date.calendar",
		params:  []param{required("datetime", aStr), optional("firstday", anInt)},
		doc:     "The month as a list of weeks, each of seven maps; pass the 1st, and the weekday that starts a week.",
		example: `date.calendar("2024-02-01", 1)[0][0].day`,
		result:  "29",
		run:     onDate(dateCalendar),
	}}
}

func dateISOWeek(_ call, t time.Time) (any, error) {
	year, week := t.ISOWeek()
	m := value.NewMap(3)
	m.Set("day", int64(date.ISOWeekday(t)))
	m.Set("week", int64(week))
	m.Set("year", int64(year))
	return m, nil
}

// dateZone takes a zone only from a signed offset at the end of the text, unlike
// the other functions (case "date.timezone of a time without a zone is the default").
func dateZone(c call) (any, error) {
	d, err := readDate(c.Render, c.str(0))
	switch {
	case err != nil:
		return nil, err
	case !d.namesZone && c.has(1):
		return c.str(1), nil
	case d.zoneIsStray:
		return "GMT", nil
	}
	return zoneText(d.Time), nil
}

// dayFields returns t in its standard form, and what describes its day in GMT.
func dayFields(t time.Time) (*value.Map, error) {
	text, err := standardForm(t)
	if err != nil {
		return nil, err
	}
	t = t.UTC()
	return values.NewMap(
		"date", text,
		"day", int64(t.Day()),
		"dayname", t.Weekday().String(),
		"dayofweek", int64(t.Weekday()),
		"dayofyear", int64(t.YearDay()),
		"month", int64(t.Month()),
		"monthname", t.Month().String(),
		"week", int64(date.WeekOfYear(t)),
		"year", strconv.Itoa(t.Year()),
	), nil
}

func dateParts(_ call, t time.Time) (any, error) {
	m, err := dayFields(t)
	if err != nil {
		return nil, err
	}
	m.Set("timezone", zoneText(t))
	t = t.UTC()
	m.Set("daysinmonth", int64(date.DaysInMonth(t)))
	m.Set("hours", int64(t.Hour()))
	m.Set("minutes", int64(t.Minute()))
	m.Set("seconds", int64(t.Second()))
	return m, nil
}

func dateCalendar(c call, given time.Time) (any, error) {
	const daysPerWeek = 7
	t := given.UTC()
	first := date.Midnight(t).AddDate(0, 0, 1-t.Day())
	// The home engine counts back from the 1st by the weekday of the given date, not of the 1st.
	lead := ((int(t.Weekday())-c.int(1))%daysPerWeek + daysPerWeek) % daysPerWeek
	var weeks []any
	for start := -lead; start < date.DaysInMonth(t); start += daysPerWeek {
		week := make([]any, daysPerWeek)
		for i := range week {
			day := first.AddDate(0, 0, start+i)
			m, err := dayFields(day.In(given.Location()))
			if err != nil {
				return nil, err
			}
			m.Set("diffdays", values.Num(unitsBetween(day, t, oneDay)))
			m.Set("diffmonths", monthsBetween(day, t))
			week[i] = m
		}
		weeks = append(weeks, week)
	}
	return weeks, nil
}
