package mindtouch

import (
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// A setting is where a script stands, which decides the names that it may use.
type setting uint8

const (
	inTemplate   setting = iota
	inExpression         // a string run by list.apply and its kin: only the library and $, and XML is filtered
	inData               // a string read by string.deserialize: no names at all
)

func codeForm(where setting) *interp.CodeForm {
	return &interp.CodeForm{Syntax: (*syntax.Statements)(nil), Lower: func(base interp.Lowering, n grammar.Node) tree.Expr {
		l, ok := base.(*lowering)
		if !ok { // a derived dialect has wrapped it
			return base.Expr(n)
		}
		l.setting = where
		list := n.(*syntax.Statements)
		if e := loneValue(list); e != nil {
			lowered := l.expr(e)
			if l.jumps == 0 {
				return lowered
			}
		}
		return l.collected(0, sequence, func() tree.Stmt { return l.script(list) })
	}}
}

// codeForms say how the strings that library functions run are parsed and lowered.
type codeForms struct {
	expression *interp.CodeForm // for list.apply and its kin
	data       *interp.CodeForm // for string.deserialize and its kin
}

var forms = &codeForms{expression: codeForm(inExpression), data: codeForm(inData)}

// An expression is a string of DekiScript that has been parsed, for a library function to run.
type expression struct{ code *interp.Code }

func parseExpression(c call, text string) (expression, error) {
	code, err := c.Compile(c.forms.expression, text)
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
	code, err := c.Compile(c.forms.data, text)
	if err != nil {
		return nil, err
	}
	return expression{code}.eval(c.Render, nil)
}
