package ruby

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// IsNumber reports whether v is an integer or a float.
func IsNumber(v any) bool {
	switch v.(type) {
	case int64, float64, BigInt:
		return true
	}
	return false
}

// Order compares two numbers exactly, or two strings by their bytes. It returns
// false for any other two values, and for NaN.
func Order(a, b any) (order int, ok bool) {
	switch a := a.(type) {
	case int64:
		if b, ok := b.(int64); ok {
			return cmp.Compare(a, b), true
		}
	case string:
		b, ok := b.(string)
		return strings.Compare(a, b), ok
	}
	x, xIsFloat := exactFloat(a)
	y, yIsFloat := exactFloat(b)
	switch {
	case !IsNumber(a) || !IsNumber(b) || math.IsNaN(x) || math.IsNaN(y):
		return 0, false
	case xIsFloat && yIsFloat:
		return cmp.Compare(x, y), true
	}
	return bigFloat(a).Cmp(bigFloat(b)), true
}

// exactFloat returns a number as a float, if that loses nothing.
func exactFloat(v any) (float64, bool) {
	const exact = 1 << 53
	if n, isInt := v.(int64); isInt && (n > exact || n < -exact) {
		return 0, false
	}
	return value.Number(v)
}

func bigFloat(number any) *big.Float {
	switch n := number.(type) {
	case int64:
		return new(big.Float).SetInt64(n)
	case BigInt:
		return new(big.Float).SetInt(n.n)
	}
	return big.NewFloat(number.(float64))
}

// Equal reports whether two values are equal. Nothing is converted, but 1 equals 1.0.
func Equal(r *interp.Render, a, b any) (bool, error) { return equal(r, a, b, 1) }

func equal(r *interp.Render, a, b any, depth int) (bool, error) {
	a, b = Plain(a), Plain(b)
	switch a.(type) {
	case nil, bool, string, Range:
		return a == b, nil
	case int64, float64, BigInt:
		order, ok := Order(a, b)
		return ok && order == 0, nil
	}
	if value.Same(a, b) {
		return true, nil
	}
	bothArrays := IsArray(a) && IsArray(b)
	if !bothArrays && (!IsHash(a) || !IsHash(b)) || value.Len(a) != value.Len(b) {
		return false, nil
	}
	if err := r.Limits().CheckDataDepth(depth); err != nil {
		return false, err
	}
	keys := value.Keys(a)
	for i := range value.Len(a) {
		var x, y any
		found := true
		if bothArrays {
			x, y = value.At(a, i), value.At(b, i)
		} else {
			x, _ = value.Get(a, keys[i])
			y, found = value.Get(b, keys[i])
		}
		if err := r.Step(1); err != nil || !found {
			return false, err
		}
		if same, err := equal(r, x, y, depth+1); err != nil || !same {
			return false, err
		}
	}
	return true, nil
}

// SortOrder is the order of the sort filter: [Order], arrays item by item, and
// nil last. Any other two values must be equal.
func SortOrder(r *interp.Render, a, b any) (int, error) {
	switch {
	case a == nil && b != nil:
		return 1, nil
	case a != nil && b == nil:
		return -1, nil
	}
	return sortOrder(r, a, b, 1)
}

func sortOrder(r *interp.Render, a, b any, depth int) (int, error) {
	a, b = Plain(a), Plain(b)
	if order, ok := Order(a, b); ok {
		return order, r.Check()
	}
	if !IsArray(a) || !IsArray(b) {
		same, err := equal(r, a, b, depth)
		if err != nil || same {
			return 0, err
		}
		return 0, fmt.Errorf("cannot order %s and %s", TypeName(a), TypeName(b))
	}
	if err := r.Limits().CheckDataDepth(depth); err != nil {
		return 0, err
	}
	for i := range min(value.Len(a), value.Len(b)) {
		if err := r.Step(1); err != nil {
			return 0, err
		}
		if order, err := sortOrder(r, value.At(a, i), value.At(b, i), depth+1); err != nil || order != 0 {
			return order, err
		}
	}
	return cmp.Compare(value.Len(a), value.Len(b)), nil
}

// Contains reports whether a string holds the text of part, an array an item
// equal to it, a hash that key, or a range that number.
func Contains(r *interp.Render, whole, part any) (bool, error) {
	if !Truth(part) {
		return false, nil
	}
	switch whole := whole.(type) {
	case string:
		text, err := Text(r, part)
		return strings.Contains(whole, text), err
	case Range:
		fromFirst, isNumber := Order(part, whole.First)
		fromLast, _ := Order(part, whole.Last)
		return isNumber && fromFirst >= 0 && fromLast <= 0, nil
	}
	if key, isString := part.(string); isString && IsHash(whole) {
		_, found := value.Get(whole, key)
		return found, nil
	}
	if !IsArray(whole) {
		return false, nil
	}
	for i := range value.Len(whole) {
		if err := r.Check(); err != nil {
			return false, err
		}
		if same, err := Equal(r, value.At(whole, i), part); err != nil || same {
			return same, err
		}
	}
	return false, nil
}
