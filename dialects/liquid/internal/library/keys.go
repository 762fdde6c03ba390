package library

import (
	"errors"
	"strings"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// keyFilters are the filters that work on the items themselves, or on one property of each.
func keyFilters() []filter {
	byProperty := []param{optional("property", nil)}
	return []filter{{
		name:    "compact",
		params:  byProperty,
		doc:     "Drops the items that are nil, or whose property is.",
		example: pots + `{{ pots | map: "ug" | compact | size }}`,
		result:  "2",
		call:    readsProperties(compact),
	}, {
		name:    "uniq",
		params:  byProperty,
		doc:     "Keeps the first item of each value, or of each value of the property.",
		example: `{{ "a b a" | split: " " | uniq | join }}`,
		result:  "a b",
		call:    readsProperties(uniq),
	}, {
		name:    "sort",
		params:  byProperty,
		doc:     "Sorts numbers, or strings by their bytes, with nil last. Mixed types are an error.",
		example: `{{ "b C a" | split: " " | sort | join }}`,
		result:  "C a b",
		call:    readsProperties(sortByValue),
	}, {
		name:    "sort_natural",
		params:  byProperty,
		doc:     "Sorts by text, ignoring the case of A to Z, with nil last.",
		example: `{{ "b C a" | split: " " | sort_natural | join }}`,
		result:  "a b C",
		call:    readsProperties(sortByText),
	}, {
		name:    "sum",
		params:  byProperty,
		doc:     "Adds the items, or their properties, as `plus` does.",
		example: `{{ (1..4) | sum }}`,
		result:  "10",
		call:    onItems(sum),
	}}
}

// keyOf returns a property of an item, or the item itself if property is nil.
func keyOf(item, property any) (any, error) {
	if property == nil {
		return item, nil
	}
	return propertyOf(item, property)
}

func compact(r *interp.Render, items, args []any) (any, error) {
	return selectItems(r, items, func(item any) (bool, error) {
		key, err := keyOf(item, args[0])
		return ruby.Plain(key) != nil, err
	})
}

func uniq(r *interp.Render, items, args []any) (any, error) {
	const entrySize = 4 * itemSize
	if len(items) == 1 {
		return items, nil
	}
	seen := map[any]bool{}
	return selectItems(r, items, func(item any) (bool, error) {
		key, err := keyOf(item, args[0])
		if err != nil {
			return false, err
		}
		identity, err := ruby.Identity(r, key)
		if err != nil || seen[identity] {
			return false, err
		}
		seen[identity] = true
		return true, r.Hold(entrySize)
	})
}

// sortKeys returns the key of each item. An item without properties comes
// before any other error, and a lone item has no other.
func sortKeys(r *interp.Render, items []any, property any) ([]any, error) {
	var firstErr error
	keys, err := mapItems(r, items, func(item any) (any, error) {
		key, err := keyOf(item, property)
		if errors.Is(err, errNoProperties) {
			return nil, err
		}
		if firstErr == nil && len(items) > 1 {
			firstErr = err
		}
		return ruby.Plain(key), nil
	})
	if err != nil {
		return nil, err
	}
	return keys, firstErr
}

func sortByValue(r *interp.Render, items, args []any) (any, error) {
	keys, err := sortKeys(r, items, args[0])
	if err != nil {
		return nil, err
	}
	return list.Sort(r, items, keys, func(a, b any) (int, error) { return ruby.SortOrder(r, a, b) })
}

func sortByText(r *interp.Render, items, args []any) (any, error) {
	keys, err := sortKeys(r, items, args[0])
	if err != nil {
		return nil, err
	}
	keys, err = mapItems(r, keys, func(key any) (any, error) {
		s, err := ruby.Text(r, key)
		if err != nil || key == nil {
			return nil, err
		}
		return text.LowerASCII.Of(s), r.Hold(len(s))
	})
	if err != nil {
		return nil, err
	}
	return list.Sort(r, items, keys, func(a, b any) (int, error) { return ruby.SortOrder(r, a, b) })
}

func sum(r *interp.Render, items, args []any) (any, error) {
	if args[0] != nil {
		properties, err := mapProperty(r, items, args)
		if err != nil {
			return nil, err
		}
		items, err = itemsOf(r, properties)
		if err != nil {
			return nil, err
		}
	}
	var total ruby.Number
	for _, item := range items {
		if err := r.Check(); err != nil {
			return nil, err
		}
		hintIfSkipped(r, item)
		n, err := numberOf(r, item)
		if err != nil {
			return nil, err
		}
		total, err = total.Plus(n)
		if err != nil {
			return nil, err
		}
	}
	return total.Value()
}

// hintIfSkipped points at an item that adds nothing to a sum, though it is neither blank nor a number.
func hintIfSkipped(r *interp.Render, item any) {
	item = ruby.Plain(item)
	s, isString := item.(string)
	if ruby.IsNumber(item) || ruby.IsBlank(item) || isString && strings.ContainsAny(s, "0123456789") {
		return
	}
	r.Hintf("sum skips an item that is %s and not a number", ruby.TypeName(item))
}
