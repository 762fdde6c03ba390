package php

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// unordered is the order of values of which neither is the smaller, nor are
// they equal. It is positive, so that ==, < and <= are all false.
const unordered = 2

// Compare is PHP 8's loose comparison, in which a > b is b < a.
func Compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	switch x := a.(type) {
	case int64:
		if y, ok := b.(int64); ok {
			return op.Holds(cmp.Compare(x, y)), nil
		}
	case float64:
		if y, ok := value.Number(b); ok {
			return op.HoldsFor(x, y), nil
		}
	}
	if op != tree.Equal && op != tree.NotEqual {
		if err := warnOfTextOrder(r, a, b); err != nil {
			return nil, err
		}
	}
	var n int
	var err error
	switch op {
	case tree.Greater:
		op = tree.Less
		n, err = order(r, b, a, 1)
	case tree.GreaterOrEqual:
		op = tree.LessOrEqual
		n, err = order(r, b, a, 1)
	default:
		n, err = order(r, a, b, 1)
	}
	return op.Holds(n), err
}

// warnOfTextOrder warns if a number is ordered against text that has digits but
// is not numeric, such as "1,200". The two are then ordered by their bytes.
func warnOfTextOrder(r *interp.Render, a, b any) error {
	text, isText := a.(string)
	other := b
	if !isText {
		text, isText = b.(string)
		other = a
	}
	if _, isNumber := value.Number(other); !isText || !isNumber {
		return nil
	}
	if _, isNumeric := Numeric(text); isNumeric || !strings.ContainsAny(text, "0123456789") {
		return nil
	}
	return r.Warnf("%s is not a plain number, so it is ordered as text, character by character", grammar.Quote(text))
}

// order returns a negative number, zero or a positive one as a is less than,
// equal to or greater than b. Depth counts the arrays that they are in, from 1.
func order(r *interp.Render, a, b any, depth int) (int, error) {
	switch {
	case a == nil && isString(b) || isString(a) && b == nil:
		return orderTexts(r, a, b)
	case isNullOrBool(a) || isNullOrBool(b):
		return orderBools(toBool(a), toBool(b)), nil
	case IsArray(a) && IsArray(b):
		return orderArrays(r, a, b, depth)
	case IsArray(a) || IsArray(b):
		return orderBools(IsArray(a), IsArray(b)), nil
	}
	if x, ok := Numeric(a); ok {
		if y, ok := Numeric(b); ok {
			return orderNumbers(x, y), nil
		}
	}
	return orderTexts(r, a, b)
}

func isString(v any) bool { return value.KindOf(v) == value.KindString }

func isNullOrBool(v any) bool { return v == nil || value.KindOf(v) == value.KindBool }

// toBool is PHP's (bool), by which 0.0 is false.
func toBool(v any) bool { return Truth(v) && v != 0.0 }

func orderBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func orderTexts(r *interp.Render, a, b any) (int, error) {
	left, err := r.Text(a)
	if err != nil {
		return 0, err
	}
	right, err := r.Text(b)
	return strings.Compare(left, right), err
}

func orderNumbers(a, b any) int {
	x, aIsInt := a.(int64)
	y, bIsInt := b.(int64)
	if aIsInt && bIsInt {
		return cmp.Compare(x, y)
	}
	if math.IsNaN(ToFloat(a)) || math.IsNaN(ToFloat(b)) {
		return unordered
	}
	return cmp.Compare(ToFloat(a), ToFloat(b))
}

// orderArrays puts the shorter first. Otherwise the first difference in a's order decides.
func orderArrays(r *interp.Render, a, b any, depth int) (int, error) {
	if err := r.Limits().CheckDataDepth(depth); err != nil {
		return 0, err
	}
	size := value.Len(a)
	if size != value.Len(b) {
		return cmp.Compare(size, value.Len(b)), nil
	}
	keys := value.Keys(a)
	for i := range size {
		if err := r.Step(1); err != nil {
			return 0, err
		}
		key := strconv.Itoa(i)
		if keys != nil {
			key = keys[i]
		}
		left, _ := getKey(a, key)
		right, found := getKey(b, key)
		if !found {
			return unordered, nil
		}
		if n, err := order(r, value.Plain(left), value.Plain(right), depth+1); n != 0 || err != nil {
			return n, err
		}
	}
	return 0, nil
}
