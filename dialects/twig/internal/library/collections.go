package library

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

var directions = []string{"asc", "desc"}

// collectionFilters are newer ones, which take and give typed values.
func collectionFilters() []filter {
	return []filter{{
		name:           "sort",
		params:         "[:path][,asc|desc]",
		doc:            "Sorts an array by its items or by a path in them; null and missing values go last.",
		example:        `{{ "[5,12,7]" | sort:desc }}`,
		result:         "[12,7,5]",
		maxArgs:        2,
		refusesSurplus: true,
		run:            sortItems,
		check:          checkWith(readSortOrder),
	}, {
		name:           "where",
		params:         ":path,value",
		doc:            "Keeps the items that have a value of this type, and equal to it, at a path.",
		example:        `{{ '[{"n":1},{"n":"1"}]' | where:("n", 1) }}`,
		result:         `[{"n":1}]`,
		maxArgs:        2,
		refusesSurplus: true,
		typedArgs:      true,
		run:            where,
		check:          checkWith(wherePath),
	}, {
		name:           "sum",
		params:         "[:path]",
		doc:            "Adds the numbers and numeric strings of an array, or those at a path in its items.",
		example:        `{{ '[4,"1.5",null]' | sum }}`,
		result:         "5.5",
		maxArgs:        1,
		refusesSurplus: true,
		run:            sum,
		check:          checkWith(sumPath),
	}, {
		name:           "compact",
		doc:            "Drops null and blank strings from an array or an object.",
		example:        `{{ '["oak",""," ",null,0]' | compact }}`,
		result:         `["oak",0]`,
		refusesSurplus: true,
		run:            compact,
	}, {
		name:           "parse_json",
		doc:            "Reads a string as JSON; one that is not JSON stays, with a warning.",
		example:        `{% set boat = '{"crew":3}' | parse_json %}{{ boat.crew }}`,
		result:         "3",
		refusesSurplus: true,
		run:            parseJSON,
	}}
}

// A sortOrder is the arguments of sort.
type sortOrder struct {
	path       keyPath
	descending bool
}

func readSortOrder(c call) (sortOrder, error) {
	if len(c.args) == 0 {
		return sortOrder{}, nil
	}
	direction := c.args.text(len(c.args)-1, "")
	isDirection := direction == "" || slices.Contains(directions, direction)
	order := sortOrder{descending: direction == "desc"}
	if len(c.args) == 1 && isDirection {
		return order, nil
	}
	if len(c.args) == 2 && !isDirection {
		return order, fmt.Errorf("the direction must be asc or desc, not %s", grammar.Quote(direction))
	}
	var err error
	order.path, err = parseKeyPath(js.TrimSpace(c.args.text(0, "")))
	return order, err
}

// A sortKey is a value with the text by which it compares, unless both sides are numbers.
type sortKey struct {
	value any
	text  string
}

func isNumberOrNull(v any) bool {
	_, isNumber := value.Number(v)
	return isNumber || v == nil
}

