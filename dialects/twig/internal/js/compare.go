package js

import (
	"math"
	"strings"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Equal is JavaScript's loose ==.
func Equal(r *interp.Render, a, b any) (bool, error) {
	switch {
	case a == nil || b == nil:
		return a == nil && b == nil, nil
	case !IsScalar(a) && !IsScalar(b):
		return value.Same(a, b), nil
	}
	a, b, err := toPrimitives(r, a, b)
	if err != nil {
		return false, err
	}
	s, aIsString := a.(string)
	t, bIsString := b.(string)
	if aIsString && bIsString {
		return s == t, nil
	}
	if ToNumber(a) != ToNumber(b) {
		return false, nil
	}
	return true, checkSameDigits(r, a, b)
}

// StrictlyEqual is === for scalars and null. It is false for anything else.
func StrictlyEqual(r *interp.Render, a, b any) (bool, error) {
	x, aIsNumber := value.Number(a)
	y, bIsNumber := value.Number(b)
	if !aIsNumber || !bIsNumber {
		return (a == nil || IsScalar(a)) && a == b, nil
	}
	if x != y {
		return false, nil
	}
	return true, checkSameDigits(r, a, b)
}

// checkSameDigits warns if two scalars may be equal only because a double lost digits of one.
func checkSameDigits(r *interp.Render, a, b any) error {
	if a == b {
		return nil
	}
	if err := CheckDigits(r, a); err != nil {
		return err
	}
	return CheckDigits(r, b)
}

// Order compares two values as < does, and gives -1, 0 or 1. Ordered is false if one
// side is not a number, so that <, <=, > and >= all fail. It warns where numeric text misleads.
func Order(r *interp.Render, a, b any) (order int, ordered bool, err error) {
	a, b, err = toPrimitives(r, a, b)
	if err != nil {
		return 0, false, err
	}
	s, aIsString := a.(string)
	t, bIsString := b.(string)
	if aIsString && bIsString {
		order = text.CompareUnits(s, t)
		return order, true, checkTextOrder(r, s, t, order)
	}
	x, y := ToNumber(a), ToNumber(b)
	switch {
	case x < y:
		return -1, true, nil
	case x > y:
		return 1, true, nil
	case x == y:
		return 0, true, checkSameDigits(r, a, b)
	case math.IsNaN(x) && !math.IsNaN(y) && HasDigit(s):
		err = warnUnordered(r, s)
	case math.IsNaN(y) && !math.IsNaN(x) && HasDigit(t):
		err = warnUnordered(r, t)
	}
	return 0, false, err
}

func warnUnordered(r *interp.Render, s string) error {
	return r.Warnf("the text %s is not a number as a whole, so it is neither less nor greater than one",
		grammar.Quote(s))
}

// checkTextOrder warns if two texts are numbers that have another order than the texts.
func checkTextOrder(r *interp.Render, s, t string, order int) error {
	if !HasDigit(s) || !HasDigit(t) {
		return nil
	}
	x, y := ParseNumber(s), ParseNumber(t)
	if x < y && order > 0 || x > y && order < 0 {
		return r.Warnf("%s and %s are both text, so they are ordered by their characters and not as numbers; "+
			"parse_json makes a number of one", grammar.Quote(s), grammar.Quote(t))
	}
	return nil
}

// toPrimitives returns what JavaScript compares in place of arrays and objects.
func toPrimitives(r *interp.Render, a, b any) (x, y any, err error) {
	x, err = toPrimitive(r, a)
	if err != nil {
		return nil, nil, err
	}
	y, err = toPrimitive(r, b)
	return x, y, err
}

func toPrimitive(r *interp.Render, v any) (any, error) {
	switch {
	case v == nil || IsScalar(v):
		return v, nil
	case IsArray(v):
		return ObjectAsLabel.String(r, v)
	}
	return objectLabel, nil
}

// Contains is the operator of that name: a part of a string or an item of an array, in any case.
func Contains(r *interp.Render, whole, part any) (bool, error) {
	if part == nil {
		return false, nil
	}
	if s, ok := whole.(string); ok {
		sub, err := ObjectAsLabel.String(r, part)
		if err != nil {
			return false, err
		}
		return Interruptibly(r, len(s)+len(sub), func() bool {
			return strings.Contains(text.LowerInContext.Of(s), text.LowerInContext.Of(sub))
		})
	}
	if !IsArray(whole) {
		return false, nil
	}
	wanted, wantsString := part.(string)
	wanted = text.LowerInContext.Of(wanted)
	for i := range value.Len(whole) {
		if err := r.Check(); err != nil {
			return false, err
		}
		item := Plain(value.At(whole, i))
		if s, ok := item.(string); ok && wantsString {
			if text.LowerInContext.Of(s) == wanted {
				return true, nil
			}
			continue
		}
		equal, err := Equal(r, item, part)
		if equal || err != nil {
			return equal, err
		}
	}
	return false, nil
}
