package stencil

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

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

// A side is an operand of an operator. Compound marks the result of another operator.
type side struct {
	tree.Expr
	compound bool
}

func (l *lowering) expr(e *syntax.Expr) tree.Expr {
	if e == nil {
		return nil
	}
	return l.climb(e).Expr
}

func (l *lowering) climb(e *syntax.Expr) side {
	var c grammar.Climber[side]
	l.term(&c, e.First)
	for _, op := range e.Rest {
		c.Infix(op.Power(), op.Power(), func(a, b side) side { return side{l.operation(op, a, b), true} })
		l.term(&c, op.Right)
	}
	return c.Result()
}

func (l *lowering) term(c *grammar.Climber[side], t *syntax.Term) {
	for range t.Nots {
		c.Prefix(syntax.PowerNot, func(s side) side { return side{&tree.Not{Of: s.Expr}, true} })
	}
	if t.Group != nil {
		c.Operand(l.climb(t.Group))
	} else {
		c.Operand(side{Expr: l.operand(t.Operand)})
	}
}

func (l *lowering) operation(o *syntax.Operation, a, b side) tree.Expr {
	at, both := o.Pos.Offset, &tree.And{Left: a.Expr, Right: b.Expr}
	switch {
	case o.Op == "and":
		return &tree.Truth{Of: both}
	case o.Op == "or":
		return &tree.Truth{Of: &tree.Or{Left: a.Expr, Right: b.Expr}}
	case a.compound || b.compound:
		result := o.Op == "!="
		l.Warnf(at, "this %q is always %t, because one of its sides is itself an operator expression; note that \"in\" binds loosest", o.Op, result)
		// The sides never run, but they are compiled, since an unknown filter in them is an error.
		return &tree.Cond{If: &tree.Const{Value: false}, Then: both, Else: &tree.Const{Value: result}}
	case o.Op == "in":
		return &interp.Apply{At: at, Args: []tree.Expr{a.Expr, b.Expr}, Func: isIn}
	}
	op, _ := tree.ParseOp(o.Op)
	return &tree.Compare{At: at, Op: op, Left: a.Expr, Right: b.Expr}
}

func (l *lowering) operand(o *syntax.Operand) tree.Expr {
	e := l.filters(l.atom(o.Atom), o.Filters)
	if o.To == nil {
		return e
	}
	return &interp.Apply{At: o.Pos.Offset, Args: []tree.Expr{e, l.filters(l.atom(o.To.Atom), o.To.Filters)}, Func: makeRange}
}

func (l *lowering) filters(e tree.Expr, filters []*syntax.Filter) tree.Expr {
	for _, f := range filters {
		args := []tree.Expr{e}
		for _, arg := range f.Args {
			args = append(args, l.atom(arg))
		}
		e = &tree.Filter{At: f.Pos.Offset, Name: f.Name, Args: args}
	}
	return e
}

func (l *lowering) atom(a *syntax.Atom) tree.Expr {
	at := a.Pos.Offset
	switch {
	case a.Malformed != "":
		return l.malformed(at, a.Malformed)
	case a.Name == "":
		return &tree.Const{Value: literal(a)}
	}
	if advice := oddName(a); advice != "" {
		l.Warnf(at, "%s is read as the name of a variable: %s", grammar.Quote(a.Name), advice)
	}
	var e tree.Expr = &tree.Var{At: at, Name: a.Name}
	for _, step := range a.Steps {
		switch {
		case step.Index != nil:
			e = &tree.Index{At: step.Index.Pos.Offset, Of: e, Key: l.atom(step.Index)}
		case step.Key == "count":
			e = &tree.Index{At: at, Of: e, Key: &tree.Const{Value: step.Key}}
		default:
			e = &tree.Member{At: at, Of: e, Name: step.Key}
		}
	}
	return e
}

// oddName says what the author of a name that is valid, but hardly meant, may have wanted.
func oddName(a *syntax.Atom) string {
	last := a.Name
	if len(a.Steps) > 0 {
		last = a.Steps[len(a.Steps)-1].Key
	}
	switch {
	case strings.ContainsAny(a.Name+last, " \t\r\n"): // the lexer has warned
	case a.Name[0] == '!':
		return `write "not"`
	case a.Name[0] == '-':
		return "only {% %} has trim marks"
	case a.Name[0] == '{':
		return `an output ends at its first "}}", so print a brace as {{ "{" }}`
	case strings.ContainsAny(a.Name+last, "=<>+*"):
		return "an operator needs spaces around it"
	}
	return ""
}

func (l *lowering) malformed(at int, path string) tree.Expr {
	err := fmt.Errorf("%s is not a valid path", grammar.Quote(path))
	if l.Inspecting() {
		l.Errorf(grammar.KindSyntax, at, "%w", err)
	}
	return &interp.Apply{At: at, Func: func(*interp.Render, []any) (any, error) { return nil, err }}
}

func literal(a *syntax.Atom) any {
	switch {
	case a.String != "":
		return a.String.Text()
	case a.Bool != "":
		return a.Bool == "true"
	}
	if n, err := strconv.ParseInt(a.Number, 10, 64); err == nil {
		return n
	}
	f, _ := strconv.ParseFloat(a.Number, 32) // too large a number gives infinity
	return swift.Single(f)
}
