package library

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// collectionFilters are newer ones, which take and give typed values.
func collectionFilters() []interp.Func {
	return []interp.Func{{
		Name: "sort", Params: "[:path][,asc|desc]", Doc: "Sorts an array by its items or by a path in them; null and missing values go last.",
		Example: `{{ "[5,12,7]" | sort:desc }}`, Result: "[12,7,5]",
		Call: sortFilter, Check: checkWith(sortArguments),
	}, {
		Name: "where", Params: ":path,value", Doc: "Keeps the items that have a value of this type, and equal to it, at a path.",
		Example: `{{ '[{"n":1},{"n":"1"}]' | where:("n", 1) }}`, Result: `[{"n":1}]`,
		Call: whereFilter, Check: checkWith(whereArguments),
	}, {
		Name: "sum", Params: "[:path]", Doc: "Adds the numbers and numeric strings of an array, or those at a path in its items.",
		Example: `{{ '[4,"1.5","many"]' | sum }}`, Result: "5.5",
		Call: sumFilter, Check: checkWith(sumArgument),
	}, {
		Name: "compact", Doc: "Drops null and blank strings from an array or an object.",
		Example: `{{ '["oak",""," ",null,0]' | compact }}`, Result: `["oak",0]`,
		Call: compactFilter, Check: refuseArguments,
	}, {
		Name: "parse_json", Doc: "Reads a string as JSON; one that is not JSON stays, with a warning.",
		Example: `{% set boat = '{"crew":3}' | parse_json %}{{ boat.crew }}`, Result: "3",
		Call: parseJSONFilter, Check: refuseArguments,
	}}
}

func refuseArguments(args []any) error { return arguments(args).countBetween(0, 0) }

// withItems gives what f makes of the items of a collection that is an array, and any other input unchanged.
func withItems(r *interp.Render, in any, f func(items []any) (any, error)) (any, error) {
	whole, _, err := asCollection(r, in)
	if items, ok := value.Items(whole); ok {
		return f(items)
	}
	return in, err
}

// pickPath is map:"path".
func pickPath(r *interp.Render, in any, path KeyPath) (any, error) {
	return withItems(r, in, func(items []any) (any, error) {
		return list.Map(items, func(item any) (any, error) {
			v, _ := path.in(item)
			return v, nil
		})
	})
}

type sortOrder struct {
	path       KeyPath
	descending bool
}

func sortArguments(args arguments) (order sortOrder, err error) {
	if err := args.countBetween(0, 2); err != nil || len(args) == 0 {
		return order, err
	}
	direction := args.text(len(args)-1, "")
	isDirection := direction == "asc" || direction == "desc"
	if len(args) == 2 && !isDirection {
		return order, fmt.Errorf("the direction must be asc or desc, not %s", grammar.Quote(direction))
	}
	if order.descending = direction == "desc"; len(args) == 2 || !isDirection {
		order.path, err = parsePath(args.text(0, ""))
	}
	return order, err
}

// A sortKey is a value with the text by which it compares, unless both sides are numbers.
type sortKey struct {
	value any
	text  string
}

func (o sortOrder) keys(r *interp.Render, items []any) ([]sortKey, error) {
	keys := make([]sortKey, len(items))
	for i, item := range items {
		keys[i].value, _ = o.path.in(item)
	}
	if !slices.ContainsFunc(keys, func(key sortKey) bool {
		_, isNumber := value.Number(key.value)
		return key.value != nil && !isNumber
	}) {
		return keys, nil
	}
	made := tally{r: r}
	for i, key := range keys {
		var err error
		if s, isString := key.value.(string); isString {
			keys[i].text = s
		} else if keys[i].text, err = made.add(js.CompactJSON.String(r, key.value)); err != nil {
			return nil, err
		}
	}
	return keys, nil
}

func (o sortOrder) compare(a, b sortKey) (int, error) {
	switch {
	case a.value == nil && b.value == nil:
		return 0, nil
	case a.value == nil:
		return 1, nil
	case b.value == nil:
		return -1, nil
	case o.descending:
		a, b = b, a
	}
	x, okA := value.Number(a.value)
	if y, okB := value.Number(b.value); okA && okB {
		return cmp.Compare(x, y), nil
	}
	return text.CompareUnits(a.text, b.text), nil
}

func sortFilter(r *interp.Render, args []any) (any, error) {
	order, err := sortArguments(args[1:])
	if err != nil {
		return nil, err
	}
	in := args[0]
	if in == nil || js.IsScalar(in) {
		in = ArgumentText(in)
	}
	return withItems(r, in, func(items []any) (any, error) {
		keys, err := order.keys(r, items)
		if err != nil {
			return nil, err
		}
		return list.Sort(r, items, keys, order.compare)
	})
}

func whereArguments(args arguments) (KeyPath, error) {
	if err := args.countBetween(2, 2); err != nil {
		return nil, fmt.Errorf(`%w, as in where:("status", "done")`, err)
	}
	return parsePath(args.text(0, ""))
}

func whereFilter(r *interp.Render, args []any) (any, error) {
	path, err := whereArguments(args[1:])
	if err != nil {
		return nil, err
	}
	wanted := args[2]
	if isCollection(wanted) {
		return args[0], nil
	}
	if joined, ok := wanted.(Parts); ok {
		wanted = ArgumentText(joined)
	}
	return withItems(r, args[0], func(items []any) (any, error) {
		return list.Select(items, func(item any) (bool, error) {
			v, found := path.in(item)
			return found && strictlyEqual(v, wanted), nil
		})
	})
}

// strictlyEqual is JavaScript's === for scalars and null.
func strictlyEqual(a, b any) bool {
	if x, ok := value.Number(a); ok {
		y, ok := value.Number(b)
		return ok && x == y
	}
	return (a == nil || js.IsScalar(a)) && a == b
}

func sumArgument(args arguments) (KeyPath, error) {
	if err := args.countBetween(0, 1); err != nil || len(args) == 0 {
		return nil, err
	}
	return parsePath(args.text(0, ""))
}

func sumFilter(r *interp.Render, args []any) (any, error) {
	path, err := sumArgument(args[1:])
	if err != nil {
		return nil, err
	}
	return withItems(r, args[0], func(items []any) (any, error) {
		total := 0.0
		for _, item := range items {
			v, _ := path.in(item)
			if f := js.ToNumber(v); v != true && !math.IsNaN(f) && !math.IsInf(f, 0) {
				total += f
			}
		}
		return number.Value(total), nil
	})
}

func compactFilter(r *interp.Render, args []any) (any, error) {
	whole, _, err := asCollection(r, args[0])
	if err = cmp.Or(refuseArguments(args[1:]), err); err != nil {
		return nil, err
	}
	hasContent := func(v any) (bool, error) {
		s, isString := v.(string)
		return v != nil && (!isString || js.TrimSpace(s) != ""), nil
	}
	if items, ok := value.Items(whole); ok {
		return list.Select(items, hasContent)
	}
	if entries, ok := value.Entries(whole); ok {
		return list.SelectMembers(entries, func(_ string, member any) (bool, error) { return hasContent(member) })
	}
	return r.Text(args[0])
}

func parseJSONFilter(r *interp.Render, args []any) (any, error) {
	s, isString := args[0].(string)
	if err := refuseArguments(args[1:]); err != nil || !isString {
		return args[0], err
	}
	v, ok, err := js.ParseJSON(r, s)
	if ok || err != nil {
		return v, err
	}
	return s, r.Warnf("parse_json: %s is not JSON, so it stays text", grammar.Quote(s))
}
