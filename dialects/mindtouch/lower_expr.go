package mindtouch

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func (l *lowering) expr(e *syntax.Expr) tree.Expr {
	if e == nil {
		return nil
	}
	var c grammar.Climber[tree.Expr]
	c.Operand(l.term(e.First))
	for _, op := range e.Rest {
		left, right := op.Power()
		if op.Test != nil {
			c.Postfix(left, func(of tree.Expr) tree.Expr { return l.typeTest(offsetOf(op), op.Test, of) })
			continue
		}
		then := l.expr(op.Then)
		c.Infix(left, right, func(a, b tree.Expr) tree.Expr {
			if op.Then != nil {
				return &tree.Cond{If: a, Then: then, Else: b}
			}
			return binary(offsetOf(op), strings.ToLower(op.Op), a, b)
		})
		c.Operand(l.term(op.Right))
	}
	return c.Result()
}

func (l *lowering) typeTest(at int, test *syntax.TypeTest, of tree.Expr) tree.Expr {
	name := strings.ToLower(test.Type)
	if !slices.Contains(library.TypeNames, name) {
		l.Hintf(at, "no value has the type %s; the types are %s",
			grammar.Quote(test.Type), strings.Join(library.TypeNames, ", "))
	}
	return apply(at, library.TypeTest(name, !test.Not), of)
}

func binary(at int, sign string, a, b tree.Expr) tree.Expr {
	switch sign {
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
	return apply(at, library.Binary(sign), a, b)
}

func (l *lowering) term(t *syntax.Term) tree.Expr {
	at, e := offsetOf(t), l.operand(t)
	for _, s := range t.Suffixes {
		switch {
		case s.Member != "":
			e = &tree.Member{At: offsetOf(s) + len("."), Of: e, Name: s.Member}
		case s.Index != nil:
			e = &tree.Index{At: offsetOf(s), Of: e, Key: l.expr(s.Index)}
		case s.Curry != nil:
			e = l.curry(at, e, s.Curry)
		default:
			e = l.call(at, e, s.Call)
		}
	}
	for _, sign := range slices.Backward(t.Prefixes) {
		switch sign {
		case "+":
		case "!":
			e = &tree.Not{Of: e}
		case "-":
			e = apply(at, library.Negate, e)
		case "#":
			e = apply(at, library.Length, e)
		default:
			e = apply(at, library.TypeOf, e)
		}
	}
	return e
}

func (l *lowering) operand(t *syntax.Term) tree.Expr {
	switch at := offsetOf(t); {
	case t.Name != "":
		return l.variable(at, t.Name)
	case t.String != "":
		return &tree.Const{Value: t.String.Text()}
	case t.Number != "":
		return &tree.Const{Value: numberLiteral(t.Number)}
	case t.Group != nil:
		return l.group(t.Group)
	case t.List != nil:
		return l.collection(at, t.List.Generators, newList, func() []tree.Expr { return l.exprs(t.List.Items) })
	case t.Map != nil:
		return l.mapLiteral(t.Map)
	case t.Element != nil:
		return l.elementValue(t.Element)
	case t.Special != "":
		return specialString(at, t.Special)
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
		text += "p0" // the exponent that Go wants of a hexadecimal float
	}
	f, _ := strconv.ParseFloat(text, 64) // too large a number gives infinity
	return number.Value(f)
}

// specialString lowers &entity; and @name.
func specialString(at int, text string) tree.Expr {
	if text[0] == '&' {
		if r, ok := html.Entity(text[1 : len(text)-1]); ok {
			text = string(r)
		}
		return &tree.Const{Value: text}
	}
	// The variable gives each run of a template its own identifier for the name.
	variable := names.Hidden + strings.ToLower(text)
	return &tree.Var{At: at, Name: variable, Else: apply(at, func(r *interp.Render, _ []any) (any, error) {
		id := randomIdentifier(text[1:])
		r.SetOutermost(variable, id)
		return id, nil
	})}
}

// randomIdentifier returns a name, an underscore, and eight random letters and digits.
func randomIdentifier(name string) string {
	const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	id := []byte(name + "_")
	for range 8 {
		id = append(id, alphabet[rand.N(len(alphabet))])
	}
	return string(id)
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

// group lowers statements that are used as one value.
func (l *lowering) group(list *syntax.Statements) tree.Expr {
	if e := loneValue(list); e != nil {
		return l.expr(e)
	}
	return l.collect(offsetOf(list), sequence, func() tree.Stmt { return l.statements(list) })
}

// collection lowers a list or map literal. The function build gets the values
// of its parts, for every round of its generators if it has any.
func (l *lowering) collection(
	at int, generators []*syntax.Generator, build library.Operator, parts func() []tree.Expr,
) tree.Expr {
	if len(generators) == 0 {
		return store(at, build, parts()...)
	}
	yieldParts := func() tree.Stmt {
		var round tree.Block
		for _, e := range parts() {
			round = append(round, &tree.Yield{At: at, Value: e})
		}
		return round
	}
	buildFromAll := func(r *interp.Render, args []any) (any, error) { return build(r, args[0].([]any)) }
	return l.collect(at, buildFromAll, func() tree.Stmt { return l.generate(generators, yieldParts) })
}

func newList(_ *interp.Render, items []any) (any, error) { return values.NewList(items...), nil }

func (l *lowering) mapLiteral(m *syntax.Map) tree.Expr {
	if keys, ok := fixedKeys(m); ok {
		shape := value.NewShape(keys...)
		return store(offsetOf(m), func(_ *interp.Render, members []any) (any, error) {
			return values.ShapedMap(shape, members), nil
		}, l.fieldValues(m)...)
	}
	return l.collection(offsetOf(m), m.Generators, values.BuildMap, func() (pairs []tree.Expr) {
		for _, f := range m.Fields {
			var key tree.Expr = &tree.Const{Value: writtenKey(f)}
			if f.Computed != nil {
				key = toStr(offsetOf(f.Computed), l.expr(f.Computed))
			}
			pairs = append(pairs, key, l.expr(f.Value))
		}
		return pairs
	})
}

func (l *lowering) fieldValues(m *syntax.Map) []tree.Expr {
	exprs := make([]tree.Expr, len(m.Fields))
	for i, f := range m.Fields {
		exprs[i] = l.expr(f.Value)
	}
	return exprs
}

// fixedKeys returns the keys of a map literal, if they all differ and none is computed.
func fixedKeys(m *syntax.Map) ([]string, bool) {
	var seen value.Map
	for _, f := range m.Fields {
		if f.Computed == nil {
			seen.SetFold(writtenKey(f), nil)
		}
	}
	return seen.Keys(), seen.Len() == len(m.Fields) && len(m.Generators) == 0
}

// writtenKey returns the key of a field that is not computed.
func writtenKey(f *syntax.Field) string {
	switch {
	case f.String != "":
		return f.String.Text()
	case f.Number != "":
		return string(values.AppendScalar(nil, numberLiteral(f.Number)))
	}
	return f.Name
}

// toStr converts to a str, or to nil for a value that has none.
func toStr(at int, e tree.Expr) tree.Expr {
	return apply(at, func(r *interp.Render, args []any) (any, error) { return values.StrOrNil(r, args[0]) }, e)
}
