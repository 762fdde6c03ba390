package interp

import (
	"maps"
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
)

// A Func is a filter or a function, with its entry in the manual.
type Func struct {
	Name string
	// Params is what an author writes after the name, such as ":n[,suffix]" or "(text: str)".
	Params string
	// Doc describes it in one line.
	Doc string
	// Example is a template that needs no data, and Result what that renders.
	Example, Result string

	// Call does the work. A filter's input is args[0]. It must not keep args.
	Call func(r *Render, args []any) (any, error)
	// Append, optional, is a short cut for printing: it appends the text of
	// what Call would give. It may return false to leave the work to Call.
	Append func(r *Render, dst []byte, args []any) ([]byte, bool)
	// Check, optional, sees the arguments before any render if all are literals.
	// A filter's input is not among them.
	Check func(args []any) error
	// MaxArgs, unless 0, is the most arguments that Call looks at, a filter's input
	// included. A call with more gets a warning.
	MaxArgs int
	// Fallback marks a filter that is meant for undefined input, which a strict engine then allows.
	Fallback bool
	// ReadsNames says that Call may look up or declare any variable by its name.
	ReadsNames bool
	// HTML says what the function does to markup.
	HTML HTMLEffect

	// unwraps says that Call takes value.HTML and *value.Marshaled as they are.
	unwraps bool
}

// A callSite is a compiled call of a [Func].
type callSite struct {
	fn     *Func
	callee evalFunc // nil unless the function may be a value; see tree.Call
	at     int
	args   []evalFunc
}

func (c *Compiler) filter(f *tree.Filter, use usage) *callSite {
	fn := c.engine.filters[c.engine.fold(f.Name)]
	if fn == nil {
		c.Errorf(grammar.KindUnknown, f.At, "unknown filter %s%s", grammar.Quote(f.Name), c.SuggestFilter(f.Name))
		fn = &Func{}
	}
	if c.uses != nil {
		c.uses.report.Filters = append(c.uses.report.Filters, f.Name)
	}
	c.noteCall(fn, f.At, len(f.Args), len(f.Args)-1)
	c.checkLiteralArgs(fn, f.At, f.Args[1:])
	input := c.value(f.Args[0], usage{strict: use.strict && !fn.Fallback, atOnce: use.atOnce && fn.Append != nil})
	return &callSite{fn: fn, at: f.At, args: append([]evalFunc{input}, c.exprs(f.Args[1:])...)}
}

func (c *Compiler) function(call *tree.Call) *callSite {
	site := &callSite{fn: &Func{}, at: call.At}
	if call.Callee != nil {
		site.callee = c.expr(call.Callee)
	}
	if call.Name == "" && call.Callee != nil {
		c.noteCall(&Func{ReadsNames: c.engine.readsNames}, call.At, 0, 0)
	} else {
		site.fn = c.functionNamed(call)
		c.noteCall(site.fn, call.At, len(call.Args), len(call.Args))
		c.checkLiteralArgs(site.fn, call.At, call.Args)
	}
	site.args = c.exprs(call.Args)
	return site
}

func (c *Compiler) functionNamed(call *tree.Call) *Func {
	c.UseFunction(call.Name)
	if fn := c.engine.functions[c.engine.fold(call.Name)]; fn != nil {
		return fn
	}
	suggestion := grammar.Suggest(call.Name, maps.Keys(c.engine.functions))
	c.Errorf(grammar.KindUnknown, call.At, "unknown function %s%s", grammar.Quote(call.Name), suggestion)
	return &Func{}
}

// HasFilter reports whether the engine has a filter of this name.
func (c *Compiler) HasFilter(name string) bool { return c.engine.filters[c.engine.fold(name)] != nil }

// SuggestFilter returns advice to follow the name of an unknown filter in a message.
func (c *Compiler) SuggestFilter(name string) string {
	advice := ""
	if own := c.engine.dialect.FilterAdvice[name]; own != "" {
		advice = ": " + own
	} else if len(c.problems) < grammar.MaxProblems {
		advice = grammar.Suggest(name, maps.Keys(c.engine.filters))
	}
	return grammar.WithWayToDeclare(advice, "filters")
}

