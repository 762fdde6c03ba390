package values

import (
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// Compare is the operators == != < <= > and >=. It gives nil for the order of values that have none.
func Compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	x, aIsNum := value.Number(a)
	y, bIsNum := value.Number(b)
	switch {
	case aIsNum && bIsNum && x != y:
		return op.HoldsFor(x, y), nil
	case aIsNum && bIsNum:
		return op.Holds(0), checkTie(r, a, b)
	case IsScalar(a) && IsScalar(b):
		return compareScalars(r, op, a, b), nil
	case op == tree.Equal || op == tree.NotEqual:
		same := a == nil && b == nil || value.Same(a, b)
		return same == (op == tree.Equal), nil
	}
	return nil, nil
}

// checkTie warns if two integers from the data differ, but are the same double.
func checkTie(r *interp.Render, a, b any) error {
	x, aIsInteger := a.(int64)
	y, bIsInteger := b.(int64)
	if !aIsInteger || !bIsInteger || x == y {
		return nil
	}
	return r.Warnf("the integers %d and %d lose digits and count as equal: quote them in the data", x, y)
}

// compareScalars converts a str to the other side's type if it can, and otherwise that side to a str.
func compareScalars(r *interp.Render, op tree.Op, a, b any) bool {
	s, aIsStr := a.(string)
	t, bIsStr := b.(string)
	if aIsStr && bIsStr {
		return compareStrs(op, s, t)
	}
	if aIsStr != bIsStr && (TypeOf(a) == "bool" || TypeOf(b) == "bool") {
		x, aFits := ToBool(a)
		y, bFits := ToBool(b)
		if aFits && bFits {
			return compareScalars(r, op, x, y)
		}
	} else {
		x, aFits := ToNum(r, a)
		y, bFits := ToNum(r, b)
		if aFits && bFits {
			return op.HoldsFor(x, y)
		}
	}
	if aIsStr {
		return compareStrs(op, s, string(AppendScalar(nil, b)))
	}
	return compareStrs(op, string(AppendScalar(nil, a)), t)
}

func compareStrs(op tree.Op, s, t string) bool {
	if op == tree.Equal || op == tree.NotEqual {
		return (s == t) == (op == tree.Equal)
	}
	return op.Holds(text.CompareUnits(s, t))
}

// Order returns -1 if a < b, 1 if a > b, and 0 if neither holds, as for values that have no order.
func Order(r *interp.Render, a, b any) (int, error) {
	if less, err := Compare(r, tree.Less, a, b); less == true || err != nil {
		return -1, err
	}
	if greater, err := Compare(r, tree.Greater, a, b); greater == true || err != nil {
		return 1, err
	}
	return 0, nil
}

// Equal is the operator ==.
func Equal(r *interp.Render, a, b any) (bool, error) {
	result, err := Compare(r, tree.Equal, a, b)
	return result == true, err
}
