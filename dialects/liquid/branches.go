package liquid

import (
	"slices"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp/tree"
)

// The variables that a case keeps for itself. No name in a template has a space.
const (
	matchedVariable = "case matched"
	turnVariable    = "case turn"
	subjectVariable = "case subject"
)

// longestSubject is the length of the longest subject that a case evaluates anew for each value.
// Compiling a longer one so often would take quadratic time.
const longestSubject = 200

// inSourceOrder merges the clauses of one kind with the else clauses of the same block.
func inSourceOrder[T grammar.Node](clauses []T, elses []*syntax.Else) []grammar.Node {
	var all []grammar.Node
	for _, clause := range clauses {
		all = append(all, clause)
	}
	for _, clause := range elses {
		all = append(all, clause)
	}
	slices.SortFunc(all, func(a, b grammar.Node) int { return a.Position().Offset - b.Position().Offset })
	return all
}

func (l *lowering) ifTag(t *syntax.If) tree.Stmt {
	return l.branches(l.condition(t.Cond), t.Body, inSourceOrder(t.Elsif, t.Else), isBlank(t))
}

func (l *lowering) unlessTag(t *syntax.Unless) tree.Stmt {
	return l.branches(&tree.Not{Of: l.condition(t.Cond)}, t.Body, inSourceOrder(t.Elsif, t.Else), isBlank(t))
}

func (l *lowering) branches(cond tree.Expr, body *grammar.Body, clauses []grammar.Node, blank bool) tree.Stmt {
	s := &tree.If{Branches: []tree.Branch{{Cond: cond, Body: l.branch(body, blank)}}}
	for _, clause := range clauses {
		reachable := s.Else == nil
		if !reachable {
			l.Warnf(clause.Position().Offset, `this branch never runs, because it follows an "else"`)
		}
		// A branch that never runs is lowered all the same, for its mistakes.
		switch clause := clause.(type) {
		case *syntax.Elsif:
			branch := tree.Branch{Cond: l.condition(clause.Cond), Body: l.branch(clause.Body, blank)}
			if reachable {
				s.Branches = append(s.Branches, branch)
			}
		case *syntax.Else:
			if otherwise := l.elseBranch(clause, blank); reachable {
				s.Else = otherwise
			}
		}
	}
	return s
}

// elseBranch lowers the else of an if, an unless or a for.
func (l *lowering) elseBranch(clause *syntax.Else, blank bool) tree.Block {
	if clause == nil {
		return nil
	}
	if clause.Words != "" {
		l.Warnf(clause.Pos.Offset, `%s after "else" is ignored; for a condition write elsif`, grammar.Quote(clause.Words))
	}
	return l.branch(clause.Body, blank)
}

// caseTag visits every branch in order: each match renders, and so does each else that no match comes before.
func (l *lowering) caseTag(t *syntax.Case) tree.Stmt {
	blank := isBlank(t)
	l.body(t.Body) // what stands before the first branch never runs, but its mistakes count
	var block tree.Block
	subject := t.Subject
	if len(subject.Spelling()) > longestSubject {
		block = append(block, &tree.Set{Name: subjectVariable, Value: l.value(subject)})
		subject = &syntax.Value{At: subject.At, Path: &syntax.Path{Name: subjectVariable}}
	}
	var onMatch tree.Stmt
	if len(t.Else) > 0 {
		block = append(block, &tree.Set{Name: matchedVariable, Value: constant(false)})
		onMatch = &tree.Assign{Name: matchedVariable, Value: constant(true)}
	}
	for _, clause := range inSourceOrder(t.When, t.Else) {
		switch clause := clause.(type) {
		case *syntax.When:
			block = append(block, l.when(subject, clause, tree.Block{onMatch, l.branch(clause.Body, blank)}))
		case *syntax.Else:
			if clause.Words != "" {
				l.Errorf(grammar.KindSyntax, clause.Pos.Offset, `nothing may follow the "else" of a case`)
			}
			unmatched := &tree.Not{Of: &tree.Var{At: clause.Pos.Offset, Name: matchedVariable}}
			block = append(block, runIf(unmatched, l.branch(clause.Body, blank)))
		}
	}
	return &tree.Scope{Body: block}
}

func runIf(cond tree.Expr, body tree.Stmt) tree.Stmt {
	return &tree.If{Branches: []tree.Branch{{Cond: cond, Body: body}}}
}

// when runs a body once for each value that equals the subject, which is evaluated anew each time.
func (l *lowering) when(subject *syntax.Value, clause *syntax.When, body tree.Stmt) tree.Stmt {
	at := clause.Pos.Offset
	tests := make([]tree.Expr, len(clause.Values))
	for i, v := range clause.Values {
		tests[i] = l.comparison(v.Pos.Offset, tree.Equal, subject, v)
	}
	if len(tests) == 1 {
		return runIf(tests[0], body)
	}
	return &tree.Loop{
		At:    at,
		In:    constant(ruby.Range{First: 0, Last: int64(len(tests) - 1)}),
		Names: []string{turnVariable},
		Body:  runIf(testOfTurn(at, tests, 0), body),
	}
}

// testOfTurn picks, by halving, the test whose turn it is. The first of tests has the turn first.
func testOfTurn(at int, tests []tree.Expr, first int) tree.Expr {
	if len(tests) == 1 {
		return tests[0]
	}
	half := len(tests) / 2
	turn := &tree.Var{At: at, Name: turnVariable}
	return &tree.Cond{
		If:   &tree.Compare{At: at, Op: tree.Less, Left: turn, Right: constant(int64(first + half))},
		Then: testOfTurn(at, tests[:half], first),
		Else: testOfTurn(at, tests[half:], first+half),
	}
}
