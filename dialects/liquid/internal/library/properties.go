package library

import (
	"errors"
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// pots starts each example that needs a list.
const pots = `{% assign pots = "jug mug bowl" | split: " " %}`

func propertyFilters() []filter {
	test := []param{required("property"), optional("value", nil)}
	return []filter{{
		name:    "map",
		params:  []param{required("property")},
		doc:     "Gives that property of each item.",
		example: pots + `{{ pots | map: 0 | join }}`,
		result:  "j m b",
		call:    onItems(mapProperty),
	}, {
		name:    "where",
		params:  test,
		doc:     "Keeps the items whose property equals the value, or without a value is true.",
		example: pots + `{{ pots | where: "ug" | join }}`,
		result:  "jug mug",
		call:    selects(true),
	}, {
		name:    "reject",
		params:  test,
		doc:     "Keeps the items that `where` drops.",
		example: pots + `{{ pots | reject: "ug" | join }}`,
		result:  "bowl",
		call:    selects(false),
	}, {
		name:    "find",
		params:  test,
		doc:     "Gives the first item that `where` keeps, or nil.",
		example: pots + `{{ pots | find: "ug" }}`,
		result:  "jug",
		call:    finds(nil, func(items []any, i int) any { return items[i] }),
	}, {
		name:    "find_index",
		params:  test,
		doc:     "Gives the position, from 0, of the first item that `where` keeps, or nil.",
		example: pots + `{{ pots | find_index: "bowl" }}`,
		result:  "2",
		call:    finds(nil, func(_ []any, i int) any { return int64(i) }),
	}, {
		name:    "has",
		params:  test,
		doc:     "Tells whether `where` keeps any item.",
		example: pots + `{{ pots | has: "vase" }}`,
		result:  "false",
		call:    finds(false, func([]any, int) any { return true }),
	}}
}

// errNoProperties is the cause when an item is nil, a boolean or a float. It is no error to a template.
var errNoProperties = errors.New("which has no properties")

// propertyOf is Ruby's item[property]: the member of a hash, the substring or
// character of a string, or the bit of an integer.
func propertyOf(item, property any) (any, error) {
	name, isName := property.(string)
	if value.KindOf(item) == value.KindObject {
		if !isName {
			return nil, nil
		}
		member, _ := value.Get(item, name)
		return member, nil
	}
	item = ruby.Plain(item)
	s, isString := item.(string)
	if _, isFloat := item.(float64); isFloat || !isString && !ruby.IsNumber(item) {
		return nil, fmt.Errorf("an item is %s, %w", ruby.TypeName(item), errNoProperties)
	}
	switch {
	case isString && isName && strings.Contains(s, name):
		return name, nil
	case isString && isName:
		return nil, nil
	case !ruby.IsNumber(property):
		return nil, fmt.Errorf("%s cannot be a property of %s", ruby.TypeName(property), ruby.TypeName(item))
	}
	position, err := ruby.LooseInteger(property)
	if err != nil || !isString {
		return ruby.Bit(item, position), err
	}
	if position < 0 {
		size, _ := ruby.Size(s)
		position += size
	}
	character := firstCharacters(s[len(firstCharacters(s, position)):], 1)
	if position < 0 || character == "" {
		return nil, nil
	}
	return character, nil
}

// readsProperties is onItems for a filter that gives nil on reaching an item without properties.
func readsProperties(f func(r *interp.Render, items, args []any) (any, error)) call {
	return onItems(func(r *interp.Render, items, args []any) (any, error) {
		result, err := f(r, items, args)
		if errors.Is(err, errNoProperties) {
			r.Hintf("the whole result is nil, because %v", err)
			return nil, nil
		}
		return result, err
	})
}

// mapItems is list.Map within the limits of a render.
func mapItems(r *interp.Render, items []any, f func(item any) (any, error)) ([]any, error) {
	if err := r.Hold(len(items) * itemSize); err != nil {
		return nil, err
	}
	return list.Map(items, func(item any) (any, error) {
		if err := r.Check(); err != nil {
			return nil, err
		}
		return f(item)
	})
}

// selectItems is list.Select within the limits of a render.
func selectItems(r *interp.Render, items []any, keep func(item any) (bool, error)) ([]any, error) {
	return list.Select(items, func(item any) (bool, error) {
		if err := r.Hold(itemSize); err != nil {
			return false, err
		}
		return keep(item)
	})
}

func mapProperty(r *interp.Render, items, args []any) (any, error) {
	return mapItems(r, items, func(item any) (any, error) {
		property, err := propertyOf(item, args[0])
		if errors.Is(err, errNoProperties) {
			return nil, nil
		}
		return property, err
	})
}

// matches reports whether a property of an item equals wanted, or is true if wanted is nil.
func matches(r *interp.Render, item, property, wanted any) (bool, error) {
	actual, err := propertyOf(item, property)
	if err != nil || wanted == nil {
		return ruby.Truth(ruby.Plain(actual)), err
	}
	return ruby.Equal(r, actual, wanted)
}

func selects(matching bool) call {
	return readsProperties(func(r *interp.Render, items, args []any) (any, error) {
		return selectItems(r, items, func(item any) (bool, error) {
			match, err := matches(r, item, args[0], args[1])
			return match == matching, err
		})
	})
}

// finds makes a filter that gives what found makes of the first match, or else missing.
func finds(missing any, found func(items []any, i int) any) call {
	return readsProperties(func(r *interp.Render, items, args []any) (any, error) {
		for i, item := range items {
			if err := r.Check(); err != nil {
				return nil, err
			}
			match, err := matches(r, item, args[0], args[1])
			if err != nil {
				return nil, err
			}
			if match {
				return found(items, i), nil
			}
		}
		return missing, nil
	})
}
