package interp

import (
	"io"
	"slices"

	"github.com/patois/patois/grammar"
)

// A Report is what can be known of a template without data.
type Report struct {
	// Problems holds every error, warning and hint, in the order of the text.
	Problems []*Error
	// Tree is the typed parse tree, of as much as did parse.
	Tree *grammar.Body
	// Spans classifies the text for highlighting.
	Spans []grammar.Span
	// The names that the template uses, sorted. Variables are those that it
	// does not define itself, and Templates those named by a literal.
	Variables, Filters, Functions, Templates []string
}

// Failed reports whether one of the problems is an error.
func (r *Report) Failed() bool {
	return slices.ContainsFunc(r.Problems, func(e *Error) bool { return !e.Warning })
}

// Inspect reads a template file and reports on it. Beyond what Parse refuses,
// it finds includes and parents that are missing, and literal arguments that
// would fail when they are reached.
func (e *Engine) Inspect(name string, r io.Reader) *Report {
	return e.read(name, r).inspect()
}

func (c *Compiler) inspect() *Report {
	report := &Report{}
	c.uses = &uses{report: report, defined: map[string]int{}}
	opts := c.engine.parseOptions()
	opts.Span = func(span grammar.Span) { report.Spans = append(report.Spans, span) }
	report.Tree = c.compileSource(opts)
	c.sortProblems()
	report.Problems = c.problems
	for _, names := range []*[]string{&report.Variables, &report.Filters, &report.Functions, &report.Templates} {
		slices.Sort(*names)
		*names = slices.Compact(*names)
	}
	return report
}

// uses gathers the names for a [Report]. Its methods do nothing on nil.
type uses struct {
	report  *Report
	defined map[string]int
	inScope []string
}

func (u *uses) read(name string) {
	if u != nil && u.defined[name] == 0 {
		u.report.Variables = append(u.report.Variables, name)
	}
}

func (u *uses) define(names ...string) {
	if u == nil {
		return
	}
	for _, name := range names {
		u.defined[name]++
	}
	u.inScope = append(u.inScope, names...)
}

// defineOutermost defines a name whose scope never ends.
func (u *uses) defineOutermost(name string) {
	if u != nil {
		u.defined[name]++
	}
}

func (u *uses) mark() int {
	if u == nil {
		return 0
	}
	return len(u.inScope)
}

// forget ends the scope of the names that were defined since mark.
func (u *uses) forget(mark int) {
	if u == nil {
		return
	}
	for _, name := range u.inScope[mark:] {
		u.defined[name]--
	}
	u.inScope = u.inScope[:mark]
}

// Inspecting reports whether the source is compiled for [Engine.Inspect], which
// also wants to hear of mistakes that fail a render only when they are reached.
func (c *Compiler) Inspecting() bool { return c.uses != nil }

// UseTemplate notes that the source runs the template of this name.
func (c *Compiler) UseTemplate(at int, name string) {
	if c.uses == nil {
		return
	}
	c.uses.report.Templates = append(c.uses.report.Templates, name)
	if _, err := c.engine.find(name); err != nil {
		c.Errorf(grammar.KindLoad, at, "%w", err)
	}
}

// UseFunction notes that the source uses a function without a tree.Call.
func (c *Compiler) UseFunction(name string) {
	if c.uses != nil {
		c.uses.report.Functions = append(c.uses.report.Functions, name)
	}
}
