package library

import (
	"iter"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/text"
)

func stringSearching() []function {

	return []function{{
		name:    "string.equals",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Tells whether two texts are alphabetically the same.",
		example: `string.equals("Reef", "reef", true)`,
		result:  "true",
		run:     equalTexts,
	}, {
		name:    "string.compare",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Gives -1, 0 or 1 by alphabetical order.",
		example: `string.compare("apple", "Pear")`,
		result:  "-1",
		run:     func(c call) (any, error) { return c.compareTexts(c.bool(2)) },
	}, {
		name:    "string.icompare",
		params:  []param{required("first", aStr), required("second", aStr)},
		doc:     "Gives -1, 0 or 1 by alphabetical order, ignoring case.",
		example: `string.icompare("REEF", "reef")`,
		result:  "0",
		run:     func(c call) (any, error) { return c.compareTexts(true) },
	}, {
		name:    "string.contains",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Tells whether the first text holds the second.",
		example: `string.contains("harbour", "ARB", true)`,
		result:  "true",
		run:     searching(strings.Contains),
	}, {
		name:    "string.startswith",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Tells whether the first text starts with the second.",
		example: `string.startswith("Guides/Tides", "Guides/")`,
		result:  "true",
		run:     searching(strings.HasPrefix),
	}, {
		name:    "string.endswith",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Tells whether the first text ends with the second.",
		example: `string.endswith("map.PNG", ".png")`,
		result:  "false",
		run:     searching(strings.HasSuffix),
	}, {
		name:    "string.indexof",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Gives the first position of the second text in the first, or -1.",
		example: `string.indexof("banana", "an")`,
		result:  "1",
		run:     searching(func(s, sub string) int64 { return unitPosition(s, strings.Index(s, sub)) }),
	}, {
		name:    "string.lastindexof",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Gives the last position of the second text in the first, or -1.",
		example: `string.lastindexof("banana", "an")`,
		result:  "3",
		run:     searching(lastPosition),
	}, {
		name:    "string.indexesof",
		params:  []param{required("first", aStr), required("second", aStr), optional("ignorecase", aBool)},
		doc:     "Lists the positions of the second text in the first, without overlaps.",
		example: `string.indexesof("banana", "a")`,
		result:  "[ 1, 3, 5 ]",
		run:     allPositions,
	}, {
		name: "string.replace",
		params: []param{
			required("text", aStr),
			required("before", aStr),
			required("after", aStr),
			optional("ignorecase", aBool),
		},
		doc:     "Replaces every before by after.",
		example: `string.replace("a-b-c", "-", "+")`,
		result:  "a+b+c",
		run:     replaceText,
	}}
}

// searching adapts a search of the first argument for the second, which ignores case if the third says so.
func searching[T bool | int64](search func(s, sub string) T) runFunc {
	return func(c call) (any, error) {
		if !c.bool(2) {
			return search(c.str(0), c.str(1)), nil
		}
		s, err := text.FoldIn(c.Render, c.str(0))
		if err != nil {
			return nil, err
		}
		sub, err := text.FoldIn(c.Render, c.str(1))
		if err != nil {
			return nil, err
		}
		return search(s, sub), nil
	}
}

// occurrences finds the call's second argument in its first.
func (c *call) occurrences(ignoreCase bool) (iter.Seq2[int, int], error) {
	if ignoreCase {
		return text.FindFoldIn(c.Render, c.str(0), c.str(1))
	}
	return text.Find(c.str(0), c.str(1)), nil
}

func replaceText(c call) (any, error) {
	places, err := c.occurrences(c.bool(3))
	if err != nil {
		return nil, err
	}
	return text.Replace(c.Render, c.str(0), places, c.str(2))
}

// compareTexts gives the alphabetical order of the call's first two arguments.
func (c *call) compareTexts(ignoreCase bool) (int64, error) {
	order, err := text.CompareAlphabeticalIn(c.Render, c.str(0), c.str(1), ignoreCase)
	return int64(order), err
}

func equalTexts(c call) (any, error) {
	order, err := c.compareTexts(c.bool(2))
	return order == 0, err
}

// unitPosition turns an offset in bytes into one in UTF-16 units, and keeps -1.
func unitPosition(s string, offset int) int64 {
	if offset < 0 {
		return -1
	}
	return int64(values.CountUnits(s[:offset]))
}

// lastPosition finds "" at the last unit, as .NET does.
func lastPosition(s, sub string) int64 {
	if sub == "" {
		return int64(max(values.CountUnits(s)-1, 0))
	}
	return unitPosition(s, strings.LastIndex(s, sub))
}

// A unitCounter is unitPosition for offsets that only grow, in linear time for all of them.
type unitCounter struct{ offset, units int }

func (u *unitCounter) at(s string, offset int) int64 {
	if offset > u.offset {
		u.offset, u.units = offset, u.units+values.CountUnits(s[u.offset:offset])
	}
	return int64(u.units)
}

func allPositions(c call) (any, error) {
	places, err := c.occurrences(c.bool(2))
	if err != nil {
		return nil, err
	}
	var counter unitCounter
	s, positions := c.str(0), values.NewList()
	for start := range places {
		if err := c.admitItem(len(positions)); err != nil {
			return nil, err
		}
		positions = append(positions, counter.at(s, start))
	}
	return positions, nil
}

// admitItem counts one more item for a list of some length against the limits.
func (c *call) admitItem(length int) error {
	if err := c.Limits().CheckItems(length + 1); err != nil {
		return err
	}
	if err := c.Hold(2 * values.BytesPerItem); err != nil {
		return err
	}
	return c.Step(1)
}