func (c call) sortKeys(values []any) ([]sortKey, error) {
	needsTexts := slices.ContainsFunc(values, func(v any) bool { return !isNumberOrNull(v) })
	keys := make([]sortKey, len(values))
	made := budget{r: c.r}
	for i, v := range values {
		s, isString := v.(string)
		if needsTexts && !isString {
			var err error
			s, err = c.json(v)
			if err != nil {
				return nil, err
			}
			if err := made.spend(s); err != nil {
				return nil, err
			}
		}
		keys[i] = sortKey{value: v, text: s}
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
	x, aIsNumber := value.Number(a.value)
	y, bIsNumber := value.Number(b.value)
	if aIsNumber && bIsNumber {
		return cmp.Compare(x, y), nil
	}
	return text.CompareUnits(a.text, b.text), nil
}

func sortItems(c call) (any, error) {
	order, err := readSortOrder(c)
	if err != nil {
		return nil, err
	}
	if !js.IsCollection(c.input) {
		c.input, err = c.text()
		if err != nil {
			return nil, err
		}
	}
	return c.withItems(func(items []any) (any, error) {
		values, err := c.pick("sort", items, order.path)
		if err != nil {
			return nil, err
		}
		keys, err := c.sortKeys(values)
		if err != nil {
			return nil, err
		}
		sorted, err := list.Sort(c.r, items, keys, order.compare)
		if err != nil {
			return nil, err
		}
		return sorted, c.checkNumericOrder(sorted, order)
	})
}

// checkNumericOrder warns if all that was sorted reads as numbers, but came out in the order of its text.
func (c call) checkNumericOrder(sorted []any, order sortOrder) error {
	var before, earlier, later any
	for _, item := range sorted {
		v, _ := c.follow(item, order.path)
		if v == nil || v == "" {
			continue
		}
		if !js.IsFinite(js.ToNumber(v)) || v == true || v == false {
			return nil
		}
		step := cmp.Compare(js.ToNumber(before), js.ToNumber(v))
		if before != nil && later == nil && step != 0 && (step < 0) == order.descending {
			earlier, later = before, v
		}
		before = v
		if err := c.r.Check(); err != nil {
			return err
		}
	}
	if later == nil {
		return nil
	}
	return c.r.Warnf("sort puts %s before %s, because it orders numbers that are text by their characters",
		grammar.Quote(ArgumentText(earlier)), grammar.Quote(ArgumentText(later)))
}

func wherePath(c call) (keyPath, error) {
	if len(c.args) != 2 {
		return nil, errors.New(`it needs a path and a value, as in where:("status", "done")`)
	}
	return parseKeyPath(c.args.text(0, ""))
}

func where(c call) (any, error) {
	path, err := wherePath(c)
	if err != nil {
		return nil, err
	}
	wanted := c.args[1]
	if js.IsCollection(wanted) {
		return c.input, c.r.Warnf("where keeps every item, because it cannot compare with %s", value.KindOf(wanted))
	}
	if parts, ok := wanted.(Parts); ok {
		wanted = ArgumentText(parts)
	}
	return c.withItems(func(items []any) (any, error) {
		kept, err := list.Select(items, func(item any) (bool, error) {
			v, found := c.follow(item, path)
			if err := c.r.Check(); err != nil || !found {
				return false, err
			}
			return js.StrictlyEqual(c.r, v, wanted)
		})
		if len(kept) > 0 || err != nil {
			return kept, err
		}
		return kept, c.hintNoMatch(items, path, wanted)
	})
}

// hintNoMatch looks for the reason why where kept nothing: a misspelt path, or a value of another type.
func (c call) hintNoMatch(items []any, path keyPath, wanted any) error {
	values, err := c.pick("where", items, path)
	if err != nil || wanted == nil {
		return err
	}
	wantedText := ArgumentText(wanted)
	for _, v := range values {
		if value.KindOf(v) != value.KindOf(wanted) && js.IsScalar(v) && ArgumentText(v) == wantedText {
			c.r.Hintf("where keeps nothing: it looks for %s as %s, and an item has it as %s",
				grammar.Quote(wantedText), value.KindOf(wanted), value.KindOf(v))
			return nil
		}
		if err := c.r.Check(); err != nil {
			return err
		}
	}
	return nil
}

func sumPath(c call) (keyPath, error) {
	if len(c.args) == 0 {
		return nil, nil
	}
	return parseKeyPath(c.args.text(0, ""))
}

func sum(c call) (any, error) {
	path, err := sumPath(c)
	if err != nil {
		return nil, err
	}
	return c.withItems(func(items []any) (any, error) {
		values, err := c.pick("sum", items, path)
		if err != nil {
			return nil, err
		}
		total := 0.0
		for _, v := range values {
			f, err := c.summand(v)
			if err != nil {
				return nil, err
			}
			total += f
		}
		return number.Value(total), nil
	})
}

// summand returns what a value adds to a sum. It warns of one that is skipped, unless that is null or blank.
func (c call) summand(v any) (float64, error) {
	if err := c.r.Check(); err != nil {
		return 0, err
	}
	_, isBool := v.(bool)
	if f := js.ToNumber(v); !isBool && js.IsFinite(f) {
		return f, js.CheckDigits(c.r, v)
	}
	if s, ok := v.(string); ok {
		return 0, c.r.Warnf("sum skips %s, because it is not a plain number", grammar.Quote(s))
	}
	return 0, c.r.Warnf("sum skips an item that is %s", value.KindOf(v))
}

func compact(c call) (any, error) {
	collection, err := collectionIn(c.r, c.input)
	if err != nil {
		return nil, err
	}
	hasContent := func(v any) (bool, error) {
		v = js.Plain(v)
		s, isString := v.(string)
		return v != nil && (!isString || !js.IsBlank(s)), c.r.Check()
	}
	if items, ok := value.Items(collection); ok {
		return list.Select(items, hasContent)
	}
	if object, ok := value.Entries(collection); ok {
		return list.SelectMembers(object, func(_ string, member any) (bool, error) { return hasContent(member) })
	}
	return c.text()
}

func parseJSON(c call) (any, error) {
	s, isString := c.input.(string)
	if !isString {
		return c.input, nil
	}
	v, ok, err := c.r.ParseJSON(s) // not js.ParseJSON, since each result is a value of its own to ==
	if ok || err != nil {
		return v, err
	}
	return s, c.r.Warnf("parse_json: %s is not JSON, so it stays text", grammar.Quote(s))
}
