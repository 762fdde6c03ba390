package library

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/number"
)

func numMath() []function {
	unary := func(f func(float64) float64) runFunc {
		return func(c call) (any, error) { return values.Num(f(c.num(0))), nil }
	}
	binary := func(f func(a, b float64) float64) runFunc {
		return func(c call) (any, error) { return values.Num(f(c.num(0), c.num(1))), nil }
	}
	return []function{{
		name:    "num.abs",
		params:  []param{required("number", aNum)},
		doc:     "The number without its sign.",
		example: "num.abs(-2.5)",
		result:  "2.5",
		run:     unary(math.Abs),
	}, {
		name:    "num.sign",
		params:  []param{required("number", aNum)},
		doc:     "-1, 0 or 1, by the number's sign.",
		example: "num.sign(-7)",
		result:  "-1",
		run:     numSign,
	}, {
		name:    "num.floor",
		params:  []param{required("number", aNum)},
		doc:     "Rounds down.",
		example: "num.floor(-2.5)",
		result:  "-3",
		run:     unary(math.Floor),
	}, {
		name:    "num.ceiling",
		params:  []param{required("number", aNum)},
		doc:     "Rounds up.",
		example: "num.ceiling(2.1)",
		result:  "3",
		run:     unary(math.Ceil),
	}, {
		name:    "num.int",
		params:  []param{required("number", aNum)},
		doc:     "Drops the fraction.",
		example: "num.int(-2.7)",
		result:  "-2",
		run:     unary(math.Trunc),
	}, {
		name:    "num.round",
		params:  []param{required("number", aNum), optional("digits", anInt)},
		doc:     "Rounds to at most 15 decimals, halves to even; negative digits round to tens, hundreds and so on.",
		example: "num.round(0.125, 2)",
		result:  "0.12",
		run:     numRound,
	}, {
		name:    "num.min",
		params:  []param{required("first", aNum), required("second", aNum)},
		doc:     "The smaller number.",
		example: "num.min(3, -1)",
		result:  "-1",
		run:     binary(func(a, b float64) float64 { return min(a, b) }),
	}, {
		name:    "num.max",
		params:  []param{required("first", aNum), required("second", aNum)},
		doc:     "The larger number.",
		example: "num.max(3, -1)",
		result:  "3",
		run:     binary(func(a, b float64) float64 { return max(a, b) }),
	}, {
		name:    "num.sqrt",
		params:  []param{required("number", aNum)},
		doc:     "The square root.",
		example: "num.sqrt(81)",
		result:  "9",
		run:     unary(math.Sqrt),
	}, {
		name:    "num.pow",
		params:  []param{required("base", aNum), required("exponent", aNum)},
		doc:     "Raises base to a power.",
		example: "num.pow(2, 10)",
		result:  "1024",
		run:     binary(number.Pow),
	}, {
		name:    "num.exp",
		params:  []param{required("number", aNum)},
		doc:     "Raises e to a power.",
		example: "num.exp(0)",
		result:  "1",
		run:     unary(math.Exp),
	}, {
		name:    "num.log",
		params:  []param{required("number", aNum), optional("base", aNum)},
		doc:     "The logarithm, natural by default.",
		example: "num.log(8, 2)",
		result:  "3",
		run:     numLog,
	}, {
		name:    "num.sin",
		params:  []param{required("angle", aNum)},
		doc:     "The sine of an angle in radians.",
		example: "num.sin(num.pi / 2)",
		result:  "1",
		run:     unary(math.Sin),
	}, {
		name:    "num.cos",
		params:  []param{required("angle", aNum)},
		doc:     "The cosine of an angle in radians.",
		example: "num.cos(num.pi)",
		result:  "-1",
		run:     unary(math.Cos),
	}, {
		name:    "num.tan",
		params:  []param{required("angle", aNum)},
		doc:     "The tangent of an angle in radians.",
		example: "num.tan(num.pi / 4)",
		result:  "1",
		run:     unary(math.Tan),
	}, {
		name:    "num.asin",
		params:  []param{required("number", aNum)},
		doc:     "The angle, in radians, that has this sine.",
		example: "num.asin(1)",
		result:  "1.5707963267949",
		run:     unary(arcSine),
	}, {
		name:    "num.acos",
		params:  []param{required("number", aNum)},
		doc:     "The angle, in radians, that has this cosine.",
		example: "num.acos(1)",
		result:  "0",
		run:     unary(arcCosine),
	}, {
		name:    "num.atan",
		params:  []param{required("number", aNum)},
		doc:     "The angle, in radians, that has this tangent.",
		example: "num.atan(1)",
		result:  "0.785398163397448",
		run:     unary(math.Atan),
	}, {
		name:    "num.atan2",
		params:  []param{required("x", aNum), required("y", aNum)},
		doc:     "The angle, in radians, of a line that rises by x over a run of y.",
		example: "num.atan2(1, 0)",
		result:  "1.5707963267949",
		run:     binary(math.Atan2),
	}, {
		name:    "num.sinh",
		params:  []param{required("angle", aNum)},
		doc:     "The hyperbolic sine.",
		example: "num.sinh(0)",
		result:  "0",
		run:     unary(math.Sinh),
	}, {
		name:    "num.cosh",
		params:  []param{required("angle", aNum)},
		doc:     "The hyperbolic cosine.",
		example: "num.cosh(0)",
		result:  "1",
		run:     unary(math.Cosh),
	}, {
		name:    "num.tanh",
		params:  []param{required("angle", aNum)},
		doc:     "The hyperbolic tangent.",
		example: "num.tanh(50)",
		result:  "1",
		run:     unary(math.Tanh),
	}, {
		name:    "num.series",
		params:  []param{required("start", aNum), required("end", aNum), optional("step", aNum)},
		doc:     "The numbers from start to end, at most 1,001 of them; step is 1 or -1 by default.",
		example: "num.series(0, 10, 4)",
		result:  "[ 0, 4, 8 ]",
		run:     numSeries,
	}, {
		name:    "num.random",
		doc:     "A random number that is at least 0 and less than 1.",
		example: "num.floor(num.random())",
		result:  "0",
		run:     func(call) (any, error) { return rand.Float64(), nil },
	}}
}

