package liquid

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/liquid/internal/library"
	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func (l *lowering) Expr(n grammar.Node) tree.Expr {
	switch n := n.(type) {
	case *syntax.Expr:
		return l.filters(l.condition(n.Value), n.Filters)
	case *syntax.Pipeline:
		return l.pipeline(n)
	case *syntax.Condition:
		return l.condition(n)
	case *syntax.Value:
		return l.value(n)
	}
	return nil
}

func constant(v any) tree.Expr { return &tree.Const{Value: v} }

// apply is an expression that a Go function computes.
func apply(at int, f func(r *interp.Render, args []any) (any, error), args ...tree.Expr) *interp.Apply {
	return &interp.Apply{At: at, Args: args, Func: f}
}

// passing is apply for a function that only stores or returns its arguments, so that HTML stays marked as such.
func passing(at int, f func(r *interp.Render, args []any) (any, error), args ...tree.Expr) *interp.Apply {
	return &interp.Apply{At: at, Args: args, Func: f, PassesArgs: true}
}

func firstArg(_ *interp.Render, args []any) (any, error) { return args[0], nil }

// literalWords holds the words that are literals. Outside a test, empty and blank are the empty string.
var literalWords = map[string]any{"nil": nil, "null": nil, "true": true, "false": false, "empty": "", "blank": ""}

func (l *lowering) value(v *syntax.Value) tree.Expr {
	at := v.Pos.Offset
	if literal, ok := literalWords[v.Word()]; ok {
		return constant(literal)
	}
	switch {
	case v.Path != nil:
		return l.path(at, v.Path)
	case v.Range != nil:
		return l.rangeOf(at, v.Range)
	case v.String != "":
		return constant(v.String.Text())
	case strings.Contains(v.Number, "."):
		f, _ := strconv.ParseFloat(v.Number, 64) // too large gives an infinity
		return constant(f)
	}
	n, err := ruby.ParseInteger(v.Number)
	if err != nil {
		l.Errorf(grammar.KindLimit, at, "%w", err)
	}
	return constant(n)
}

func (l *lowering) path(at int, p *syntax.Path) tree.Expr {
	var e tree.Expr
	if p.Key == nil {
		e = variable(at, p.Name)
	} else {
		e = namedVariable(at, l.value(p.Key))
	}
	for _, step := range p.Steps {
		if step.Key == nil {
			e = &tree.Member{At: step.Pos.Offset + len("."), Of: e, Name: step.Name}
		} else {
			e = &tree.Index{At: step.Pos.Offset, Of: e, Key: l.value(step.Key)}
		}
	}
	return e
}

func variable(at int, name string) tree.Expr {
	if name == "self" {
		return &tree.Var{At: at, Name: name, Else: self(at)}
	}
	return &tree.Var{At: at, Name: name}
}

// namedVariable reads the variable whose name is the value of an expression.
func namedVariable(at int, name tree.Expr) tree.Expr {
	if literal, ok := literalString(name); ok {
		return variable(at, literal)
	}
	return &tree.Index{At: at, Of: self(at), Key: name}
}

func self(at int) tree.Expr {
	all := apply(at, func(*interp.Render, []any) (any, error) { return allVariables{}, nil })
	all.ReadsNames = true
	return all
}

func literalString(e tree.Expr) (string, bool) {
	literal, ok := e.(*tree.Const)
	if !ok {
		return "", false
	}
	text, ok := literal.Value.(string)
	return text, ok
}

// rangeOf truncates a float only if both ends are literals. Otherwise a float is an error.
func (l *lowering) rangeOf(at int, ends *syntax.Range) tree.Expr {
	first, last := l.value(ends.First), l.value(ends.Last)
	a, firstIsLiteral := first.(*tree.Const)
	b, lastIsLiteral := last.(*tree.Const)
	if !firstIsLiteral || !lastIsLiteral {
		newRange := func(_ *interp.Render, args []any) (any, error) { return ruby.NewRange(args[0], args[1]) }
		return apply(at, newRange, first, last)
	}
	literal, err := ruby.NewRange(truncated(a.Value), truncated(b.Value))
	if err != nil {
		l.Errorf(grammar.KindSyntax, at, "%w", err)
	}
	return constant(literal)
}

func truncated(v any) any {
	if _, isFloat := v.(float64); isFloat {
		if n, err := ruby.LooseInteger(v); err == nil {
			return n
		}
	}
	return v
}

// pipeline lowers a value and its filters. An absent one is nil.
func (l *lowering) pipeline(p *syntax.Pipeline) tree.Expr {
	if p == nil {
		return constant(nil)
	}
	return l.filters(l.value(p.Value), p.Filters)
}

