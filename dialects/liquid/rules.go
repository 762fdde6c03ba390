package liquid

import (
	"cmp"
	"fmt"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// allVariables is the value of self, whose members are the variables in force.
type allVariables struct{}

func (allVariables) Opaque() {}

// compare orders two numbers or two strings. A number with a string is an error, and any other order is false.
func compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	if x, ok := a.(int64); ok {
		if y, ok := b.(int64); ok {
			return op.Holds(cmp.Compare(x, y)), nil
		}
	}
	if op == tree.Equal || op == tree.NotEqual {
		equal, err := ruby.Equal(r, a, b)
		return equal == (op == tree.Equal), err
	}
	if order, ok := ruby.Order(a, b); ok {
		return op.Holds(order), nil
	}
	_, aIsString := a.(string)
	_, bIsString := b.(string)
	if aIsString && ruby.IsNumber(b) || bIsString && ruby.IsNumber(a) {
		return nil, fmt.Errorf(`cannot compare %s with %s; "| plus: 0" makes a number of text`,
			ruby.TypeName(a), ruby.TypeName(b))
	}
	return false, nil
}

// member reads of.name where that is not the key of a hash.
func member(r *interp.Render, of any, name string) (v any, found bool, err error) {
	if of == (allVariables{}) {
		return r.Lookup(name)
	}
	switch name {
	case "size":
		if size, ok := ruby.Size(of); ok {
			return size, true, nil
		}
	case "first":
		v, found = ruby.First(of)
	case "last":
		v, found = ruby.Last(of)
	}
	return v, found, nil
}

// index reads the key of a hash by a string, or the item of an array by an integer.
func index(r *interp.Render, of, key any) (v any, found bool, err error) {
	switch key := key.(type) {
	case string:
		if of == (allVariables{}) {
			return r.Lookup(key)
		}
		v, found = r.Get(of, key)
	case int64:
		length := int64(value.Len(of))
		v, found = ruby.Item(of, key), ruby.IsArray(of) && key >= -length && key < length
	}
	return v, found, nil
}

// loopItems gives the list that a loop walks. A string that is not empty is one item.
func loopItems(_ *interp.Render, v any) (any, error) {
	if s, isString := v.(string); isString && s != "" {
		return []any{v}, nil
	}
	list, _ := ruby.Each(v)
	return list, nil
}
