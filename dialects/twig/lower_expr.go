package twig

import (
	"math"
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
		return l.lowerExpr(n)
	case *syntax.Operand:
		return l.lowerOperand(n)
	}
	return nil
}

// lowerExpr ranks the operators of an expression. In the home engines a filter
// ends the boolean expression. Where an operator follows one all the same, as in
// a|length > 2, the filters from there to the next ?? bind tightly, to their own operand.
func (l *lowering) lowerExpr(e *syntax.Expr) tree.Expr {
	var climber grammar.Climber[tree.Expr]
	term := e.First
	tight := false
	afterComparison := false
	for _, op := range e.Rest {
		power := op.Power()
		if len(term.Filters) > 0 && power > syntax.PowerFilter {
			l.refuseInKnap(op.Pos.Offset, "an operator after a filter", "set the filter's result first")
			tight = true
		}
		l.addTerm(&climber, term, tight)
		if power == syntax.PowerCompare && afterComparison {
			l.Errorf(grammar.KindSyntax, op.Pos.Offset, `comparisons do not chain: join them with "and"`)
		}
		afterComparison = power == syntax.PowerCompare
		tight = tight && power != syntax.PowerFallback
		climber.Infix(power, power, func(a, b tree.Expr) tree.Expr { return l.lowerOperation(op, a, b) })
		term = op.Right
	}
	l.addTerm(&climber, term, tight)
	return climber.Result()
}

// lowerNested lowers an expression in parentheses or brackets.
func (l *lowering) lowerNested(e *syntax.Expr) tree.Expr {
	const what, advice = "a filter or ?? in parentheses or brackets", "set the value first"
	if len(e.First.Filters) > 0 {
		l.refuseInKnap(e.First.Filters[0].Name.Pos.Offset, what, advice)
		return l.lowerExpr(e)
	}
	for _, op := range e.Rest {
		if op.Power() == syntax.PowerFallback || len(op.Right.Filters) > 0 {
			l.refuseInKnap(op.Pos.Offset, what, advice)
			break
		}
	}
	return l.lowerExpr(e)
}

func (l *lowering) addTerm(climber *grammar.Climber[tree.Expr], t *syntax.Term, tight bool) {
	for range t.Nots {
		climber.Prefix(syntax.PowerNot, func(e tree.Expr) tree.Expr { return &tree.Not{Of: l.checkTruth(e)} })
	}
	climber.Operand(l.lowerOperand(t.Operand))
	switch {
	case len(t.Filters) == 0:
	case tight:
		climber.Postfix(math.MaxInt, func(e tree.Expr) tree.Expr { return lengthAsNumber(l.lowerFilters(e, t.Filters)) })
	default:
		climber.Postfix(syntax.PowerFilter, func(e tree.Expr) tree.Expr { return l.lowerFilters(e, t.Filters) })
	}
}

// lengthAsNumber makes a number of the text that the length filter gives. It leaves other expressions alone.
func lengthAsNumber(e tree.Expr) tree.Expr {
	f, ok := e.(*tree.Filter)
	if !ok || f.Name != "length" {
		return e
	}
	return &interp.Apply{At: f.At, Args: []tree.Expr{e}, Func: func(_ *interp.Render, args []any) (any, error) {
		return number.Value(js.ToNumber(args[0])), nil
	}}
}

func (l *lowering) lowerOperation(o *syntax.Operation, a, b tree.Expr) tree.Expr {
	switch o.Power() {
	case syntax.PowerFallback:
		return &tree.Or{Left: l.checkTruth(a), Right: b}
	case syntax.PowerOr:
		return &tree.Truth{Of: &tree.Or{Left: l.checkTruth(a), Right: l.checkTruth(b)}}
	case syntax.PowerAnd:
		return &tree.Truth{Of: &tree.And{Left: l.checkTruth(a), Right: l.checkTruth(b)}}
	}
	op, isComparison := tree.ParseOp(o.Op)
	if !isComparison {
		return &interp.Apply{At: o.Pos.Offset, Args: []tree.Expr{a, b}, Func: contains}
	}
	if op != tree.Equal && op != tree.NotEqual { // in an ordering null is 0, but undefined is not a number
		setIfUndefined(a, math.NaN())
		setIfUndefined(b, math.NaN())
	}
	return &tree.Compare{At: o.Pos.Offset, Op: op, Left: lengthAsNumber(a), Right: lengthAsNumber(b)}
}

