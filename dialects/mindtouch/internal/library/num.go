package library

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/number"
)

func numFunctions() []entry { return slices.Concat(numConstants(), numMath(), numConversions()) }

func numConstants() []entry {
	constant := func(f float64) func(call) (any, error) { return func(call) (any, error) { return f, nil } }
	return []entry{
		{"num.pi", "The ratio of a circle's circumference to its diameter.", `num.pi`, "3.14159265358979", constant(math.Pi)},
		{"num.e", "The base of natural logarithms.", `num.e`, "2.71828182845905", constant(math.E)},
		{"num.epsilon", "The smallest number above zero.", `num.epsilon`, "4.94065645841247E-324", constant(math.SmallestNonzeroFloat64)},
		{"num.nan", "The value that is not a number.", `num.nan`, "NaN", constant(math.NaN())},
		{"num.positiveinfinity", "Infinity.", `num.positiveinfinity`, "Infinity", constant(math.Inf(1))},
		{"num.negativeinfinity", "Minus infinity.", `num.negativeinfinity`, "-Infinity", constant(math.Inf(-1))},
	}
}

// numResult is number.Value, but keeps the sign of a zero, which a division can still tell.
func numResult(f float64) any {
	if f == 0 && math.Signbit(f) {
		return f
	}
	return number.Value(f)
}

func numMath() []entry {
	of1 := func(f func(float64) float64) func(call) (any, error) {
		return func(c call) (any, error) { return numResult(f(c.num(0))), nil }
	}
	of2 := func(f func(a, b float64) float64) func(call) (any, error) {
		return func(c call) (any, error) { return numResult(f(c.num(0), c.num(1))), nil }
	}
	return []entry{
		{"num.abs(number: num)", "The number without its sign.", `num.abs(-2.5)`, "2.5", of1(math.Abs)},
		{"num.sign(number: num)", "-1, 0 or 1, by the number's sign.", `num.sign(-7)`, "-1", numSign},
		{"num.floor(number: num)", "Rounds down.", `num.floor(-2.5)`, "-3", of1(math.Floor)},
		{"num.ceiling(number: num)", "Rounds up.", `num.ceiling(2.1)`, "3", of1(math.Ceil)},
		{"num.int(number: num)", "Drops the fraction.", `num.int(-2.7)`, "-2", of1(math.Trunc)},
		{"num.round(number: num, digits?: int)", "Rounds to at most 15 decimals, halves to even; negative digits round to tens, hundreds and so on.", `num.round(0.125, 2)`, "0.12", numRound},
		{"num.min(first: num, second: num)", "The smaller number.", `num.min(3, -1)`, "-1", of2(func(a, b float64) float64 { return min(a, b) })},
		{"num.max(first: num, second: num)", "The larger number.", `num.max(3, -1)`, "3", of2(func(a, b float64) float64 { return max(a, b) })},
		{"num.sqrt(number: num)", "The square root.", `num.sqrt(81)`, "9", of1(math.Sqrt)},
		{"num.pow(base: num, exponent: num)", "Raises base to a power.", `num.pow(2, 10)`, "1024", of2(number.Pow)},
		{"num.exp(number: num)", "Raises e to a power.", `num.exp(0)`, "1", of1(math.Exp)},
		{"num.log(number: num, base?: num)", "The logarithm, natural by default.", `num.log(8, 2)`, "3", numLog},
		{"num.sin(angle: num)", "The sine of an angle in radians.", `num.sin(num.pi / 2)`, "1", of1(math.Sin)},
		{"num.cos(angle: num)", "The cosine of an angle in radians.", `num.cos(num.pi)`, "-1", of1(math.Cos)},
		{"num.tan(angle: num)", "The tangent of an angle in radians.", `num.tan(num.pi / 4)`, "1", of1(math.Tan)},
		{"num.asin(number: num)", "The angle, in radians, that has this sine.", `num.asin(1)`, "1.5707963267949", of1(arcSine)},
		{"num.acos(number: num)", "The angle, in radians, that has this cosine.", `num.acos(1)`, "0", of1(arcCosine)},
		{"num.atan(number: num)", "The angle, in radians, that has this tangent.", `num.atan(1)`, "0.785398163397448", of1(math.Atan)},
		{"num.atan2(x: num, y: num)", "The angle, in radians, of a line that rises by x over a run of y.", `num.atan2(1, 0)`, "1.5707963267949", of2(math.Atan2)},
		{"num.sinh(angle: num)", "The hyperbolic sine.", `num.sinh(0)`, "0", of1(math.Sinh)},
		{"num.cosh(angle: num)", "The hyperbolic cosine.", `num.cosh(0)`, "1", of1(math.Cosh)},
		{"num.tanh(angle: num)", "The hyperbolic tangent.", `num.tanh(50)`, "1", of1(math.Tanh)},
		{"num.series(start: num, end: num, step?: num)", "The numbers from start to end, at most 1,001 of them; step is 1 or -1 by default.", `num.series(0, 10, 4)`, "[ 0, 4, 8 ]", numSeries},
		{"num.random()", "A random number that is at least 0 and less than 1.", `num.floor(num.random())`, "0", func(call) (any, error) { return rand.Float64(), nil }},
	}
}

