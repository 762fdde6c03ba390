// Package library holds the filters of the twig dialect, a file a topic, each
// table beside its code.
//
// There are two generations. The filters of Web Clipper 1.7 take text and give
// text: they get their input printed, and read it as JSON if they want an array
// (input.go). Those that Knap added later take and give typed values.
//
// One table serves both engines. Where Knap 0.6 gives another result, the
// filter asks [call.knap].
package library

import (
	"fmt"
	"slices"
	"sync"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/interp"
)

// A Library is the set of filters as one engine has them.
type Library struct {
	// Knap selects the results of Knap 0.6 in place of Web Clipper 1.7's.
	Knap bool
}

// A filter is one entry of the table.
type filter struct {
	// name, params, doc, example and result are those of [interp.Func].
	name, params, doc, example, result string

	// maxArgs is how many arguments the filter reads, or anyNumber.
	maxArgs int
	// refusesSurplus makes further arguments an error. Otherwise they are ignored with a warning.
	refusesSurplus bool
	// typedArgs passes arrays, objects and null to the filter as they are, and not as text.
	typedArgs bool
	// keepsHTML says that it only joins, trims, indents or changes case; see [interp.KeepsHTML].
	keepsHTML bool
	// options are the words that its arguments can be, for the hint about a misspelt one.
	options []string

	run func(c call) (any, error)
	// appendTo, optional, is [interp.Func.Append]. It must print what run gives.
	appendTo func(c call, dst []byte) ([]byte, bool)
	// check, optional, refuses literal arguments before any render.
	check func(c call) error
	// review, optional, remarks on arguments that are allowed. See [Library.Review].
	review func(c call) []Remark
}

const anyNumber = -1

var table = sync.OnceValue(func() []filter {
	return slices.Concat(
		caseFilters(), textFilters(), safeNameFilters(), replaceFilters(), splitFilters(),
		numberFilters(), dateFilters(), durationFilters(),
		arrayFilters(), positionFilters(), mergeFilters(), mapFilters(), collectionFilters(), yamlFilters(),
		outlineFilters(), linkFilters(), tableFilters(), inlineFilters(), blockFilters(),
		stripTagsFilters(), tagFilters(), treeFilters(),
	)
})

// Filters returns the filters, for [interp.Dialect].
func (l Library) Filters() []interp.Func {
	filters := table()
	funcs := make([]interp.Func, len(filters))
	for i := range filters {
		funcs[i] = l.bind(&filters[i])
	}
	return funcs
}

// bind makes the interpreter's form of a filter.
func (l Library) bind(f *filter) interp.Func {
	fn := interp.Func{Name: f.name, Params: f.params, Doc: f.doc, Example: f.example, Result: f.result}
	if f.keepsHTML {
		fn.HTML = interp.KeepsHTML
	}
	fn.Call = func(r *interp.Render, args []any) (any, error) {
		c, err := l.newCall(f, r, args[0], args[1:])
		if err != nil {
			return nil, err
		}
		return f.run(c)
	}
	fn.Check = func(args []any) error {
		c, err := l.newCall(f, nil, nil, args) // a literal is never an array or object, so it needs no render
		if err != nil || f.check == nil {
			return err
		}
		return f.check(c)
	}
	if f.appendTo == nil {
		return fn
	}
	fn.Append = func(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
		if s, ok := args[0].(string); ok && len(s) >= js.LongText {
			return dst, false // Call can be interrupted
		}
		for _, arg := range args[1:] {
			if _, isText := arg.(string); !isText {
				return dst, false // Call converts it
			}
		}
		return f.appendTo(call{r: r, knap: l.Knap, input: args[0], args: args[1:]}, dst)
	}
	return fn
}

func (l Library) newCall(f *filter, r *interp.Render, input any, args arguments) (call, error) {
	c := call{r: r, knap: l.Knap, input: input, args: args}
	if len(args) == 0 {
		return c, nil
	}
	if l.refuses(f, len(args)) {
		return c, fmt.Errorf("too many arguments: it takes %d", f.maxArgs)
	}
	if f.typedArgs {
		return c, nil
	}
	var err error
	c.args, err = c.asText(args)
	return c, err
}

// refuses reports whether this many arguments are an error. Knap 0.6 looks
// only at those of filters that take some.
func (l Library) refuses(f *filter, count int) bool {
	return f.refusesSurplus && count > f.maxArgs && (f.maxArgs > 0 || !l.Knap)
}

// checkWith makes a filter's check of the function with which it reads its arguments.
func checkWith[T any](read func(call) (T, error)) func(call) error {
	return func(c call) error {
		_, err := read(c)
		return err
	}
}
