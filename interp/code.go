package interp

import (
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
)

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
	const longestKept = 4096
	key := codeKey{form, text}
	if code, ok := r.engine.code.get(key); ok {
		return code, nil
	}
	// Parsing a byte takes longer than a pass of a loop.
	if err := r.Step(len(text)); err != nil {
		return nil, err
	}
	if err := r.Limits().checkTemplateSize(len(text)); err != nil {
		return nil, err
	}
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
	if len(text) <= longestKept {
		r.engine.code.put(key, code)
	}
	return code, nil
}

// Eval runs code in the current scope, as a call.
func (r *Render) Eval(code *Code) (v any, err error) {
	err = r.guard(func() {
		vars := r.vars
		r.push(code.template)
		v = code.eval(r)
		r.pop(vars)
	})
	return v, err
}
