package mindtouch

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// scopes follows the declarations of a script, to explain a name that is read
// just outside the body that declared it.
type scopes struct {
	open  []string
	count map[string]int // 0 for a name whose scopes have all ended
}

func (s *scopes) declare(name string) {
	if name = strings.ToLower(name); s.count == nil {
		s.count = map[string]int{}
	}
	s.open = append(s.open, name)
	s.count[name]++
}

func (s *scopes) enter() int { return len(s.open) }

func (s *scopes) leave(mark int) {
	for _, name := range s.open[mark:] {
		s.count[name]--
	}
	s.open = s.open[:mark]
}

// forget is leave for the variables of a loop, which release 10 did not keep either.
func (s *scopes) forget(mark int) {
	names := slices.Clone(s.open[mark:])
	s.leave(mark)
	for _, name := range names {
		if s.count[name] == 0 {
			delete(s.count, name)
		}
	}
}

func (s *scopes) ended(name string) bool {
	count, declared := s.count[name]
	return declared && count == 0
}

// variable reads a name. Variables and data hide the names that are predefined.
func (l *lowering) variable(at int, name string) tree.Expr {
	v, lower := &tree.Var{At: at, Name: name}, strings.ToLower(name)
	apply := func(f func(r *interp.Render) (any, error)) *interp.Apply {
		return &interp.Apply{At: at, Func: func(r *interp.Render, _ []any) (any, error) { return f(r) }}
	}
	if lower == "__count" || lower == "__env" {
		l.counts++
	}
	c, where := library.CatalogOf(l.Engine()), l.setting
	available := where == inTemplate || where == inExpression && lower != "template" && lower != "wiki"
	switch shelf, f := c.Shelves[lower], c.Functions[lower]; {
	case available && shelf != nil:
		v.Else = apply(func(r *interp.Render) (any, error) { return c.Library(r, shelf), nil })
	case available && f != nil:
		v.Else = &tree.Const{Value: f}
	case where == inTemplate && (lower == "args" || lower == "$"):
		v.Else = &tree.Const{}
	case available && lower == "__env":
		env := apply(library.Visible)
		env.ReadsNames, v.Else = true, env
	case where != inTemplate:
		v.Else = apply(func(r *interp.Render) (any, error) {
			return nil, library.UndefinedError(r, name, ": an expression in a string sees no variables of the template")
		})
	case l.names.ended(lower):
		const advice = ": it was declared in a body that has ended. Declare it before that body, or use --flat-scope " +
			"(mindtouch.WithFlatScope in Go) for scripts written for release 10"
		v.Else, v.Listed = apply(func(r *interp.Render) (any, error) { return library.UndefinedWith(r, name, advice) }), true
	}
	return v
}

// pathOf returns the names of a.b.c, or nil for any other expression.
func pathOf(e tree.Expr) []string {
	const longest = 8
	var names []string
	for range longest {
		switch step := e.(type) {
		case *tree.Member:
			names, e = append(names, step.Name), step.Of
		case *tree.Var:
			names = append(names, step.Name)
			slices.Reverse(names)
			return names
		}
	}
	return nil
}

// inspectCall notes which function or partial a call names, and what is wrong with it.
func (l *lowering) inspectCall(at int, path []string, args []tree.Expr) {
	if len(path) == 0 || l.names.count[strings.ToLower(path[0])] > 0 {
		return
	}
	c, name := library.CatalogOf(l.Engine()), strings.ToLower(strings.Join(path, "."))
	prefix, rest, _ := strings.Cut(name, ".")
	f := c.Functions[name]
	if shelf := c.Shelves[prefix]; shelf != nil {
		if f = shelf.Members[rest]; f == nil && len(path) == 2 && !library.NeedsWiki(name) {
			l.Errorf(grammar.KindUnknown, at, "%s", c.UnknownFunction(path))
		}
	}
	switch {
	case f != nil:
		l.UseFunction(name)
		l.inspectArguments(at, f, args)
	case prefix == "template" && len(path) == 2:
		l.UseTemplate(at, path[1])
	case library.NeedsWiki(name):
		l.Warnf(at, "%s", library.WikiAdvice(name))
	}
}

func (l *lowering) inspectArguments(at int, f *values.Function, args []tree.Expr) {
	var literals []any
	for _, arg := range args {
		if literal, ok := arg.(*tree.Const); ok {
			literals = append(literals, literal.Value)
		} else {
			literals = append(literals, arg)
		}
	}
	if name, ok := append(literals, nil)[0].(string); ok && strings.HasSuffix(f.Name, "template") {
		l.UseTemplate(at, name)
	}
	if args == nil || strings.Contains(f.Params, "…") {
		return
	}
	for i, p := range values.ParseParams(f.Params) {
		if i < len(args) && !values.IsScalar(literals[i]) {
			continue
		}
		// A scalar converts without a render.
		if _, err := library.Bind(nil, []values.Param{p}, literals[min(i, len(literals)):]); err != nil {
			l.Errorf(grammar.KindArgument, at, "%s: %w", f.Name, err)
		}
	}
}
