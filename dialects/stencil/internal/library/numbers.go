package library

import (
	"errors"
	"math"
	"strconv"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// numberFilters are those of StencilSwiftKit that convert the components of a colour.
func numberFilters() []interp.Func {
	return []interp.Func{
		withMostArguments(0, interp.Func{
			Name:    "hexToInt",
			Doc:     "Reads a string of hexadecimal digits as an integer; other text gives a missing value.",
			Example: `{{ "c0"|hexToInt }}`,
			Result:  "192",
			Call:    hexToInt,
		}),
		withMostArguments(0, interp.Func{
			Name:    "int255toFloat",
			Doc:     "Divides an integer by 255, as for a colour component.",
			Example: `{{ 51|int255toFloat }}`,
			Result:  "0.2",
			Call:    int255toFloat,
		}),
		withMostArguments(0, interp.Func{
			Name:    "percent",
			Doc:     "Writes a float as a whole percentage, cut and not rounded.",
			Example: `{{ 0.375|percent }}`,
			Result:  "37%",
			Call:    percent,
		}),
	}
}

func hexToInt(r *interp.Render, args []any) (any, error) {
	s, ok := args[0].(string)
	if !ok {
		return nil, errors.New("its input must be a string")
	}
	n, err := strconv.ParseInt(s, 16, 64)
	switch {
	case err == nil:
		return n, nil
	case s == "":
		return nil, nil
	case errors.Is(err, strconv.ErrRange):
		return nil, r.Warnf("hexToInt gives nothing for %s, which does not fit in 64 bits", grammar.Quote(s))
	}
	return nil, r.Warnf("hexToInt gives nothing for %s; it reads digits only, without 0x or #", grammar.Quote(s))
}

func int255toFloat(_ *interp.Render, args []any) (any, error) {
	n, ok := args[0].(int64)
	if !ok {
		return nil, errors.New("its input must be an integer")
	}
	return swift.Single(n) / 255, nil
}

func percent(r *interp.Render, args []any) (any, error) {
	f, isNumber := swift.ToFloat(args[0])
	if _, isInt := args[0].(int64); isInt || !isNumber {
		return nil, errors.New("its input must be a float, such as 0.5 or 1.0")
	}
	// The product is rounded to 32 bits before it is cut, so 0.53 gives 52%, as at home.
	hundredths := float64(float32(float32(f) * 100))
	if math.IsNaN(hundredths) || math.Abs(hundredths) >= math.MaxInt64 {
		return nil, errors.New("its input is too large, or not a number")
	}
	whole := int64(hundredths)
	if nearest := math.Round(hundredths); int64(nearest) != whole && float32(nearest/100) == float32(f) {
		r.Hintf("percent gives %d%% for %v, because it multiplies in 32 bits and cuts the result", whole, float32(f))
	}
	return strconv.FormatInt(whole, 10) + "%", nil
}
