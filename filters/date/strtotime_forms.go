package date

import (
	"regexp"
	"strings"
	"sync"
)

// A phpForm is one way to write a part of a date for strtotime.
type phpForm struct {
	// pattern matches at the start of a text. Its named groups are the parts that apply reads.
	pattern *regexp.Regexp
	// apply adds the parts to a phrase, and reports whether they are allowed there.
	apply func(p *phrase, found parts) bool
}

const (
	phpMonthAbbreviations = `jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec`
	phpMonthNames         = `january|february|march|april|june|july|august|september|october|november|december|` +
		phpMonthAbbreviations
	phpDayNames = `(?:sun|mon|tues|wednes|thurs|fri|satur)days?|sun|mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat`
	phpUnits    = `(?:msec|millisecond|µsec|usec|microsecond|sec|second|min|minute|hour|day|weekday|` +
		`fortnight|forthnight|month|year)s?|ms|µs|weeks|` + phpDayNames
	phpOrdinals = `first|second|third|fourth|fifth|sixth|seventh|eighth?|ninth|tenth|eleventh|twelfth|` +
		`next|last|previous|this`
)

// phpPlaceholders returns what the names in braces stand for in a form.
func phpPlaceholders() *strings.Replacer {
	return strings.NewReplacer(
		"{y}", `(?P<year>\d{1,4})`,
		"{yy}", `(?P<year>\d\d)`,
		"{yyyy}", `(?P<year>\d{4})`,
		"{m}", `(?P<month>1[0-2]|0?\d)`,
		"{mm}", `(?P<month>1[0-2]|0\d)`,
		"{mon}", `(?P<month>`+phpMonthAbbreviations+`)`,
		"{name}", `(?P<month>`+phpMonthNames+`)`,
		"{month}", `(?P<month>`+phpMonthNames+`|(?-i:VI{0,3}|XI{0,2}|I[VX]|I{1,3}))`,
		"{d}", `(?P<day>3[01]|[0-2]?\d)(?-i:st|nd|rd|th)?`,
		"{dd}", `(?P<day>3[01]|[0-2]\d)`,
		"{h}", `(?P<hour>2[0-4]|[01]?\d)`,
		"{hh}", `(?P<hour>2[0-4]|[01]\d)`,
		"{h12}", `(?P<hour>1[0-2]|0?[1-9])`,
		"{i}", `(?P<minute>[0-5]?\d)`,
		"{ii}", `(?P<minute>[0-5]\d)`,
		"{s}", `(?P<second>60|[0-5]?\d)`,
		"{ss}", `(?P<second>60|[0-5]\d)`,
		"{am}", `(?P<meridiem>[ap])\.?m\.?(?:[ \t]|$)`,
		"{offset}", `(?-i:GMT)?(?P<offset>[+-](?:(?:2[0-4]|[01]\d)(?:[0-5]\d[0-5]\d|:[0-5]\d:[0-5]\d)|`+
			`(?:2[0-4]|[01]?\d)(?::?[0-5]?\d)?))`,
		"{zone}", `(?P<zone>(?-i:[A-Z][a-z]+)(?:[_/-][a-z_]+)+|\(?[a-z]{1,6}\)?)`,
		"{gap}", `[ \t.-]*`,
		"{comma}", `(?-i:[,.stndrh\t ]+)`,
		"{space}", `[ \t]+`,
	)
}

