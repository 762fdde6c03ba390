package liquid

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// maxNesting is how deeply the home engine lets blocks nest, and partials.
const maxNesting = 100

var errNesting = &grammar.LimitError{What: "Liquid nests blocks and partials at most %d deep", Max: maxNesting}

// A lowering turns the parse tree of one source into the shared tree.
type lowering struct {
	*interp.Compiler
	depth int                    // of the bodies around the node that is being lowered
	known map[string]interp.Func // the engine's filters, once Inspect has needed them
}

func (l *lowering) Template(body *grammar.Body) tree.Stmt { return l.body(body) }

func (l *lowering) Body(n grammar.Node) tree.Stmt {
	if body, ok := n.(*grammar.Body); ok {
		return l.body(body)
	}
	return nil
}

func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt { return lower() }

func (l *lowering) body(body *grammar.Body) tree.Block { return l.branch(body, false) }

// branch lowers a body. If it belongs to a blank block, its text is dropped.
func (l *lowering) branch(body *grammar.Body, blank bool) tree.Block {
	if body == nil {
		return nil
	}
	if l.depth > maxNesting {
		l.Errorf(grammar.KindLimit, body.Pos.Offset, "%w", errNesting)
		return nil
	}
	l.depth++
	block := make(tree.Block, 0, len(body.Nodes))
	for _, n := range body.Nodes {
		if _, isText := n.(*grammar.Text); !isText || !blank {
			block = append(block, l.node(n))
		}
	}
	l.depth--
	return block
}

func (l *lowering) node(n grammar.Node) tree.Stmt {
	switch n := n.(type) {
	case *grammar.Text:
		return tree.Text(trimmed(n))
	case *syntax.Output:
		return l.print(n.Value)
	case *grammar.Invalid:
		return l.body(n.Body)
	}
	return l.Tag(n)
}

// trimmed returns a text without the white space that trim marks remove.
func trimmed(n *grammar.Text) string {
	text := n.Text
	if n.Left.Mark != "" {
		text = ruby.StripLeft(text)
	}
	if n.Right.Mark != "" {
		text = ruby.StripRight(text)
	}
	return text
}

// isBlank reports whether a node is white space, or a tag that prints nothing else in any of its branches.
func isBlank(n grammar.Node) bool {
	switch n := n.(type) {
	case *grammar.Text:
		return strings.TrimLeft(trimmed(n), ruby.Space) == ""
	case *syntax.Assign, *syntax.Capture, *syntax.Comment, *syntax.InlineComment:
		return true
	case *syntax.Raw:
		return n.Text == nil || n.Text.Text == ""
	case *syntax.Doc:
		return n.Text == nil || n.Text.Text == ""
	case *syntax.If:
		return areBlank(n.Body) && clausesAreBlank(n.Elsif) && clausesAreBlank(n.Else)
	case *syntax.Unless:
		return areBlank(n.Body) && clausesAreBlank(n.Elsif) && clausesAreBlank(n.Else)
	case *syntax.Case:
		return areBlank(n.Body) && clausesAreBlank(n.When) && clausesAreBlank(n.Else)
	case *syntax.For:
		return areBlank(n.Body) && (n.Else == nil || isBlank(n.Else))
	case *syntax.Elsif:
		return areBlank(n.Body)
	case *syntax.Else:
		return areBlank(n.Body)
	case *syntax.When:
		return areBlank(n.Body)
	case *syntax.Tablerow:
		return areBlank(n.Body)
	case *syntax.Ifchanged:
		return areBlank(n.Body)
	case *syntax.Liquid:
		return areBlank(n.Body)
	}
	return false
}

func areBlank(body *grammar.Body) bool { return clausesAreBlank(body.Nodes) }

func clausesAreBlank[T grammar.Node](nodes []T) bool {
	return !slices.ContainsFunc(nodes, func(n T) bool { return !isBlank(n) })
}

func (l *lowering) print(p *syntax.Pipeline) tree.Stmt {
	if p == nil {
		return nil
	}
	return &tree.Print{At: p.Pos.Offset, Value: l.pipeline(p)}
}

func (l *lowering) echoTag(t *syntax.Echo) tree.Stmt { return l.print(t.Value) }

func (l *lowering) assignTag(t *syntax.Assign) tree.Stmt {
	return &tree.Set{At: t.Pos.Offset, Name: t.Name, Value: l.pipeline(t.Value), Outermost: true}
}

func (l *lowering) liquidTag(t *syntax.Liquid) tree.Stmt { return l.body(t.Body) }

// rawTag ignores the trim marks that touch its text: they act outside only.
func (l *lowering) rawTag(t *syntax.Raw) tree.Stmt {
	if t.Text == nil {
		return nil
	}
	return tree.Text(t.Text.Text)
}

func (l *lowering) docTag(t *syntax.Doc) tree.Stmt {
	if t.Text != nil && t.NestedDoc() >= 0 {
		l.Errorf(grammar.KindSyntax, t.NestedDoc(), `a "doc" cannot stand inside another`)
	}
	return nil
}

func printsNothing[T grammar.Node](*lowering, T) tree.Stmt { return nil }
