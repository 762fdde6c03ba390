// Package stencil is Swift's Stencil with StencilSwiftKit, as SwiftGen and
// Sourcery use them. Nothing is ever escaped.
//
// A loop walks a Go struct as (name, value) pairs in the order of its fields,
// and unpacks a value.Tuple into its names.
package stencil

import (
	"slices"

	"github.com/patois/patois/dialects/stencil/internal/library"
	"github.com/patois/patois/dialects/stencil/internal/swift"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
)

// An Option changes the dialect.
type Option func(*settings)

type settings struct{ trim Trim }

// WithTrim sets what tags without a trim mark do to the text around them.
func WithTrim(trim Trim) Option { return func(s *settings) { s.trim = trim } }

// Dialect returns the dialect, for [interp.New].
func Dialect(options ...Option) interp.Dialect {
	var s settings
	for _, option := range options {
		option(&s)
	}
	d := interp.Dialect{
		Name:       "stencil",
		Summary:    "Swift Stencil with StencilSwiftKit, as in SwiftGen and Sourcery",
		Extensions: []string{".stencil"},
		Syntax:     syntax.Language(),
		Tags: []interp.Tag{
			interp.LowerTag((*lowering).ifTag),
			interp.LowerTag((*lowering).ifNotTag),
			interp.LowerTag((*lowering).forTag),
			interp.LowerTag((*lowering).breakTag),
			interp.LowerTag((*lowering).continueTag),
			interp.LowerTag((*lowering).filterTag),
			interp.LowerTag((*lowering).includeTag),
			interp.LowerTag((*lowering).extendsTag),
			interp.LowerTag((*lowering).blockTag),
			interp.LowerTag((*lowering).nowTag),
			interp.LowerTag((*lowering).setTag),
			interp.LowerTag((*lowering).macroTag),
			interp.LowerTag((*lowering).callTag),
			interp.LowerTag((*lowering).mapTag),
			interp.LowerTag((*lowering).importTag),
		},
		Filters: slices.Concat([]interp.Func{dynamicFilter()}, library.TextFilters(), library.NumberFilters()),
		Rules: interp.Rules{
			Truth: truth, Compare: compare, Member: member, Index: index, Items: items, Text: swift.AppendText,
			Global: renderedBlocks,
		},
		Lower:      func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c, trim: s.trim} },
		LateChecks: true,
	}
	if s.trim == TrimLegacy {
		d.Finish = dropBlankLines
	}
	return d
}
