package twig

import (
	"math"
	"slices"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// An argument is one argument of a filter, lowered.
type argument struct {
	expr tree.Expr
	// known is what can be said of it without data, for [library.Library.Review].
	known any
}

func (l *lowering) lowerFilters(input tree.Expr, filters []*syntax.Filter) tree.Expr {
	for _, f := range filters {
		input = l.lowerFilter(input, f)
	}
	return input
}

func (l *lowering) lowerFilter(input tree.Expr, f *syntax.Filter) tree.Expr {
	call := &tree.Filter{At: f.Name.Pos.Offset, Name: f.Name.Text, Args: []tree.Expr{input}}
	l.checkChain(call)
	if (call.Name == "yaml" || call.Name == "yaml_property") && !l.Engine().Strict() {
		l.undefinedAsEmpty(input)
	}
	var known []any
	add := func(arg argument) {
		call.Args = append(call.Args, arg.expr)
		known = append(known, arg.known)
	}
	for _, arg := range f.Bare {
		if arg.Arrow != nil {
			add(l.lowerArrow(call, arg.Arrow))
		} else {
			l.checkBareParts(arg.Parts)
			add(l.lowerParts(call, arg.Parts))
		}
	}
	for _, arg := range f.Grouped {
		add(l.lowerGrouped(call, arg))
	}
	l.reviewArguments(call, known)
	return call
}

// undefinedAsEmpty makes an expression give "" in place of undefined, which
// yaml writes differently from null. Some filters hand undefined on.
func (l *lowering) undefinedAsEmpty(e tree.Expr) {
	for {
		switch inner := e.(type) {
		case *tree.Or:
			e = inner.Right
		case *tree.Filter:
			if !slices.Contains([]string{"first", "last", "calc", "round", "nth", "map", "where", "sum"}, inner.Name) {
				return
			}
			e = inner.Args[0]
		default:
			setIfUndefined(e, "")
			return
		}
	}
}

func (l *lowering) lowerGrouped(call *tree.Filter, arg *syntax.Argument) argument {
	if arg.Arrow != nil {
		l.refuseInKnap(arg.Arrow.Pos.Offset, "an arrow in parentheses", "leave them out")
		return l.lowerArrow(call, arg.Arrow)
	}
	if first := arg.Value.Operand(); first != nil {
		parts := slices.Concat([]*syntax.Operand{first}, arg.Parts)
		l.checkGroupedParts(parts)
		return l.lowerParts(call, parts)
	}
	if len(arg.Parts) > 0 {
		l.Errorf(grammar.KindSyntax, arg.Parts[0].Pos.Offset, `only plain values can be joined by ":"`)
	}
	return argument{expr: l.lowerNested(arg.Value), known: library.Computed{}}
}

// checkBareParts looks for the forms of an argument without parentheses that only patois reads.
func (l *lowering) checkBareParts(parts []*syntax.Operand) {
	for _, part := range parts {
		at := part.Pos.Offset
		switch {
		case len(part.Steps) > 0:
			l.refuseInKnap(at, "brackets in a bare argument", "put the arguments in parentheses")
		case parts[0].String != "" && part.String == "":
			l.refuseInKnap(at, "a pair that is only partly in quotes", "quote both parts")
		case len(part.Raw) > len("2n") && grammar.IsDigit(part.Raw[0]) && !js.IsDigits(part.Raw[:len(part.Raw)-1]):
			l.refuseInKnap(at, "this argument without quotes", "put it in quotes")
		}
	}
}

// checkGroupedParts is checkBareParts for an argument in parentheses.
func (l *lowering) checkGroupedParts(parts []*syntax.Operand) {
	for _, part := range parts {
		isText := part.Raw != "" || part.Multiple || part.Offset != ""
		if isText || len(parts) > 1 && part.String == "" {
			l.refuseInKnap(part.Pos.Offset, "this argument in parentheses", "put it in quotes, or leave them out")
			return
		}
	}
}

// lowerParts lowers an argument of one operand to its value, and one of several to [library.Parts].
func (l *lowering) lowerParts(call *tree.Filter, operands []*syntax.Operand) argument {
	if len(operands) == 1 {
		return l.lowerPart(call, operands[0], true)
	}
	exprs := make([]tree.Expr, len(operands))
	known := make(library.Parts, len(operands))
	allLiteral := true
	for i, operand := range operands {
		part := l.lowerPart(call, operand, i == 0)
		exprs[i] = part.expr
		known[i] = part.known
		_, isLiteral := part.expr.(*tree.Const)
		allLiteral = allLiteral && isLiteral
	}
	if allLiteral {
		return literalArgument(known)
	}
	gather := func(_ *interp.Render, values []any) (any, error) { return library.Parts(slices.Clone(values)), nil }
	return argument{expr: &interp.Apply{At: call.At, Args: exprs, Func: gather}, known: known}
}

func literalArgument(v any) argument { return argument{expr: &tree.Const{Value: v}, known: v} }

func (l *lowering) lowerPart(call *tree.Filter, o *syntax.Operand, isFirst bool) argument {
	isSearch := isFirst && call.Name == "replace"
	switch {
	case len(o.Steps) > 0 || o.Group != nil:
		return argument{expr: l.lowerOperand(o), known: library.Computed{}}
	case o.Name != "":
		return l.lowerWord(call, o, isSearch)
	case isSearch && o.String != "" && isRegex(o.String):
		return literalArgument(o.String.Pattern())
	case call.Name == "nth" && o.Multiple:
		return literalArgument(library.Series{Number: parseCount(o.Number)})
	case call.Name == "nth" && js.IsDigits(o.Offset):
		return literalArgument(library.Series{Number: parseCount(o.Offset), From: true})
	}
	return literalArgument(l.literalValue(o))
}

func parseCount(digits string) int { return int(min(js.ParseNumber(digits), math.MaxInt32)) }

// lowerWord lowers a bare word, which is the variable if there is one and otherwise its own text.
func (l *lowering) lowerWord(call *tree.Filter, o *syntax.Operand, isSearch bool) argument {
	prefix := partsOf(o.Path, o.Name).Prefix
	if isSearch && prefix != "" && !slices.Contains(pagePrefixes, prefix) && l.isBuiltIn(call.Name) {
		// The lexer has made one name of old:"new".
		l.Errorf(grammar.KindArgument, o.Pos.Offset, "replace: %w; a variable cannot be the search", library.ErrPairs)
	}
	variable := l.lowerVariable(o)
	setIfUndefined(variable, o.Name)
	variable.Listed = false
	return argument{expr: variable, known: library.Word(o.Name)}
}
