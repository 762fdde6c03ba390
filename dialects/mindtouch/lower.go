package mindtouch

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// Every statement has values. Where they are printed, they are lowered to
// write bytes at once. Only where a run of statements is used as a value, as in
// (a; b), are they lowered to yield, and XML is built as a tree.

type lowering struct {
	*interp.Compiler
	flatScope bool
	setting   setting
	yielding  bool
	// fixedAt, unless 0, is the place of code that stands in a string.
	fixedAt int

	names          scopes
	jumps, returns int // lowered so far
	counts         int // uses of __count so far
}

const (
	returned = library.Hidden + "return"
	// The labels of jumps.
	toBreak, toContinue, toReturn = "break", "continue", "return"
)

func (l *lowering) at(n grammar.Node) int {
	if l.fixedAt > 0 {
		return l.fixedAt
	}
	return n.Position().Offset
}

func (l *lowering) Template(body *grammar.Body) tree.Stmt {
	block := make(tree.Block, len(body.Nodes))
	for i, n := range body.Nodes {
		switch n := n.(type) {
		case *grammar.Text:
			block[i] = tree.Text(n.Text)
		case *syntax.Statements:
			block[i] = l.script(n)
		}
	}
	return block
}

// script lowers one {{ }}, which return ends, as break and continue do outside a loop.
func (l *lowering) script(list *syntax.Statements) tree.Stmt {
	returns := l.returns
	body := &tree.Labeled{Labels: []string{toBreak, toContinue, toReturn}, Body: l.statements(list)}
	if l.returns == returns {
		return body
	}
	return tree.Block{&tree.Set{Name: returned}, body, l.emit(l.at(list), &tree.Var{Name: returned})}
}

func (l *lowering) Body(n grammar.Node) tree.Stmt {
	if body, ok := n.(*syntax.Body); ok {
		return l.body(body)
	}
	return nil
}

// Host lets a host's statement write bytes, and where a value is wanted makes a document of them.
func (l *lowering) Host(lower func() tree.Stmt) tree.Stmt {
	if !l.yielding {
		return lower()
	}
	l.yielding = false
	defer func() { l.yielding = true }()
	document := &interp.Apply{Args: []tree.Expr{&tree.Captured{}}, Func: func(r *interp.Render, args []any) (any, error) {
		return values.MarkupDocument(r, args[0].(string))
	}}
	return &tree.Capture{Body: lower(), Then: &tree.Yield{Value: document}}
}

func (l *lowering) emit(at int, e tree.Expr) tree.Stmt {
	if l.yielding {
		return &tree.Yield{At: at, Value: e}
	}
	return &tree.Print{At: at, Value: e}
}

// collected gives f the list of the values of the statements that lower returns.
func (l *lowering) collected(at int, f operator, lower func() tree.Stmt) *interp.Apply {
	outer := l.yielding
	l.yielding = true
	defer func() { l.yielding = outer }()
	return &interp.Apply{At: at, Args: []tree.Expr{&tree.Collect{Body: lower()}}, Func: f}
}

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
		return l.emit(l.at(s), &tree.Const{Value: s.Text.Text()})
	}
	if t := s.Value.First; t.Group != nil && len(s.Value.Rest)+len(t.Prefixes)+len(t.Suffixes) == 0 {
		return l.statements(t.Group)
	}
	return l.emit(l.at(s), l.expr(s.Value))
}

// scoped lowers statements that have a scope of their own.
func (l *lowering) scoped(lower func() tree.Stmt) tree.Stmt {
	if l.flatScope {
		return lower()
	}
	defer l.names.leave(l.names.enter())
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
			block[i] = &tree.Assign{Name: d.Name, Value: e, Outermost: true}
		} else {
			block[i] = &tree.Set{Name: d.Name, Value: e}
		}
		l.names.declare(d.Name)
	}
	return block
}

func (l *lowering) letTag(t *syntax.Let) tree.Stmt {
	e := l.expr(t.Value)
	if sign := strings.TrimSuffix(t.Op, "="); sign != "" {
		e = &interp.Apply{At: l.at(t), Args: []tree.Expr{l.variable(l.at(t), t.Name), e}, Func: binaryOperator(sign)}
	}
	l.names.declare(t.Name)
	return &tree.Assign{Name: t.Name, Value: e, Outermost: l.flatScope}
}

func (l *lowering) ifTag(t *syntax.If) tree.Stmt {
	s := &tree.If{}
	for _, branch := range t.Branches {
		s.Branches = append(s.Branches, tree.Branch{Cond: l.expr(branch.Cond), Body: l.body(branch.Body)})
	}
	s.Else = l.body(t.Else)
	return s
}

// switchTag tests every label, and runs the last case that matched, or else the first default.
func (l *lowering) switchTag(t *syntax.Switch) tree.Stmt {
	const subject, chosen = library.Hidden + "subject", library.Hidden + "case"
	fallback := slices.IndexFunc(t.Cases, func(c *syntax.Case) bool {
		return slices.ContainsFunc(c.Labels, func(label *syntax.Label) bool { return label.Value == nil })
	})
	is := func(name string, e tree.Expr) tree.Expr {
		return &tree.Compare{At: l.at(t), Op: tree.Equal, Left: &tree.Var{Name: name}, Right: e}
	}
	block := tree.Block{&tree.Set{Name: subject, Value: l.expr(t.Value)}, &tree.Set{Name: chosen, Value: &tree.Const{Value: int64(fallback)}}}
	run := &tree.If{}
	for i, c := range t.Cases {
		number := &tree.Const{Value: int64(i)}
		for _, label := range c.Labels {
			if label.Value != nil {
				match := tree.Branch{Cond: is(subject, l.expr(label.Value)), Body: &tree.Assign{Name: chosen, Value: number}}
				block = append(block, &tree.If{Branches: []tree.Branch{match}})
			}
		}
		run.Branches = append(run.Branches, tree.Branch{Cond: is(chosen, number), Body: l.scoped(func() tree.Stmt { return l.statements(c.Body) })})
	}
	return &tree.Scope{Body: append(block, &tree.Labeled{Labels: []string{toBreak}, Body: run})}
}

func (l *lowering) tryTag(t *syntax.Try) tree.Stmt {
	caught := &interp.Apply{At: l.at(t), Args: []tree.Expr{&tree.Captured{}}, Func: func(_ *interp.Render, args []any) (any, error) {
		return mapOf([]any{"message", args[0]}), nil
	}}
	body := l.body(t.Body)
	catch := &tree.Scope{Body: tree.Block{&tree.Set{Name: "__error", Value: caught}, l.body(t.Catch)}}
	return &tree.Try{Body: body, Catch: catch, Finally: l.body(t.Finally)}
}

func (l *lowering) jump(n grammar.Node, label string) tree.Stmt {
	l.jumps++
	return &tree.Jump{At: l.at(n), Label: label, Stray: label + " cannot leave this expression"}
}

func (l *lowering) breakTag(t *syntax.Break) tree.Stmt       { return l.jump(t, toBreak) }
func (l *lowering) continueTag(t *syntax.Continue) tree.Stmt { return l.jump(t, toContinue) }

// returnTag keeps its value until the block has ended, so that it comes after any finally.
func (l *lowering) returnTag(t *syntax.Return) tree.Stmt {
	l.returns++
	return tree.Block{&tree.Assign{Name: returned, Value: l.expr(t.Value)}, l.jump(t, toReturn)}
}