// arcSine and arcCosine keep their accuracy near ±1, where those of package math lose several digits.
func arcSine(x float64) float64 { return math.Atan2(x, math.Sqrt((1-x)*(1+x))) }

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
	return values.Num(f), nil
}

func numLog(c call) (any, error) {
	f, base := c.num(0), c.num(1)
	switch {
	case !c.has(1):
		return values.Num(math.Log(f)), nil
	case base == 1 || f != 1 && (base == 0 || math.IsInf(base, 1)):
		return math.NaN(), nil
	}
	return values.Num(math.Log(f) / math.Log(base)), nil
}

func numSeries(c call) (any, error) {
	const mostSteps = 1000 // the home engine's bound
	start, end := c.num(0), c.num(1)
	step := math.Copysign(1, end-start)
	if c.has(2) {
		step = c.num(2)
	}
	steps := math.Floor((end - start) / step)
	if step == 0 || steps < 0 || math.IsNaN(steps) {
		return values.NewList(), nil
	}
	if steps > mostSteps {
		if err := c.Warnf("num.series is cut after 1,001 numbers, of %s", values.Describe(steps+1)); err != nil {
			return nil, err
		}
	}
	size := int(min(steps, mostSteps)) + 1
	series, err := c.newList(size)
	if err != nil {
		return nil, err
	}
	series = append(series, values.Num(start))
	for i := 1; i < size; i++ {
		distance := float64(float64(i) * step) // the conversion keeps the compiler from fusing this with the sum
		series = append(series, values.Num(start+distance))
	}
	return series, c.Step(size)
}
