package stencil

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/patois/patois/interp/value"
)

// ParseParams builds the variable "param" as SwiftGen does from its --param options.
//
// "a=1" gives the string "1", and a bare "a" gives true. Dots in a key nest, and
// a key that is given several values gets the list of them. Each part of a key
// must be letters and digits.
func ParseParams(options []string) (*value.Map, error) {
	params := &value.Map{}
	for _, option := range options {
		if err := addParam(params, option); err != nil {
			return nil, err
		}
	}
	return params, nil
}

func isNotAlphanumeric(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) }

// addParam adds one option to the object.
func addParam(object *value.Map, option string) error {
	key, text, hasValue := strings.Cut(option, "=")
	parts := strings.Split(key, ".")
	for _, part := range parts {
		if part == "" || strings.ContainsFunc(part, isNotAlphanumeric) {
			return fmt.Errorf("the key %q must be letters and digits, with dots between its parts", key)
		}
	}
	last := len(parts) - 1
	for i, part := range parts[:last] {
		member, ok := object.Get(part)
		if !ok {
			member = &value.Map{}
			object.Set(part, member)
		}
		object, ok = member.(*value.Map)
		if !ok {
			return fmt.Errorf("the key %q has a value, so it cannot hold %q", strings.Join(parts[:i+1], "."), key)
		}
	}
	old, _ := object.Get(parts[last])
	v, err := nextParam(old, text, hasValue)
	if err != nil {
		return fmt.Errorf("the key %q %w", key, err)
	}
	object.Set(parts[last], v)
	return nil
}

// nextParam returns what a key holds after one more option. Old is nil for a new key.
func nextParam(old any, text string, hasValue bool) (any, error) {
	switch old := old.(type) {
	case nil:
		if !hasValue {
			return true, nil
		}
		return text, nil
	case *value.Map:
		return nil, errors.New("holds other keys, so it cannot have a value")
	case string:
		if hasValue {
			return []any{old, text}, nil
		}
	case []any:
		if hasValue {
			return append(old, text), nil
		}
	}
	return nil, errors.New("is repeated, which needs a value each time")
}
