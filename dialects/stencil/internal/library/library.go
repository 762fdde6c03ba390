// Package library holds the filters of Stencil and StencilSwiftKit, a file a topic.
//
// Stencil checks a filter's arguments only when a render reaches it. So each
// filter checks them in its Call, and in its Check for [interp.Engine.Inspect].
package library

import (
	"errors"
	"fmt"
	"slices"

	"github.com/patois/patois/interp"
)

// Filters returns all filters but the one named filter, which needs the grammar.
func Filters() []interp.Func {
	return slices.Concat(
		caseFilters(),
		listFilters(),
		indentFilters(),
		nameFilters(),
		identifierFilters(),
		searchFilters(),
		pathFilters(),
		numberFilters(),
	)
}

// checkCount fails if there are more than most arguments.
func checkCount(args []any, most int) error {
	switch {
	case len(args) <= most:
		return nil
	case most == 0:
		return errors.New("it takes no arguments")
	case most == 1:
		return errors.New("it takes at most one argument")
	}
	return fmt.Errorf("it takes at most %d arguments", most)
}

// withMostArguments completes a filter that fails if it gets more than most arguments.
func withMostArguments(most int, f interp.Func) interp.Func {
	call := f.Call
	f.Check = func(args []any) error { return checkCount(args, most) }
	f.Call = func(r *interp.Render, args []any) (any, error) {
		if err := checkCount(args[1:], most); err != nil {
			return nil, err
		}
		return call(r, args)
	}
	return f
}
