package interp

import (
	"context"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A Template is a compiled template. It can be rendered from many goroutines at once.
type Template struct {
	engine   *Engine
	src      *grammar.Source
	slots    slotTable
	exec     execFunc
	warnings []*Error
	isCode   bool // it is an expression that was parsed during a render
	renders  sync.Pool
}

// Name returns the name that messages give the template.
func (t *Template) Name() string { return t.src.Name }

// Warnings returns the warnings and hints about the template's text.
func (t *Template) Warnings() []*Error { return slices.Clone(t.warnings) }

// Render writes the template's output to w, in one call, and nothing if it
// fails. The members of data are the variables; package value says what data
// may be. The error is an [*Error], or else that of w.
func (t *Template) Render(ctx context.Context, w io.Writer, data any, options ...RenderOption) error {
	r := t.startRender(ctx)
	for _, option := range options {
		option(r)
	}
	unwatch := func() bool { return true }
	if ctx.Done() != nil { // a flag is cheap enough to look at in every step
		unwatch = context.AfterFunc(ctx, func() { r.halted.Store(true) })
	}
	err := r.guard(func() { r.run(data) })
	unwatched := unwatch() // if not, the context may still set the flag
	if err != nil {
		return r.locate(err)
	}
	_, err = w.Write(r.out)
	if unwatched && r.reset() {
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

func (t *Template) startRender(ctx context.Context) *Render {
	r, _ := t.renders.Get().(*Render)
	if r == nil {
		r = t.engine.newRender()
	}
	r.ctx = ctx
	r.template = t
	r.vars = r.env.link(&t.slots)
	r.stepsLeft = t.engine.limits.Steps
	r.memory = memory{measureAt: t.engine.limits.Memory}
	return r
}

func (e *Engine) newRender() *Render {
	r := &Render{
		engine:    e,
		rules:     &e.dialect.Rules,
		maxOutput: min(e.limits.Output, e.limits.Memory),
		env:       newEnv(),
	}
	r.reader = value.Reader{
		MaxItems:         e.limits.Items,
		KeepHTML:         r.rules.Escaper != nil,
		KeepTemplateHTML: e.escapesHTML,
	}
	r.reader.Check = r.Check
	return r
}

func (r *Render) run(data any) {
	r.must(r.stopped())
	r.env.data = r.convert(data)
	r.env.dataID = r.newDataID()
	if kind := value.KindOf(r.env.data); kind != value.KindObject && kind != value.KindNull {
		r.fail(r.Errorf(grammar.KindData, "the data must be a map or a struct, but it is %s", kind))
	}
	r.emitParseWarnings(r.template)
	r.endJump(r.template.exec(r))
	if finish := r.engine.dialect.Finish; finish != nil {
		finished, err := finish(r, r.out)
		r.must(err)
		r.must(r.checkOutput(len(finished)))
		r.replaceOutput(0, finished)
	}
	r.must(r.checkOutput(len(r.out)))
	r.must(r.Check()) // the last call may have outlasted the context
}

// replaceOutput copies text over the output from an offset on. The text may be
// a part of the output, or memory of a hook's own, which a later render must not write to.
func (r *Render) replaceOutput(start int, text []byte) {
	if len(text) > 0 && start < len(r.out) && &text[0] == &r.out[start] {
		r.out = r.out[:start+len(text)]
		return
	}
	r.out = append(r.out[:start], text...)
}

// reset makes a finished render ready for the next, and lets go of all its data.
// It reports false if the render has grown too large to keep.
func (r *Render) reset() bool {
	const maxKeptOutput, maxKeptValues = 4 << 20, 1 << 12
	if cap(r.out) > maxKeptOutput || cap(r.args) > maxKeptValues {
		return false
	}
	if cap(r.yields) > maxKeptValues {
		r.yields = nil
	}
	r.out = r.out[:0]
	clear(r.args[:cap(r.args)])
	clear(r.yields[:cap(r.yields)])
	for _, e := range r.spare {
		e.reset()
	}
	r.resetLocals()
	r.reader.Reset()
	if len(r.code) > 0 {
		clear(r.code)
	}
	r.at = 0
	r.memory = memory{}
	r.ctx = nil
	r.captured = nil
	r.builders = nil
	r.now = time.Time{}
	r.lastLoad = loaded{}
	r.failedLoads = nil
	r.lastError = nil
	r.warn = nil
	r.warned = nil
	return r.env.reset()
}
