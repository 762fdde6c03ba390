package date

import (
	"regexp"
	"strings"
	"sync"
	"time"
)

// rubyForms holds the usual forms that Ruby's Time.parse reads. Their groups are
// named for what they hold. A time is cut out of the text first, and the rest must be a date.
type rubyForms struct{ clocks, dates []*regexp.Regexp }

var rubyPatterns = sync.OnceValue(func() rubyForms {
	const (
		seconds  = `(?P<second>\d\d?)(?:[.,](?P<fraction>\d+))?`
		meridiem = `\s*(?P<meridiem>[ap])(?:m\b|\.m\.)`
		// A name with an offset, such as GMT+1, is one zone, which Ruby does not know.
		zone      = `(?:\s*(?P<zone>[a-z]{1,5}\b(?:[+-][\d:]+)?|[+-]\d[\d:]*))?(?:\s*\([a-z ]+\))?`
		weekday   = `(?:(?:sun|mon|tue|wed|thu|fri|sat)[a-z]*[\s,.]*)?`
		monthWord = `(?P<name>[a-z]{3,9})`
		ordinal   = `(?P<day>\d\d?)(?:st|nd|rd|th)?`
		gap       = `[\s,.-]+`
		longYear  = `(?P<year>\d{4})`
		anyYear   = `(?:` + longYear + `|'?(?P<short>\d\d))`
	)
	compile := func(before, after string, patterns ...string) (compiled []*regexp.Regexp) {
		for _, pattern := range patterns {
			compiled = append(compiled, regexp.MustCompile(before+pattern+after))
		}
		return compiled
	}
	return rubyForms{
		clocks: compile(`(?:^|\d(?P<start>t)|(?:\s+at)?\s|,)`, zone,
			`(?P<hour>\d\d?):(?P<minute>\d\d?)(?::`+seconds+`)?(?:`+meridiem+`)?`,
			`(?P<hour>\d\d?)`+meridiem,
			`\B(?P<hour>\d\d)(?P<minute>\d\d)(?:`+seconds+`)?`,
		),
		dates: compile(`^`+weekday, `$`,
			longYear+`[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)`,
			longYear+`(?P<month>\d\d)(?P<day>\d\d)`,
			longYear+`/(?P<month>\d\d?)`,
			`(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.]`+longYear,
			monthWord+`[\s,.-]*`+ordinal+`(?:`+gap+anyYear+`)?`,
			ordinal+`[\s,.-]*`+monthWord+`(?:`+gap+anyYear+`)?`,
			longYear+gap+monthWord+gap+ordinal,
			monthWord+`(?:`+gap+longYear+`)?`,
		),
	}
})

// ParseRuby reads the usual forms of Ruby's Time.parse, in which numbers are
// day first. The result keeps the offset that the text gives, and without one
// is in now's location.
func ParseRuby(text string, now time.Time) (time.Time, bool) {
	const firstShortYear = 1969
	if len(text) > maxTextSize {
		return time.Time{}, false
	}
	var s scanner
	text = strings.ToLower(text)
	for _, clock := range rubyPatterns().clocks {
		if match := clock.FindStringSubmatchIndex(text); match != nil {
			text = s.cutRubyClock(clock, text, match)
			break
		}
	}
	text = strings.Trim(text, " \t\r\n,.")
	found := text == "" && s.has(hour)
	for _, form := range rubyPatterns().dates {
		if found {
			break
		}
		if match := form.FindStringSubmatchIndex(text); match != nil {
			found = s.setRubyGroups(form, text, match)
		}
	}
	return s.resolve(now, firstShortYear), found && s.inRubyRanges()
}

// cutRubyClock records a time of day, and returns the text without it.
func (s *scanner) cutRubyClock(clock *regexp.Regexp, text string, match []int) string {
	start, end := match[0], match[1]
	if letterT := match[2*clock.SubexpIndex("start")]; letterT >= 0 {
		start = letterT
	}
	s.setRubyGroups(clock, text, match)
	return text[:start] + " " + text[end:]
}

// rubyNumbers gives the quantity of each group that holds a plain number.
var rubyNumbers = map[string]quantity{
	"year":   year,
	"short":  shortYear,
	"month":  month,
	"day":    day,
	"hour":   hour,
	"minute": minute,
	"second": second,
}

// setRubyGroups records what the groups of a match hold. It fails on a word that is no month.
func (s *scanner) setRubyGroups(form *regexp.Regexp, text string, match []int) bool {
	for i, name := range form.SubexpNames() {
		if match[2*i] < 0 {
			continue
		}
		s.rest = text[match[2*i]:match[2*i+1]]
		switch name {
		case "name":
			s.set(month, int64(monthByName(s.rest[:len("sep")])))
		case "fraction":
			s.fraction(1, len(s.rest))
		case "meridiem":
			s.setMeridiem(s.rest + "m")
		case "zone":
			s.setRubyZone()
		default:
			if q, ok := rubyNumbers[name]; ok {
				s.number(q, 1, maxDigits)
			}
		}
	}
	return s.within(month, 1, 12)
}

// setRubyZone records an offset, UTC or a zone of the United States. Any other name is ignored.
func (s *scanner) setRubyZone() {
	if hours, ok := mailZoneHours(s.rest); ok {
		s.set(offset, int64(hours)*secondsPerHour)
	} else if !s.at(isLetter) {
		s.offset()
	}
}

// inRubyRanges reports whether each part is in its range. Day 31 of any month, 24:00 and second 60 roll over.
func (s *scanner) inRubyRanges() bool {
	if s.get(hour, 0) == 24 && s.get(minute, 0)+s.get(second, 0) > 0 {
		return false
	}
	return s.within(day, 1, 31) && s.within(hour, 0, 24) && s.within(minute, 0, 59) && s.within(second, 0, 60)
}
