package interp

import (
	"slices"
	"strings"

	"github.com/patois/patois/interp/tree"
)

// A block is a compiled run of statements. Texts, prints and ifs, of which
// templates mostly consist, are data for its loop and not closures of their own.
type block struct {
	steps []step
	last  string
}

// A step is a text and then one of: a value to print, branches, or any other statement.
type step struct {
	text string

	value   evalFunc
	escaper *Escaper
	at      int

	branches  []branch
	otherwise *block

	exec execFunc
}

type branch struct {
	cond evalFunc
	body *block
}

func (b *block) exec(r *Render) *jump {
	for i := range b.steps {
		s := &b.steps[i]
		if s.text != "" {
			r.out = append(r.out, s.text...)
		}
		if s.value != nil {
			r.print(s.value(r), s.escaper, s.at)
			continue
		}
		var j *jump
		if s.exec != nil {
			j = s.exec(r)
		} else if chosen := s.choose(r); len(chosen.steps) > 0 {
			j = chosen.exec(r)
		} else {
			r.out = append(r.out, chosen.last...)
		}
		if j != nil {
			return j
		}
	}
	r.out = append(r.out, b.last...)
	return nil
}

func (s *step) choose(r *Render) *block {
	for i := range s.branches {
		if r.Truth(s.branches[i].cond(r)) {
			return s.branches[i].body
		}
	}
	return s.otherwise
}

// A blockBuilder flattens nested blocks and joins the texts that meet.
type blockBuilder struct {
	*Compiler
	steps []step
	texts []string
}

func (c *Compiler) block(s tree.Stmt) *block {
	b := blockBuilder{Compiler: c}
	b.add(s)
	return &block{b.steps, strings.Join(b.texts, "")}
}

func (b *blockBuilder) add(s tree.Stmt) {
	defer func() { b.depth-- }()
	if !b.descend() {
		return
	}
	switch s := b.foldPrint(s).(type) {
	case nil:
	case tree.Text:
		b.texts = append(b.texts, string(s))
	case tree.Block:
		for _, inner := range s {
			b.add(inner)
		}
	case *tree.Scope:
		b.addScope(s)
	case *tree.Labeled:
		b.addLabeled(s)
	case *tree.Print:
		b.addStep(func() step { return b.print(s) })
	case *tree.If:
		b.addStep(func() step { return b.branches(s) })
	default:
		b.addStep(func() step { return step{exec: b.stmt(s)} })
	}
}

func (b *blockBuilder) addStep(compile func() step) {
	throws := b.throws
	s := compile()
	if b.throws > throws {
		b.throws, s = throws, step{exec: catchingJumps((&block{steps: []step{s}}).exec)}
	}
	s.text, b.texts = strings.Join(b.texts, ""), b.texts[:0]
	b.steps = append(b.steps, s)
}

// addWrapped adds a body in line. If wrap then finds that it needs a wrapper,
// the body's steps are taken out again and become one.
func (b *blockBuilder) addWrapped(body tree.Stmt, wrap func() func(*block, *Render) *jump) {
	start, before := len(b.steps), strings.Join(b.texts, "")
	b.texts = b.texts[:0]
	b.add(body)
	if wrapper := wrap(); wrapper != nil {
		inner := &block{slices.Clone(b.steps[start:]), strings.Join(b.texts, "")}
		b.steps, b.texts = append(b.steps[:start], step{exec: func(r *Render) *jump { return wrapper(inner, r) }}), b.texts[:0]
	}
	if start < len(b.steps) {
		b.steps[start].text = before + b.steps[start].text
	} else {
		b.texts = slices.Insert(b.texts, 0, before)
	}
}

// addScope costs nothing at run time if the body declares nothing.
func (b *blockBuilder) addScope(s *tree.Scope) {
	outer, mark := b.declarations, b.uses.mark()
	b.addWrapped(s.Body, func() func(*block, *Render) *jump {
		if b.declarations == outer {
			return nil
		}
		return (*block).execInScope
	})
	b.declarations = outer
	b.uses.forget(mark)
}

// addLabeled costs nothing at run time if the body cannot jump.
func (b *blockBuilder) addLabeled(s *tree.Labeled) {
	before, labels := b.jumps+b.dynamic, s.Labels
	b.addWrapped(s.Body, func() func(*block, *Render) *jump {
		if b.jumps+b.dynamic == before {
			return nil
		}
		return func(body *block, r *Render) *jump {
			if j := body.exec(r); j != nil && !slices.Contains(labels, j.Label) {
				return j
			}
			return nil
		}
	})
}

func (b *block) execInScope(r *Render) *jump {
	mark := r.env.enter()
	j := b.exec(r)
	r.env.leave(mark)
	return j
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
		text = string(escaper.escape(nil, text))
	}
	return tree.Text(p.Before + text + p.After)
}

func literalString(e tree.Expr) (text string, ok bool) {
	if literal, isConst := e.(*tree.Const); isConst {
		text, ok = literal.Value.(string)
	}
	return text, ok
}

func (c *Compiler) print(p *tree.Print) step {
	c.at = p.At
	escaper := c.engine.dialect.Rules.Escaper
	if p.Raw {
		escaper = nil
	}
	if p.Before != "" || p.After != "" {
		return step{exec: framed(p, c.expr(p.Value), escaper)}
	}
	s := step{at: p.At, escaper: escaper}
	if f, ok := p.Value.(*tree.Filter); !ok {
		s.value = c.value(p.Value, c.engine.strict)
	} else if site := c.filter(f, c.engine.strict); site.Append == nil {
		s.value = site.eval
	} else {
		s.exec = func(r *Render) *jump {
			site.print(r, escaper)
			return nil
		}
	}
	return s
}

func framed(p *tree.Print, eval evalFunc, escaper *Escaper) execFunc {
	at, before, after := p.At, p.Before, p.After
	return func(r *Render) *jump {
		if v := eval(r); v != nil {
			r.out = append(r.out, before...)
			r.print(v, escaper, at)
			r.out = append(r.out, after...)
		}
		return nil
	}
}

func (c *Compiler) branches(s *tree.If) step {
	branches := make([]branch, len(s.Branches))
	for i, b := range s.Branches {
		branches[i] = branch{c.expr(b.Cond), c.block(b.Body)}
	}
	return step{branches: branches, otherwise: c.block(s.Else)}
}
