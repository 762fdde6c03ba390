package library

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A KeyPath leads from an item to a part of it. An empty one is the item itself.
type KeyPath []string

// parsePath reads keys joined by dots, as the newer filters take them.
func parsePath(s string) (KeyPath, error) {
	path := strings.Split(s, ".")
	if slices.Contains(path, "") {
		return nil, fmt.Errorf(`%s is not a path: write keys joined by dots, such as "author.name"`, grammar.Quote(s))
	}
	return path, nil
}

// SplitPath reads the a.b[0] of the older filters.
func SplitPath(s string) KeyPath {
	return strings.FieldsFunc(s, func(c rune) bool { return c == '.' || c == '[' || c == ']' })
}

// in follows the path. The indexes and the length of an array count as keys, as does a string's length.
func (p KeyPath) in(item any) (v any, found bool) {
	for _, key := range p {
		if isObject(item) {
			item, found = value.Get(item, key)
		} else {
			item, found, _ = js.Member(nil, item, key) // it needs no render, and cannot fail
		}
		if !found {
			return nil, false
		}
	}
	return item, true
}

// entriesOf is JavaScript's Object.entries, to which an array is an object with the keys 0, 1, ….
func entriesOf(whole any) *value.Map {
	if entries, ok := value.Entries(whole); ok {
		return entries
	}
	entries := value.NewMap(value.Len(whole))
	for i := range value.Len(whole) {
		entries.Set(strconv.Itoa(i), value.At(whole, i))
	}
	return entries
}
