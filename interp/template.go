package interp

import (
	"context"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A Template is a compiled template. It can be rendered from many goroutines at once.
type Template struct {
	engine   *Engine
	src      *grammar.Source
	names    []string // of its variables, by slot
	exec     execFunc
	warnings []*Error
	isCode   bool
	renders  sync.Pool
}

// Name returns the name that messages give the template.
func (t *Template) Name() string { return t.src.Name }

// Warnings returns what the language ignores in the template's text.
func (t *Template) Warnings() []*Error { return slices.Clone(t.warnings) }

// Render writes the template's output to w, in one call, and nothing if it
// fails. The members of data are the variables; package value says what data
// may be. The error is an [*Error], or else that of w.
func (t *Template) Render(ctx context.Context, w io.Writer, data any, options ...RenderOption) error {
	r, _ := t.renders.Get().(*Render)
	if r == nil {
		rules := &t.engine.dialect.Rules
		r = &Render{engine: t.engine, rules: rules, maxOutput: t.engine.limits.Output, env: newEnv()}
	}
	r.ctx, r.template, r.vars, r.fuel = ctx, t, r.env.link(t), t.engine.limits.Steps
	for _, option := range options {
		option(r)
	}
	unwatch := func() bool { return true }
	if ctx.Done() != nil { // a flag is cheap enough to look at in every step
		unwatch = context.AfterFunc(ctx, func() { r.halted.Store(true) })
	}
	err := r.guard(func() { r.run(data) })
	reusable := unwatch()
	if err != nil {
		return r.locate(err)
	}
	if _, err = w.Write(r.out); reusable && r.reset() {
		t.renders.Put(r)
	}
	return err
}

// RenderString is Render into a string.
func (t *Template) RenderString(ctx context.Context, data any, options ...RenderOption) (string, error) {
	var out strings.Builder
	err := t.Render(ctx, &out, data, options...)
	return out.String(), err
}

func (r *Render) run(data any) {
	r.must(r.stopped())
	r.env.data = r.convert(data)
	if kind := value.KindOf(r.env.data); kind != value.KindObject && kind != value.KindNull {
		r.must(r.Errorf(grammar.KindData, "the data must be a map or a struct, but it is %s", kind))
	}
	r.announce(r.template)
	if j := r.template.exec(r); j != nil {
		r.must(j.stray())
	}
	if finish := r.engine.dialect.Finish; finish != nil {
		var err error
		r.out, err = finish(r, r.out)
		r.must(err)
	}
	r.must(r.Limits().checkOutput(len(r.out)))
}

// reset makes a finished render ready for the next, unless it has grown too large to keep.
func (r *Render) reset() bool {
	const largest = 4 << 20
	clear(r.locals)
	clear(r.args[:cap(r.args)])
	*r = Render{
		engine: r.engine, rules: r.rules, maxOutput: r.maxOutput, env: r.env, spare: r.spare,
		out: r.out[:0], args: r.args[:0], locals: r.locals[:0], callers: r.callers[:0],
	}
	return r.env.reset() && cap(r.out) <= largest
}
