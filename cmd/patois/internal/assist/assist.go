// Package assist answers an editor's questions about a template: what may be
// typed at a place, what a name there means, where it is defined, and how the
// text is built. The language server and the playground share it.
//
// Fill in a [Template] and call its methods. Places are byte offsets, and the
// text may be half-typed. The package knows no dialect and no protocol, and
// renders nothing.
//
// To learn what a place means, it writes a made-up name there, the probe, and
// asks the engine to inspect the result. The report then shows whether the
// probe became a variable, a tag, a block or a template's name, and what is in scope for it.
package assist

import (
	"io/fs"
	"strings"

	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Template is a text that is being edited, with what it will be rendered with.
type Template struct {
	Engine *interp.Engine
	// Dialect is the one that Engine was made for.
	Dialect *interp.Dialect
	Name    string
	Text    string

	// Data holds sample values of the variables. It may be nil.
	Data *value.Map
	// Folders hold the templates whose names are offered.
	Folders []fs.FS
	// DeclaredTags and DeclaredFilters are those of Engine, for [Template.Definition].
	DeclaredTags    []interp.DeclaredTag
	DeclaredFilters []interp.DeclaredFilter
}

// A Range is the bytes of a text from Start up to End.
type Range struct{ Start, End int }

// A Kind says what a name stands for.
type Kind string

// The kinds of name.
const (
	KindTag      Kind = "tag"
	KindFilter   Kind = "filter"
	KindFunction Kind = "function"
	KindVariable Kind = "variable"
	KindMember   Kind = "member"
	KindMacro    Kind = "macro"
	KindTemplate Kind = "template"
	KindBlock    Kind = "block"
)

// Inspect returns the engine's report on the text.
func (t *Template) Inspect() *interp.Report { return t.inspect(t.Text) }

// inspect returns the report on a text, whose offsets are those of that text.
func (t *Template) inspect(text string) *interp.Report {
	// The byte order mark keeps the engine from guessing at an encoding.
	return t.Engine.Inspect(t.Name, strings.NewReader("\uFEFF"+text))
}

func (t *Template) slice(r Range) string { return t.Text[r.Start:r.End] }

// sameName reports whether two names are one to the dialect.
func (t *Template) sameName(a, b string) bool {
	return a == b || t.Dialect.Rules.FoldNames && strings.EqualFold(a, b)
}

// nestsStatements reports whether the dialect's tags are statements inside one pair of delimiters.
func (t *Template) nestsStatements() bool { return t.Dialect.Syntax.Statement != nil }

// funcNamed returns the filter or function of a name among some.
func (t *Template) funcNamed(funcs []interp.Func, name string) (interp.Func, bool) {
	for _, fn := range funcs {
		if t.sameName(fn.Name, name) {
			return fn, true
		}
	}
	return interp.Func{}, false
}
