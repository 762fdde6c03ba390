package interp

import (
	"context"
	"encoding"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/interp/value"
)

// GoFunc makes a [Func] of a plain Go function.
//
// The function may take a [context.Context] or a [*Render] first. Its other
// parameters may be strings, booleans, numbers, [time.Time], any, slices and
// string-keyed maps of those, or the host's own types; the last may be variadic.
// A pointer parameter is optional. It returns a value, or a value and an error.
//
// Arguments convert as an author would expect: anything becomes a string as the
// dialect prints it, and a boolean by its truth. Text that is a number becomes
// one. Null becomes the zero value. Any other mismatch is a located error.
func GoFunc(name string, fn any) (Func, error) {
	g := goFunc{fn: reflect.ValueOf(fn)}
	if g.fn.Kind() != reflect.Func || g.fn.IsNil() {
		return Func{}, fmt.Errorf("%s: %T is not a function", name, fn)
	}
	t := g.fn.Type()
	if !returnsValue(t) {
		return Func{}, fmt.Errorf("%s: the function must return a value, or a value and an error", name)
	}
	for param := range t.Ins() {
		g.params = append(g.params, param)
	}
	if len(g.params) > 0 && (t.In(0) == contextType || t.In(0) == renderType) {
		g.lead, g.params = g.params[0], g.params[1:]
	}
	if t.IsVariadic() {
		g.params, g.rest = g.params[:len(g.params)-1], t.In(t.NumIn()-1).Elem()
	}
	g.required = len(g.params)
	for g.required > 0 && g.params[g.required-1].Kind() == reflect.Pointer {
		g.required--
	}
	return Func{Name: name, Params: "(…)", Call: g.call, ReadsNames: g.lead == renderType, unwraps: true}, nil
}

var (
	contextType = reflect.TypeFor[context.Context]()
	renderType  = reflect.TypeFor[*Render]()
	errorType   = reflect.TypeFor[error]()
)

func returnsValue(t reflect.Type) bool {
	return (t.NumOut() == 1 || t.NumOut() == 2 && t.Out(1) == errorType) && t.Out(0) != errorType
}

type goFunc struct {
	fn         reflect.Value
	lead, rest reflect.Type // the context or render, and the variadic item; either may be nil
	params     []reflect.Type
	required   int
}

func (g goFunc) call(r *Render, args []any) (any, error) {
	switch {
	case len(args) < g.required:
		return nil, fmt.Errorf("%d more argument(s) needed", g.required-len(args))
	case len(args) > len(g.params) && g.rest == nil:
		return nil, fmt.Errorf("%d argument(s) too many", len(args)-len(g.params))
	}
	in := make([]reflect.Value, 0, 1+max(len(args), len(g.params)))
	if g.lead == renderType {
		in = append(in, reflect.ValueOf(r))
	} else if g.lead != nil {
		in = append(in, reflect.ValueOf(r.ctx))
	}
	for i := range max(len(args), len(g.params)) {
		t, arg := g.rest, any(nil)
		if i < len(g.params) {
			t = g.params[i]
		}
		if i < len(args) {
			arg = args[i]
		}
		v, err := r.toGo(arg, t, 1)
		if err != nil {
			return nil, err
		}
		in = append(in, v)
	}
	out := g.fn.Call(in)
	if len(out) == 2 && !out[1].IsNil() {
		return nil, out[1].Interface().(error)
	}
	return out[0].Interface(), nil
}

// toGo converts a template value to a Go type.
func (r *Render) toGo(v any, t reflect.Type, depth int) (reflect.Value, error) {
	out := reflect.New(t).Elem()
	if err := r.Limits().CheckDataDepth(depth); v == nil || err != nil {
		return out, err
	}
	v = r.unwrapFor(t, v)
	if v == nil {
		return out, nil
	}
	var err error
	switch rv := reflect.ValueOf(v); {
	case rv.Type().AssignableTo(t):
		out.Set(rv)
	case rv.Kind() == reflect.Pointer && rv.Type().Elem() == t:
		out.Set(rv.Elem())
	case t.Kind() == reflect.Pointer:
		var target reflect.Value
		target, err = r.toGo(v, t.Elem(), depth+1)
		if err == nil {
			out.Set(target.Addr())
		}
	case t.Kind() == reflect.String:
		var text string
		text, err = r.Text(v)
		out.SetString(text)
	case t.Kind() == reflect.Bool:
		out.SetBool(r.Truth(v))
	case out.CanInt() || out.CanUint() || out.CanFloat():
		err = setNumber(out, v)
	case t == reflect.TypeFor[time.Time]():
		err = r.setTime(out, v)
	case readsItsText(out, v):
		err = out.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(v.(string)))
	case t.Kind() == reflect.Slice:
		err = r.setSlice(out, v, depth)
	case t.Kind() == reflect.Map && t.Key().Kind() == reflect.String:
		err = r.setMap(out, v, depth)
	default:
		err = mismatch("a value of the host's type "+t.String(), v)
	}
	return out, err
}

