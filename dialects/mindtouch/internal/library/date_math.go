package library

import (
	"math"
	"time"

	"github.com/patois/patois/filters/date"
)

const oneDay = 24 * time.Hour

func dateArithmetic() []function {
	return []function{{
		name:    "date.addseconds",
		params:  []param{required("datetime", aStr), required("seconds", aNum)},
		doc:     "Adds seconds.",
		example: `date.addseconds("2024-07-04", 90)`,
		result:  "Thu, 04 Jul 2024 00:01:30 GMT",
		run:     addUnits(time.Second),
	}, {
		name:    "date.addminutes",
		params:  []param{required("datetime", aStr), required("minutes", aNum)},
		doc:     "Adds minutes.",
		example: `date.addminutes("2024-07-04", -1)`,
		result:  "Wed, 03 Jul 2024 23:59:00 GMT",
		run:     addUnits(time.Minute),
	}, {
		name:    "date.addhours",
		params:  []param{required("datetime", aStr), required("hours", aNum)},
		doc:     "Adds hours.",
		example: `date.addhours("2024-07-04", 1.5)`,
		result:  "Thu, 04 Jul 2024 01:30:00 GMT",
		run:     addUnits(time.Hour),
	}, {
		name:    "date.adddays",
		params:  []param{required("datetime", aStr), required("days", aNum)},
		doc:     "Adds days.",
		example: `date.adddays("2024-07-04", 30)`,
		result:  "Sat, 03 Aug 2024 00:00:00 GMT",
		run:     addUnits(oneDay),
	}, {
		name:    "date.addweeks",
		params:  []param{required("datetime", aStr), required("weeks", aNum)},
		doc:     "Adds weeks.",
		example: `date.addweeks("2024-07-04", 2)`,
		result:  "Thu, 18 Jul 2024 00:00:00 GMT",
		run:     addUnits(7 * oneDay),
	}, {
		name:    "date.addmonths",
		params:  []param{required("datetime", aStr), required("months", anInt)},
		doc:     "Adds months; a day that the new month lacks becomes its last.",
		example: `date.addmonths("2024-01-31", 1)`,
		result:  "Thu, 29 Feb 2024 00:00:00 GMT",
		run:     addMonths(1),
	}, {
		name:    "date.addyears",
		params:  []param{required("datetime", aStr), required("years", anInt)},
		doc:     "Adds years; 29 February may become the 28th.",
		example: `date.addyears("2024-02-29", 1)`,
		result:  "Fri, 28 Feb 2025 00:00:00 GMT",
		run:     addMonths(12),
	}, {
		name:    "date.startofday",
		params:  []param{required("datetime", aStr)},
		doc:     "The midnight that starts the day.",
		example: `date.startofday("2024-07-04T09:05:30Z")`,
		result:  "Thu, 04 Jul 2024 00:00:00 GMT",
		run:     startOf(func(time.Time) int { return 0 }),
	}, {
		name:    "date.startofweek",
		params:  []param{required("datetime", aStr)},
		doc:     "The midnight that starts the week, on Sunday.",
		example: `date.startofweek("2024-07-04")`,
		result:  "Sun, 30 Jun 2024 00:00:00 GMT",
		run:     startOf(func(t time.Time) int { return int(t.Weekday()) }),
	}, {
		name:    "date.startofmonth",
		params:  []param{required("datetime", aStr)},
		doc:     "The midnight that starts the month.",
		example: `date.startofmonth("2024-07-04")`,
		result:  "Mon, 01 Jul 2024 00:00:00 GMT",
		run:     startOf(func(t time.Time) int { return t.Day() - 1 }),
	}, {
		name:    "date.startofyear",
		params:  []param{required("datetime", aStr)},
		doc:     "The midnight that starts the year.",
		example: `date.startofyear("2024-07-04")`,
		result:  "Mon, 01 Jan 2024 00:00:00 GMT",
		run:     startOf(func(t time.Time) int { return t.YearDay() - 1 }),
	}}
}

// addUnits adds to the nearest millisecond, as .NET does.
func addUnits(unit time.Duration) runFunc {
	return onDate(func(c call, t time.Time) (any, error) {
		const beyondAllYears = 1e15
		millis := math.Round(c.num(1) * float64(unit.Milliseconds()))
		if !(math.Abs(millis) < beyondAllYears) {
			return nil, errDateRange
		}
		return standardForm(time.UnixMilli(t.UnixMilli() + int64(millis)).In(t.Location()))
	})
}

func addMonths(unit int) runFunc {
	return onDate(func(c call, t time.Time) (any, error) {
		return standardForm(date.AddMonths(t.UTC(), c.int(1)*unit).In(t.Location()))
	})
}

// startOf goes back some days from the date in GMT, and labels that midnight with the date's zone.
func startOf(daysBack func(time.Time) int) runFunc {
	return onDate(func(_ call, t time.Time) (any, error) {
		y, m, d := t.UTC().Date()
		return standardForm(time.Date(y, m, d-daysBack(t.UTC()), 0, 0, 0, 0, t.Location()))
	})
}
