package library

import (
	"math"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/number"
)

func numConstants() []function {
	constant := func(f float64) func(call) (any, error) { return func(call) (any, error) { return f, nil } }
	return []function{{
		name:     "num.pi",
		property: true,
		doc:      "The ratio of a circle's circumference to its diameter.",
		example:  "num.pi",
		result:   "3.14159265358979",
		run:      constant(math.Pi),
	}, {
		name:     "num.e",
		property: true,
		doc:      "The base of natural logarithms.",
		example:  "num.e",
		result:   "2.71828182845905",
		run:      constant(math.E),
	}, {
		name:     "num.epsilon",
		property: true,
		doc:      "The smallest number above zero.",
		example:  "num.epsilon",
		result:   "4.94065645841247E-324",
		run:      constant(math.SmallestNonzeroFloat64),
	}, {
		name:     "num.nan",
		property: true,
		doc:      "The value that is not a number.",
		example:  "num.nan",
		result:   "NaN",
		run:      constant(math.NaN()),
	}, {
		name:     "num.positiveinfinity",
		property: true,
		doc:      "Infinity.",
		example:  "num.positiveinfinity",
		result:   "Infinity",
		run:      constant(math.Inf(1)),
	}, {
		name:     "num.negativeinfinity",
		property: true,
		doc:      "Minus infinity.",
		example:  "num.negativeinfinity",
		result:   "-Infinity",
		run:      constant(math.Inf(-1)),
	}}
}

func numConversions() []function {
	infinite := func(sign int) runFunc {
		return func(c call) (any, error) { return math.IsInf(c.num(0), sign), nil }
	}
	return []function{{
		name:    "num.isnan",
		params:  []param{required("number", aNum)},
		doc:     "Whether it is not a number.",
		example: "num.isnan(0 / 0)",
		result:  "true",
		run:     func(c call) (any, error) { return math.IsNaN(c.num(0)), nil },
	}, {
		name:    "num.isinfinity",
		params:  []param{required("number", aNum)},
		doc:     "Whether it is infinite.",
		example: "num.isinfinity(-1 / 0)",
		result:  "true",
		run:     infinite(0),
	}, {
		name:    "num.ispositiveinfinity",
		params:  []param{required("number", aNum)},
		doc:     "Whether it is infinity.",
		example: "num.ispositiveinfinity(1 / 0)",
		result:  "true",
		run:     infinite(1),
	}, {
		name:    "num.isnegativeinfinity",
		params:  []param{required("number", aNum)},
		doc:     "Whether it is minus infinity.",
		example: "num.isnegativeinfinity(1 / 0)",
		result:  "false",
		run:     infinite(-1),
	}, {
		name:    "num.format",
		params:  []param{required("number", aNum), required("format", aStr)},
		doc:     "Writes a number by a standard or custom .NET format.",
		example: `num.format(1234.5, "#,##0.00")`,
		result:  "1,234.50",
		run:     func(c call) (any, error) { return number.FormatDotNet(c.num(0), c.str(1)) },
	}, {
		name:    "num.cast",
		params:  []param{required("value", anyValue)},
		doc:     "A num from a num, a bool or numeric text; otherwise nil.",
		example: `num.cast("1,000") + 1`,
		result:  "1001",
		run:     numCast,
	}, {
		name:    "bool.cast",
		params:  []param{required("value", anyValue)},
		doc:     `A bool from a bool, a num, or "true" or "false" in any case; otherwise nil.`,
		example: `bool.cast("TRUE")`,
		result:  "true",
		run:     boolCast,
	}}
}

func numCast(c call) (any, error) {
	f, isNum, err := values.Operand(c.Render, c.arg(0))
	if err != nil || !isNum {
		return nil, err
	}
	return values.Num(f), nil
}

func boolCast(c call) (any, error) {
	if b, ok := values.ToBool(c.arg(0)); ok {
		return b, nil
	}
	return nil, nil
}
