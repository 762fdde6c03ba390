package interp

import (
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func nothing(*Render) *jump { return nil }

func (c *Compiler) stmt(s tree.Stmt) execFunc {
	outerThrows := c.throws
	defer func() { c.depth, c.throws = c.depth-1, outerThrows }()
	if !c.descend() {
		return nothing
	}
	exec := c.plainStmt(s)
	if c.throws == outerThrows {
		return exec
	}
	return catchingJumps(exec)
}

// catchingJumps passes on a jump that leaves one of a statement's expressions, which is a panic until here.
func catchingJumps(exec execFunc) execFunc {
	return func(r *Render) *jump { return r.finishAction(r.guardJump(func() *jump { return exec(r) })) }
}

func (c *Compiler) plainStmt(s tree.Stmt) execFunc {
	switch s := s.(type) {
	case nil:
		return nothing
	case tree.Text, tree.Block, *tree.Print, *tree.If, *tree.Scope, *tree.Labeled:
		return c.block(s).exec
	case *tree.Loop:
		return c.loop(s)
	case *tree.Jump:
		c.jumps++
		j := &jump{s, c.src}
		return func(*Render) *jump { return j }
	case *tree.Set:
		return c.set(s)
	case *tree.Assign:
		return c.assign(s)
	case *tree.Yield:
		return c.yield(s)
	case *tree.Capture:
		return c.capture(s)
	case *tree.Try:
		return c.try(s)
	case *tree.Include:
		return c.include(s)
	case *Action:
		return c.action(s)
	case *Edit:
		return c.edit(s)
	case *hostTag:
		return c.hostTag(s)
	}
	c.Errorf(grammar.KindPanic, c.at, "the lowering gave %T as a statement", s)
	return nothing
}

func (c *Compiler) set(s *tree.Set) execFunc {
	eval, slot := c.expr(s.Value), c.declare(s.Name)
	return func(r *Render) *jump {
		v := eval(r)
		r.env.declare(r.vars[slot], v)
		return nil
	}
}

func (c *Compiler) assign(s *tree.Assign) execFunc {
	eval, slot, outermost := c.expr(s.Value), c.declare(s.Name), s.Outermost
	return func(r *Render) *jump {
		v := eval(r)
		if cell := r.vars[slot]; r.defined(cell) || outermost {
			cell.value, cell.bound = v, true
		} else {
			r.env.declare(cell, v)
		}
		return nil
	}
}

func (c *Compiler) yield(s *tree.Yield) execFunc {
	at, eval := s.At, c.expr(s.Value)
	return func(r *Render) *jump {
		v := eval(r)
		r.at = at
		r.must(r.Limits().CheckItems(len(r.yields) + 1))
		r.yields = append(r.yields, v)
		return nil
	}
}

func (c *Compiler) capture(s *tree.Capture) execFunc {
	at, body, then := s.At, c.stmt(s.Body), c.stmt(s.Then)
	return func(r *Render) *jump {
		start := len(r.out)
		j := body(r)
		r.at = at
		var err error
		r.captured, err = r.cut(start)
		r.must(err)
		if later := then(r); later != nil {
			return later
		}
		return j
	}
}

func (c *Compiler) try(s *tree.Try) execFunc {
	catches, body, catch, finally := s.Catch != nil, c.stmt(s.Body), c.stmt(s.Catch), c.stmt(s.Finally)
	return func(r *Render) *jump {
		start, yields := len(r.out), len(r.yields)
		err := r.guardJump(func() *jump { return body(r) })
		if caught, ok := catchable(err); ok && catches {
			r.must(r.Step(stepsPerCatch))
			r.out, r.yields, r.captured = r.out[:start], r.yields[:yields], caught.Msg
			err = r.guardJump(func() *jump { return catch(r) })
		}
		if _, ok := catchable(err); ok || err == nil || asJump(err) != nil {
			if j := finally(r); j != nil {
				return j
			}
		}
		return r.finishAction(err)
	}
}

func (c *Compiler) include(s *tree.Include) execFunc {
	at, shared, nameFunc, withFunc := s.At, s.Shared, c.expr(s.Name), c.expr(s.With)
	if name, ok := literalString(s.Name); ok {
		c.UseTemplate(at, name)
	}
	if c.dynamic++; shared {
		c.declarations++
	}
	return func(r *Render) *jump {
		given, with := nameFunc(r), withFunc(r)
		r.at = at
		name, ok := given.(string)
		if !ok {
			r.fail(r.Errorf(grammar.KindRuntime, "the name of a template must be a string, but it is %s", value.KindOf(given)))
		}
		t, err := r.Load(name)
		if r.must(err); shared {
			return r.include(t)
		}
		mark := r.env.enter()
		if vars, ok := value.Entries(with); ok {
			for key, v := range vars.All() {
				r.Set(key, v)
			}
		}
		j := r.include(t)
		r.env.leave(mark)
		return j
	}
}