func numConversions() []entry {
	infinite := func(sign int) func(call) (any, error) {
		return func(c call) (any, error) { return math.IsInf(c.num(0), sign), nil }
	}
	return []entry{
		{"num.isnan(number: num)", "Whether it is not a number.", `num.isnan(0 / 0)`, "true", func(c call) (any, error) { return math.IsNaN(c.num(0)), nil }},
		{"num.isinfinity(number: num)", "Whether it is infinite.", `num.isinfinity(-1 / 0)`, "true", infinite(0)},
		{"num.ispositiveinfinity(number: num)", "Whether it is infinity.", `num.ispositiveinfinity(1 / 0)`, "true", infinite(1)},
		{"num.isnegativeinfinity(number: num)", "Whether it is minus infinity.", `num.isnegativeinfinity(1 / 0)`, "false", infinite(-1)},
		{"num.format(number: num, format: str)", "Writes a number by a standard or custom .NET format.", `num.format(1234.5, "#,##0.00")`, "1,234.50",
			func(c call) (any, error) { return number.FormatDotNet(c.num(0), c.str(1)) }},
		{"num.cast(value: any)", "A num from a num, a bool or numeric text; otherwise nil.", `num.cast("1,000") + 1`, "1001", numCast},
		{"bool.cast(value: any)", `A bool from a bool, a num, or "true" or "false" in any case; otherwise nil.`, `bool.cast("TRUE")`, "true", boolCast},
	}
}

// arcSine and arcCosine keep their accuracy near ±1, where those of package math lose several digits.
func arcSine(x float64) float64   { return math.Atan2(x, math.Sqrt((1-x)*(1+x))) }
func arcCosine(x float64) float64 { return math.Atan2(math.Sqrt((1-x)*(1+x)), x) }

func numSign(c call) (any, error) {
	switch f := c.num(0); {
	case math.IsNaN(f):
		return nil, errors.New("NaN has no sign")
	case f == 0:
		return int64(0), nil
	default:
		return int64(math.Copysign(1, f)), nil
	}
}

func numRound(c call) (any, error) {
	const mostDigits, alwaysWhole = 15, 1e16
	f, digits := c.num(0), c.int(1)
	switch {
	case digits > mostDigits:
		return nil, errors.New("it rounds to at most 15 digits")
	case digits < 0:
		scale := math.Pow10(-digits)
		f = math.RoundToEven(f/scale) * scale
	case math.Abs(f) < alwaysWhole:
		scale := math.Pow10(digits)
		f = math.RoundToEven(f*scale) / scale
	}
	return numResult(f), nil
}

func numLog(c call) (any, error) {
	f, base := c.num(0), c.num(1)
	switch {
	case !c.has(1):
		return numResult(math.Log(f)), nil
	case base == 1 || f != 1 && (base == 0 || math.IsInf(base, 1)):
		return math.NaN(), nil
	}
	return numResult(math.Log(f) / math.Log(base)), nil
}

func numSeries(c call) (any, error) {
	const mostSteps = 1000
	start, end, step := c.num(0), c.num(1), c.num(2)
	if !c.has(2) {
		step = math.Copysign(1, end-start)
	}
	steps := math.Floor((end - start) / step)
	if step == 0 || !(steps >= 0) {
		return values.NewList(), nil
	}
	size := int(min(steps, mostSteps)) + 1
	if err := cmp.Or(c.Limits().CheckItems(size), c.Step(size)); err != nil {
		return nil, err
	}
	list := make([]any, size)
	list[0] = numResult(start)
	for i := 1; i < size; i++ {
		list[i] = numResult(start + float64(float64(i)*step)) // the conversion keeps the product from being fused
	}
	return list, nil
}

func numCast(c call) (any, error) {
	if f, ok := values.ToNum(c.Render, c.args[0]); ok {
		return numResult(f), nil
	}
	return nil, nil
}

func boolCast(c call) (any, error) {
	if b, ok := values.ToBool(c.args[0]); ok {
		return b, nil
	}
	return nil, nil
}
