package interp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// How a failure and a jump travel.
//
// Inside compiled code a failure is a panic, so that closures need no error
// results. Every exported way into compiled code goes through guard, which turns
// it into an error; must turns an error of Go code back.
//
// A jump (a break, continue or return) takes one of three forms:
//
//	where it is                  its form            made by
//	between statements           a *jump result      errorToJump
//	in Go code: a tag or hook    an error            guardJump
//	leaving an expression        a panic             collect, rethrow
//
// The statement around such an expression makes it a result again; see catchingJumps.

type failure struct{ err error }

// A jump is a break, continue or return on its way to its label.
type jump struct {
	*tree.Jump
	src *grammar.Source
	// inner is set while a jump passes through the template of a declared tag,
	// whose own loops must not take it. Owner is the use whose body it left.
	inner *jump
	owner *declaredUse
}

func (j *jump) Error() string { return j.Stray }

func asJump(err error) *jump {
	if err == nil {
		return nil
	}
	j, _ := errors.AsType[*jump](err)
	return j
}

func (r *Render) must(err error) {
	if err != nil {
		r.fail(err)
	}
}

func (r *Render) fail(err error) { panic(failure{err: r.locate(err)}) }

// errorToJump turns the error of Go code back into a jump or a failure.
func (r *Render) errorToJump(err error) *jump {
	j := asJump(err)
	if j == nil {
		r.must(err)
	}
	return j
}

// rethrow passes on, from inside an expression, what guard returned.
func (r *Render) rethrow(err error) {
	if j := asJump(err); j != nil {
		panic(j)
	}
	r.must(err)
}

// endJump deals with a jump that has found no label.
func (r *Render) endJump(j *jump) {
	switch {
	case j == nil:
	case !j.Lenient:
		r.fail(j)
	case r.engine.strict:
		r.fail(j.src.Errorf(grammar.KindIgnored, j.At, "%s", j.Stray))
	case r.firstWarning(warning{source: j.src, at: j.At}):
		r.warn(j.src.Warningf(j.At, "%s", j.Stray))
	}
}

// A checkpoint is what a failure must undo.
type checkpoint struct {
	env      *env
	template *Template
	vars     []*cell
	level    int32
	at       int
	height   int
	held     int
	start    int // of the innermost tree.Collect

	// The lengths of the render's stacks.
	undo, callers, args, yields, hidden int
}

func (r *Render) checkpoint() checkpoint {
	return checkpoint{
		env:      r.env,
		template: r.template,
		vars:     r.vars,
		level:    r.env.level,
		at:       r.at,
		undo:     len(r.env.undo),
		callers:  len(r.callers),
		args:     len(r.args),
		height:   r.height,
		held:     r.memory.held,
		start:    r.yieldStart,
		yields:   len(r.yields),
		hidden:   len(r.hidden),
	}
}

func (r *Render) restore(saved *checkpoint) {
	r.env = saved.env
	r.env.unwind(saved.undo, saved.level)
	r.template = saved.template
	r.vars = saved.vars
	r.callers = r.callers[:saved.callers]
	r.args = r.args[:saved.args]
	r.height = saved.height
	r.memory.held = saved.held
	r.yieldStart = saved.start
	r.yields = r.yields[:saved.yields]
	r.hidden = r.hidden[:saved.hidden]
}

// guard runs f and returns its failure, its jump or its panic.
func (r *Render) guard(f func()) (err error) {
	saved := r.checkpoint()
	defer func() {
		if p := recover(); p != nil {
			err = r.panicToError(p)
			r.restore(&saved)
		}
		r.at = saved.at
	}()
	f()
	return nil
}

// guardJump is guard for a statement, whose jump it returns as an error.
func (r *Render) guardJump(exec func() *jump) error {
	var j *jump
	if err := r.guard(func() { j = exec() }); err != nil {
		return err
	}
	if j == nil {
		return nil
	}
	return j
}

