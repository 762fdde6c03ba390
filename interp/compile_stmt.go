package interp

import (
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func nothing(*Render) *jump { return nil }

func (c *Compiler) stmt(s tree.Stmt) execFunc {
	defer c.ascend()
	if !c.descend() {
		return nothing
	}
	throws := c.throws
	counted := c.startHeight()
	exec := c.plainStmt(s)
	if c.throws > throws {
		c.throws = throws
		exec = catchingJumps(exec)
	}
	if counted {
		return c.endHeight(exec)
	}
	return exec
}

// catchingJumps passes on a jump that leaves one of a statement's expressions, which is a panic until here.
func catchingJumps(exec execFunc) execFunc {
	return func(r *Render) *jump {
		return r.errorToJump(r.guardJump(func() *jump { return exec(r) }))
	}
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
		j := &jump{Jump: s, src: c.src}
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
	case *declaredTagUse:
		return c.declaredTag(s)
	}
	c.Errorf(grammar.KindPanic, c.at, "the lowering gave %T as a statement", s)
	return nothing
}

func (c *Compiler) set(s *tree.Set) execFunc {
	eval := c.expr(s.Value)
	definition := Definition{Name: s.Name, At: s.At, Value: s.Value}
	if s.Outermost {
		c.defineOutermost(definition)
		slot := c.slot(s.Name)
		return func(r *Render) *jump {
			v := eval(r)
			cell := r.vars[slot]
			r.env.assign(cell, r.env.bindingAt(cell, outermostLevel), v)
			return nil
		}
	}
	slot := c.declare(definition)
	return func(r *Render) *jump {
		v := eval(r)
		r.env.declare(r.vars[slot], v)
		return nil
	}
}

func (c *Compiler) assign(s *tree.Assign) execFunc {
	eval := c.expr(s.Value)
	slot := c.declare(Definition{Name: s.Name, At: s.At, Value: s.Value})
	outermost := s.Outermost
	return func(r *Render) *jump {
		v := eval(r)
		cell := r.vars[slot]
		if _, exists := r.read(r.env, cell); exists || outermost {
			r.env.assign(cell, &cell.binding, v)
		} else {
			r.env.declare(cell, v)
		}
		return nil
	}
}

func (c *Compiler) capture(s *tree.Capture) execFunc {
	at := s.At
	body := c.stmt(s.Body)
	then := c.stmt(s.Then)
	isHTML := c.engine.escapesHTML
	return func(r *Render) *jump {
		start := len(r.out)
		j := body(r)
		r.at = at
		text, err := r.cutOutput(start)
		r.must(err)
		if isHTML {
			r.captured = value.HTML(text)
		} else {
			r.captured = text
		}
		if later := then(r); later != nil {
			return later
		}
		return j
	}
}

func (c *Compiler) try(s *tree.Try) execFunc {
	catches := s.Catch != nil
	body := c.stmt(s.Body)
	catch := c.stmt(s.Catch)
	finally := c.stmt(s.Finally)
	return func(r *Render) *jump {
		start, yields := len(r.out), len(r.yields)
		err := r.guardJump(func() *jump { return body(r) })
		if caught := catchable(err); caught != nil && catches {
			r.must(r.Step(stepsPerCatch))
			r.out = r.out[:start]
			r.dropYields(yields)
			r.captured = caught.Msg
			err = r.guardJump(func() *jump { return catch(r) })
		}
		if err == nil || catchable(err) != nil || asJump(err) != nil {
			if j := finally(r); j != nil {
				return j
			}
		}
		return r.errorToJump(err)
	}
}
