package text

import "strings"

// A Hump is a kind of place in a camel-case name where a new word starts. Only
// ASCII letters and digits make one.
type Hump uint8

// The humps, which may be combined.
const (
	AfterLower    Hump = 1 << iota // tide|Table
	AfterDigit                     // utf8|Text, mp3|D
	AfterCapitals                  // GPS|Track
	AfterNumber                    // utf8|Text, but not mp3D
)

// SplitHumps puts a separator at each hump of these kinds.
func SplitHumps(s string, humps Hump, separator byte) string {
	var b strings.Builder
	done := 0
	for i := 1; i < len(s); i++ {
		if humpsAt(s, i)&humps != 0 {
			b.WriteString(s[done:i])
			b.WriteByte(separator)
			done = i
		}
	}
	if done == 0 {
		return s
	}
	b.WriteString(s[done:])
	return b.String()
}

func humpsAt(s string, i int) Hump {
	if s[i]-'A' >= 26 {
		return 0
	}
	before, startsWord := s[i-1], i+1 < len(s) && s[i+1]-'a' < 26
	switch {
	case before-'a' < 26:
		return AfterLower
	case before-'0' < 10 && startsWord:
		return AfterDigit | AfterNumber
	case before-'0' < 10:
		return AfterDigit
	case before-'A' < 26 && startsWord:
		return AfterCapitals
	}
	return 0
}
