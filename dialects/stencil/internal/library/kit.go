package library

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// kitString reads a value as StencilSwiftKit's string filters do. What names it in the error.
func kitString(v any, what string) (string, error) {
	switch v := v.(type) {
	case string:
		return v, nil
	case swift.Character, int64, float64, swift.Single, bool:
		return string(swift.AppendScalar(nil, v)), nil
	case nil:
		return "", fmt.Errorf("%s is missing", what)
	}
	kind := "something else"
	switch value.KindOf(v) {
	case value.KindList:
		kind = "an array"
	case value.KindObject:
		kind = "a dictionary"
	}
	return "", fmt.Errorf("%s must be a string, a number or a boolean, but it is %s", what, kind)
}

// kitArguments are those of one call of a filter, without its input.
type kitArguments []any

func (a kitArguments) at(i int) any {
	if i < len(a) {
		return a[i]
	}
	return nil
}

// mode reads an argument that is one of a few words, of which the first is the default.
func (a kitArguments) mode(i int, modes ...string) (string, error) {
	if a.at(i) == nil {
		return modes[0], nil
	}
	mode, err := kitString(a[i], "the mode")
	if err == nil && !slices.Contains(modes, mode) {
		err = fmt.Errorf("the mode must be one of %s, but it is %s", strings.Join(modes, ", "), grammar.Quote(mode))
	}
	return mode, err
}

// flag reads a first argument that is a truth value in a string. Any other type gives the fallback.
func (a kitArguments) flag(fallback bool) (bool, error) {
	s, isString := a.at(0).(string)
	if !isString {
		return fallback, nil
	}
	switch strings.ToLower(s) {
	case "true", "yes", "1":
		return true, nil
	case "false", "no", "0":
		return false, nil
	}
	return false, fmt.Errorf(`the flag must be "true", "yes", "1", "false", "no" or "0", but it is %s`, grammar.Quote(s))
}

// A kitAction is a string filter whose arguments have been read.
type kitAction func(r *interp.Render, in string) (any, error)

// kitFilter completes a string filter that uses so many arguments. Prepare reads
// them, both for Check and for each call.
func kitFilter(f interp.Func, uses int, prepare func(args kitArguments) (kitAction, error)) interp.Func {
	f.Check = func(args []any) error {
		_, err := prepare(args)
		return err
	}
	f.Call = func(r *interp.Render, args []any) (any, error) {
		act, err := prepare(args[1:])
		if err != nil {
			return nil, err
		}
		in, err := kitString(args[0], "the input")
		if err == nil && len(args)-1 > uses {
			err = r.Warnf("%s ignores argument %d and any after it", f.Name, uses+1)
		}
		if err != nil {
			return nil, err
		}
		return act(r, in)
	}
	return f
}

// plainKitFilter completes a string filter that has no arguments.
func plainKitFilter(f interp.Func, change func(string) string) interp.Func {
	act := func(_ *interp.Render, in string) (any, error) { return change(in), nil }
	return kitFilter(f, 0, func(args kitArguments) (kitAction, error) { return act, atMost(0)(args) })
}

// modeKitFilter completes a string filter whose argument is a mode.
func modeKitFilter(f interp.Func, change func(s, mode string) string, modes ...string) interp.Func {
	return kitFilter(f, 1, func(args kitArguments) (kitAction, error) {
		mode, err := args.mode(0, modes...)
		return func(_ *interp.Render, in string) (any, error) { return change(in, mode), nil }, err
	})
}

// flagKitFilter completes a string filter whose argument is a flag.
func flagKitFilter(f interp.Func, change func(s string, flag bool) string, fallback bool) interp.Func {
	return kitFilter(f, 1, func(args kitArguments) (kitAction, error) {
		flag, err := args.flag(fallback)
		_, isString := args.at(0).(string)
		// A bare truth value that agrees with the default does what its author meant.
		ignored := !isString && args.at(0) != nil && args.at(0) != any(fallback)
		return func(r *interp.Render, in string) (any, error) {
			if ignored {
				return change(in, flag), r.Warnf(`%s ignores a flag that is not a string; write "true" or "false" in quotes`, f.Name)
			}
			return change(in, flag), nil
		}, err
	})
}
