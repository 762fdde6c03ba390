// Package deadline ends a command on time even where its work does not look at
// the context: while it parses a template, decodes data, or waits on a pipe.
package deadline

import (
	"context"
	"sync"
	"time"
)

// grace is how long work has to stop by itself, which gives a better error: one with a place in the template.
const grace = 300 * time.Millisecond

// Enforce runs work and returns its error. If the context has a deadline, and work
// is still running shortly after it, Enforce returns the context's cause and leaves
// work running. So it suits only a process that is about to exit.
//
// Work must call commit before it starts something that cannot be left half done,
// such as writing a file. If commit returns nil, Enforce waits for work to end.
// If it returns an error, the time is up and work must return that error.
func Enforce(ctx context.Context, work func(commit func() error) error) error {
	var mu sync.Mutex
	committed := false
	commit := func() error {
		mu.Lock()
		defer mu.Unlock()
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		committed = true
		return nil
	}
	if _, hasDeadline := ctx.Deadline(); !hasDeadline {
		return work(commit)
	}

	done := make(chan error, 1)
	go func() { done <- work(commit) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
	}
	mu.Lock()
	mustWait := committed // and no later commit can succeed, since the context has ended
	mu.Unlock()
	if mustWait {
		return <-done
	}
	return context.Cause(ctx)
}
