package library

import (
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/interp/value"
)

func stringPatterns() []function {
	return []function{{
		name: "string.match",
		params: []param{
			required("text", aStr),
			required("pattern", aStr),
			optional("ignorecase", aBool),
			optional("withIndex", aBool),
		},
		doc:     "Gives the first match of a .NET pattern, or nil. withIndex gives a map of text and index.",
		example: `string.match("berth 42b", "[0-9]+")`,
		result:  "42",
		run: func(c call) (any, error) {
			found, err := findMatches(c, false)
			if len(found) == 0 {
				return nil, err
			}
			return found[0], err
		},
	}, {
		name: "string.matches",
		params: []param{
			required("text", aStr),
			required("pattern", aStr),
			optional("ignorecase", aBool),
			optional("withIndex", aBool),
		},
		doc:     "Lists all matches of a .NET pattern. withIndex gives maps of text and index.",
		example: `string.join(string.matches("1 fish, 22 crabs", "[0-9]+"))`,
		result:  "1, 22",
		run:     func(c call) (any, error) { return findMatches(c, true) },
	}, {
		name: "string.matchreplace",
		params: []param{
			required("text", aStr),
			required("pattern", aStr),
			required("replacement", aStr),
			optional("ignorecase", aBool),
		},
		doc:     "Replaces all matches of a .NET pattern. $1 and ${name} in the replacement are groups.",
		example: `string.matchreplace("Holm, Anke", "(.+), (.+)", "$2 $1")`,
		result:  "Anke Holm",
		run:     built(appendReplaced),
		write:   appendReplaced,
	}}
}

// patternOf compiles the second argument.
func patternOf(c call, ignoreCase bool) (*regex.Regexp, error) {
	flags := regex.Units
	if ignoreCase {
		flags |= regex.IgnoreCase
	}
	return regex.Compile(c.Render, c.str(1), flags)
}

// appendReplaced is string.matchreplace.
func appendReplaced(c call, dst []byte) ([]byte, error) {
	re, err := patternOf(c, c.bool(3))
	if err != nil {
		return dst, err
	}
	return re.AppendSubstitute(c.Render, dst, c.str(0), true, c.str(2), regex.NotationDotNet)
}

// textAndIndex is the shape of a match that comes with its position.
var textAndIndex = value.NewShape("text", "index")

// findMatches returns the first match of string.match's arguments, or all of them.
func findMatches(c call, all bool) ([]any, error) {
	re, err := patternOf(c, c.bool(2))
	if err != nil {
		return nil, err
	}
	var counter unitCounter
	var overLimit error
	found := values.NewList()
	err = re.Each(c.Render, c.str(0), func(m *regex.Match) bool {
		var match any = strings.ToValidUTF8(m.Input[m.Start:m.End], "\uFFFD") // it may split a surrogate pair
		if c.bool(3) {
			match = textAndIndex.Map(match, counter.at(m.Input, m.Start))
		}
		overLimit = c.admitItem(len(found))
		found = append(found, match)
		return all && overLimit == nil
	})
	if err != nil {
		return nil, err
	}
	return found, overLimit
}
