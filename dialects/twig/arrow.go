package twig

import (
	"errors"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// An arrow is the argument of map: item => body. A body sees only the item.
type arrow struct {
	// shape has a key for each term if the body is an object. Otherwise it is nil, and there is one term.
	shape *value.Shape
	terms []arrowTerm
}

// Opaque keeps the arrow from being taken for an object.
func (*arrow) Opaque() {}

// An arrowTerm is a [keyPath], a [textPattern] or an [arrowConstant].
type arrowTerm interface {
	of(made *tally, item any) (any, error)
}

type arrowConstant struct{ value any }

func (c arrowConstant) of(*tally, any) (any, error) { return c.value, nil }

// undefinedText is what a missing path gives in the body of map, and template takes for missing.
const undefinedText = "undefined"

func (p keyPath) of(_ *tally, item any) (any, error) {
	if v, found := p.in(item); found {
		return v, nil
	}
	return undefinedText, nil
}

func (p textPattern) of(made *tally, item any) (any, error) {
	return made.add(p.fill(made.r, func(path keyPath) (string, error) {
		v, _ := path.of(made, item) // a path cannot fail
		return jsString(made.r, v)
	}))
}

// apply gives the body's value for one item. As at home, only a string body
// makes anything of a string item: any other term is the item itself.
func (a *arrow) apply(made *tally, item any) (any, error) {
	_, isString := item.(string)
	if a.shape == nil {
		if _, isPattern := a.terms[0].(textPattern); isString && !isPattern {
			return item, nil
		}
		return a.terms[0].of(made, item)
	}
	members := slices.Repeat([]any{item}, len(a.terms))
	for i := 0; i < len(members) && !isString; i++ {
		var err error
		if members[i], err = a.terms[i].of(made, item); err != nil {
			return nil, err
		}
	}
	return a.shape.Map(members...), nil
}

// mapArrow applies an arrow to each item, and gives the results as JSON text.
func mapArrow(r *interp.Render, items []any, a *arrow) (string, error) {
	// Each result is written at once, so that no more is built than the limit lets through.
	made, out := &tally{r: r}, []byte{'['}
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		result, err := a.apply(made, item)
		if err == nil {
			out, err = compactJSON.Append(r, out, result)
		}
		if err == nil {
			err = r.Reserve(len(out))
		}
		if err != nil {
			return "", err
		}
	}
	return string(append(out, ']')), nil
}

func (l *lowering) arrow(a *syntax.Arrow) *arrow {
	if a.Object == nil {
		return &arrow{terms: []arrowTerm{l.arrowTerm(a.Param, a.Value, false)}}
	}
	var keys []string
	var terms []arrowTerm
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
	return &arrow{value.NewShape(keys...), terms}
}

func (l *lowering) arrowTerm(param string, o *syntax.Operand, inObject bool) arrowTerm {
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
	return arrowConstant{literal(o)}
}

// loneOperand returns the operand that is all of an expression, or nil.
func loneOperand(e *syntax.Expr) *syntax.Operand {
	if len(e.Rest)+len(e.First.Nots)+len(e.First.Filters) > 0 {
		return nil
	}
	return e.First.Operand
}

func (l *lowering) arrowPath(param string, o *syntax.Operand) arrowTerm {
	path := splitPath(o.Name)
	if path[0] != param {
		l.Warnf(o.Pos.Offset, "the body of map sees only %s, so %s is plain text here", grammar.Quote(param), grammar.Quote(o.Name))
		return arrowConstant{o.Name}
	}
	for _, step := range o.Steps {
		if step.Index == nil {
			path = append(path, splitPath(step.Name)...)
		} else if key := loneOperand(step.Index); key != nil && len(key.Steps) == 0 && (key.Number != "" || key.String != "") {
			path = append(path, argumentText(literal(key)))
		} else {
			l.Errorf(grammar.KindArgument, step.Pos.Offset, "in the body of map, an index must be a number or a string")
		}
	}
	return path[1:]
}

// arrowPattern takes ${item} for a placeholder, and in an object also ${item.path}.
func (l *lowering) arrowPattern(param string, o *syntax.Operand, inObject bool) textPattern {
	warned := false
	return parsePattern(o.String.Text(), func(name string) (keyPath, bool) {
		path := splitPath(name)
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

// mapArgument gives the path of map:"a.b", and none for an arrow.
func mapArgument(args arguments) (keyPath, error) {
	if len(args) != 1 {
		return nil, errors.New(`it needs one arrow or path, as in map:item => item.name or map:"name"`)
	}
	if _, isArrow := args[0].(*arrow); isArrow {
		return nil, nil
	}
	return parsePath(args.text(0, ""))
}

func mapFilter(r *interp.Render, args []any) (any, error) {
	path, err := mapArgument(args[1:])
	if err != nil {
		return nil, err
	}
	body, isArrow := args[1].(*arrow)
	if !isArrow {
		return pickPath(r, args[0], path)
	}
	in, err := readInput(r, args[0])
	if err != nil {
		return nil, err
	}
	items, ok := value.Items(in.whole)
	if !ok {
		if _, isJSON := in.scalar(); isJSON || in.whole != nil {
			return in.text()
		}
		items = []any{in.plain()}
	}
	return mapArrow(r, items, body)
}
