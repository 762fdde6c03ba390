// Package rendertest gives tests a render to pass to the functions of the filters packages.
package rendertest

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/interp"
)

// Run calls work during a render with the given limits.
func Run(tb testing.TB, limits interp.Limits, work func(r *interp.Render)) {
	tb.Helper()
	run(tb.Context(), tb, limits, work)
}

// RunCancelled calls work during a render whose context has just been cancelled.
func RunCancelled(tb testing.TB, work func(r *interp.Render)) {
	tb.Helper()
	RunCancellable(tb, interp.Limits{}, func(r *interp.Render, cancel func()) {
		cancel()
		for r.Step(0) == nil && r.Check() == nil { // the render may learn of it on another goroutine
			continue
		}
		work(r)
	})
}

// RunCancellable is [Run] in which work may cancel the render's context.
func RunCancellable(tb testing.TB, limits interp.Limits, work func(r *interp.Render, cancel func())) {
	tb.Helper()
	ctx, cancel := context.WithCancel(tb.Context())
	defer cancel()
	run(ctx, tb, limits, func(r *interp.Render) { work(r, cancel) })
}

func run(ctx context.Context, tb testing.TB, limits interp.Limits, work func(r *interp.Render)) {
	tb.Helper()
	finished := false
	dialect := pubvana.Dialect() // any dialect would do
	dialect.Finish = func(r *interp.Render, output []byte) ([]byte, error) {
		work(r)
		finished = true
		return output, nil
	}
	engine, err := interp.New(dialect, interp.WithLimits(limits))
	require.NoError(tb, err)
	template, err := engine.Parse("empty", "")
	require.NoError(tb, err)
	// The render fails if work used up a limit or cancelled it, which is for work to assert.
	_, err = template.RenderString(ctx, nil)
	require.True(tb, finished, "the render ended early: %v", err)
}
