package js

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Member reads of.name: a member of an object, an item of an array, or the length of an array or a string.
func Member(r *interp.Render, of any, name string) (v any, found bool) {
	if s, ok := of.(string); ok {
		if name != "length" {
			return nil, false
		}
		return int64(Length(r, s)), true
	}
	switch {
	case !IsArray(of):
		return r.Get(of, name)
	case name == "length":
		return int64(value.Len(of)), true
	}
	i, err := strconv.ParseUint(name, 10, 31)
	if err != nil || int(i) >= value.Len(of) {
		return nil, false
	}
	return value.At(of, int(i)), true
}

// OwnProperty is [Member] as Knap 0.6 has it: a string also has its UTF-16
// units, and a position has no leading zeros.
func OwnProperty(r *interp.Render, of any, name string) (v any, found bool) {
	if IsObject(of) || name == "length" {
		return Member(r, of, name)
	}
	if !isIndex(name) {
		return nil, false
	}
	s, isString := of.(string)
	if !isString {
		return Member(r, of, name)
	}
	i, err := strconv.Atoi(name)
	if err != nil || i >= Length(r, s) {
		return nil, false
	}
	return Slice(r, s, i, i+1), true
}

// isIndex reports whether a key is written as the position of an array is.
func isIndex(key string) bool {
	const highest = "4294967294"
	if key == "" || key[0] < '0' || key[0] > '9' || key[0] == '0' && key != "0" {
		return false
	}
	return IsDigits(key) && (len(key) < len(highest) || len(key) == len(highest) && key <= highest)
}

// orderKeys puts an object's keys in JavaScript's order: integers first, from
// the lowest, and then the others as they were set.
func orderKeys(keys []string) []string {
	if !slices.ContainsFunc(keys, isIndex) {
		return keys
	}
	var integers, others []string
	for _, key := range keys {
		if isIndex(key) {
			integers = append(integers, key)
		} else {
			others = append(others, key)
		}
	}
	slices.SortFunc(integers, func(a, b string) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	return append(integers, others...)
}

// An Entry is one member of an object, or one item of an array under its position.
type Entry struct {
	Key   string
	Value any
}

// Entries is Object.entries, to which an array is an object with the keys 0, 1 and so on.
func Entries(r *interp.Render, collection any) ([]Entry, error) {
	const entrySize = 32
	size := value.Len(collection)
	if err := r.Hold(size * entrySize); err != nil {
		return nil, err
	}
	entries := make([]Entry, size)
	isArray := IsArray(collection)
	keys := orderKeys(value.Keys(collection))
	for i := range entries {
		if err := r.Check(); err != nil {
			return nil, err
		}
		if isArray {
			entries[i] = Entry{Key: strconv.Itoa(i), Value: Plain(value.At(collection, i))}
		} else {
			member, _ := value.Get(collection, keys[i])
			entries[i] = Entry{Key: keys[i], Value: Plain(member)}
		}
	}
	return entries, nil
}

// FromEntries is Object.fromEntries.
func FromEntries(entries []Entry) *value.Map {
	object := value.NewMap(len(entries))
	for _, entry := range entries {
		object.Set(entry.Key, entry.Value)
	}
	return object
}
