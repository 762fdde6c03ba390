package mindtouch

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// Every call becomes a [tree.Call]. Functions are values, so in general its
// Callee finds the one to call. A path that spells one of the engine's
// functions, as string.trim does, names that directly, and its Callee runs only
// if a variable hides the first name of the path.

// A callSite is a call while it is lowered.
type callSite struct {
	at     int
	callee tree.Expr
	// path holds the names of a callee such as a.b, and is empty for any other.
	path []string
	args []tree.Expr
	// collect is set for named arguments, and makes a map of their values.
	collect func(args []any) *value.Map
}

func (l *lowering) call(at int, callee tree.Expr, arguments *syntax.Arguments) tree.Expr {
	site := &callSite{at: at, callee: callee, path: pathOf(callee)}
	f := l.spelledFunction(site.path)
	isCurried := l.callsPartial(site)
	if arguments.Named == nil {
		site.args = l.exprs(arguments.Positional)
	} else if !l.lowerNamed(site, arguments.Named, f) {
		f = nil
	}
	call := &tree.Call{At: at, Args: site.args, Callee: l.findCallee(site, f == nil)}
	if f != nil {
		call.Name = f.Func.Name
		call.Callee = &tree.Cond{If: &tree.Defined{Name: site.path[0]}, Then: call.Callee}
		l.checkArguments(site, f)
	}
	l.noteTemplateCall(site, call, isCurried)
	if l.Inspecting() && f == nil && !isCurried {
		l.inspectPath(site)
	}
	return call
}

// curry lowers f.(a) and f.{name: a}.
func (l *lowering) curry(at int, callee tree.Expr, arguments *syntax.Arguments) tree.Expr {
	site := &callSite{at: at, callee: callee, path: pathOf(callee)}
	if !l.callsPartial(site) && l.Inspecting() {
		l.inspectPath(site)
	}
	isNamed := arguments.Named != nil
	operands := append([]tree.Expr{site.callee}, l.exprs(arguments.Positional)...)
	if isNamed {
		operands = append(operands, l.mapLiteral(arguments.Named))
	}
	return apply(at, func(r *interp.Render, args []any) (any, error) {
		f, err := toFunction(r, args[0], site.path)
		switch {
		case err != nil:
			return nil, err
		case isNamed:
			return f.CurryNamed(args[1].(*value.Map))
		}
		return f.Curry(args[1:])
	}, operands...)
}

// pathOf returns the names of a.b.c, or nil for any other expression.
func pathOf(e tree.Expr) []string {
	const longest = 8
	var path []string
	for range longest {
		switch step := e.(type) {
		case *tree.Member:
			path = append(path, step.Name)
			e = step.Of
		case *tree.Var:
			path = append(path, step.Name)
			slices.Reverse(path)
			return path
		}
	}
	return nil
}

func dotted(path []string) string { return strings.ToLower(strings.Join(path, ".")) }

// isFree reports whether a path starts with a name that the script has not declared and may use.
func (l *lowering) isFree(path []string) bool {
	if len(path) == 0 {
		return false
	}
	first := strings.ToLower(path[0])
	return !l.scopes.has(first) && l.mayUse(first)
}

// spelledFunction returns the engine's function that a path spells, or nil.
func (l *lowering) spelledFunction(path []string) *values.Function {
	if !l.isFree(path) {
		return nil
	}
	f := l.catalog().Function(dotted(path))
	if f != nil && f.Property && library.IsBuiltin(f.Func) { // date.now() calls a str, which is an error
		return nil
	}
	return f
}

// lowerNamed lowers the arguments of f{name: a}, and reports whether it has put
// them in the order of f's parameters. Otherwise the one argument is their map.
func (l *lowering) lowerNamed(site *callSite, m *syntax.Map, f *values.Function) bool {
	effects := l.assignments + l.jumps
	lowered := l.mapLiteral(m)
	site.args = []tree.Expr{lowered}
	site.collect = func(args []any) *value.Map { return args[0].(*value.Map) }
	keys, areFixed := fixedKeys(m)
	if f == nil || f.Unnamed || !areFixed || l.assignments+l.jumps > effects {
		return false
	}
	inOrder := make([]tree.Expr, len(f.Names))
	places := make([]int, len(keys))
	for i, key := range keys {
		places[i] = f.Place(key)
		if places[i] < 0 { // the call warns of it when it is reached
			if l.Inspecting() {
				l.warnf(site.at, "%s", f.UnknownArgument(key))
			}
			return false
		}
		inOrder[places[i]] = lowered.(*interp.Apply).Args[i]
	}
	for i := range inOrder {
		inOrder[i] = cmp.Or[tree.Expr](inOrder[i], &tree.Const{})
	}
	site.args = inOrder
	site.collect = func(args []any) *value.Map {
		named := value.NewMap(len(keys))
		for i, key := range keys {
			named.Set(key, args[places[i]])
		}
		return named
	}
	return true
}

// findCallee gives the [interp.Func] that the value of the site's callee stands for.
func (l *lowering) findCallee(site *callSite, isUsual bool) tree.Expr {
	path, collect := site.path, site.collect
	count := len(site.args)
	find := apply(site.at, func(r *interp.Render, args []any) (any, error) {
		f, err := toFunction(r, args[0], path)
		switch {
		case err != nil:
			return nil, err
		case collect != nil:
			return f.Named(collect), nil
		}
		return f.Positional(r, count)
	}, site.callee)
	if isUsual && l.catalog().AnyReadsNames {
		find.ReadsNames = true
		l.counterReads++
	}
	return find
}

func toFunction(r *interp.Render, v any, path []string) (*values.Function, error) {
	if v == nil {
		return nil, r.Errorf(grammar.KindUnknown, "%s", names.CatalogOf(r.Engine()).ExplainNil(path))
	}
	f, ok := v.(*values.Function)
	if !ok {
		return nil, fmt.Errorf("a %s cannot be called", values.TypeOf(v))
	}
	return f, nil
}

// checkArguments reports what is wrong with a direct call of f.
func (l *lowering) checkArguments(site *callSite, f *values.Function) {
	if f.Func.ReadsNames {
		l.counterReads++
	}
	if message := f.Surplus(len(site.args)); message != "" {
		l.warnf(site.at, "%s", message)
	}
	if !l.Inspecting() { // a script may catch the error of a wrong argument
		return
	}
	literals := map[int]any{}
	for i, arg := range site.args {
		if literal, ok := arg.(*tree.Const); ok {
			literals[i] = literal.Value
		}
	}
	if err := library.CheckLiterals(f.Func, literals, len(site.args)); err != nil {
		l.errorf(grammar.KindArgument, site.at, "%w", err)
	}
}

// inspectPath notes which function a call that is not direct names, and whether that exists.
func (l *lowering) inspectPath(site *callSite) {
	if !l.isFree(site.path) {
		return
	}
	name := dotted(site.path)
	owner := strings.ToLower(site.path[0])
	group := l.catalog().Library(owner)
	isMember := group != nil && len(site.path) == 2 && !names.NeedsWiki(name)
	switch {
	case l.catalog().Function(name) != nil:
		l.UseFunction(name)
	case len(site.path) > 2 || owner == "$" || owner == "args" || owner == "__env":
	case isMember && (l.page == nil || group.IsMisspelt(site.path[1])): // a wiki's extensions can add to a library
		l.errorf(grammar.KindUnknown, site.at, "%s", l.catalog().ExplainNil(site.path))
	case names.NeedsWiki(name) || l.page != nil:
		l.UseFunction(name)
		l.warnf(site.at, "%s", names.WikiAdvice(name))
	}
}
