package mindtouch

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

func (l *lowering) statements(list *syntax.Statements) tree.Block {
	if list == nil {
		return nil
	}
	block := make(tree.Block, len(list.List))
	for i, n := range list.List {
		block[i] = l.statement(n)
	}
	return block
}

func (l *lowering) statement(n grammar.Node) tree.Stmt {
	s, ok := n.(*syntax.Statement)
	switch {
	case !ok:
		return l.Tag(n)
	case s.Element != nil:
		return l.elementStatement(s.Element)
	case s.Text != "":
		return l.emit(offsetOf(s), &tree.Const{Value: s.Text.Text()})
	}
	if t := s.Value.First; t.Group != nil && len(s.Value.Rest)+len(t.Prefixes)+len(t.Suffixes) == 0 {
		return l.statements(t.Group)
	}
	if !l.yielding && isJoinedText(s.Value) {
		return l.printJoined(s.Value)
	}
	e := l.expr(s.Value)
	if partial := l.latestTemplateCall; partial.call == e {
		return l.templateStatement(partial)
	}
	return l.emit(offsetOf(s), e)
}

// isJoinedText reports whether an expression, which may be nil, is a string with
// other values joined to it, as in "p" .. id. Its result is always a str.
func isJoinedText(e *syntax.Expr) bool {
	if e == nil || e.First.String == "" || len(e.First.Prefixes)+len(e.First.Suffixes) > 0 {
		return false
	}
	return !slices.ContainsFunc(e.Rest, func(op *syntax.Operation) bool { return op.Op != ".." })
}

// printJoined prints the parts of such an expression in turn, without building the str.
func (l *lowering) printJoined(e *syntax.Expr) tree.Stmt {
	part := func(r *interp.Render, args []any) (any, error) { return values.JoinedPart(r, args[0]) }
	jumps := l.jumps
	block := tree.Block{&tree.Print{At: offsetOf(e), Value: l.term(e.First)}}
	for _, op := range e.Rest {
		text := l.term(op.Right)
		if op.Right.String == "" || len(op.Right.Prefixes)+len(op.Right.Suffixes) > 0 {
			text = apply(offsetOf(op), part, text)
		}
		block = append(block, &tree.Print{At: offsetOf(op), Value: text})
	}
	return l.wholeOrNothing(block, jumps)
}

// wholeOrNothing discards the output of a statement that a jump leaves. Jumps is the count from before it was lowered.
func (l *lowering) wholeOrNothing(s tree.Stmt, jumps int) tree.Stmt {
	if l.jumps == jumps {
		return s
	}
	return &interp.Edit{Body: s, Func: func(_ *interp.Render, text []byte, jumped bool) []byte {
		if jumped {
			return nil
		}
		return text
	}}
}

// scoped lowers statements that have a scope of their own.
func (l *lowering) scoped(lower func() tree.Stmt) tree.Stmt {
	if l.flatScope {
		return lower()
	}
	defer l.scopes.leave(l.scopes.enter())
	return &tree.Scope{Body: lower()}
}

func (l *lowering) body(b *syntax.Body) tree.Stmt {
	if b == nil {
		return nil
	}
	return l.scoped(func() tree.Stmt {
		if b.Single != nil {
			return l.statement(b.Single)
		}
		return l.statements(b.Braced)
	})
}

func (l *lowering) varTag(t *syntax.Var) tree.Stmt {
	block := make(tree.Block, len(t.Names))
	for i, d := range t.Names {
		if e := l.expr(d.Value); l.flatScope {
			block[i] = &tree.Assign{At: offsetOf(t), Name: d.Name, Value: e, Outermost: true}
		} else {
			block[i] = &tree.Set{At: offsetOf(t), Name: d.Name, Value: e}
		}
		l.declare(d.Name)
	}
	return block
}

func (l *lowering) letTag(t *syntax.Let) tree.Stmt {
	at, e := offsetOf(t), l.expr(t.Value)
	if sign := strings.TrimSuffix(t.Op, "="); sign != "" {
		e = apply(at, library.Binary(sign), l.variable(at, t.Name), e)
	}
	l.declare(t.Name)
	return &tree.Assign{At: offsetOf(t), Name: t.Name, Value: e, Outermost: l.flatScope}
}

func (l *lowering) ifTag(t *syntax.If) tree.Stmt {
	s := &tree.If{}
	for _, branch := range t.Branches {
		s.Branches = append(s.Branches, tree.Branch{Cond: l.expr(branch.Cond), Body: l.body(branch.Body)})
	}
	s.Else = l.body(t.Else)
	return s
}

// The variables of a switch: what it tests, and the number of the case that it has chosen.
const (
	subjectVar = names.Hidden + "subject"
	chosenVar  = names.Hidden + "case"
)

// switchTag tests every label, and runs the last case that matched, or else the first default.
func (l *lowering) switchTag(t *syntax.Switch) tree.Stmt {
	firstDefault := slices.IndexFunc(t.Cases, func(c *syntax.Case) bool {
		return slices.ContainsFunc(c.Labels, func(label *syntax.Label) bool { return label.Value == nil })
	})
	equals := func(name string, e tree.Expr) tree.Expr {
		return &tree.Compare{At: offsetOf(t), Op: tree.Equal, Left: &tree.Var{Name: name}, Right: e}
	}
	choose := tree.Block{
		&tree.Set{Name: subjectVar, Value: l.expr(t.Value)},
		&tree.Set{Name: chosenVar, Value: &tree.Const{Value: int64(firstDefault)}},
	}
	run := &tree.If{}
	for i, c := range t.Cases {
		number := &tree.Const{Value: int64(i)}
		for _, label := range c.Labels {
			if label.Value != nil {
				matches := equals(subjectVar, l.expr(label.Value))
				choose = append(choose, ifThen(matches, &tree.Assign{Name: chosenVar, Value: number}, nil))
			}
		}
		body := l.scoped(func() tree.Stmt { return l.statements(c.Body) })
		run.Branches = append(run.Branches, tree.Branch{Cond: equals(chosenVar, number), Body: body})
	}
	return &tree.Scope{Body: tree.Block{choose, &tree.Labeled{Labels: []string{toBreak}, Body: run}}}
}

func (l *lowering) tryTag(t *syntax.Try) tree.Stmt {
	caught := apply(offsetOf(t), func(_ *interp.Render, args []any) (any, error) {
		return values.NewMap("message", args[0]), nil
	}, &tree.Captured{})
	body := l.body(t.Body)
	catch := &tree.Scope{Body: tree.Block{&tree.Set{Name: "__error", Value: caught}, l.body(t.Catch)}}
	return &tree.Try{Body: body, Catch: catch, Finally: l.body(t.Finally)}
}

func (l *lowering) jump(n grammar.Node, label string) tree.Stmt {
	l.jumps++
	return &tree.Jump{At: offsetOf(n), Label: label, Stray: label + " cannot leave this expression"}
}

func (l *lowering) breakTag(t *syntax.Break) tree.Stmt { return l.jump(t, toBreak) }

func (l *lowering) continueTag(t *syntax.Continue) tree.Stmt { return l.jump(t, toContinue) }

// returnTag keeps its value until the block has ended, so that it comes after any finally.
func (l *lowering) returnTag(t *syntax.Return) tree.Stmt {
	l.returns++
	return tree.Block{&tree.Assign{Name: returnedVar, Value: l.expr(t.Value)}, l.jump(t, toReturn)}
}
