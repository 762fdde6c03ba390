package library

import (
	"math"

	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
)

func NumberFilters() []interp.Func {
	return []interp.Func{{
		Name: "number_format", Params: "(d = 0)", Doc: "Rounds to d decimal places, halves away from zero, and puts commas between thousands.",
		Example: `{{ 1234.5 | number_format(2) }}`, Result: "1,234.50",
		Call: func(r *interp.Render, args []any) (any, error) {
			text, err := appendNumber(r, nil, args)
			return string(text), err
		},
		Append: func(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
			text, err := appendNumber(r, dst, args)
			return text, err == nil
		},
	}}
}

func appendNumber(r *interp.Render, dst []byte, args []any) ([]byte, error) {
	f := php.ToFloat(args[0])
	switch {
	case math.IsNaN(f):
		return append(dst, "nan"...), nil
	case math.IsInf(f, 0): // PHP drops the sign
		return append(dst, "inf"...), nil
	}
	places := min(max(php.ToInt(php.Argument(args, 1, nil)), 0), math.MaxInt32)
	notation := number.Fixed{Places: int(places), Point: ".", Group: ","}
	if err := r.Reserve(notation.Size(f)); err != nil {
		return dst, err
	}
	return notation.AppendAsWritten(dst, f), nil
}
