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

func listExpressions() []entry {
	return []entry{{
		"list.select(list: list, condition: str)", "Keeps the items for which an expression on $ is true.",
		`list.select([1, 2, 3], "$ > 1")`, "[ 2, 3 ]",
		withExpression(func(c call, condition expression) (any, error) { return listSelect(c, condition) }),
	}, {
		"list.count(list: list, condition: str)", "Counts the items for which an expression on $ is true.",
		`list.count([1, 2, 3], "$ > 1")`, "2",
		withExpression(func(c call, condition expression) (any, error) {
			kept, err := listSelect(c, condition)
			return int64(len(kept)), err
		}),
	}, {
		"list.apply(list: list, expression: str)", "Replaces each item by the result of an expression on $.",
		`list.apply([1, 2], "$ * 10")`, "[ 10, 20 ]",
		withExpression(listApply),
	}, {
		"list.reduce(list: list, expression: str, value?: any)", "Folds the items into one value by an expression on $value and $item.",
		`list.reduce([2, 3, 4], "$value * $item", 1)`, "24",
		withExpression(listReduce),
	}, {
		"list.groupby(list: list, expression: str)", "Sorts the items into a map of lists by an expression on $; nil drops an item.",
		`list.groupby([1, 2, 3], "$ % 2")`, "{ 0 : [ 2 ], 1 : [ 1, 3 ] }",
		withExpression(listGroupBy),
	}}
}

func listTotals() []entry {
	add := func(a, b float64) float64 { return a + b }
	total := func(start float64, combine func(a, b float64) float64) func(call) (any, error) {
		return func(c call) (any, error) {
			result, _, err := foldNums(c, start, combine)
			return values.NumValue(result), err
		}
	}
	return []entry{{
		"list.sum(list: list, expression?: str)", "Adds the items, or the results of an expression on $; nil is 0, and other non-numbers are skipped.",
		`list.sum([1, "2", "x"])`, "3",
		total(0, add),
	}, {
		"list.min(list: list, expression?: str)", "Gives the least number, reading the items as list.sum does.",
		`list.min([4, -2, 9])`, "-2",
		total(math.MaxFloat64, math.Min),
	}, {
		"list.max(list: list, expression?: str)", "Gives the greatest number, reading the items as list.sum does.",
		`list.max(["oar", "anchor"], "#$")`, "6",
		total(-math.MaxFloat64, math.Max),
	}, {
		"list.average(list: list, expression?: str)", "Gives the mean, reading the items as list.sum does; 0 if there are none.",
		`list.average([1, 2, 6])`, "3",
		func(c call) (any, error) {
			sum, count, err := foldNums(c, 0, add)
			return values.NumValue(sum / float64(max(count, 1))), err
		},
	}}
}

// withExpression adapts a function whose second argument is an expression string.
// That is parsed first, so a bad one fails even if there is nothing to run it on.
func withExpression(f func(c call, e expression) (any, error)) func(call) (any, error) {
	return func(c call) (any, error) {
		e, err := parseExpression(c, c.str(1))
		if err != nil {
			return nil, err
		}
		return f(c, e)
	}
}

// holds runs the expression as a condition.
func (e expression) holds(r *interp.Render, arg any) (bool, error) {
	result, err := e.eval(r, arg)
	return values.Truth(result), err
}

func listSelect(c call, condition expression) ([]any, error) {
	return list.Select(c.list(0), func(item any) (bool, error) { return condition.holds(c.Render, item) })
}

func listApply(c call, e expression) (any, error) {
	return list.Map(c.list(0), func(item any) (any, error) { return e.eval(c.Render, item) })
}

func listReduce(c call, e expression) (result any, err error) {
	result = c.args[2]
	for _, item := range c.list(0) {
		if result, err = e.eval(c.Render, valueAndItem.Map(result, item)); err != nil {
			return nil, err
		}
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
		if hasKey {
			group, _ := groups.GetFold(key)
			groups.SetFold(key, append(as[[]any](group), item))
		}
	}
	return groups, nil
}

// foldNums combines the numbers of a list, after its expression if it has one, and counts them.
func foldNums(c call, start float64, combine func(a, b float64) float64) (result float64, count int, err error) {
	items := c.list(0)
	if c.has(1) {
		applied, err := withExpression(listApply)(c)
		if err != nil {
			return 0, 0, err
		}
		items = as[[]any](applied)
	}
	result = start
	for _, item := range items {
		if f, isNum := values.ToNum(c.Render, item); isNum || item == nil {
			result, count = combine(result, f), count+1
		}
	}
	return result, count, nil
}
