package twig

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// lowerArrow lowers the argument of map. It replaces the filter's input by a loop
// that collects the value of the arrow's body for each item, so the filter has
// only to write that list; see [library.Arrow].
func (l *lowering) lowerArrow(call *tree.Filter, arrow *syntax.Arrow) argument {
	at := arrow.Pos.Offset
	if call.Name != "map" {
		l.Warnf(at, "only map takes an arrow, so %s ignores it", call.Name)
		return literalArgument(library.Arrow{})
	}
	if len(call.Args) > 1 { // map refuses a second argument
		return literalArgument(library.Arrow{})
	}
	filters := l.library
	items := func(r *interp.Render, args []any) (any, error) { return filters.MapItems(r, args[0]) }
	body := arrowBody{lowering: l, at: at, param: arrow.Param}
	call.Args[0] = &tree.Collect{Body: &tree.Loop{
		At:    at,
		In:    &interp.Apply{At: call.At, Args: []tree.Expr{call.Args[0]}, Func: items, Path: true},
		Names: []string{arrow.Param},
		Body:  &tree.Yield{At: at, Value: body.lower(arrow)},
	}}
	return literalArgument(library.Arrow{})
}

// An arrowBody lowers the body of one arrow, which sees nothing but the item.
type arrowBody struct {
	*lowering
	at    int
	param string
}

func (b arrowBody) item() tree.Expr { return &tree.Var{At: b.at, Name: b.param} }

// lower gives the value for one item. As in the home engine, only a string body
// makes anything of a string item: any other body or member is the item itself.
func (b arrowBody) lower(arrow *syntax.Arrow) tree.Expr {
	if arrow.Object != nil {
		return b.lowerObject(arrow.Object)
	}
	isStringBody := withoutParentheses(arrow.Value).String != ""
	return b.combine([]tree.Expr{b.lowerTerm(arrow.Value, false)}, func(item any, terms []any) any {
		if isString(item) && !isStringBody {
			return item
		}
		return terms[0]
	})
}

// combine gives what result makes of the item and the values of the terms. It hands an unmapped input on.
func (b arrowBody) combine(terms []tree.Expr, result func(item any, terms []any) any) tree.Expr {
	apply := func(_ *interp.Render, args []any) (any, error) {
		if _, unmapped := args[0].(library.Unmapped); unmapped {
			return args[0], nil
		}
		return result(args[0], args[1:]), nil
	}
	return &interp.Apply{At: b.at, Args: slices.Insert(terms, 0, b.item()), Func: apply, PassesArgs: true}
}

func isString(item any) bool {
	switch item.(type) {
	case string, value.HTML:
		return true
	}
	return false
}

func (b arrowBody) lowerObject(object *syntax.Object) tree.Expr {
	if !b.inOutput {
		b.refuseInKnap(b.at, "an object as the body of map inside a tag", "use it in {{ }}")
	}
	var keys []string
	var members []tree.Expr
	places := map[string]int{}
	for _, field := range object.Fields {
		key := field.Key
		if field.QuotedKey != "" {
			key = field.QuotedKey.Text()
		}
		member := b.lowerTerm(field.Value, true)
		if i, repeated := places[key]; repeated {
			b.Warnf(field.Value.Pos.Offset, "the key %s is given twice, so its first value is lost", grammar.Quote(key))
			members[i] = member
			continue
		}
		places[key] = len(keys)
		keys = append(keys, key)
		members = append(members, member)
	}
	shape := value.NewShape(keys...)
	return b.combine(members, func(item any, values []any) any {
		if isString(item) {
			return shape.Map(slices.Repeat([]any{item}, len(values))...)
		}
		return shape.Map(slices.Clone(values)...)
	})
}

// withoutParentheses returns the operand inside any parentheses that hold nothing else.
func withoutParentheses(o *syntax.Operand) *syntax.Operand {
	for o.Group != nil && len(o.Steps) == 0 && o.Group.Operand() != nil {
		o = o.Group.Operand()
	}
	return o
}

// lowerTerm lowers a path, a text with placeholders or a literal.
func (b arrowBody) lowerTerm(o *syntax.Operand, inObject bool) tree.Expr {
	o = withoutParentheses(o)
	at := o.Pos.Offset
	switch {
	case o.Name != "":
		return b.lowerPath(o)
	case len(o.Steps) > 0:
		b.Errorf(grammar.KindArgument, at, "in the body of map, a path must start with %s", grammar.Quote(b.param))
	case o.Group != nil:
		b.Errorf(grammar.KindArgument, at, "the body of map cannot hold filters or operators: use a for loop")
	case o.String != "":
		return b.lowerPattern(o, inObject)
	}
	return &tree.Const{Value: b.literalValue(o)}
}

func (b arrowBody) lowerPath(o *syntax.Operand) tree.Expr {
	at := o.Pos.Offset
	parts := partsOf(o.Path, o.Name)
	if parts.First != b.param || parts.Prefix != "" {
		b.Warnf(at, "the body of map sees only %s, so %s is plain text here",
			grammar.Quote(b.param), grammar.Quote(o.Name))
		return &tree.Const{Value: o.Name}
	}
	if b.knap && len(parts.Keys) == 0 && len(o.Steps) == 0 {
		b.Hintf(at, `knap-0.6 takes a bare %s for plain text, unless the item is a string; write "${%s}"`, o.Name, o.Name)
		return &tree.Const{Value: o.Name}
	}
	keys := parts.Names()[1:]
	for _, step := range o.Steps {
		if step.Index == nil {
			keys = append(keys, partsOf(step.Path, step.Name).Names()...)
			continue
		}
		key := step.Index.Operand()
		if key == nil || len(key.Steps) > 0 || key.Number == "" && key.String == "" {
			b.Errorf(grammar.KindArgument, step.Pos.Offset, "in the body of map, an index must be a number or a string")
			continue
		}
		keys = append(keys, library.ArgumentText(b.literalValue(key)))
	}
	return b.followKeys(at, keys)
}

// followKeys follows keys from the item. Where they lead nowhere, it gives the text "undefined".
func (b arrowBody) followKeys(at int, keys []string) tree.Expr {
	e := b.item()
	for _, key := range keys {
		e = &tree.Member{At: at, Of: e, Name: key}
	}
	if len(keys) > 0 {
		setIfUndefined(e, library.UndefinedText)
	}
	return e
}

// lowerPattern takes ${item} for a placeholder, and in an object also ${item.path}.
func (b arrowBody) lowerPattern(o *syntax.Operand, inObject bool) tree.Expr {
	at := o.Pos.Offset
	skipped := ""
	pattern := library.ParsePattern(o.String.Text(), func(name string, keys []string) bool {
		if name == b.param || inObject && len(keys) > 0 && keys[0] == b.param {
			return true
		}
		if skipped == "" && strings.HasPrefix(name, b.param+".") {
			skipped = name
		}
		return false
	})
	if skipped != "" {
		b.Warnf(at, "a string body of map fills in only ${%s}, so ${%s} stays as it is; the template filter takes paths",
			b.param, skipped)
	}
	var pieces []tree.Expr
	for i, text := range pattern.Texts {
		if text != "" {
			pieces = append(pieces, &tree.Const{Value: text})
		}
		if i < len(pattern.Paths) {
			pieces = append(pieces, b.followKeys(at, pattern.Paths[i][1:]))
		}
	}
	return &interp.Apply{At: at, Args: pieces, Func: b.library.Interpolate}
}
