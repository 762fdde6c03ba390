package library_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/internal/librarytest"
	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/dialects/pubvana/internal/library"
	"github.com/patois/patois/interp"
)

func TestAppendEqualsCall(t *testing.T) {
	librarytest.AssertAppendEqualsCall(t, pubvana.Dialect())
}

func TestFiltersAndFunctionsStopWithTheContext(t *testing.T) {
	long := strings.Repeat("É *a* {0}\n", 20_000)
	calls := map[string][]any{
		"date":           {int64(0), long},
		"number_format":  {int64(1), int64(1_000_000)},
		"lang":           {long, "a"},
		"render_content": {map[string]any{"content_type": "markdown", "content": long}},

		// These take a few times as long as copying their input, at most.
		"default": nil, "raw": nil, "count": nil, "md5": nil, "strip_tags": nil, "excerpt": nil,
		"widget": nil, "widget_area": nil,
	}
	librarytest.AfterCancel(t, pubvana.Dialect(), func(r *interp.Render) {
		for _, f := range append(library.Filters(), library.Functions()...) {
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
