package library

import (
	"errors"
	"math"
	"strconv"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/interp"
)

func NumberFilters() []interp.Func {
	return []interp.Func{
		numberFilter(hexToInt, interp.Func{
			Name: "hexToInt", Doc: "Reads a string of hexadecimal digits as an integer; other text gives a missing value.",
			Example: `{{ "c0"|hexToInt }}`, Result: "192",
		}),
		numberFilter(int255toFloat, interp.Func{
			Name: "int255toFloat", Doc: "Divides an integer by 255, as for a colour component.",
			Example: `{{ 51|int255toFloat }}`, Result: "0.2",
		}),
		numberFilter(percent, interp.Func{
			Name: "percent", Doc: "Writes a float as a whole percentage, cut and not rounded.",
			Example: `{{ 0.375|percent }}`, Result: "37%",
		}),
	}
}

// numberFilter completes a filter that takes no arguments.
func numberFilter(convert func(in any) (any, error), f interp.Func) interp.Func {
	check := atMost(0)
	f.Check = check
	f.Call = func(_ *interp.Render, args []any) (any, error) {
		if err := check(args[1:]); err != nil {
			return nil, err
		}
		return convert(args[0])
	}
	return f
}

func hexToInt(in any) (any, error) {
	s, ok := in.(string)
	if !ok {
		return nil, errors.New("its input must be a string")
	}
	if n, err := strconv.ParseInt(s, 16, 64); err == nil {
		return n, nil
	}
	return nil, nil
}

func int255toFloat(in any) (any, error) {
	n, ok := in.(int64)
	if !ok {
		return nil, errors.New("its input must be an integer")
	}
	return swift.Single(n) / 255, nil
}

func percent(in any) (any, error) {
	f, isNumber := swift.ToFloat(in)
	if _, isInt := in.(int64); isInt || !isNumber {
		return nil, errors.New("its input must be a float, such as 0.5 or 1.0")
	}
	// The product is rounded to 32 bits, so 0.53 gives 52%, as at home.
	hundredths := float64(float32(float32(f) * 100))
	if !(math.Abs(hundredths) < math.MaxInt64) {
		return nil, errors.New("its input is too large, or not a number")
	}
	return strconv.FormatInt(int64(hundredths), 10) + "%", nil
}
