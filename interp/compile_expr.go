package interp

import (
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
)

// A usage says what is done with the value of an expression.
type usage struct {
	// strict says that whatever the value is taken from must be defined.
	strict bool
	// atOnce says that the value is only printed, tested or looked into, and not
	// kept. A field of a struct is then not copied.
	atOnce bool
}

func null(*Render) any { return nil }

func (c *Compiler) expr(e tree.Expr) evalFunc { return c.value(e, usage{}) }

func (c *Compiler) exprs(list []tree.Expr) []evalFunc {
	funcs := make([]evalFunc, len(list))
	for i, e := range list {
		funcs[i] = c.expr(e)
	}
	return funcs
}

// value compiles an expression for a usage.
func (c *Compiler) value(e tree.Expr, use usage) evalFunc {
	defer c.ascend()
	if !c.descend() {
		return null
	}
	if !c.startHeight() {
		return c.plainValue(e, use)
	}
	eval := c.plainValue(e, use)
	c.counted -= heightStep
	return func(r *Render) any {
		r.climb()
		v := eval(r)
		r.height--
		return v
	}
}

func (c *Compiler) plainValue(e tree.Expr, use usage) evalFunc {
	switch e := e.(type) {
	case nil:
		return null
	case *tree.Const:
		v := e.Value
		return func(*Render) any { return v }
	case *tree.Var:
		return c.variable(e, use)
	case *tree.Defined:
		return c.defined(e)
	case *tree.Member:
		return c.members(e, use)
	case *tree.Index:
		return c.index(e, use.strict)
	case *tree.Truth, *tree.Not:
		test := c.test(e)
		return func(r *Render) any { return test(r) }
	case *tree.And:
		return c.leftOrRight(e.Left, e.Right, use, func(r *Render, v any) bool { return !r.Truth(v) })
	case *tree.Or:
		return c.leftOrRight(e.Left, e.Right, use, (*Render).Truth)
	case *tree.Coalesce:
		return c.leftOrRight(e.Left, e.Right, use, func(r *Render, v any) bool { return r.plain(v) != nil })
	case *tree.Cond:
		return c.cond(e, use)
	case *tree.Compare:
		return c.compare(e)
	case *tree.Filter:
		return c.filter(e, usage{strict: use.strict}).eval
	case *tree.Call:
		return c.function(e).eval
	case *tree.Collect:
		return c.collect(e)
	case *tree.Captured:
		return func(r *Render) any { return r.captured }
	case *tree.Rescue:
		return c.rescue(e, use)
	case *Apply:
		return c.apply(e, use)
	}
	c.Errorf(grammar.KindPanic, c.at, "the lowering gave %T as an expression", e)
	return null
}

// test compiles an expression of which only the truth matters.
func (c *Compiler) test(e tree.Expr) testFunc {
	defer c.ascend()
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
	eval := c.value(e, usage{atOnce: true})
	return func(r *Render) bool { return r.Truth(eval(r)) }
}

// leftOrRight gives the left value if that will do, and otherwise the right one.
func (c *Compiler) leftOrRight(leftExpr, rightExpr tree.Expr, use usage, willDo func(*Render, any) bool) evalFunc {
	left := c.value(leftExpr, usage{atOnce: use.atOnce})
	right := c.value(rightExpr, use)
	return func(r *Render) any {
		if v := left(r); willDo(r, v) {
			return v
		}
		return right(r)
	}
}

func (c *Compiler) cond(e *tree.Cond, use usage) evalFunc {
	test := c.test(e.If)
	then := c.value(e.Then, use)
	otherwise := c.value(e.Else, use)
	return func(r *Render) any {
		if test(r) {
			return then(r)
		}
		return otherwise(r)
	}
}

func (c *Compiler) compare(e *tree.Compare) evalFunc {
	c.at = e.At
	at, op := e.At, e.Op
	compare := c.engine.dialect.Rules.Compare
	if literal, ok := e.Right.(*tree.Const); ok {
		left := c.value(e.Left, usage{atOnce: true})
		b := literal.Value
		return func(r *Render) any {
			a := left(r)
			r.at = at
			v, err := compare(r, op, r.plain(a), b)
			r.must(err)
			return v
		}
	}
	left := c.expr(e.Left)
	right := c.value(e.Right, usage{atOnce: true})
	return func(r *Render) any {
		a, b := r.evalBoth(left, right)
		r.at = at
		v, err := compare(r, op, r.plain(a), r.plain(b))
		r.must(err)
		return v
	}
}

// evalBoth evaluates two operands. The first waits on the stack, where it counts against the render's memory.
func (r *Render) evalBoth(left, right evalFunc) (a, b any) {
	a = left(r)
	r.args = append(r.args, a)
	b = right(r)
	r.args = r.args[:len(r.args)-1]
	return a, b
}

func (c *Compiler) collect(e *tree.Collect) evalFunc {
	jumps := c.jumps
	body := c.stmt(e.Body)
	if c.jumps > jumps {
		c.throws++
	}
	return func(r *Render) any {
		outerStart := r.yieldStart
		start := len(r.yields)
		r.yieldStart = start
		j := body(r)
		list := r.takeYields(start)
		r.yieldStart = outerStart
		if j != nil {
			panic(j)
		}
		return list
	}
}

// takeYields takes what was yielded from an index on, as a list of its own.
func (r *Render) takeYields(start int) []any {
	const large = 1 << 12
	list := r.yields[start:]
	switch {
	case len(list) == 0:
		return []any{}
	case start == 0 && len(list) > large: // a copy would double the memory
		r.yields = nil
		return list
	}
	list = slices.Clone(list)
	r.dropYields(start)
	return list
}

func (r *Render) dropYields(start int) {
	clear(r.yields[start:])
	r.yields = r.yields[:start]
}

func (c *Compiler) yield(s *tree.Yield) execFunc {
	at := s.At
	eval := c.expr(s.Value)
	return func(r *Render) *jump {
		v := eval(r)
		r.at = at
		v = r.forDialect(v)
		r.must(r.Limits().CheckItems(len(r.yields) - r.yieldStart + 1))
		r.yields = append(r.yields, v)
		const bytesPerItem = 32
		r.must(r.charge(bytesPerItem, nil))
		return nil
	}
}

func (c *Compiler) rescue(e *tree.Rescue, use usage) evalFunc {
	eval := c.expr(e.Value)
	otherwise := c.value(e.Else, use)
	return func(r *Render) (v any) {
		start := len(r.out)
		err := r.guard(func() { v = eval(r) })
		if catchable(err) == nil {
			r.rethrow(err)
			return v
		}
		r.must(r.Step(stepsPerCatch))
		r.out = r.out[:start]
		return otherwise(r)
	}
}
