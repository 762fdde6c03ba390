// Package php holds what PHP 8 does with values: how it converts, prints and
// compares them. Its exported functions that take a Render are mostly the
// dialect's [interp.Rules].
package php

import (
	"errors"
	"strconv"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// floatFormat prints as PHP does with precision=14.
var floatFormat = number.Format{
	Digits:     14,
	Plain:      func(_ float64, exponent int) bool { return exponent >= -4 && exponent < 14 },
	Lone:       ".0",
	E:          "E",
	SignedZero: true,
	Infinity:   "INF",
	NaN:        "NAN",
}

var errArrayText = errors.New("an array cannot be used as text; loop over it, or take one of its members")

// IsArray reports whether v is a list or an object, both of which are arrays in PHP.
func IsArray(v any) bool {
	kind := value.KindOf(v)
	return kind == value.KindList || kind == value.KindObject
}

// AppendText appends the text of a value other than a string. An array has none.
func AppendText(_ *interp.Render, dst []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case int64:
		return strconv.AppendInt(dst, v, 10), nil
	case float64:
		return floatFormat.Append(dst, v), nil
	case bool:
		if v {
			dst = append(dst, '1')
		}
		return dst, nil
	}
	if IsArray(v) {
		return dst, errArrayText
	}
	return dst, nil
}

// Truth is the test of Pubvana's if. It is PHP's, except that the float 0.0 is true.
func Truth(v any) bool {
	switch v := v.(type) {
	case nil:
		return false
	case bool:
		return v
	case string:
		return v != "" && v != "0"
	case int64:
		return v != 0
	}
	return !IsArray(v) || value.Len(v) > 0
}

// getKey reads a key of an array. A list has the keys 0, 1, and so on.
func getKey(array any, key string) (any, bool) {
	if value.KindOf(array) != value.KindList {
		return value.Get(array, key)
	}
	i, ok := IntegerKey(key)
	if !ok || i < 0 || i >= value.Len(array) {
		return nil, false
	}
	return value.At(array, i), true
}

// IntegerKey returns the integer that a key of an array stands for, which it
// does if it is written as PHP prints one.
func IntegerKey(key string) (int, bool) {
	i, err := strconv.Atoi(key)
	return i, err == nil && strconv.Itoa(i) == key
}

// Member reads of.name.
func Member(_ *interp.Render, of any, name string) (v any, found bool, err error) {
	v, found = getKey(of, name)
	return v, found, nil
}

// Index reads of[key]. It serves derived dialects: the language itself has no brackets.
func Index(r *interp.Render, of, key any) (v any, found bool, err error) {
	name, err := r.Text(key)
	if err != nil {
		return nil, false, err
	}
	return Member(r, of, name)
}

// Items returns what a loop walks for a value that is not a list: the values of a map, or nothing.
func Items(r *interp.Render, v any) (any, error) {
	if IsArray(v) {
		return value.Members(v), nil
	}
	if Truth(v) {
		r.Hintf("this is %s and not an array, so the loop has no passes", value.KindOf(v))
	}
	return nil, nil
}
