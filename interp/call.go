package interp

import (
	"errors"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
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

// A jump is a break, continue or return on its way to its label. Between
// compiled code and hooks it travels as an error.
type jump struct {
	*tree.Jump
	src *grammar.Source
}

func (j *jump) Error() string { return j.Stray }

func (j *jump) stray() *Error { return j.src.Errorf(grammar.KindRuntime, j.At, "%s", j.Stray) }

func asJump(err error) *jump {
	if err == nil {
		return nil
	}
	var j *jump
	errors.As(err, &j)
	return j
}

// push makes t the running template, as one more level of depth.
func (r *Render) push(t *Template) {
	r.must(r.Step(1))
	r.must(r.Limits().checkDepth(len(r.callers) + 1))
	r.callers = append(r.callers, caller{r.template, r.at})
	r.template, r.vars = t, r.env.link(t)
}

func (r *Render) pop(vars []*cell) {
	from := r.callers[len(r.callers)-1]
	r.callers, r.template, r.at, r.vars = r.callers[:len(r.callers)-1], from.template, from.at, vars
}

func (r *Render) call(t *Template, exec execFunc) *jump {
	vars := r.vars
	r.push(t)
	j := exec(r)
	r.pop(vars)
	return j
}

// guardJump is guard for a statement, whose jump it returns as an error.
func (r *Render) guardJump(exec func() *jump) error {
	var j *jump
	if err := r.guard(func() { j = exec() }); err != nil || j == nil {
		return err
	}
	return j
}

// Exec runs a body of the [Action] that is running, in the current scope. The
// error may be a break or continue, so it must be passed on.
func (r *Render) Exec(body *Body) error {
	return r.guardJump(func() *jump {
		vars := r.vars
		r.vars = r.env.link(body.template)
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
	r.announce(t)
	return r.call(t, t.exec)
}
