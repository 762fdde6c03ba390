package library

import (
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// This file has what the string filters of StencilSwiftKit share: how they read
// their input and their arguments.

// readString reads a value as a string. The role names the value in the error.
func readString(v any, role string) (string, error) {
	switch v := v.(type) {
	case string:
		return v, nil
	case swift.Character, int64, float64, swift.Single, bool:
		return string(swift.AppendScalar(nil, v)), nil
	case nil:
		return "", fmt.Errorf("%s is missing", role)
	}
	return "", fmt.Errorf("%s must be a string, a number or a boolean, but it is %s", role, swift.Describe(v))
}

// kitArguments are those of one call of a filter, without its input.
type kitArguments []any

// at returns an argument, which is missing if there are too few.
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
	mode, err := readString(a[i], "the mode")
	if err != nil {
		return "", err
	}
	if !slices.Contains(modes, mode) {
		return "", fmt.Errorf("the mode must be one of %s, but it is %s", strings.Join(modes, ", "), grammar.Quote(mode))
	}
	return mode, nil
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

// A stringChange makes one string of another. The error is a limit or the end of the context.
type stringChange func(r *interp.Render, s string) (string, error)

// A kitAction is a string filter whose arguments have been read.
type kitAction func(r *interp.Render, input string) (any, error)

// kitFilter completes a string filter that uses so many arguments, and ignores
// any further ones. Prepare reads them, both for Check and for each call.
func kitFilter(f interp.Func, uses int, prepare func(args kitArguments) (kitAction, error)) interp.Func {
	if uses > 0 { // a filter without arguments fails if it gets any
		f.MaxArgs = 1 + uses
	}
	f.Check = func(args []any) error {
		_, err := prepare(args)
		return err
	}
	f.Call = func(r *interp.Render, args []any) (any, error) {
		act, err := prepare(args[1:])
		if err != nil {
			return nil, err
		}
		input, err := readString(args[0], "the input")
		if err != nil {
			return nil, err
		}
		return act(r, input)
	}
	return f
}

// plainKitFilter completes a string filter that has no arguments.
func plainKitFilter(change stringChange, f interp.Func) interp.Func {
	act := func(r *interp.Render, input string) (any, error) { return change(r, input) }
	return kitFilter(f, 0, func(args kitArguments) (kitAction, error) { return act, checkCount(args, 0) })
}

// A modeChange is a [stringChange] that one of a few words adjusts.
type modeChange func(r *interp.Render, s, mode string) (string, error)

// modeKitFilter completes a string filter whose argument is one of the modes. The first is the default.
func modeKitFilter(change modeChange, modes []string, f interp.Func) interp.Func {
	return kitFilter(f, 1, func(args kitArguments) (kitAction, error) {
		mode, err := args.mode(0, modes...)
		if err != nil {
			return nil, err
		}
		return func(r *interp.Render, input string) (any, error) { return change(r, input, mode) }, nil
	})
}

// A flagChange is a [stringChange] that a flag adjusts.
type flagChange func(r *interp.Render, s string, flag bool) (string, error)

// flagKitFilter completes a string filter whose argument is a flag.
func flagKitFilter(change flagChange, fallback bool, f interp.Func) interp.Func {
	const ignored = `%s ignores a flag that is not a string; write "true" or "false" in quotes`
	return kitFilter(f, 1, func(args kitArguments) (kitAction, error) {
		flag, err := args.flag(fallback)
		if err != nil {
			return nil, err
		}
		_, isString := args.at(0).(string)
		// A bare truth value that agrees with the default does what its author meant.
		isIgnored := !isString && args.at(0) != nil && args.at(0) != any(fallback)
		return func(r *interp.Render, input string) (any, error) {
			if isIgnored {
				if err := r.Warnf(ignored, f.Name); err != nil {
					return nil, err
				}
			}
			return change(r, input, flag)
		}, nil
	})
}
