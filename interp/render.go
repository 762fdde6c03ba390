package interp

import (
	"cmp"
	"context"
	"sync/atomic"
	"time"

	"github.com/patois/patois/interp/value"
)

// A Render is the state of one render, as tags, functions and rules see it.
// It belongs to one goroutine, and must not be kept after the call that got it.
type Render struct {
	out       []byte
	vars      []*cell // of the running template, by slot
	fuel      int     // steps left
	maxOutput int
	halted    atomic.Bool // the context has ended
	at        int         // the offset that an error would have now
	rules     *Rules

	engine   *Engine
	ctx      context.Context
	template *Template
	callers  []caller
	env      *env
	spare    []*env

	args     []any // a stack, so that calls allocate nothing
	yields   []any
	captured string

	now    time.Time
	locals []interface{ local() }
	warn   func(*Error)
	warned map[warning]bool
}

// Context returns the context of the render.
func (r *Render) Context() context.Context { return r.ctx }

// Now returns the engine's clock, which stands still during a render.
func (r *Render) Now() time.Time {
	if r.now.IsZero() {
		r.now = r.engine.clock()
	}
	return r.now
}

// Engine returns the engine of the template.
func (r *Render) Engine() *Engine { return r.engine }

// Truth reports whether the dialect counts a value as true.
func (r *Render) Truth(v any) bool {
	if b, ok := v.(bool); ok {
		return b
	}
	return r.rules.Truth(v)
}

// Text returns a value as the dialect prints it, without escaping.
func (r *Render) Text(v any) (string, error) {
	if s, ok := v.(string); ok {
		return s, nil
	}
	text, err := r.AppendText(nil, v)
	return string(text), err
}

// AppendText appends a value as the dialect prints it, without escaping.
func (r *Render) AppendText(dst []byte, v any) ([]byte, error) {
	v = r.convert(v)
	if s, ok := v.(string); ok {
		return append(dst, s...), nil
	}
	return r.rules.Text(r, dst, v)
}

// WriteText adds text to the output as it is.
func (r *Render) WriteText(text string) error {
	if err := r.Limits().checkOutput(len(r.out) + len(text)); err != nil {
		return err
	}
	r.out = append(r.out, text...)
	return nil
}

// Print adds a value to the output as the dialect's plain output would, escaping included.
func (r *Render) Print(v any) error {
	return r.guard(func() { r.print(r.convert(v), r.rules.Escaper, r.at) })
}

// Capture runs f and takes what it wrote out of the output. If f ends in a
// break or continue, that error comes with the text so far.
func (r *Render) Capture(f func() error) (string, error) {
	start := len(r.out)
	err := f()
	if err != nil && asJump(err) == nil {
		r.out = r.out[:start]
		return "", err
	}
	text, tooLong := r.cut(start)
	return text, cmp.Or(tooLong, err)
}

func (r *Render) cut(start int) (string, error) {
	if err := r.Reserve(len(r.out) - start); err != nil {
		return "", err
	}
	text := string(r.out[start:])
	r.out = r.out[:start]
	return text, nil
}

func (r *Render) print(v any, escaper *Escaper, at int) {
	if s, ok := v.(string); !ok {
		r.printOther(v, escaper, at)
	} else if escaper != nil && needsEscape(escaper, s) {
		r.out = escaper.escape(r.out, s)
	} else {
		r.out = append(r.out, s...)
	}
	if len(r.out) > r.maxOutput {
		r.at = at
		r.must(r.overrun())
	}
}

func (r *Render) printOther(v any, escaper *Escaper, at int) {
	r.at = at
	start := len(r.out)
	out, err := r.rules.Text(r, r.out, v)
	r.must(err)
	if r.out = out; escaper != nil && needsEscape(escaper, out[start:]) {
		if _, own := v.(value.Opaque); !own {
			r.escapeFrom(start, escaper)
		}
	}
}

func (r *Render) escapeFrom(start int, escaper *Escaper) {
	r.out = escaper.escape(r.out[:start], string(r.out[start:]))
}

// convert is value.Of under the render's limits.
func (r *Render) convert(v any) any {
	if value.Ready(v) {
		return v
	}
	return value.Convert(v, r.engine.limits.Items)
}
