package date

import "time"

// ParseJS reads a date as dayjs does when it has no pattern: ISO 8601 and looser
// forms of it by its own rule, and any other text as V8's Date does. Text
// without a zone is in loc, and so is the result.
//
// V8 finds a date in much that is none: "Chapter 3" is 1 March 2001.
func ParseJS(text string, loc *time.Location) (time.Time, bool) {
	if len(text) > maxTextSize {
		return time.Time{}, false
	}
	s := scanner{rest: text}
	if s.readLooseISO() {
		return s.resolve(time.Time{}.In(loc), 0), true
	}
	v := v8Reader{scanner: scanner{rest: text}}
	if !v.readISO() || !v.readFreeText() {
		return time.Time{}, false
	}
	t, ok := v.result(loc)
	return t.In(loc), ok && ValidInJS(t)
}

// readLooseISO is dayjs's own reading, in which all after the year is optional and nothing has a range.
func (s *scanner) readLooseISO() bool {
	if !s.number(year, 4, 4) {
		return false
	}
	if s.values[year] < 100 { // as in the Date constructor
		s.values[year] += 1900
	}
	for _, q := range [...]quantity{month, day} {
		s.oneOf("-/")
		s.number(q, 0, 2)
	}
	s.skip("Tt")
	s.number(hour, 0, 2)
	for _, q := range [...]quantity{minute, second} {
		s.oneOf(":")
		s.number(q, 0, 2)
	}
	// Up to three decimals are taken as a count of milliseconds, so ".5" is 5 ms.
	s.oneOf(".:")
	millis, _ := s.integer(3)
	s.span(isDigit, len(s.rest))
	return s.rest == "" && s.set(nanosecond, millis*1e6)
}

// A v8Reader reads a date as V8 does. It sorts each number into the date, the
// time or the zone by the signs around it, and decides at the end which is the year.
type v8Reader struct {
	scanner
	// dateNumbers are in the order of the text. clock has hour, minute, second and millisecond, as far as known.
	dateNumbers, clock []int
	isISO              bool
	sawNumber          bool
	// zoneSign is 1 or -1 once there is a zone. zoneMinutesDue says that its hours ended in a colon.
	zoneSign       int
	zoneMinutes    int
	zoneMinutesDue bool
}

// The places in v8Reader.clock.
const (
	v8Hour = iota
	v8Minute
	v8Second
	v8Millisecond
	v8ClockSize
)

// exactly takes a number of exactly count digits that lies in a range.
func (v *v8Reader) exactly(count, least, most int) (int, bool) {
	before := v.rest
	n, length := v.integer(maxDigits)
	if length != count || int(n) < least || int(n) > most {
		v.rest = before
		return 0, false
	}
	return int(n), true
}

// readISO takes as much of ECMAScript's date format as starts the text. It fails
// only for a wrong time after a T; whatever else follows is free text.
func (v *v8Reader) readISO() bool {
	y, ok := v.exactly(4, 0, 9999)
	if !ok {
		sign := int(v.sign())
		if sign == 0 {
			return true
		}
		y, ok = v.exactly(6, max(-sign, 0), 999999)
		y *= sign
	}
	if !ok {
		return true
	}
	v.dateNumbers = append(v.dateNumbers, y)
	v.sawNumber = true
	for _, most := range [...]int{12, 31} {
		if !v.oneOf("-") {
			break
		}
		n, ok := v.exactly(2, 1, most)
		if !ok {
			return true
		}
		v.dateNumbers = append(v.dateNumbers, n)
	}
	switch {
	case v.rest == "":
		v.zoneSign = 1 // a date alone is in UTC
	case !v.oneOf("Tt"):
		return true
	case !v.readISOClock() || !v.readISOZone():
		return false
	}
	v.isISO = true
	return v.rest == ""
}

func (v *v8Reader) readISOClock() bool {
	for _, most := range [...]int{24, 59, 59} {
		if len(v.clock) > 0 && !v.oneOf(":") {
			return len(v.clock) > v8Minute
		}
		n, ok := v.exactly(2, 0, most)
		if !ok {
			return false
		}
		v.clock = append(v.clock, n)
	}
	return !v.oneOf(".") || v.readMilliseconds()
}

func (v *v8Reader) readISOZone() bool {
	if v.oneOf("Zz") {
		v.zoneSign = 1
		return true
	}
	v.zoneSign = int(v.sign())
	if v.zoneSign == 0 {
		return true
	}
	if n, ok := v.exactly(4, 0, 2359); ok {
		v.zoneMinutes = n/100*60 + n%100
		return n%100 < 60
	}
	hours, ok := v.exactly(2, 0, 23)
	if !ok || !v.oneOf(":") {
		return false
	}
	minutes, ok := v.exactly(2, 0, 59)
	v.zoneMinutes = hours*60 + minutes
	return ok
}

func (v *v8Reader) readMilliseconds() bool {
	ok := v.fraction(1, len(v.rest))
	v.clock = append(v.clock, v.get(nanosecond, 0)/1e6)
	return ok
}

func (v *v8Reader) result(loc *time.Location) (time.Time, bool) {
	if len(v.dateNumbers) == 0 || len(v.dateNumbers) > 3 || len(v.clock) > v8ClockSize {
		return time.Time{}, false
	}
	w := v.orderDate()
	v.endClock()
	w.hour, w.minute = v.clock[v8Hour], v.clock[v8Minute]
	w.second, w.nanosecond = v.clock[v8Second], v.clock[v8Millisecond]*1e6
	if v.has(isAfternoon) {
		if w.hour > 12 {
			return time.Time{}, false
		}
		w.hour = w.hour%12 + 12*v.get(isAfternoon, 0)
	}
	isEndOfDay := w.hour == 24 && w.minute|w.second|w.nanosecond == 0
	validClock := isEndOfDay || w.hour < 24 && w.minute < 60 && w.second < 60 && w.nanosecond < 1e9
	if v.zoneSign != 0 {
		loc = time.FixedZone("", v.zoneSign*v.zoneMinutes*60)
	}
	return w.in(loc), validClock && w.month >= 1 && w.month <= 12 && isDayNumber(w.day)
}

func isDayNumber(n int) bool { return n >= 1 && n <= 31 }

// orderDate decides which number is which. A missing one is 1, which as a year means 2001.
func (v *v8Reader) orderDate() wallTime {
	n := [...]int{1, 1, 1}
	copy(n[:], v.dateNumbers)
	yearFirst := v.isISO || !isDayNumber(n[0])
	var w wallTime
	switch {
	case v.has(month) && yearFirst:
		w = wallTime{year: n[0], month: v.get(month, 0), day: n[1]}
	case v.has(month):
		w = wallTime{year: n[1], month: v.get(month, 0), day: n[0]}
	case yearFirst:
		w = wallTime{year: n[0], month: n[1], day: n[2]}
	default:
		w = wallTime{year: n[2], month: n[0], day: n[1]}
	}
	if !v.isISO && w.year >= 0 && w.year < 100 {
		w.year = fullYear(w.year, 1950)
	}
	return w
}
