// Package date reads and writes dates, in English, as dayjs, ICU, PHP, .NET and Ruby do.
//
// Each of those pattern languages is a table over one set of fields. Free text
// has a reader for each of JavaScript, PHP, .NET and Ruby. A Format function
// shows a time in its own location, and fails if the text would be over the
// render's limit. A Parse function that takes the present time fills in from it
// what the text leaves out.
package date

import (
	"strings"
	"time"
)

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

// fullYear puts a year of two digits into the hundred years that start at pivot.
func fullYear(short, pivot int) int { return pivot + int(modulo(int64(short-pivot), 100)) }

// monthByName returns the number of a month from its name or first three letters, or 0.
func monthByName(word string) int {
	for m := time.January; m <= time.December; m++ {
		if isNameOrAbbreviation(word, m.String()) {
			return int(m)
		}
	}
	return 0
}

// weekdayByName returns the number of a day from its name or first three letters. Sunday is 0.
func weekdayByName(word string) (int, bool) {
	for d := time.Sunday; d <= time.Saturday; d++ {
		if isNameOrAbbreviation(word, d.String()) {
			return int(d), true
		}
	}
	return 0, false
}

func isNameOrAbbreviation(word, name string) bool {
	return strings.EqualFold(word, name) || strings.EqualFold(word, name[:3])
}

func ordinalSuffix(n int) string {
	if last := n % 10; last >= 1 && last <= 3 && n/10%10 != 1 {
		return [...]string{"st", "nd", "rd"}[last-1]
	}
	return "th"
}
