package pubvana

import (
	"slices"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// inheritance holds the blocks that children have overridden so far.
type inheritance struct{ overrides map[string]*interp.Body }

// Template lowers a file. One that extends another prints only that parent,
// and its top-level blocks become overrides.
func (l *lowering) Template(body *grammar.Body) tree.Stmt {
	lowered := l.body(body)
	first := slices.IndexFunc(body.Nodes, func(n grammar.Node) bool {
		_, is := n.(*syntax.Extends)
		return is
	})
	if first < 0 {
		return lowered
	}
	child := &interp.Action{At: body.Nodes[first].Position().Offset, Bodies: []tree.Stmt{lowered[first]}}
	overrides := map[string]int{}
	for i, n := range body.Nodes {
		block, isBlock := n.(*syntax.Block)
		if action, ok := lowered[i].(*interp.Action); ok && isBlock {
			overrides[block.Name.Text] = len(child.Bodies)
			child.Bodies = append(child.Bodies, action.Bodies[0])
		}
	}
	child.Func = func(r *interp.Render, _ []any, bodies []*interp.Body) error {
		state := interp.Local[inheritance](r)
		if state.overrides == nil {
			state.overrides = map[string]*interp.Body{}
		}
		for name, i := range overrides {
			if state.overrides[name] == nil {
				state.overrides[name] = bodies[i]
			}
		}
		return r.Exec(bodies[0])
	}
	return child
}

func (l *lowering) extendsTag(t *syntax.Extends) tree.Stmt {
	if l.depth > 1 {
		l.Errorf(grammar.KindSyntax, t.Pos.Offset, `"extends" must stand at the top level of its file`)
	}
	return includeOf(t.File)
}

func (l *lowering) blockTag(t *syntax.Block) tree.Stmt {
	name := t.Name.Text
	return &interp.Action{At: t.Pos.Offset, Bodies: []tree.Stmt{l.body(t.Body)}, Func: func(r *interp.Render, _ []any, own []*interp.Body) error {
		if override := interp.Local[inheritance](r).overrides[name]; override != nil {
			return r.Call(override)
		}
		return r.Exec(own[0])
	}}
}

// withoutOverrides runs an include, whose file starts with no overrides.
func withoutOverrides(include *tree.Include) tree.Stmt {
	return &interp.Action{At: include.At, Bodies: []tree.Stmt{include}, Func: func(r *interp.Render, _ []any, bodies []*interp.Body) error {
		state := interp.Local[inheritance](r)
		outer := state.overrides
		state.overrides = nil
		err := r.Exec(bodies[0])
		state.overrides = outer
		return err
	}}
}
