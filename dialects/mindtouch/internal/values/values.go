// Package values says what DekiScript's values are: how they convert, compare,
// join and print.
//
// A num is an int64 or a float64, either of which means a double. A list or a
// map is whatever package value reads as one. An xml is a [*Selection], and a
// uri is a [*Function].
package values

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// TypeOf returns the name of a value's type in the language.
func TypeOf(v any) string {
	switch v.(type) {
	case *Selection:
		return "xml"
	case *Function:
		return "uri"
	}
	switch value.KindOf(v) {
	case value.KindBool:
		return "bool"
	case value.KindInt, value.KindFloat:
		return "num"
	case value.KindString:
		return "str"
	case value.KindList:
		return "list"
	case value.KindObject:
		return "map"
	default:
		return "nil"
	}
}

// IsList reports whether v is a list.
func IsList(v any) bool { return value.KindOf(v) == value.KindList }

// IsMap reports whether v is a map.
func IsMap(v any) bool { return value.KindOf(v) == value.KindObject }

// IsScalar reports whether v is a num, a str or a bool.
func IsScalar(v any) bool {
	switch v.(type) {
	case int64, float64, string, bool:
		return true
	}
	return false
}

// Describe shows a scalar in a message, and names the type of anything else.
func Describe(v any) string {
	switch v := v.(type) {
	case string:
		return fmt.Sprintf("%.40q", v)
	case int64, float64, bool:
		return string(AppendScalar(nil, v))
	}
	return "of type " + TypeOf(v)
}

// Truth counts only nil, false and 0 as false.
func Truth(v any) bool {
	switch v := v.(type) {
	case bool:
		return v
	case int64:
		return v != 0
	case float64:
		return v != 0
	}
	return v != nil
}

// ToBool converts to bool: a num by its truth, and the strs "true" and "false" in any case.
func ToBool(v any) (b, ok bool) {
	switch v := v.(type) {
	case bool, int64, float64:
		return Truth(v), true
	case string:
		word := strings.TrimSpace(v)
		isTrue := strings.EqualFold(word, "true")
		return isTrue, isTrue || strings.EqualFold(word, "false")
	}
	return false, false
}

// ToStr converts to str. Nil, lists, maps and XML other than an html document
// have none. The error is a limit, or a warning on a strict engine.
func ToStr(r *interp.Render, v any) (s string, ok bool, err error) {
	switch typed := v.(type) {
	case string:
		return typed, true, nil
	case int64, float64, bool:
		var room [32]byte
		text, err := AppendChecked(r, room[:0], v)
		return string(text), true, err
	case *Selection:
		return typed.str(r)
	case *value.Marshaled:
		return ToStr(r, value.Plain(v))
	case *Function:
		return "", false, nil
	}
	return "", false, checkReadable(v)
}

// checkReadable refuses Go data that no template can read. The dialect's own values must not come here.
func checkReadable(v any) error {
	if value.KindOf(v) == value.KindOpaque {
		return errors.New("the data holds a Go value that has no text, such as a function or a channel")
	}
	return nil
}

// StrOrNil is [ToStr] with a value as its result: a str, or nil.
func StrOrNil(r *interp.Render, v any) (any, error) {
	if _, isStr := v.(string); isStr {
		return v, nil
	}
	s, ok, err := ToStr(r, v)
	if err != nil || !ok {
		return nil, err
	}
	return s, nil
}

// ToLoose is [ToStr] with the booleans of .NET, True and False.
func ToLoose(r *interp.Render, v any) (s string, ok bool, err error) {
	switch value.Plain(v) {
	case true:
		return "True", true, nil
	case false:
		return "False", true, nil
	}
	return ToStr(r, v)
}

// NewList returns a list that has an identity for ==, even if it is empty.
func NewList(items ...any) []any {
	return append(make([]any, 0, max(len(items), 1)), items...)
}

// IsEmpty reports whether v is nil, or a list, map or selection with nothing in it.
func IsEmpty(v any) bool {
	if s, ok := v.(*Selection); ok {
		return len(s.Nodes) == 0
	}
	return v == nil || (IsList(v) || IsMap(v)) && value.Len(v) == 0
}

// ShapedMap is a map literal with fixed keys, given their values. The few
// arguments of a call take one allocation together with their map.
func ShapedMap(shape *value.Shape, members []any) *value.Map {
	type smallMap struct {
		value.Map
		room [3]any
	}
	if len(members) > len(smallMap{}.room) {
		return shape.Map(slices.Clone(members)...)
	}
	small := new(smallMap)
	small.Map = *shape.Map(append(small.room[:0], members...)...)
	return &small.Map
}

// BuildMap is a map literal, given its keys and values in turn. A key that is not a string is skipped.
func BuildMap(r *interp.Render, pairs []any) (any, error) {
	m := value.NewMap(len(pairs) / 2)
	for i := 0; i < len(pairs); i += 2 {
		if err := r.Check(); err != nil {
			return nil, err
		}
		if key, ok := pairs[i].(string); ok {
			m.SetFold(key, pairs[i+1])
		}
	}
	return m, nil
}

// NewMap makes a map of keys and values in turn. The keys must be strings, and differ.
func NewMap(pairs ...any) *value.Map {
	m := value.NewMap(len(pairs) / 2)
	for pair := range slices.Chunk(pairs, 2) {
		m.Set(pair[0].(string), pair[1])
	}
	return m
}

// What an item of a list and a node of XML take in memory, besides their text.
const (
	BytesPerItem = 16
	BytesPerNode = 128
)
