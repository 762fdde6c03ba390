package stencil

import (
	"fmt"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// The tags of StencilSwiftKit.

func (l *lowering) setTag(t *syntax.Set) tree.Stmt {
	if t.Value != nil {
		return &tree.Set{Name: t.Name.Text(), Value: l.operand(t.Value)}
	}
	return &tree.Capture{At: t.Pos.Offset, Body: l.body(t.Body), Then: &tree.Set{Name: t.Name.Text(), Value: &tree.Captured{}}}
}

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
	name, params := t.Name.Text(), make([]string, len(t.Params))
	for i, param := range t.Params {
		params[i] = param.Text()
	}
	return &interp.Action{
		At: t.Pos.Offset, Bodies: []tree.Stmt{l.body(t.Body)}, Defines: []string{name}, Binds: params,
		Func: func(r *interp.Render, _ []any, bodies []*interp.Body) error {
			r.Set(name, &macro{params, bodies[0]})
			return nil
		},
	}
}

func (l *lowering) callTag(t *syntax.Call) tree.Stmt {
	call := &interp.Action{At: t.Macro.Pos.Offset, Args: []tree.Expr{l.atom(t.Macro)}}
	for _, arg := range t.Args {
		call.Args = append(call.Args, l.operand(arg))
	}
	name := grammar.Quote(t.Macro.Name)
	call.Func = func(r *interp.Render, args []any, _ []*interp.Body) error {
		m, ok := args[0].(*macro)
		if !ok {
			return r.Errorf(grammar.KindUndefined, "%s is not a macro here: one must be defined or imported before its call, in the same scope or an outer one", name)
		}
		if len(args)-1 != len(m.params) {
			return fmt.Errorf("the macro %s takes %d argument(s), but gets %d", name, len(m.params), len(args)-1)
		}
		return r.Scoped(func() error {
			for i, arg := range args[1:] {
				if arg != nil { // so an outer variable of that name shows through, as at home
					r.Set(m.params[i], arg)
				}
			}
			return r.Call(m.body)
		})
	}
	return call
}

var maploopShape = value.NewShape("counter", "first", "last", "item")

func (l *lowering) mapTag(t *syntax.Map) tree.Stmt {
	at, into, item := t.Pos.Offset, t.Into.Text(), unused
	if t.Using != nil {
		item = t.Using.Text()
	}
	each := &tree.Loop{
		At: at, Names: []string{item},
		In: &interp.Apply{At: at, Args: []tree.Expr{l.operand(t.List)}, Func: onlyArray},
		Counters: []tree.Counter{{Name: "maploop", Value: func(p tree.Pass) any {
			return maploopShape.Map(int64(p.Index), p.Index == 0, p.Index == p.Length-1, p.Item)
		}}},
		Body: &tree.Capture{At: at, Body: l.body(t.Body), Then: &tree.Yield{At: at, Value: &tree.Captured{}}},
	}
	return &interp.Action{
		At: at, Args: []tree.Expr{&tree.Collect{Body: each}}, Defines: []string{into},
		Func: func(r *interp.Render, args []any, _ []*interp.Body) error {
			if value.Len(args[0]) > 0 {
				r.Set(into, args[0])
			}
			return nil
		},
	}
}

func onlyArray(_ *interp.Render, args []any) (any, error) {
	if value.KindOf(args[0]) != value.KindList {
		return nil, nil
	}
	return args[0], nil
}
