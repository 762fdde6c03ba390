package interp

import (
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
)

// The shared tree is compiled to closures of these types.
type (
	evalFunc func(*Render) any
	testFunc func(*Render) bool
	execFunc func(*Render) *jump
)

// A Compiler turns one source into a [Template]. A dialect's [Lowering] uses it
// to lower tags and to report problems.
type Compiler struct {
	engine   *Engine
	src      *grammar.Source
	template *Template
	lowering Lowering
	uses     *uses
	// declaration is set if the source is the template of a declared tag or filter.
	declaration *declaration

	problems  []*Error
	overLimit bool

	slots   map[string]int
	reads   []int // by slot
	keeps   []int // by slot: the reads whose value may be kept; see usage
	depth   int   // of the node being compiled
	counted int   // the depth of the nearest node above it that counts itself; see heightStep
	at      int   // the latest offset seen, for errors about nodes that have none

	// Compiling a node raises these counts, which tells its parent what it holds.
	declarations int // of variables, in the innermost scope
	dynamic      int // code that may read any variable, or jump
	jumps        int
	throws       int // jumps out of an expression, in the innermost statement
}

func (e *Engine) newCompiler(src *grammar.Source) *Compiler {
	c := &Compiler{engine: e, src: src, template: &Template{engine: e, src: src}, slots: map[string]int{}}
	c.lowering = e.dialect.Lower(c)
	return c
}

// Engine returns the engine that the source is compiled for.
func (c *Compiler) Engine() *Engine { return c.engine }

// Source returns the source that is being compiled.
func (c *Compiler) Source() *grammar.Source { return c.src }

// Tag lowers a parsed tag.
func (c *Compiler) Tag(n grammar.Node) tree.Stmt {
	tag := c.engine.tags[tagKeyOf(n)]
	if tag == nil {
		c.Errorf(grammar.KindUnknown, n.Position().Offset, "the dialect gives this no meaning")
		return nil
	}
	return tag.lower(c, n)
}

// ParseInside parses code that stands in a string, into a new value of
// production's type. Its problems are reported at the offset, and after an error the node is nil.
func (c *Compiler) ParseInside(at int, text string, production grammar.Node) grammar.Node {
	node, problems := c.ParseCode(text, production)
	for _, problem := range problems {
		moved := c.src.Errorf(problem.Kind, at, "%s", problem.Msg)
		moved.Err = problem.Err
		moved.Warning = problem.Warning
		c.report(moved)
	}
	return node
}

// ParseCode is ParseInside that returns the problems, with their offsets in text, and does not report them.
func (c *Compiler) ParseCode(text string, production grammar.Node) (grammar.Node, []*Error) {
	opts := c.engine.parseOptions()
	if c.template.isCode {
		// The context cannot interrupt participle, so code that a render parses must be short.
		const share = 8
		opts.MaxTokens = max(opts.MaxTokens/share, fewestTokens)
	}
	return c.engine.parser.ParseInside(&grammar.Source{Text: text}, production, opts)
}

// HasTemplate reports whether the engine's file systems have a template of this name.
func (c *Compiler) HasTemplate(name string) bool {
	_, err := c.engine.find(name)
	return err == nil
}

// Errorf reports an error at an offset. Lowering goes on, to find more.
func (c *Compiler) Errorf(kind grammar.Kind, at int, format string, args ...any) {
	if len(c.problems) <= 2*grammar.MaxProblems || kind == grammar.KindLimit {
		c.report(c.src.Errorf(kind, at, format, args...))
	}
}

// Warnf reports something at an offset that the language ignores.
func (c *Compiler) Warnf(at int, format string, args ...any) {
	if len(c.problems) < grammar.MaxProblems {
		c.report(c.src.Warningf(at, format, args...))
	}
}

// Hintf reports a likely mistake at an offset, in a template that may be right.
// A hint never becomes an error.
func (c *Compiler) Hintf(at int, format string, args ...any) {
	if len(c.problems) < grammar.MaxProblems {
		c.report(c.src.Hintf(at, format, args...))
	}
}

func (c *Compiler) report(problem *Error) {
	if c.overLimit {
		return
	}
	problem.Warning = problem.IsHint() || problem.Warning && !c.engine.strict
	c.problems = append(c.problems, problem)
	c.overLimit = problem.Kind == grammar.KindLimit
}

// guard reports a panic in a host's lowering or check as an error.
func (c *Compiler) guard(f func()) {
	defer func() {
		if p := recover(); p != nil {
			c.Errorf(grammar.KindPanic, c.at, "%w", grammar.NewPanicError(p))
		}
	}()
	f()
}

// levelsPerNesting is how many levels of the shared tree one level of the
// source may become. A flat chain of operators becomes deep here too, and
// closures recurse as deeply as the tree.
const levelsPerNesting = 16

// descend goes one level down, unless that is too deep. The caller undoes it with ascend.
func (c *Compiler) descend() bool {
	c.depth++
	limit := c.engine.limits.Nesting
	if (c.depth-1)/levelsPerNesting > limit && !c.overLimit {
		c.Errorf(grammar.KindLimit, c.at, "%w", grammar.NestingError(limit))
	}
	return !c.overLimit
}

func (c *Compiler) ascend() { c.depth-- }

// startHeight reports whether the node being compiled must count itself while it runs; see heightStep.
func (c *Compiler) startHeight() bool {
	if c.depth < c.counted+heightStep {
		return false
	}
	c.counted += heightStep
	return true
}

// endHeight wraps a statement for which startHeight was true.
func (c *Compiler) endHeight(exec execFunc) execFunc {
	c.counted -= heightStep
	return func(r *Render) *jump {
		r.climb()
		j := exec(r)
		r.height--
		return j
	}
}

// noteDynamic notes Go code that may read or declare any variable, or jump.
func (c *Compiler) noteDynamic() {
	c.dynamic++
	c.declarations++
}

// slot returns the index under which the template reads a variable.
func (c *Compiler) slot(name string) int {
	name = c.engine.fold(name)
	slot, ok := c.slots[name]
	if !ok {
		table := &c.template.slots
		slot = len(table.names)
		table.names = append(table.names, name)
		c.slots[name] = slot
		c.reads = append(c.reads, 0)
		c.keeps = append(c.keeps, 0)
	}
	return slot
}

// declare returns the slot of a variable that is declared here.
func (c *Compiler) declare(d Definition) int {
	c.declarations++
	c.define(d)
	return c.slot(d.Name)
}
