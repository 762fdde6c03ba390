package interp

import (
	"errors"
	"io"
	"slices"

	"github.com/patois/patois/grammar"
)

// Error is a located error or warning. Every error that a template causes is one.
type Error = grammar.Error

// Parse compiles a template. The name appears in messages only. The error is
// the first [*Error] in the text; [Engine.Inspect] reports them all.
func (e *Engine) Parse(name, text string) (*Template, error) {
	return e.newCompiler(&grammar.Source{Name: name, Text: text}).result()
}

// ParseReader is Parse for the bytes of a file, in any encoding that [grammar.Decode] reads.
func (e *Engine) ParseReader(name string, r io.Reader) (*Template, error) {
	return e.read(name, r).result()
}

// read decodes a file and returns a compiler for it, which holds any problem so far.
func (e *Engine) read(name string, r io.Reader) *Compiler {
	c := e.newCompiler(&grammar.Source{Name: name})
	raw, err := io.ReadAll(io.LimitReader(r, int64(max(e.limits.TemplateSize, e.limits.TemplateSize+1))))
	if err != nil {
		c.Errorf(grammar.KindLoad, 0, "cannot read the template: %w", err)
		return c
	}
	if err := e.limits.checkTemplateSize(len(raw)); err != nil {
		c.Errorf(grammar.KindLimit, 0, "%w", err)
		return c
	}
	text, guessed, err := grammar.Decode(name, raw, e.encoding)
	c.src.Text = text
	if located := (*Error)(nil); errors.As(err, &located) {
		c.report(located)
	} else if guessed != "" {
		warning := c.src.Warningf(0, "the file is not UTF-8 and was read as %s; name its encoding with --encoding", guessed)
		warning.Kind = grammar.KindLoad
		c.report(warning)
	}
	return c
}

func (e *Engine) parseOptions() grammar.Options {
	const bytesPerToken, fewest = 16, 1 << 16 // a token costs far more memory than its text
	return grammar.Options{
		MaxNesting: e.limits.Nesting,
		MaxTokens:  max(e.limits.TemplateSize/bytesPerToken, fewest),
		IsFunction: func(name string) bool { return e.functions[e.fold(name)] != nil },
	}
}

// compileSource runs the whole pipeline, going on after errors to find more.
func (c *Compiler) compileSource(opts grammar.Options) *grammar.Body {
	if err := c.engine.limits.checkTemplateSize(len(c.src.Text)); err != nil {
		c.Errorf(grammar.KindLimit, 0, "%w", err)
		return nil
	}
	parsed, problems := c.engine.parser.Parse(c.src, opts)
	for _, problem := range problems {
		c.report(problem)
	}
	if !c.overLimit {
		c.guard(func() { c.template.exec = c.stmt(c.lowering.Template(parsed)) })
	}
	return parsed
}

func (c *Compiler) result() (*Template, error) {
	c.compileSource(c.engine.parseOptions())
	if err := c.firstError(); err != nil {
		return nil, err
	}
	c.template.warnings = c.problems
	return c.template, nil
}

func (c *Compiler) sortProblems() {
	slices.SortStableFunc(c.problems, func(a, b *Error) int { return a.Pos.Offset - b.Pos.Offset })
}

// firstError prefers a limit, since the parse stopped there.
func (c *Compiler) firstError() *Error {
	c.sortProblems()
	var first *Error
	for _, problem := range c.problems {
		if problem.Kind == grammar.KindLimit {
			return problem
		}
		if first == nil && !problem.Warning {
			first = problem
		}
	}
	return first
}
