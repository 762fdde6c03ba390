package pubvana

import (
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// A lowering turns the parse tree of one source into the shared tree. Each
// method is named for the node that it lowers.
type lowering struct {
	*interp.Compiler
	depth int // how many bodies are open; 1 at the template's top level
	// blockBodies holds the body of each block, in case it turns out to be an override.
	blockBodies map[*syntax.Block]tree.Stmt
}

// Template lowers a whole file.
func (l *lowering) Template(body *grammar.Body) tree.Stmt {
	return l.applyExtends(body.Nodes, l.body(body))
}

// Body lowers a body of a host's tag.
func (l *lowering) Body(n grammar.Node) tree.Stmt {
	if body, ok := n.(*grammar.Body); ok {
		return l.body(body)
	}
	return nil
}

// Host lowers a host's tag.
func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt { return lower() }

// body returns one statement for each node.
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
		l.warnOfLeftover(word.Rest)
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

// includeTag passes the fields of with, and no overrides: an included file starts without any.
func (l *lowering) includeTag(t *syntax.Include) tree.Stmt {
	vars := []tree.Argument{{Names: []string{overridesVariable}, Value: &tree.Const{}}}
	given := map[string]bool{}
	for _, field := range t.With {
		if given[field.Key] {
			l.Warnf(field.Value.Pos.Offset, "%s is given twice, so its earlier value is ignored", grammar.Quote(field.Key))
		}
		given[field.Key] = true
		vars = append(vars, tree.Argument{Names: []string{field.Key}, Value: l.whole(field.Value)})
	}
	include := includeFile(t.File)
	include.Pass = &tree.Arguments{Vars: vars}
	return include
}

func includeFile(file *syntax.FileName) *tree.Include {
	return &tree.Include{At: file.Pos.Offset, Name: &tree.Const{Value: file.Text()}}
}
