package library

import (
	"cmp"
	"fmt"
	"strings"
	"sync"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// An entry is one row of the library's tables.
type entry struct {
	// signature is the name and the parameters, as in
	//
	//	string.substr(text: str, start: int, length?: int)
	//
	// A ? marks an optional one, and the types are those of [param.convert].
	// A name without parentheses is a property.
	signature string
	doc       string
	// example is a script without its {{ }}, and result what that prints.
	example, result string
	run             func(c call) (any, error)
}

// define turns entries into the engine's functions.
func define(forms *CodeForms, entries []entry) []interp.Func {
	funcs := make([]interp.Func, len(entries))
	for i, e := range entries {
		name, _, _ := strings.Cut(e.signature, "(")
		f := interp.Func{Name: name, Params: e.signature[len(name):], Doc: e.doc, Example: "{{ " + e.example + " }}", Result: e.result}
		params := sync.OnceValue(func() []values.Param { return values.ParseParams(f.Params) })
		f.Call = func(r *interp.Render, args []any) (any, error) {
			c, err := Bind(r, params(), args)
			if err != nil {
				return nil, err
			}
			c.forms = forms
			return e.run(c)
		}
		funcs[i] = f
	}
	return funcs
}

// A call is a render with the converted arguments of a function, one for each
// parameter. Its methods give the zero value for one that is absent.
type call struct {
	*interp.Render
	args  []any
	forms *CodeForms
}

func (c call) has(i int) bool { return c.args[i] != nil }

func (c call) str(i int) string            { return as[string](c.args[i]) }
func (c call) num(i int) float64           { return as[float64](c.args[i]) }
func (c call) int(i int) int               { return as[int](c.args[i]) }
func (c call) bool(i int) bool             { return as[bool](c.args[i]) }
func (c call) list(i int) []any            { return as[[]any](c.args[i]) }
func (c call) dict(i int) *value.Map       { return as[*value.Map](c.args[i]) }
func (c call) xml(i int) *values.Selection { return as[*values.Selection](c.args[i]) }

func as[T any](v any) T {
	t, _ := v.(T)
	return t
}

// Bind converts arguments. Extra ones are ignored, and nil counts as missing.
func Bind(r *interp.Render, params []values.Param, args []any) (call, error) {
	c := call{Render: r, args: make([]any, len(params))}
	for i, p := range params {
		if i >= len(args) || args[i] == nil {
			if !p.Optional && p.Typ != "any" {
				return c, fmt.Errorf("the argument %q is missing or nil", p.Name)
			}
			continue
		}
		v, ok, err := p.Convert(r, args[i])
		if err != nil || !ok {
			return c, cmp.Or(err, fmt.Errorf("the argument %q must be %s, but it is %s", p.Name, p.Expects(), values.Describe(args[i])))
		}
		c.args[i] = v
	}
	return c, nil
}
