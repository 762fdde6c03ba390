// Package date reads and writes dates, in English, as dayjs, ICU, PHP and .NET do.
//
// Each of those pattern languages is a table over one set of fields, and each
// way of reading free text a table of forms over one scanner. A Format function
// shows a time in its own location, and fails if the text would be over the
// render's limit. A Parse function that takes the present time fills in from it
// what the text leaves out.
package date

import "time"

// Midnight returns the start of t's day in t's location.
func Midnight(t time.Time) time.Time {
	y, m, d := t.Date()
	return time.Date(y, m, d, 0, 0, 0, 0, t.Location())
}

// DaysInMonth returns the length of t's month.
func DaysInMonth(t time.Time) int { return monthLength(t.Year(), t.Month()) }

func monthLength(y int, m time.Month) int { return time.Date(y, m+1, 0, 0, 0, 0, 0, time.UTC).Day() }

// AddMonths moves t by n months. A day that the new month lacks becomes its last.
func AddMonths(t time.Time, n int) time.Time {
	y, m, d := t.Date()
	m += time.Month(n)
	return time.Date(y, m, min(d, monthLength(y, m)), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), t.Location())
}

// WeekOfYear counts weeks that start on Sunday, from the one that holds
// 1 January of t's year. The last days of December are in week 53 or 54.
func WeekOfYear(t time.Time) int { return weekOf(t.YearDay(), t.Weekday()) }

// weekOf numbers the week that holds the nth day of a month or year.
func weekOf(n int, w time.Weekday) int { return (n-1+int(time.Saturday-w))/7 + 1 }

// ISOWeekday counts from Monday, 1, to Sunday, 7.
func ISOWeekday(t time.Time) int { return (int(t.Weekday())+6)%7 + 1 }

// endOfWeek returns the Saturday of t's week. Where a week that spans New Year
// counts as the first of the new year, its number and year are this day's.
func endOfWeek(t time.Time) time.Time {
	y, m, d := t.Date()
	return time.Date(y, m, d+int(time.Saturday-t.Weekday()), 0, 0, 0, 0, time.UTC)
}

func ordinalSuffix(n int) string {
	if last := n % 10; last >= 1 && last <= 3 && n/10%10 != 1 {
		return [...]string{"st", "nd", "rd"}[last-1]
	}
	return "th"
}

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
	isAfternoon
	hour
	hourTo24
	hourTo11
	hourTo12
	minute
	second
	nanosecond
	millisOfDay
	beat
	unixSeconds
	unixMillis
	offset // seconds east of UTC
	isSummerTime
	quantities
)

const (
	secondsPerHour = 60 * 60
	secondsPerDay  = 24 * secondsPerHour
)

var measures = [quantities]func(t time.Time) int64{
	year:             func(t time.Time) int64 { return int64(t.Year()) },
	shortYear:        func(t time.Time) int64 { return modulo(int64(t.Year()), 100) },
	isLeapYear:       func(t time.Time) int64 { return int64(monthLength(t.Year(), time.February) - 28) },
	quarter:          func(t time.Time) int64 { return int64(t.Month()+2) / 3 },
	month:            func(t time.Time) int64 { return int64(t.Month()) },
	daysInMonth:      func(t time.Time) int64 { return int64(DaysInMonth(t)) },
	week:             func(t time.Time) int64 { return int64(WeekOfYear(endOfWeek(t))) },
	weekYear:         func(t time.Time) int64 { return int64(endOfWeek(t).Year()) },
	shortWeekYear:    func(t time.Time) int64 { return modulo(int64(endOfWeek(t).Year()), 100) },
	weekInMonth:      func(t time.Time) int64 { return int64(weekOf(t.Day(), t.Weekday())) },
	isoWeek:          func(t time.Time) int64 { _, w := t.ISOWeek(); return int64(w) },
	isoYear:          func(t time.Time) int64 { y, _ := t.ISOWeek(); return int64(y) },
	day:              func(t time.Time) int64 { return int64(t.Day()) },
	dayOfYear:        func(t time.Time) int64 { return int64(t.YearDay()) },
	daysSinceNewYear: func(t time.Time) int64 { return int64(t.YearDay() - 1) },
	julianDay:        func(t time.Time) int64 { return (t.Unix() + offsetOf(t) + julianEpoch*secondsPerDay) / secondsPerDay },
	weekday:          func(t time.Time) int64 { return int64(t.Weekday()) },
	weekdayFromOne:   func(t time.Time) int64 { return int64(t.Weekday() + 1) },
	isoWeekday:       func(t time.Time) int64 { return int64(ISOWeekday(t)) },
	weekdayInMonth:   func(t time.Time) int64 { return int64(t.Day()+6) / 7 },
	isAfternoon:      func(t time.Time) int64 { return int64(t.Hour() / 12) },
	hour:             func(t time.Time) int64 { return int64(t.Hour()) },
	hourTo24:         func(t time.Time) int64 { return int64((t.Hour()+23)%24 + 1) },
	hourTo11:         func(t time.Time) int64 { return int64(t.Hour() % 12) },
	hourTo12:         func(t time.Time) int64 { return int64((t.Hour()+11)%12 + 1) },
	minute:           func(t time.Time) int64 { return int64(t.Minute()) },
	second:           func(t time.Time) int64 { return int64(t.Second()) },
	nanosecond:       func(t time.Time) int64 { return int64(t.Nanosecond()) },
	millisOfDay:      func(t time.Time) int64 { return modulo(t.UnixMilli()+offsetOf(t)*1000, secondsPerDay*1000) },
	beat:             func(t time.Time) int64 { return modulo(t.Unix()+secondsPerHour, secondsPerDay) * 1000 / secondsPerDay },
	unixSeconds:      time.Time.Unix,
	unixMillis:       time.Time.UnixMilli,
	offset:           offsetOf,
	isSummerTime: func(t time.Time) int64 {
		if t.IsDST() {
			return 1
		}
		return 0
	},
}

// julianEpoch is the Julian day number of 1 January 1970.
const julianEpoch = 2440588

func (q quantity) of(t time.Time) int64 { return measures[q](t) }

func offsetOf(t time.Time) int64 {
	_, seconds := t.Zone()
	return int64(seconds)
}

func modulo(n, m int64) int64 { return (n%m + m) % m }
