package library

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func listSorts() []entry {
	return []entry{{
		"list.sort(list: list, key?: any, reverse?: bool, compare?: str)",
		"Sorts by the items, by a member or by a parallel list of keys; compare is an expression on $left and $right.",
		`list.sort([10, 9, -1])`, "[ -1, 9, 10 ]",
		listSort,
	}, {
		"list.orderby(list: list, keys: any)", `Sorts maps by a key or path, or by a list of them; each may end in " descending".`,
		`list.orderby([{n: 1}, {n: 2}], "n descending")`, "[ { n : 2 }, { n : 1 } ]",
		listOrderBy,
	}}
}

func listSort(c call) (any, error) {
	if !c.has(3) {
		return sortByKey(c.Render, c.list(0), c.args[1], c.bool(2), naturalOrder)
	}
	e, err := parseExpression(c, c.str(3))
	if err != nil {
		return nil, err
	}
	return sortByKey(c.Render, c.list(0), c.args[1], c.bool(2), func(a, b any) (int, error) {
		result, err := e.eval(c.Render, leftAndRight.Map(a, b))
		if f, _ := values.ToNum(c.Render, result); !math.IsNaN(f) {
			return cmp.Compare(math.Trunc(f), 0), err
		}
		return 0, err
	})
}

func sortByKey(r *interp.Render, items []any, key any, reverse bool, order func(a, b any) (int, error)) ([]any, error) {
	keys, err := sortKeys(r, items, key)
	if err != nil {
		return nil, err
	}
	sorted, err := list.Sort(r, items, keys, order)
	if reverse {
		slices.Reverse(sorted)
	}
	return sorted, err
}

// sortKeys gives what each item is sorted by: itself, a member, or its counterpart in a list.
func sortKeys(r *interp.Render, items []any, key any) ([]any, error) {
	if key == nil {
		return items, nil
	}
	if keys, isList := value.Items(key); isList {
		if len(keys) != len(items) {
			return nil, fmt.Errorf("the list has %d items, but the list of keys has %d", len(items), len(keys))
		}
		return keys, nil
	}
	name, ok, err := values.ToStr(r, key)
	if !ok {
		return nil, cmp.Or(err, fmt.Errorf("the key must be a name or a list, but it is %s", values.Describe(key)))
	}
	return list.Map(items, func(item any) (any, error) {
		member, _ := value.GetFold(item, name)
		return member, err
	})
}

// naturalOrder is .NET's default: nil comes first, and only scalars of one type compare.
func naturalOrder(a, b any) (int, error) {
	rank := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	switch typ := values.TypeOf(a); {
	case a == nil || b == nil:
		return rank(a != nil) - rank(b != nil), nil
	case typ != values.TypeOf(b) || !values.IsScalar(a):
		return 0, fmt.Errorf("a value of type %s cannot be compared with one of type %s; give a key or a compare expression", typ, values.TypeOf(b))
	case typ == "str":
		return text.CompareAlphabetical(as[string](a), as[string](b), false), nil
	case typ == "bool":
		return rank(a == true) - rank(b == true), nil
	}
	x, _ := value.Number(a)
	y, _ := value.Number(b)
	return cmp.Compare(x, y), nil
}

// An ordering is one key of list.orderby.
type ordering struct {
	key        string
	descending bool
}

func parseOrdering(r *interp.Render, v any) (ordering, error) {
	key, ok, err := values.ToStr(r, v)
	if !ok {
		return ordering{}, cmp.Or(err, fmt.Errorf("a key must be a str, but it is %s", values.Describe(v)))
	}
	key = strings.TrimSpace(key)
	if space := strings.LastIndexByte(key, ' '); space >= 0 {
		if word := strings.ToLower(key[space+1:]); word == "ascending" || word == "descending" {
			return ordering{strings.TrimSpace(key[:space]), word == "descending"}, err
		}
	}
	return ordering{key: key}, err
}

func (o ordering) isPath() bool { return strings.ContainsAny(o.key, ".[") }

// column reads the key of each item.
func (o ordering) column(c call, items []any) ([]any, error) {
	r := c.Render
	if !o.isPath() {
		return list.Map(items, func(item any) (any, error) {
			v, _, err := values.Index(r, item, o.key)
			return v, cmp.Or(err, r.Step(1))
		})
	}
	source := "$." + o.key
	if o.key[0] == '[' {
		source = "$" + o.key
	}
	path, err := parseExpression(c, source)
	if err != nil {
		return nil, err
	}
	return list.Map(items, func(item any) (any, error) { return path.eval(r, item) })
}

func listOrderBy(c call) (any, error) {
	keys, several := value.Items(c.args[1])
	if !several {
		keys = c.args[1:]
	}
	orderings := make([]ordering, len(keys))
	for i, key := range keys {
		var err error
		if orderings[i], err = parseOrdering(c.Render, key); err != nil {
			return nil, err
		}
	}
	if !several && !orderings[0].isPath() {
		return sortByKey(c.Render, c.list(0), orderings[0].key, orderings[0].descending, naturalOrder)
	}
	return sortByOperator(c, c.list(0), orderings)
}

// sortByOperator compares with < and >, for which values without an order are a tie.
func sortByOperator(c call, items []any, orderings []ordering) ([]any, error) {
	r := c.Render
	if err := r.Limits().CheckItems(len(items) * len(orderings)); err != nil {
		return nil, err
	}
	rows := make([][]any, len(items))
	for _, o := range orderings {
		column, err := o.column(c, items)
		if err != nil {
			return nil, err
		}
		for i, key := range column {
			rows[i] = append(rows[i], key)
		}
	}
	return list.Sort(r, items, rows, func(a, b []any) (int, error) {
		for i, o := range orderings {
			x, y := a[i], b[i]
			if o.descending {
				x, y = y, x
			}
			if less, err := values.Compare(r, tree.Less, x, y); less == true || err != nil {
				return -1, err
			}
			if greater, err := values.Compare(r, tree.Greater, x, y); greater == true || err != nil {
				return 1, err
			}
		}
		return 0, nil
	})
}
