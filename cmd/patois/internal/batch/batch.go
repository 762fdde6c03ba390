// Package batch renders one file for each record of a data file or of a folder
// of data files.
//
// One goroutine reads the records and names their files, in order, so the first
// record with a name always gets it. All cores render and write. [Job.Run] gives
// the results in the order of the records, and holds only a few at a time.
package batch

import (
	"bytes"
	"context"
	"runtime"
	"sync"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Job says what to make of each record.
type Job struct {
	// Body gives a file's content, and Name its path below Dir.
	Body, Name *interp.Template
	// NameText is the source of Name.
	NameText string
	// Shared holds the variables that every record has, unless a field hides one.
	Shared *value.Map
	Dir    string
	// Overwrite lets an existing file be replaced.
	Overwrite bool
	// DryRun renders and checks everything, but writes nothing.
	DryRun bool
	// Timeout, if set, derives the context of each render.
	Timeout func(context.Context) (context.Context, context.CancelFunc)
}

// A Result says what became of a record. It may also bring only the warnings
// or the error of a file.
type Result struct {
	IsRecord bool
	// Path is the file that was written, or would be. It is empty if none was.
	Path     string
	Err      error
	Warnings []*grammar.Error
	// Progress is the part of the source that has been read, from 0 to 1, or 0 if its size is not known.
	Progress float64
}

// A task is a record on its way to a result.
type task struct {
	record
	variables *variables
	name      string
	rendering []*grammar.Error // the templates' warnings
	done      chan struct{}
}

// Run calls report, on the caller's goroutine, with the result of each record. It
// stops early only if report fails or ctx ends, and returns the reason.
func (j *Job) Run(ctx context.Context, source *Source, report func(Result) error) error {
	out, err := openOutput(j.Dir, j.Overwrite, j.DryRun)
	if err != nil {
		return err
	}
	defer out.close()
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	const aheadPerCore = 16
	cores := runtime.GOMAXPROCS(0)
	ordered, work := make(chan *task, aheadPerCore*cores), make(chan *task, aheadPerCore*cores)
	go j.feed(ctx, source, out, ordered, work) // not waited for: it may be blocked on a pipe
	for range cores {
		workers.Go(func() { j.work(ctx, out, work) })
	}
	return collect(ctx, ordered, report)
}

// feed names each record's file and hands the record on.
func (j *Job) feed(ctx context.Context, source *Source, out *output, ordered, work chan<- *task) {
	defer close(ordered)
	taken := newRegistry(source, out)
	for r := range source.records {
		t := &task{record: r, done: make(chan struct{})}
		if t.IsRecord && t.Err == nil {
			t.Err = j.name(ctx, t, taken)
		}
		if !send(ctx, ordered, t) {
			return
		}
		if t.name == "" {
			close(t.done)
		} else if !send(ctx, work, t) {
			return
		}
	}
}

func (j *Job) name(ctx context.Context, t *task, taken *registry) error {
	fields, ok := t.Value.(*value.Map)
	if !ok {
		return t.errorf("it is %s, but a record must be an object, whose fields are the variables", value.KindOf(t.Value))
	}
	t.variables = &variables{fields: fields, shared: j.Shared, record: &t.record}
	var text bytes.Buffer
	if err := j.render(ctx, j.Name, t, &text); err != nil {
		return err
	}
	name, err := cleanName(text.String(), j.NameText)
	if err == nil {
		err = taken.claim(name, t.id)
	}
	if err != nil {
		return t.errorf("%w", err)
	}
	t.name = name
	return nil
}

func (j *Job) work(ctx context.Context, out *output, work <-chan *task) {
	var content bytes.Buffer
	for t, ok := receive(ctx, work); ok; t, ok = receive(ctx, work) {
		content.Reset()
		if t.Err = j.render(ctx, j.Body, t, &content); t.Err == nil {
			if err := out.write(t.name, content.Bytes()); err != nil {
				t.Err = t.errorf("%w", err)
			} else {
				t.Path = out.path(t.name)
			}
		}
		close(t.done)
	}
}

func (j *Job) render(ctx context.Context, template *interp.Template, t *task, to *bytes.Buffer) error {
	if j.Timeout != nil {
		var cancel context.CancelFunc
		ctx, cancel = j.Timeout(ctx)
		defer cancel()
	}
	warn := interp.OnWarning(func(w *interp.Error) { t.rendering = append(t.rendering, w) })
	return t.wrap(template.Render(ctx, to, t.variables, warn))
}

// collect reports the tasks as they end, in order. Each place in a template warns only once.
func collect(ctx context.Context, ordered <-chan *task, report func(Result) error) error {
	warned := map[grammar.Position]bool{}
	for t, ok := receive(ctx, ordered); ok; t, ok = receive(ctx, ordered) {
		if receive(ctx, t.done); ctx.Err() != nil {
			break
		}
		for _, w := range t.rendering {
			if !warned[w.Pos] {
				warned[w.Pos], t.Warnings = true, append(t.Warnings, w)
			}
		}
		if err := report(t.Result); err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

func send[T any](ctx context.Context, to chan<- T, v T) bool {
	select {
	case to <- v:
		return true
	case <-ctx.Done():
		return false
	}
}

func receive[T any](ctx context.Context, from <-chan T) (v T, ok bool) {
	select {
	case v, ok = <-from:
	case <-ctx.Done():
	}
	return v, ok && ctx.Err() == nil
}
