package ruby

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// floatFormat is Ruby's Float#to_s.
var floatFormat = number.Format{
	Plain: func(abs float64, exponent int) bool {
		return exponent >= -4 && (exponent < 15 || abs != math.Trunc(abs))
	},
	Whole:          ".0",
	Lone:           ".0",
	E:              "e",
	ExponentDigits: 2,
	SignedZero:     true,
	Infinity:       "Infinity",
	NaN:            "NaN",
}

// AppendPrinted appends a value as an output prints it: its text, except that
// the items of an array follow one another with nothing between.
func AppendPrinted(r *interp.Render, dst []byte, v any) ([]byte, error) {
	switch n := v.(type) {
	case int64:
		return strconv.AppendInt(dst, n, 10), nil
	case float64:
		return floatFormat.Append(dst, n), nil
	}
	w := writer{r: r, out: dst, start: len(dst)}
	err := w.print(v, 1)
	return w.out, err
}

// AppendText appends the text of a value, in which an array is [1, "a", nil].
func AppendText(r *interp.Render, dst []byte, v any) ([]byte, error) {
	w := writer{r: r, out: dst, start: len(dst)}
	err := w.text(Plain(v), 1)
	return w.out, err
}

// Text returns what [AppendText] appends.
func Text(r *interp.Render, v any) (string, error) {
	if s, isString := v.(string); isString {
		return s, nil
	}
	text, err := AppendText(r, nil, v)
	return string(text), err
}

// Identity returns a comparable value that is the same for values of one type
// and content, as keys of a Ruby hash are: 1 and 1.0 differ.
func Identity(r *interp.Render, v any) (any, error) {
	v = Plain(v)
	switch v.(type) {
	case nil, bool, int64, float64, string, Range:
		return v, nil
	}
	type spelling string
	w := writer{r: r, sortKeys: true}
	if err := w.inspect(v, 1); err != nil {
		return nil, err
	}
	return spelling(w.out), r.Hold(len(w.out))
}

// A writer appends values within the limits of a render.
type writer struct {
	r        *interp.Render
	out      []byte
	start    int // where its own part of out starts
	sortKeys bool
}

// checkLimits is called before each item of an array or hash.
func (w *writer) checkLimits(depth int) error {
	if err := w.r.Limits().CheckDataDepth(depth); err != nil {
		return err
	}
	if err := w.r.Step(1); err != nil {
		return err
	}
	return w.r.Reserve(len(w.out) - w.start)
}

func (w *writer) print(v any, depth int) error {
	if !IsArray(v) {
		return w.text(v, depth)
	}
	for i := range value.Len(v) {
		if err := w.checkLimits(depth); err != nil {
			return err
		}
		if err := w.print(Plain(value.At(v, i)), depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) text(v any, depth int) error {
	switch v := v.(type) {
	case nil:
	case string:
		w.out = append(w.out, v...)
	default:
		return w.inspect(v, depth)
	}
	return nil
}

// inspect writes a value as it stands inside an array or hash.
func (w *writer) inspect(v any, depth int) error {
	switch v := Plain(v).(type) {
	case nil:
		w.out = append(w.out, "nil"...)
	case bool:
		w.out = strconv.AppendBool(w.out, v)
	case int64:
		w.out = strconv.AppendInt(w.out, v, 10)
	case float64:
		w.out = floatFormat.Append(w.out, v)
	case BigInt:
		w.out = v.n.Append(w.out, 10)
	case Range:
		w.out = fmt.Appendf(w.out, "%d..%d", v.First, v.Last)
	case string:
		return w.quote(v)
	case Drop, value.Opaque: // the home engine prints the name of a class
	default:
		if IsArray(v) {
			return w.array(v, depth)
		}
		if IsHash(v) {
			return w.hash(v, depth)
		}
		return errors.New("a Go function, channel or complex number has no text")
	}
	return nil
}

func (w *writer) array(array any, depth int) error {
	w.out = append(w.out, '[')
	for i := range value.Len(array) {
		if i > 0 {
			w.out = append(w.out, ", "...)
		}
		if err := w.checkLimits(depth); err != nil {
			return err
		}
		if err := w.inspect(value.At(array, i), depth+1); err != nil {
			return err
		}
	}
	w.out = append(w.out, ']')
	return nil
}

func (w *writer) hash(hash any, depth int) error {
	keys := value.Keys(hash)
	if w.sortKeys {
		keys = slices.Sorted(slices.Values(keys))
	}
	w.out = append(w.out, '{')
	for i, key := range keys {
		if i > 0 {
			w.out = append(w.out, ", "...)
		}
		if err := w.checkLimits(depth); err != nil {
			return err
		}
		if err := w.quote(key); err != nil {
			return err
		}
		w.out = append(w.out, "=>"...)
		member, _ := value.Get(hash, key)
		if err := w.inspect(member, depth+1); err != nil {
			return err
		}
	}
	w.out = append(w.out, '}')
	return nil
}

// quote writes a string in double quotes, with Ruby's escapes.
func (w *writer) quote(s string) error {
	const special, letters = "\"\\\n\t\r\f\v\a\b\x1b", `"\ntrfvabe`
	w.out = append(w.out, '"')
	for s != "" {
		c, size := utf8.DecodeRuneInString(s)
		escape := strings.IndexByte(special, s[0])
		switch {
		case escape >= 0:
			w.out = append(w.out, '\\', letters[escape])
		case c == '#' && len(s) > 1 && strings.IndexByte("{$@", s[1]) >= 0:
			w.out = append(w.out, `\#`...)
		case c == utf8.RuneError && size == 1:
			w.out = fmt.Appendf(w.out, `\x%02X`, s[0])
		case unicode.IsControl(c):
			w.out = fmt.Appendf(w.out, `\u%04X`, c)
		default:
			w.out = append(w.out, s[:size]...)
		}
		if err := w.r.Reserve(len(w.out) - w.start); err != nil {
			return err
		}
		s = s[size:]
	}
	w.out = append(w.out, '"')
	return nil
}
