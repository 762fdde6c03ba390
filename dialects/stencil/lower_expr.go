package stencil

import (
	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// Expr lowers an expression of a host's tag.
func (l *lowering) Expr(n grammar.Node) tree.Expr {
	switch n := n.(type) {
	case *syntax.Expr:
		return l.expr(n)
	case *syntax.Operand:
		return l.operand(n)
	case *syntax.Atom:
		return l.atom(n)
	}
	return nil
}

// A side is what stands on one side of an operator.
type side struct {
	expr tree.Expr
	// compound says that it is the result of another operator.
	compound bool
}

func (l *lowering) expr(e *syntax.Expr) tree.Expr {
	if e == nil {
		return nil
	}
	return l.climb(e).expr
}

// climb joins the terms of an expression by the powers of its operators.
func (l *lowering) climb(e *syntax.Expr) side {
	var c grammar.Climber[side]
	l.addTerm(&c, e.First)
	for _, op := range e.Rest {
		c.Infix(op.Power(), op.Power(), func(left, right side) side {
			return side{expr: l.operation(op, left, right), compound: true}
		})
		l.addTerm(&c, op.Right)
	}
	return c.Result()
}

func (l *lowering) addTerm(c *grammar.Climber[side], t *syntax.Term) {
	for range t.Nots {
		c.Prefix(syntax.PowerNot, func(s side) side { return side{expr: &tree.Not{Of: s.expr}, compound: true} })
	}
	if t.Group != nil {
		c.Operand(l.climb(t.Group))
	} else {
		c.Operand(side{expr: l.operand(t.Operand)})
	}
}

func (l *lowering) operation(o *syntax.Operation, left, right side) tree.Expr {
	at := o.Pos.Offset
	both := &tree.And{Left: left.expr, Right: right.expr}
	switch {
	case o.Op == "and":
		return &tree.Truth{Of: both}
	case o.Op == "or":
		return &tree.Truth{Of: &tree.Or{Left: left.expr, Right: right.expr}}
	case left.compound || right.compound:
		result := o.Op == "!="
		l.Warnf(at, "this %q is always %t, because one of its sides is itself an operator expression; "+
			`note that "in" binds loosest`, o.Op, result)
		// The sides never run, but they are compiled, since an unknown filter in them is an error.
		return &tree.Cond{If: &tree.Const{Value: false}, Then: both, Else: &tree.Const{Value: result}}
	case o.Op == "in":
		return &interp.Apply{At: at, Args: []tree.Expr{left.expr, right.expr}, Func: swift.In}
	}
	op, _ := tree.ParseOp(o.Op) // the lexer makes no other operators
	return &tree.Compare{At: at, Op: op, Left: left.expr, Right: right.expr}
}

func (l *lowering) operand(o *syntax.Operand) tree.Expr {
	from := l.filtered(&o.Filtered)
	if o.To == nil {
		return from
	}
	return &interp.Apply{At: o.Pos.Offset, Args: []tree.Expr{from, l.filtered(o.To)}, Func: swift.Range}
}

func (l *lowering) filtered(f *syntax.Filtered) tree.Expr {
	if f.Atom.Name != "" && len(f.Filters) > 0 && f.Filters[0].Name == "default" {
		return l.filters(l.path(f.Atom, true), f.Filters)
	}
	return l.filters(l.atom(f.Atom), f.Filters)
}

func (l *lowering) filters(input tree.Expr, filters []*syntax.Filter) tree.Expr {
	for _, f := range filters {
		args := []tree.Expr{input}
		for _, arg := range f.Args {
			args = append(args, l.atom(arg))
		}
		input = &tree.Filter{At: f.Pos.Offset, Name: f.Name, Args: args}
	}
	return input
}
