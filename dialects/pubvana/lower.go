package pubvana

import (
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

type lowering struct {
	*interp.Compiler
	depth int // of bodies; the template's own is 1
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
	block := make(tree.Block, len(body.Nodes))
	for i, n := range body.Nodes {
		block[i] = l.node(n)
	}
	l.depth--
	return block
}

func (l *lowering) node(n grammar.Node) tree.Stmt {
	switch n := n.(type) {
	case *grammar.Text:
		return tree.Text(n.Text)
	case *syntax.Output:
		e := l.whole(n.Value)
		// Escaping is decided by syntax alone: no value is ever marked safe.
		outermost, isFilter := e.(*tree.Filter)
		return &tree.Print{At: n.Pos.Offset, Value: e, Raw: isFilter && outermost.Name == "raw"}
	case *syntax.RawOutput:
		if n.Call != nil {
			return l.call(n.Call)
		}
		return &tree.Print{At: n.Pos.Offset, Value: l.whole(n.Value), Raw: true}
	case *syntax.Call:
		return l.call(n)
	case *grammar.Invalid:
		return l.body(n.Body)
	}
	return l.Tag(n)
}

func (l *lowering) call(c *syntax.Call) tree.Stmt {
	call := &tree.Call{At: c.Pos.Offset, Name: c.Name}
	for _, word := range c.Args {
		var arg tree.Expr = &tree.Const{Value: ""}
		if word.Value != nil {
			arg = l.expr(word.Value)
		}
		l.ignore(word.Rest)
		call.Args = append(call.Args, arg)
	}
	return &tree.Print{At: call.At, Value: call, Raw: true}
}

func (l *lowering) ifTag(t *syntax.If) tree.Stmt {
	s := &tree.If{Branches: []tree.Branch{{Cond: l.whole(t.Cond), Body: l.body(t.Body)}}}
	for _, branch := range t.ElseIf {
		s.Branches = append(s.Branches, tree.Branch{Cond: l.whole(branch.Cond), Body: l.body(branch.Body)})
	}
	s.Else = l.body(t.Else)
	return s
}

func (l *lowering) forTag(t *syntax.For) tree.Stmt {
	return &tree.Loop{At: t.In.Pos.Offset, In: l.whole(t.In), Names: []string{t.Name}, Body: l.body(t.Body)}
}

func (l *lowering) includeTag(t *syntax.Include) tree.Stmt {
	include := includeOf(t.File)
	if len(t.With) > 0 {
		var keys []string
		with := &interp.Apply{At: include.At, Func: func(_ *interp.Render, args []any) (any, error) {
			vars := value.NewMap(len(keys))
			for i, key := range keys {
				vars.Set(key, args[i])
			}
			return vars, nil
		}}
		for _, field := range t.With {
			keys, with.Args = append(keys, field.Key), append(with.Args, l.whole(field.Value))
		}
		include.With = with
	}
	return withoutOverrides(include)
}

func includeOf(file *syntax.FileName) *tree.Include {
	return &tree.Include{At: file.Pos.Offset, Name: &tree.Const{Value: file.Text()}}
}
