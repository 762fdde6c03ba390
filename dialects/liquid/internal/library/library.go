// Package library holds Liquid's standard filters, a file a topic.
package library

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/interp"
)

// Filters returns all the filters.
func Filters() []interp.Func {
	funcs := make([]interp.Func, len(table()))
	for i, f := range table() {
		funcs[i] = f.build()
	}
	return funcs
}

var table = sync.OnceValue(func() []filter {
	return slices.Concat(
		textFilters(), searchFilters(), webFilters(), numberFilters(),
		listFilters(), propertyFilters(), keyFilters(), valueFilters(),
	)
})

// CheckCount returns the error that a filter gives for so many arguments after
// its input, or nil. It knows nothing of a host's filter, even one of the same name.
func CheckCount(fn interp.Func, count int) error {
	for _, f := range table() {
		if f.name == fn.Name && f.doc == fn.Doc {
			return f.checkCount(count)
		}
	}
	return nil
}

// A call does the work of a filter. Its input is args[0], and every parameter has its value after that.
type call = func(r *interp.Render, args []any) (any, error)

// An appender prints what a [call] would give, or returns false. See [interp.Func].
type appender = func(r *interp.Render, dst []byte, args []any) ([]byte, bool)

// A filter is an entry of the library.
type filter struct {
	name            string
	params          []param
	doc             string
	example, result string

	call call
	// append, if set, is used only when every argument is written out.
	append appender
	// fallback says that the filter is meant for undefined input.
	fallback bool
	html     interp.HTMLEffect
}

// A param is a parameter after the input. One that is optional has a preset value.
type param struct {
	name     string
	optional bool
	preset   any
}

func required(name string) param { return param{name: name} }

func optional(name string, preset any) param {
	return param{name: name, optional: true, preset: preset}
}

// completedArgs is room for a filter's input, its arguments and the presets of those that are omitted.
type completedArgs [3]any

func (a *completedArgs) ResetLocal() { clear(a[:]) }

// build gives the filter the checks and the defaults that its parameters call for.
func (f filter) build() interp.Func {
	complete := 1 + len(f.params)
	built := interp.Func{
		Name:     f.name,
		Params:   f.signature(),
		Doc:      f.doc,
		Example:  f.example,
		Result:   f.result,
		Fallback: f.fallback,
		HTML:     f.html,
		Call: func(r *interp.Render, args []any) (any, error) {
			if len(args) == complete {
				return f.call(r, args)
			}
			if err := f.checkCount(len(args) - 1); err != nil {
				return nil, err
			}
			args = append(interp.Local[completedArgs](r)[:0], args...)
			for _, omitted := range f.params[len(args)-1:] {
				args = append(args, omitted.preset)
			}
			return f.call(r, args)
		},
	}
	if f.append != nil {
		built.Append = func(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
			if len(args) != complete {
				return dst, false
			}
			return f.append(r, dst, args)
		}
	}
	return built
}

// signature returns what follows the name in the manual, as in `: n = 50, tail = "..."`.
func (f *filter) signature() string {
	var parts []string
	for _, p := range f.params {
		switch {
		case !p.optional:
			parts = append(parts, p.name)
		case p.preset == nil:
			parts = append(parts, p.name+" = nil")
		default:
			parts = append(parts, fmt.Sprintf("%s = %#v", p.name, p.preset))
		}
	}
	if parts == nil {
		return ""
	}
	return ": " + strings.Join(parts, ", ")
}

func (f *filter) checkCount(count int) error {
	switch {
	case count > len(f.params) && len(f.params) == 0:
		return fmt.Errorf("it takes no arguments, but got %d", count)
	case count > len(f.params):
		return fmt.Errorf("too many arguments; it is written %s%s", f.name, f.signature())
	case count < len(f.params) && !f.params[count].optional:
		return fmt.Errorf("too few arguments; it is written %s%s", f.name, f.signature())
	}
	return nil
}

// texts holds the input and the arguments of a filter as text. No filter has more than three.
type texts [3]string

// onTexts makes a filter of a function that takes its input and its arguments as text.
func onTexts[T any](f func(r *interp.Render, args texts) (T, error)) call {
	return func(r *interp.Render, args []any) (any, error) {
		var converted texts
		for i, arg := range args {
			text, err := ruby.Text(r, arg)
			if err != nil {
				return nil, err
			}
			converted[i] = text
		}
		return f(r, converted)
	}
}

// mapsText makes a filter of a quick function whose result is never much longer than its input.
func mapsText(f func(string) string) call {
	return onTexts(func(_ *interp.Render, args texts) (string, error) { return f(args[0]), nil })
}

// keepsNil makes a filter give nil for nil.
func keepsNil(f call) call {
	return func(r *interp.Render, args []any) (any, error) {
		if args[0] == nil {
			return nil, nil
		}
		return f(r, args)
	}
}

// A rewriter appends the result of a filter that has no arguments and works on text.
type rewriter func(r *interp.Render, dst []byte, s string) ([]byte, error)

func (f rewriter) call(r *interp.Render, args []any) (any, error) {
	s, err := ruby.Text(r, args[0])
	if err != nil {
		return nil, err
	}
	out, err := f(r, make([]byte, 0, len(s)), s)
	return string(out), err
}

// append leaves any error for call to report.
func (f rewriter) append(r *interp.Render, dst []byte, args []any) ([]byte, bool) {
	s, isString := args[0].(string)
	if !isString {
		return dst, false
	}
	out, err := f(r, dst, s)
	return out, err == nil
}
