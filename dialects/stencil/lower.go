package stencil

import (
	"strings"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/filters/date"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// A lowering turns the parse tree of one source into the shared tree. Each
// method is named for the node that it lowers.
type lowering struct {
	*interp.Compiler
	trim    Trim
	depth   int  // how many bodies are open; 1 at the template's top level
	loops   int  // how many loops are open
	sawCRLF bool // a text has a CRLF line end
	// tagOffset is where the latest tag stands.
	tagOffset int
	// blockBodies holds the body of each block, in case it turns out to be an override.
	blockBodies map[*syntax.Block]tree.Stmt
}

// Template lowers a whole file.
func (l *lowering) Template(body *grammar.Body) tree.Stmt {
	lowered := l.applyExtends(body.Nodes, l.body(body))
	if l.trim == TrimLegacy && l.sawCRLF {
		return tree.Block{noteCRLF(), lowered}
	}
	return lowered
}

// Body lowers a body of a host's tag.
func (l *lowering) Body(n grammar.Node) tree.Stmt {
	body, ok := n.(*grammar.Body)
	switch {
	case !ok:
		return nil
	case l.trim == TrimLegacy:
		return &interp.Edit{Body: l.body(body), Func: hideMarks}
	}
	return l.body(body)
}

// Host lowers a host's tag.
func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt {
	if l.trim == TrimLegacy {
		at := l.tagOffset
		return &interp.Action{At: at, Bodies: []tree.Stmt{lower()}, Func: runHostTag}
	}
	return lower()
}

// body returns one statement for each node.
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

func (l *lowering) scopedBody(body *grammar.Body) tree.Stmt { return &tree.Scope{Body: l.body(body)} }

func (l *lowering) node(n grammar.Node) tree.Stmt {
	switch n := n.(type) {
	case *grammar.Text:
		l.sawCRLF = l.sawCRLF || l.trim == TrimLegacy && strings.Contains(n.Text, "\r\n")
		return tree.Text(l.trim.apply(n))
	case *syntax.Output:
		e := l.expr(n.Value)
		if n.If != nil {
			e = &tree.Cond{If: l.expr(n.If), Then: e, Else: l.expr(n.Else)}
		}
		return &tree.Print{At: n.Pos.Offset, Value: e}
	case *grammar.Invalid: // it may have been meant as a loop, so a break in it is no further error
		return l.loopBody(n.Body)
	}
	l.tagOffset = n.Position().Offset
	return l.Tag(n)
}

func (l *lowering) ifTag(t *syntax.If) tree.Stmt {
	branches := []tree.Branch{{Cond: l.expr(t.Cond), Body: l.scopedBody(t.Body)}}
	for _, elif := range t.Elif {
		branches = append(branches, tree.Branch{Cond: l.expr(elif.Cond), Body: l.scopedBody(elif.Body)})
	}
	return &tree.If{Branches: branches, Else: l.scopedBody(t.Else)}
}

func (l *lowering) ifNotTag(t *syntax.IfNot) tree.Stmt {
	unless := tree.Branch{Cond: &tree.Not{Of: l.operand(t.Value)}, Body: l.scopedBody(t.Body)}
	return &tree.If{Branches: []tree.Branch{unless}, Else: l.scopedBody(t.Else)}
}

func (l *lowering) filterTag(t *syntax.FilterBlock) tree.Stmt {
	at := t.Pos.Offset
	return &tree.Capture{
		At:   at,
		Body: l.body(t.Body),
		Then: &tree.Print{At: at, Value: l.filters(&tree.Captured{}, t.Filters)},
	}
}

// includeTag reads its second word as a plain name, even if that has dots in it.
func (l *lowering) includeTag(t *syntax.Include) tree.Stmt {
	include := l.include(t.Name)
	if t.With == nil {
		return include
	}
	at := t.With.Pos.Offset
	variables := &tree.Var{At: at, Name: t.With.Text()}
	if strings.Contains(variables.Name, ".") {
		variables.Listed = true
		variables.Else = l.warnIfNotFound(at, variables.Name, "include takes a plain name, so set one to the path first")
	}
	include.With = &interp.Apply{At: at, Args: []tree.Expr{variables}, Func: checkIncludeVariables, PassesArgs: true}
	return include
}

func checkIncludeVariables(r *interp.Render, args []any) (any, error) {
	if args[0] == nil || value.KindOf(args[0]) == value.KindObject {
		return args[0], nil
	}
	return nil, r.Warnf("include ignores this, because it is %s and not a dictionary", swift.Describe(args[0]))
}

func (l *lowering) include(name *syntax.Atom) *tree.Include {
	return &tree.Include{At: name.Pos.Offset, Name: l.atom(name)}
}

func (l *lowering) nowTag(t *syntax.Now) tree.Stmt {
	var pattern tree.Expr = &tree.Const{Value: "yyyy-MM-dd 'at' HH:mm"}
	if t.Format != nil {
		pattern = l.atom(t.Format)
	}
	formatted := &interp.Apply{At: t.Pos.Offset, Args: []tree.Expr{pattern}, Func: formatNow}
	return &tree.Print{At: t.Pos.Offset, Value: formatted}
}

func formatNow(r *interp.Render, args []any) (any, error) {
	pattern, ok := args[0].(string)
	if !ok {
		return "", r.Warnf("now prints nothing, because its format is not a string")
	}
	return date.FormatICU(r, r.Now(), pattern)
}
