package mindtouch

import (
	"fmt"
	"slices"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func (l *lowering) foreachTag(t *syntax.Foreach) tree.Stmt {
	body := func() tree.Stmt { return &tree.Labeled{Labels: []string{toContinue}, Body: l.body(t.Body)} }
	return &tree.Labeled{Labels: []string{toBreak}, Body: l.generate(t.Generators, body)}
}

// totalVar counts the bodies that a foreach has run, over all its generators. Each round shows it as __count.
const totalVar = names.Hidden + "count"

// A wrapper puts one generator around the later ones and the body.
type wrapper func(inner tree.Stmt) tree.Stmt

// generate nests generators around a body. It keeps __count only if something reads that.
func (l *lowering) generate(generators []*syntax.Generator, body func() tree.Stmt) tree.Stmt {
	if generators[0].In == nil {
		l.errorf(grammar.KindSyntax, offsetOf(generators[0]), "the first generator must be a loop: var name in list")
	}
	reads, mark := l.counterReads, l.scopes.enter()
	wrappers := make([]wrapper, len(generators))
	for i, g := range generators {
		wrappers[i] = l.generator(g)
	}
	s := body()
	l.scopes.forget(mark)

	keepsCount := l.counterReads > reads
	if keepsCount {
		next := apply(offsetOf(generators[0]), library.Binary("+"), &tree.Var{Name: totalVar}, &tree.Const{Value: int64(1)})
		s = tree.Block{&tree.Assign{Name: totalVar, Value: next}, s}
	}
	for _, wrap := range slices.Backward(wrappers) {
		s = wrap(s)
		if loop, ok := s.(*tree.Loop); ok && keepsCount {
			loop.Body = tree.Block{&tree.Set{Name: "__count", Value: &tree.Var{Name: totalVar}}, loop.Body}
		}
	}
	if keepsCount {
		s = &tree.Scope{Body: tree.Block{&tree.Set{Name: totalVar, Value: &tree.Const{Value: int64(0)}}, s}}
	}
	return s
}

func (l *lowering) generator(g *syntax.Generator) wrapper {
	if g.If != nil {
		cond := l.expr(g.If)
		return func(inner tree.Stmt) tree.Stmt { return ifThen(cond, inner, nil) }
	}
	if g.Value != nil {
		set := &tree.Set{At: offsetOf(g), Name: g.Names[0], Value: l.expr(g.Value)}
		l.declare(set.Name)
		return func(inner tree.Stmt) tree.Stmt { return tree.Block{set, inner} }
	}
	loop := l.loop(g)
	where := l.expr(g.Where)
	return func(inner tree.Stmt) tree.Stmt {
		loop.Body = inner
		if where != nil {
			loop.Body = ifThen(where, inner, nil)
		}
		return loop
	}
}

func (l *lowering) loop(g *syntax.Generator) *tree.Loop {
	loop := &tree.Loop{At: offsetOf(g.In), In: l.expr(g.In), Names: slices.Concat(g.Names, g.More)}
	groupSize := len(loop.Names)
	if g.Item != "" {
		loop.Names = append(loop.Names, g.Item)
		loop.In = apply(loop.At, keysAndValues, loop.In)
	} else if groupSize > 1 {
		loop.In = apply(loop.At, groupsOf(groupSize), loop.In)
	}
	loop.Unpack = len(loop.Names) > 1
	index := func(p tree.Pass) any { return int64(p.Index * groupSize) }
	loop.Counters = []tree.Counter{{Name: "__index", Value: index}}
	for _, name := range loop.Names {
		l.declare(name)
	}
	return loop
}

// keysAndValues gives the items of a loop over key:value.
func keysAndValues(r *interp.Render, args []any) (any, error) {
	entries, ok := value.Entries(args[0])
	if !ok && args[0] != nil {
		return nil, fmt.Errorf("key:value needs a map, but this is a %s", values.TypeOf(args[0]))
	}
	pairs := make([]any, 0, entries.Len())
	for key, v := range entries.All() {
		if err := r.Check(); err != nil {
			return nil, err
		}
		pairs = append(pairs, value.Tuple{key, v})
	}
	return pairs, nil
}

// groupsOf deals items into groups, and drops an incomplete last one.
func groupsOf(size int) library.Operator {
	return func(r *interp.Render, args []any) (_ any, err error) {
		list := args[0]
		if !values.IsList(list) {
			list, err = values.Items(r, list)
			if err != nil {
				return nil, err
			}
		}
		items, _ := value.Items(list)
		left := len(items) % size
		groups := make([]any, 0, len(items)/size)
		for group := range slices.Chunk(items[:len(items)-left], size) {
			groups = append(groups, value.Tuple(group))
		}
		if left > 0 {
			err = r.Warnf("the loop takes %d items at a time, so it leaves out the last %d", size, left)
		}
		return groups, err
	}
}
