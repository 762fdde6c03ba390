package mindtouch

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A function is a value of type uri: one of the engine's functions, with the
// arguments that currying has fixed.
type function struct {
	*interp.Func
	leading []any
	named   *value.Map
}

// Opaque keeps it from being taken for a map.
func (*function) Opaque() {}

var errPositionalAfterNamed = errors.New("a function with named arguments fixed takes only named arguments")

// curry fixes further arguments, which are named unless that is nil.
func (f *function) curry(positional []any, named *value.Map) (*function, error) {
	switch {
	case named == nil && f.named != nil:
		return nil, errPositionalAfterNamed
	case named == nil:
		return &function{Func: f.Func, leading: slices.Concat(f.leading, positional)}, nil
	case len(f.leading) > 0:
		return f.curry([]any{named}, nil)
	}
	return &function{Func: f.Func, named: merged(f.named, named)}, nil
}

// invoke calls it. After leading arguments, the whole of the call's arguments is one more.
func (f *function) invoke(r *interp.Render, args []any, named *value.Map) (result any, err error) {
	switch {
	case len(f.leading) > 0 && named != nil:
		args = slices.Concat(f.leading, []any{named})
	case len(f.leading) > 0:
		args = slices.Concat(f.leading, []any{newList(args...)})
	case named != nil:
		args, err = f.inOrder(merged(f.named, named))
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
func (f *function) inOrder(named *value.Map) ([]any, error) {
	if strings.Contains(f.Params, "…") {
		return nil, errors.New("its parameters have no names; pass the arguments in parentheses")
	}
	var args []any
	for _, p := range parseParams(f.Params) {
		arg, _ := named.GetFold(p.name)
		args = append(args, arg)
	}
	return args, nil
}
