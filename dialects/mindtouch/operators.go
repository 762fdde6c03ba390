package mindtouch

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// An operator gets its operands in order.
type operator = func(r *interp.Render, operands []any) (any, error)

// binaryOperator returns one of those that the shared tree has no node for.
func binaryOperator(sign string) operator {
	switch sign {
	case "+":
		return arithmetic(func(a, b float64) float64 { return a + b })
	case "-":
		return arithmetic(func(a, b float64) float64 { return a - b })
	case "*":
		return arithmetic(func(a, b float64) float64 { return a * b })
	case "/":
		return arithmetic(func(a, b float64) float64 { return a / b })
	case "%":
		return remainder
	case "..":
		return concatenate
	case "&":
		return func(r *interp.Render, operands []any) (any, error) { return extendAddress(r, operands[0], operands[1]) }
	case "===", "!==":
		return func(r *interp.Render, operands []any) (any, error) {
			return identical(r, operands[0], operands[1]) == (sign == "==="), nil
		}
	}
	return func(r *interp.Render, operands []any) (any, error) {
		return isIn(r, operands[0], operands[1]) == (sign == "in"), nil
	}
}

func arithmetic(f func(a, b float64) float64) operator {
	return func(r *interp.Render, operands []any) (any, error) {
		a, okA := toNum(r, operands[0])
		b, okB := toNum(r, operands[1])
		if !okA || !okB {
			return nil, nil
		}
		return numValue(f(a, b)), nil
	}
}

// numValue is number.Value, except that it keeps -0, by which a division gives -Infinity.
func numValue(f float64) any {
	if f == 0 && math.Signbit(f) {
		return f
	}
	return number.Value(f)
}

func remainder(r *interp.Render, operands []any) (any, error) {
	if s, ok := operands[0].(string); ok && (isList(operands[1]) || isMap(operands[1])) {
		return formatString(r, s, operands[1])
	}
	return arithmetic(math.Mod)(r, operands)
}

func concatenate(r *interp.Render, operands []any) (any, error) {
	a, b := operands[0], operands[1]
	switch {
	case a == nil:
		return b, nil
	case b == nil:
		return a, nil
	case isList(a) && isList(b):
		if err := r.Limits().CheckItems(value.Len(a) + value.Len(b)); err != nil {
			return nil, err
		}
		first, _ := value.Items(a)
		second, _ := value.Items(b)
		return slices.Grow(slices.Concat(first, second), 1), nil
	case isMap(a) && isMap(b):
		return merged(a, b), nil
	}
	s, okA, errA := toStr(r, a)
	t, okB, errB := toStr(r, b)
	if err := cmp.Or(errA, errB, r.Reserve(len(s)+len(t))); err != nil || !okA && !okB {
		return nil, err
	}
	return s + t, nil
}

// merged returns a map with the members of two, of which the second wins.
func merged(a, b any) *value.Map {
	first, _ := value.Entries(a)
	second, _ := value.Entries(b)
	both := first.Clone()
	for key, v := range second.All() {
		both.SetFold(key, v)
	}
	return both
}

func isIn(r *interp.Render, part, whole any) bool {
	list, ok := value.Items(whole)
	if !ok {
		list = value.Members(whole)
	}
	return slices.ContainsFunc(list, func(item any) bool { return equal(r, part, item) })
}

func negate(r *interp.Render, operands []any) (any, error) {
	if f, ok := toNum(r, operands[0]); ok {
		return numValue(-f), nil
	}
	return nil, nil
}

func typeName(_ *interp.Render, operands []any) (any, error) { return typeOf(operands[0]), nil }

func length(_ *interp.Render, operands []any) (any, error) {
	switch v := operands[0].(type) {
	case string:
		return int64(text.Units(v)), nil
	case *selection:
		return int64(len(v.nodes)), nil
	case int64, float64, bool, *function:
		return nil, nil
	default:
		return int64(value.Len(v)), nil
	}
}

func typeTest(name string, want bool) operator {
	name = strings.ToLower(name)
	return func(_ *interp.Render, operands []any) (any, error) {
		return (name == "any" || name == typeOf(operands[0])) == want, nil
	}
}
