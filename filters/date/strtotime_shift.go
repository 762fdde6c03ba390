package date

import (
	"slices"
	"strings"
	"time"
)

// A shift is the relative part of a text for strtotime, such as "+2 days" or "last friday of next month".
type shift struct {
	years, months, days, seconds, microseconds int
	// workdays counts Mondays to Fridays, if hasWorkdays is set.
	workdays    int
	hasWorkdays bool
	// weekday is the day to move to, if hasWeekday is set. Sunday is 0, and "ago" makes it negative.
	weekday     int
	hasWeekday  bool
	weekdayRule weekdayRule
	edge        monthEdge
	// countFrom is the end of the month from which "second friday of" or "last friday of" counts.
	countFrom monthEdge
}

// A weekdayRule says which day a name such as Monday means.
type weekdayRule uint8

const (
	afterToday weekdayRule = iota
	todayOrLater
	inThisWeek // from Monday to Sunday
)

type monthEdge uint8

const (
	noEdge monthEdge = iota
	firstDay
	lastDay
)

// ordinalValue returns the number that a word such as "third" or "last" stands for, and its rule for weekdays.
func ordinalValue(word string) (int, weekdayRule) {
	switch word {
	case "this":
		return 0, todayOrLater
	case "last", "previous":
		return -1, afterToday
	case "next":
		return 1, afterToday
	case "eight":
		return 8, afterToday
	}
	ordinals := strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth")
	return slices.Index(ordinals, word) + 1, afterToday
}

// add adds n of a unit, which may be the name of a day.
func (s *shift) add(n int, unit string, rule weekdayRule) {
	switch strings.TrimSuffix(unit, "s") {
	case "µ", "µsec", "usec", "microsecond":
		s.microseconds += n
	case "m", "msec", "millisecond":
		s.microseconds += n * 1000
	case "sec", "second":
		s.seconds += n
	case "min", "minute":
		s.seconds += n * 60
	case "hour":
		s.seconds += n * secondsPerHour
	case "day":
		s.days += n
	case "week":
		s.days += n * 7
	case "fortnight", "forthnight":
		s.days += n * 14
	case "month":
		s.months += n
	case "year":
		s.years += n
	case "weekday":
		s.workdays, s.hasWorkdays = n, true
	default:
		if n > 0 { // the first such day is less than a week away
			n--
		}
		s.days += n * 7
		s.weekday, s.hasWeekday = weekdayByName(unit[:3])
		s.weekdayRule = rule
	}
}

// reverse is "ago", which turns round all that stands before it, but for fractions of a second.
func (s *shift) reverse() {
	for _, amount := range []*int{&s.years, &s.months, &s.days, &s.seconds, &s.workdays, &s.weekday} {
		*amount = -*amount
	}
	if s.weekday == 0 {
		s.weekday = -7
	}
}

// applyAmount takes a number and a unit, as in "-2 weeks".
func (p *phrase) applyAmount(found parts) bool {
	n := found.number("count")
	if strings.Count(found["signs"], "-")%2 == 1 {
		n = -n
	}
	p.add(n, found.lower("unit"), todayOrLater)
	return true
}

// applyOrdinal takes a word and a unit, as in "next month" or "last friday".
func (p *phrase) applyOrdinal(found parts) bool {
	n, rule := ordinalValue(found.lower("word"))
	unit := found.lower("unit")
	p.add(n, unit, rule)
	_, isDay := weekdayByName(unit[:min(len(unit), 3)])
	if isDay && !strings.HasPrefix(unit, "month") || strings.HasPrefix(unit, "weekday") {
		p.resetClock()
	}
	return true
}

// applyWeekday takes the name of a day alone.
func (p *phrase) applyWeekday(found parts) bool {
	p.resetClock()
	weekday, isDay := weekdayByName(found.lower("unit")[:3])
	if !isDay { // the word "weekday", which PHP takes for Monday
		weekday = int(time.Monday)
	}
	p.weekday, p.hasWeekday = weekday, true
	p.weekdayRule = max(p.weekdayRule, todayOrLater)
	return true
}

// applyWeek takes "next week" and the like, which mean Monday unless a day is named.
func (p *phrase) applyWeek(found parts) bool {
	n, _ := ordinalValue(found.lower("word"))
	p.days += n * 7
	p.weekdayRule = inThisWeek
	if !p.hasWeekday {
		p.weekday, p.hasWeekday = int(time.Monday), true
	}
	return true
}

// applyWeekdayOfMonth takes "second friday of" and the like.
func (p *phrase) applyWeekdayOfMonth(found parts) bool {
	n, rule := ordinalValue(found.lower("word"))
	p.resetClock()
	p.countFrom = lastDay
	if n > 0 {
		p.countFrom, rule = firstDay, todayOrLater
	}
	p.add(n, found.lower("unit"), rule)
	return true
}

// resolve applies the shift in PHP's order: the weekday, the date, the time, and last the workdays.
func (p *phrase) resolve() time.Time {
	if p.hasDate && p.clocks == 0 {
		p.resetClock()
	}
	if p.countFrom != noEdge {
		p.month += p.months
		p.day, p.months = 1, 0
	}
	if p.countFrom == lastDay {
		p.month++
	}
	p.moveToEdge()
	if p.hasWeekday {
		p.day += p.daysToWeekday(int(p.in(time.UTC).Weekday()))
	}
	p.wallTime = wallTimeOf(p.in(time.UTC))
	p.year += p.years
	p.month += p.months
	p.day += p.days
	p.moveToEdge()
	seconds := int64(p.seconds) + time.UnixMicro(int64(p.microseconds)).Unix()
	t := time.Unix(p.in(p.zone).Unix()+seconds, 0).In(p.zone)
	if p.hasWorkdays {
		return t.AddDate(0, 0, daysForWorkdays(t.Weekday(), p.workdays))
	}
	return t
}

func (p *phrase) moveToEdge() {
	switch p.edge {
	case firstDay:
		p.day = 1
	case lastDay:
		p.month++
		p.day = 0
	}
}

// daysToWeekday is the move from a day of the week to the one that the shift names.
func (s *shift) daysToWeekday(from int) int {
	fromMonday := func(weekday int) int { return (weekday + 6) % 7 }
	ahead := s.weekday - from
	switch {
	case s.weekdayRule == inThisWeek && s.weekday < 0:
		return s.weekday - 1 - fromMonday(from)
	case s.weekdayRule == inThisWeek:
		return fromMonday(s.weekday) - fromMonday(from)
	case s.weekday < 0: // that day of the week before
		return -s.weekday - from - 7
	case ahead < 0, ahead == 0 && s.weekdayRule == afterToday && s.days >= 0:
		return ahead + 7
	}
	return ahead
}

// daysForWorkdays returns how many days n workdays span. With n = 0, a weekend moves to Monday.
func daysForWorkdays(from time.Weekday, n int) int {
	step := 1
	if n < 0 {
		step, n = -1, -n
	}
	isWeekend := func(days int) bool {
		weekday := time.Weekday(modulo(int64(from)+int64(days), 7))
		return weekday == time.Saturday || weekday == time.Sunday
	}
	weeks := max(n-1, 0) / 5
	days := weeks * 7 * step
	for left := n - weeks*5; left > 0 || isWeekend(days); {
		days += step
		if !isWeekend(days) {
			left--
		}
	}
	return days
}
