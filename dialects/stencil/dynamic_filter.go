package stencil

import (
	"errors"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// filterChain is the text that the filter named filter is given, after a variable for its input.
var filterChain = &interp.CodeForm{
	Syntax: (*syntax.Operand)(nil),
	Lower:  func(l interp.Lowering, n grammar.Node) tree.Expr { return l.Expr(n) },
}

func dynamicFilter() interp.Func {
	const input = "#"
	check := func(args []any) error {
		if len(args) != 1 {
			return errors.New("it takes exactly one argument")
		}
		return nil
	}
	return interp.Func{
		Name: "filter", Params: ":chain", Doc: "Applies the filters, with their arguments, that a string names.",
		Example: `{{ "tide"|filter:"uppercase" }}`, Result: "TIDE",
		Check: check, ReadsNames: true,
		Call: func(r *interp.Render, args []any) (result any, err error) {
			if args[0] == nil {
				return nil, nil
			}
			if err := check(args[1:]); err != nil {
				return nil, err
			}
			chain, err := r.Text(args[1])
			if err != nil {
				return nil, err
			}
			code, err := r.Compile(filterChain, input+"|"+chain)
			if err != nil {
				return nil, err
			}
			err = r.Scoped(func() error {
				r.Set(input, args[0])
				result, err = r.Eval(code)
				return err
			})
			return result, err
		},
	}
}
