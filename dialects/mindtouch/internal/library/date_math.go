package library

import (
	"cmp"
	"math"
	"time"

	"github.com/patois/patois/filters/date"
)

const oneDay = 24 * time.Hour

func dateArithmetic() []entry {
	return []entry{
		{"date.addseconds(datetime: str, seconds: num)", "Adds seconds.", `date.addseconds("2024-07-04", 90)`, "Thu, 04 Jul 2024 00:01:30 GMT", addUnits(time.Second)},
		{"date.addminutes(datetime: str, minutes: num)", "Adds minutes.", `date.addminutes("2024-07-04", -1)`, "Wed, 03 Jul 2024 23:59:00 GMT", addUnits(time.Minute)},
		{"date.addhours(datetime: str, hours: num)", "Adds hours.", `date.addhours("2024-07-04", 1.5)`, "Thu, 04 Jul 2024 01:30:00 GMT", addUnits(time.Hour)},
		{"date.adddays(datetime: str, days: num)", "Adds days.", `date.adddays("2024-07-04", 30)`, "Sat, 03 Aug 2024 00:00:00 GMT", addUnits(oneDay)},
		{"date.addweeks(datetime: str, weeks: num)", "Adds weeks.", `date.addweeks("2024-07-04", 2)`, "Thu, 18 Jul 2024 00:00:00 GMT", addUnits(7 * oneDay)},
		{"date.addmonths(datetime: str, months: int)", "Adds months; a day that the new month lacks becomes its last.", `date.addmonths("2024-01-31", 1)`, "Thu, 29 Feb 2024 00:00:00 GMT", addMonths(1)},
		{"date.addyears(datetime: str, years: int)", "Adds years; 29 February may become the 28th.", `date.addyears("2024-02-29", 1)`, "Fri, 28 Feb 2025 00:00:00 GMT", addMonths(12)},
		{"date.startofday(datetime: str)", "The midnight that starts the day.", `date.startofday("2024-07-04T09:05:30Z")`, "Thu, 04 Jul 2024 00:00:00 GMT",
			startOf(func(time.Time) int { return 0 })},
		{"date.startofweek(datetime: str)", "The midnight that starts the week, on Sunday.", `date.startofweek("2024-07-04")`, "Sun, 30 Jun 2024 00:00:00 GMT",
			startOf(func(t time.Time) int { return int(t.Weekday()) })},
		{"date.startofmonth(datetime: str)", "The midnight that starts the month.", `date.startofmonth("2024-07-04")`, "Mon, 01 Jul 2024 00:00:00 GMT",
			startOf(func(t time.Time) int { return t.Day() - 1 })},
		{"date.startofyear(datetime: str)", "The midnight that starts the year.", `date.startofyear("2024-07-04")`, "Mon, 01 Jan 2024 00:00:00 GMT",
			startOf(func(t time.Time) int { return t.YearDay() - 1 })},
	}
}

// addUnits adds to the nearest millisecond, as .NET does.
func addUnits(unit time.Duration) func(call) (any, error) {
	return onDate(func(c call, t time.Time) (any, error) {
		const beyondAllYears = 1e15
		millis := math.Round(c.num(1) * float64(unit.Milliseconds()))
		if !(math.Abs(millis) < beyondAllYears) {
			return nil, errDateRange
		}
		return standardForm(time.UnixMilli(t.UnixMilli() + int64(millis)).In(t.Location()))
	})
}

func addMonths(unit int) func(call) (any, error) {
	return onDate(func(c call, t time.Time) (any, error) {
		return standardForm(date.AddMonths(t.UTC(), c.int(1)*unit).In(t.Location()))
	})
}

// startOf goes back some days from the date in GMT, and labels that midnight with the date's zone.
func startOf(daysBack func(time.Time) int) func(call) (any, error) {
	return onDate(func(_ call, t time.Time) (any, error) {
		y, m, d := t.UTC().Date()
		return standardForm(time.Date(y, m, d-daysBack(t.UTC()), 0, 0, 0, 0, t.Location()))
	})
}

// onDates adapts a function whose first two arguments are dates.
func onDates(f func(c call, a, b time.Time) any) func(call) (any, error) {
	return onDate(func(c call, a time.Time) (any, error) {
		b, err := c.date(1)
		if err != nil {
			return nil, err
		}
		return f(c, a, b), nil
	})
}

