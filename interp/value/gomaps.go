package value

import (
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

var errKeyWithoutText = errors.New("the keys of this map cannot be shown: " +
	"they must be strings, numbers or booleans, or have a MarshalText method")

// keyText returns a key of a Go map as encoding/json writes it.
func keyText(key reflect.Value) string {
	if key.Kind() == reflect.Interface && !key.IsNil() {
		key = key.Elem()
	}
	switch key.Kind() {
	case reflect.String:
		return key.String()
	case reflect.Interface, reflect.Pointer:
		if key.IsNil() {
			return ""
		}
	default:
	}
	if marshaler, ok := key.Interface().(encoding.TextMarshaler); ok {
		text, err := marshaler.MarshalText()
		if err != nil {
			panic(Fault{Err: fmt.Errorf("a key cannot be shown: %w", err)})
		}
		return string(text)
	}
	if key.CanUint() {
		return strconv.FormatUint(key.Uint(), 10)
	}
	switch form := Plain(Of(key.Interface())).(type) {
	case string, bool, int64, float64:
		return fmt.Sprint(form)
	}
	panic(Fault{Err: errKeyWithoutText})
}

// A mapEntry is one key of a Go map with its text and its value.
type mapEntry struct {
	key, member reflect.Value
	text        string
}

// mapEntries returns the entries of a Go map. Integer keys are sorted by their
// value, and all others by their text.
func mapEntries(rv reflect.Value) []mapEntry {
	entries := make([]mapEntry, 0, rv.Len())
	for key, member := range rv.Seq2() {
		entries = append(entries, mapEntry{key: key, member: member, text: keyText(key)})
	}
	hasText := implements[encoding.TextMarshaler](rv.Type().Key())
	slices.SortFunc(entries, func(a, b mapEntry) int {
		switch {
		case a.key.CanInt() && !hasText:
			return cmp.Compare(a.key.Int(), b.key.Int())
		case a.key.CanUint() && !hasText:
			return cmp.Compare(a.key.Uint(), b.key.Uint())
		}
		return strings.Compare(a.text, b.text)
	})
	return entries
}

// mapMember returns the value whose key has this text, or the zero Value.
func mapMember(rv reflect.Value, text string) reflect.Value {
	key, certain := keyOfText(rv.Type().Key(), text)
	if key.IsValid() {
		if member := rv.MapIndex(key); member.IsValid() {
			return member
		}
	}
	if certain {
		return reflect.Value{}
	}
	for other, member := range rv.Seq2() {
		if keyText(other) == text {
			return member
		}
	}
	return reflect.Value{}
}

// keyOfText makes a key of a type from its text, if it can. Certain says that no other key has that text.
func keyOfText(t reflect.Type, text string) (key reflect.Value, certain bool) {
	key = reflect.New(t).Elem()
	hasText := implements[encoding.TextMarshaler](t)
	unmarshaler, canUnmarshal := key.Addr().Interface().(encoding.TextUnmarshaler)
	switch {
	case t.Kind() == reflect.String:
		key.SetString(text)
		return key, true
	case hasText && canUnmarshal && unmarshaler.UnmarshalText([]byte(text)) == nil:
		return key, false
	case !hasText && key.CanInt():
		n, err := strconv.ParseInt(text, 10, t.Bits())
		if err != nil {
			return reflect.Value{}, true
		}
		key.SetInt(n)
		return key, true
	case !hasText && key.CanUint():
		n, err := strconv.ParseUint(text, 10, t.Bits())
		if err != nil {
			return reflect.Value{}, true
		}
		key.SetUint(n)
		return key, true
	}
	return reflect.Value{}, false
}
