package twig

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

func (l *lowering) Expr(n grammar.Node) tree.Expr {
	switch n := n.(type) {
	case *syntax.Expr:
		return l.expr(n)
	case *syntax.Operand:
		return l.operand(n)
	}
	return nil
}

func (l *lowering) expr(e *syntax.Expr) tree.Expr {
	var c grammar.Climber[tree.Expr]
	// At home a filter ends the boolean expression. Where an operator follows
	// one all the same, as in a|length > 2, filters bind to their own operand.
	tight, compared := false, false
	for i, term := 0, e.First; ; i, term = i+1, e.Rest[i].Right {
		last := i == len(e.Rest)
		tight = tight || !last && len(term.Filters) > 0 && e.Rest[i].Power() > syntax.PowerFilter
		l.term(&c, term, tight)
		if last {
			return c.Result()
		}
		op := e.Rest[i]
		power := op.Power()
		if power == syntax.PowerCompare && compared {
			l.Errorf(grammar.KindSyntax, op.Pos.Offset, `comparisons do not chain: join them with "and"`)
		}
		compared, tight = power == syntax.PowerCompare, tight && power != syntax.PowerFallback
		c.Infix(power, power, func(a, b tree.Expr) tree.Expr { return operation(op, a, b) })
	}
}

func (l *lowering) term(c *grammar.Climber[tree.Expr], t *syntax.Term, tight bool) {
	for range t.Nots {
		c.Prefix(syntax.PowerNot, func(e tree.Expr) tree.Expr { return &tree.Not{Of: e} })
	}
	c.Operand(l.operand(t.Operand))
	switch {
	case len(t.Filters) == 0:
	case tight:
		c.Postfix(math.MaxInt, func(e tree.Expr) tree.Expr { return counted(l.filters(e, t.Filters)) })
	default:
		c.Postfix(syntax.PowerFilter, func(e tree.Expr) tree.Expr { return l.filters(e, t.Filters) })
	}
}

// counted makes a number of the text that the length filter gives.
func counted(e tree.Expr) tree.Expr {
	if f, ok := e.(*tree.Filter); ok && f.Name == "length" {
		return &interp.Apply{At: f.At, Args: []tree.Expr{e}, Func: func(_ *interp.Render, args []any) (any, error) {
			return number.Value(js.ToNumber(args[0])), nil
		}}
	}
	return e
}

func operation(o *syntax.Operation, a, b tree.Expr) tree.Expr {
	switch o.Power() {
	case syntax.PowerFallback:
		return &tree.Or{Left: a, Right: b}
	case syntax.PowerOr:
		return &tree.Truth{Of: &tree.Or{Left: a, Right: b}}
	case syntax.PowerAnd:
		return &tree.Truth{Of: &tree.And{Left: a, Right: b}}
	}
	op, ok := tree.ParseOp(o.Op)
	if !ok {
		return &interp.Apply{At: o.Pos.Offset, Args: []tree.Expr{a, b}, Func: contains}
	}
	if op != tree.Equal && op != tree.NotEqual { // here null is 0, but undefined is not a number
		a, b = orElse(a, math.NaN()), orElse(b, math.NaN())
	}
	return &tree.Compare{At: o.Pos.Offset, Op: op, Left: counted(a), Right: counted(b)}
}

// orElse makes a path give a value in place of undefined.
func orElse(e tree.Expr, v any) tree.Expr {
	switch e := e.(type) {
	case *tree.Var:
		if e.Else == nil {
			e.Else, e.Listed = &tree.Const{Value: v}, true
		} else {
			orElse(e.Else, v)
		}
	case *tree.Member:
		e.Else = &tree.Const{Value: v}
	case *tree.Index:
		e.Else = &tree.Const{Value: v}
	}
	return e
}

func (l *lowering) operand(o *syntax.Operand) tree.Expr {
	var e tree.Expr
	switch {
	case o.Name != "":
		e = variable(o.Pos.Offset, o.Name)
	case o.Group != nil:
		e = l.expr(o.Group)
	default:
		e = &tree.Const{Value: literal(o)}
	}
	for _, step := range o.Steps {
		if step.Index != nil {
			e = &tree.Index{At: step.Pos.Offset, Of: e, Key: l.expr(step.Index)}
		} else {
			e = members(step.Pos.Offset+1, e, step.Name)
		}
	}
	return e
}

