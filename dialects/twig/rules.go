package twig

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	if x, ok := value.Number(a); ok {
		if y, ok := value.Number(b); ok {
			return op.HoldsFor(x, y), nil
		}
	}
	if !js.IsScalar(a) || !js.IsScalar(b) {
		if (op == tree.Equal || op == tree.NotEqual) && (a == nil || b == nil || !js.IsScalar(a) && !js.IsScalar(b)) {
			return (a == nil && b == nil || value.Same(a, b)) == (op == tree.Equal), nil
		}
		var errA, errB error
		a, errA = primitive(r, a)
		if b, errB = primitive(r, b); errA != nil || errB != nil {
			return nil, cmp.Or(errA, errB)
		}
	}
	if s, ok := a.(string); ok {
		if t, ok := b.(string); ok {
			return op.Holds(text.CompareUnits(s, t)), nil
		}
	}
	return op.HoldsFor(js.ToNumber(a), js.ToNumber(b)), nil
}

// primitive is what JavaScript compares in place of an array or object.
func primitive(r *interp.Render, v any) (any, error) {
	switch value.KindOf(v) {
	case value.KindList:
		return js.String(r, v)
	case value.KindObject, value.KindOpaque:
		return "[object Object]", nil
	default:
		return v, nil
	}
}

// contains ignores case between strings.
func contains(r *interp.Render, args []any) (any, error) {
	whole, part := args[0], args[1]
	if s, ok := whole.(string); ok && part != nil {
		sub, err := js.String(r, part)
		return strings.Contains(strings.ToLower(s), strings.ToLower(sub)), err
	}
	if value.KindOf(whole) != value.KindList || part == nil {
		return false, nil
	}
	wanted, isString := part.(string)
	wanted = strings.ToLower(wanted)
	for i := range value.Len(whole) {
		item := value.At(whole, i)
		if s, ok := item.(string); ok && isString {
			if strings.ToLower(s) == wanted {
				return true, nil
			}
		} else if equal, err := compare(r, tree.Equal, item, part); err != nil || equal == true {
			return equal, err
		}
	}
	return false, nil
}

func index(r *interp.Render, of, key any) (v any, found bool, err error) {
	if s, ok := of.(string); ok { // what split hands on
		if of, ok, err = js.ParseArray(r, s); !ok {
			return nil, false, err
		}
	}
	name, err := js.String(r, key)
	if value.KindOf(of) == value.KindList {
		v, found = js.ItemAt(of, name)
	} else {
		v, found = value.Get(of, name)
	}
	return v, found, err
}

func items(r *interp.Render, v any) (any, error) {
	if v == nil || v == "" { // a selector without a match is ""
		return nil, nil
	}
	if s, ok := v.(string); ok {
		if list, ok, err := js.ParseArray(r, s); ok || err != nil {
			return list, err
		}
	}
	advice := ""
	if value.KindOf(v) == value.KindObject {
		advice = "; try |object:values or |object:array"
	}
	return nil, fmt.Errorf("a loop needs an array, but this is %s%s", value.KindOf(v), advice)
}
