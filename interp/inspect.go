package interp

import (
	"io"
	"io/fs"
	"math"
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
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

	// Definitions, Reads and Links are the places where the template introduces
	// a name, reads a variable, and names another template. An editor needs them.
	Definitions []*Definition
	Reads       []*tree.Var
	Links       []Link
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
	inScope []*Definition
}

// read notes that a variable is read. Name is its name as the engine folds it.
func (u *uses) read(v *tree.Var, name string) {
	if u == nil {
		return
	}
	u.report.Reads = append(u.report.Reads, v)
	if u.defined[name] == 0 && (v.Else == nil || v.Listed) {
		u.report.Variables = append(u.report.Variables, name)
	}
}

func (u *uses) mark() int {
	if u == nil {
		return 0
	}
	return len(u.inScope)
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
	link := Link{At: at, Name: name}
	if found, err := c.engine.find(name); err != nil {
		c.Errorf(grammar.KindLoad, at, "%w", err)
	} else {
		link.FS = c.engine.roots[found.root]
		link.Path = found.path
	}
	c.uses.report.Links = append(c.uses.report.Links, link)
}

// UseFunction notes that the source uses a function without a tree.Call.
func (c *Compiler) UseFunction(name string) {
	if c.uses != nil {
		c.uses.report.Functions = append(c.uses.report.Functions, name)
	}
}

// DefinitionKind says what a [Definition] gives a name to.
type DefinitionKind uint8

// The kinds of definition.
const (
	DefinesVariable  DefinitionKind = iota // a variable that the template sets
	DefinesItem                            // the variable that holds a loop's item
	DefinesCounter                         // a variable that describes a loop's pass
	DefinesParameter                       // a variable that a tag gives to its body
	DefinesMacro                           // what an [Action] with bodies defines
	DefinesBlock                           // a block, which is no variable; see [Compiler.DefineBlock]
)

// A Definition is a place where a template introduces a name. A lowering may
// introduce names of its own, which the text does not hold.
type Definition struct {
	Kind DefinitionKind
	Name string
	// At is an offset in the defining tag. It follows the name of an item, and not any other name.
	At int
	// Value, if it is known, is what a variable is set to, or what an item is taken from.
	Value tree.Expr
	// Counter gives the value of a counter.
	Counter func(tree.Pass) any
	// Params names the parameters of a macro.
	Params []string

	firstRead, endRead int // it is in scope for Report.Reads[firstRead:endRead]
}

// A Link is a place where a template names another by a literal.
type Link struct {
	// At is an offset in the tag or call, which does not follow the name.
	At   int
	Name string
	// FS and Path say where the template is. FS is nil if it is missing.
	FS   fs.FS
	Path string
}

// InScope returns the definitions that one of the report's Reads can see, the latest first.
func (r *Report) InScope(read *tree.Var) []*Definition {
	i := slices.Index(r.Reads, read)
	var visible []*Definition
	for _, d := range slices.Backward(r.Definitions) {
		if d.firstRead <= i && i < d.endRead {
			visible = append(visible, d)
		}
	}
	return visible
}

// DefineBlock notes, for [Engine.Inspect], a named block that may override another template's, or be overridden.
func (c *Compiler) DefineBlock(at int, name string) {
	if c.uses != nil {
		report := c.uses.report
		report.Definitions = append(report.Definitions, &Definition{Kind: DefinesBlock, Name: name, At: at})
	}
}

// define notes a variable of the innermost scope.
func (c *Compiler) define(d Definition) {
	if c.uses != nil {
		c.uses.inScope = append(c.uses.inScope, c.defineOutermost(d))
	}
}

// defineOutermost notes a variable whose scope never ends. It returns nil unless the source is inspected.
func (c *Compiler) defineOutermost(d Definition) *Definition {
	if c.uses == nil {
		return nil
	}
	report := c.uses.report
	kept := d // only this copy need live on the heap
	kept.firstRead = len(report.Reads)
	kept.endRead = math.MaxInt
	report.Definitions = append(report.Definitions, &kept)
	c.uses.defined[c.engine.fold(d.Name)]++
	return &kept
}

// forget ends the scope of the variables that were defined since a mark.
func (c *Compiler) forget(mark int) {
	if c.uses == nil {
		return
	}
	for _, d := range c.uses.inScope[mark:] {
		c.uses.defined[c.engine.fold(d.Name)]--
		d.endRead = len(c.uses.report.Reads)
	}
	c.uses.inScope = c.uses.inScope[:mark]
}
