package date

import (
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/patois/patois/interp"
)

// icu has the pattern letters of Unicode TR 35, in the locale en_US.
var icu = sync.OnceValue(func() *language {
	fields := map[string]field{
		"G": constant("AD"), "GGGG": constant("Anno Domini"), "GGGGG": constant("A"),
		"y": digits(year, asRun), "yy": digits(shortYear, 2), "yyy": digits(year, asRun),
		"Y": digits(weekYear, asRun), "YY": digits(shortWeekYear, 2), "YYY": digits(weekYear, asRun),
		"u": digits(year, asRun), "r": digits(year, asRun),
		"w": digits(week, asRun), "W": digits(weekInMonth, asRun),
		"d": digits(day, asRun), "D": digits(dayOfYear, asRun), "F": digits(weekdayInMonth, asRun), "g": digits(julianDay, asRun),
		"E": dayName(3), "e": digits(weekdayFromOne, asRun), "c": digits(weekdayFromOne, 1),
		"a": meridiem("AM", "PM"), "aaaaa": meridiem("a", "p"), "b": computed(meridiemOrNoon), "B": computed(dayPeriod),
		"H": digits(hour, asRun), "h": digits(hourTo12, asRun), "K": digits(hourTo11, asRun), "k": digits(hourTo24, asRun),
		"m": digits(minute, asRun), "s": digits(second, asRun), "S": {write: appendMillis}, "A": digits(millisOfDay, asRun),
	}
	// The letters for a field in a date and for one that stands alone are alike in English.
	for _, c := range []string{"M", "L"} {
		addRuns(fields, c, 1, digits(month, 1), digits(month, 2), monthName(3), monthName(inFull), monthName(1), digits(month, asRun))
	}
	for _, c := range []string{"Q", "q"} {
		addRuns(fields, c, 1, digits(quarter, 1), digits(quarter, 2), sequence(constant("Q"), digits(quarter, 1)),
			sequence(ordinal(quarter), constant(" quarter")), digits(quarter, 1))
	}
	for _, c := range []string{"E", "e", "c"} {
		addRuns(fields, c, 3, dayName(3), dayName(inFull), dayName(1), dayName(2))
	}
	addRuns(fields, "U", 1, fields["y"], fields["yy"], fields["yyy"])
	addICUZones(fields)
	for _, c := range "CIJNPRTfijlnopt" { // reserved
		fields[string(c)] = field{}
	}
	return language{runs: true, quotes: "'", doubling: true}.with(fields)
})

// addRuns gives meanings to runs of a letter, from the given length up.
func addRuns(fields map[string]field, letter string, length int, meanings ...field) {
	for i, f := range meanings {
		fields[strings.Repeat(letter, length+i)] = f
	}
}

var (
	shortGMT = offsetStyle{zero: "GMT", prefix: "GMT", hourDigits: 1, separator: ":", minutes: unlessZero}
	longGMT  = offsetStyle{zero: "GMT", prefix: "GMT", hourDigits: 2, separator: ":"}
)

func addICUZones(fields map[string]field) {
	for letter, zero := range map[string]string{"X": "Z", "x": ""} {
		basic, extended := numericOffset("", zero), numericOffset(":", zero)
		addRuns(fields, letter, 1, offsetStyle{zero: zero, hourDigits: 2, minutes: unlessZero}.field(), basic, extended, basic, extended)
	}
	fields["Z"], fields["ZZZZ"], fields["ZZZZZ"] = numericOffset("", ""), longGMT.field(), numericOffset(":", "Z")
	fields["O"], fields["OOOO"] = shortGMT.field(), longGMT.field()
	fields["z"], fields["zzzz"] = zoneTitle(shortGMT, func(z icuZone) string { return z.short }), zoneTitle(longGMT, func(z icuZone) string { return z.long })
	fields["v"], fields["vvvv"] = zoneTitle(shortGMT, icuZone.shortGeneric), zoneTitle(longGMT, icuZone.longGeneric)
	addRuns(fields, "V", 1, constant("unk"), computed(zoneID), computed(zoneCity), longGMT.field())
}

// appendMillis fills up with zeros, since ICU keeps nothing finer than a millisecond.
func appendMillis(dst []byte, t time.Time, run int) []byte {
	return appendFraction(dst, t.Truncate(time.Millisecond), run)
}

