// Package librarytest holds what the tests of several dialects' libraries share.
package librarytest

import (
	"context"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/interp"
)

// duringRender calls work with a render of a dialect that writes filters as {{ value|name }}.
func duringRender(ctx context.Context, t *testing.T, dialect interp.Dialect, work func(r *interp.Render)) {
	t.Helper()
	ran := false
	dialect.Filters = []interp.Func{{Name: "work", Call: func(r *interp.Render, _ []any) (any, error) {
		work(r)
		ran = true
		return nil, nil
	}}}
	engine, err := interp.New(dialect)
	require.NoError(t, err)
	template, err := engine.Parse("t", "{{ 1|work }}")
	require.NoError(t, err)
	_, err = template.RenderString(ctx, nil)
	require.True(t, ran, "the render failed early: %v", err)
}

// AfterCancel calls work with a render whose context has ended.
func AfterCancel(t *testing.T, dialect interp.Dialect, work func(r *interp.Render)) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	duringRender(ctx, t, dialect, func(r *interp.Render) {
		cancel()
		for r.Check() == nil {
			runtime.Gosched()
		}
		work(r)
	})
}

// AssertAppendEqualsCall checks that each filter with an Append writes there the text of what its Call returns.
func AssertAppendEqualsCall(t *testing.T, dialect interp.Dialect) {
	t.Helper()
	duringRender(t.Context(), t, dialect, func(r *interp.Render) {
		for _, f := range dialect.Filters {
			if f.Append == nil {
				continue
			}
			compared := 0
			for _, args := range sampleArguments() {
				appended, ok := f.Append(r, []byte("before "), args)
				if !ok {
					continue
				}
				result, err := f.Call(r, args)
				require.NoError(t, err, "%s%v", f.Name, args)
				text, err := r.Text(result)
				require.NoError(t, err)
				assert.Equal(t, "before "+text, string(appended), "%s%v", f.Name, args)
				compared++
			}
			assert.Positive(t, compared, f.Name)
		}
	})
}

// sampleArguments returns inputs of every kind, each with no argument, with one of every kind, and with two.
func sampleArguments() [][]any {
	values := []any{
		nil, true, int64(2), int64(-1234567), 1234.565, "", "12,5", "it's a <b>Tall</b> jug <3", "ßİΣ ǆ\xff",
		[]any{}, []any{"a", int64(1), nil, []any{"b"}}, []string{"x", "y"}, map[string]any{"k": "v"},
	}
	var calls [][]any
	for _, input := range values {
		calls = append(calls, []any{input}, []any{input, "a", "b"})
		for _, arg := range values {
			calls = append(calls, []any{input, arg})
		}
	}
	return calls
}
