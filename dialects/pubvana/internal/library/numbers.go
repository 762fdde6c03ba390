package library

import (
	"math"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
)

func numberFilters() []interp.Func {
	return []interp.Func{{
		Name:    "number_format",
		Params:  "(d = 0)",
		Doc:     "Rounds to d decimal places, halves away from zero, and puts commas between thousands.",
		Example: `{{ 1234.5 | number_format(2) }}`,
		Result:  "1,234.50",
		Call: func(r *interp.Render, args []any) (any, error) {
			text, err := appendNumber(r, nil, args)
			return string(text), err
		},
		Append: func(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
			out, err := appendNumber(r, dst, args)
			return out, err == nil // Call meets the error again, and reports it
		},
		MaxArgs: 2,
	}}
}

func appendNumber(r *interp.Render, dst []byte, args []any) ([]byte, error) {
	f, err := php.ReadNumber(r, "number_format", args[0])
	if err != nil {
		return dst, err
	}
	switch {
	case math.IsNaN(f):
		return append(dst, "nan"...), nil
	case math.IsInf(f, 0): // PHP drops the sign
		return append(dst, "inf"...), nil
	}
	places, err := readInteger(r, "number_format", argument(args, 1, int64(0)))
	if err != nil {
		return dst, err
	}
	notation := number.Fixed{Places: int(min(max(places, 0), math.MaxInt32)), Point: ".", Group: ","}
	if err := r.Reserve(notation.Size(f)); err != nil {
		return dst, err
	}
	return notation.AppendAsWritten(dst, f), nil
}

// readInteger reads an argument of a filter, and warns if it is no number.
func readInteger(r *interp.Render, filter string, v any) (int64, error) {
	if n, ok := v.(int64); ok {
		return n, nil
	}
	_, err := php.ReadNumber(r, filter, v)
	return php.ToInt(v), err
}
