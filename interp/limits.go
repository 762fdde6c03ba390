package interp

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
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
	// Memory bounds the bytes that one render holds at a time, apart from the
	// host's data. The default is 512 MiB, or more if Output, String or Items is raised.
	Memory int
}

// WithDefaults returns the limits with the default in each field that is 0.
func (l Limits) WithDefaults() Limits {
	full := Limits{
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
	}
	const bytesPerItem = 48
	roomForOthers := max(times(full.Output, 2), times(full.String, 8), times(full.Items, bytesPerItem))
	full.Memory = cmp.Or(l.Memory, max(512<<20, roomForOthers))
	return full
}

// times multiplies a limit. The result is kept so small that sums of it cannot overflow.
func times(limit, factor int) int { return min(limit, math.MaxInt/4/factor) * factor }

// A limitName describes one limit for its error.
type limitName struct{ what, flag, field string }

var (
	templateSizeLimit = limitName{
		what: "the template is larger than %d bytes", flag: "--max-template-size", field: "TemplateSize",
	}
	depthLimit = limitName{
		what: "includes, parents and calls are nested deeper than %d", flag: "--max-depth", field: "Depth",
	}
	heightLimit = limitName{
		what: "calls from inside deeply nested code are together deeper than %d levels", flag: "--max-depth", field: "Depth",
	}
	stepsLimit = limitName{
		what: "the render takes more than %d loop passes and calls", flag: "--max-steps", field: "Steps",
	}
	outputLimit    = limitName{what: "the output is larger than %d bytes", flag: "--max-output", field: "Output"}
	memoryLimit    = limitName{what: "the render holds more than %d bytes", flag: "--max-memory", field: "Memory"}
	stringLimit    = limitName{what: "a string would be longer than %d bytes", flag: "--max-string", field: "String"}
	itemsLimit     = limitName{what: "a list would have more than %d items", flag: "--max-items", field: "Items"}
	dataSizeLimit  = limitName{what: "the data is larger than %d bytes", flag: "--max-data-size", field: "DataSize"}
	dataDepthLimit = limitName{
		what: "data is nested deeper than %d, or refers to itself", flag: "--max-data-depth", field: "DataDepth",
	}
	regexTimeLimit = limitName{
		what: "a regular expression ran for more than %d ms", flag: "--max-regex-time", field: "RegexTime",
	}
)

// check returns the limit's error if n is over it. A negative n has overflowed.
func (name *limitName) check(n, limit int) error {
	if n >= 0 && n <= limit {
		return nil
	}
	return name.reached(limit)
}

func (name *limitName) reached(limit int) error {
	return &grammar.LimitError{What: name.what, Max: int64(limit), Flag: name.flag, Field: name.field}
}

func (l *Limits) checkTemplateSize(n int) error { return templateSizeLimit.check(n, l.TemplateSize) }

func (l *Limits) checkMemory(n int) error { return memoryLimit.check(n, l.Memory) }

// CheckString returns the limit's error if a string of n bytes is too long.
func (l *Limits) CheckString(n int) error { return stringLimit.check(n, l.String) }

// CheckItems returns the limit's error if a list of n items is too long.
func (l *Limits) CheckItems(n int) error { return itemsLimit.check(n, l.Items) }

// CheckDataSize returns the limit's error if n bytes of data or of a page are too many.
func (l *Limits) CheckDataSize(n int) error { return dataSizeLimit.check(n, l.DataSize) }

// CheckDataDepth returns the limit's error if data is nested too deeply at this depth.
func (l *Limits) CheckDataDepth(depth int) error { return dataDepthLimit.check(depth, l.DataDepth) }

// RegexError returns the error for a match that took too long.
func (l *Limits) RegexError() error { return regexTimeLimit.reached(int(l.RegexTime.Milliseconds())) }

// Limits returns the limits in force. The caller must not change them.
func (r *Render) Limits() *Limits { return &r.engine.limits }

func (r *Render) checkOutput(n int) error {
	if err := outputLimit.check(n, r.Limits().Output); err != nil {
		return err
	}
	return r.Limits().checkMemory(n)
}

// countStep counts a step at an offset, and fails the render if it must stop.
// Only loop passes and calls are steps: counting every node costs 11 to 30% of a render.
func (r *Render) countStep(at int) {
	r.at = at
	r.stepsLeft--
	if r.mustStop() {
		r.failOverrun()
	}
}

func (r *Render) mustStop() bool {
	return r.stepsLeft < 0 || len(r.out) > r.maxOutput || r.halted.Load()
}

func (r *Render) failOverrun() { r.must(r.overrun()) }

// overrun says why the render must stop.
func (r *Render) overrun() error {
	if r.stepsLeft < 0 {
		return stepsLimit.reached(r.Limits().Steps)
	}
	if err := r.checkOutput(len(r.out)); err != nil {
		return err
	}
	return r.stopped()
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
	r.stepsLeft = max(r.stepsLeft-n, -1)
	if r.mustStop() {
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

// Closures recurse as deeply as the shared tree, and each call starts again from
// there, so Nesting and Depth alone would let their product onto the Go stack.
// Every heightStep-th level of a tree therefore counts itself while it runs.
// Ordinary templates are not that deep, and pay nothing.
const heightStep = 32

// climb counts one such level. The caller undoes it with r.height--.
func (r *Render) climb() {
	limits := r.Limits()
	most := times(limits.Depth, 2) + times(limits.Nesting, 1)
	r.height++
	if r.height > most {
		r.fail(heightLimit.reached(most * heightStep))
	}
}

// ReadAtMost reads r to its end, or to one byte past the limit. A result that
// is longer than the limit therefore means that the input is too large.
func ReadAtMost(r io.Reader, limit int) ([]byte, error) {
	if limit < math.MaxInt {
		limit++
	}
	limited := io.LimitReader(r, int64(limit))
	size := fileSize(r)
	if size == 0 {
		return io.ReadAll(limited)
	}
	buffer := bytes.NewBuffer(make([]byte, 0, max(min(size, limit), 0)+bytes.MinRead))
	_, err := buffer.ReadFrom(limited)
	return buffer.Bytes(), err
}

// fileSize returns the size of a regular file, and 0 for any other reader.
func fileSize(r io.Reader) int {
	file, ok := r.(fs.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return int(info.Size())
}

// ParseJSON decodes text that a template treats as JSON, under the render's
// limits. If the text is not JSON, ok is false. The error is a limit or the
// end of the context.
func (r *Render) ParseJSON(text string) (v any, ok bool, err error) {
	var stopped error
	v, ok, err = r.Limits().parseJSON(text, func(bytes int) error {
		stopped = r.Hold(bytes)
		return stopped
	})
	if stopped != nil {
		return nil, false, stopped
	}
	return v, ok, err
}

// ParseJSON is [Render.ParseJSON] for code that has no render.
func (l *Limits) ParseJSON(text string) (v any, ok bool, err error) { return l.parseJSON(text, nil) }

func (l *Limits) parseJSON(text string, progress func(bytes int) error) (v any, ok bool, err error) {
	v, err = value.ParseJSON(text, value.JSONOptions{MaxDepth: l.DataDepth, Progress: progress})
	if errors.Is(err, value.ErrTooDeep) {
		return nil, false, l.CheckDataDepth(l.DataDepth + 1)
	}
	return v, err == nil, nil
}
