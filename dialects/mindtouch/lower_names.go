package mindtouch

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// scopes follows the declarations of a script, to explain a name that is read
// just outside the body that declared it.
type scopes struct {
	open  []string       // in lower case, in the order of their declarations
	count map[string]int // 0 for a name whose scopes have all ended
}

func (l *lowering) declare(name string) {
	l.assignments++
	s := &l.scopes
	if s.count == nil {
		s.count = map[string]int{}
	}
	name = strings.ToLower(name)
	s.open = append(s.open, name)
	s.count[name]++
}

// enter opens a scope, and returns the mark that leave or forget needs.
func (s *scopes) enter() int { return len(s.open) }

func (s *scopes) leave(mark int) {
	for _, name := range s.open[mark:] {
		s.count[name]--
	}
	s.open = s.open[:mark]
}

// forget is leave for the variables of a loop, which release 10 did not keep either.
func (s *scopes) forget(mark int) {
	declared := slices.Clone(s.open[mark:])
	s.leave(mark)
	for _, name := range declared {
		if s.count[name] == 0 {
			delete(s.count, name)
		}
	}
}

func (s *scopes) has(name string) bool { return s.count[name] > 0 }

// hasEnded reports whether a name was declared, but only in scopes that have ended.
func (s *scopes) hasEnded(name string) bool {
	count, declared := s.count[name]
	return declared && count == 0
}

func (l *lowering) catalog() *names.Catalog { return names.CatalogOf(l.Engine()) }

// mayUse reports whether the script's place lets it use a predefined name, given in lower case.
func (l *lowering) mayUse(name string) bool {
	return l.place == inTemplate || l.place == inExpression && name != "template" && name != "wiki"
}

// variable reads a name. Variables and data hide the names that are predefined.
func (l *lowering) variable(at int, name string) tree.Expr {
	lower := strings.ToLower(name)
	if lower == "__count" || lower == "__env" {
		l.counterReads++
	}
	v := &tree.Var{At: at, Name: name}
	if l.mayUse(lower) {
		v.Else = l.predefined(at, lower)
	}
	switch {
	case v.Else != nil:
	case l.place != inTemplate:
		v.Else = apply(at, func(r *interp.Render, _ []any) (any, error) {
			return nil, names.UndefinedError(r, name, ": an expression in a string sees no variables of the template")
		})
	case l.scopes.hasEnded(lower):
		const advice = ": it was declared in a body that has ended. Declare it before that body, " +
			"or use mindtouch.WithFlatScope for scripts written for release 10"
		v.Listed = true
		v.Else = apply(at, func(r *interp.Render, _ []any) (any, error) {
			return names.UndefinedWithAdvice(r, name, advice)
		})
	}
	return v
}

// predefined returns what a name in lower case means unless a variable hides it, or nil.
func (l *lowering) predefined(at int, name string) tree.Expr {
	catalog := l.catalog()
	if group := catalog.Library(name); group != nil {
		return apply(at, func(r *interp.Render, _ []any) (any, error) { return catalog.MapOf(r, group), nil })
	}
	if f := catalog.Function(name); f != nil {
		return &tree.Const{Value: f}
	}
	switch {
	case l.place == inTemplate && (name == "args" || name == "$"):
		return &tree.Const{}
	case name == "__env":
		env := apply(at, func(r *interp.Render, _ []any) (any, error) { return names.Env(r) })
		env.ReadsNames = true
		return env
	}
	return nil
}
