package library

import (
	"fmt"
	"math"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func NumberFilters() []interp.Func {
	return []interp.Func{
		{
			Name: "calc", Params: `:"OPn"`, Doc: "Applies +, -, *, / or a power (** or ^) to a number; other input stays as it is.",
			Example: `{{ 7|calc:"*1.5" }}`, Result: "10.5",
			Check: func(args []any) error { _, err := readCalculation(args); return err },
			Call:  onText(calc),
		},
		{
			Name: "round", Params: "[:places]", Doc: "Rounds a number, or every number in an array or object; halves go up.",
			Example: `{{ 3.14159|round:2 }}`, Result: "3.14",
			Check: func(args []any) error { _, err := readPlaces(args); return err },
			Call:  onText(round),
		},
		{
			Name: "number_format", Params: "[:places,point,thousands]",
			Doc:     "Writes a number, or every number in an array or object, with fixed decimals and grouped thousands.",
			Example: `{{ 1234.5|number_format:(2, ",", ".") }}`, Result: "1.234,50",
			Call: onText(numberFormat),
		},
	}
}

// leadingNumber is JavaScript's parseFloat.
func leadingNumber(s string) (float64, bool) {
	s = strings.TrimLeftFunc(s, js.IsSpace)
	if f, n := number.Leading(s); n > 0 {
		return f, true
	}
	if strings.HasPrefix(s, "-Infinity") {
		return math.Inf(-1), true
	}
	return math.Inf(1), strings.HasPrefix(strings.TrimPrefix(s, "+"), "Infinity")
}

func numberText(f float64) string { return string(js.Number.Append(nil, f)) }

// hasFixedForm reports whether toFixed gives plain digits for f.
func hasFixedForm(f float64) bool { return math.Abs(f) < 1e21 }

type calculation struct {
	operator byte
	operand  float64
}

func readCalculation(args arguments) (calculation, error) {
	text := js.TrimSpace(args.text(0, ""))
	if rest, ok := strings.CutPrefix(text, "**"); ok {
		text = "^" + rest
	}
	if len(text) > 1 && strings.IndexByte("+-*/^", text[0]) >= 0 {
		if operand := js.ToNumber(text[1:]); !math.IsNaN(operand) {
			return calculation{text[0], operand}, nil
		}
	}
	return calculation{}, fmt.Errorf(`it needs one of + - * / ** ^ and a number, such as "+10", but got %.40q`, args.text(0, ""))
}

func (c calculation) apply(x float64) float64 {
	switch c.operator {
	case '+':
		return x + c.operand
	case '-':
		return x - c.operand
	case '*':
		return x * c.operand
	case '/':
		return x / c.operand
	}
	return number.Pow(x, c.operand)
}

func calc(_ *interp.Render, in string, args arguments) (string, error) {
	c, err := readCalculation(args)
	x := js.ToNumber(in)
	if err != nil || math.IsNaN(x) {
		return in, err
	}
	if x = c.apply(x); hasFixedForm(x) && x != math.Trunc(x) {
		x, _ = number.Parse(string(number.Fixed{Places: 10, Point: "."}.AppendExact(nil, x)))
	}
	return numberText(x), nil
}

// readPlaces reads the first argument by its leading number, which is 0 if it is absent.
func readPlaces(args arguments) (int, error) {
	text := args.text(0, "")
	places, ok := leadingNumber(text)
	if text != "" && (!ok || places <= -1) {
		return 0, fmt.Errorf("the number of places must be 0 or more, but it is %.40q", text)
	} else if !ok {
		return 0, nil
	}
	return int(min(places, math.MaxInt32)), nil
}

func round(r *interp.Render, in string, args arguments) (string, error) {
	places, err := readPlaces(args)
	if err != nil {
		return "", err
	}
	scale := math.Pow10(places)
	return rewriteNumbers(r, in, func(f float64, wasText bool) (any, error) {
		scaled := float64(f * scale) // the conversion keeps the product from being fused
		rounded := math.Floor(scaled)
		if scaled-rounded >= 0.5 {
			rounded++
		}
		if rounded /= scale; wasText {
			return numberText(rounded), nil
		}
		return rounded, nil
	})
}

func numberFormat(r *interp.Render, in string, args arguments) (string, error) {
	const mostPlaces = 100 // of toFixed
	places, err := readPlaces(args)
	if _, isNumber := leadingNumber(args.text(0, "")); isNumber && (err != nil || places > mostPlaces) {
		return in, r.Warnf("number_format leaves its input as it is, because the number of places is not from 0 to %d", mostPlaces)
	} else if err != nil {
		if err := r.Warnf("number_format takes no decimal places, because %.40q is not a number", args.text(0, "")); err != nil {
			return "", err
		}
	}
	notation := number.Fixed{Places: places, Point: args.text(1, "."), Group: args.text(2, ",")}
	return rewriteNumbers(r, in, func(f float64, _ bool) (any, error) {
		if !hasFixedForm(f) {
			return strings.Replace(numberText(f), ".", notation.Point, 1), nil
		}
		if err := r.Reserve(notation.Size(f)); err != nil {
			return nil, err
		}
		return string(notation.AppendExact(nil, f)), nil
	})
}

// rewriteNumbers replaces every number in text that may be JSON, and every string that starts with one.
func rewriteNumbers(r *interp.Render, in string, rewrite func(f float64, wasText bool) (any, error)) (string, error) {
	scalar := func(v any) (any, error) {
		f, ok := value.Number(v)
		s, wasText := v.(string)
		if wasText {
			f, ok = leadingNumber(s)
		}
		if !ok {
			return v, nil
		}
		return rewrite(f, wasText)
	}
	whole, isJSON, err := js.ParseJSON(r, in)
	if err != nil {
		return "", err
	} else if !isJSON {
		whole = in
	}
	if js.IsScalar(whole) {
		v, err := scalar(whole)
		return ArgumentText(v), err
	}
	notation := js.CompactJSON
	notation.Scalar = func(r *interp.Render, dst []byte, v any) ([]byte, error) {
		v, err := scalar(v)
		if err != nil {
			return dst, err
		}
		return js.CompactJSON.Scalar(r, dst, v)
	}
	out, err := notation.Append(r, nil, whole)
	return string(out), err
}
