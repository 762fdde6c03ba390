package twig

import (
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// A lowering turns the parse tree of one template into the shared tree.
type lowering struct {
	*interp.Compiler
	knap    bool // give the results of Knap 0.6
	library library.Library

	// flag is what is known of the trim flag before the next node; see trim.go.
	flag flagState
	// flagIsRead says whether what follows the node being lowered looks at the flag.
	flagIsRead bool
	// hostBodies counts the bodies of the host's tag that is being lowered.
	hostBodies int
	// inOutput says that the expression being lowered stands in {{ }}, and not in a tag.
	inOutput bool

	builtIn   map[string]bool // see isBuiltIn
	hinted    map[string]bool // the hints about engines that were given
	itemTexts map[string]bool // the variables that were set to the result of first or last
}

func (l *lowering) Template(body *grammar.Body) tree.Stmt {
	return l.lowerApart(body.Nodes, flagClear)
}

// Body lowers a body of a host's tag. Its line breaks are treated like those of a branch of if.
func (l *lowering) Body(n grammar.Node) tree.Stmt {
	body, ok := n.(*grammar.Body)
	if !ok {
		return nil
	}
	l.hostBodies++
	nodes := l.branchNodes(body)
	if (l.hostBodies == 1 || l.knap) && startsWithLineBreak(nodes) {
		return l.lowerApart(nodes, flagSet)
	}
	return l.lowerApart(nodes, flagClear)
}

// Host fits a host's tag in. One with a body that writes nothing leaves no blank line, like an if.
func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt {
	outer := l.hostBodies
	l.hostBodies = 0
	tag := lower()
	isBlock := l.hostBodies > 0
	l.hostBodies = outer
	if isBlock {
		return l.stripAroundBlock(tag)
	}
	return l.stripIfFlagged(tag)
}

// lowerApart lowers nodes that have a trim flag of their own, which starts in this state.
func (l *lowering) lowerApart(nodes []grammar.Node, start flagState) tree.Block {
	outer := l.flag
	l.flag = start
	block := l.lowerNodes(nodes, false)
	l.flag = outer
	return block
}

// lowerNodes lowers a run of nodes. FlagIsRead says whether the trim flag matters after it.
func (l *lowering) lowerNodes(nodes []grammar.Node, flagIsRead bool) tree.Block {
	outer := l.flagIsRead
	nodes = l.joinTexts(nodes)
	block := make(tree.Block, 0, len(nodes))
	for i, n := range nodes {
		l.flagIsRead = flagIsRead
		if i+1 < len(nodes) {
			l.flagIsRead = l.readsFlag(nodes[i+1])
		}
		switch n := n.(type) {
		case *grammar.Text:
			block = append(block, l.lowerText(n.Text))
		case *syntax.Output:
			block = append(block, l.stripIfFlagged(l.lowerOutput(n)))
		case *grammar.Invalid:
			block = append(block, l.lowerApart(n.Body.Nodes, flagClear))
		default:
			l.checkOpener(n)
			block = append(block, l.Tag(n))
		}
	}
	l.flagIsRead = outer
	return block
}

// joinTexts applies trim marks, and makes one text of those on both sides of a comment.
func (l *lowering) joinTexts(nodes []grammar.Node) []grammar.Node {
	joined := make([]grammar.Node, 0, len(nodes))
	var run []string
	endRun := func() {
		if text := strings.Join(run, ""); text != "" {
			joined = append(joined, &grammar.Text{Text: text})
		}
		run = run[:0]
	}
	for _, n := range nodes {
		t, isText := n.(*grammar.Text)
		if !isText {
			endRun()
			joined = append(joined, n)
			continue
		}
		l.checkText(t)
		text := t.Text
		if t.Left.Mark != "" && !t.Left.Tag { // in the home engine -%} is just %}
			text = strings.TrimLeftFunc(text, js.IsSpace)
		}
		if t.Right.Mark != "" {
			text = strings.TrimRightFunc(text, js.IsSpace)
		}
		run = append(run, text)
	}
	endRun()
	return joined
}

func (l *lowering) lowerOutput(o *syntax.Output) tree.Stmt {
	l.inOutput = true
	stmt := l.lowerPrompt(o)
	if stmt == nil {
		stmt = l.printStmt(o, l.lowerExpr(o.Value))
	}
	l.inOutput = false
	return stmt
}

func (l *lowering) printStmt(o *syntax.Output, e tree.Expr) tree.Stmt {
	l.checkPrinted(e)
	return &tree.Print{At: o.Pos.Offset, Value: e}
}

func (l *lowering) lowerSet(t *syntax.Set) tree.Stmt {
	e := l.lowerExpr(t.Value)
	l.noteSet(t.Name, e)
	l.flag = flagSet
	return &tree.Set{At: t.Pos.Offset, Name: t.Name, Value: e}
}

func (l *lowering) lowerIf(t *syntax.If) tree.Stmt {
	l.checkIfSpace(t)
	before := l.flag
	var after []flagState
	lowerBranch := func(body *grammar.Body) tree.Stmt {
		l.flag = before
		var stmt tree.Stmt
		if body == t.Body || l.knap {
			stmt = l.setFlagAfter(l.lowerNodes(l.branchNodes(body), false))
		} else {
			stmt = l.stripIfFlagged(l.lowerNodes(body.Nodes, true))
		}
		after = append(after, l.flag)
		return stmt
	}
	s := &tree.If{}
	s.Branches = append(s.Branches, tree.Branch{Cond: l.lowerCondition(t.Cond), Body: lowerBranch(t.Body)})
	for _, branch := range t.ElseIf {
		s.Branches = append(s.Branches, tree.Branch{Cond: l.lowerCondition(branch.Cond), Body: lowerBranch(branch.Body)})
	}
	if t.Else != nil {
		s.Else = lowerBranch(t.Else)
	} else {
		after = append(after, flagSet)
	}
	l.mergeFlags(s, after)
	return s
}

func (l *lowering) lowerCondition(cond *syntax.Expr) tree.Expr {
	return l.checkTruth(l.lowerExpr(cond))
}

func (l *lowering) lowerFor(t *syntax.For) tree.Stmt {
	l.checkLoopSpace(t)
	loop := &tree.Loop{
		At:    t.In.Pos.Offset,
		In:    hintIfMisspelt(l.lowerExpr(t.In)),
		Names: []string{t.Name},
		Counters: []tree.Counter{
			{Name: "loop", Value: loopVariable},
			{Name: t.Name + "_index", Value: func(p tree.Pass) any { return int64(p.Index) }},
		},
	}
	if l.knap {
		return l.setFlagAfter(l.layOutKnapLoop(loop, t.Body))
	}
	loop.Body = trimPass(l.lowerApart(t.Body.Nodes, flagClear))
	loop.Separator = "\n"
	return l.setFlagAfter(tree.Block{loop})
}

var loopShape = value.NewShape("index", "index0", "first", "last", "length")

func loopVariable(p tree.Pass) any {
	return loopShape.Map(int64(p.Index+1), int64(p.Index), p.Index == 0, p.Index == p.Length-1, int64(p.Length))
}
