package pubvana

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// overridesVariable holds the *overrides in force, or null. No template can
// name it. As a variable it ends with the scope of the include that set it.
const overridesVariable = "<overrides>"

// overrides are the top-level blocks of a file that extends another. They never change.
type overrides struct {
	// indexes maps the name of a block to its place in bodies.
	indexes map[string]int
	bodies  []*interp.Body
	// child holds those of the file that extends this one, if there is one.
	child *overrides
}

// Opaque keeps templates from looking inside.
func (*overrides) Opaque() {}

// find returns the most derived override of a block, or nil.
func (o *overrides) find(name string) *interp.Body {
	var found *interp.Body
	for ; o != nil; o = o.child {
		if i, ok := o.indexes[name]; ok {
			found = o.bodies[i]
		}
	}
	return found
}

// readOverrides gives the overrides in force. Its Else keeps it from the variables that a template is said to use.
func readOverrides() tree.Expr { return &tree.Var{Name: overridesVariable, Else: &tree.Const{}} }

func isExtends(n grammar.Node) bool {
	_, is := n.(*syntax.Extends)
	return is
}

// applyExtends gets the top-level nodes of a file with their statements. A file
// that extends another prints only that parent, and its blocks become overrides.
func (l *lowering) applyExtends(nodes []grammar.Node, lowered tree.Block) tree.Stmt {
	first := slices.IndexFunc(nodes, isExtends)
	if first < 0 {
		return lowered
	}
	l.warnOfDropped(nodes, nodes[first])
	bodies := []tree.Stmt{lowered[first]}
	indexes := map[string]int{}
	for _, n := range slices.Backward(nodes) { // the last block of a name wins
		block, isBlock := n.(*syntax.Block)
		if !isBlock {
			continue
		}
		if _, taken := indexes[block.Name.Text]; taken {
			l.Warnf(block.Pos.Offset, "this block is ignored, because a later one is also named %s",
				grammar.Quote(block.Name.Text))
		} else {
			indexes[block.Name.Text] = len(bodies)
		}
		bodies = append(bodies, l.blockBodies[block])
	}
	var latest atomic.Pointer[overrides] // a file mostly has the same child each time, or none
	return &interp.Action{
		At:     nodes[first].Position().Offset,
		Args:   []tree.Expr{readOverrides()},
		Bodies: bodies,
		Func: func(r *interp.Render, args []any, bodies []*interp.Body) error {
			child, _ := args[0].(*overrides)
			own := latest.Load()
			if own == nil || own.child != child {
				own = &overrides{indexes: indexes, bodies: bodies, child: child}
				latest.Store(own)
			}
			r.Set(overridesVariable, own)
			return r.Exec(bodies[0])
		},
	}
}

// warnOfDropped warns once of each run of nodes that a file loses by its extends.
func (l *lowering) warnOfDropped(nodes []grammar.Node, extends grammar.Node) {
	inRun := false
	for _, n := range nodes {
		at := n.Position().Offset
		if text, isText := n.(*grammar.Text); isText {
			rest := strings.TrimLeft(text.Text, " \t\r\n")
			if rest == "" {
				continue
			}
			at += len(text.Text) - len(rest)
		}
		_, isBlock := n.(*syntax.Block)
		isDropped := !isBlock && n != extends
		if isDropped && !inRun {
			l.Warnf(at, `this is ignored: in a file with "extends" only the top-level blocks count`)
		}
		inRun = isDropped
	}
}

func (l *lowering) extendsTag(t *syntax.Extends) tree.Stmt {
	if l.depth > 1 {
		l.Errorf(grammar.KindSyntax, t.Pos.Offset, `"extends" must stand at the top level of its file`)
	}
	return includeFile(t.File)
}

func (l *lowering) blockTag(t *syntax.Block) tree.Stmt {
	name := t.Name.Text
	l.DefineBlock(t.Pos.Offset, name)
	body := l.body(t.Body)
	if l.blockBodies == nil {
		l.blockBodies = map[*syntax.Block]tree.Stmt{}
	}
	l.blockBodies[t] = body
	return &interp.Action{
		At:     t.Pos.Offset,
		Args:   []tree.Expr{readOverrides()},
		Bodies: []tree.Stmt{body},
		Func: func(r *interp.Render, args []any, bodies []*interp.Body) error {
			inForce, _ := args[0].(*overrides)
			if override := inForce.find(name); override != nil {
				return r.Call(override)
			}
			return r.Exec(bodies[0])
		},
	}
}
