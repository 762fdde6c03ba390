package interp

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/patois/patois/interp/value"
)

// A Render is the state of one render, as tags, functions and rules see it.
// It belongs to one goroutine, and must not be kept after the call that got it.
type Render struct {
	out       []byte
	vars      []*cell // of the running template, by slot
	at        int     // the offset that an error would have now
	stepsLeft int
	maxOutput int
	halted    atomic.Bool // the context has ended
	rules     *Rules
	env       *env

	engine   *Engine
	ctx      context.Context
	template *Template
	callers  []caller
	height   int // of the Go stack; see heightStep
	reader   value.Reader
	memory   memory

	args       []any // a stack, so that calls allocate nothing
	yields     []any // a stack of what each running tree.Collect has so far
	yieldStart int   // where the innermost one starts
	captured   any   // what tree.Captured gives

	// What is kept to be used again.
	spare         []*env
	spareDeclared [][]*env // by the index of the declaration
	spareCounters []*pendingCounter
	builders      []*strings.Builder // see Concat, latest first

	hidden      []*env // those of declared tags whose bodies are running
	dataIDs     int
	now         time.Time
	locals      []local
	code        map[codeKey]*Code
	lastLoad    loaded
	failedLoads map[string]error
	lastError   *Error
	warn        func(*Error)
	warned      map[warning]bool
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
	return r.truthOfOther(v)
}

func (r *Render) truthOfOther(v any) bool {
	if isWrapped(v) {
		return r.Truth(r.unwrap(v))
	}
	return r.rules.Truth(v)
}

// Get is value.Get under the render's limits and context.
func (r *Render) Get(object any, key string) (any, bool) {
	v, found := r.reader.Get(object, key)
	return r.forDialect(v), found
}

// GetFold is value.GetFold under the render's limits and context. A miss in a large Go map is cheap.
func (r *Render) GetFold(object any, key string) (any, bool) {
	v, found := r.reader.GetFold(object, key)
	return r.forDialect(v), found
}

// forDialect returns what the reader gave as package value's functions would give it, but keeps HTML.
func (r *Render) forDialect(v any) any {
	if marshaled, ok := v.(*value.Marshaled); ok {
		return value.Of(marshaled)
	}
	return v
}

// Text returns a value as the dialect prints it, without escaping.
func (r *Render) Text(v any) (string, error) {
	if s, ok := v.(string); ok {
		return s, nil
	}
	text, err := r.AppendText(nil, v)
	return string(text), err
}

var errNoText = errors.New("this value cannot be shown: Go data such as a function, a channel " +
	"or a complex number has no text")

// AppendText appends a value as the dialect prints it, without escaping.
func (r *Render) AppendText(dst []byte, v any) ([]byte, error) {
	switch v := value.Plain(r.convert(v)).(type) {
	case string:
		return append(dst, v...), nil
	case value.HTML:
		return append(dst, v...), nil
	case nil, bool, int64, float64, value.Opaque:
		return r.rules.Text(r, dst, v)
	default:
		if value.KindOf(v) == value.KindOpaque {
			return dst, errNoText
		}
		return r.rules.Text(r, dst, v)
	}
}

// WriteText adds text to the output as it is.
func (r *Render) WriteText(text string) error {
	if err := r.checkOutput(len(r.out) + len(text)); err != nil {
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
//
// The text is already escaped. To make a value of it, use [Render.Markup].
func (r *Render) Capture(f func() error) (string, error) {
	start := len(r.out)
	ended := f()
	if ended != nil && asJump(ended) == nil {
		r.out = r.out[:start]
		return "", ended
	}
	text, err := r.cutOutput(start)
	if err != nil {
		return "", err
	}
	return text, ended
}

// cutOutput takes the output from an offset on.
func (r *Render) cutOutput(start int) (string, error) {
	if err := r.Reserve(len(r.out) - start); err != nil {
		return "", err
	}
	text := string(r.out[start:])
	r.out = r.out[:start]
	r.noteBacking(text)
	return text, r.charge(len(text), nil)
}

// Concat returns a + b, within the limits. If a is itself a recent result of
// Concat, only b is copied, so adding to a string in a loop takes linear time.
func (r *Render) Concat(a, b string) (string, error) {
	const short, mostBuilders = 256, 8
	if err := r.Reserve(len(a) + len(b)); err != nil {
		return "", err
	}
	if len(a) < short || b == "" {
		return a + b, nil
	}
	i := slices.IndexFunc(r.builders, func(builder *strings.Builder) bool {
		return builder.Len() == len(a) && sameStart(builder.String(), a)
	})
	var builder *strings.Builder
	if i >= 0 {
		builder = r.builders[i]
		r.builders = slices.Delete(r.builders, i, i+1)
	} else {
		builder = new(strings.Builder)
		builder.Grow(len(a) + len(b))
		builder.WriteString(a)
	}
	builder.WriteString(b)
	r.builders = slices.Insert(r.builders[:min(len(r.builders), mostBuilders-1)], 0, builder)
	return builder.String(), nil
}

func (r *Render) print(v any, escaper *Escaper, at int) {
	if s, ok := v.(string); !ok {
		r.printOther(v, escaper, at)
	} else if escaper != nil && needsEscape(escaper, s) {
		r.writeEscaped(s, escaper, at)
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
	var out []byte
	var err error
	switch v.(type) {
	case int64, float64, nil, bool:
		out, err = r.rules.Text(r, r.out, v)
	default:
		out, err = r.AppendText(r.out, v)
	}
	r.must(err)
	r.out = out
	if escaper != nil && needsEscape(escaper, out[start:]) && !r.isMarkup(v) {
		r.escapeFrom(start, escaper)
	}
}

// convert is value.Of as the render's reader does it.
func (r *Render) convert(v any) any {
	if value.Ready(v) {
		return v
	}
	return r.reader.Of(v)
}

// A local is a render's one value of a type.
type local struct {
	pointer any
	// provided says that the host gave it, so that it must not outlive the render.
	provided bool
}

// Local returns the render's own value of type T: the one given to [Provide],
// or else a zero T made on first use. Tags and functions keep their state in it.
//
// If *T is a value.Sized, it counts against the render's memory. If it has a
// method ResetLocal(), that is called after the render, and the value is used
// again by a later one; the method must leave nothing of the render behind.
func Local[T any](r *Render) *T {
	for _, l := range r.locals {
		if v, ok := l.pointer.(*T); ok {
			return v
		}
	}
	v := new(T)
	r.locals = append(r.locals, local{pointer: v})
	return v
}

// resetLocals drops the locals, except those that can be used again.
func (r *Render) resetLocals() {
	r.locals = slices.DeleteFunc(r.locals, func(l local) bool {
		reusable, ok := l.pointer.(interface{ ResetLocal() })
		if !ok || l.provided {
			return true
		}
		reusable.ResetLocal()
		return false
	})
}
