package pubvana

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// unordered is the order of values of which neither is the smaller, nor are they equal.
const unordered = 2

// compare is PHP 8's loose comparison, in which a > b is b < a.
func compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	if x, ok := a.(int64); ok {
		if y, ok := b.(int64); ok {
			return op.Holds(cmp.Compare(x, y)), nil
		}
	}
	switch op {
	case tree.Greater:
		op, a, b = tree.Less, b, a
	case tree.GreaterOrEqual:
		op, a, b = tree.LessOrEqual, b, a
	default:
	}
	n, err := order(r, a, b, 1)
	return op.Holds(n), err
}

func order(r *interp.Render, a, b any, depth int) (int, error) {
	ka, kb := value.KindOf(a), value.KindOf(b)
	nullAndString := ka == value.KindNull && kb == value.KindString || ka == value.KindString && kb == value.KindNull
	switch {
	case nullAndString:
	case ka <= value.KindBool || kb <= value.KindBool:
		return rank(phpTruth(a)) - rank(phpTruth(b)), nil
	case php.IsArray(a) && php.IsArray(b):
		return orderArrays(r, a, b, depth)
	case php.IsArray(a) || php.IsArray(b):
		return rank(php.IsArray(a)) - rank(php.IsArray(b)), nil
	default:
		if x, ok := php.Numeric(a); ok {
			if y, ok := php.Numeric(b); ok {
				return orderNumbers(x, y), nil
			}
		}
	}
	s, errA := r.Text(a)
	t, errB := r.Text(b)
	return strings.Compare(s, t), cmp.Or(errA, errB)
}

// phpTruth is PHP's own truth, by which 0.0 is false.
func phpTruth(v any) bool { return php.Truth(v) && v != 0.0 }

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

func orderNumbers(a, b any) int {
	x, xIsInt := a.(int64)
	y, yIsInt := b.(int64)
	if xIsInt && yIsInt {
		return cmp.Compare(x, y)
	}
	f, g := php.ToFloat(a), php.ToFloat(b)
	if !tree.LessOrEqual.HoldsFor(f, g) && !tree.Greater.HoldsFor(f, g) {
		return unordered
	}
	return cmp.Compare(f, g)
}

func orderArrays(r *interp.Render, a, b any, depth int) (int, error) {
	size := value.Len(a)
	if err := cmp.Or(r.Limits().CheckDataDepth(depth), r.Step(1)); err != nil || size != value.Len(b) {
		return cmp.Compare(size, value.Len(b)), err
	}
	keys := value.Keys(a)
	for i := range size {
		key := strconv.Itoa(i)
		if keys != nil {
			key = keys[i]
		}
		left, _ := lookUp(a, key)
		right, found := lookUp(b, key)
		if !found {
			return unordered, nil
		}
		if n, err := order(r, left, right, depth+1); n != 0 || err != nil {
			return n, err
		}
	}
	return 0, nil
}

// lookUp reads a key of an array. A list has the keys 0, 1, and so on.
func lookUp(of any, key string) (any, bool) {
	if value.KindOf(of) != value.KindList {
		return value.Get(of, key)
	}
	i, err := strconv.Atoi(key)
	if err != nil || i < 0 || i >= value.Len(of) || strconv.Itoa(i) != key {
		return nil, false
	}
	return value.At(of, i), true
}

func member(_ *interp.Render, of any, name string) (any, bool, error) {
	v, found := lookUp(of, name)
	return v, found, nil
}

// index serves derived dialects: the language itself has no brackets.
func index(r *interp.Render, of, key any) (any, bool, error) {
	name, err := r.Text(key)
	v, found := lookUp(of, name)
	return v, found, err
}

func items(_ *interp.Render, v any) (any, error) { return value.Members(v), nil }
