package values

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Function is a value of type uri: one of the engine's functions, with the
// arguments that currying has fixed.
type Function struct {
	*interp.Func
	Leading []any
	named   *value.Map
}

// Opaque keeps it from being taken for a map.
func (*Function) Opaque() {}

var errPositionalAfterNamed = errors.New("a function with named arguments fixed takes only named arguments")

// Curry fixes further arguments, which are named unless that is nil.
func (f *Function) Curry(positional []any, named *value.Map) (*Function, error) {
	switch {
	case named == nil && f.named != nil:
		return nil, errPositionalAfterNamed
	case named == nil:
		return &Function{Func: f.Func, Leading: slices.Concat(f.Leading, positional)}, nil
	case len(f.Leading) > 0:
		return f.Curry([]any{named}, nil)
	}
	return &Function{Func: f.Func, named: Merged(f.named, named)}, nil
}

// Invoke calls it. After leading arguments, the whole of the call's arguments is one more.
func (f *Function) Invoke(r *interp.Render, args []any, named *value.Map) (result any, err error) {
	switch {
	case len(f.Leading) > 0 && named != nil:
		args = slices.Concat(f.Leading, []any{named})
	case len(f.Leading) > 0:
		args = slices.Concat(f.Leading, []any{NewList(args...)})
	case named != nil:
		args, err = f.inOrder(Merged(f.named, named))
	case f.named != nil:
		err = errPositionalAfterNamed
	}
	if err == nil {
		result, err = f.Call(r, args)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	return result, nil
}

// inOrder places named arguments by the names in the function's Params. Unknown ones are ignored.
func (f *Function) inOrder(named *value.Map) ([]any, error) {
	if strings.Contains(f.Params, "…") {
		return nil, errors.New("its parameters have no names; pass the arguments in parentheses")
	}
	var args []any
	for _, p := range ParseParams(f.Params) {
		arg, _ := named.GetFold(p.Name)
		args = append(args, arg)
	}
	return args, nil
}
