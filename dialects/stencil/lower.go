package stencil

import (
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

type lowering struct {
	*interp.Compiler
	trim  Trim
	depth int // of bodies; the template's own is 1
	loops int // open around the node being lowered
}

func (l *lowering) Body(n grammar.Node) tree.Stmt {
	if body, ok := n.(*grammar.Body); ok {
		return l.body(body)
	}
	return nil
}

func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt { return lower() }

func (l *lowering) body(body *grammar.Body) tree.Block {
	if body == nil {
		return nil
	}
	l.depth++
	defer func() { l.depth-- }()
	block := make(tree.Block, len(body.Nodes))
	for i, n := range body.Nodes {
		block[i] = l.node(n)
	}
	return block
}

func (l *lowering) scope(body *grammar.Body) tree.Stmt { return &tree.Scope{Body: l.body(body)} }

func (l *lowering) node(n grammar.Node) tree.Stmt {
	switch n := n.(type) {
	case *grammar.Text:
		return tree.Text(l.trim.apply(n))
	case *syntax.Output:
		e := l.expr(n.Value)
		if n.If != nil {
			e = &tree.Cond{If: l.expr(n.If), Then: e, Else: l.expr(n.Else)}
		}
		return &tree.Print{At: n.Pos.Offset, Value: e}
	case *grammar.Invalid: // it may have been meant as a loop
		return l.inLoop(n.Body)
	}
	return l.Tag(n)
}

func (l *lowering) ifTag(t *syntax.If) tree.Stmt {
	branches := []tree.Branch{{Cond: l.expr(t.Cond), Body: l.scope(t.Body)}}
	for _, elif := range t.Elif {
		branches = append(branches, tree.Branch{Cond: l.expr(elif.Cond), Body: l.scope(elif.Body)})
	}
	return &tree.If{Branches: branches, Else: l.scope(t.Else)}
}

func (l *lowering) ifNotTag(t *syntax.IfNot) tree.Stmt {
	unless := tree.Branch{Cond: &tree.Not{Of: l.operand(t.Value)}, Body: l.scope(t.Body)}
	return &tree.If{Branches: []tree.Branch{unless}, Else: l.scope(t.Else)}
}

func (l *lowering) filterTag(t *syntax.FilterBlock) tree.Stmt {
	at := t.Pos.Offset
	return &tree.Capture{At: at, Body: l.body(t.Body), Then: &tree.Print{At: at, Value: l.filters(&tree.Captured{}, t.Filters)}}
}

func (l *lowering) includeTag(t *syntax.Include) tree.Stmt {
	include := l.include(t.Name)
	if t.With != nil { // a plain name, even with dots in it
		include.With = &tree.Var{At: t.With.Pos.Offset, Name: t.With.Text()}
	}
	return include
}

func (l *lowering) include(name *syntax.Atom) *tree.Include {
	return &tree.Include{At: name.Pos.Offset, Name: l.atom(name)}
}
