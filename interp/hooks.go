package interp

import "github.com/patois/patois/interp/tree"

// Apply is an expression of the shared tree that a dialect computes in Go.
type Apply struct {
	tree.Extension
	At   int
	Args []tree.Expr
	// Func must not keep args.
	Func func(r *Render, args []any) (any, error)
	// ReadsNames says that Func may look up or declare any variable by its name.
	ReadsNames bool
	// Path says that the first argument is what the result is taken from, so
	// a strict engine wants that defined when the result is printed. Func must not keep that argument.
	Path bool
	// PassesArgs says that Func only stores, prints or passes on its arguments. It then
	// gets a value.HTML or a *value.Marshaled as it is, and not as the value inside.
	PassesArgs bool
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
	// PassesArgs is as for [Apply].
	PassesArgs bool
}

// Edit is a statement of the shared tree that rewrites the text of its body.
type Edit struct {
	tree.Extension
	Body tree.Stmt
	// Func returns a part of text, which it may change in place. Jumped says
	// that the body was left by a jump.
	Func func(r *Render, text []byte, jumped bool) []byte
}

func (c *Compiler) apply(a *Apply, use usage) evalFunc {
	c.at = a.At
	args := make([]evalFunc, len(a.Args))
	for i, arg := range a.Args {
		if i == 0 && a.Path {
			args[i] = c.value(arg, usage{strict: use.strict, atOnce: use.atOnce && len(a.Args) == 1})
		} else {
			args[i] = c.expr(arg)
		}
	}
	if a.ReadsNames {
		c.noteDynamic()
	}
	at, compute := a.At, a.Func
	passesArgs := a.PassesArgs
	return func(r *Render) any {
		var f frame
		r.openFrame(&f, args, at)
		if f.wrapped && !passesArgs {
			r.unwrapArgs(&f)
		}
		v, err := compute(r, f.args)
		if err != nil {
			r.rethrow(err)
		}
		r.memory.held = f.held
		v = r.admitResult(v, f.args)
		r.closeFrame(&f)
		return v
	}
}

func (c *Compiler) action(a *Action) execFunc {
	args := c.exprs(a.Args)
	for _, name := range a.Defines {
		definition := Definition{Name: name, At: a.At}
		if len(a.Bodies) > 0 {
			definition.Kind = DefinesMacro
			definition.Params = a.Binds
		}
		c.define(definition)
	}
	bodies := make([]*Body, len(a.Bodies))
	for i, body := range a.Bodies {
		mark := c.uses.mark()
		for _, name := range a.Binds {
			c.define(Definition{Kind: DefinesParameter, Name: name, At: a.At})
		}
		bodies[i] = &Body{template: c.template, exec: c.stmt(body)}
		if len(a.Binds) > 0 {
			c.forget(mark)
		}
	}
	c.noteDynamic()
	at, run := a.At, a.Func
	passesArgs := a.PassesArgs
	return func(r *Render) *jump {
		var f frame
		r.openFrame(&f, args, at)
		if f.wrapped && !passesArgs {
			r.unwrapArgs(&f)
		}
		err := run(r, f.args, bodies)
		r.closeFrame(&f)
		return r.errorToJump(err)
	}
}

func (c *Compiler) edit(e *Edit) execFunc {
	body := c.stmt(e.Body)
	rewrite := e.Func
	return func(r *Render) *jump {
		start := len(r.out)
		j := body(r)
		r.replaceOutput(start, rewrite(r, r.out[start:], j != nil))
		return j
	}
}
