package library_test

import (
	"context"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/stencil/internal/library"
	"github.com/patois/patois/interp"
)

// duringRender calls work with a render of the dialect.
func duringRender(ctx context.Context, t *testing.T, work func(r *interp.Render)) {
	t.Helper()
	ran := false
	dialect := stencil.Dialect()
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

// afterCancel calls work with a render whose context has ended.
func afterCancel(t *testing.T, work func(r *interp.Render)) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	duringRender(ctx, t, func(r *interp.Render) {
		cancel()
		for r.Check() == nil {
			runtime.Gosched()
		}
		work(r)
	})
}

func TestAppendEqualsCall(t *testing.T) {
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
	duringRender(t.Context(), t, func(r *interp.Render) {
		for _, f := range library.Filters() {
			if f.Append == nil {
				continue
			}
			compared := 0
			for _, args := range calls {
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

func TestFiltersStopWithTheContext(t *testing.T) {
	long := strings.Repeat("É e\u0301_\n/", 20_000)
	calls := map[string][]any{
		"join":           {make([]any, 100_000)},
		"contains":       {long, "x"},
		"!contains":      {long, "x"},
		"hasPrefix":      {long, long},
		"!hasPrefix":     {long, long},
		"hasSuffix":      {long, long},
		"!hasSuffix":     {long, long},
		"replace":        {long, "x", "y"},
		"lowerFirstWord": {strings.Repeat("É", 100_000)},

		// These take no longer than copying their input.
		"default": nil, "basename": nil, "escapeReservedKeywords": nil, "upperFirstLetter": nil, "titlecase": nil,
		"lowerFirstLetter": nil, "hexToInt": nil, "int255toFloat": nil, "percent": nil,
	}
	afterCancel(t, func(r *interp.Render) {
		for _, f := range library.Filters() {
			args, listed := calls[f.Name]
			if !listed {
				args = []any{long}
			}
			if args == nil {
				continue
			}
			_, err := f.Call(r, args)
			require.ErrorIs(t, err, context.Canceled, f.Name)
			if f.Append != nil {
				_, ok := f.Append(r, nil, args)
				assert.False(t, ok, f.Name)
			}
		}
	})
}