// noteCall notes what a function may do, and warns of surplus arguments. Of the
// call's arguments the author wrote some after the name; the other is a filter's input.
func (c *Compiler) noteCall(fn *Func, at, args, written int) {
	c.at = at
	if fn.ReadsNames {
		c.noteDynamic()
	}
	if fn.MaxArgs == 0 || args <= fn.MaxArgs {
		return
	}
	switch taken := fn.MaxArgs - (args - written); taken {
	case 0:
		c.Warnf(at, "%s takes no arguments, and ignores them", fn.Name)
	case 1:
		c.Warnf(at, "%s takes one argument, and ignores the rest", fn.Name)
	default:
		c.Warnf(at, "%s takes at most %d arguments, and ignores the rest", fn.Name, taken)
	}
}

// checkLiteralArgs runs a function's Check if all its arguments are literals.
func (c *Compiler) checkLiteralArgs(fn *Func, at int, args []tree.Expr) {
	if fn.Check == nil || c.engine.dialect.LateChecks && !c.Inspecting() {
		return
	}
	values := make([]any, len(args))
	for i, arg := range args {
		literal, ok := arg.(*tree.Const)
		if !ok {
			return
		}
		values[i] = literal.Value
	}
	if err := fn.Check(values); err != nil {
		c.Errorf(grammar.KindArgument, at, "%w", withName(fn.Name, err))
	}
}

// A frame is a call's share of the render's stack of arguments.
type frame struct {
	args    []any
	base    int
	held    int
	wrapped bool // one of the arguments is; see isWrapped
}

// openFrame evaluates arguments onto the stack, and counts the call as a step.
func (r *Render) openFrame(f *frame, args []evalFunc, at int) {
	f.base = len(r.args)
	for _, arg := range args {
		v := arg(r)
		if isWrapped(v) {
			f.wrapped = true
		}
		r.args = append(r.args, v)
	}
	r.countStep(at)
	f.args = r.args[f.base:len(r.args):len(r.args)]
	f.held = r.memory.held
}

func (r *Render) closeFrame(f *frame) {
	r.args = r.args[:f.base]
	r.memory.held = f.held
}

func (r *Render) unwrapArgs(f *frame) {
	for i, arg := range f.args {
		f.args[i] = r.plain(arg)
	}
}

// target returns the function to call.
func (s *callSite) target(r *Render) *Func {
	if s.callee == nil {
		return s.fn
	}
	return s.calledValue(r)
}

func (s *callSite) calledValue(r *Render) *Func {
	if fn, ok := s.callee(r).(*Func); ok && fn != nil {
		return fn
	}
	if s.fn.Call == nil {
		r.at = s.at
		r.fail(r.Errorf(grammar.KindRuntime, "the value that is called is not a function"))
	}
	return s.fn
}

func (s *callSite) eval(r *Render) any {
	fn := s.target(r)
	var f frame
	r.openFrame(&f, s.args, s.at)
	v := r.invoke(fn, &f)
	r.closeFrame(&f)
	return v
}

// needsUnwrapping reports whether a call must go through callUnwrapped.
func (r *Render) needsUnwrapping(fn *Func, f *frame) bool {
	return (f.wrapped || fn.HTML != GivesText && r.engine.escapesHTML) && !fn.unwraps
}

func (r *Render) invoke(fn *Func, f *frame) any {
	var v any
	var err error
	if r.needsUnwrapping(fn, f) {
		v, err = r.callUnwrapped(fn, f.args)
	} else {
		v, err = fn.Call(r, f.args)
	}
	if err != nil {
		r.failInCall(fn, err)
	}
	r.memory.held = f.held
	return r.admitResult(v, f.args)
}

// print writes the call's result, without building it if the function can append.
func (s *callSite) print(r *Render, escaper *Escaper) {
	fn := s.target(r)
	var f frame
	r.openFrame(&f, s.args, s.at)
	if !r.appendResult(fn, &f, escaper) {
		r.print(r.invoke(fn, &f), escaper, s.at)
	}
	r.closeFrame(&f)
}

func (r *Render) appendResult(fn *Func, f *frame, escaper *Escaper) bool {
	if fn.Append == nil || r.needsUnwrapping(fn, f) {
		return false
	}
	start := len(r.out)
	out, ok := fn.Append(r, r.out, f.args)
	if !ok {
		return false
	}
	r.out = out
	if size := len(out) - start; size > r.engine.limits.String {
		r.must(r.Limits().CheckString(size))
	}
	if escaper != nil && needsEscape(escaper, out[start:]) {
		r.escapeFrom(start, escaper)
	}
	if r.mustStop() {
		r.failOverrun()
	}
	return true
}

func anyReadsNames(funcs []Func) bool {
	return slices.ContainsFunc(funcs, func(f Func) bool { return f.ReadsNames })
}
