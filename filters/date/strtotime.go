package date

import (
	"slices"
	"strings"
	"time"
)

// ParsePHP reads text as PHP's strtotime does, in whole seconds. Text without a
// zone is in now's location, and so is the result.
func ParsePHP(text string, now time.Time) (time.Time, bool) {
	text = strings.Trim(text, " \t\n\v\f\r")
	if text == "" || len(text) > maxTextSize {
		return time.Time{}, false
	}
	if t, ok := parseCommonLayout(text, now.Location()); ok {
		return t, true
	}
	return parsePhrase(text, now)
}

// parsePhrase reads text by the table of forms.
func parsePhrase(text string, now time.Time) (time.Time, bool) {
	const separators = " \t\n,."
	p := phrase{wallTime: wallTimeOf(now), zone: now.Location()}
	for text != "" {
		form, found, length := findPHPForm(text)
		switch {
		case length == 0 && strings.IndexByte(separators, text[0]) >= 0:
			length = 1
		case length == 0 || !form.apply(&p, found):
			return time.Time{}, false
		}
		text = text[length:]
	}
	return p.resolve().In(now.Location()), true
}

// parseCommonLayout is a short cut for the forms that most data holds. It saves compiling and trying every form.
func parseCommonLayout(text string, zone *time.Location) (time.Time, bool) {
	for _, layout := range [...]string{time.DateOnly, time.DateTime, "2006-01-02 15:04", "2006-01-02T15:04:05"} {
		if len(text) == len(layout) {
			if t, err := time.Parse(layout, text); err == nil {
				return wallTimeOf(t).in(zone), true
			}
		}
	}
	t, err := time.Parse(time.RFC3339, text)
	if err != nil || t.Format(time.RFC3339) != text { // time.Parse takes some forms that PHP does not
		return time.Time{}, false
	}
	return t.In(zone), true
}

// A phrase is what a text for strtotime says: a date, a time, a zone, words and amounts, in any order.
type phrase struct {
	// wallTime starts as the present, and the text overwrites its parts.
	wallTime
	zone *time.Location
	// hasDate, clocks and zones count what was read, since none may be given twice.
	hasDate       bool
	clocks, zones int
	shift
}

// setParts stores the numbers, names and zone of a form, and reports whether the zone is one.
func (p *phrase) setParts(found parts) bool {
	for name, field := range map[string]*int{
		"year": &p.year, "month": &p.month, "day": &p.day, "hour": &p.hour, "minute": &p.minute, "second": &p.second,
	} {
		if found[name] != "" {
			*field = found.number(name)
		}
	}
	if text := found["year"]; text != "" && len(text) < 4 && p.year < 100 {
		p.year = fullYear(p.year, 1970)
	}
	if name := found.lower("month"); name != "" && isLetter(name[0]) {
		romans := []string{"i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"}
		p.month = max(monthByName(name[:min(len(name), 3)]), slices.Index(romans, name)+1)
	}
	switch found.lower("meridiem") {
	case "a":
		p.hour %= 12
	case "p":
		p.hour = p.hour%12 + 12
	}
	return found["zone"] == "" && found["offset"] == "" || p.setZone(found)
}

// setZone takes the first zone. PHP passes over a second, as in "+0200 (CEST)", and refuses a third.
func (p *phrase) setZone(found parts) bool {
	p.zones++
	if p.zones > 1 {
		return p.zones == 2
	}
	if text := found["offset"]; text != "" {
		p.zone = time.FixedZone("", offsetSeconds(text))
		return true
	}
	var ok bool
	p.zone, ok = findPHPZone(strings.Trim(found["zone"], "()"))
	return ok
}

// offsetSeconds reads a sign and hours, with or without minutes, seconds and colons.
func offsetSeconds(text string) int {
	digits := text[1:]
	if !strings.Contains(digits, ":") && len(digits) > 2 {
		hours := 2 - len(digits)%2
		digits = digits[:hours] + ":" + digits[hours:]
	}
	s := scanner{rest: digits}
	seconds := 0
	for range 3 {
		n, _ := s.integer(2)
		s.oneOf(":")
		seconds = seconds*60 + int(n)
	}
	if text[0] == '-' {
		return -seconds
	}
	return seconds
}

// resetClock sets the time to midnight, after which another may be given.
func (p *phrase) resetClock() {
	p.hour, p.minute = 0, 0
	p.second, p.clocks = 0, 0
}

func (p *phrase) applyClock(found parts) bool {
	if p.clocks > 0 {
		return false
	}
	p.resetClock()
	p.clocks = 1
	return p.setParts(found)
}

// applyClockOrYear takes four digits as a time, or as the year if there is a time already.
func (p *phrase) applyClockOrYear(found parts) bool {
	if p.clocks != 1 {
		return p.applyClock(found)
	}
	p.year = found.number("hour")*100 + found.number("minute")
	p.clocks++
	return true
}

// applyQuarter takes "back of 7", a quarter past, and "front of 7", a quarter to.
func (p *phrase) applyQuarter(found parts) bool {
	p.resetClock()
	p.applyClock(found)
	p.minute = 15
	if found.lower("word") == "front" {
		p.minute = -15
	}
	return true
}

func (p *phrase) applyDate(found parts) bool {
	if p.hasDate {
		return false
	}
	p.hasDate = true
	if found["year"] != "" {
		p.month, p.day = 1, max(found.number("dayOfYear"), 1)
	}
	return p.setParts(found)
}

func (p *phrase) applyDateAndClock(found parts) bool {
	return p.applyClock(nil) && p.applyDate(found)
}

func (p *phrase) applyISOWeek(found parts) bool {
	if !p.applyDate(found) {
		return false
	}
	weekday := 1
	if found["weekday"] != "" {
		weekday = found.number("weekday")
	}
	inFirstWeek := time.Date(p.year, time.January, 4, 0, 0, 0, 0, time.UTC)
	p.days = inFirstWeek.Day() - 1 + (found.number("week")-1)*7 + weekday - ISOWeekday(inFirstWeek)
	return true
}

// applyUnixTime takes @ and a number of seconds after 1970.
func (p *phrase) applyUnixTime(found parts) bool {
	p.resetClock()
	p.wallTime = wallTime{year: 1970, month: 1, day: 1}
	p.hasDate = false
	p.seconds += found.number("count")
	if found["count"][0] == '-' && found.number("decimals") > 0 {
		p.seconds--
	}
	return len(found["count"]) <= maxDigits && p.setZone(parts{"zone": "UTC"})
}

func (p *phrase) applyWord(found parts) bool {
	switch found.lower("word") {
	case "today", "midnight":
		p.resetClock()
	case "noon":
		p.resetClock()
		return p.applyClock(parts{"hour": "12"})
	case "tomorrow":
		p.resetClock()
		p.days = 1
	case "yesterday":
		p.resetClock()
		p.days = -1
	case "ago":
		p.reverse()
	case "first day of":
		p.edge = firstDay
	case "last day of":
		p.edge = lastDay
	}
	return true
}
