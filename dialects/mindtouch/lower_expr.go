package mindtouch

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func (l *lowering) Expr(n grammar.Node) tree.Expr {
	switch n := n.(type) {
	case *syntax.Expr:
		return l.expr(n)
	case *syntax.Statements:
		return l.group(n)
	}
	return nil
}

func (l *lowering) expr(e *syntax.Expr) tree.Expr {
	if e == nil {
		return nil
	}
	var c grammar.Climber[tree.Expr]
	c.Operand(l.term(e.First))
	for _, op := range e.Rest {
		left, right := op.Power()
		if op.Test != nil {
			c.Postfix(left, func(of tree.Expr) tree.Expr { return apply(l.at(op), typeTest(op.Test.Type, !op.Test.Not), of) })
			continue
		}
		then := l.expr(op.Then)
		c.Infix(left, right, func(a, b tree.Expr) tree.Expr { return operation(l.at(op), strings.ToLower(op.Op), a, then, b) })
		c.Operand(l.term(op.Right))
	}
	return c.Result()
}

func apply(at int, f operator, args ...tree.Expr) *interp.Apply {
	return &interp.Apply{At: at, Args: args, Func: f}
}

func operation(at int, sign string, a, then, b tree.Expr) tree.Expr {
	switch sign {
	case "":
		return &tree.Cond{If: a, Then: then, Else: b}
	case "!!":
		return &tree.Rescue{Value: a, Else: b}
	case "??":
		return &tree.Coalesce{Left: a, Right: b}
	case "||":
		return &tree.Or{Left: a, Right: b}
	case "&&":
		return &tree.And{Left: a, Right: b}
	}
	if op, ok := tree.ParseOp(sign); ok {
		return &tree.Compare{At: at, Op: op, Left: a, Right: b}
	}
	return apply(at, binaryOperator(sign), a, b)
}

func (l *lowering) term(t *syntax.Term) tree.Expr {
	at, e := l.at(t), l.operand(t)
	for _, s := range t.Suffixes {
		switch {
		case s.Member != "":
			e = &tree.Member{At: l.at(s) + 1, Of: e, Name: s.Member}
		case s.Index != nil:
			e = &tree.Index{At: l.at(s), Of: e, Key: l.expr(s.Index)}
		case s.Curry != nil:
			e = l.call(at, e, s.Curry, true)
		default:
			e = l.call(at, e, s.Call, false)
		}
	}
	for _, sign := range slices.Backward(t.Prefixes) {
		switch sign {
		case "+":
		case "!":
			e = &tree.Not{Of: e}
		case "-":
			e = apply(at, negate, e)
		case "#":
			e = apply(at, length, e)
		default:
			e = apply(at, typeName, e)
		}
	}
	return e
}

func (l *lowering) operand(t *syntax.Term) tree.Expr {
	switch at := l.at(t); {
	case t.Name != "":
		return l.variable(at, t.Name)
	case t.String != "":
		return &tree.Const{Value: t.String.Text()}
	case t.Number != "":
		return &tree.Const{Value: numberLiteral(t.Number)}
	case t.Group != nil:
		return l.group(t.Group)
	case t.List != nil:
		return l.gathered(at, t.List.Generators, makeList, func() []tree.Expr { return l.exprs(t.List.Items) })
	case t.Map != nil:
		return l.mapLiteral(t.Map)
	case t.Element != nil:
		return l.elementValue(t.Element)
	case t.Special != "":
		return special(at, t.Special)
	case strings.EqualFold(t.Constant, "true"), strings.EqualFold(t.Constant, "false"):
		return &tree.Const{Value: strings.EqualFold(t.Constant, "true")}
	}
	return &tree.Const{}
}

func (l *lowering) exprs(list []*syntax.Expr) []tree.Expr {
	exprs := make([]tree.Expr, len(list))
	for i, e := range list {
		exprs[i] = l.expr(e)
	}
	return exprs
}

func numberLiteral(text string) any {
	if len(text) > 2 && text[1]|0x20 == 'x' {
		text += "p0"
	}
	f, _ := strconv.ParseFloat(text, 64) // too large a number gives infinity
	return number.Value(f)
}

