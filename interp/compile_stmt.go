package interp

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func nothing(*Render) *jump { return nil }

func (c *Compiler) stmt(s tree.Stmt) execFunc {
	outerThrows := c.throws
	defer func() { c.depth, c.throws = c.depth-1, outerThrows }()
	if !c.descend() {
		return nothing
	}
	exec := c.plainStmt(s)
	if c.throws == outerThrows {
		return exec
	}
	return func(r *Render) *jump { return r.finishAction(r.guardJump(func() *jump { return exec(r) })) }
}

func (c *Compiler) plainStmt(s tree.Stmt) execFunc {
	switch s := s.(type) {
	case nil:
		return nothing
	case tree.Text:
		return func(r *Render) *jump {
			r.out = append(r.out, s...)
			return nil
		}
	case tree.Block:
		return c.block(s)
	case *tree.Print:
		return c.print(s)
	case *tree.If:
		return c.branches(s)
	case *tree.Loop:
		return c.loop(s)
	case *tree.Labeled:
		return c.labeled(s)
	case *tree.Jump:
		c.jumps++
		j := &jump{s, c.src}
		return func(*Render) *jump { return j }
	case *tree.Scope:
		return c.scope(s.Body)
	case *tree.Set:
		return c.set(s)
	case *tree.Assign:
		return c.assign(s)
	case *tree.Yield:
		return c.yield(s)
	case *tree.Capture:
		return c.capture(s)
	case *tree.Try:
		return c.try(s)
	case *tree.Include:
		return c.include(s)
	case *Action:
		return c.action(s)
	case *Edit:
		return c.edit(s)
	case *hostTag:
		return c.hostTag(s)
	}
	c.Errorf(grammar.KindPanic, c.at, "the lowering gave %T as a statement", s)
	return nothing
}

// A step is a statement of a block with the text before it, which saves a call for each text.
type step struct {
	text string
	exec execFunc
}

func (c *Compiler) block(b tree.Block) execFunc {
	var steps []step
	var texts []string
	var add func(tree.Block)
	add = func(b tree.Block) {
		for _, s := range b {
			switch s := c.foldPrint(s).(type) {
			case nil:
			case tree.Text:
				texts = append(texts, string(s))
			case tree.Block:
				add(s)
			default:
				steps, texts = append(steps, step{strings.Join(texts, ""), c.stmt(s)}), texts[:0]
			}
		}
	}
	add(b)
	last := strings.Join(texts, "")
	switch {
	case len(steps) == 0:
		return c.plainStmt(tree.Text(last))
	case len(steps) == 1 && steps[0].text+last == "":
		return steps[0].exec
	}
	return func(r *Render) *jump {
		for i := range steps {
			r.out = append(r.out, steps[i].text...)
			if j := steps[i].exec(r); j != nil {
				return j
			}
		}
		r.out = append(r.out, last...)
		return nil
	}
}

// foldPrint turns the printing of a literal string into text.
func (c *Compiler) foldPrint(s tree.Stmt) tree.Stmt {
	p, ok := s.(*tree.Print)
	if !ok {
		return s
	}
	text, ok := literalString(p.Value)
	if !ok {
		return s
	}
	if escaper := c.engine.dialect.Rules.Escaper; escaper != nil && !p.Raw && needsEscape(escaper, text) {
		return tree.Text(escaper.escape(nil, text))
	}
	return tree.Text(text)
}

func literalString(e tree.Expr) (text string, ok bool) {
	if literal, isConst := e.(*tree.Const); isConst {
		text, ok = literal.Value.(string)
	}
	return text, ok
}

func (c *Compiler) print(p *tree.Print) execFunc {
	c.at = p.At
	at, escaper := p.At, c.engine.dialect.Rules.Escaper
	if p.Raw {
		escaper = nil
	}
	var eval evalFunc
	if f, ok := p.Value.(*tree.Filter); !ok {
		eval = c.value(p.Value, c.engine.strict)
	} else if site := c.filter(f, c.engine.strict); site.Append == nil {
		eval = site.eval
	} else {
		return func(r *Render) *jump {
			site.print(r, escaper)
			return nil
		}
	}
	return func(r *Render) *jump {
		r.print(eval(r), escaper, at)
		return nil
	}
}

