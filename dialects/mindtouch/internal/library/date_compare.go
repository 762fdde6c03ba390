package library

import (
	"time"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/date"
)

func dateComparisons() []function {
	difference := func(unit time.Duration) runFunc {
		return onDates(func(_ call, a, b time.Time) any { return values.Num(unitsBetween(a, b, unit)) })
	}
	test := func(f func(a, b time.Time) bool) runFunc {
		return onDates(func(_ call, a, b time.Time) any { return f(a, b) })
	}
	secondIf := func(f func(a, b time.Time) bool) runFunc {
		return onDates(func(c call, a, b time.Time) any {
			if f(a, b) {
				return c.str(1)
			}
			return c.str(0)
		})
	}
	return []function{{
		name:    "date.compare",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "-1, 0 or 1 as first is before, at or after second.",
		example: `date.compare("2024-07-04", "2024-08-01")`,
		result:  "-1",
		run:     onDates(func(_ call, a, b time.Time) any { return int64(a.Compare(b)) }),
	}, {
		name:    "date.isafter",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "Whether first is later than second.",
		example: `date.isafter("2024-07-04", "2024-08-01")`,
		result:  "false",
		run:     test(time.Time.After),
	}, {
		name:    "date.isbefore",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "Whether first is earlier than second.",
		example: `date.isbefore("2024-07-04", "2024-08-01")`,
		result:  "true",
		run:     test(time.Time.Before),
	}, {
		name:    "date.min",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "The earlier date, as it was written.",
		example: `date.min("2024-07-04", "8/1/2024")`,
		result:  "2024-07-04",
		run:     secondIf(time.Time.After),
	}, {
		name:    "date.max",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "The later date, as it was written.",
		example: `date.max("2024-07-04", "8/1/2024")`,
		result:  "8/1/2024",
		run:     secondIf(time.Time.Before),
	}, {
		name:    "date.diffseconds",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "First minus second, in seconds.",
		example: `date.diffseconds("2024-07-04T00:01:30Z", "2024-07-04")`,
		result:  "90",
		run:     difference(time.Second),
	}, {
		name:    "date.diffminutes",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "First minus second, in minutes.",
		example: `date.diffminutes("2024-07-04T00:01:30Z", "2024-07-04")`,
		result:  "1.5",
		run:     difference(time.Minute),
	}, {
		name:    "date.diffhours",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "First minus second, in hours.",
		example: `date.diffhours("2024-07-04", "2024-07-05")`,
		result:  "-24",
		run:     difference(time.Hour),
	}, {
		name:    "date.diffdays",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "First minus second, in days.",
		example: `date.diffdays("2024-08-01", "2024-07-04")`,
		result:  "28",
		run:     difference(oneDay),
	}, {
		name:    "date.diffmonths",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "First minus second, by their years and months alone.",
		example: `date.diffmonths("2024-08-01", "2024-07-31")`,
		result:  "1",
		run:     onDates(func(_ call, a, b time.Time) any { return monthsBetween(a, b) }),
	}, {
		name:    "date.issameday",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "Whether both are on one day, in GMT.",
		example: `date.issameday("2024-07-04T23:00:00Z", "2024-07-04")`,
		result:  "true",
		run:     test(func(a, b time.Time) bool { return date.Midnight(a.UTC()).Equal(date.Midnight(b.UTC())) }),
	}, {
		name:    "date.issameweek",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "Whether both are in one week of one year.",
		example: `date.issameweek("2024-07-06", "2024-07-07")`,
		result:  "false",
		run: test(func(a, b time.Time) bool {
			return a.UTC().Year() == b.UTC().Year() && date.WeekOfYear(a) == date.WeekOfYear(b)
		}),
	}, {
		name:    "date.issamemonth",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "Whether both are in one month of one year, in GMT.",
		example: `date.issamemonth("2024-07-04", "2024-07-31")`,
		result:  "true",
		run:     test(func(a, b time.Time) bool { return monthsBetween(a, b) == 0 }),
	}, {
		name: "date.inrange",
		params: []param{
			required("datetime", aStr),
			required("lower", aStr),
			required("upper", aStr),
			optional("dateonly", aBool),
		},
		doc:     "Whether a date is within two bounds, or on one; dateonly compares days in GMT.",
		example: `date.inrange("2024-07-04", "2024-07-01", "2024-07-31")`,
		result:  "true",
		run:     dateInRange,
	}}
}

// onDates adapts a function whose first two arguments are dates.
func onDates(f func(c call, a, b time.Time) any) runFunc {
	return func(c call) (any, error) {
		a, err := c.instant(0)
		if err != nil {
			return nil, err
		}
		b, err := c.instant(1)
		if err != nil {
			return nil, err
		}
		return f(c, a, b), nil
	}
}

// unitsBetween returns a − b with its fraction. A time.Duration would hold only 292 years.
func unitsBetween(a, b time.Time, unit time.Duration) float64 {
	const tick = 100 * time.Nanosecond
	ticks := (a.Unix()-b.Unix())*int64(time.Second/tick) + int64(a.Nanosecond()-b.Nanosecond())/int64(tick)
	// .NET multiplies by the reciprocal, which can differ from a division in the last bit.
	return float64(ticks) * (1 / float64(unit/tick))
}

func monthsBetween(a, b time.Time) int64 {
	a, b = a.UTC(), b.UTC()
	return int64((a.Year()-b.Year())*12 + int(a.Month()-b.Month()))
}

func dateInRange(c call) (any, error) {
	var instants [3]time.Time
	for i := range instants {
		t, err := c.instant(i)
		if err != nil {
			return nil, err
		}
		if c.bool(3) {
			t = date.Midnight(t.UTC())
		}
		instants[i] = t
	}
	lower, upper := instants[1], instants[2]
	if lower.After(upper) {
		lower, upper = upper, lower
	}
	return !instants[0].Before(lower) && !instants[0].After(upper), nil
}