// special lowers &entity; and @name.
func special(at int, text string) tree.Expr {
	if text[0] == '&' {
		if r, ok := html.Entity(text[1 : len(text)-1]); ok {
			text = string(r)
		}
		return &tree.Const{Value: text}
	}
	// The variable gives each run of a template its own identifier for the name.
	name := library.Hidden + strings.ToLower(text)
	return &tree.Var{At: at, Name: name, Else: apply(at, func(r *interp.Render, _ []any) (any, error) {
		const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
		id := []byte(text[1:] + "_")
		for range 8 {
			id = append(id, alphabet[rand.N(len(alphabet))])
		}
		r.SetOutermost(name, string(id))
		return string(id), nil
	})}
}

// loneValue returns the expression that is all of a list of statements, or nil.
func loneValue(list *syntax.Statements) *syntax.Expr {
	if len(list.List) != 1 {
		return nil
	}
	if s, ok := list.List[0].(*syntax.Statement); ok {
		return s.Value
	}
	return nil
}

func (l *lowering) group(list *syntax.Statements) tree.Expr {
	if e := loneValue(list); e != nil {
		return l.expr(e)
	}
	return l.collected(l.at(list), values.Sequence, func() tree.Stmt { return l.statements(list) })
}

// gathered gives build the values of a literal's parts, for every round of its generators if it has any.
func (l *lowering) gathered(at int, generators []*syntax.Generator, build operator, parts func() []tree.Expr) tree.Expr {
	if len(generators) == 0 {
		return apply(at, build, parts()...)
	}
	all := func(r *interp.Render, args []any) (any, error) { return build(r, args[0].([]any)) }
	return l.collected(at, all, func() tree.Stmt {
		return l.generate(generators, func() tree.Stmt {
			var round tree.Block
			for _, e := range parts() {
				round = append(round, &tree.Yield{At: at, Value: e})
			}
			return round
		})
	})
}

func makeList(_ *interp.Render, items []any) (any, error) { return values.NewList(items...), nil }

func (l *lowering) mapLiteral(m *syntax.Map) tree.Expr {
	build := func(_ *interp.Render, pairs []any) (any, error) { return mapOf(pairs), nil }
	return l.gathered(l.at(m), m.Generators, build, func() (pairs []tree.Expr) {
		for _, f := range m.Fields {
			var key tree.Expr = &tree.Const{Value: f.Name}
			switch {
			case f.Computed != nil:
				key = l.str(l.at(f.Computed), l.expr(f.Computed))
			case f.String != "":
				key = &tree.Const{Value: f.String.Text()}
			case f.Number != "":
				key = &tree.Const{Value: string(values.AppendScalar(nil, numberLiteral(f.Number)))}
			}
			pairs = append(pairs, key, l.expr(f.Value))
		}
		return pairs
	})
}

// str converts to a str, or to nil for a value that has none.
func (l *lowering) str(at int, e tree.Expr) tree.Expr {
	return apply(at, func(r *interp.Render, args []any) (any, error) {
		if _, isStr := args[0].(string); isStr {
			return args[0], nil
		}
		s, ok, err := values.ToStr(r, args[0])
		if !ok {
			return nil, err
		}
		return s, err
	}, e)
}

// mapOf makes a map of keys and values in turn. A key that is not a string is skipped.
func mapOf(pairs []any) *value.Map {
	m := value.NewMap(len(pairs) / 2)
	for pair := range slices.Chunk(pairs, 2) {
		if key, ok := pair[0].(string); ok {
			m.SetFold(key, pair[1])
		}
	}
	return m
}

func (l *lowering) call(at int, callee tree.Expr, arguments *syntax.Arguments, curried bool) tree.Expr {
	path, isNamed, positional := pathOf(callee), arguments.Named != nil, l.exprs(arguments.Positional)
	args := append([]tree.Expr{callee}, positional...)
	if isNamed {
		args = append(args, l.mapLiteral(arguments.Named))
	}
	if isNamed || curried {
		positional = nil
	}
	if l.Inspecting() {
		l.inspectCall(at, path, positional)
	}
	return apply(at, func(r *interp.Render, args []any) (any, error) {
		var named *value.Map
		if isNamed {
			named = args[1].(*value.Map)
		}
		switch f, ok := args[0].(*values.Function); {
		case args[0] == nil:
			return nil, r.Errorf(grammar.KindUnknown, "%s", library.CatalogOf(r.Engine()).UnknownFunction(path))
		case !ok:
			return nil, fmt.Errorf("a %s cannot be called", values.TypeOf(args[0]))
		case curried:
			return f.Curry(args[1:], named)
		default:
			return f.Invoke(r, args[1:], named)
		}
	}, args...)
}
