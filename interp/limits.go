package interp

import (
	"cmp"
	"context"
	"time"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// Limits bound what one template may use. A field that is 0 has its default.
// Includes, macros and code parsed at run time share the budget of their render.
// Time is bounded by the render's context.
type Limits struct {
	TemplateSize int           // bytes in one template; 16 MiB
	Nesting      int           // depth of blocks, and of expressions; 256
	Depth        int           // depth of includes, parents and calls; 256
	Steps        int           // loop passes and calls in one render; 50 million
	Output       int           // bytes of output; 256 MiB
	String       int           // bytes in one string that a render builds; 64 MiB
	Items        int           // items in one list that a render builds; 10 million
	RegexTime    time.Duration // one match of a regular expression; 1 s
	DataSize     int           // bytes in one data file or page; 1 GiB
	DataDepth    int           // nesting of data, HTML and XML; 1,000
	Memory       int           // bytes that one render holds at a time, besides its data; 512 MiB
}

// WithDefaults returns the limits with the default in each field that is 0.
func (l Limits) WithDefaults() Limits {
	return Limits{
		TemplateSize: cmp.Or(l.TemplateSize, 16<<20),
		Nesting:      cmp.Or(l.Nesting, 256),
		Depth:        cmp.Or(l.Depth, 256),
		Steps:        cmp.Or(l.Steps, 50_000_000),
		Output:       cmp.Or(l.Output, 256<<20),
		String:       cmp.Or(l.String, 64<<20),
		Items:        cmp.Or(l.Items, value.MaxItems),
		RegexTime:    cmp.Or(l.RegexTime, time.Second),
		DataSize:     cmp.Or(l.DataSize, 1<<30),
		DataDepth:    cmp.Or(l.DataDepth, value.MaxDepth),
		Memory:       cmp.Or(l.Memory, 512<<20),
	}
}

func exceeds(n, limit int, what, flag, field string) error {
	if n <= limit && n >= 0 { // a negative size has overflowed
		return nil
	}
	return &grammar.LimitError{What: what, Max: int64(limit), Flag: flag, Field: field}
}

func (l *Limits) checkTemplateSize(n int) error {
	return exceeds(n, l.TemplateSize, "the template is larger than %d bytes", "--max-template-size", "TemplateSize")
}

func (l *Limits) checkDepth(n int) error {
	return exceeds(n, l.Depth, "includes, parents and calls are nested deeper than %d", "--max-depth", "Depth")
}

func (l *Limits) stepsError() error {
	return exceeds(-1, l.Steps, "the render takes more than %d loop passes and calls", "--max-steps", "Steps")
}

func (l *Limits) checkOutput(n int) error {
	return exceeds(n, l.Output, "the output is larger than %d bytes", "--max-output", "Output")
}

// CheckString returns the limit's error if a string of n bytes is too long.
func (l *Limits) CheckString(n int) error {
	return exceeds(n, l.String, "a string would be longer than %d bytes", "--max-string", "String")
}

// CheckItems returns the limit's error if a list of n items is too long.
func (l *Limits) CheckItems(n int) error {
	return exceeds(n, l.Items, "a list would have more than %d items", "--max-items", "Items")
}

// CheckDataSize returns the limit's error if n bytes of data or of a page are too many.
func (l *Limits) CheckDataSize(n int) error {
	return exceeds(n, l.DataSize, "the data is larger than %d bytes", "--max-data-size", "DataSize")
}

// CheckDataDepth returns the limit's error if data is nested too deeply at this depth.
func (l *Limits) CheckDataDepth(depth int) error {
	return exceeds(depth, l.DataDepth, "data is nested deeper than %d, or refers to itself", "--max-data-depth", "DataDepth")
}

// RegexError returns the error for a match that took too long.
func (l *Limits) RegexError() error {
	return exceeds(-1, int(l.RegexTime.Milliseconds()), "a regular expression ran for more than %d ms", "--max-regex-time", "RegexTime")
}

// Limits returns the limits in force. The caller must not change them.
func (r *Render) Limits() *Limits { return &r.engine.limits }

// spend counts a step, and reports whether the render must stop; overrun says why.
// Only loop passes and calls are steps: counting every node costs 11 to 30% of a render.
func (r *Render) spend() bool {
	r.fuel--
	return r.fuel < 0 || len(r.out) > r.maxOutput || r.halted.Load()
}

func (r *Render) overrun() error {
	limits := r.Limits()
	if r.fuel < 0 {
		return limits.stepsError()
	}
	return cmp.Or(limits.checkOutput(len(r.out)), r.stopped())
}

// stepsPerCatch is about what raising and catching an error costs.
const stepsPerCatch = 64

func (r *Render) stopped() error {
	if r.ctx.Err() == nil {
		return nil
	}
	return context.Cause(r.ctx)
}

// Step counts n steps of work. It fails when the render has run out of steps,
// output or time. A function whose work can outgrow its input should call it.
func (r *Render) Step(n int) error {
	if r.fuel = max(r.fuel-n+1, -1); r.spend() {
		return r.overrun()
	}
	return nil
}

// Check fails if the render's context has ended. It is cheap enough to call in any loop.
func (r *Render) Check() error {
	if r.halted.Load() {
		return r.stopped()
	}
	return nil
}

// Hold counts n bytes against the render's memory until the running call returns.
func (r *Render) Hold(n int) error {
	if err := exceeds(n, r.Limits().Memory, "the render holds more than %d bytes", "--max-memory", "Memory"); err != nil {
		return err
	}
	return r.Check()
}

// Reserve fails if a string of n bytes is over the limit. Call it before
// building one that may be much longer than what it is made from.
func (r *Render) Reserve(n int) error {
	if uint(n) <= r.engine.smallString {
		return nil
	}
	return r.reserveLarge(n)
}

// largeString is the size from which building a string is worth a look at the context.
const largeString = 1 << 16

func (r *Render) reserveLarge(n int) error {
	if err := r.Limits().CheckString(n); err != nil {
		return err
	}
	return r.stopped()
}
