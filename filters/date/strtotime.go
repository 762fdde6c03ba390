package date

import (
	"strings"
	"time"
)

var phpForms = []form{
	"YMDTHIS", "YMD", "Y-m-d", "Y/m/d", "m/d/y", "d.m.Y", "d-m-Y", "y-m-d", "Y-m",
	"N_do_y", "do_N_y", "Y_N_d", "N_Y", "Y_N", "N_do", "do_N", "m/d",
}

var phpClocks = append([]form{"ha", "h.ia", "h.I.S", "h.I"}, clockForms...)

// otherZones are the commonest of the further abbreviations that PHP knows.
var otherZones = []zoneName{
	{"wet", 0}, {"west", 60}, {"bst", 60}, {"cet", 60}, {"cest", 120}, {"eet", 120}, {"eest", 180}, {"msk", 180},
	{"hkt", 480}, {"jst", 540}, {"kst", 540}, {"aest", 600}, {"aedt", 660}, {"nzst", 720}, {"nzdt", 780},
	{"ast", -240}, {"adt", -180}, {"akst", -540}, {"akdt", -480}, {"hst", -600},
}

// A phrase is a text for strtotime: a date, a time, a zone, words and amounts, in any order.
type phrase struct {
	scanner
	midnight              bool // a date or a word has reset the time
	months, days, seconds int64
	notToday              bool  // "next" or "last" stands before the weekday
	weekBefore            bool  // "ago" follows the weekday
	edge                  int64 // 1 after "first day of", -1 after "last day of"
}

// ParsePHP reads the usual forms of PHP's strtotime, in whole seconds. Text
// without a zone is in now's location.
func ParsePHP(text string, now time.Time) (time.Time, bool) {
	p := phrase{scanner: scanner{rest: strings.TrimSpace(text)}}
	if p.rest == "" || len(p.rest) > longestText {
		return time.Time{}, false
	}
	if p.attempt(p.unixTime) {
		now = time.Unix(0, 0).UTC()
	}
	for p.skip(",."); p.rest != ""; p.skip(",.") {
		if !p.item() {
			return time.Time{}, false
		}
	}
	return p.resolve(now), true
}

// unixTime takes @ and a number, which is an amount of seconds after 1970.
func (p *phrase) unixTime() bool {
	if !p.oneOf("@") {
		return false
	}
	negative := p.oneOf("-")
	n, count := p.integer(maxDigits)
	if p.part('f'); negative {
		n = -n - min(p.values[nanosecond], 1)
	}
	if count > 0 {
		p.seconds = n
	}
	return count > 0
}

func (p *phrase) item() bool {
	return p.date() || p.attempt(p.amount) || p.attempt(p.clock) || p.attempt(p.keyword) ||
		!p.has(offset) && p.zone(mailZones, otherZones)
}

func (p *phrase) date() bool {
	ok := !p.has(month) && p.attempt(func() bool {
		return p.take(phpForms) && p.within(month, 0, 12) && p.within(day, 0, 31) && p.validClock()
	})
	p.midnight = p.midnight || ok
	return ok
}

func (p *phrase) clock() bool {
	p.oneOf("Tt")
	return !p.has(hour) && p.take(phpClocks) && p.validClock()
}

func (p *phrase) validClock() bool {
	return p.within(hour, 0, 24) && (!p.has(isAfternoon) || p.within(hour, 1, 12)) && p.within(minute, 0, 59) && p.within(second, 0, 60)
}

// amount takes a number and a unit.
func (p *phrase) amount() bool {
	const mostDigits = 10
	sign := p.sign()
	p.skip("")
	n, count := p.integer(mostDigits)
	if p.skip(""); sign < 0 {
		n = -n
	}
	return count > 0 && p.add(n, p.word())
}

func (p *phrase) add(n int64, unit string) bool {
	switch strings.TrimSuffix(unit, "s") {
	case "second", "sec":
		p.seconds += n
	case "minute", "min":
		p.seconds += n * 60
	case "hour":
		p.seconds += n * secondsPerHour
	case "day":
		p.days += n
	case "week":
		p.days += n * 7
	case "fortnight":
		p.days += n * 14
	case "month":
		p.months += n
	case "year":
		p.months += n * 12
	default:
		return false
	}
	return true
}

func (p *phrase) keyword() bool {
	if p.attempt(p.dayWord) {
		return p.resetClock(0)
	}
	switch word := p.word(); word {
	case "now":
	case "today", "midnight":
		p.resetClock(0)
	case "noon":
		p.resetClock(0)
		p.set(hour, 12)
	case "tomorrow":
		p.resetClock(1)
	case "yesterday":
		p.resetClock(-1)
	case "ago":
		p.months, p.days, p.seconds = -p.months, -p.days, -p.seconds
		p.weekBefore = p.has(weekday)
	case "last", "previous":
		return p.relative(-1)
	case "this":
		return p.relative(0)
	case "next", "first":
		return p.relative(1)
	default:
		return false
	}
	return true
}

// relative takes what follows a word such as "next".
func (p *phrase) relative(n int64) bool {
	p.skip("")
	switch {
	case p.literal("day of"):
		p.edge = n
		return n != 0
	case p.attempt(p.dayWord):
		p.notToday = n != 0
		return p.resetClock(7 * min(n, 0))
	}
	return p.add(n, p.word())
}

// resetClock forgets any time of day, and moves by some days.
func (p *phrase) resetClock(days int64) bool {
	p.known &^= 1<<hour | 1<<minute | 1<<second | 1<<isAfternoon
	p.days, p.midnight = p.days+days, true
	return true
}

func (p *phrase) resolve(now time.Time) time.Time {
	if !p.midnight && !p.has(hour) {
		for _, q := range [...]quantity{hour, minute, second} {
			p.set(q, q.of(now))
		}
	}
	p.set(nanosecond, 0)
	t := p.scanner.resolve(now, 1970)
	if p.has(weekday) {
		t = t.AddDate(0, 0, p.daysToWeekday(t.Weekday()))
	}
	switch first := 1 - t.Day(); p.edge {
	case 1:
		t = t.AddDate(0, int(p.months), first)
	case -1:
		t = t.AddDate(0, int(p.months)+1, first-1)
	default:
		t = t.AddDate(0, int(p.months), int(p.days))
	}
	return time.Unix(t.Unix()+p.seconds, 0).In(now.Location())
}

// daysToWeekday is the move that the phrase's weekday asks for, before any amounts.
func (p *phrase) daysToWeekday(from time.Weekday) int {
	to := p.get(weekday, 0)
	if p.weekBefore { // PHP goes to that day of the week before, counting from Monday
		return (to+6)%7 + 1 - int(from) - 7
	}
	ahead := to - int(from)
	if ahead < 0 || ahead == 0 && p.notToday && p.days >= 0 {
		ahead += 7
	}
	return ahead
}
