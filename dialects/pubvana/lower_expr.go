package pubvana

import (
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/interp/tree"
)

// Expr lowers an expression of a host's tag.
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
	l.warnOfLeftover(w.Rest)
	return l.expr(w.Value)
}

func (l *lowering) warnOfLeftover(rest *syntax.Leftover) {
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
		e = l.filter(e, filter)
	}
	return e
}

func (l *lowering) filter(input tree.Expr, f *syntax.Filter) tree.Expr {
	args := []tree.Expr{input}
	if f.Bare != nil {
		args = append(args, l.operand(f.Bare))
	}
	for _, arg := range f.Args {
		args = append(args, l.argument(arg))
	}
	if !l.HasFilter(f.Name) {
		l.Warnf(f.Pos.Offset, "unknown filter %s is ignored%s", grammar.Quote(f.Name), l.SuggestFilter(f.Name))
		// It passes its input on, but it is the outermost node: a raw before it does not count.
		return &tree.Cond{If: &tree.Const{Value: true}, Then: input}
	}
	if slices.ContainsFunc(f.Args, func(arg *syntax.Argument) bool { return arg.Value == nil }) {
		args = l.dropSurplus(f.Name, args) // the stray token has had its warning, and one mistake gets one
	}
	return &tree.Filter{At: f.Pos.Offset, Name: f.Name, Args: args}
}

// dropSurplus returns the arguments that a filter looks at.
func (l *lowering) dropSurplus(filter string, args []tree.Expr) []tree.Expr {
	for _, f := range l.Engine().Filters() {
		if f.Name == filter && f.MaxArgs > 0 {
			return args[:min(f.MaxArgs, len(args))]
		}
	}
	return args
}

func (l *lowering) argument(arg *syntax.Argument) tree.Expr {
	if arg.Value != nil {
		return l.operand(arg.Value)
	}
	advice := "put an expression in parentheses of its own"
	if arg.Stray == ":" {
		advice = "arguments have no names"
	}
	l.Warnf(arg.Pos.Offset, "%s among the arguments counts as an empty string; %s", grammar.Quote(arg.Stray), advice)
	return &tree.Const{Value: ""}
}

func (l *lowering) operand(o *syntax.Operand) tree.Expr {
	switch {
	case o.Group != nil:
		return l.expr(o.Group)
	case o.Path == nil:
		return &tree.Const{Value: l.literal(o)}
	}
	var e tree.Expr = &tree.Var{At: o.Pos.Offset, Name: o.Path[0]}
	for _, name := range o.Path[1:] {
		e = &tree.Member{At: o.Pos.Offset, Of: e, Name: name}
	}
	return e
}

func (l *lowering) literal(o *syntax.Operand) any {
	switch {
	case o.String != "":
		l.hintAtEscape(o.Pos.Offset, string(o.String))
		return o.String.Text()
	case o.Number != "":
		return l.number(o.Pos.Offset, o.Number)
	case o.Constant == "null":
		return nil
	}
	return o.Constant == "true"
}

// hintAtEscape points out the first backslash of a string that stands before a
// letter, as in "\n" or in a format of date. It is only dropped.
func (l *lowering) hintAtEscape(at int, written string) {
	for i := 0; i < len(written); i++ {
		if written[i] != '\\' {
			continue
		}
		i++ // the closing quote makes sure that there is a next byte
		if grammar.IsWordByte(written[i]) {
			l.Hintf(at+i-1, `\%c is just %[1]c; to keep the backslash, double it`, written[i])
			return
		}
	}
}

// number returns the value of a literal, which is digits and dots.
func (l *lowering) number(at int, written string) any {
	if strings.Contains(written, ".") {
		f, length := number.Leading(written)
		if length < len(written) {
			l.Warnf(at, "%s is read as %s", grammar.Quote(written), grammar.Quote(written[:length]))
		}
		return f
	}
	n, err := strconv.ParseInt(written, 10, 64) // too many digits give the largest, as in PHP
	if err != nil {
		l.Warnf(at, "%s is too large, and is read as %d", grammar.Quote(written), n)
	}
	return n
}