// unwrapFor returns the form of a value that suits a Go type.
func (r *Render) unwrapFor(t reflect.Type, v any) any {
	switch wrapper := v.(type) {
	case *value.Marshaled:
		raw := reflect.ValueOf(wrapper.Raw())
		fits := raw.Type().AssignableTo(t) ||
			raw.Kind() == reflect.Pointer && raw.Type().Elem() == t ||
			t.Kind() == reflect.Pointer && t.Elem() == raw.Type()
		if fits {
			return wrapper.Raw()
		}
		if raw.CanInt() && reflect.Zero(t).CanInt() { // a named number is still one
			return raw.Int()
		}
		return wrapper.Form()
	case value.HTML:
		if t.Kind() == reflect.String && t.Name() == "HTML" || t.Kind() == reflect.Pointer {
			return v
		}
		return r.unwrap(v)
	case value.Native:
		if t.Kind() != reflect.String {
			return wrapper.Native()
		}
	}
	return v
}

// readsItsText reports whether out is of a type with a text form, such as a net.IP, and v is text.
func readsItsText(out reflect.Value, v any) bool {
	_, isText := v.(string)
	_, reads := out.Addr().Interface().(encoding.TextUnmarshaler)
	return isText && reads
}

func mismatch(want string, v any) error {
	switch v := v.(type) {
	case string:
		return fmt.Errorf("expected %s, found the text %.40q", want, v)
	case int64, float64:
		return fmt.Errorf("expected %s, found %v", want, v)
	}
	return fmt.Errorf("expected %s, found %s", want, value.KindOf(v))
}

func setNumber(out reflect.Value, arg any) error {
	v := arg
	if text, ok := v.(string); ok {
		if n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64); err == nil {
			v = n
		} else if f, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
			v = f
		}
	}
	f, isNumber := value.Number(v)
	n, isInt := v.(int64)
	if !isInt && isNumber && f == math.Trunc(f) && math.Abs(f) < math.MaxInt64 {
		n, isInt = int64(f), true
	}
	switch {
	case out.CanFloat() && isNumber:
		out.SetFloat(f)
	case out.CanFloat():
		return mismatch("a number", arg)
	case !isInt:
		return mismatch("a whole number", arg)
	case out.CanInt() && !out.OverflowInt(n):
		out.SetInt(n)
	case out.CanUint() && n >= 0 && !out.OverflowUint(uint64(n)):
		out.SetUint(uint64(n))
	default:
		return fmt.Errorf("the number %d is out of range", n)
	}
	return nil
}

func (r *Render) setTime(out reflect.Value, v any) error {
	text, _ := v.(string)
	for _, layout := range []string{time.RFC3339Nano, time.DateTime, time.DateOnly, time.RFC1123} {
		if t, err := time.ParseInLocation(layout, text, r.Now().Location()); err == nil {
			out.Set(reflect.ValueOf(t))
			return nil
		}
	}
	return mismatch("a date such as 2031-04-05 or 2031-04-05T16:20:00Z", v)
}

func (r *Render) setSlice(out reflect.Value, v any, depth int) error {
	if value.KindOf(v) != value.KindList {
		return mismatch("a list", v)
	}
	items := r.reader.OpenList(v)
	out.Grow(items.Len())
	for i := range items.Len() {
		converted, err := r.toGo(r.reader.At(&items, i), out.Type().Elem(), depth+1)
		if err != nil {
			return err
		}
		out.Set(reflect.Append(out, converted))
	}
	return nil
}

func (r *Render) setMap(out reflect.Value, v any, depth int) error {
	if value.KindOf(v) != value.KindObject {
		return mismatch("an object", v)
	}
	out.Set(reflect.MakeMap(out.Type()))
	for key, member := range r.reader.All(v) {
		converted, err := r.toGo(member, out.Type().Elem(), depth+1)
		if err != nil {
			return err
		}
		out.SetMapIndex(reflect.ValueOf(key).Convert(out.Type().Key()), converted)
	}
	return nil
}
