package interp

import (
	"reflect"
	"slices"
	"strings"

	"github.com/patois/patois/interp/value"
)

// Memory is bounded in two steps. Whatever a render makes is added to an upper
// bound, which costs next to nothing. Only when that passes the limit are the
// values that the render still holds measured, and the bound starts again from
// the result. A long render that holds little is thus never refused, and the
// outcome does not depend on the garbage collector or on other renders.

// memory is a render's account, in bytes.
type memory struct {
	bound     int // what the render holds is at most this, apart from its output
	measureAt int // the bound at which to measure
	held      int // by the calls that are running; see Hold
	// backings holds the long strings that the render has made, of which it may keep only a small part.
	backings []value.Backing
	made     int // in all, since the render started
}

// Hold counts n bytes against the render's memory until the running call
// returns. A function calls it for each piece that it piles up, such as each
// string of a new list. It also fails if the context has ended.
func (r *Render) Hold(n int) error {
	r.memory.held += n
	if err := r.charge(n, nil); err != nil {
		return err
	}
	return r.Check()
}

// Reserve fails if a string of n bytes is over a limit. Call it before building
// one that may be much longer than what it is made from.
func (r *Render) Reserve(n int) error {
	if uint(n) <= r.engine.uncheckedString {
		return nil
	}
	return r.reserveLarge(n)
}

// largeString is the size from which a string is worth a look at the memory and the context.
const largeString = 1 << 16

func (r *Render) reserveLarge(n int) error {
	if err := r.Limits().CheckString(n); err != nil {
		return err
	}
	if r.memory.bound+n > r.memory.measureAt {
		if err := r.measure(nil, n); err != nil {
			return err
		}
	}
	return r.stopped()
}

// charge adds n bytes to the bound. Fresh is a value that no variable holds yet, or nil.
func (r *Render) charge(n int, fresh any) error {
	r.memory.bound += n
	r.memory.made += n
	if r.memory.bound > r.memory.measureAt {
		return r.measure(fresh, 0)
	}
	return nil
}

// noteBacking notes a string that the render has made. That has a cost, so it
// starts only when the render has made a good part of its limit.
func (r *Render) noteBacking(s string) {
	const long, part = 512, 16
	const bytesPerNote = 16
	if len(s) >= long && r.memory.made+len(s) > r.engine.limits.Memory/part {
		r.memory.backings = append(r.memory.backings, value.BackingOf(s))
		r.memory.bound += bytesPerNote // so that a measurement drops stale notes in time
	}
}

// measure fails unless all that the render holds, and the bytes it has planned, fit the limit.
func (r *Render) measure(fresh any, planned int) error {
	limit := r.Limits().Memory
	besides := r.memory.held + len(r.out) + planned
	roots := append(r.roots(), fresh)
	size := r.sizeOf(roots, nil, limit-besides)
	if size+besides > limit { // variables may hold parts of the host's data, which do not count
		size = r.sizeOf(roots, []any{r.hostData()}, limit-besides)
	}
	if err := r.stopped(); err != nil {
		return err
	}
	r.memory.bound = min(r.memory.bound, size+r.memory.held)
	if err := r.Limits().checkMemory(r.memory.bound + len(r.out) + planned); err != nil {
		return err
	}
	// A render that stays just below the limit must not be measured at every step.
	const slack = 8
	r.memory.measureAt = max(limit-len(r.out), r.memory.bound+planned+limit/slack)
	return nil
}

// sizeOf measures what roots hold apart from data. It stops once that is more than enough.
func (r *Render) sizeOf(roots, data []any, enough int) int {
	var meter value.Meter
	r.memory.backings = meter.Watch(r.memory.backings)
	meter.Add(data, func() bool { return !r.halted.Load() })
	meter.Bytes = 0
	meter.Add(roots, func() bool { return meter.Bytes <= enough && !r.halted.Load() })
	return meter.Bytes
}

// roots lists the values that the render holds directly.
func (r *Render) roots() []any {
	roots := []any{r.args, r.yields, r.captured}
	for _, l := range r.locals {
		roots = append(roots, l.pointer)
	}
	seen := map[*env]bool{}
	for _, e := range append(slices.Clip(r.hidden), r.env) {
		for ; e != nil && !seen[e]; e = e.outer {
			seen[e] = true
			roots = e.appendDeclared(roots)
		}
	}
	return roots
}

// appendDeclared appends the values of the variables that templates have declared, hidden ones included.
func (e *env) appendDeclared(values []any) []any {
	for _, c := range e.all {
		if c.level != globalLevel {
			values = append(values, c.value)
		}
	}
	for _, saved := range e.undo {
		if saved.was.level != globalLevel {
			values = append(values, saved.was.value)
		}
	}
	return values
}

// hostData returns the data that the render was given.
func (r *Render) hostData() any {
	e := r.env
	for e.outer != nil {
		e = e.outer
	}
	return e.data
}

// admitResult checks what Go code returned against the limits, and converts it.
// This is a last line: code that can multiply its input checks before it builds.
func (r *Render) admitResult(v any, args []any) any {
	const small = 4096
	var size int
	switch x := v.(type) {
	case nil, bool, int64, float64:
		return v
	case string:
		r.must(r.Reserve(len(x)))
		size = len(x)
		if len(args) > 0 && pinsMuchMore(x, args[0]) {
			x = strings.Clone(x)
			v = x
		}
		r.noteBacking(x)
	case []any:
		r.must(r.Limits().CheckItems(len(x)))
		size = value.ShallowSize(v)
	default:
		v = r.reader.Of(v)
		if markup, ok := v.(value.HTML); ok {
			r.must(r.Reserve(len(markup)))
		}
		size = value.ShallowSize(v)
	}
	if size > small && len(args) > 0 && sameStart(v, args[0]) { // it was passed on, or added to in place
		size = max(size-value.ShallowSize(args[0]), 0)
	}
	r.must(r.charge(size, v))
	return v
}

// pinsMuchMore reports whether a result may be a small part of a large input, which it would keep alive unseen.
func pinsMuchMore(result string, input any) bool {
	whole, ok := input.(string)
	return ok && len(whole) > largeString && len(result) < len(whole)/2
}

// sameStart reports whether two strings, lists or pointers start at one address.
func sameStart(a, b any) bool {
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	if x.Kind() != y.Kind() {
		return false
	}
	switch x.Kind() {
	case reflect.String, reflect.Slice, reflect.Pointer:
		return x.UnsafePointer() == y.UnsafePointer()
	default:
		return false
	}
}
