package library

import (
	"math"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// An Operator gets its operands in order.
type Operator = func(r *interp.Render, operands []any) (any, error)

// Binary returns the operator of a sign for which the shared tree has no node.
func Binary(sign string) Operator {
	switch sign {
	case "+":
		return add
	case "-":
		return arithmetic(func(a, b float64) float64 { return a - b })
	case "*":
		return arithmetic(func(a, b float64) float64 { return a * b })
	case "/":
		return arithmetic(func(a, b float64) float64 { return a / b })
	case "%":
		return remainder
	case "..":
		return func(r *interp.Render, operands []any) (any, error) { return values.Join(r, operands[0], operands[1]) }
	case "&":
		return func(r *interp.Render, operands []any) (any, error) { return extendAddress(r, operands[0], operands[1]) }
	case "===":
		return test(isIdentical, true)
	case "!==":
		return test(isIdentical, false)
	}
	return test(isIn, sign == "in")
}

// test makes an operator that is true when a relation gives the wanted answer.
func test(relation func(r *interp.Render, a, b any) (bool, error), wanted bool) Operator {
	return func(r *interp.Render, operands []any) (any, error) {
		holds, err := relation(r, operands[0], operands[1])
		return holds == wanted, err
	}
}

// arithmetic makes an operator that gives nil unless both operands convert to num.
func arithmetic(calculate func(a, b float64) float64) Operator {
	return func(r *interp.Render, operands []any) (any, error) {
		a, aIsNum, err := values.Operand(r, operands[0])
		if err != nil {
			return nil, err
		}
		b, bIsNum, err := values.Operand(r, operands[1])
		if err != nil || !aIsNum || !bIsNum {
			return nil, err
		}
		return values.Num(calculate(a, b)), nil
	}
}

var (
	sum     = arithmetic(func(a, b float64) float64 { return a + b })
	modulus = arithmetic(math.Mod)
)

func add(r *interp.Render, operands []any) (any, error) {
	result, err := sum(r, operands)
	if result == nil && err == nil && operands[0] != nil && operands[1] != nil {
		r.Hintf(`"+" adds only numbers, so this gives nil; join text or lists with ".."`)
	}
	return result, err
}

func remainder(r *interp.Render, operands []any) (any, error) {
	format, isStr := operands[0].(string)
	if isStr && (values.IsList(operands[1]) || values.IsMap(operands[1])) {
		return formatString(r, format, operands[1])
	}
	return modulus(r, operands)
}

func isIdentical(r *interp.Render, a, b any) (bool, error) {
	if values.TypeOf(a) != values.TypeOf(b) {
		return false, nil
	}
	return values.Equal(r, a, b)
}

func isIn(r *interp.Render, part, whole any) (bool, error) {
	if _, isStr := whole.(string); isStr {
		r.Hintf(`"in" looks only in lists and maps; search text with string.contains`)
	}
	if !values.IsList(whole) {
		whole = value.Members(whole)
	}
	for i := range value.Len(whole) {
		if err := r.Check(); err != nil {
			return false, err
		}
		if equal, err := values.Equal(r, part, value.Plain(value.At(whole, i))); equal || err != nil {
			return equal, err
		}
	}
	return false, nil
}

// Negate is the prefix operator "-".
func Negate(r *interp.Render, operands []any) (any, error) {
	f, isNum, err := values.Operand(r, operands[0])
	if err != nil || !isNum {
		return nil, err
	}
	return values.Num(-f), nil
}

// TypeOf is the operator typeof.
func TypeOf(_ *interp.Render, operands []any) (any, error) { return values.TypeOf(operands[0]), nil }

// Length is the operator "#".
func Length(r *interp.Render, operands []any) (any, error) {
	switch v := operands[0].(type) {
	case string:
		return int64(values.Length(r, v)), nil
	case *values.Selection:
		return int64(len(v.Nodes)), nil
	case int64, float64, bool, *values.Function:
		return nil, nil
	default:
		return int64(value.Len(v)), nil
	}
}

// TypeNames lists what may follow the operator "is".
var TypeNames = []string{"any", "nil", "bool", "num", "str", "list", "map", "xml", "uri"}

// TypeTest returns the operator "is name", or if the answer false is wanted, "is not name".
func TypeTest(name string, wanted bool) Operator {
	return func(_ *interp.Render, operands []any) (any, error) {
		return (name == "any" || name == values.TypeOf(operands[0])) == wanted, nil
	}
}
