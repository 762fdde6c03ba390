package interp

import (
	"errors"
	"io"
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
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
	raw, err := ReadAtMost(r, e.limits.TemplateSize)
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
	if located, ok := errors.AsType[*Error](err); ok {
		c.report(located)
	} else if guessed != "" {
		const format = "the file is not UTF-8 and was read as %s; name its encoding with WithEncoding"
		warning := c.src.Warningf(0, format, guessed)
		warning.Kind = grammar.KindLoad
		c.report(warning)
	}
	return c
}

// fewestTokens is how many tokens one tag may have under any limit.
const fewestTokens = 1 << 16

func (e *Engine) parseOptions() grammar.Options {
	const bytesPerToken = 16 // a token costs far more memory than its text
	return grammar.Options{
		MaxNesting: e.limits.Nesting,
		MaxTokens:  max(e.limits.TemplateSize/bytesPerToken, fewestTokens),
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

// A CodeForm is a kind of text that a dialect parses while it renders.
type CodeForm struct {
	// Syntax is a value of the production's type; a nil pointer will do.
	Syntax grammar.Node
	// Lower gets the dialect's own Lowering and the parsed node.
	Lower func(Lowering, grammar.Node) tree.Expr
}

// Code is an expression that was parsed during a render.
type Code struct {
	template *Template
	eval     evalFunc
}

type codeKey struct {
	form *CodeForm
	text string
}

// Compile parses text, or finds it in the engine's cache. Its errors, and those
// of running it, are located at the place that the render has reached.
func (r *Render) Compile(form *CodeForm, text string) (*Code, error) {
	if code, ok := r.code[codeKey{form: form, text: text}]; ok {
		return code, nil
	}
	// Parsing a byte takes longer than a pass of a loop. Each render pays, cached
	// or not, so that its limit does not depend on the renders before it.
	if err := r.Step(len(text)); err != nil {
		return nil, err
	}
	if err := r.Limits().checkTemplateSize(len(text)); err != nil {
		return nil, err
	}
	code, err := r.engine.code.Get(form, text, func(text string) (*Code, error) {
		return r.compileCode(form, text)
	})
	if err != nil || len(text) > maxCachedText {
		return code, err
	}
	const mostPerRender = 256
	if r.code == nil {
		r.code = map[codeKey]*Code{}
	} else if len(r.code) >= mostPerRender {
		clear(r.code)
	}
	r.code[codeKey{form: form, text: code.template.src.Text}] = code
	return code, nil
}

func (r *Render) compileCode(form *CodeForm, text string) (*Code, error) {
	c := r.engine.newCompiler(&grammar.Source{Text: text})
	c.template.isCode = true
	code := &Code{template: c.template}
	if node := c.ParseInside(0, text, form.Syntax); node != nil {
		c.guard(func() { code.eval = c.expr(form.Lower(c.lowering, node)) })
	}
	if problem := c.firstError(); problem != nil {
		located := r.errorAt(problem.Kind, "%s, in the expression %s", problem.Msg, grammar.Quote(text))
		located.Err = problem.Err
		return nil, located
	}
	return code, nil
}

// Eval runs code in the current scope, as a call.
func (r *Render) Eval(code *Code) (v any, err error) {
	err = r.guard(func() {
		vars := r.vars
		r.push(code.template)
		r.vars = r.env.link(&code.template.slots)
		v = r.plain(code.eval(r))
		r.pop(vars)
	})
	return v, err
}
