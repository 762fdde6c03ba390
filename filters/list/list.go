// Package list selects, rewrites and sorts the items of lists and the members of objects.
//
// No function changes its input. A list that is returned is new, and has an
// identity for [value.Same] even if it is empty.
package list

import (
	"slices"

	"github.com/patois/patois/interp/value"
)

// newList returns an empty list with capacity for n items. It always has some
// capacity, because the address of its storage is its identity.
func newList(n int) []any { return make([]any, 0, max(n, 1)) }

// Map returns what f gives for each item. It stops at the first error.
func Map[T any](items []T, f func(item T) (any, error)) ([]any, error) {
	results := newList(len(items))
	for _, item := range items {
		result, err := f(item)
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	return results, nil
}

// Select returns the items that keep accepts. It asks once for each, in order,
// and stops at the first error.
func Select(items []any, keep func(item any) (bool, error)) ([]any, error) {
	kept := newList(0)
	for _, item := range items {
		ok, err := keep(item)
		if err != nil {
			return nil, err
		}
		if ok {
			kept = append(kept, item)
		}
	}
	return kept, nil
}

// SelectMembers is [Select] for the members of an object.
func SelectMembers(object *value.Map, keep func(key string, member any) (bool, error)) (*value.Map, error) {
	kept := value.NewMap(0)
	for key, member := range object.All() {
		ok, err := keep(key, member)
		if err != nil {
			return nil, err
		}
		if ok {
			kept.Set(key, member)
		}
	}
	return kept, nil
}

// Keys returns the keys of an object as a list.
func Keys(object *value.Map) []any {
	keys := newList(object.Len())
	for _, key := range object.Keys() {
		keys = append(keys, key)
	}
	return keys
}

// Reverse returns the items from last to first.
func Reverse(items []any) []any {
	reversed := append(newList(len(items)), items...)
	slices.Reverse(reversed)
	return reversed
}

// Offset turns a position that counts from the end if it is negative into one from 0 to length.
func Offset(position, length int) int {
	if position < 0 {
		return max(position+length, 0)
	}
	return min(position, length)
}