func literal(o *syntax.Operand) any {
	switch {
	case o.String != "":
		return o.String.Text()
	case o.Number != "":
		f, _ := strconv.ParseFloat(o.Number, 64) // too many digits give infinity
		return number.Value(f)
	case o.Raw != "":
		return o.Raw
	case o.Constant == "null":
		return nil
	}
	return o.Constant == "true"
}

// variable looks a dotted name up whole, and then step by step.
func variable(at int, name string) tree.Expr {
	v := &tree.Var{At: at, Name: name}
	if first, rest, dotted := strings.Cut(name, "."); dotted && !strings.Contains(name, ":") {
		v.Else = members(at+len(first)+1, &tree.Var{At: at, Name: first}, rest)
	}
	return v
}

func members(at int, of tree.Expr, path string) tree.Expr {
	for name := range strings.SplitSeq(path, ".") {
		of, at = &tree.Member{At: at, Of: of, Name: name}, at+len(name)+1
	}
	return of
}

func (l *lowering) filters(e tree.Expr, filters []*syntax.Filter) tree.Expr {
	for _, f := range filters {
		call := &tree.Filter{At: f.Name.Pos.Offset, Name: f.Name.Text, Args: []tree.Expr{e}}
		for _, arg := range f.Bare {
			call.Args = append(call.Args, l.argument(call, arg.Arrow, arg.Parts))
		}
		for _, arg := range f.Grouped {
			call.Args = append(call.Args, l.groupedArgument(call, arg))
		}
		e = call
	}
	return e
}

func (l *lowering) groupedArgument(call *tree.Filter, arg *syntax.Argument) tree.Expr {
	if arg.Arrow != nil {
		return l.argument(call, arg.Arrow, nil)
	}
	if t := arg.Value.First; len(arg.Value.Rest)+len(t.Nots)+len(t.Filters) == 0 {
		return l.argument(call, nil, slices.Concat([]*syntax.Operand{t.Operand}, arg.Parts))
	}
	if len(arg.Parts) > 0 {
		l.Errorf(grammar.KindSyntax, arg.Parts[0].Pos.Offset, `only plain values can be joined by ":"`)
	}
	return l.expr(arg.Value)
}

// argument gives a value, a [parts] or an [*arrow].
func (l *lowering) argument(call *tree.Filter, a *syntax.Arrow, operands []*syntax.Operand) tree.Expr {
	if a != nil {
		return &tree.Const{Value: l.arrow(a)}
	}
	exprs, constants := make([]tree.Expr, len(operands)), library.Parts{}
	for i, o := range operands {
		switch exprs[i] = l.operand(o); {
		case len(o.Steps) > 0:
		case o.Name != "": // a bare word is the variable if there is one, and else itself
			orElse(exprs[i], o.Name).(*tree.Var).Listed = false
		case i == 0 && o.String != "" && call.Name == "replace":
			exprs[i] = &tree.Const{Value: searchText(o.String)}
		}
		if constant, ok := exprs[i].(*tree.Const); ok {
			constants = append(constants, constant.Value)
		}
	}
	switch {
	case len(exprs) == 1:
		return exprs[0]
	case len(constants) == len(exprs):
		return &tree.Const{Value: constants}
	}
	return &interp.Apply{At: call.At, Args: exprs, Func: func(_ *interp.Render, args []any) (any, error) {
		return library.Parts(slices.Clone(args)), nil
	}}
}

// searchText keeps the escapes of a search that is shaped /…/flags for the regular expression.
func searchText(q syntax.Quoted) string {
	if _, _, isRegex := library.CutRegex(q.Inside()); !isRegex {
		return q.Text()
	}
	return grammar.Unescape(q.Inside(), func(b *strings.Builder, rest string) int {
		if strings.IndexByte(`\"'`, rest[0]) < 0 {
			b.WriteByte('\\')
		}
		b.WriteByte(rest[0])
		return 1
	})
}
