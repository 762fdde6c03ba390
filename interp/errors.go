package interp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// Compiled code fails by panicking with a failure, so that its closures need
// no error results. Every exported way into it goes through guard.
type failure struct{ err error }

func (r *Render) must(err error) {
	if err != nil {
		r.fail(err)
	}
}

func (r *Render) fail(err error) { panic(failure{r.locate(err)}) }

// A checkpoint is what a failure must undo.
type checkpoint struct {
	env                            *env
	template                       *Template
	vars                           []*cell
	yields                         []any
	at, level, undo, callers, args int
}

// guard runs f and returns its failure, its stray jump or its panic.
func (r *Render) guard(f func()) (err error) {
	saved := checkpoint{r.env, r.template, r.vars, r.yields, r.at, r.env.level, len(r.env.undo), len(r.callers), len(r.args)}
	defer func() {
		if p := recover(); p != nil {
			err = r.recovered(p)
			r.env, r.template, r.vars = saved.env, saved.template, saved.vars
			r.env.unwind(saved.undo, saved.level)
			r.callers, r.args, r.yields = r.callers[:saved.callers], r.args[:saved.args], saved.yields
		}
		r.at = saved.at
	}()
	f()
	return nil
}

func (r *Render) recovered(p any) error {
	switch p := p.(type) {
	case failure:
		return p.err
	case *jump:
		return p
	case value.Fault:
		switch {
		case errors.Is(p.Err, value.ErrTooLong):
			return r.locate(r.Limits().CheckItems(-1))
		case errors.Is(p.Err, value.ErrCircular):
			return r.locate(r.Limits().CheckDataDepth(-1))
		}
		return r.locate(p.Err)
	case error:
		return r.Errorf(grammar.KindPanic, "panic: %w", p)
	}
	return r.Errorf(grammar.KindPanic, "panic: %v", p)
}

// locate gives an error the place that the render has reached, unless it has one.
func (r *Render) locate(err error) *Error {
	var located *Error
	var limit *grammar.LimitError
	var stray *jump
	switch {
	case errors.As(err, &located):
		return located
	case errors.As(err, &stray):
		return stray.stray()
	case errors.As(err, &limit):
		return r.errorAt(grammar.KindLimit, "%w", limit)
	case r.ctx.Err() != nil && (errors.Is(err, r.ctx.Err()) || errors.Is(err, context.Cause(r.ctx))):
		stopped := r.errorAt(grammar.KindCanceled, "the render was stopped: %v", context.Cause(r.ctx))
		stopped.Err = errors.Join(r.ctx.Err(), context.Cause(r.ctx))
		return stopped
	}
	return r.errorAt(grammar.KindRuntime, "%w", err)
}

// Errorf returns an [*Error] of a kind at the place that the render has
// reached. Any other error that a tag, function or rule returns is put there
// too, as [grammar.KindRuntime].
func (r *Render) Errorf(kind grammar.Kind, format string, args ...any) error {
	return r.errorAt(kind, format, args...)
}

func (r *Render) errorAt(kind grammar.Kind, format string, args ...any) *Error {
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
	places := append(slices.Clone(r.callers), caller{r.template, r.at})
	places = slices.DeleteFunc(places, func(c caller) bool { return c.template.isCode })
	slices.Reverse(places)
	return places
}

func (r *Render) trail() []grammar.Position { return positions(r.places()) }

func positions(places []caller) []grammar.Position {
	var list []grammar.Position
	for _, place := range places {
		list = append(list, place.template.src.Position(place.at))
	}
	return list
}

// catchable reports whether a template may recover from an error.
func catchable(err error) (*Error, bool) {
	var located *Error
	if !errors.As(err, &located) {
		return nil, false
	}
	kinds := []grammar.Kind{grammar.KindRuntime, grammar.KindSyntax, grammar.KindArgument, grammar.KindLoad, grammar.KindData}
	return located, slices.Contains(kinds, located.Kind)
}

// Catchable reports whether an error that was returned to a tag or function is
// one that a template may recover from; see tree.Try.
func (r *Render) Catchable(err error) bool {
	_, ok := catchable(r.locate(err))
	return ok
}

// rethrow passes on what guard returned.
func (r *Render) rethrow(err error) {
	if j := asJump(err); j != nil {
		panic(j)
	}
	r.must(err)
}

// A warning is a place that has warned already. An offset of -1 is the template's text.
type warning struct {
	template *Template
	at       int
	hint     bool
}

func (r *Render) firstWarning(w warning) bool {
	if r.warn == nil || r.warned[w] {
		return false
	}
	if r.warned == nil {
		r.warned = map[warning]bool{}
	}
	r.warned[w] = true
	return true
}

// Warnf reports a warning at the place that the render has reached, once for
// each place. On a strict engine it returns it as an error; otherwise nil.
func (r *Render) Warnf(format string, args ...any) error {
	if r.engine.strict {
		return r.Errorf(grammar.KindIgnored, format, args...)
	}
	if r.firstWarning(warning{template: r.template, at: r.at}) {
		located := r.errorAt(grammar.KindIgnored, format, args...)
		located.Warning = true
		r.warn(located)
	}
	return nil
}

// Hintf reports a likely mistake at the place that the render has reached,
// once for each place. A hint never becomes an error.
func (r *Render) Hintf(format string, args ...any) {
	if r.firstWarning(warning{template: r.template, at: r.at, hint: true}) {
		located := r.errorAt(grammar.KindHint, format, args...)
		located.Warning = true
		r.warn(located)
	}
}

// announce passes on the warnings about a template's text, before it first runs.
func (r *Render) announce(t *Template) {
	if len(t.warnings) == 0 || !r.firstWarning(warning{template: t, at: -1}) {
		return
	}
	for _, shared := range t.warnings {
		own := *shared
		if t != r.template {
			own.IncludedFrom = r.trail()
		}
		r.warn(&own)
	}
}

// named puts the name of a filter or function before its error.
func named(name string, err error) error { return fmt.Errorf("%s: %w", name, err) }
