package interp

import (
	"slices"

	"github.com/patois/patois/interp/tree"
)

// The template of a declared tag or filter runs in an env of its own, so that its
// slots never hide a variable from the caller's body. A name that it lacks is
// looked up in the caller's env.

// A declaredUse is a use of a declaration that is running.
type declaredUse struct {
	*declaration
	site   *declaredSite // nil for a filter
	params []*cell       // of the env, as are the next two
	gives  []*cell
	vars   []*cell
	// callerVars are the cells of the template that holds the site.
	callerVars []*cell
}

// A declaredSite is a compiled declaredTagUse.
type declaredSite struct {
	template *Template
	bodies   []*block // nil for an absent clause
	// catchesJumps says that a body may jump. If it is read as a value, the jump is a panic.
	catchesJumps bool
	gives        []int // the slots of the given variables in the template
}

func (c *Compiler) declaredTag(use *declaredTagUse) execFunc {
	d := use.declaration
	at := use.at
	args := c.exprs(use.args)
	site := &declaredSite{template: c.template, bodies: make([]*block, len(use.bodies))}
	declarations := c.declarations
	mark := c.uses.mark()
	for _, name := range d.gives.names {
		site.gives = append(site.gives, c.declare(Definition{Kind: DefinesParameter, Name: name, At: at}))
	}
	jumpsBefore := c.jumps + c.dynamic
	for i, body := range use.bodies {
		if body != nil {
			site.bodies[i] = c.block(body)
		}
	}
	c.declarations = declarations
	c.forget(mark)

	site.catchesJumps = c.jumps+c.dynamic > jumpsBefore
	c.dynamic++

	return func(r *Render) *jump {
		base := len(r.args)
		for _, arg := range args {
			v := arg(r)
			r.args = append(r.args, v)
		}
		r.at = at
		j := r.runDeclared(d, r.args[base:], site)
		r.args = r.args[:base]
		return j
	}
}

// runDeclared runs a declaration's template. The jump that it returns has left one of the site's bodies.
func (r *Render) runDeclared(d *declaration, args []any, site *declaredSite) *jump {
	t, err := d.compile()
	if err != nil {
		r.fail(r.fromHere(err))
	}
	r.emitParseWarnings(t)
	vars := r.vars
	r.push(t)
	e := r.declaredEnv(d, t)
	use := e.use
	use.site = site
	use.callerVars = vars
	for i, cell := range use.params {
		cell.binding = binding{bound: true, level: outermostLevel}
		if i < len(args) {
			cell.value = args[i]
		}
	}
	r.env = e
	r.vars = use.vars

	var j *jump
	if site != nil && site.catchesJumps {
		j = catchingJumps(t.exec)(r)
	} else {
		j = t.exec(r)
	}

	r.env = e.outer
	r.pop(vars)
	e.reset()
	e.use = use
	r.spareDeclared[d.index] = append(r.spareDeclared[d.index], e)
	if j != nil && j.owner == use {
		return j.inner
	}
	return j
}

// declaredEnv returns an empty env for a declaration, inside the one in force.
func (r *Render) declaredEnv(d *declaration, t *Template) *env {
	if r.spareDeclared == nil {
		r.spareDeclared = make([][]*env, len(r.engine.declarations))
	}
	var e *env
	if spare := r.spareDeclared[d.index]; len(spare) > 0 {
		e = spare[len(spare)-1]
		r.spareDeclared[d.index] = spare[:len(spare)-1]
	} else {
		e = newEnv()
		e.use = &declaredUse{declaration: d, params: e.link(&d.params), gives: e.link(&d.gives), vars: e.link(&t.slots)}
	}
	e.outer = r.env
	e.data = r.env.data
	e.dataID = r.env.dataID
	return e
}

// readInDeclared reads a name that a declaration's template has not declared.
func (r *Render) readInDeclared(e *env, c *cell) (any, bool) {
	if i := slices.Index(e.use.bodies, c.name); i >= 0 {
		return r.bodyAsValue(e, i), true
	}
	outer := e.outer.cell(c.name)
	v, found := r.read(e.outer, outer)
	if outer.bound || !found { // and so not a body, which is rendered anew each time
		c.binding = binding{value: v, bound: found, searched: true}
	}
	return v, found
}

// bodyAsValue renders body i of a use. An absent clause is null.
func (r *Render) bodyAsValue(e *env, i int) any {
	if e.use.site.bodies[i] == nil {
		return nil
	}
	start := len(r.out)
	if j := r.runBody(e, i); j != nil {
		panic(j)
	}
	text, err := r.cutOutput(start)
	r.must(err)
	v, err := r.Markup(text)
	r.must(err)
	return v
}

// runBody runs body i of a use, with the caller's variables and those that the tag gives.
func (r *Render) runBody(e *env, i int) *jump {
	use := e.use
	body := use.site.bodies[i]
	if body == nil {
		return nil
	}
	base := len(r.args)
	for _, cell := range use.gives {
		v, _ := r.read(e, cell)
		r.args = append(r.args, v)
	}
	inForce, vars := r.env, r.vars
	r.push(use.site.template)
	r.env = e.outer
	r.vars = use.callerVars
	r.hidden = append(r.hidden, inForce)
	mark := r.env.enter()
	for k, slot := range use.site.gives {
		r.env.declare(r.vars[slot], r.args[base+k])
	}
	r.args = r.args[:base]

	j := r.runRestoring(body, mark)

	r.hidden = r.hidden[:len(r.hidden)-1]
	r.env = inForce
	r.pop(vars)
	if j == nil {
		return nil
	}
	return &jump{Jump: &tree.Jump{At: j.At, Stray: j.Stray}, src: j.src, inner: j, owner: use}
}

// runRestoring runs a body and leaves its scope. The body's env is not the one
// that a guard in the declared template would restore, so a panic must leave it too.
func (r *Render) runRestoring(body *block, mark int) *jump {
	e := r.env
	defer e.unwind(mark, e.level-1)
	return body.exec(r)
}

// printingBodyInPlace lets a declared template print its body straight to the
// output. Any other print it leaves as it is.
func (c *Compiler) printingBodyInPlace(p *tree.Print, general step) step {
	v, ok := p.Value.(*tree.Var)
	if !ok || c.declaration == nil {
		return general
	}
	i := slices.Index(c.declaration.bodies, c.engine.fold(v.Name))
	if i < 0 {
		return general
	}
	c.dynamic++
	slot := c.slot(v.Name)
	d := c.declaration
	printAsValue := execOf(general)
	return step{exec: func(r *Render) *jump {
		// The template may have hidden the name, or be running as a macro of another.
		if r.vars[slot].level != globalLevel || r.env.use == nil || r.env.use.declaration != d {
			return printAsValue(r)
		}
		r.at = v.At
		return r.runBody(r.env, i)
	}}
}