func (r *Render) panicToError(p any) error {
	switch p := p.(type) {
	case failure:
		return p.err
	case *jump:
		return p
	case value.Fault:
		switch {
		case errors.Is(p.Err, value.ErrTooLong):
			return r.locate(itemsLimit.reached(r.Limits().Items))
		case errors.Is(p.Err, value.ErrCircular):
			return r.locate(dataDepthLimit.reached(r.Limits().DataDepth))
		}
		return r.locate(p.Err)
	}
	return r.Errorf(grammar.KindPanic, "%w", grammar.NewPanicError(p))
}

// locate gives an error the place that the render has reached, unless it has one
// from this render already. Whatever wraps it stays in reach of errors.Is.
func (r *Render) locate(err error) *Error {
	if located, ok := err.(*Error); ok { //nolint:errorlint // a wrapped one is dealt with below
		r.lastError = located
		return located
	}
	if located, ok := errors.AsType[*Error](err); ok && located == r.lastError {
		wrapped := *located
		wrapped.Err = err
		r.lastError = &wrapped
		return &wrapped
	}
	if j := asJump(err); j != nil {
		return j.src.Errorf(grammar.KindRuntime, j.At, "%s", j.Stray)
	}
	if limit, ok := errors.AsType[*grammar.LimitError](err); ok {
		located := r.errorAt(grammar.KindLimit, "%w", limit)
		located.Err = err
		return located
	}
	if cause := context.Cause(r.ctx); cause != nil && (errors.Is(err, r.ctx.Err()) || errors.Is(err, cause)) {
		stopped := r.errorAt(grammar.KindCanceled, "the render was stopped: %v", cause)
		stopped.Err = errors.Join(r.ctx.Err(), cause, err)
		return stopped
	}
	return r.errorAt(grammar.KindRuntime, "%w", err)
}

// failInCall fails with the error of a filter or function, after its name.
func (r *Render) failInCall(fn *Func, err error) {
	if _, isLocated := err.(*Error); !isLocated { //nolint:errorlint // a wrapped one keeps its wrapper
		err = withName(fn.Name, err)
	}
	r.rethrow(err)
}

func withName(name string, err error) error { return fmt.Errorf("%s: %w", name, err) }

// Errorf returns an [*Error] of a kind at the place that the render has
// reached. Any other error that a tag, function or rule returns is put there
// too, as [grammar.KindRuntime].
func (r *Render) Errorf(kind grammar.Kind, format string, args ...any) error {
	return r.errorAt(kind, format, args...)
}

func (r *Render) errorAt(kind grammar.Kind, format string, args ...any) *Error {
	r.lastError = r.problemAt(kind, format, args...)
	return r.lastError
}

func (r *Render) problemAt(kind grammar.Kind, format string, args ...any) *Error {
	places := r.places()
	located := places[0].template.src.Errorf(kind, places[0].at, format, args...)
	if r.template.isCode {
		located.Msg += ", in the expression " + grammar.Quote(r.template.src.Text)
	}
	located.IncludedFrom = positions(places[1:])
	return located
}

// places lists where the render is and who called it, innermost first. Code
// that was parsed at run time has no place of its own.
func (r *Render) places() []caller {
	places := append(slices.Clone(r.callers), caller{template: r.template, at: r.at})
	places = slices.DeleteFunc(places, func(c caller) bool { return c.template.isCode })
	slices.Reverse(places)
	return places
}

func positions(places []caller) []grammar.Position {
	var list []grammar.Position
	for _, place := range places {
		list = append(list, place.template.src.Position(place.at))
	}
	return list
}

// catchable returns the error as one that a template may recover from, or nil.
func catchable(err error) *Error {
	located, ok := errors.AsType[*Error](err)
	if !ok {
		return nil
	}
	switch located.Kind {
	case grammar.KindRuntime, grammar.KindSyntax, grammar.KindArgument, grammar.KindLoad, grammar.KindData:
		return located
	default:
		return nil
	}
}

// Catchable reports whether an error that was returned to a tag or function is
// one that a template may recover from; see tree.Try.
func (r *Render) Catchable(err error) bool { return catchable(r.locate(err)) != nil }