func (c *Compiler) branches(s *tree.If) execFunc {
	type branch struct {
		test testFunc
		exec execFunc
	}
	branches := make([]branch, len(s.Branches))
	for i, b := range s.Branches {
		branches[i] = branch{c.test(b.Cond), c.stmt(b.Body)}
	}
	otherwise := c.stmt(s.Else)
	return func(r *Render) *jump {
		for i := range branches {
			if branches[i].test(r) {
				return branches[i].exec(r)
			}
		}
		return otherwise(r)
	}
}

func (c *Compiler) labeled(s *tree.Labeled) execFunc {
	before := c.jumps + c.dynamic
	body, labels := c.stmt(s.Body), s.Labels
	if c.jumps+c.dynamic == before {
		return body
	}
	return func(r *Render) *jump {
		if j := body(r); j != nil && !slices.Contains(labels, j.Label) {
			return j
		}
		return nil
	}
}

// scope costs nothing at run time if the body declares nothing.
func (c *Compiler) scope(s tree.Stmt) execFunc {
	outer, mark := c.declarations, c.uses.mark()
	body := c.stmt(s)
	c.uses.forget(mark)
	if c.declarations == outer {
		return body
	}
	c.declarations = outer
	return func(r *Render) *jump {
		mark := r.env.enter()
		j := body(r)
		r.env.leave(mark)
		return j
	}
}

func (c *Compiler) set(s *tree.Set) execFunc {
	eval, slot := c.expr(s.Value), c.declare(s.Name)
	return func(r *Render) *jump {
		v := eval(r)
		r.env.declare(r.vars[slot], v)
		return nil
	}
}

func (c *Compiler) assign(s *tree.Assign) execFunc {
	eval, slot, outermost := c.expr(s.Value), c.declare(s.Name), s.Outermost
	return func(r *Render) *jump {
		v := eval(r)
		if cell := r.vars[slot]; r.defined(cell) || outermost {
			cell.value, cell.bound = v, true
		} else {
			r.env.declare(cell, v)
		}
		return nil
	}
}

func (c *Compiler) yield(s *tree.Yield) execFunc {
	at, eval := s.At, c.expr(s.Value)
	return func(r *Render) *jump {
		v := eval(r)
		r.at = at
		r.must(r.Limits().CheckItems(len(r.yields) + 1))
		r.yields = append(r.yields, v)
		return nil
	}
}

func (c *Compiler) capture(s *tree.Capture) execFunc {
	at, body, then := s.At, c.stmt(s.Body), c.stmt(s.Then)
	return func(r *Render) *jump {
		start := len(r.out)
		j := body(r)
		r.at = at
		var err error
		r.captured, err = r.cut(start)
		r.must(err)
		if later := then(r); later != nil {
			return later
		}
		return j
	}
}

func (c *Compiler) try(s *tree.Try) execFunc {
	catches, body, catch, finally := s.Catch != nil, c.stmt(s.Body), c.stmt(s.Catch), c.stmt(s.Finally)
	return func(r *Render) *jump {
		start, yields := len(r.out), len(r.yields)
		err := r.guardJump(func() *jump { return body(r) })
		if caught, ok := catchable(err); ok && catches {
			r.out, r.yields, r.captured = r.out[:start], r.yields[:yields], caught.Msg
			err = r.guardJump(func() *jump { return catch(r) })
		}
		if _, ok := catchable(err); ok || err == nil || asJump(err) != nil {
			if j := finally(r); j != nil {
				return j
			}
		}
		return r.finishAction(err)
	}
}

func (c *Compiler) include(s *tree.Include) execFunc {
	at, shared, nameFunc, withFunc := s.At, s.Shared, c.expr(s.Name), c.expr(s.With)
	if name, ok := literalString(s.Name); ok {
		c.UseTemplate(at, name)
	}
	if c.dynamic++; shared {
		c.declarations++
	}
	return func(r *Render) *jump {
		given, with := nameFunc(r), withFunc(r)
		r.at = at
		name, ok := given.(string)
		if !ok {
			r.fail(r.Errorf(grammar.KindRuntime, "the name of a template must be a string, but it is %s", value.KindOf(given)))
		}
		t, err := r.Load(name)
		if r.must(err); shared {
			return r.include(t)
		}
		mark := r.env.enter()
		if vars, ok := value.Entries(with); ok {
			for key, v := range vars.All() {
				r.Set(key, v)
			}
		}
		j := r.include(t)
		r.env.leave(mark)
		return j
	}
}
