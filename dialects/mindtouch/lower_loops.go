package mindtouch

import (
	"fmt"
	"slices"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func (l *lowering) foreachTag(t *syntax.Foreach) tree.Stmt {
	return &tree.Labeled{Labels: []string{toBreak}, Body: l.generate(t.Generators, func() tree.Stmt {
		return &tree.Labeled{Labels: []string{toContinue}, Body: l.body(t.Body)}
	})}
}

// generate nests generators around a body. __count, the number of bodies run
// over all of them, is kept only if something reads it.
func (l *lowering) generate(generators []*syntax.Generator, body func() tree.Stmt) tree.Stmt {
	const count, total = "__count", library.Hidden + "count"
	if generators[0].In == nil {
		l.Errorf(grammar.KindSyntax, l.at(generators[0]), "the first generator must be a loop: var name in list")
	}
	counts, mark := l.counts, l.names.enter()
	wrappers := make([]func(tree.Stmt) tree.Stmt, len(generators))
	for i, g := range generators {
		wrappers[i] = l.generator(g)
	}
	s := body()
	l.names.forget(mark)
	counted, show := l.counts > counts, &tree.Set{Name: count, Value: &tree.Var{Name: total}}
	if counted {
		next := &interp.Apply{Args: []tree.Expr{&tree.Var{Name: total}, &tree.Const{Value: int64(1)}}, Func: binaryOperator("+")}
		s = tree.Block{&tree.Assign{Name: total, Value: next}, s}
	}
	for _, wrap := range slices.Backward(wrappers) {
		s = wrap(s)
		if loop, ok := s.(*tree.Loop); ok && counted {
			loop.Body = tree.Block{show, loop.Body}
		}
	}
	if counted {
		s = &tree.Scope{Body: tree.Block{&tree.Set{Name: total, Value: &tree.Const{Value: int64(0)}}, s}}
	}
	return s
}

// generator returns what puts one generator around the later ones.
func (l *lowering) generator(g *syntax.Generator) func(inner tree.Stmt) tree.Stmt {
	guarded := func(cond tree.Expr, inner tree.Stmt) tree.Stmt {
		if cond == nil {
			return inner
		}
		return &tree.If{Branches: []tree.Branch{{Cond: cond, Body: inner}}}
	}
	if g.If != nil {
		cond := l.expr(g.If)
		return func(inner tree.Stmt) tree.Stmt { return guarded(cond, inner) }
	}
	if g.Value != nil {
		set := &tree.Set{Name: g.Names[0], Value: l.expr(g.Value)}
		l.names.declare(set.Name)
		return func(inner tree.Stmt) tree.Stmt { return tree.Block{set, inner} }
	}
	loop := l.loop(g)
	where := l.expr(g.Where)
	return func(inner tree.Stmt) tree.Stmt {
		loop.Body = guarded(where, inner)
		return loop
	}
}

func (l *lowering) loop(g *syntax.Generator) *tree.Loop {
	loop := &tree.Loop{At: l.at(g.In), In: l.expr(g.In), Names: slices.Concat(g.Names, g.More)}
	size := len(loop.Names)
	if g.Item != "" {
		loop.Names = append(loop.Names, g.Item)
		loop.In = &interp.Apply{At: loop.At, Args: []tree.Expr{loop.In}, Func: pairs}
	} else if size > 1 {
		loop.In = &interp.Apply{At: loop.At, Args: []tree.Expr{loop.In}, Func: groupsOf(size)}
	}
	loop.Unpack = len(loop.Names) > 1
	loop.Counters = []tree.Counter{{Name: "__index", Value: func(p tree.Pass) any { return int64(p.Index * size) }}}
	for _, name := range loop.Names {
		l.names.declare(name)
	}
	return loop
}

func pairs(_ *interp.Render, args []any) (any, error) {
	entries, ok := value.Entries(args[0])
	if !ok && args[0] != nil {
		return nil, fmt.Errorf("key:value needs a map, but this is a %s", values.TypeOf(args[0]))
	}
	list := make([]any, 0, entries.Len())
	for key, v := range entries.All() {
		list = append(list, value.Tuple{key, v})
	}
	return list, nil
}

// groupsOf deals items into groups, and drops an incomplete last one.
func groupsOf(size int) operator {
	return func(r *interp.Render, args []any) (_ any, err error) {
		v := args[0]
		if !values.IsList(v) {
			if v, err = items(r, v); err != nil {
				return nil, err
			}
		}
		all, _ := value.Items(v)
		groups := make([]any, 0, len(all)/size)
		for group := range slices.Chunk(all[:len(all)-len(all)%size], size) {
			groups = append(groups, value.Tuple(group))
		}
		return groups, nil
	}
}