func meridiemOrNoon(t time.Time) string {
	if t.Hour() == 12 && t.Minute() == 0 && t.Second() == 0 {
		return "noon"
	}
	return t.Format("PM")
}

func dayPeriod(t time.Time) string {
	switch h := t.Hour(); {
	case meridiemOrNoon(t) == "noon":
		return "noon"
	case h < 6:
		return "at night"
	case h < 12:
		return "in the morning"
	case h < 18:
		return "in the afternoon"
	case h < 21:
		return "in the evening"
	}
	return "at night"
}

// An icuZone has the names of a zone. American English abbreviates only its own.
type icuZone struct{ short, long string }

func (z icuZone) shortGeneric() string {
	if len(z.short) < 3 || z.short == "GMT" || z.short == "HST" {
		return z.short
	}
	return z.short[:len(z.short)-2] + "T"
}

func (z icuZone) longGeneric() string {
	return strings.NewReplacer(" Standard", "", " Daylight", "", " Summer", "").Replace(z.long)
}

// icuZones is keyed by abbreviation and offset in minutes, as several zones share an abbreviation.
var icuZones = sync.OnceValue(func() map[string]icuZone {
	return map[string]icuZone{
		"UTC 0": {"GMT", "Greenwich Mean Time"}, "GMT 0": {"GMT", "Greenwich Mean Time"},
		"AST -240": {"AST", "Atlantic Standard Time"}, "ADT -180": {"ADT", "Atlantic Daylight Time"},
		"EST -300": {"EST", "Eastern Standard Time"}, "EDT -240": {"EDT", "Eastern Daylight Time"},
		"CST -360": {"CST", "Central Standard Time"}, "CDT -300": {"CDT", "Central Daylight Time"},
		"MST -420": {"MST", "Mountain Standard Time"}, "MDT -360": {"MDT", "Mountain Daylight Time"},
		"PST -480": {"PST", "Pacific Standard Time"}, "PDT -420": {"PDT", "Pacific Daylight Time"},
		"AKST -540": {"AKST", "Alaska Standard Time"}, "AKDT -480": {"AKDT", "Alaska Daylight Time"},
		"HST -600": {"HST", "Hawaii-Aleutian Standard Time"}, "BST 60": {"", "British Summer Time"},
		"WET 0": {"", "Western European Standard Time"}, "WEST 60": {"", "Western European Summer Time"},
		"CET 60": {"", "Central European Standard Time"}, "CEST 120": {"", "Central European Summer Time"},
		"EET 120": {"", "Eastern European Standard Time"}, "EEST 180": {"", "Eastern European Summer Time"},
		"MSK 180": {"", "Moscow Standard Time"}, "IST 330": {"", "India Standard Time"},
		"CST 480": {"", "China Standard Time"}, "JST 540": {"", "Japan Standard Time"}, "KST 540": {"", "Korean Standard Time"},
		"AEST 600": {"", "Australian Eastern Standard Time"}, "AEDT 660": {"", "Australian Eastern Daylight Time"},
		"NZST 720": {"", "New Zealand Standard Time"}, "NZDT 780": {"", "New Zealand Daylight Time"},
	}
})

// zoneTitle is a name of the zone, or its offset if it has none, as in ICU.
func zoneTitle(fallback offsetStyle, title func(icuZone) string) field {
	return field{write: func(dst []byte, t time.Time, run int) []byte {
		name, seconds := t.Zone()
		if text := title(icuZones()[name+" "+strconv.Itoa(seconds/60)]); text != "" {
			return append(dst, text...)
		}
		return fallback.write(dst, t, run)
	}}
}

// zoneID is as in Europe/Oslo, or the offset where Go does not know the zone's name.
func zoneID(t time.Time) string {
	if id := t.Location().String(); strings.Contains(id, "/") {
		return id
	}
	return string(longGMT.write(nil, t, 0))
}

func zoneCity(t time.Time) string {
	id := zoneID(t)
	if slash := strings.LastIndexByte(id, '/'); slash >= 0 {
		return strings.ReplaceAll(id[slash+1:], "_", " ")
	}
	return "Unknown City"
}

// FormatICU writes t by a Unicode date pattern, such as "yyyy-MM-dd 'at' HH:mm".
// A letter that has no meaning ends the text, as in ICU, with a warning.
func FormatICU(r *interp.Render, t time.Time, pattern string) (string, error) {
	return icu().format(r, t, pattern)
}
