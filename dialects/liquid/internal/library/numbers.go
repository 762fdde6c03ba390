package library

import (
	"strings"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func numberFilters() []filter {
	operand := []param{required("n")}
	return []filter{{
		name:    "plus",
		params:  operand,
		doc:     "Adds, exactly in decimal.",
		example: `{{ 0.1 | plus: 0.2 }}`,
		result:  "0.3",
		call:    binary(ruby.Number.Plus),
	}, {
		name:    "minus",
		params:  operand,
		doc:     "Subtracts.",
		example: `{{ "10" | minus: 4 }}`,
		result:  "6",
		call:    binary(ruby.Number.Minus),
	}, {
		name:    "times",
		params:  operand,
		doc:     "Multiplies.",
		example: `{{ 19.99 | times: 100 }}`,
		result:  "1999.0",
		call:    binary(ruby.Number.Times),
	}, {
		name:    "divided_by",
		params:  operand,
		doc:     "Divides. Two integers give an integer, rounded down.",
		example: `{{ 7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }}`,
		result:  "3 3.5",
		call:    binary(ruby.Number.DividedBy),
	}, {
		name:    "modulo",
		params:  operand,
		doc:     "Gives the remainder, which has the sign of `n`.",
		example: `{{ -7 | modulo: 3 }}`,
		result:  "2",
		call:    binary(ruby.Number.Modulo),
	}, {
		name:    "at_least",
		params:  operand,
		doc:     "Gives the larger of the two.",
		example: `{{ -4 | at_least: 0 }}`,
		result:  "0",
		call:    binary(ruby.Number.AtLeast),
	}, {
		name:    "at_most",
		params:  operand,
		doc:     "Gives the smaller of the two.",
		example: `{{ 140 | at_most: 100 }}`,
		result:  "100",
		call:    binary(ruby.Number.AtMost),
	}, {
		name:    "round",
		params:  []param{optional("places", int64(0))},
		doc:     "Rounds half away from zero. The places may be negative, and are not padded.",
		example: `{{ 2.675 | round: 2 }}`,
		result:  "2.68",
		call:    binary(ruby.Number.Round),
	}, {
		name:    "abs",
		doc:     "Drops the sign.",
		example: `{{ -8 | abs }}`,
		result:  "8",
		call:    unary(ruby.Number.Abs),
	}, {
		name:    "ceil",
		doc:     "Rounds up to an integer.",
		example: `{{ 2.01 | ceil }}`,
		result:  "3",
		call:    unary(ruby.Number.Ceil),
	}, {
		name:    "floor",
		doc:     "Rounds down to an integer.",
		example: `{{ -2.1 | floor }}`,
		result:  "-3",
		call:    unary(ruby.Number.Floor),
	}}
}

// numberOf returns the number of a value, and warns if that leaves out digits of a string.
func numberOf(r *interp.Render, v any) (ruby.Number, error) {
	if _, isInt := v.(int64); isInt {
		n, _, err := ruby.NumberOf(v)
		return n, err
	}
	v = ruby.Plain(v)
	n, unread, err := ruby.NumberOf(v)
	if err != nil {
		return n, err
	}
	// The rest of "5.00 kg" changes nothing, but that of "1,000" does.
	unread = strings.TrimLeft(strings.TrimPrefix(unread, "."), "0")
	if strings.ContainsAny(unread, "0123456789") {
		read, _ := n.Value()
		text, _ := ruby.Text(r, read)
		if err := r.Warnf("%s is read as the number %s", grammar.Quote(v.(string)), text); err != nil {
			return n, err
		}
	}
	return n, r.Step(n.Cost())
}

func unary(operation func(ruby.Number) (ruby.Number, error)) call {
	return func(r *interp.Render, args []any) (any, error) {
		n, err := numberOf(r, args[0])
		if err != nil {
			return nil, err
		}
		result, err := operation(n)
		if err != nil {
			return nil, err
		}
		return result.Value()
	}
}

func binary(operation func(a, b ruby.Number) (ruby.Number, error)) call {
	return func(r *interp.Render, args []any) (any, error) {
		a, err := numberOf(r, args[0])
		if err != nil {
			return nil, err
		}
		b, err := numberOf(r, args[1])
		if err != nil {
			return nil, err
		}
		result, err := operation(a, b)
		if err != nil {
			return nil, err
		}
		return result.Value()
	}
}
