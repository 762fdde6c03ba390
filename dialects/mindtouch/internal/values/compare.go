package values

import (
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func IsScalar(v any) bool {
	switch v.(type) {
	case int64, float64, string, bool:
		return true
	}
	return false
}

// Compare gives nil for the order of values that have none.
func Compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	if x, ok := value.Number(a); ok {
		if y, ok := value.Number(b); ok {
			return op.HoldsFor(x, y), nil
		}
	}
	switch {
	case IsScalar(a) && IsScalar(b):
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
	if aIsStr != bIsStr && (TypeOf(a) == "bool" || TypeOf(b) == "bool") {
		x, okA := ToBool(a)
		if y, okB := ToBool(b); okA && okB {
			return compareScalars(r, op, x, y)
		}
	} else if !aIsStr || !bIsStr {
		x, okA := ToNum(r, a)
		if y, okB := ToNum(r, b); okA && okB {
			return op.HoldsFor(x, y)
		}
	}
	s, _, _ := ToStr(r, a) // a scalar always has one
	t, _, _ := ToStr(r, b)
	return op.Holds(text.CompareUnits(s, t))
}

// Equal is ==.
func Equal(r *interp.Render, a, b any) bool {
	result, _ := Compare(r, tree.Equal, a, b) // it cannot fail
	return result == true
}

// Identical is ===.
func Identical(r *interp.Render, a, b any) bool { return TypeOf(a) == TypeOf(b) && Equal(r, a, b) }
