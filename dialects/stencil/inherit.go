package stencil

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// An override is a top-level block after an extends.
type override struct {
	name string
	at   int // its offset in the source
	body int // its index among the bodies of the extends
}

func isExtends(n grammar.Node) bool {
	_, is := n.(*syntax.Extends)
	return is
}

// applyExtends gets the top-level nodes of a file with their statements. What
// stands before an extends renders as usual; of what follows, only the blocks count.
func (l *lowering) applyExtends(nodes []grammar.Node, lowered tree.Block) tree.Block {
	first := slices.IndexFunc(nodes, isExtends)
	if first < 0 {
		return lowered
	}
	bodies := []tree.Stmt{lowered[first]}
	var overrides []override
	var dropped tree.Block
	hasWarned := false // of the latest run of nodes that are no blocks
	for i := first + 1; i < len(nodes); i++ {
		block, isBlock := nodes[i].(*syntax.Block)
		if !isBlock {
			hasWarned = l.reportDropped(nodes[i], hasWarned)
			dropped = append(dropped, lowered[i])
			continue
		}
		hasWarned = false
		overrides = append(overrides, override{name: block.Name.Text(), at: block.Pos.Offset, body: len(bodies)})
		bodies = append(bodies, l.blockBodies[block])
	}
	overrides = l.keepLastOfEachName(overrides)
	return append(lowered[:first], &interp.Action{
		At:     nodes[first].Position().Offset,
		Bodies: append(bodies, dropped), // it never runs, but an unknown filter in it is an error
		Binds:  []string{"block"},
		Func: func(r *interp.Render, _ []any, bodies []*interp.Body) error {
			return interp.Local[inheritance](r).runParent(r, overrides, bodies)
		},
	})
}

func (l *lowering) keepLastOfEachName(overrides []override) []override {
	last := map[string]int{}
	for _, o := range overrides {
		last[o.name] = o.body
	}
	return slices.DeleteFunc(overrides, func(o override) bool {
		if last[o.name] == o.body {
			return false
		}
		l.Warnf(o.at, "this block is ignored, because a later one is also named %s", grammar.Quote(o.name))
		return true
	})
}

// reportDropped reports a node after an extends that is neither a block nor white space,
// unless there has been a warning for its run. It returns whether there has been one now.
func (l *lowering) reportDropped(n grammar.Node, hasWarned bool) bool {
	at := n.Position().Offset
	switch n := n.(type) {
	case *syntax.Extends:
		l.Errorf(grammar.KindSyntax, at, "a template can extend only one other")
		return hasWarned
	case *grammar.Text:
		rest := strings.TrimLeft(n.Text, " \t\r\n")
		if rest == "" {
			return hasWarned
		}
		at += len(n.Text) - len(rest)
	}
	if !hasWarned {
		l.Warnf(at, `this is ignored: after "extends" only blocks count`)
	}
	return true
}

func (l *lowering) extendsTag(t *syntax.Extends) tree.Stmt {
	if l.depth > 1 {
		l.Errorf(grammar.KindSyntax, t.Pos.Offset, `"extends" must stand at the top level of its file`)
	}
	return l.include(t.Name)
}

// blockTag writes straight to the output, and then keeps a copy of what it wrote for block.NAME.
func (l *lowering) blockTag(t *syntax.Block) tree.Stmt {
	name := t.Name.Text()
	l.DefineBlock(t.Pos.Offset, name)
	body := l.body(t.Body)
	if l.blockBodies == nil {
		l.blockBodies = map[*syntax.Block]tree.Stmt{}
	}
	l.blockBodies[t] = body
	run := func(r *interp.Render, _ []any, bodies []*interp.Body) error {
		return interp.Local[inheritance](r).runBlock(r, name, bodies[0])
	}
	return &interp.Edit{
		Body: &interp.Action{At: t.Pos.Offset, Bodies: []tree.Stmt{body}, Func: run},
		Func: func(r *interp.Render, text []byte, _ bool) []byte {
			interp.Local[inheritance](r).remember(name, text)
			return text
		},
	}
}
