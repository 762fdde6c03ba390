package library_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/internal/librarytest"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/stencil/internal/library"
	"github.com/patois/patois/interp"
)

func TestAppendEqualsCall(t *testing.T) {
	librarytest.AssertAppendEqualsCall(t, stencil.Dialect())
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
	librarytest.AfterCancel(t, stencil.Dialect(), func(r *interp.Render) {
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
