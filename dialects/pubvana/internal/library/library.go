// Package library holds the filters and tag functions of Pubvana, a file a topic.
package library

import (
	"slices"

	"github.com/patois/patois/interp"
)

// Filters returns all filters.
func Filters() []interp.Func {
	return slices.Concat(valueFilters(), textFilters(), htmlFilters(), numberFilters(), dateFilters())
}

// Functions returns all tag functions.
func Functions() []interp.Func {
	return slices.Concat(urlFunctions(), langFunctions(), widgetFunctions(), contentFunctions())
}

// A call is the type of [interp.Func.Call].
type call = func(r *interp.Render, args []any) (any, error)

// argument returns args[i], or the fallback if it is absent or null.
func argument(args []any, i int, fallback any) any {
	if i < len(args) && args[i] != nil {
		return args[i]
	}
	return fallback
}
