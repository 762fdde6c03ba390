package stencil

import (
	"fmt"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// This file has the tags of StencilSwiftKit.

func (l *lowering) setTag(t *syntax.Set) tree.Stmt {
	name := t.Name.Text()
	if t.Value != nil {
		return &tree.Set{At: t.Pos.Offset, Name: name, Value: l.operand(t.Value)}
	}
	return &tree.Capture{
		At:   t.Pos.Offset,
		Body: l.body(t.Body),
		Then: &tree.Set{At: t.Pos.Offset, Name: name, Value: &tree.Captured{}},
	}
}

// importTag runs a template in the current scope, and throws its text away.
func (l *lowering) importTag(t *syntax.Import) tree.Stmt {
	include := l.include(t.Name)
	include.Shared = true
	return &tree.Capture{At: include.At, Body: include}
}

// A macro is a value, which obeys scopes and can be passed on.
type macro struct {
	params []string
	body   *interp.Body
}

// Opaque keeps templates from looking inside.
func (*macro) Opaque() {}

func (l *lowering) macroTag(t *syntax.Macro) tree.Stmt {
	name := t.Name.Text()
	params := make([]string, len(t.Params))
	for i, param := range t.Params {
		params[i] = param.Text()
	}
	return &interp.Action{
		At:      t.Pos.Offset,
		Bodies:  []tree.Stmt{l.body(t.Body)},
		Defines: []string{name},
		Binds:   params,
		Func: func(r *interp.Render, _ []any, bodies []*interp.Body) error {
			r.Set(name, &macro{params: params, body: bodies[0]})
			return nil
		},
	}
}

func (l *lowering) callTag(t *syntax.Call) tree.Stmt {
	args := []tree.Expr{l.atom(t.Macro)}
	for _, arg := range t.Args {
		args = append(args, l.operand(arg))
	}
	name := grammar.Quote(t.Macro.Name)
	return &interp.Action{
		At:         t.Macro.Pos.Offset,
		Args:       args,
		PassesArgs: true,
		Func: func(r *interp.Render, args []any, _ []*interp.Body) error {
			return callMacro(r, name, args[0], args[1:])
		},
	}
}

// callMacro runs callee, which the template calls by a name, if it is a macro.
func callMacro(r *interp.Render, name string, callee any, args []any) error {
	m, ok := callee.(*macro)
	if !ok {
		return r.Errorf(grammar.KindUndefined, "%s is not a macro here: one must be defined or imported "+
			"before its call, in the same scope or an outer one", name)
	}
	if len(args) != len(m.params) {
		return fmt.Errorf("the macro %s takes %d argument(s), but gets %d", name, len(m.params), len(args))
	}
	return r.Scoped(func() error {
		for i, arg := range args {
			// A missing argument binds nothing, so an outer variable of that name shows through, as at home.
			if arg != nil {
				r.Set(m.params[i], arg)
			}
		}
		return r.Call(m.body)
	})
}

var maploopShape = value.NewShape("counter", "first", "last", "item")

func describeMapPass(pass tree.Pass) any {
	return maploopShape.Map(int64(pass.Index), pass.Index == 0, pass.Index == pass.Length-1, pass.Item)
}

func (l *lowering) mapTag(t *syntax.Map) tree.Stmt {
	at := t.Pos.Offset
	item := unused
	if t.Using != nil {
		item = t.Using.Text()
	}
	loop := &tree.Loop{
		At:       at,
		In:       &interp.Apply{At: at, Args: []tree.Expr{l.operand(t.List)}, Func: keepOnlyArray},
		Names:    []string{item},
		Counters: []tree.Counter{{Name: "maploop", Value: describeMapPass}},
		Body:     &tree.Capture{At: at, Body: l.body(t.Body), Then: &tree.Yield{At: at, Value: &tree.Captured{}}},
	}
	into := t.Into.Text()
	return &interp.Action{
		At:      at,
		Args:    []tree.Expr{&tree.Collect{Body: loop}},
		Defines: []string{into},
		Func: func(r *interp.Render, args []any, _ []*interp.Body) error {
			if value.Len(args[0]) > 0 { // an empty result is not stored, as at home
				r.Set(into, args[0])
			}
			return nil
		},
	}
}

// keepOnlyArray gives its argument if that is an array, since map walks nothing else.
func keepOnlyArray(r *interp.Render, args []any) (any, error) {
	if value.KindOf(args[0]) == value.KindList {
		return args[0], nil
	}
	if swift.Truth(args[0]) {
		r.Hintf("map stores nothing, because this is %s and not an array", swift.Describe(args[0]))
	}
	return nil, nil
}
