package regex

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A class matches one character. It is either a list of members, which can be
// merged with others between brackets, or a pattern that stands on its own.
// Both are in the syntax of regexp2. The zero value matches nothing.
type class struct {
	members string
	pattern string
}

const (
	anyMembers   = `\s\S`
	anyCharacter = "[" + anyMembers + "]"
)

// String returns the class as one item of a pattern.
func (c class) String() string {
	switch {
	case c.pattern != "":
		return c.pattern
	case c.members == "":
		return "(?!)"
	}
	return "[" + c.members + "]"
}

func (c class) negatedIf(negated bool) class {
	switch {
	case !negated:
		return c
	case c.members != "":
		return class{pattern: "[^" + c.members + "]"}
	}
	return class{members: anyMembers}.without(c)
}

func (c class) without(other class) class {
	return class{pattern: "(?:(?!" + other.String() + ")" + c.String() + ")"}
}

func (c class) intersect(other class) class {
	return class{pattern: "(?:(?=" + other.String() + ")" + c.String() + ")"}
}

// unite returns the class that matches what any of the given ones does.
func unite(classes []class) class {
	var members strings.Builder
	var patterns []string
	for _, c := range classes {
		members.WriteString(c.members)
		if c.pattern != "" {
			patterns = append(patterns, c.pattern)
		}
	}
	merged := class{members: members.String()}
	if len(patterns) == 0 {
		return merged
	}
	if merged.members != "" {
		patterns = append(patterns, merged.String())
	}
	// The group is atomic, since trying a second class on the same character gains nothing.
	return class{pattern: "(?>" + strings.Join(patterns, "|") + ")"}
}

// A charRange holds the characters from first to last.
type charRange struct{ first, last rune }

// String returns the range as a member of a class.
func (r charRange) String() string {
	if r.first == r.last {
		return quoteRune(r.first)
	}
	return quoteRune(r.first) + "-" + quoteRune(r.last)
}

func (r charRange) contains(c rune) bool { return c >= r.first && c <= r.last }

// quoteRune writes a character so that it stands for itself, in a class or outside.
func quoteRune(c rune) string {
	if c > 0xFFFF && utf8.ValidRune(c) {
		return string(c)
	}
	return fmt.Sprintf(`\u%04X`, c)
}
