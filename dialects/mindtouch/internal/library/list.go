package library

import (
	"math/rand/v2"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp/value"
)

func listBuilders() []function {
	return []function{{
		name:    "list.new",
		params:  []param{required("size", anInt), optional("value", anyValue)},
		doc:     "Makes a list that repeats one value; nil for a size below 0 or above a million.",
		example: "list.new(3, 0)",
		result:  "[ 0, 0, 0 ]",
		run:     listNew,
	}, {
		name:    "list.reverse",
		params:  []param{required("list", aList)},
		doc:     "Gives the items from last to first.",
		example: "list.reverse([1, 2, 3])",
		result:  "[ 3, 2, 1 ]",
		run:     func(c call) (any, error) { return list.Reverse(c.list(0)), nil },
	}, {
		name:    "list.random",
		params:  []param{required("list", aList)},
		doc:     "Picks one item at random; nil if there are none.",
		example: "list.random([1, 2]) in [1, 2]",
		result:  "true",
		run: func(c call) (any, error) {
			if items := c.list(0); len(items) > 0 {
				return items[rand.IntN(len(items))], nil
			}
			return nil, nil
		},
	}, {
		name:    "list.collect",
		params:  []param{required("list", aList), required("key", aStr)},
		doc:     "Takes one member from each map that has it.",
		example: `list.collect([{n: 1}, {m: 2}, {n: 3}], "n")`,
		result:  "[ 1, 3 ]",
		run:     listCollect,
	}, {
		name: "list.splice",
		params: []param{
			required("list", aList),
			required("start", anInt),
			optional("length", anInt),
			optional("values", aList),
		},
		doc:     "Cuts a run of items out and puts values in its place; negative numbers count from the end.",
		example: "list.splice([1, 2, 3, 4], 1, 2, [9])",
		result:  "[ 1, 9, 4 ]",
		run:     listSplice,
	}, {
		name:    "list.combine",
		params:  []param{required("keys", aList), required("values", aList)},
		doc:     "Pairs keys with values in a map, skipping nil and empty keys.",
		example: `list.combine(["x", "y"], [3, 4])`,
		result:  "{ x : 3, y : 4 }",
		run:     listCombine,
	}}
}

func listNew(c call) (any, error) {
	const longest = 1_000_000 // the home engine's bound
	size := c.int(0)
	if size < 0 {
		return nil, nil
	}
	if size > longest {
		return nil, c.Warnf("list.new gives nil for more than a million items")
	}
	items, err := c.newList(size)
	if err != nil {
		return nil, err
	}
	for range size {
		items = append(items, c.arg(1))
	}
	return items, c.Step(size)
}

// newList returns an empty list with room for some items, if the limits allow so many.
func (c *call) newList(size int) ([]any, error) {
	if err := c.Limits().CheckItems(size); err != nil {
		return nil, err
	}
	if err := c.Hold(size * values.BytesPerItem); err != nil {
		return nil, err
	}
	return make([]any, 0, max(size, 1)), nil
}

func listCollect(c call) (any, error) {
	members := values.NewList()
	for _, item := range c.list(0) {
		if err := c.Check(); err != nil {
			return nil, err
		}
		if member, found := values.Get(c.Render, item, c.str(1)); found {
			members = append(members, member)
		}
	}
	return members, nil
}

func listSplice(c call) (any, error) {
	items, inserted := c.list(0), c.list(3)
	start, end := list.Offset(c.int(1), len(items)), len(items)
	if c.has(2) {
		end = start + list.Offset(c.int(2), len(items)-start)
	}
	spliced, err := c.newList(len(items) - (end - start) + len(inserted))
	if err != nil {
		return nil, err
	}
	spliced = append(spliced, items[:start]...)
	spliced = append(spliced, inserted...)
	return append(spliced, items[end:]...), nil
}

func listCombine(c call) (any, error) {
	keys, members := c.list(0), c.list(1)
	if len(members) > len(keys) {
		if err := c.Warnf("list.combine has keys for only %d of its %d values", len(keys), len(members)); err != nil {
			return nil, err
		}
	}
	combined := value.NewMap(0)
	for i := range min(len(keys), len(members)) {
		if err := c.Check(); err != nil {
			return nil, err
		}
		key, _, err := values.ToLoose(c.Render, keys[i])
		if err != nil {
			return nil, err
		}
		if key != "" {
			combined.SetFold(key, members[i])
		}
	}
	return combined, nil
}
