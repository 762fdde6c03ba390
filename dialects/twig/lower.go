package twig

import (
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

type lowering struct {
	*interp.Compiler
	// pending is what is known of the trim flag before the next node, and
	// wanted says whether anything after the node being lowered looks at it.
	pending knowledge
	wanted  bool
}

func (l *lowering) Template(body *grammar.Body) tree.Stmt { return l.fresh(body) }

func (l *lowering) Body(n grammar.Node) tree.Stmt {
	if body, ok := n.(*grammar.Body); ok {
		return l.fresh(body)
	}
	return nil
}

func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt { return l.printed(lower()) }

// fresh lowers a body that has a trim flag of its own.
func (l *lowering) fresh(body *grammar.Body) tree.Block {
	outer := l.pending
	l.pending = knownClear
	block := l.nodes(body, false)
	l.pending = outer
	return block
}

// nodes lowers a body. Wanted says whether the flag matters after it.
func (l *lowering) nodes(body *grammar.Body, wanted bool) tree.Block {
	outer, nodes := l.wanted, joinTexts(body.Nodes)
	block := make(tree.Block, 0, len(nodes))
	for i, n := range nodes {
		if l.wanted = wanted; i+1 < len(nodes) {
			l.wanted = looksAtFlag(nodes[i+1])
		}
		switch n := n.(type) {
		case *grammar.Text:
			block = append(block, l.text(n.Text))
		case *syntax.Output:
			block = append(block, l.printed(l.output(n)))
		case *grammar.Invalid:
			block = append(block, l.fresh(n.Body))
		default:
			block = append(block, l.Tag(n))
		}
	}
	l.wanted = outer
	return block
}

// joinTexts applies trim marks, and makes one text of those on both sides of a comment.
func joinTexts(nodes []grammar.Node) []grammar.Node {
	joined := make([]grammar.Node, 0, len(nodes))
	var run []string
	flush := func() {
		if text := strings.Join(run, ""); text != "" {
			joined = append(joined, &grammar.Text{Text: text})
		}
		run = run[:0]
	}
	for _, n := range nodes {
		t, ok := n.(*grammar.Text)
		if !ok {
			flush()
			joined = append(joined, n)
			continue
		}
		text := t.Text
		if t.Left.Mark != "" && !t.Left.Tag { // at home -%} is just %}
			text = strings.TrimLeftFunc(text, js.IsSpace)
		}
		if t.Right.Mark != "" {
			text = strings.TrimRightFunc(text, js.IsSpace)
		}
		run = append(run, text)
	}
	flush()
	return joined
}

func (l *lowering) output(o *syntax.Output) tree.Stmt {
	if prompt := l.prompt(o); prompt != nil {
		return prompt
	}
	return &tree.Print{At: o.Pos.Offset, Value: l.expr(o.Value)}
}

func (l *lowering) setTag(t *syntax.Set) tree.Stmt {
	l.pending = knownSet
	return &tree.Set{Name: t.Name, Value: l.expr(t.Value)}
}

func (l *lowering) ifTag(t *syntax.If) tree.Stmt {
	before, s := l.pending, &tree.If{}
	s.Branches = append(s.Branches, tree.Branch{Cond: l.expr(t.Cond), Body: l.setAfter(l.nodes(t.Body, false))})
	after := []knowledge{l.pending}
	later := func(body *grammar.Body) tree.Stmt {
		l.pending = before
		lowered := l.printed(l.nodes(body, true))
		after = append(after, l.pending)
		return lowered
	}
	for _, branch := range t.ElseIf {
		s.Branches = append(s.Branches, tree.Branch{Cond: l.expr(branch.Cond), Body: later(branch.Body)})
	}
	if t.Else != nil {
		s.Else = later(t.Else)
	} else {
		after = append(after, knownSet)
	}
	l.merge(s, after)
	return s
}

func (l *lowering) forTag(t *syntax.For) tree.Stmt {
	return l.setAfter(tree.Block{&tree.Loop{
		At:    t.In.Pos.Offset,
		In:    l.expr(t.In),
		Names: []string{t.Name},
		Counters: []tree.Counter{
			{Name: "loop", Value: loopVariable},
			{Name: t.Name + "_index", Value: func(p tree.Pass) any { return int64(p.Index) }},
		},
		Body:      trimmed(l.fresh(t.Body)),
		Separator: "\n",
	}})
}

var loopShape = value.NewShape("index", "index0", "first", "last", "length")

func loopVariable(p tree.Pass) any {
	return loopShape.Map(int64(p.Index+1), int64(p.Index), p.Index == 0, p.Index == p.Length-1, int64(p.Length))
}
