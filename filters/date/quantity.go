package date

import "time"

// A quantity is a whole number that describes a time.
type quantity uint8

const (
	year quantity = iota
	shortYear
	isLeapYear
	quarter
	month
	daysInMonth
	week
	weekYear
	shortWeekYear
	weekInMonth
	isoWeek
	isoYear
	day
	dayOfYear
	daysSinceNewYear
	julianDay
	weekday // Sunday is 0
	weekdayFromOne
	isoWeekday
	weekdayInMonth
	isAfternoon // the first quantity of the clock; those before are of the date
	hour
	hourTo24
	hourTo11
	hourTo12
	minute
	second
	nanosecond
	millisOfDay
	beat // Swatch Internet Time: thousandths of the day at UTC+1
	unixSeconds
	unixMillis
	offset // seconds east of UTC
	isSummerTime
	quantities // how many there are
)

const (
	secondsPerHour = 60 * 60
	secondsPerDay  = 24 * secondsPerHour
)

// julianEpoch is the Julian day number of 1 January 1970.
const julianEpoch = 2440588

// of measures the quantity at a time, in that time's location.
func (q quantity) of(t time.Time) int64 {
	switch q {
	case julianDay:
		return (t.Unix() + offsetOf(t) + julianEpoch*secondsPerDay) / secondsPerDay
	case millisOfDay:
		return modulo(t.UnixMilli()+offsetOf(t)*1000, secondsPerDay*1000)
	case beat:
		return modulo(t.Unix()+secondsPerHour, secondsPerDay) * 1000 / secondsPerDay
	case unixSeconds:
		return t.Unix()
	case unixMillis:
		return t.UnixMilli()
	case offset:
		return offsetOf(t)
	case shortYear:
		return modulo(int64(t.Year()), 100)
	case shortWeekYear:
		return modulo(int64(endOfWeek(t).Year()), 100)
	}
	if q < isAfternoon {
		return int64(q.ofDate(t))
	}
	return int64(q.ofClock(t))
}

func (q quantity) ofDate(t time.Time) int {
	switch q {
	case year:
		return t.Year()
	case isLeapYear:
		return monthLength(t.Year(), time.February) - 28
	case quarter:
		return int(t.Month()+2) / 3
	case month:
		return int(t.Month())
	case daysInMonth:
		return DaysInMonth(t)
	case week:
		return WeekOfYear(endOfWeek(t))
	case weekYear:
		return endOfWeek(t).Year()
	case weekInMonth:
		return weekOf(t.Day(), t.Weekday())
	case dayOfYear:
		return t.YearDay()
	case daysSinceNewYear:
		return t.YearDay() - 1
	case weekday:
		return int(t.Weekday())
	case weekdayFromOne:
		return int(t.Weekday()) + 1
	case isoWeekday:
		return ISOWeekday(t)
	case weekdayInMonth:
		return (t.Day() + 6) / 7
	case isoWeek:
		_, number := t.ISOWeek()
		return number
	case isoYear:
		number, _ := t.ISOWeek()
		return number
	}
	return t.Day()
}

func (q quantity) ofClock(t time.Time) int {
	switch q {
	case isAfternoon:
		return t.Hour() / 12
	case hour:
		return t.Hour()
	case hourTo24:
		return (t.Hour()+23)%24 + 1
	case hourTo11:
		return t.Hour() % 12
	case hourTo12:
		return (t.Hour()+11)%12 + 1
	case minute:
		return t.Minute()
	case second:
		return t.Second()
	case nanosecond:
		return t.Nanosecond()
	}
	if q == isSummerTime && t.IsDST() {
		return 1
	}
	return 0
}

func offsetOf(t time.Time) int64 {
	_, seconds := t.Zone()
	return int64(seconds)
}

func modulo(n, m int64) int64 { return (n%m + m) % m }
