// Package batch renders one file for each record of a data file or of a folder
// of data files.
//
// Files get their names in the order of the records, so the first record with a
// name always keeps it. All cores render and write. [Job.Run] gives the results
// in the order of the records, and holds only a few at a time. A [Progress] shows them.
package batch

import (
	"bytes"
	"context"
	"runtime"
	"sync"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Job says what to make of each record.
type Job struct {
	// Body gives a file's content, and Name its path below Dir.
	Body, Name *interp.Template
	// NameText is the source of Name, and NameVariables lists the variables that it reads.
	NameText      string
	NameVariables []string
	// Shared holds the variables that every record has, unless a field hides one.
	Shared *value.Map

	Dir    string
	Writer atomicfile.Writer
	// Overwrite lets an existing file be replaced.
	Overwrite bool
	// SkipEmpty writes no file for a record whose output is only white space.
	SkipEmpty bool
	// DryRun renders and checks everything, but writes nothing.
	DryRun bool
	// Strict fails a record whose name would get a warning.
	Strict bool
	// Timeout, if set, derives the context of each render.
	Timeout func(context.Context) (context.Context, context.CancelFunc)
}

// A Result says what became of a record. It may also bring only the warnings
// or the error of a file.
type Result struct {
	IsRecord bool
	// Path is the file that was written, or would be. It is empty if none was.
	Path string
	// Skipped is true if the record has no file because its output is empty.
	Skipped  bool
	Err      error
	Warnings []*grammar.Error
	// Progress is the part of the source that has been read, from 0 to 1, or 0 if its size is not known.
	Progress float64
}

// A task is a record on its way to a result.
type task struct {
	record
	variables        *variables
	name             string
	templateWarnings []*grammar.Error
	done             chan struct{}

	// With [Job.SkipEmpty] a record is named after its render, by a worker. That
	// waits for mayName to be closed, and closes hasNamed for the next record.
	mayName, hasNamed chan struct{}
}

// A run is the state of one call of [Job.Run].
type run struct {
	*Job
	out   *output
	names *namer
}

// Run calls report, on the caller's goroutine, with the result of each record.
// It stops early, and returns the reason, only if report fails, ctx ends, or
// several files in a row cannot be written for the same cause.
func (j *Job) Run(ctx context.Context, source *Source, report func(Result) error) error {
	out, err := openOutput(j)
	if err != nil {
		return err
	}
	defer out.close()
	if j.Writer.Inputs != nil && source.stream == nil { // before any is read, so that none is replaced
		for _, file := range source.files {
			j.Writer.Inputs.AddPath(file)
		}
	}
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	const aheadPerCore = 16
	cores := runtime.GOMAXPROCS(0)
	inOrder := make(chan *task, aheadPerCore*cores)
	toRender := make(chan *task, aheadPerCore*cores)
	r := &run{Job: j, out: out, names: newNamer(j, source, out)}
	go r.readRecords(ctx, source, inOrder, toRender) // not waited for: it may be blocked on a pipe
	for range cores {
		workers.Go(func() { r.renderFiles(ctx, toRender) })
	}
	return reportInOrder(ctx, inOrder, report)
}

// readRecords sends a task for each record to inOrder, and those that have not failed to toRender too.
func (r *run) readRecords(ctx context.Context, source *Source, inOrder, toRender chan<- *task) {
	defer close(inOrder)
	turn := make(chan struct{})
	close(turn)
	for next := range source.records {
		t := &task{record: next, done: make(chan struct{})}
		if t.IsRecord && t.Err == nil {
			t.Err = r.prepare(ctx, t)
		}
		if !send(ctx, inOrder, t) {
			return
		}
		if !t.IsRecord || t.Err != nil {
			close(t.done)
			continue
		}
		if r.SkipEmpty {
			t.mayName = turn
			t.hasNamed = make(chan struct{})
			turn = t.hasNamed
		}
		if !send(ctx, toRender, t) {
			return
		}
	}
}

// prepare gives a task its variables and, unless it may be skipped, its name.
func (r *run) prepare(ctx context.Context, t *task) error {
	fields, isObject := t.Value.(*value.Map)
	if !isObject {
		return t.errorf("it is %s, but a record must be an object, whose fields are the variables", value.KindOf(t.Value))
	}
	t.variables = &variables{fields: fields, shared: r.Shared, record: &t.record}
	if r.SkipEmpty {
		return nil
	}
	return r.nameFile(ctx, t)
}

func (r *run) nameFile(ctx context.Context, t *task) error {
	var rendered bytes.Buffer
	if err := r.render(ctx, r.Name, t, &rendered); err != nil {
		return err
	}
	return r.names.assign(t, rendered.String())
}

func (r *run) renderFiles(ctx context.Context, toRender <-chan *task) {
	var content bytes.Buffer
	for {
		t, ok := receive(ctx, toRender)
		if !ok {
			return
		}
		content.Reset()
		t.Err = r.renderFile(ctx, t, &content)
		close(t.done)
	}
}

func (r *run) renderFile(ctx context.Context, t *task, content *bytes.Buffer) error {
	err := r.render(ctx, r.Body, t, content)
	if r.SkipEmpty {
		t.Skipped = err == nil && len(bytes.TrimSpace(content.Bytes())) == 0
		receive(ctx, t.mayName)
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if err == nil && !t.Skipped {
			err = r.nameFile(ctx, t)
		}
		close(t.hasNamed)
	}
	if err != nil || t.Skipped {
		return err
	}
	if err := r.out.write(ctx, t.name, content.Bytes()); err != nil {
		return t.errorf("%w", err)
	}
	t.Path = r.out.pathOf(t.name)
	return nil
}

func (r *run) render(ctx context.Context, template *interp.Template, t *task, to *bytes.Buffer) error {
	if r.Timeout != nil {
		var cancel context.CancelFunc
		ctx, cancel = r.Timeout(ctx)
		defer cancel()
	}
	keepWarning := interp.OnWarning(func(w *interp.Error) { t.templateWarnings = append(t.templateWarnings, w) })
	return t.wrapError(template.Render(ctx, to, t.variables, keepWarning))
}

// reportInOrder reports each task when it is done. Each place in a template warns only once.
func reportInOrder(ctx context.Context, inOrder <-chan *task, report func(Result) error) error {
	type place struct {
		pos    grammar.Position
		isHint bool
	}
	warned := map[place]bool{}
	var failures writeFailures
	for {
		t, ok := receive(ctx, inOrder)
		if ok {
			receive(ctx, t.done)
		}
		if !ok || ctx.Err() != nil {
			return context.Cause(ctx)
		}
		for _, w := range t.templateWarnings {
			if at := (place{pos: w.Pos, isHint: w.IsHint()}); !warned[at] {
				warned[at] = true
				t.Warnings = append(t.Warnings, w)
			}
		}
		if err := report(t.Result); err != nil {
			return err
		}
		if err := failures.note(t.Result); err != nil {
			return err
		}
	}
}

// send reports false if ctx ends first.
func send[T any](ctx context.Context, to chan<- T, v T) bool {
	select {
	case to <- v:
		return true
	case <-ctx.Done():
		return false
	}
}

// receive reports false if the channel is closed or ctx has ended.
func receive[T any](ctx context.Context, from <-chan T) (v T, ok bool) {
	select {
	case v, ok = <-from:
	case <-ctx.Done():
	}
	return v, ok && ctx.Err() == nil
}
