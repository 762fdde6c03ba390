package library

import (
	"cmp"
	"iter"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp/value"
)

func stringSearching() []entry {
	const pair = "(first: str, second: str, ignorecase?: bool)"
	order := func(c call) int { return text.CompareAlphabetical(c.str(0), c.str(1), c.bool(2)) }
	return []entry{
		{"string.equals" + pair, "Tells whether two texts are alphabetically the same.",
			`string.equals("Reef", "reef", true)`, "true", func(c call) (any, error) { return order(c) == 0, nil }},
		{"string.compare" + pair, "Gives -1, 0 or 1 by alphabetical order.",
			`string.compare("apple", "Pear")`, "-1", func(c call) (any, error) { return int64(order(c)), nil }},
		{"string.icompare(first: str, second: str)", "Gives -1, 0 or 1 by alphabetical order, ignoring case.",
			`string.icompare("REEF", "reef")`, "0", func(c call) (any, error) {
				return int64(text.CompareAlphabetical(c.str(0), c.str(1), true)), nil
			}},
		{"string.contains" + pair, "Tells whether the first text holds the second.",
			`string.contains("harbour", "ARB", true)`, "true", searching(strings.Contains)},
		{"string.startswith" + pair, "Tells whether the first text starts with the second.",
			`string.startswith("Guides/Tides", "Guides/")`, "true", searching(strings.HasPrefix)},
		{"string.endswith" + pair, "Tells whether the first text ends with the second.",
			`string.endswith("map.PNG", ".png")`, "false", searching(strings.HasSuffix)},
		{"string.indexof" + pair, "Gives the first position of the second text in the first, or -1.",
			`string.indexof("banana", "an")`, "1", searching(func(s, sub string) int64 { return unitPosition(s, strings.Index(s, sub)) })},
		{"string.lastindexof" + pair, "Gives the last position of the second text in the first, or -1.",
			`string.lastindexof("banana", "an")`, "3", searching(lastPosition)},
		{"string.indexesof" + pair, "Lists the positions of the second text in the first, without overlaps.",
			`string.indexesof("banana", "a")`, "[ 1, 3, 5 ]", allPositions},
		{"string.replace(text: str, before: str, after: str, ignorecase?: bool)", "Replaces every before by after.",
			`string.replace("a-b-c", "-", "+")`, "a+b+c", func(c call) (any, error) {
				return text.Replace(c.Render, c.str(0), occurrences(c.str(0), c.str(1), c.bool(3)), c.str(2))
			}},
	}
}

// searching adapts a search of the first argument for the second, which ignores case if the third says so.
func searching[T bool | int64](search func(s, sub string) T) func(call) (any, error) {
	return func(c call) (any, error) {
		if c.bool(2) {
			return search(text.Fold(c.str(0)), text.Fold(c.str(1))), nil
		}
		return search(c.str(0), c.str(1)), nil
	}
}

func occurrences(s, sub string, ignoreCase bool) iter.Seq2[int, int] {
	if ignoreCase {
		return text.FindFold(s, sub)
	}
	return text.Find(s, sub)
}

// unitPosition turns an offset in bytes into one in UTF-16 units, and keeps -1.
func unitPosition(s string, offset int) int64 {
	if offset < 0 {
		return -1
	}
	return int64(text.Units(s[:offset]))
}

// lastPosition finds "" at the last unit, as .NET does.
func lastPosition(s, sub string) int64 {
	if sub == "" {
		return int64(max(text.Units(s)-1, 0))
	}
	return unitPosition(s, strings.LastIndex(s, sub))
}

// A unitCounter is unitPosition for offsets that only grow, in linear time for all of them.
type unitCounter struct{ offset, units int }

func (u *unitCounter) at(s string, offset int) int64 {
	if offset > u.offset {
		u.offset, u.units = offset, u.units+text.Units(s[u.offset:offset])
	}
	return int64(u.units)
}

func allPositions(c call) (any, error) {
	var counter unitCounter
	s, list := c.str(0), values.NewList()
	for start := range occurrences(s, c.str(1), c.bool(2)) {
		if err := cmp.Or(c.Limits().CheckItems(len(list)+1), c.Step(1)); err != nil {
			return nil, err
		}
		list = append(list, counter.at(s, start))
	}
	return list, nil
}

func stringPatterns() []entry {
	const search = "(text: str, pattern: str, ignorecase?: bool, withIndex?: bool)"
	return []entry{
		{"string.match" + search, "Gives the first match of a .NET pattern, or nil. withIndex gives a map of text and index.",
			`string.match("berth 42b", "[0-9]+")`, "42", func(c call) (any, error) {
				found, err := findMatches(c, false)
				if len(found) == 0 {
					return nil, err
				}
				return found[0], err
			}},
		{"string.matches" + search, "Lists all matches of a .NET pattern. withIndex gives maps of text and index.",
			`string.join(string.matches("1 fish, 22 crabs", "[0-9]+"))`, "1, 22", func(c call) (any, error) { return findMatches(c, true) }},
		{"string.matchreplace(text: str, pattern: str, replacement: str, ignorecase?: bool)",
			"Replaces all matches of a .NET pattern. $1 and ${name} in the replacement are groups.",
			`string.matchreplace("Holm, Anke", "(.+), (.+)", "$2 $1")`, "Anke Holm", func(c call) (any, error) {
				re, err := patternOf(c, c.bool(3))
				if err != nil {
					return nil, err
				}
				return re.Substitute(c.Render, c.str(0), true, c.str(2), regex.NotationDotNet)
			}},
	}
}

// patternOf compiles the second argument.
func patternOf(c call, ignoreCase bool) (*regex.Regexp, error) {
	if ignoreCase {
		return regex.Compile(c.Render, c.str(1), regex.IgnoreCase)
	}
	return regex.Compile(c.Render, c.str(1), 0)
}

func findMatches(c call, all bool) ([]any, error) {
	re, err := patternOf(c, c.bool(2))
	if err != nil {
		return nil, err
	}
	var withIndex *value.Shape
	if c.bool(3) {
		withIndex = value.NewShape("text", "index")
	}
	var counter unitCounter
	var tooMany error
	found := values.NewList()
	err = re.Each(c.Render, c.str(0), func(m *regex.Match) bool {
		var match any = m.Input[m.Start:m.End]
		if withIndex != nil {
			match = withIndex.Map(match, counter.at(m.Input, m.Start))
		}
		found, tooMany = append(found, match), c.Limits().CheckItems(len(found)+1)
		return all && tooMany == nil
	})
	return found, cmp.Or(err, tooMany)
}
