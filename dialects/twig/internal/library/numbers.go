package library

import (
	"fmt"
	"math"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

func numberFilters() []filter {
	return []filter{{
		name:    "calc",
		params:  `:"OPn"`,
		doc:     "Applies +, -, *, / or a power (** or ^) to a number; other input stays as it is.",
		example: `{{ 7|calc:"*1.5" }}`,
		result:  "10.5",
		maxArgs: 1,
		run:     calc,
		check:   checkWith(readCalculation),
	}, {
		name:    "round",
		params:  "[:places]",
		doc:     "Rounds a number, or every number in an array or object; halves go up.",
		example: `{{ 3.14159|round:2 }}`,
		result:  "3.14",
		maxArgs: 1,
		run:     round,
		check:   checkWith(readPlaces),
	}, {
		name:    "number_format",
		params:  "[:places,point,thousands]",
		doc:     "Writes a number, or every number in an array or object, with fixed decimals and grouped thousands.",
		example: `{{ 1234.5|number_format:(2, ",", ".") }}`,
		result:  "1.234,50",
		maxArgs: 3,
		run:     onText(numberFormat),
		review:  reviewNumberFormat,
	}}
}

// hasFixedForm reports whether JavaScript's toFixed gives plain digits for f.
func hasFixedForm(f float64) bool { return math.Abs(f) < 1e21 }

// reportNotANumber tells that a filter leaves a text as it is. One with digits
// was probably meant as a number; one without may be a placeholder such as "n/a".
func (c call) reportNotANumber(filter, s string) error {
	const message = "%s leaves %s as it is, because it is not a plain number"
	switch {
	case js.HasDigit(s):
		return c.r.Warnf(message, filter, grammar.Quote(s))
	case !js.IsBlank(s):
		c.r.Hintf(message, filter, grammar.Quote(s))
	}
	return nil
}

// A calculation is the argument of calc.
type calculation struct {
	operator byte
	operand  float64
}

func readCalculation(c call) (calculation, error) {
	written := c.args.text(0, "")
	text := js.TrimSpace(written)
	if rest, ok := strings.CutPrefix(text, "**"); ok {
		text = "^" + rest
	}
	if len(text) > 1 && strings.IndexByte("+-*/^", text[0]) >= 0 {
		if operand := js.ParseNumber(text[1:]); !math.IsNaN(operand) {
			return calculation{operator: text[0], operand: operand}, nil
		}
	}
	return calculation{}, fmt.Errorf(`it needs one of + - * / ** ^ and a number, such as "+10", but got %.40q`, written)
}

// apply gives the result, rounded to ten decimals.
func (c calculation) apply(x float64) float64 {
	switch c.operator {
	case '+':
		x += c.operand
	case '-':
		x -= c.operand
	case '*':
		x *= c.operand
	case '/':
		x /= c.operand
	default:
		x = number.Pow(x, c.operand)
	}
	if hasFixedForm(x) && x != math.Trunc(x) {
		x, _ = number.Parse(string(number.Fixed{Places: 10, Point: "."}.AppendExact(nil, x)))
	}
	return x
}

func calc(c call) (any, error) {
	operation, err := readCalculation(c)
	if err != nil {
		return nil, err
	}
	in, err := c.text()
	if err != nil {
		return nil, err
	}
	if err := js.CheckDigits(c.r, in); err != nil {
		return nil, err
	}
	x := js.ParseNumber(in)
	result := operation.apply(x)
	switch {
	case !c.knap && math.IsNaN(x):
		return in, c.reportNotANumber("calc", in)
	case !c.knap:
		return js.NumberText(result), nil
	case !js.IsFinite(x) || js.IsBlank(in):
		return c.input, c.reportNotANumber("calc", in)
	case !js.IsFinite(result):
		return c.input, c.r.Warnf("calc leaves %s as it is, because the result is %s", in, js.NumberText(result))
	}
	return number.Value(result), nil
}

// readPlaces reads the first argument by its leading number. It is 0 if there is no argument.
func readPlaces(c call) (int, error) {
	text := c.args.text(0, "")
	if text == "" && (!c.knap || len(c.args) == 0) {
		return 0, nil
	}
	places, _, ok := js.ParseFloat(text)
	if !ok || places <= -1 {
		return 0, fmt.Errorf("the number of places must be 0 or more, but it is %.40q", text)
	}
	return int(min(places, math.MaxInt32)), nil
}

// roundTo is Math.round(f * 10^places) / 10^places.
func roundTo(f float64, places int) float64 {
	scale := math.Pow10(places)
	scaled := float64(f * scale) // the conversion keeps the product from being fused with the subtraction
	rounded := math.Floor(scaled)
	if scaled-rounded >= 0.5 {
		rounded++
	}
	return rounded / scale
}

func round(c call) (any, error) {
	places, err := readPlaces(c)
	if err != nil {
		return nil, err
	}
	if c.knap {
		return roundTyped(c, places)
	}
	in, err := c.text()
	if err != nil {
		return nil, err
	}
	return c.rewriteNumbers("round", in, func(f float64, wasText bool) (any, error) {
		if wasText {
			return js.NumberText(roundTo(f, places)), nil
		}
		return roundTo(f, places), nil
	})
}

// roundTyped is Knap's round, which gives numbers and reads only text that is a number as a whole.
func roundTyped(c call, places int) (any, error) {
	in, err := c.typedInput()
	if err != nil {
		return nil, err
	}
	roundScalar := func(v any) (any, error) {
		f, isNumber := value.Number(v)
		if s, isText := v.(string); isText && !js.IsBlank(s) {
			f = js.ParseNumber(s)
			isNumber = js.IsFinite(f)
			if !isNumber && (js.StartsWith(s, js.Digits) || s == in.plain) {
				return v, c.reportNotANumber("round", s)
			}
		}
		rounded := roundTo(f, places)
		if !isNumber || !js.IsFinite(rounded) {
			return v, nil
		}
		return number.Value(rounded), js.CheckDigits(c.r, v)
	}
	if in.collection == nil {
		return roundScalar(c.input)
	}
	return copyWith(c.r, in.collection, roundScalar, nil)
}

// formatPlaces reads the first argument of number_format. Problem says what is
// wrong with it, if anything, and usable whether the filter goes on all the same.
func formatPlaces(c call) (places int, usable bool, problem string) {
	const most = 100 // of toFixed
	text := c.args.text(0, "")
	f, _, isNumber := js.ParseFloat(text)
	switch {
	case text == "":
		return 0, true, ""
	case !isNumber:
		return 0, true, fmt.Sprintf("number_format takes no decimal places, because %.40q is not a number", text)
	case f <= -1 || f >= most+1:
		return 0, false, fmt.Sprintf(
			"number_format leaves its input as it is, because the number of places is not from 0 to %d", most)
	}
	return int(f), true, ""
}

func reviewNumberFormat(c call) []Remark {
	if _, _, problem := formatPlaces(c); problem != "" && js.IsScalar(c.args[0]) {
		return remark(CheckWarning, "%s", problem)
	}
	if point, _ := c.args.quoted(1); point == "," && len(c.args) == 2 {
		return remark(Hint, `number_format groups thousands by "," too, unless a third argument says otherwise`)
	}
	return nil
}

func numberFormat(c call, in string) (string, error) {
	places, usable, problem := formatPlaces(c)
	if problem != "" {
		if err := c.r.Warnf("%s", problem); err != nil || !usable {
			return in, err
		}
	}
	notation := number.Fixed{Places: places, Point: c.args.text(1, "."), Group: c.args.text(2, ",")}
	return c.rewriteNumbers("number_format", in, func(f float64, _ bool) (any, error) {
		if !hasFixedForm(f) {
			return strings.Replace(js.NumberText(f), ".", notation.Point, 1), nil
		}
		if err := c.r.Reserve(notation.Size(f)); err != nil {
			return nil, err
		}
		return string(notation.AppendExact(nil, f)), nil
	})
}

// A numberRewriter gives what becomes of a number, which may have been read from the start of a text.
type numberRewriter func(f float64, wasText bool) (any, error)

// rewriteNumbers replaces every number in text that may be JSON, and every string that starts with one.
func (c call) rewriteNumbers(filter, in string, rewrite numberRewriter) (string, error) {
	whole, isJSON, err := js.ParseJSON(c.r, in)
	if err != nil {
		return "", err
	}
	if !isJSON {
		whole = in
		if _, _, isNumber := js.ParseFloat(in); !isNumber {
			return in, c.reportNotANumber(filter, in)
		}
	}
	if js.IsScalar(whole) {
		v, err := c.rewriteNumber(filter, whole, rewrite)
		return ArgumentText(v), err
	}
	whole, err = copyWith(c.r, whole, func(v any) (any, error) { return c.rewriteNumber(filter, v, rewrite) }, nil)
	if err != nil {
		return "", err
	}
	return c.json(whole)
}

func (c call) rewriteNumber(filter string, v any, rewrite numberRewriter) (any, error) {
	if err := js.CheckDigits(c.r, v); err != nil {
		return nil, err
	}
	if f, isNumber := value.Number(v); isNumber {
		return rewrite(f, false)
	}
	s, _ := v.(string)
	f, rest, isNumber := js.ParseFloat(s)
	if !isNumber {
		return v, nil
	}
	if js.HasDigit(rest) {
		err := c.r.Warnf("%s reads %s as %s, and drops its other digits", filter, grammar.Quote(s), js.NumberText(f))
		if err != nil {
			return nil, err
		}
	}
	return rewrite(f, true)
}