// phpForms lists the forms of PHP's manual. The longest match wins, and of equal ones the first.
var phpForms = sync.OnceValue(func() []phpForm {
	placeholders := phpPlaceholders()
	var forms []phpForm
	add := func(apply func(*phrase, parts) bool, patterns ...string) {
		for _, text := range patterns {
			pattern := regexp.MustCompile(`^(?i:` + placeholders.Replace(text) + `)`)
			pattern.Longest()
			forms = append(forms, phpForm{pattern: pattern, apply: apply})
		}
	}
	add((*phrase).applyWord, `(?P<word>yesterday|now|noon|midnight|today|tomorrow|ago|(?:first|last) day of)`)
	add((*phrase).applyUnixTime, `@(?P<count>-?\d+)(?:\.(?P<decimals>\d{0,6}))?`)
	add((*phrase).applyQuarter, `(?P<word>back|front) of {h}(?:[ \t]*{am})?`)
	add((*phrase).applyWeekdayOfMonth, `(?P<word>`+phpOrdinals+`){space}(?P<unit>`+phpDayNames+`){space}of`)
	add((*phrase).applyClock,
		`{h12}[ \t]*{am}`,
		`{h12}[:.]{ii}[ \t]*{am}`,
		`{h12}[:.]{i}[:.]{ss}[ \t]*{am}`,
		`{h12}:{ii}:{ss}[:.]\d+{am}`,
		`t{h}`,
		`t?{h}[:.]{i}(?:[:.]{s}(?:\.\d+)?)?`,
		`t?{hh}{ii}{ss}`,
	)
	add((*phrase).applyClockOrYear, `t?{hh}{ii}`)
	add((*phrase).applyDate,
		`{m}/{d}(?:/{y})?`,
		`(?P<year>[+-]?\d{4}|[+-]\d{5,11})-{mm}-{dd}`,
		`{yyyy}/{mm}/{dd}/?`,
		`{yyyy}/{m}/{d}`,
		`{yyyy}-{m}`,
		`{y}-{m}-{d}`,
		`{d}{gap}{month}[ .-]*{y}`,
		`{d}[.\t-]{m}[.-]{yyyy}`,
		`{d}[.\t]{m}\.{yy}`,
		`{month}{gap}{yyyy}`,
		`{yyyy}{gap}{month}`,
		`{month}{gap}{d}(?:{comma}{y}?|$)`,
		`{d}{gap}{month}`,
		`{yyyy}{mm}{dd}`,
		`{yyyy}[.-]?(?P<dayOfYear>00[1-9]|0[1-9]\d|[12]\d\d|3[0-5]\d|36[0-6])`,
		`{mon}-{dd}-{y}`,
		`{y}-{mon}-{dd}`,
	)
	add((*phrase).applyDateAndClock,
		`{yyyy}{mm}{dd}t{h}(?::{ii}:{ss}|{ii}{ss})`,
		`{yyyy}-{mm}-{dd}T{hh}:{ii}:{ss}\.\d+(?:{offset})?`,
		`{yyyy}-{m}-{d}T{h}:{i}:{s}`,
		`{yyyy}:{mm}:{dd} {hh}:{ii}:{ss}`,                // as cameras write it
		`{d}/{mon}/{yyyy}:{hh}:{ii}:{ss}{space}{offset}`, // as web servers log it
	)
	add((*phrase).applyISOWeek, `{yyyy}-?(?-i:W)(?P<week>0[1-9]|[1-4]\d|5[0-3])(?:-?(?P<weekday>[0-7]))?`)
	add((*phrase).setParts, `{yyyy}`)
	add((*phrase).applyWeekday, `(?P<unit>`+phpDayNames+`|weekdays?)`)
	add((*phrase).applyWeek, `(?P<word>next|last|previous|this){space}week`)
	add((*phrase).applyOrdinal, `(?P<word>`+phpOrdinals+`){space}(?P<unit>`+phpUnits+`)`)
	add((*phrase).applyDate, `{name}`)
	add((*phrase).setParts, `{offset}`, `{zone}`)
	add((*phrase).applyDateAndClock,
		`{month}{gap}{d}{comma}{h12}[:.](?:{ii}|{i}[:.]{ss})[ \t]*{am}`,
		`{month}{gap}{d}{comma}t?{h}[:.]{i}(?:[:.]{s})?`,
	)
	add((*phrase).applyAmount, `(?P<signs>[+-]*)[ \t]*(?P<count>\d{1,13})[ \t]*(?P<unit>`+phpUnits+`|week)`)
	return forms
})

// parts has the text of each named group that took part in a match.
type parts map[string]string

// findPHPForm returns the form that takes most of the start of text, with its parts and their length.
func findPHPForm(text string) (form phpForm, found parts, length int) {
	for _, candidate := range phpForms() {
		if span := candidate.pattern.FindStringIndex(text); span != nil && span[1] > length {
			form, length = candidate, span[1]
		}
	}
	if length == 0 {
		return form, nil, 0
	}
	found = parts{}
	for i, group := range form.pattern.FindStringSubmatch(text) {
		if name := form.pattern.SubexpNames()[i]; name != "" && group != "" {
			found[name] = group
		}
	}
	return form, found, length
}

// number returns a part as a number, or 0 if it is absent.
func (found parts) number(name string) int {
	s := scanner{rest: found[name]}
	negative := s.sign() < 0
	n, _ := s.integer(maxDigits)
	if negative {
		return -int(n)
	}
	return int(n)
}

// lower returns a part in lower case.
func (found parts) lower(name string) string { return strings.ToLower(found[name]) }
