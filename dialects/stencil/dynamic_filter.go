package stencil

import (
	"errors"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// The filter named filter parses its argument as a chain of filters. It stands
// here and not in the library, because it needs the grammar.

// chainInput is the variable that holds the input while a chain runs.
const chainInput = "#"

// filterChain is the form of chainInput with the chain after it.
var filterChain = &interp.CodeForm{
	Syntax: (*syntax.Operand)(nil),
	Lower:  func(l interp.Lowering, n grammar.Node) tree.Expr { return l.Expr(n) },
}

func dynamicFilter() interp.Func {
	return interp.Func{
		Name:       "filter",
		Params:     ":chain",
		Doc:        "Applies the filters, with their arguments, that a string names.",
		Example:    `{{ "tide"|filter:"uppercase" }}`,
		Result:     "TIDE",
		Check:      checkChainArguments,
		Call:       applyChain,
		ReadsNames: true,
	}
}

func checkChainArguments(args []any) error {
	if len(args) != 1 {
		return errors.New("it takes exactly one argument")
	}
	return nil
}

func applyChain(r *interp.Render, args []any) (any, error) {
	if args[0] == nil {
		return nil, nil
	}
	if err := checkChainArguments(args[1:]); err != nil {
		return nil, err
	}
	chain, err := r.Text(args[1])
	if err != nil {
		return nil, err
	}
	if chain == "" {
		return nil, errors.New("its argument is empty, and names no filter")
	}
	code, err := r.Compile(filterChain, chainInput+"|"+chain)
	if err != nil {
		return nil, err
	}
	var result any
	err = r.Scoped(func() (err error) {
		r.Set(chainInput, args[0])
		result, err = r.Eval(code)
		return err
	})
	return result, err
}
