package interp

import (
	"maps"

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
	// Fallback marks a filter that is meant for undefined input, which a strict engine then allows.
	Fallback bool
	// ReadsNames says that Call may look up any variable by its name.
	ReadsNames bool
}

// A callSite is a compiled call of a [Func].
type callSite struct {
	*Func
	at   int
	args []evalFunc
}

func (c *Compiler) filter(f *tree.Filter, strict bool) *callSite {
	fn := c.engine.filters[c.engine.fold(f.Name)]
	if fn == nil {
		c.Errorf(grammar.KindUnknown, f.At, "unknown filter %s%s", grammar.Quote(f.Name), c.SuggestFilter(f.Name))
		fn = &Func{}
	}
	if c.uses != nil {
		c.uses.report.Filters = append(c.uses.report.Filters, f.Name)
	}
	c.admit(fn, f.At, f.Args[1:])
	input := c.value(f.Args[0], strict && !fn.Fallback)
	return &callSite{fn, f.At, append([]evalFunc{input}, c.exprs(f.Args[1:])...)}
}

func (c *Compiler) function(call *tree.Call) *callSite {
	fn := c.engine.functions[c.engine.fold(call.Name)]
	if fn == nil {
		c.Errorf(grammar.KindUnknown, call.At, "unknown function %s%s", grammar.Quote(call.Name), grammar.Suggest(call.Name, maps.Keys(c.engine.functions)))
		fn = &Func{}
	}
	c.UseFunction(call.Name)
	c.admit(fn, call.At, call.Args)
	return &callSite{fn, call.At, c.exprs(call.Args)}
}

// HasFilter reports whether the engine has a filter of this name.
func (c *Compiler) HasFilter(name string) bool { return c.engine.filters[c.engine.fold(name)] != nil }

// SuggestFilter returns advice to follow the name of an unknown filter in a message, or "".
func (c *Compiler) SuggestFilter(name string) string {
	if advice := c.engine.dialect.FilterAdvice[name]; advice != "" {
		return ": " + advice
	}
	if len(c.problems) >= grammar.MaxProblems {
		return ""
	}
	return grammar.Suggest(name, maps.Keys(c.engine.filters))
}

// admit notes what a function needs, and checks its arguments if they are literals.
func (c *Compiler) admit(fn *Func, at int, args []tree.Expr) {
	if c.at = at; fn.ReadsNames {
		c.dynamic++
	}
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
		c.Errorf(grammar.KindArgument, at, "%w", named(fn.Name, err))
	}
}

// pushArgs evaluates arguments onto the stack and counts the call. The caller
// cuts the stack back to base.
func (r *Render) pushArgs(args []evalFunc, at int) (values []any, base int) {
	base = len(r.args)
	for _, arg := range args {
		v := arg(r)
		r.args = append(r.args, v)
	}
	if r.at = at; r.spend() {
		r.must(r.overrun())
	}
	return r.args[base:len(r.args):len(r.args)], base
}

func (s *callSite) eval(r *Render) any {
	args, base := r.pushArgs(s.args, s.at)
	v := s.invoke(r, args)
	r.args = r.args[:base]
	return v
}

func (s *callSite) invoke(r *Render, args []any) any {
	v, err := s.Call(r, args)
	if err != nil {
		r.fail(named(s.Name, err))
	}
	return r.result(v)
}

// result admits what Go code returned. The limits here are a last line:
// code that can multiply its input checks before it builds.
func (r *Render) result(v any) any {
	switch v := v.(type) {
	case string:
		r.must(r.Reserve(len(v)))
	case []any:
		r.must(r.Limits().CheckItems(len(v)))
	}
	return r.convert(v)
}

// print writes the call's result, without building it if the function can append.
func (s *callSite) print(r *Render, escaper *Escaper) {
	args, base := r.pushArgs(s.args, s.at)
	start := len(r.out)
	if out, ok := s.Append(r, r.out, args); !ok {
		r.print(s.invoke(r, args), escaper, s.at)
	} else {
		r.out = out
		r.must(r.Reserve(len(out) - start))
		if escaper != nil && needsEscape(escaper, out[start:]) {
			r.escapeFrom(start, escaper)
		}
	}
	r.args = r.args[:base]
}
