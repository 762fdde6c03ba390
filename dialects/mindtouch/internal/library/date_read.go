package library

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// The language has no date type. Text is read into a time.Time whose location
// is the date's zone, so its fields are the local ones and UTC gives those in GMT.

var errDateRange = errors.New("the date is outside the years 1 to 9999")

// standardForm writes a date as in "Thu, 29 Feb 2024 23:10:00 -05:00".
func standardForm(t time.Time) (string, error) {
	if !date.ValidInDotNet(t) || !date.ValidInDotNet(t.UTC()) {
		return "", errDateRange
	}
	return t.Format("Mon, 02 Jan 2006 15:04:05 ") + zoneText(t), nil
}

func zoneText(t time.Time) string {
	if _, offset := t.Zone(); offset == 0 {
		return "GMT"
	}
	return t.Format("-07:00")
}

// longestDate bounds the text of a date, and its format, so that reading one is always quick.
const longestDate = 1 << 10

// readInstant reads a date as a culture writes it, or en-US if that is empty.
// Unless the text names a zone, it is in now's location.
func readInstant(text, culture string, now time.Time) (t time.Time, zoned bool, err error) {
	if trimmed := strings.TrimSpace(text); len(trimmed) <= longestDate {
		t, zoned, ok := date.ParseDotNetIn(trimmed, culture, now)
		// A short day name is dropped unchecked, but "Jul, 4 2024" has none.
		if name, rest, found := strings.Cut(trimmed, ","); !ok && found && isShortWord(name) {
			t, zoned, ok = date.ParseDotNetIn(rest, culture, now)
		}
		if ok {
			return t, zoned, nil
		}
	}
	return t, false, fmt.Errorf("%s is not a date", values.Describe(text))
}

func isShortWord(s string) bool {
	return len(s) <= 3 && !strings.ContainsFunc(s, func(r rune) bool { return r|0x20 < 'a' || r|0x20 > 'z' })
}

// A zonedDate is an instant in the zone that the home engine finds in its text.
//
// That is the first number after the last space, whatever it means, so
// "July 4, 2024" is at +20:00 (the cases in date.jsonl pin this).
type zonedDate struct {
	time.Time
	// namesZone says that the text has an offset, GMT or Z.
	namesZone bool
	// zoneIsStray says that the zone comes from a year or a time of day.
	zoneIsStray bool
}

func readDate(r *interp.Render, text string) (zonedDate, error) {
	t, zoned, err := readInstant(text, "", r.Now().UTC())
	if err != nil {
		return zonedDate{}, err
	}
	lastWord := ""
	if space := strings.LastIndexByte(text, ' '); space >= 0 {
		lastWord = text[space+1:]
	}
	zone, found := findZone(lastWord)
	return zonedDate{Time: t.In(zone), namesZone: zoned, zoneIsStray: found && grammar.IsDigit(lastWord[0])}, nil
}

// findZone reads the first ±h or ±h:m in text. Without one it gives GMT and false.
func findZone(text string) (*time.Location, bool) {
	start := strings.IndexAny(text, "0123456789")
	if start < 0 {
		return time.UTC, false
	}
	hours, rest := twoDigits(text[start:])
	minutes := 0
	if rest, ok := strings.CutPrefix(rest, ":"); ok {
		minutes, _ = twoDigits(rest)
	}
	seconds := (hours*60 + minutes) * 60
	if strings.HasSuffix(text[:start], "-") {
		seconds = -seconds
	}
	return time.FixedZone("", seconds), true
}

func twoDigits(s string) (n int, rest string) {
	for i := 0; i < 2 && s != "" && s[0] >= '0' && s[0] <= '9'; i++ {
		n, s = n*10+int(s[0]-'0'), s[1:]
	}
	return n, s
}

// instant reads argument i as a date, for a function to which its zone does not matter.
func (c *call) instant(i int) (time.Time, error) {
	d, err := readDate(c.Render, c.str(i))
	if err == nil {
		hintAtDayFirst(c.Render, c.str(i))
	}
	return d.Time, err
}

// onDate adapts a function whose first argument is a date.
func onDate(f func(c call, t time.Time) (any, error)) runFunc {
	return func(c call) (any, error) {
		d, err := readDate(c.Render, c.str(0))
		if err != nil {
			return nil, err
		}
		if _, offset := d.Zone(); d.zoneIsStray && offset != 0 {
			c.Hintf("%s is taken to be in the zone %s, from the number after its last space; read it with date.parse first",
				values.Describe(c.str(0)), zoneText(d.Time))
		}
		hintAtDayFirst(c.Render, c.str(0))
		return f(c, d.Time)
	}
}

// hintAtDayFirst points out a date such as 03/08/2021 or 3.8.2021, which is read
// with the month first. One such as 3/8/2021 is how en-US itself writes them.
func hintAtDayFirst(r *interp.Render, text string) {
	first, rest := twoDigits(text)
	if rest == "" || !strings.Contains("/.-", rest[:1]) {
		return
	}
	second, _ := twoDigits(rest[1:])
	isAmerican := rest[0] == '/' && text[0] != '0' && !strings.HasPrefix(rest, "/0")
	if !isAmerican && first != second && min(first, second) >= 1 && max(first, second) <= 12 {
		r.Hintf(`%s is read with the month first; if the day is first, give date.parse a culture such as "en-GB"`,
			values.Describe(text))
	}
}

// zone reads argument i as a zone. The error is a warning, on a strict engine.
func (c *call) zone(i int) (*time.Location, error) {
	zone, found := findZone(c.str(i))
	switch strings.ToUpper(strings.TrimSpace(c.str(i))) {
	case "", "GMT", "UTC", "Z":
		found = true
	}
	if !found {
		return zone, c.Warnf("the time zone %s is taken as GMT; write an offset, such as -05:00", values.Describe(c.str(i)))
	}
	return zone, nil
}
