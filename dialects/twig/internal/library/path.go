package library

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A keyPath leads from an item to a part of it. An empty one is the item itself.
// It comes from the text of an argument, which may be data.
type keyPath []string

// parseKeyPath reads keys joined by dots.
func parseKeyPath(s string) (keyPath, error) {
	path := strings.Split(s, ".")
	if slices.Contains(path, "") {
		return nil, fmt.Errorf(`%s is not a path: write keys joined by dots, such as "author.name"`, grammar.Quote(s))
	}
	return path, nil
}

// follow reads a path in an item. Unlike [value.Follow], it knows JavaScript's length.
func (c call) follow(item any, path keyPath) (v any, found bool) {
	for _, key := range path {
		item, found = c.member(item, key)
		if !found {
			return nil, false
		}
	}
	return js.Plain(item), true
}

// pick returns what a path leads to in each item, or null.
func (c call) pick(filter string, items []any, path keyPath) ([]any, error) {
	if err := c.hintMissingPath(filter, items, path); err != nil {
		return nil, err
	}
	return list.Map(items, func(item any) (any, error) {
		v, _ := c.follow(item, path)
		return v, c.r.Check()
	})
}

// hintMissingPath hints at a path whose first key no item has, if the first
// item has one that is near it. Without that, the key may just be optional.
func (c call) hintMissingPath(filter string, items []any, path keyPath) error {
	if len(path) == 0 || len(items) == 0 || !js.IsObject(items[0]) {
		return nil
	}
	for _, item := range items {
		if _, found := c.member(item, path[0]); found {
			return nil
		}
		if err := c.r.Check(); err != nil {
			return err
		}
	}
	if suggestion := grammar.Suggest(path[0], slices.Values(value.Keys(items[0]))); suggestion != "" {
		c.r.Hintf("%s finds %s in no item%s", filter, grammar.Quote(path[0]), suggestion)
	}
	return nil
}

// withItems gives what run makes of the items of an array, typed or as JSON text. Any other input stays as it is.
func (c call) withItems(run func(items []any) (any, error)) (any, error) {
	collection, err := collectionIn(c.r, c.input)
	if err != nil {
		return nil, err
	}
	if items, ok := value.Items(collection); ok {
		return run(items)
	}
	return c.input, nil
}