func dateComparisons() []entry {
	const pair = "(first: str, second: str)"
	difference := func(unit time.Duration) func(call) (any, error) {
		return onDates(func(_ call, a, b time.Time) any { return numResult(unitsBetween(a, b, unit)) })
	}
	test := func(f func(a, b time.Time) bool) func(call) (any, error) {
		return onDates(func(_ call, a, b time.Time) any { return f(a, b) })
	}
	secondIf := func(f func(a, b time.Time) bool) func(call) (any, error) {
		return onDates(func(c call, a, b time.Time) any {
			if f(a, b) {
				return c.str(1)
			}
			return c.str(0)
		})
	}
	return []entry{
		{"date.compare" + pair, "-1, 0 or 1 as first is before, at or after second.", `date.compare("2024-07-04", "2024-08-01")`, "-1",
			onDates(func(_ call, a, b time.Time) any { return int64(a.Compare(b)) })},
		{"date.isafter" + pair, "Whether first is later than second.", `date.isafter("2024-07-04", "2024-08-01")`, "false", test(time.Time.After)},
		{"date.isbefore" + pair, "Whether first is earlier than second.", `date.isbefore("2024-07-04", "2024-08-01")`, "true", test(time.Time.Before)},
		{"date.min" + pair, "The earlier date, as it was written.", `date.min("2024-07-04", "8/1/2024")`, "2024-07-04", secondIf(time.Time.After)},
		{"date.max" + pair, "The later date, as it was written.", `date.max("2024-07-04", "8/1/2024")`, "8/1/2024", secondIf(time.Time.Before)},
		{"date.diffseconds" + pair, "First minus second, in seconds.", `date.diffseconds("2024-07-04T00:01:30Z", "2024-07-04")`, "90", difference(time.Second)},
		{"date.diffminutes" + pair, "First minus second, in minutes.", `date.diffminutes("2024-07-04T00:01:30Z", "2024-07-04")`, "1.5", difference(time.Minute)},
		{"date.diffhours" + pair, "First minus second, in hours.", `date.diffhours("2024-07-04", "2024-07-05")`, "-24", difference(time.Hour)},
		{"date.diffdays" + pair, "First minus second, in days.", `date.diffdays("2024-08-01", "2024-07-04")`, "28", difference(oneDay)},
		{"date.diffmonths" + pair, "First minus second, by their years and months alone.", `date.diffmonths("2024-08-01", "2024-07-31")`, "1",
			onDates(func(_ call, a, b time.Time) any { return monthsBetween(a, b) })},
		{"date.issameday" + pair, "Whether both are on one day, in GMT.", `date.issameday("2024-07-04T23:00:00Z", "2024-07-04")`, "true",
			test(func(a, b time.Time) bool { return date.Midnight(a.UTC()).Equal(date.Midnight(b.UTC())) })},
		{"date.issameweek" + pair, "Whether both are in one week of one year.", `date.issameweek("2024-07-06", "2024-07-07")`, "false",
			test(func(a, b time.Time) bool {
				return a.UTC().Year() == b.UTC().Year() && date.WeekOfYear(a) == date.WeekOfYear(b)
			})},
		{"date.issamemonth" + pair, "Whether both are in one month of one year, in GMT.", `date.issamemonth("2024-07-04", "2024-07-31")`, "true",
			test(func(a, b time.Time) bool { return monthsBetween(a, b) == 0 })},
		{"date.inrange(datetime: str, lower: str, upper: str, dateonly?: bool)", "Whether a date is within two bounds, or on one; dateonly compares days in GMT.",
			`date.inrange("2024-07-04", "2024-07-01", "2024-07-31")`, "true", onDate(dateInRange)},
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

func dateInRange(c call, t time.Time) (any, error) {
	lower, lowerErr := c.date(1)
	upper, upperErr := c.date(2)
	if lower.After(upper) {
		lower, upper = upper, lower
	}
	if c.bool(3) {
		t, lower, upper = date.Midnight(t.UTC()), date.Midnight(lower.UTC()), date.Midnight(upper.UTC())
	}
	return !t.Before(lower) && !t.After(upper), cmp.Or(lowerErr, upperErr)
}
