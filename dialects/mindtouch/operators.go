package mindtouch

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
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
		return func(r *interp.Render, operands []any) (any, error) {
			return library.ExtendAddress(r, operands[0], operands[1])
		}
	case "===", "!==":
		return func(r *interp.Render, operands []any) (any, error) {
			return values.Identical(r, operands[0], operands[1]) == (sign == "==="), nil
		}
	}
	return func(r *interp.Render, operands []any) (any, error) {
		return isIn(r, operands[0], operands[1]) == (sign == "in"), nil
	}
}

func arithmetic(f func(a, b float64) float64) operator {
	return func(r *interp.Render, operands []any) (any, error) {
		a, okA := values.ToNum(r, operands[0])
		b, okB := values.ToNum(r, operands[1])
		if !okA || !okB {
			return nil, nil
		}
		return values.NumValue(f(a, b)), nil
	}
}

func remainder(r *interp.Render, operands []any) (any, error) {
	if s, ok := operands[0].(string); ok && (values.IsList(operands[1]) || values.IsMap(operands[1])) {
		return library.FormatString(r, s, operands[1])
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
	case values.IsList(a) && values.IsList(b):
		if err := r.Limits().CheckItems(value.Len(a) + value.Len(b)); err != nil {
			return nil, err
		}
		first, _ := value.Items(a)
		second, _ := value.Items(b)
		return slices.Grow(slices.Concat(first, second), 1), nil
	case values.IsMap(a) && values.IsMap(b):
		return values.Merged(a, b), nil
	}
	s, okA, errA := values.ToStr(r, a)
	t, okB, errB := values.ToStr(r, b)
	if err := cmp.Or(errA, errB, r.Reserve(len(s)+len(t))); err != nil || !okA && !okB {
		return nil, err
	}
	return s + t, nil
}

func isIn(r *interp.Render, part, whole any) bool {
	list, ok := value.Items(whole)
	if !ok {
		list = value.Members(whole)
	}
	return slices.ContainsFunc(list, func(item any) bool { return values.Equal(r, part, item) })
}

func negate(r *interp.Render, operands []any) (any, error) {
	if f, ok := values.ToNum(r, operands[0]); ok {
		return values.NumValue(-f), nil
	}
	return nil, nil
}

func typeName(_ *interp.Render, operands []any) (any, error) { return values.TypeOf(operands[0]), nil }

func length(_ *interp.Render, operands []any) (any, error) {
	switch v := operands[0].(type) {
	case string:
		return int64(text.Units(v)), nil
	case *values.Selection:
		return int64(len(v.Nodes)), nil
	case int64, float64, bool, *values.Function:
		return nil, nil
	default:
		return int64(value.Len(v)), nil
	}
}

func typeTest(name string, want bool) operator {
	name = strings.ToLower(name)
	return func(_ *interp.Render, operands []any) (any, error) {
		return (name == "any" || name == values.TypeOf(operands[0])) == want, nil
	}
}
