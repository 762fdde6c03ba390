package library

import (
	"github.com/patois/patois/interp"
)

// CodeForms say how the strings that library functions run are parsed and lowered.
type CodeForms struct {
	Expression *interp.CodeForm // for list.apply and its kin
	Data       *interp.CodeForm // for string.deserialize and its kin
}

// An expression is a string of DekiScript that has been parsed, for a library function to run.
type expression struct{ code *interp.Code }

func parseExpression(c call, text string) (expression, error) {
	code, err := c.Compile(c.forms.Expression, text)
	return expression{code}, err
}

// eval runs it with arg as $. Where it speaks of $left or $key, arg is a map with those keys.
func (e expression) eval(r *interp.Render, arg any) (result any, err error) {
	err = r.Isolated(nil, func() error {
		r.Set("$", arg)
		result, err = r.Eval(e.code)
		return err
	})
	return result, err
}

// evalData evaluates text with nothing in scope, not even the library.
func evalData(c call, text string) (any, error) {
	code, err := c.Compile(c.forms.Data, text)
	if err != nil {
		return nil, err
	}
	return expression{code}.eval(c.Render, nil)
}
