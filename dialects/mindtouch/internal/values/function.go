package values

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Signature is what a call must know about a function's parameters.
type Signature struct {
	// Names lists the parameters in order.
	Names []string
	// Unnamed says that the parameters are not known, as those of a plain Go function.
	Unnamed bool
}

// Place returns the position of the parameter that has a name in any case, or -1.
func (s *Signature) Place(name string) int {
	return slices.IndexFunc(s.Names, func(own string) bool { return strings.EqualFold(own, name) })
}

// A Function is a value of type uri: one of the engine's functions, with the
// arguments that currying has fixed.
type Function struct {
	Func *interp.Func
	Signature
	// Property says that reading the function from its library calls it.
	Property bool

	leading []any
	named   *value.Map
}

// Opaque keeps it from being taken for a map.
func (*Function) Opaque() {}

// Held implements [value.Holder].
func (f *Function) Held() []any { return []any{f.leading, f.named} }

var errPositionalAfterNamed = errors.New("a function with named arguments fixed takes only named arguments")

// Curry is f.(a, b): it fixes further leading arguments.
func (f *Function) Curry(args []any) (*Function, error) {
	if f.named != nil {
		return nil, errPositionalAfterNamed
	}
	curried := *f
	curried.leading = slices.Concat(f.leading, args)
	return &curried, nil
}

// CurryNamed is f.{name: a}: it fixes further named arguments.
func (f *Function) CurryNamed(args *value.Map) (*Function, error) {
	if len(f.leading) > 0 {
		return f.Curry([]any{args})
	}
	curried := *f
	curried.named = Merge(f.named, args)
	return &curried, nil
}

// Positional returns what f(a, b) calls with its count arguments. After leading
// arguments, the list of all those of the call is one more.
func (f *Function) Positional(r *interp.Render, count int) (*interp.Func, error) {
	switch {
	case f.named != nil:
		return nil, fmt.Errorf("%s: %w", f.Func.Name, errPositionalAfterNamed)
	case len(f.leading) > 0:
		return f.adapt(func(r *interp.Render, args []any) ([]any, error) {
			return f.afterLeading(r, NewList(args...))
		}), nil
	}
	return f.Func, f.warnOfSurplus(r, count)
}

// Named returns what f{name: a} calls. The function collect makes a map of the call's arguments.
func (f *Function) Named(collect func(args []any) *value.Map) *interp.Func {
	return f.adapt(func(r *interp.Render, args []any) ([]any, error) {
		if len(f.leading) > 0 {
			return f.afterLeading(r, collect(args))
		}
		return f.inOrder(r, Merge(f.named, collect(args)))
	})
}

// adapt returns a function that rearranges its arguments and passes them on to f.
func (f *Function) adapt(rearrange func(*interp.Render, []any) ([]any, error)) *interp.Func {
	call := func(r *interp.Render, args []any) (any, error) {
		args, err := rearrange(r, args)
		if err != nil {
			return nil, err
		}
		return f.Func.Call(r, args)
	}
	return &interp.Func{Name: f.Func.Name, Call: call}
}

func (f *Function) afterLeading(r *interp.Render, last any) ([]any, error) {
	args := append(slices.Clip(f.leading), last)
	if value.Len(last) == 0 { // the call itself gave nothing that could be lost
		return args, f.warnOfSurplus(r, len(f.leading))
	}
	return args, f.warnOfSurplus(r, len(args))
}

// inOrder gives each named argument the place of its parameter.
func (f *Function) inOrder(r *interp.Render, named *value.Map) ([]any, error) {
	if f.Unnamed {
		return nil, errors.New("its parameters have no names; pass the arguments in parentheses")
	}
	args := make([]any, len(f.Names))
	for name, arg := range named.All() {
		if i := f.Place(name); i >= 0 {
			args[i] = arg
		} else if err := r.Warnf("%s", f.UnknownArgument(name)); err != nil {
			return nil, err
		}
	}
	return args, nil
}

func (f *Function) warnOfSurplus(r *interp.Render, count int) error {
	if message := f.Surplus(count); message != "" {
		return r.Warnf("%s", message)
	}
	return nil
}

// Surplus returns the warning for a call with count arguments, or "" if they are not too many.
func (f *Function) Surplus(count int) string {
	if f.Unnamed || count <= len(f.Names) {
		return ""
	}
	return fmt.Sprintf("%s%s ignores all but %d of its %d arguments", f.Func.Name, f.Func.Params, len(f.Names), count)
}

// UnknownArgument returns the warning for a named argument that has no parameter.
func (f *Function) UnknownArgument(name string) string {
	return fmt.Sprintf("%s%s ignores the argument %s%s",
		f.Func.Name, f.Func.Params, grammar.Quote(name), grammar.Suggest(name, slices.Values(f.Names)))
}
