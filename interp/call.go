package interp

import (
	"sync/atomic"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// A Body is a compiled piece of a template, which an [Action] can run or keep for later.
type Body struct {
	template *Template
	exec     execFunc
}

// A caller is a place that waits for an include or a call to return.
type caller struct {
	template *Template
	at       int
}

// push makes t the running template, as one more level of depth.
func (r *Render) push(t *Template) {
	r.countStep(r.at)
	if depth := r.engine.limits.Depth; len(r.callers) >= depth {
		r.fail(depthLimit.reached(depth))
	}
	r.callers = append(r.callers, caller{template: r.template, at: r.at})
	r.template = t
}

// pop returns to the caller, whose cells were vars.
func (r *Render) pop(vars []*cell) {
	last := len(r.callers) - 1
	r.template = r.callers[last].template
	r.at = r.callers[last].at
	r.callers = r.callers[:last]
	r.vars = vars
}

// call runs code of a template, as one more level of depth.
func (r *Render) call(t *Template, exec execFunc) *jump {
	vars := r.vars
	r.push(t)
	r.vars = r.env.link(&t.slots)
	j := exec(r)
	r.pop(vars)
	return j
}

// Exec runs a body of the [Action] that is running, in the current scope. The
// error may be a break or continue, so it must be passed on.
func (r *Render) Exec(body *Body) error {
	return r.guardJump(func() *jump {
		vars := r.vars
		r.vars = r.env.link(&body.template.slots)
		j := body.exec(r)
		r.vars = vars
		return j
	})
}

// Call is Exec for a body that was kept, from any template. It counts as a
// call against the limits, and shows in the chain of an error.
func (r *Render) Call(body *Body) error {
	return r.guardJump(func() *jump { return r.call(body.template, body.exec) })
}

// Include runs a whole template in the current scope.
func (r *Render) Include(t *Template) error {
	return r.guardJump(func() *jump { return r.include(t) })
}

func (r *Render) include(t *Template) *jump {
	r.emitParseWarnings(t)
	return r.call(t, t.exec)
}

// IncludeAlone is Include for a template that no jump leaves; see tree.Jump for one that tries.
func (r *Render) IncludeAlone(t *Template) error {
	return r.guard(func() { r.endJump(r.include(t)) })
}

// An includeSite is a compiled tree.Include.
type includeSite struct {
	at       int
	name     evalFunc
	constant bool
	bound    atomic.Pointer[Template] // what a constant name stands for, once it has been loaded
	with     evalFunc                 // nil if there is none
	shared   bool
	isolated bool

	// The passed variables: each of names gets the value of the argument at its index in sources.
	args    []evalFunc
	names   slotTable
	sources []int
}

func (c *Compiler) include(s *tree.Include) execFunc {
	site := &includeSite{at: s.At, name: c.expr(s.Name), shared: s.Shared}
	if name, ok := literalString(s.Name); ok {
		site.constant = true
		c.UseTemplate(s.At, name)
	}
	if s.With != nil {
		site.with = c.expr(s.With)
	}
	if s.Pass != nil {
		site.isolated = s.Pass.Isolated
		for i, arg := range s.Pass.Vars {
			site.args = append(site.args, c.expr(arg.Value))
			for _, name := range arg.Names {
				site.names.names = append(site.names.names, c.engine.fold(name))
				site.sources = append(site.sources, i)
			}
		}
	}
	if !site.isolated {
		c.dynamic++
	}
	if s.Shared {
		c.declarations++
	}
	return site.exec
}

func (s *includeSite) exec(r *Render) *jump {
	t := s.bound.Load()
	var name, with any
	if t == nil {
		name = s.name(r)
	}
	if s.with != nil {
		with = s.with(r)
	}
	base := len(r.args)
	for _, arg := range s.args {
		v := arg(r)
		r.args = append(r.args, v)
	}
	r.at = s.at
	if t == nil {
		t = s.load(r, r.plain(name))
	}

	switch {
	case s.isolated:
		vars := r.vars
		r.isolate(r.env.data, r.env.dataID)
		s.declareVariables(r, with, base)
		j := r.include(t)
		r.endIsolation()
		r.vars = vars
		r.endJump(j)
		return nil
	case s.shared:
		s.declareVariables(r, nil, base)
		return r.include(t)
	}
	mark := r.env.enter()
	s.declareVariables(r, with, base)
	j := r.include(t)
	r.env.leave(mark)
	return j
}

func (s *includeSite) load(r *Render, given any) *Template {
	name, ok := given.(string)
	if !ok {
		r.fail(r.Errorf(grammar.KindRuntime, "the name of a template must be a string, but it is %s", value.KindOf(given)))
	}
	t, err := r.Load(name)
	r.must(err)
	if s.constant {
		s.bound.Store(t)
	}
	return t
}

// declareVariables declares the members of with, and the arguments that stand on the stack from base on.
func (s *includeSite) declareVariables(r *Render, with any, base int) {
	if with != nil {
		r.declareMembers(with)
	}
	if len(s.sources) > 0 {
		for i, cell := range r.env.link(&s.names) {
			r.env.declare(cell, r.args[base+s.sources[i]])
		}
	}
	r.args = r.args[:base]
}

func (r *Render) declareMembers(object any) {
	for name, v := range r.reader.All(object) {
		r.Set(name, v)
	}
}
