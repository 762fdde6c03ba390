package interp

import "github.com/patois/patois/interp/tree"

// Apply is an expression of the shared tree that a dialect computes in Go.
type Apply struct {
	tree.Extension
	At   int
	Args []tree.Expr
	// Func must not keep args.
	Func func(r *Render, args []any) (any, error)
	// ReadsNames says that Func may look up any variable by its name.
	ReadsNames bool
	// Path says that the first argument is what the result is taken from, so
	// a strict engine wants that defined when the result is printed.
	Path bool
}

// Action is a statement of the shared tree that a dialect carries out in Go.
// It may read and declare variables by name.
type Action struct {
	tree.Extension
	At     int
	Args   []tree.Expr
	Bodies []tree.Stmt
	// Func must not keep args. It runs bodies with [Render.Exec] or [Render.Call].
	Func func(r *Render, args []any, bodies []*Body) error
	// Defines lists the variables that Func declares, and Binds those that it
	// declares for its bodies only, for [Engine.Inspect].
	Defines, Binds []string
}

// Edit is a statement of the shared tree that rewrites the text of its body.
type Edit struct {
	tree.Extension
	Body tree.Stmt
	// Func returns a part of text, which it may change in place. Jumped says
	// that the body was left by a jump.
	Func func(r *Render, text []byte, jumped bool) []byte
}

func (c *Compiler) apply(a *Apply, strict bool) evalFunc {
	c.at = a.At
	args := make([]evalFunc, len(a.Args))
	for i, arg := range a.Args {
		args[i] = c.value(arg, strict && a.Path && i == 0)
	}
	if a.ReadsNames {
		c.dynamic++
	}
	at, f := a.At, a.Func
	return func(r *Render) any {
		values, base := r.pushArgs(args, at)
		v, err := f(r, values)
		r.must(err)
		r.args = r.args[:base]
		return r.result(v)
	}
}

func (c *Compiler) action(a *Action) execFunc {
	args := c.exprs(a.Args)
	c.uses.define(a.Defines...)
	bodies := make([]*Body, len(a.Bodies))
	for i, body := range a.Bodies {
		mark := c.uses.mark()
		c.uses.define(a.Binds...)
		bodies[i] = &Body{c.template, c.stmt(body)}
		if len(a.Binds) > 0 {
			c.uses.forget(mark)
		}
	}
	c.dynamic++
	c.declarations++
	at, f := a.At, a.Func
	return func(r *Render) *jump {
		values, base := r.pushArgs(args, at)
		err := f(r, values, bodies)
		r.args = r.args[:base]
		return r.finishAction(err)
	}
}

// finishAction turns the error of Go code back into a jump or a failure.
func (r *Render) finishAction(err error) *jump {
	j := asJump(err)
	if j == nil {
		r.must(err)
	}
	return j
}

func (c *Compiler) edit(e *Edit) execFunc {
	body, f := c.stmt(e.Body), e.Func
	return func(r *Render) *jump {
		start := len(r.out)
		j := body(r)
		if text := f(r, r.out[start:], j != nil); len(text) != len(r.out)-start {
			r.out = append(r.out[:start], text...)
		}
		return j
	}
}
