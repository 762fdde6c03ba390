package library

import (
	"math"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// The shapes of $ for an expression on two values.
var (
	leftAndRight = value.NewShape("left", "right")
	valueAndItem = value.NewShape("value", "item")
)

func listExpressions() []function {
	return []function{{
		name:    "list.select",
		params:  []param{required("list", aList), required("condition", aStr)},
		doc:     "Keeps the items for which an expression on $ is true.",
		example: `list.select([1, 2, 3], "$ > 1")`,
		result:  "[ 2, 3 ]",
		run:     withExpression(func(c call, condition expression) (any, error) { return listSelect(c, condition) }),
	}, {
		name:    "list.count",
		params:  []param{required("list", aList), required("condition", aStr)},
		doc:     "Counts the items for which an expression on $ is true.",
		example: `list.count([1, 2, 3], "$ > 1")`,
		result:  "2",
		run: withExpression(func(c call, condition expression) (any, error) {
			kept, err := listSelect(c, condition)
			return int64(len(kept)), err
		}),
	}, {
		name:    "list.apply",
		params:  []param{required("list", aList), required("expression", aStr)},
		doc:     "Replaces each item by the result of an expression on $.",
		example: `list.apply([1, 2], "$ * 10")`,
		result:  "[ 10, 20 ]",
		run:     withExpression(listApply),
	}, {
		name:    "list.reduce",
		params:  []param{required("list", aList), required("expression", aStr), optional("value", anyValue)},
		doc:     "Folds the items into one value by an expression on $value and $item.",
		example: `list.reduce([2, 3, 4], "$value * $item", 1)`,
		result:  "24",
		run:     withExpression(listReduce),
	}, {
		name:    "list.groupby",
		params:  []param{required("list", aList), required("expression", aStr)},
		doc:     "Sorts the items into a map of lists by an expression on $; nil drops an item.",
		example: `list.groupby([1, 2, 3], "$ % 2")`,
		result:  "{ 0 : [ 2 ], 1 : [ 1, 3 ] }",
		run:     withExpression(listGroupBy),
	}}
}

func listTotals() []function {
	add := func(a, b float64) float64 { return a + b }
	total := func(start float64, combine func(a, b float64) float64) runFunc {
		return func(c call) (any, error) {
			result, _, err := foldNums(c, start, combine)
			return values.Num(result), err
		}
	}
	return []function{{
		name:    "list.sum",
		params:  []param{required("list", aList), optional("expression", aStr)},
		doc:     "Adds the items, or the results of an expression on $; nil is 0, and other non-numbers are skipped.",
		example: `list.sum([1, "2", "x"])`,
		result:  "3",
		run:     total(0, add),
	}, {
		name:    "list.min",
		params:  []param{required("list", aList), optional("expression", aStr)},
		doc:     "Gives the least number, reading the items as list.sum does.",
		example: "list.min([4, -2, 9])",
		result:  "-2",
		run:     total(math.MaxFloat64, math.Min),
	}, {
		name:    "list.max",
		params:  []param{required("list", aList), optional("expression", aStr)},
		doc:     "Gives the greatest number, reading the items as list.sum does.",
		example: `list.max(["oar", "anchor"], "#$")`,
		result:  "6",
		run:     total(-math.MaxFloat64, math.Max),
	}, {
		name:    "list.average",
		params:  []param{required("list", aList), optional("expression", aStr)},
		doc:     "Gives the mean, reading the items as list.sum does; 0 if there are none.",
		example: "list.average([1, 2, 6])",
		result:  "3",
		run: func(c call) (any, error) {
			sum, count, err := foldNums(c, 0, add)
			return values.Num(sum / float64(max(count, 1))), err
		},
	}}
}

func listSelect(c call, condition expression) ([]any, error) {
	return list.Select(c.list(0), func(item any) (bool, error) { return condition.holds(c.Render, item) })
}

func listApply(c call, e expression) (any, error) {
	return e.evalItems(c.Render, c.list(0))
}

func listReduce(c call, e expression) (any, error) {
	result := c.arg(2)
	for _, item := range c.list(0) {
		next, err := e.eval(c.Render, valueAndItem.Map(result, item))
		if err != nil {
			return nil, err
		}
		result = next
	}
	return result, nil
}

func listGroupBy(c call, e expression) (any, error) {
	groups := value.NewMap(0)
	for _, item := range c.list(0) {
		result, err := e.eval(c.Render, item)
		if err != nil {
			return nil, err
		}
		key, hasKey, err := values.ToStr(c.Render, result)
		if err != nil {
			return nil, err
		}
		if !hasKey {
			continue
		}
		group, isKnown := groups.GetFold(key)
		if !isKnown {
			group = []any{}
			if err := c.Hold(len(key)); err != nil {
				return nil, err
			}
		}
		groups.SetFold(key, append(group.([]any), item))
	}
	return groups, nil
}

// foldNums combines the numbers of a list, or the results of an expression on its items, and counts them.
func foldNums(c call, start float64, combine func(a, b float64) float64) (result float64, count int, err error) {
	var e expression
	if c.has(1) {
		e, err = c.parseExpression(c.str(1))
		if err != nil {
			return 0, 0, err
		}
	}
	result = start
	for _, item := range c.list(0) {
		f, counts, err := numOfItem(c.Render, item, e)
		if err != nil {
			return 0, 0, err
		}
		if counts {
			result = combine(result, f)
			count++
		}
	}
	return result, count, nil
}

// numOfItem reads nil as 0, and warns of any other value that is no number.
func numOfItem(r *interp.Render, item any, e expression) (f float64, counts bool, err error) {
	if e.code == nil {
		err = r.Check()
	} else {
		item, err = e.eval(r, item)
	}
	item = value.Plain(item)
	if err != nil || item == nil {
		return 0, true, err
	}
	f, isNum, err := values.Operand(r, item)
	if err == nil && !isNum && item != "" {
		err = r.Warnf("an item that is not a number is skipped: it is %s", values.Describe(item))
	}
	return f, isNum, err
}
