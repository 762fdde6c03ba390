package library

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp/value"
)

func listFunctions() []entry {
	return slices.Concat(listBuilders(), listSearches(), listSorts(), listExpressions(), listTotals())
}

func listBuilders() []entry {
	return []entry{{
		"list.new(size: int, value?: any)", "Makes a list that repeats one value; nil for a size below 0 or above a million.",
		`list.new(3, 0)`, "[ 0, 0, 0 ]",
		listNew,
	}, {
		"list.reverse(list: list)", "Gives the items from last to first.",
		`list.reverse([1, 2, 3])`, "[ 3, 2, 1 ]",
		func(c call) (any, error) { return list.Reverse(c.list(0)), nil },
	}, {
		"list.random(list: list)", "Picks one item at random; nil if there are none.",
		`list.random([1, 2]) in [1, 2]`, "true",
		func(c call) (any, error) {
			if items := c.list(0); len(items) > 0 {
				return items[rand.IntN(len(items))], nil
			}
			return nil, nil
		},
	}, {
		"list.collect(list: list, key: str)", "Takes one member from each map that has it.",
		`list.collect([{n: 1}, {m: 2}, {n: 3}], "n")`, "[ 1, 3 ]",
		listCollect,
	}, {
		"list.splice(list: list, start: int, length?: int, values?: list)",
		"Cuts a run of items out and puts values in its place; negative numbers count from the end.",
		`list.splice([1, 2, 3, 4], 1, 2, [9])`, "[ 1, 9, 4 ]",
		listSplice,
	}, {
		"list.combine(keys: list, values: list)", "Pairs keys with values in a map, skipping nil and empty keys.",
		`list.combine(["x", "y"], [3, 4])`, "{ x : 3, y : 4 }",
		listCombine,
	}}
}

func listSearches() []entry {
	return []entry{{
		"list.contains(list: list, value: any, ignorecase?: bool)", "Tells whether an item has this type and value.",
		`list.contains(["Sea"], "SEA", true)`, "true",
		func(c call) (any, error) { return slices.ContainsFunc(c.list(0), sameAs(c.args[1], c.bool(2))), nil },
	}, {
		"list.indexof(list: list, value: any)", "Gives the position of the first item with this type and value, or -1.",
		`list.indexof([5, 7, 5], 5)`, "0",
		func(c call) (any, error) { return int64(slices.IndexFunc(c.list(0), sameAs(c.args[1], false))), nil },
	}, {
		"list.lastindexof(list: list, value: any)", "Gives the position of the last item with this type and value, or -1.",
		`list.lastindexof([5, 7, 5], 5)`, "2",
		listLastIndexOf,
	}, {
		"list.indexesof(list: list, value: any)", "Lists the positions of the items with this type and value.",
		`list.indexesof([5, 7, 5], 5)`, "[ 0, 2 ]",
		listIndexesOf,
	}, {
		"list.intersect(first: list, second: list, condition?: str)",
		"Keeps the items of first that second has too, or that meet an expression on $left and $right with one of its items.",
		`list.intersect([1, 2, 3], [3, 2, 8])`, "[ 2, 3 ]",
		listIntersect,
	}}
}

func listNew(c call) (any, error) {
	const longest = 1_000_000 // the home engine's bound
	size := c.int(0)
	if size < 0 || size > longest {
		return nil, nil
	}
	if err := c.Limits().CheckItems(size); err != nil {
		return nil, err
	}
	return slices.Grow(slices.Repeat([]any{c.args[1]}, size), max(1-size, 0)), c.Step(size)
}

func listCollect(c call) (any, error) {
	members := values.NewList()
	for _, item := range c.list(0) {
		if member, found := value.GetFold(item, c.str(1)); found {
			members = append(members, member)
		}
	}
	return members, nil
}

func listSplice(c call) (any, error) {
	items, parts := c.list(0), c.list(3)
	start, end := list.Offset(c.int(1), len(items)), len(items)
	if c.has(2) {
		end = start + list.Offset(c.int(2), len(items)-start)
	}
	size := len(items) - (end - start) + len(parts)
	if err := c.Limits().CheckItems(size); err != nil {
		return nil, err
	}
	return append(append(append(slices.Grow(values.NewList(), size), items[:start]...), parts...), items[end:]...), nil
}

func listCombine(c call) (any, error) {
	keys, parts := c.list(0), c.list(1)
	combined := value.NewMap(0)
	for i := range min(len(keys), len(parts)) {
		key, _, err := values.ToLoose(c.Render, keys[i])
		if err != nil {
			return nil, err
		}
		if key != "" {
			combined.SetFold(key, parts[i])
		}
	}
	return combined, nil
}

// A sameness is equal for two values that the list functions count as the same.
type sameness struct {
	kind value.Kind
	bits uint64
	text string
}

// samenessOf gives false for lists, maps and XML, which are not even the same as themselves.
func samenessOf(v any) (sameness, bool) {
	if f, isNum := value.Number(v); isNum {
		switch { // .NET's Equals finds NaN, and takes -0 for 0
		case math.IsNaN(f):
			f = math.NaN()
		case f == 0:
			f = 0
		}
		return sameness{kind: value.KindFloat, bits: math.Float64bits(f)}, true
	}
	s := sameness{kind: value.KindOf(v), text: as[string](v)}
	if v == true {
		s.bits = 1
	}
	return s, v == nil || values.IsScalar(v)
}

func sameAs(wanted any, ignoreCase bool) func(item any) bool {
	want, findable := samenessOf(wanted)
	return func(item any) bool {
		got, _ := samenessOf(item)
		if ignoreCase && strings.EqualFold(got.text, want.text) {
			got.text = want.text
		}
		return findable && got == want
	}
}

func listLastIndexOf(c call) (any, error) {
	matches := sameAs(c.args[1], false)
	for i, item := range slices.Backward(c.list(0)) {
		if matches(item) {
			return int64(i), nil
		}
	}
	return int64(-1), nil
}

func listIndexesOf(c call) (any, error) {
	positions, matches := values.NewList(), sameAs(c.args[1], false)
	for i, item := range c.list(0) {
		if matches(item) {
			positions = append(positions, int64(i))
		}
	}
	return positions, nil
}

func listIntersect(c call) (any, error) {
	if c.has(2) {
		return listIntersectBy(c)
	}
	present := map[sameness]bool{}
	for _, item := range c.list(1) {
		s, findable := samenessOf(item)
		present[s] = findable
	}
	return list.Select(c.list(0), func(item any) (bool, error) {
		s, _ := samenessOf(item)
		return present[s], nil
	})
}

func listIntersectBy(c call) (any, error) {
	condition, err := parseExpression(c, c.str(2))
	if err != nil {
		return nil, err
	}
	return list.Select(c.list(0), func(left any) (bool, error) {
		for _, right := range c.list(1) {
			if met, err := condition.holds(c.Render, leftAndRight.Map(left, right)); met || err != nil {
				return met, err
			}
		}
		return false, nil
	})
}
