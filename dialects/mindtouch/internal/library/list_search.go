package library

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp/value"
)

func listSearches() []function {
	return []function{{
		name:    "list.contains",
		params:  []param{required("list", aList), required("value", anyValue), optional("ignorecase", aBool)},
		doc:     "Tells whether an item has this type and value.",
		example: `list.contains(["Sea"], "SEA", true)`,
		result:  "true",
		run:     listContains,
	}, {
		name:    "list.indexof",
		params:  []param{required("list", aList), required("value", anyValue)},
		doc:     "Gives the position of the first item with this type and value, or -1.",
		example: "list.indexof([5, 7, 5], 5)",
		result:  "0",
		run:     func(c call) (any, error) { return findItem(c, slices.All(c.list(0)), false) },
	}, {
		name:    "list.lastindexof",
		params:  []param{required("list", aList), required("value", anyValue)},
		doc:     "Gives the position of the last item with this type and value, or -1.",
		example: "list.lastindexof([5, 7, 5], 5)",
		result:  "2",
		run:     func(c call) (any, error) { return findItem(c, slices.Backward(c.list(0)), false) },
	}, {
		name:    "list.indexesof",
		params:  []param{required("list", aList), required("value", anyValue)},
		doc:     "Lists the positions of the items with this type and value.",
		example: "list.indexesof([5, 7, 5], 5)",
		result:  "[ 0, 2 ]",
		run:     listIndexesOf,
	}, {
		name:   "list.intersect",
		params: []param{required("first", aList), required("second", aList), optional("condition", aStr)},
		doc: "Keeps the items of first that second has too, or that meet an expression on $left and $right with " +
			"one of its items.",
		example: "list.intersect([1, 2, 3], [3, 2, 8])",
		result:  "[ 2, 3 ]",
		run:     listIntersect,
	}}
}

// An identity is equal for two values that the list functions count as the same:
// those of one type and one value.
type identity struct {
	kind value.Kind
	bits uint64
	text string
}

// identityOf gives false for lists, maps and XML, which are not even the same as themselves.
func identityOf(v any) (identity, bool) {
	v = value.Plain(v)
	if f, isNum := value.Number(v); isNum {
		switch { // .NET's Equals finds NaN, and takes -0 for 0
		case math.IsNaN(f):
			f = math.NaN()
		case f == 0:
			f = 0
		}
		return identity{kind: value.KindFloat, bits: math.Float64bits(f)}, true
	}
	id := identity{kind: value.KindOf(v)}
	id.text, _ = v.(string)
	if v == true {
		id.bits = 1
	}
	return id, v == nil || values.IsScalar(v)
}

// visitMatches passes the position of each item that is the same as the call's
// second argument to visit, until that returns false.
func visitMatches(c call, items iter.Seq2[int, any], ignoreCase bool, visit func(position int64) bool) error {
	wanted, findable := identityOf(c.arg(1))
	if !findable {
		return nil
	}
	for i, item := range items {
		if err := c.Check(); err != nil {
			return err
		}
		id, _ := identityOf(item)
		if ignoreCase && strings.EqualFold(id.text, wanted.text) {
			id.text = wanted.text
		}
		if id == wanted && !visit(int64(i)) {
			break
		}
	}
	return nil
}

// findItem returns the position of the first match, or -1.
func findItem(c call, items iter.Seq2[int, any], ignoreCase bool) (int64, error) {
	found := int64(-1)
	err := visitMatches(c, items, ignoreCase, func(position int64) bool {
		found = position
		return false
	})
	return found, err
}

func listContains(c call) (any, error) {
	position, err := findItem(c, slices.All(c.list(0)), c.bool(2))
	return position >= 0, err
}

func listIndexesOf(c call) (any, error) {
	positions := values.NewList()
	err := visitMatches(c, slices.All(c.list(0)), false, func(position int64) bool {
		positions = append(positions, position)
		return true
	})
	return positions, err
}

func listIntersect(c call) (any, error) {
	if c.has(2) {
		return listIntersectBy(c)
	}
	present := map[identity]bool{}
	for _, item := range c.list(1) {
		if err := c.Check(); err != nil {
			return nil, err
		}
		id, findable := identityOf(item)
		present[id] = findable
	}
	return list.Select(c.list(0), func(item any) (bool, error) {
		id, _ := identityOf(item)
		return present[id], c.Check()
	})
}

func listIntersectBy(c call) (any, error) {
	condition, err := c.parseExpression(c.str(2))
	if err != nil {
		return nil, err
	}
	others := c.list(1)
	return list.Select(c.list(0), func(left any) (bool, error) {
		for _, right := range others {
			if met, err := condition.holds(c.Render, leftAndRight.Map(left, right)); met || err != nil {
				return met, err
			}
		}
		return false, nil
	})
}
