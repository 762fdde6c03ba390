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
	"github.com/patois/patois/interp/value"
)

func listSorts() []function {
	return []function{{
		name: "list.sort",
		params: []param{
			required("list", aList),
			optional("key", anyValue),
			optional("reverse", aBool),
			optional("compare", aStr),
		},
		doc: "Sorts by the items, by a member or by a parallel list of keys; " +
			"compare is an expression on $left and $right.",
		example: "list.sort([10, 9, -1])",
		result:  "[ -1, 9, 10 ]",
		run:     listSort,
	}, {
		name:    "list.orderby",
		params:  []param{required("list", aList), required("keys", anyValue)},
		doc:     `Sorts maps by a key or path, or by a list of them; each may end in " descending".`,
		example: `list.orderby([{n: 1}, {n: 2}], "n descending")`,
		result:  "[ { n : 2 }, { n : 1 } ]",
		run:     listOrderBy,
	}}
}

func listSort(c call) (any, error) {
	if !c.has(3) {
		return sortByKey(c.Render, c.list(0), c.arg(1), c.bool(2), naturalOrder)
	}
	e, err := c.parseExpression(c.str(3))
	if err != nil {
		return nil, err
	}
	return sortByKey(c.Render, c.list(0), c.arg(1), c.bool(2), func(_ *interp.Render, a, b any) (int, error) {
		result, err := e.eval(c.Render, leftAndRight.Map(a, b))
		if err != nil {
			return 0, err
		}
		f, _ := values.ToNum(c.Render, result)
		if math.IsNaN(f) {
			return 0, nil
		}
		if f != 0 && math.Trunc(f) == 0 {
			c.Hintf("list.sort drops the fraction of a comparison, so %s is a tie; use num.sign", values.Describe(f))
		}
		return cmp.Compare(math.Trunc(f), 0), nil
	})
}

// An order compares two keys, as [cmp.Compare] does.
type order func(r *interp.Render, a, b any) (int, error)

func sortByKey(r *interp.Render, items []any, key any, reverse bool, compare order) ([]any, error) {
	keys, err := sortKeys(r, items, key)
	if err != nil {
		return nil, err
	}
	sorted, err := list.Sort(r, items, keys, func(a, b any) (int, error) {
		if err := r.Check(); err != nil { // one comparison of long texts can take a while
			return 0, err
		}
		return compare(r, a, b)
	})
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
	if err != nil {
		return nil, err
	}
	if !ok {
		return nil, fmt.Errorf("the key must be a name or a list, but it is %s", values.Describe(key))
	}
	return list.Map(items, func(item any) (any, error) {
		member, _ := values.Get(r, item, name)
		return member, r.Check()
	})
}

// naturalOrder is .NET's default: nil comes first, and only scalars of one type compare.
func naturalOrder(r *interp.Render, a, b any) (int, error) {
	a, b = value.Plain(a), value.Plain(b)
	switch typ := values.TypeOf(a); {
	case a == nil || b == nil:
		return falseFirst(a != nil, b != nil), nil
	case typ != values.TypeOf(b) || !values.IsScalar(a):
		return 0, fmt.Errorf("a value of type %s cannot be compared with one of type %s; give a key or a compare expression",
			typ, values.TypeOf(b))
	case typ == "str":
		return text.CompareAlphabeticalIn(r, a.(string), b.(string), false)
	case typ == "bool":
		return falseFirst(a.(bool), b.(bool)), nil
	}
	x, _ := value.Number(a)
	y, _ := value.Number(b)
	return cmp.Compare(x, y), nil
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// An ordering is one key of list.orderby.
type ordering struct {
	key        string
	descending bool
}

func parseOrdering(r *interp.Render, v any) (ordering, error) {
	key, ok, err := values.ToStr(r, v)
	if err != nil {
		return ordering{}, err
	}
	if !ok {
		return ordering{}, fmt.Errorf("a key must be a str, but it is %s", values.Describe(v))
	}
	key = strings.TrimSpace(key)
	if space := strings.LastIndexByte(key, ' '); space >= 0 {
		if word := strings.ToLower(key[space+1:]); word == "ascending" || word == "descending" {
			return ordering{key: strings.TrimSpace(key[:space]), descending: word == "descending"}, nil
		}
	}
	return ordering{key: key}, r.Check()
}

func (o ordering) isPath() bool { return strings.ContainsAny(o.key, ".[") }

// column reads the key of each item.
func (o ordering) column(c call, items []any) ([]any, error) {
	r := c.Render
	if !o.isPath() {
		return list.Map(items, func(item any) (any, error) {
			v, _, err := values.Index(r, item, o.key)
			if err != nil {
				return nil, err
			}
			return v, r.Step(1)
		})
	}
	source := "$." + o.key
	if o.key[0] == '[' {
		source = "$" + o.key
	}
	path, err := c.parseExpression(source)
	if err != nil {
		return nil, err
	}
	column, err := path.evalItems(r, items)
	if err != nil {
		return nil, err
	}
	// The key is code, so it can make new values, and the columns are all kept at once.
	var meter value.Meter
	meter.Add(column, func() bool { return r.Check() == nil })
	return column, r.Hold(meter.Bytes)
}

func listOrderBy(c call) (any, error) {
	items := c.list(0)
	keys, several := value.Items(c.arg(1))
	if !several {
		keys = []any{c.arg(1)}
	}
	orderings := make([]ordering, len(keys))
	for i, key := range keys {
		o, err := parseOrdering(c.Render, key)
		if err != nil {
			return nil, err
		}
		orderings[i] = o
	}
	if several || orderings[0].isPath() {
		return sortByOperator(c, items, orderings)
	}
	key := orderings[0].key
	if len(items) > 1 && !anyHas(c.Render, items, key) {
		c.Hintf(`no item has the key %s; a key may end only in " ascending" or " descending"`, values.Describe(key))
	}
	return sortByKey(c.Render, items, key, orderings[0].descending, naturalOrder)
}

// anyHas reports whether one of the items is a map with a key. It gives up when the render is stopped.
func anyHas(r *interp.Render, items []any, key string) bool {
	return slices.ContainsFunc(items, func(item any) bool {
		_, found := values.Get(r, item, key)
		return found || r.Check() != nil
	})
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
			if err := r.Check(); err != nil {
				return 0, err
			}
			x, y := value.Plain(a[i]), value.Plain(b[i])
			if o.descending {
				x, y = y, x
			}
			if order, err := values.Order(r, x, y); order != 0 || err != nil {
				return order, err
			}
		}
		return 0, nil
	})
}
