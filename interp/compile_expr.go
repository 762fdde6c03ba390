package interp

import (
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
)

func null(*Render) any { return nil }

func (c *Compiler) expr(e tree.Expr) evalFunc { return c.value(e, false) }

func (c *Compiler) exprs(list []tree.Expr) []evalFunc {
	funcs := make([]evalFunc, len(list))
	for i, e := range list {
		funcs[i] = c.expr(e)
	}
	return funcs
}

// value compiles an expression. With strict, whatever it takes its result from must be defined.
func (c *Compiler) value(e tree.Expr, strict bool) evalFunc {
	defer func() { c.depth-- }()
	if !c.descend() {
		return null
	}
	switch e := e.(type) {
	case nil:
		return null
	case *tree.Const:
		v := e.Value
		return func(*Render) any { return v }
	case *tree.Var:
		return c.shortCut(e, c.variable(e, strict))
	case *tree.Member:
		return c.shortCut(e, c.members(e, strict))
	case *tree.Index:
		return c.index(e, strict)
	case *tree.Truth, *tree.Not:
		test := c.test(e)
		return func(r *Render) any { return test(r) }
	case *tree.And:
		return c.choose(e.Left, e.Right, strict, func(r *Render, v any) bool { return !r.Truth(v) })
	case *tree.Or:
		return c.choose(e.Left, e.Right, strict, (*Render).Truth)
	case *tree.Coalesce:
		return c.choose(e.Left, e.Right, strict, func(_ *Render, v any) bool { return v != nil })
	case *tree.Cond:
		return c.cond(e, strict)
	case *tree.Compare:
		return c.compare(e)
	case *tree.Filter:
		c.at = e.At
		return c.filter(e, strict).eval
	case *tree.Call:
		return c.function(e).eval
	case *tree.Collect:
		return c.collect(e)
	case *tree.Captured:
		return func(r *Render) any { return r.captured }
	case *tree.Rescue:
		return c.rescue(e, strict)
	case *Apply:
		return c.apply(e, strict)
	}
	c.Errorf(grammar.KindPanic, c.at, "the lowering gave %T as an expression", e)
	return null
}

// test compiles an expression of which only the truth matters.
func (c *Compiler) test(e tree.Expr) testFunc {
	defer func() { c.depth-- }()
	if !c.descend() {
		return nil
	}
	switch e := e.(type) {
	case *tree.Truth:
		return c.test(e.Of)
	case *tree.Not:
		of := c.test(e.Of)
		return func(r *Render) bool { return !of(r) }
	case *tree.And:
		left, right := c.test(e.Left), c.test(e.Right)
		return func(r *Render) bool { return left(r) && right(r) }
	case *tree.Or:
		left, right := c.test(e.Left), c.test(e.Right)
		return func(r *Render) bool { return left(r) || right(r) }
	}
	eval := c.expr(e)
	return func(r *Render) bool { return r.Truth(eval(r)) }
}

// choose gives the left value if that will do, and otherwise the right one.
func (c *Compiler) choose(leftExpr, rightExpr tree.Expr, strict bool, willDo func(*Render, any) bool) evalFunc {
	left, right := c.expr(leftExpr), c.value(rightExpr, strict)
	return func(r *Render) any {
		if v := left(r); willDo(r, v) {
			return v
		}
		return right(r)
	}
}

func (c *Compiler) cond(e *tree.Cond, strict bool) evalFunc {
	test, then, otherwise := c.test(e.If), c.value(e.Then, strict), c.value(e.Else, strict)
	return func(r *Render) any {
		if test(r) {
			return then(r)
		}
		return otherwise(r)
	}
}

func (c *Compiler) compare(e *tree.Compare) evalFunc {
	c.at = e.At
	left, right := c.expr(e.Left), c.expr(e.Right)
	at, op, compare := e.At, e.Op, c.engine.dialect.Rules.Compare
	return func(r *Render) any {
		a, b := left(r), right(r)
		r.at = at
		v, err := compare(r, op, a, b)
		r.must(err)
		return v
	}
}

func (c *Compiler) collect(e *tree.Collect) evalFunc {
	jumps := c.jumps
	body := c.stmt(e.Body)
	if c.jumps > jumps {
		c.throws++
	}
	return func(r *Render) any {
		outer := r.yields
		r.yields = []any{}
		j := body(r)
		list := r.yields
		if r.yields = outer; j != nil {
			panic(j)
		}
		return list
	}
}

func (c *Compiler) rescue(e *tree.Rescue, strict bool) evalFunc {
	eval, otherwise := c.expr(e.Value), c.value(e.Else, strict)
	return func(r *Render) (v any) {
		start := len(r.out)
		err := r.guard(func() { v = eval(r) })
		if _, caught := catchable(err); caught {
			r.must(r.Step(stepsPerCatch))
			r.out = r.out[:start]
			return otherwise(r)
		}
		r.rethrow(err)
		return v
	}
}
