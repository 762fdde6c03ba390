package date

import (
	"strconv"
	"strings"
	"sync"
	"time"
)

var (
	shortGMT = offsetStyle{zero: "GMT", prefix: "GMT", hourDigits: 1, separator: ":", minutes: unlessZero}
	longGMT  = offsetStyle{zero: "GMT", prefix: "GMT", hourDigits: 2, separator: ":"}
)

func addICUZones(fields map[string]field) {
	for letter, zero := range map[string]string{"X": "Z", "x": ""} {
		hours := offsetStyle{zero: zero, hourDigits: 2, minutes: unlessZero}.field()
		basic := numericOffset("", zero)
		extended := numericOffset(":", zero)
		addRuns(fields, letter, 1, hours, basic, extended, basic, extended)
	}
	fields["Z"] = numericOffset("", "")
	fields["ZZZZ"] = longGMT.field()
	fields["ZZZZZ"] = numericOffset(":", "Z")
	fields["O"] = shortGMT.field()
	fields["OOOO"] = longGMT.field()
	fields["z"] = zoneTitle(shortGMT, func(z icuZone) string { return z.short })
	fields["zzzz"] = zoneTitle(longGMT, func(z icuZone) string { return z.long })
	fields["v"] = zoneTitle(shortGMT, icuZone.shortGeneric)
	fields["vvvv"] = zoneTitle(longGMT, icuZone.longGeneric)
	fields["ZZZZZZ"] = longGMT.field()
	for _, run := range strings.Fields("OO OOOOO vv vvvvv VVVVV XXXXXX xxxxxx") { // lengths for which ICU writes nothing
		fields[run] = constant("")
	}
	addRuns(fields, "V", 1, constant("unk"), computed(zoneID), computed(zoneCity), longGMT.field())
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
		"UTC 0":     {short: "GMT", long: "Greenwich Mean Time"},
		"GMT 0":     {short: "GMT", long: "Greenwich Mean Time"},
		"AST -240":  {short: "AST", long: "Atlantic Standard Time"},
		"ADT -180":  {short: "ADT", long: "Atlantic Daylight Time"},
		"EST -300":  {short: "EST", long: "Eastern Standard Time"},
		"EDT -240":  {short: "EDT", long: "Eastern Daylight Time"},
		"CST -360":  {short: "CST", long: "Central Standard Time"},
		"CDT -300":  {short: "CDT", long: "Central Daylight Time"},
		"MST -420":  {short: "MST", long: "Mountain Standard Time"},
		"MDT -360":  {short: "MDT", long: "Mountain Daylight Time"},
		"PST -480":  {short: "PST", long: "Pacific Standard Time"},
		"PDT -420":  {short: "PDT", long: "Pacific Daylight Time"},
		"AKST -540": {short: "AKST", long: "Alaska Standard Time"},
		"AKDT -480": {short: "AKDT", long: "Alaska Daylight Time"},
		"HST -600":  {short: "HST", long: "Hawaii-Aleutian Standard Time"},
		"BST 60":    {long: "British Summer Time"},
		"WET 0":     {long: "Western European Standard Time"},
		"WEST 60":   {long: "Western European Summer Time"},
		"CET 60":    {long: "Central European Standard Time"},
		"CEST 120":  {long: "Central European Summer Time"},
		"EET 120":   {long: "Eastern European Standard Time"},
		"EEST 180":  {long: "Eastern European Summer Time"},
		"MSK 180":   {long: "Moscow Standard Time"},
		"IST 330":   {long: "India Standard Time"},
		"CST 480":   {long: "China Standard Time"},
		"JST 540":   {long: "Japan Standard Time"},
		"KST 540":   {long: "Korean Standard Time"},
		"AEST 600":  {long: "Australian Eastern Standard Time"},
		"AEDT 660":  {long: "Australian Eastern Daylight Time"},
		"NZST 720":  {long: "New Zealand Standard Time"},
		"NZDT 780":  {long: "New Zealand Daylight Time"},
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
