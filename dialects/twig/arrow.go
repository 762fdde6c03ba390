package twig

import (
	"strings"

	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp/value"
)

func (l *lowering) arrow(a *syntax.Arrow) *library.Arrow {
	if a.Object == nil {
		return &library.Arrow{Terms: []library.ArrowTerm{l.arrowTerm(a.Param, a.Value, false)}}
	}
	var keys []string
	var terms []library.ArrowTerm
	places := map[string]int{}
	for _, field := range a.Object.Fields {
		key, term := field.Key, l.arrowTerm(a.Param, field.Value, true)
		if field.QuotedKey != "" {
			key = field.QuotedKey.Text()
		}
		if i, repeated := places[key]; repeated {
			terms[i] = term
		} else {
			places[key], keys, terms = len(keys), append(keys, key), append(terms, term)
		}
	}
	return &library.Arrow{Shape: value.NewShape(keys...), Terms: terms}
}

func (l *lowering) arrowTerm(param string, o *syntax.Operand, inObject bool) library.ArrowTerm {
	switch at := o.Pos.Offset; {
	case o.Name != "":
		return l.arrowPath(param, o)
	case len(o.Steps) > 0:
		l.Errorf(grammar.KindArgument, at, "in the body of map, a path must start with %s", grammar.Quote(param))
	case o.Group != nil:
		if inner := loneOperand(o.Group); inner != nil {
			return l.arrowTerm(param, inner, inObject)
		}
		l.Errorf(grammar.KindArgument, at, "the body of map cannot hold filters or operators: use a for loop")
	case o.String != "":
		return l.arrowPattern(param, o, inObject)
	}
	return library.ArrowConstant{Value: literal(o)}
}

// loneOperand returns the operand that is all of an expression, or nil.
func loneOperand(e *syntax.Expr) *syntax.Operand {
	if len(e.Rest)+len(e.First.Nots)+len(e.First.Filters) > 0 {
		return nil
	}
	return e.First.Operand
}

func (l *lowering) arrowPath(param string, o *syntax.Operand) library.ArrowTerm {
	path := library.SplitPath(o.Name)
	if path[0] != param {
		l.Warnf(o.Pos.Offset, "the body of map sees only %s, so %s is plain text here", grammar.Quote(param), grammar.Quote(o.Name))
		return library.ArrowConstant{Value: o.Name}
	}
	for _, step := range o.Steps {
		if step.Index == nil {
			path = append(path, library.SplitPath(step.Name)...)
		} else if key := loneOperand(step.Index); key != nil && len(key.Steps) == 0 && (key.Number != "" || key.String != "") {
			path = append(path, library.ArgumentText(literal(key)))
		} else {
			l.Errorf(grammar.KindArgument, step.Pos.Offset, "in the body of map, an index must be a number or a string")
		}
	}
	return path[1:]
}

// arrowPattern takes ${item} for a placeholder, and in an object also ${item.path}.
func (l *lowering) arrowPattern(param string, o *syntax.Operand, inObject bool) library.TextPattern {
	warned := false
	return library.ParsePattern(o.String.Text(), func(name string) (library.KeyPath, bool) {
		path := library.SplitPath(name)
		if name == param || inObject && len(path) > 0 && path[0] == param {
			return path[1:], true
		}
		if !warned && strings.HasPrefix(name, param+".") {
			l.Warnf(o.Pos.Offset, "a string body of map fills in only ${%s}, so ${%s} stays as it is; the template filter takes paths", param, name)
			warned = true
		}
		return nil, false
	})
}