// setIfUndefined makes a path give v where it leads nowhere. The interpreter has
// one nil, so this is how undefined is told from null. It leaves other expressions alone.
func setIfUndefined(e tree.Expr, v any) {
	switch e := e.(type) {
	case *tree.Var:
		if e.Else != nil {
			setIfUndefined(e.Else, v)
			return
		}
		e.Else = &tree.Const{Value: v}
		e.Listed = true
	case *tree.Member:
		e.Else = &tree.Const{Value: v}
	case *tree.Index:
		e.Else = &tree.Const{Value: v}
	}
}

func (l *lowering) lowerOperand(o *syntax.Operand) tree.Expr {
	var e tree.Expr
	switch {
	case o.Name != "":
		e = l.lowerVariable(o)
	case o.Group != nil:
		e = l.lowerNested(o.Group)
	default:
		e = &tree.Const{Value: l.literalValue(o)}
	}
	for _, step := range o.Steps {
		if step.Index != nil {
			e = &tree.Index{At: step.Pos.Offset, Of: e, Key: l.lowerNested(step.Index)}
			continue
		}
		parts := partsOf(step.Path, step.Name)
		for _, name := range parts.Names() {
			if name == "" || grammar.IsDigit(name[0]) {
				l.refuseInKnap(step.Pos.Offset, "a position after a dot that follows brackets", "write [0]")
			}
		}
		at := step.Pos.Offset + len(".")
		e = readKeys(at+len(parts.First), &tree.Member{At: at, Of: e, Name: parts.First}, parts.Keys)
	}
	return e
}

// partsOf returns the parts of a name, also in a node that a host has built without them.
func partsOf(parts *syntax.Path, name string) *syntax.Path {
	if parts == nil {
		return syntax.ParsePath(name)
	}
	return parts
}

// lowerVariable looks a dotted name up whole, and then key by key. A name with a prefix is only looked up whole.
func (l *lowering) lowerVariable(o *syntax.Operand) *tree.Var {
	at := o.Pos.Offset
	parts := partsOf(o.Path, o.Name)
	l.checkName(at, o.Name, parts)
	whole := &tree.Var{At: at, Name: o.Name}
	if parts.Prefix == "" && len(parts.Keys) > 0 {
		whole.Else = readKeys(at+len(parts.First), &tree.Var{At: at, Name: parts.First}, parts.Keys)
	}
	return whole
}

// readKeys reads members one after the other. At is where the dot of the first key stands.
func readKeys(at int, of tree.Expr, keys []*syntax.Key) tree.Expr {
	for _, key := range keys {
		at += len(".")
		of = &tree.Member{At: at, Of: of, Name: key.Name}
		at += len(key.Name)
	}
	return of
}

// literalValue returns the value of an operand that is neither a name nor a group.
func (l *lowering) literalValue(o *syntax.Operand) any {
	switch {
	case o.String != "":
		return l.stringValue(o)
	case o.Multiple:
		return o.Number + "n"
	case o.Offset != "":
		return "n+" + o.Offset
	case o.Number != "":
		f, _ := strconv.ParseFloat(o.Number, 64) // too many digits give infinity
		l.checkDigits(o, f)
		return number.Value(f)
	case o.Raw != "":
		return o.Raw
	case o.Constant == "null":
		return nil
	}
	return o.Constant == "true"
}

// stringValue resolves the escapes of a string. In Knap, one that is shaped /…/flags keeps most of them.
func (l *lowering) stringValue(o *syntax.Operand) string {
	if !isRegex(o.String) || !strings.Contains(o.String.Inside(), `\`) {
		return o.String.Text()
	}
	if o.String.Pattern() != o.String.Text() {
		l.hintEngine(o.Pos.Offset, "a string shaped /…/ keeps its backslashes only in knap-0.6")
	}
	if l.knap {
		return o.String.Pattern()
	}
	return o.String.Text()
}

func isRegex(s syntax.Quoted) bool {
	_, _, ok := library.CutRegex(s.Inside())
	return ok
}
