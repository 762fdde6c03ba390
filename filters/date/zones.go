package date

import (
	"strconv"
	"strings"
	"time"
)

// mailZoneHours returns the offset of UTC or of a zone of RFC 2822, by its name in lower case.
func mailZoneHours(name string) (int, bool) {
	switch name {
	case "z", "ut", "utc", "gmt":
		return 0, true
	case "edt":
		return -4, true
	case "est", "cdt":
		return -5, true
	case "cst", "mdt":
		return -6, true
	case "mst", "pdt":
		return -7, true
	case "pst":
		return -8, true
	}
	return 0, false
}

// phpAbbreviations has the abbreviations in present use that PHP knows. A
// number is the offset, in minutes, of the names that follow it.
const phpAbbreviations = `
	-660 sst  -600 hst  -570 hdt  -540 akst  -480 akdt pst  -420 mst pdt  -360 cst mdt  -300 cdt est  -240 ast edt
	-210 nst  -180 adt  -150 ndt  0 gmt uct utc wet z  60 bst cet met wat west  120 cat cest eet ist mest sast wast
	180 eat eest idt msk  240 msd  300 pkt  360 pkst  420 wib  480 awst hkt wita  510 kst  540 awdt hkst jst wit
	570 acst  600 aest chst gst  630 acdt  660 aedt  720 nzst  780 nzdt`

// findPHPZone returns the zone for an abbreviation, a military letter or a name such as Europe/Lisbon.
// Names need the time zone database of the system, or package time/tzdata.
func findPHPZone(name string) (*time.Location, bool) {
	lower := strings.ToLower(name)
	minutes := 0
	for word := range strings.FieldsSeq(phpAbbreviations) {
		if word == lower {
			return time.FixedZone("", minutes*60), true
		}
		if !isLetter(word[0]) {
			minutes, _ = strconv.Atoi(word)
		}
	}
	if len(name) == 1 {
		const fromWestToEast = "yxwvutsrqponzabcdefghiklm"
		i := strings.Index(fromWestToEast, lower)
		return time.FixedZone("", (i-12)*secondsPerHour), i >= 0
	}
	if name == "" || lower == "local" { // Go's names for UTC and for the machine's zone
		return nil, false
	}
	zone, err := time.LoadLocation(name)
	if err != nil {
		zone, err = time.LoadLocation(capitalizeWords(lower))
	}
	return zone, err == nil
}

// capitalizeWords turns america/new_york into America/New_York.
func capitalizeWords(name string) string {
	letters := []byte(name)
	for i, c := range letters {
		if isLetter(c) && (i == 0 || !isLetter(letters[i-1])) {
			letters[i] = c &^ ('a' - 'A')
		}
	}
	return string(letters)
}

// A wallTime is a date and a time of day in no zone. Parts that are too large roll over.
type wallTime struct {
	year, month, day                 int
	hour, minute, second, nanosecond int
}

// wallTimeOf returns what a clock in t's location shows, in whole seconds.
func wallTimeOf(t time.Time) wallTime {
	y, m, d := t.Date()
	h, mins, s := t.Clock()
	return wallTime{year: y, month: int(m), day: d, hour: h, minute: mins, second: s}
}

// in returns the instant at which clocks in a zone show w. When they are put
// back, it is the first of the two. A time that they skip moves forward by the
// gap. JavaScript and PHP agree on both, while time.Date promises neither.
func (w wallTime) in(zone *time.Location) time.Time {
	asUTC := time.Date(w.year, time.Month(w.month), w.day, w.hour, w.minute, w.second, w.nanosecond, time.UTC)
	if zone == time.UTC {
		return asUTC
	}
	at := func(seconds int64) time.Time { return asUTC.Add(-time.Duration(seconds) * time.Second).In(zone) }
	before := offsetOf(at(secondsPerDay))
	after := offsetOf(at(-secondsPerDay))
	if offsetOf(at(before)) != before && offsetOf(at(after)) == after {
		return at(after)
	}
	return at(before)
}
