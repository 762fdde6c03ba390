package twig

import (
	"fmt"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// rules are the [interp.Rules] that depend on the engine.
type rules struct{ knap bool }

func compare(r *interp.Render, op tree.Op, a, b any) (any, error) {
	x, aIsNumber := value.Number(a)
	y, bIsNumber := value.Number(b)
	if aIsNumber && bIsNumber && x != y { // the commonest case, which never warns
		return op.HoldsFor(x, y), nil
	}
	if op == tree.Equal || op == tree.NotEqual {
		equal, err := js.Equal(r, a, b)
		return equal == (op == tree.Equal), err
	}
	order, ordered, err := js.Order(r, a, b)
	return ordered && op.Holds(order), err
}

func contains(r *interp.Render, args []any) (any, error) { return js.Contains(r, args[0], args[1]) }

func (e rules) member(r *interp.Render, of any, name string) (v any, found bool, err error) {
	if e.knap {
		v, found = js.OwnProperty(r, of, name)
	} else {
		v, found = js.Member(r, of, name)
	}
	return v, found, nil
}

func (e rules) index(r *interp.Render, of, key any) (v any, found bool, err error) {
	if s, isString := of.(string); isString && !e.knap { // the JSON text that split hands on
		items, isArray, err := js.ParseArray(r, s)
		if !isArray {
			return nil, false, err
		}
		of = items
	}
	name, err := js.ObjectAsLabel.String(r, key)
	if err != nil {
		return nil, false, err
	}
	return e.member(r, of, name)
}

func (e rules) items(r *interp.Render, v any) (any, error) {
	if v == nil || v == "" && !e.knap { // a selector without a match is ""
		return nil, nil
	}
	if s, ok := v.(string); ok {
		if items, isArray, err := js.ParseArray(r, s); isArray || err != nil {
			return items, err
		}
	}
	advice := ""
	switch {
	case js.IsObject(v):
		advice = "; try |object:values or |object:array"
	case v == "":
		advice = `; write value ?? "[]" for one that may be empty`
	}
	return nil, fmt.Errorf("a loop needs an array, but this is %s%s", value.KindOf(v), advice)
}
