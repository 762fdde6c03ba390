package mindtouch

import (
	"errors"
	"fmt"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func isScalar(v any) bool {
	switch v.(type) {
	case int64, float64, string, bool:
		return true
	}
	return false
}

// compare gives nil for the order of values that have none.
func compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	if x, ok := value.Number(a); ok {
		if y, ok := value.Number(b); ok {
			return op.HoldsFor(x, y), nil
		}
	}
	switch {
	case isScalar(a) && isScalar(b):
		return compareScalars(r, op, a, b), nil
	case op == tree.Equal || op == tree.NotEqual:
		return (a == nil && b == nil || value.Same(a, b)) == (op == tree.Equal), nil
	}
	return nil, nil
}

// compareScalars converts a str to the other side's type if it can, and otherwise that side to a str.
func compareScalars(r *interp.Render, op tree.Op, a, b any) bool {
	_, aIsStr := a.(string)
	_, bIsStr := b.(string)
	if aIsStr != bIsStr && (typeOf(a) == "bool" || typeOf(b) == "bool") {
		x, okA := toBool(a)
		if y, okB := toBool(b); okA && okB {
			return compareScalars(r, op, x, y)
		}
	} else if !aIsStr || !bIsStr {
		x, okA := toNum(r, a)
		if y, okB := toNum(r, b); okA && okB {
			return op.HoldsFor(x, y)
		}
	}
	s, _, _ := toStr(r, a) // a scalar always has one
	t, _, _ := toStr(r, b)
	return op.Holds(text.CompareUnits(s, t))
}

// equal is ==.
func equal(r *interp.Render, a, b any) bool {
	result, _ := compare(r, tree.Equal, a, b) // it cannot fail
	return result == true
}

// identical is ===.
func identical(r *interp.Render, a, b any) bool { return typeOf(a) == typeOf(b) && equal(r, a, b) }

func member(r *interp.Render, of any, name string) (any, bool, error) { return index(r, of, name) }

func index(r *interp.Render, of, key any) (v any, found bool, err error) {
	switch of := of.(type) {
	case nil:
		return nil, false, nil
	case string:
		return unitAt(r, of, key)
	case *function:
		v, err = of.curry([]any{key}, nil)
		return v, true, err
	case *selection:
		if path, ok := key.(string); ok {
			v, err = of.find(r, path, nil)
			return v, true, err
		}
	}
	switch _, isBool := key.(bool); {
	case isList(of):
		v, found = itemAt(r, of, key)
		return v, found, nil
	case isMap(of) && isScalar(key) && !isBool:
		name, _, _ := toStr(r, key)
		v, found = value.GetFold(of, name)
		return v, found, nil
	case isMap(of) || typeOf(of) == "xml":
		return nil, false, fmt.Errorf("a %s cannot be the key of a value of type %s", typeOf(key), typeOf(of))
	}
	return nil, false, fmt.Errorf("a %s has no members", typeOf(of))
}

func itemAt(r *interp.Render, list, key any) (any, bool) {
	f, isNum := toNum(r, key)
	i, fits := toInt(f)
	if i < 0 {
		i += value.Len(list)
	}
	if !isNum || !fits || i < 0 || i >= value.Len(list) {
		return nil, false
	}
	return value.At(list, i), true
}

func unitAt(r *interp.Render, s string, key any) (any, bool, error) {
	f, ok := toNum(r, key)
	if !ok {
		return nil, false, errors.New("a str takes only a number as its index; its length is #text")
	}
	if f > -1 && f < float64(len(s)) {
		if unit := text.SliceUnits(s, int(f), int(f)+1); unit != "" {
			return unit, true, nil
		}
	}
	return nil, false, nil
}

func items(_ *interp.Render, v any) (any, error) {
	if s, ok := v.(*selection); ok {
		nodes := make([]any, len(s.nodes))
		for i := range s.nodes {
			nodes[i] = &selection{s.nodes[i : i+1]}
		}
		return nodes, nil
	}
	if v != nil && !isMap(v) {
		return nil, fmt.Errorf("foreach needs a list, a map or XML, but this is a %s", typeOf(v))
	}
	return value.Members(v), nil
}
