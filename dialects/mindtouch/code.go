package mindtouch

import (
	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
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
		return l.collected(0, values.Sequence, func() tree.Stmt { return l.script(list) })
	}}
}

var forms = &library.CodeForms{Expression: codeForm(inExpression), Data: codeForm(inData)}
