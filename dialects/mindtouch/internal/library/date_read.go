package library

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/interp"
)

// The language has no date type. Text is read into a time.Time whose location
// is the date's zone, so its fields are the local ones and UTC gives those in GMT.

var errDateRange = errors.New("the date is outside the years 1 to 9999")

// standardDate reads a date and gives its standard form in GMT, or false if text is no date.
func standardDate(r *interp.Render, text string) (string, bool) {
	t, _, err := readInstant(text, r.Now().UTC())
	if err != nil {
		return "", false
	}
	s, err := standardForm(t.UTC())
	return s, err == nil
}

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

// readInstant reads a date, which is in now's location unless it is zoned.
func readInstant(text string, now time.Time) (t time.Time, zoned bool, err error) {
	// A short day name is dropped unchecked, but "Jul, 4 2024" has none.
	t, zoned, ok := date.ParseDotNet(text, now)
	if name, rest, found := strings.Cut(strings.TrimSpace(text), ","); !ok && found && isShortWord(name) {
		t, zoned, ok = date.ParseDotNet(rest, now)
	}
	if !ok {
		return t, false, fmt.Errorf("%s is not a date", values.Describe(text))
	}
	return t, zoned, nil
}

func isShortWord(s string) bool {
	return len(s) <= 3 && !strings.ContainsFunc(s, func(r rune) bool { return r|0x20 < 'a' || r|0x20 > 'z' })
}

// readDate reads a date with its zone, and reports whether the text names one.
//
// The home engine takes the zone from the first number after the last space,
// whatever that is, so "July 4, 2024" is at +20:00 (the date cases pin it).
func readDate(r *interp.Render, text string) (t time.Time, zoned bool, err error) {
	t, zoned, err = readInstant(text, r.Now().UTC())
	zone, found := time.UTC, false
	if space := strings.LastIndexByte(text, ' '); space >= 0 {
		zone, found = findZone(text[space:])
	}
	return t.In(zone), zoned || found, err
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

// date reads argument i as a date.
func (c call) date(i int) (time.Time, error) {
	t, _, err := readDate(c.Render, c.str(i))
	return t, err
}

// zone reads argument i as a zone. The error is a warning, if those are errors.
func (c call) zone(i int) (*time.Location, error) {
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
