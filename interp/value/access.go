package value

import (
	"iter"
	"maps"
	"reflect"
	"slices"
	"strconv"
)

// Len returns the size of a list or object, and 0 for anything else.
func Len(v any) int {
	switch v := v.(type) {
	case []any:
		return len(v)
	case map[string]any:
		return len(v)
	case *Map:
		return v.Len()
	case []string:
		return len(v)
	case nil, string, Opaque:
		return 0
	case Sequence:
		return v.Len()
	case Object:
		return len(v.Keys())
	}
	switch rv := reflect.Indirect(reflect.ValueOf(v)); rv.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map:
		return rv.Len()
	case reflect.Struct:
		return len(layoutOf(rv.Type()).names)
	default:
		return 0
	}
}

// At returns item i of a list. It panics unless 0 <= i < Len(list).
func At(list any, i int) any {
	if items, ok := list.([]any); ok {
		return Of(items[i])
	}
	return plainReader.at(list, i)
}

// Items returns the items of a list, or false for anything else. The result
// may be the list itself, so the caller must not change it.
func Items(v any) ([]any, bool) {
	if list, ok := v.([]any); ok && allReady(list) {
		return list, true
	}
	if KindOf(v) != KindList {
		return nil, false
	}
	items := make([]any, Len(v))
	for i := range items {
		items[i] = At(v, i)
	}
	return items, true
}

func allReady(list []any) bool {
	for _, item := range list {
		if !Ready(item) {
			return false
		}
	}
	return true
}

// Get returns a member of an object and whether it exists.
func Get(v any, key string) (any, bool) { return plainReader.Get(v, key) }

// GetFold is [Get] with a key that ignores case. An exact match wins.
func GetFold(v any, key string) (any, bool) {
	if m, ok := v.(*Map); ok {
		return m.GetFold(key)
	}
	return plainReader.GetFold(v, key)
}

// Keys lists the members of an object: a Go map's sorted, a struct's as they
// are declared, a [Map]'s as they were set. The caller must not change the result.
func Keys(v any) []string {
	switch v := v.(type) {
	case map[string]any:
		return slices.Sorted(maps.Keys(v))
	case nil, Opaque:
		return nil
	case Object:
		return v.Keys()
	}
	switch rv := reflect.Indirect(reflect.ValueOf(v)); rv.Kind() {
	case reflect.Struct:
		return layoutOf(rv.Type()).names
	case reflect.Map:
		keys := make([]string, rv.Len())
		for i, entry := range mapEntries(rv) {
			keys[i] = entry.text
		}
		return keys
	default:
		return nil
	}
}

// Entries returns any object as a [Map] in the order of [Keys], or false for
// anything else. The result may be v itself, so the caller must not change it.
func Entries(v any) (*Map, bool) {
	if m, ok := v.(*Map); ok {
		return m, true
	}
	if KindOf(v) != KindObject {
		return nil, false
	}
	m := NewMap(0)
	for key, member := range plainReader.All(v) {
		m.Set(key, member)
	}
	return m, true
}

// All visits the members of an object in the order of [Keys], and none of anything else.
func (r *Reader) All(v any) iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		_, suppliesItself := v.(Object)
		if rv := reflect.ValueOf(v); rv.Kind() == reflect.Map && !suppliesItself && KindOf(v) == KindObject {
			for _, entry := range mapEntries(rv) {
				if !yield(entry.text, r.fromReflect(entry.member)) {
					return
				}
			}
			return
		}
		for _, key := range Keys(v) {
			member, _ := r.Get(v, key)
			if !yield(key, member) {
				return
			}
		}
	}
}

// IsStruct reports whether an object is a Go struct, or a pointer to one,
// that is read by its fields.
func IsStruct(v any) bool {
	switch v.(type) {
	case Object, Sequence, Opaque:
		return false
	}
	return reflect.Indirect(reflect.ValueOf(v)).Kind() == reflect.Struct
}

// Members returns the values of an object in the order of [Keys], and none for anything else.
func Members(v any) []any {
	members := []any{}
	for _, member := range plainReader.All(v) {
		members = append(members, member)
	}
	return members
}

// Follow returns what a path of keys leads to, and whether it leads anywhere.
// A key reads a member of an object, or, if it is a number, an item of a list.
func Follow(v any, path ...string) (any, bool) {
	for _, key := range path {
		var found bool
		v, found = step(v, key)
		if !found {
			return nil, false
		}
	}
	return v, true
}

func step(v any, key string) (any, bool) {
	if KindOf(v) != KindList {
		return Get(v, key)
	}
	i, err := strconv.Atoi(key)
	if err != nil || i < 0 || i >= Len(v) || strconv.Itoa(i) != key {
		return nil, false
	}
	return At(v, i), true
}
