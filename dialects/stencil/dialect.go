// Package stencil is Swift's Stencil with StencilSwiftKit, as SwiftGen uses
// them. Nothing is ever escaped. The filters that Sourcery adds are not here.
//
// A loop walks a Go struct as (name, value) pairs in the order of its fields,
// and unpacks a value.Tuple into its names.
package stencil

import (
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
		Summary:    "Swift Stencil with StencilSwiftKit, as in SwiftGen",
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
		Filters: append(library.Filters(), dynamicFilter()),
		Rules: interp.Rules{
			Truth:   swift.Truth,
			Compare: swift.Compare,
			Member:  swift.Member,
			Index:   swift.Index,
			Items:   swift.Items,
			Text:    swift.AppendText,
			Global:  lookUpGlobal,
		},
		Lower:      func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c, trim: s.trim} },
		LateChecks: true,
	}
	if s.trim == TrimLegacy {
		d.Finish = finishLegacy
	}
	return d
}

// lookUpGlobal supplies a variable that the data does not have under exactly this name.
func lookUpGlobal(r *interp.Render, name string) (v any, found bool, err error) {
	if name == "block" {
		return renderedBlocks{r: r}, true, nil
	}
	v, found = swift.GetEquivalent(r.Data(), name)
	return v, found, nil
}
