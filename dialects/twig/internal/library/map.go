package library

import (
	"errors"
	"slices"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// An Arrow is the argument of map: item => body. A body sees only the item.
type Arrow struct {
	// Shape has a key for each term if the body is an object. Otherwise it is nil, and there is one term.
	Shape *value.Shape
	Terms []ArrowTerm
}

// Opaque keeps the arrow from being taken for an object.
func (*Arrow) Opaque() {}

// An ArrowTerm is a [keyPath], a [textPattern] or an [arrowConstant].
type ArrowTerm interface {
	of(made *tally, item any) (any, error)
}

type ArrowConstant struct{ Value any }

func (c ArrowConstant) of(*tally, any) (any, error) { return c.Value, nil }

// undefinedText is what a missing path gives in the body of map, and template takes for missing.
const undefinedText = "undefined"

func (p KeyPath) of(_ *tally, item any) (any, error) {
	if v, found := p.in(item); found {
		return v, nil
	}
	return undefinedText, nil
}

func (p TextPattern) of(made *tally, item any) (any, error) {
	return made.add(p.fill(made.r, func(path KeyPath) (string, error) {
		v, _ := path.of(made, item) // a path cannot fail
		return js.String(made.r, v)
	}))
}

// apply gives the body's value for one item. As at home, only a string body
// makes anything of a string item: any other term is the item itself.
func (a *Arrow) apply(made *tally, item any) (any, error) {
	_, isString := item.(string)
	if a.Shape == nil {
		if _, isPattern := a.Terms[0].(TextPattern); isString && !isPattern {
			return item, nil
		}
		return a.Terms[0].of(made, item)
	}
	members := slices.Repeat([]any{item}, len(a.Terms))
	for i := 0; i < len(members) && !isString; i++ {
		var err error
		if members[i], err = a.Terms[i].of(made, item); err != nil {
			return nil, err
		}
	}
	return a.Shape.Map(members...), nil
}

// mapArrow applies an arrow to each item, and gives the results as JSON text.
func mapArrow(r *interp.Render, items []any, a *Arrow) (string, error) {
	// Each result is written at once, so that no more is built than the limit lets through.
	made, out := &tally{r: r}, []byte{'['}
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		result, err := a.apply(made, item)
		if err == nil {
			out, err = js.CompactJSON.Append(r, out, result)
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

// mapArgument gives the path of map:"a.b", and none for an arrow.
func mapArgument(args arguments) (KeyPath, error) {
	if len(args) != 1 {
		return nil, errors.New(`it needs one arrow or path, as in map:item => item.name or map:"name"`)
	}
	if _, isArrow := args[0].(*Arrow); isArrow {
		return nil, nil
	}
	return parsePath(args.text(0, ""))
}

func mapFilter(r *interp.Render, args []any) (any, error) {
	path, err := mapArgument(args[1:])
	if err != nil {
		return nil, err
	}
	body, isArrow := args[1].(*Arrow)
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
