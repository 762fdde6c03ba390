package pubvana

import (
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/interp/tree"
)

func (l *lowering) Expr(n grammar.Node) tree.Expr {
	switch n := n.(type) {
	case *syntax.Whole:
		return l.whole(n)
	case *syntax.Expr:
		return l.expr(n)
	case *syntax.Operand:
		return l.operand(n)
	}
	return nil
}

func (l *lowering) whole(w *syntax.Whole) tree.Expr {
	if w == nil {
		return nil
	}
	l.ignore(w.Rest)
	return l.expr(w.Value)
}

func (l *lowering) ignore(rest *syntax.Leftover) {
	if rest == nil {
		return
	}
	advice := ""
	if rest.Words[0] == ":" {
		advice = "; a filter's arguments go in parentheses"
	}
	l.Warnf(rest.Pos.Offset, "%s is left over and ignored%s", grammar.Quote(strings.Join(rest.Words, " ")), advice)
}

func (l *lowering) expr(e *syntax.Expr) tree.Expr {
	var c grammar.Climber[tree.Expr]
	c.Operand(l.comparison(e.First))
	for _, op := range e.Rest {
		c.Infix(op.Power(), op.Power(), func(a, b tree.Expr) tree.Expr {
			if op.Op == "and" {
				return &tree.Truth{Of: &tree.And{Left: a, Right: b}}
			}
			return &tree.Truth{Of: &tree.Or{Left: a, Right: b}}
		})
		c.Operand(l.comparison(op.Right))
	}
	return c.Result()
}

func (l *lowering) comparison(c *syntax.Comparison) tree.Expr {
	e := l.filtered(c.Left)
	if op, ok := tree.ParseOp(c.Op); ok {
		e = &tree.Compare{At: c.Pos.Offset, Op: op, Left: e, Right: l.filtered(c.Right)}
	}
	for range c.Nots {
		e = &tree.Not{Of: e}
	}
	return e
}

func (l *lowering) filtered(f *syntax.Filtered) tree.Expr {
	e := l.operand(f.Operand)
	for _, filter := range f.Filters {
		at, args := filter.Pos.Offset, []tree.Expr{e}
		if filter.Bare != nil {
			args = append(args, l.operand(filter.Bare))
		}
		for _, arg := range filter.Args {
			args = append(args, l.argument(arg))
		}
		if l.HasFilter(filter.Name) {
			e = &tree.Filter{At: at, Name: filter.Name, Args: args}
			continue
		}
		l.Warnf(at, "unknown filter %s is ignored%s", grammar.Quote(filter.Name), l.SuggestFilter(filter.Name))
		// It passes its input on, but it is the outermost node: a raw before it does not count.
		e = &tree.Cond{If: &tree.Const{Value: true}, Then: e}
	}
	return e
}

func (l *lowering) argument(arg *syntax.Argument) tree.Expr {
	if arg.Value != nil {
		return l.operand(arg.Value)
	}
	l.Warnf(arg.Pos.Offset, "%s among the arguments counts as an empty string; put an expression in parentheses of its own", grammar.Quote(arg.Stray))
	return &tree.Const{Value: ""}
}

func (l *lowering) operand(o *syntax.Operand) tree.Expr {
	switch {
	case o.Group != nil:
		return l.expr(o.Group)
	case o.Path == nil:
		return &tree.Const{Value: literal(o)}
	}
	var e tree.Expr = &tree.Var{At: o.Pos.Offset, Name: o.Path[0]}
	for _, name := range o.Path[1:] {
		e = &tree.Member{At: o.Pos.Offset, Of: e, Name: name}
	}
	return e
}

func literal(o *syntax.Operand) any {
	switch {
	case o.String != "":
		return o.String.Text()
	case strings.Contains(o.Number, "."):
		f, _ := number.Leading(o.Number)
		return f
	case o.Number != "":
		n, _ := strconv.ParseInt(o.Number, 10, 64) // too many digits give the largest, as in PHP
		return n
	case o.Constant == "null":
		return nil
	}
	return o.Constant == "true"
}
