// Package mindtouch is MindTouch DekiScript, with its library and without a wiki.
//
// A host supplies what needs a wiki server through [interp.WithFunction], under
// a name such as "wiki.getpage".
package mindtouch

import (
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
)

// An Option changes the dialect.
type Option func(*settings)

type settings struct {
	flatScope bool
	web       webAccess
}

// WithFlatScope gives a template one scope, as release 10 had: a variable that
// is declared in a nested body overwrites the outer one and outlives the body.
func WithFlatScope() Option { return func(s *settings) { s.flatScope = true } }

// Dialect returns the dialect, for [interp.New].
func Dialect(options ...Option) interp.Dialect {
	var s settings
	for _, option := range options {
		option(&s)
	}
	return interp.Dialect{
		Name:       "mindtouch",
		Summary:    "MindTouch DekiScript",
		Aliases:    []string{"deki", "dekiscript"},
		Extensions: []string{".deki"},
		Syntax:     syntax.Language(),
		Tags: []interp.Tag{
			interp.LowerTag((*lowering).varTag),
			interp.LowerTag((*lowering).letTag),
			interp.LowerTag((*lowering).ifTag),
			interp.LowerTag((*lowering).foreachTag),
			interp.LowerTag((*lowering).switchTag),
			interp.LowerTag((*lowering).tryTag),
			interp.LowerTag((*lowering).breakTag),
			interp.LowerTag((*lowering).continueTag),
			interp.LowerTag((*lowering).returnTag),
		},
		Functions: allFunctions(forms, s.web),
		Rules: interp.Rules{
			Truth: truth, Compare: compare, Member: member, Index: index, Items: items, Text: appendText,
			Escaper: interp.NewEscaper(escaping.Special, escaping.Append), Undefined: undefined, FoldNames: true,
		},
		Lower:   func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c, flatScope: s.flatScope} },
		Resolve: resolve,
	}
}