func (l *lowering) filters(input tree.Expr, filters []*syntax.Filter) tree.Expr {
	for _, f := range filters {
		args := l.arguments(input, f)
		if l.HasFilter(f.Name) {
			l.checkCount(f, len(args)-1)
			input = &tree.Filter{At: f.Pos.Offset, Name: f.Name, Args: args}
			continue
		}
		l.warnOfUnknownFilter(f)
		passed := passing(f.Pos.Offset, firstArg, args...)
		passed.Path = true
		input = passed
	}
	return input
}

// checkCount tells Inspect of a wrong number of arguments, which fails a render only when it is reached.
func (l *lowering) checkCount(f *syntax.Filter, count int) {
	if !l.Inspecting() {
		return
	}
	if l.known == nil {
		l.known = map[string]interp.Func{}
		for _, fn := range l.Engine().Filters() {
			l.known[fn.Name] = fn
		}
	}
	if err := library.CheckCount(l.known[f.Name], count); err != nil {
		l.Errorf(grammar.KindArgument, f.Pos.Offset, "%s: %w", f.Name, err)
	}
}

func (l *lowering) warnOfUnknownFilter(f *syntax.Filter) {
	advice := l.SuggestFilter(f.Name)
	if host := hostOfFilter(f.Name); host != "" {
		advice = ": it belongs to " + host + "; declare a stand-in under filters: in patois.yaml"
	}
	l.Warnf(f.Pos.Offset, "unknown filter %s is ignored%s", grammar.Quote(f.Name), advice)
}

// arguments returns a filter's input and arguments. The named ones become one hash, which comes last.
func (l *lowering) arguments(input tree.Expr, f *syntax.Filter) []tree.Expr {
	args := []tree.Expr{input}
	var names []string
	var named []tree.Expr
	for _, arg := range f.Args {
		if arg.Name == "" {
			args = append(args, l.value(arg.Value))
			continue
		}
		names = append(names, arg.Name)
		named = append(named, l.value(arg.Value))
	}
	if names == nil {
		return args
	}
	gather := func(_ *interp.Render, values []any) (any, error) {
		hash := value.NewMap(len(names))
		for i, name := range names {
			hash.Set(name, values[i])
		}
		return hash, nil
	}
	return append(args, passing(f.Pos.Offset, gather, named...))
}

// condition groups "and" and "or" from the right.
func (l *lowering) condition(c *syntax.Condition) tree.Expr {
	tests := []tree.Expr{l.test(c.First)}
	for _, junction := range c.Rest {
		tests = append(tests, l.test(junction.Test))
	}
	if len(tests) == 1 {
		return tests[0]
	}
	e := tests[len(tests)-1]
	for i, junction := range slices.Backward(c.Rest) {
		if junction.Word == "and" {
			e = &tree.And{Left: tests[i], Right: e}
		} else {
			e = &tree.Or{Left: tests[i], Right: e}
		}
	}
	return &tree.Truth{Of: e}
}

func (l *lowering) test(t *syntax.Test) tree.Expr {
	c := t.Comparison
	if c == nil {
		return l.value(t.Left)
	}
	at := c.Pos.Offset
	if op, ok := tree.ParseOp(c.Op); ok {
		return l.comparison(at, op, t.Left, c.Right)
	}
	switch c.Op {
	case "<>":
		return l.comparison(at, tree.NotEqual, t.Left, c.Right)
	case "contains":
		contains := func(r *interp.Render, args []any) (any, error) { return ruby.Contains(r, args[0], args[1]) }
		return apply(at, contains, l.value(t.Left), l.value(c.Right))
	}
	// The lenient reading has let an unknown operator through. It fails only when it is reached.
	err := fmt.Errorf("unknown operator %s", grammar.Quote(c.Op))
	if l.Inspecting() {
		l.Errorf(grammar.KindSyntax, at, "%w", err)
	}
	return apply(at, func(*interp.Render, []any) (any, error) { return nil, err })
}

// wordTests holds what the words empty and blank mean in a test.
var wordTests = map[string]func(any) bool{"empty": ruby.IsEmpty, "blank": ruby.IsBlank}

func (l *lowering) comparison(at int, op tree.Op, left, right *syntax.Value) tree.Expr {
	if wordTests[left.Word()] == nil && wordTests[right.Word()] == nil {
		return &tree.Compare{At: at, Op: op, Left: l.value(left), Right: l.value(right)}
	}
	if wordTests[left.Word()] != nil {
		left, right = right, left
	}
	holds := wordTests[right.Word()]
	if wordTests[left.Word()] != nil {
		holds = func(any) bool { return false } // neither word equals itself or the other
	}
	return apply(at, func(_ *interp.Render, args []any) (any, error) {
		if op != tree.Equal && op != tree.NotEqual {
			return false, nil
		}
		return holds(args[0]) == (op == tree.Equal), nil
	}, l.value(left))
}
