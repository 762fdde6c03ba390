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
	last  literal // after the last step
}

// A step is a text and then one of: a value to print, branches, or any other statement.
type step struct {
	text literal

	value   evalFunc
	escaper *Escaper
	at      int

	branches  []branch
	otherwise *block

	exec execFunc
}

// A literal is a piece of a template's own output.
type literal struct {
	all string
	// head is its start, with padding. Most texts fit, and copying a fixed size needs no call.
	head [32]byte
}

func newLiteral(s string) literal {
	t := literal{all: s}
	copy(t.head[:], s)
	return t
}

func (r *Render) write(t *literal) {
	end := len(r.out)
	if len(t.all) > len(t.head) || cap(r.out)-end < len(t.head) {
		r.out = append(r.out, t.all...)
		return
	}
	*(*[len(t.head)]byte)(r.out[end:cap(r.out)]) = t.head
	r.out = r.out[:end+len(t.all)]
}

type branch struct {
	cond evalFunc
	body *block
}

func (b *block) exec(r *Render) *jump {
	for i := range b.steps {
		s := &b.steps[i]
		if s.text.all != "" {
			r.write(&s.text)
		}
		if s.value != nil {
			v := s.value(r)
			// The commonest case of print is spelt out here, which saves a call.
			if plain, ok := v.(string); ok && s.escaper == nil && len(r.out)+len(plain) <= r.maxOutput {
				r.out = append(r.out, plain...)
			} else {
				r.print(v, s.escaper, s.at)
			}
			continue
		}
		var j *jump
		if s.exec != nil {
			j = s.exec(r)
		} else if chosen := s.chooseBranch(r); len(chosen.steps) > 0 {
			j = chosen.exec(r)
		} else {
			r.write(&chosen.last)
		}
		if j != nil {
			return j
		}
	}
	r.write(&b.last)
	return nil
}

func (s *step) chooseBranch(r *Render) *block {
	for i := range s.branches {
		if r.Truth(s.branches[i].cond(r)) {
			return s.branches[i].body
		}
	}
	return s.otherwise
}

func (b *block) execInScope(r *Render) *jump {
	mark := r.env.enter()
	j := b.exec(r)
	r.env.leave(mark)
	return j
}

// A blockBuilder flattens nested blocks and joins the texts that meet.
type blockBuilder struct {
	*Compiler
	steps []step
	texts []string // those since the last step
}

func (c *Compiler) block(s tree.Stmt) *block {
	b := blockBuilder{Compiler: c}
	b.add(s)
	return &block{steps: b.steps, last: newLiteral(b.takeText())}
}

func (b *blockBuilder) takeText() string {
	text := strings.Join(b.texts, "")
	b.texts = b.texts[:0]
	return text
}

func (b *blockBuilder) add(s tree.Stmt) {
	defer b.ascend()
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
	counted := b.startHeight()
	s := compile()
	if b.throws > throws {
		b.throws = throws
		s = step{exec: catchingJumps(execOf(s))}
	}
	if counted {
		s = step{exec: b.endHeight(execOf(s))}
	}
	s.text = newLiteral(b.takeText())
	b.steps = append(b.steps, s)
}

func execOf(s step) execFunc { return (&block{steps: []step{s}}).exec }

// addWrapped adds a body in line. If wrapper then returns a function, the body's
// steps are taken out again and become one step, which runs them through it.
func (b *blockBuilder) addWrapped(body tree.Stmt, wrapper func() func(*block) execFunc) {
	start := len(b.steps)
	before := b.takeText()
	b.add(body)
	if wrap := wrapper(); wrap != nil {
		inner := &block{steps: slices.Clone(b.steps[start:]), last: newLiteral(b.takeText())}
		b.steps = append(b.steps[:start], step{exec: wrap(inner)})
	}
	if start < len(b.steps) {
		b.steps[start].text = newLiteral(before + b.steps[start].text.all)
	} else {
		b.texts = slices.Insert(b.texts, 0, before)
	}
}

// addScope costs nothing at run time if the body declares nothing.
func (b *blockBuilder) addScope(s *tree.Scope) {
	outer := b.declarations
	mark := b.uses.mark()
	b.addWrapped(s.Body, func() func(*block) execFunc {
		if b.declarations == outer {
			return nil
		}
		return func(body *block) execFunc { return body.execInScope }
	})
	b.declarations = outer
	b.forget(mark)
}

// addLabeled costs nothing at run time if the body cannot jump.
func (b *blockBuilder) addLabeled(s *tree.Labeled) {
	before := b.jumps + b.dynamic
	b.addWrapped(s.Body, func() func(*block) execFunc {
		if b.jumps+b.dynamic == before {
			return nil
		}
		return func(body *block) execFunc { return stoppingJumps(s.Labels, body) }
	})
}

func stoppingJumps(labels []string, body *block) execFunc {
	return func(r *Render) *jump {
		if j := body.exec(r); j != nil && !slices.Contains(labels, j.Label) {
			return j
		}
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
	if escaper := c.escaperFor(p); escaper != nil {
		text = escaper.escapeString(text)
	}
	return tree.Text(p.Before + text + p.After)
}

func literalString(e tree.Expr) (text string, ok bool) {
	if constant, isConst := e.(*tree.Const); isConst {
		text, ok = constant.Value.(string)
	}
	return text, ok
}

func (c *Compiler) escaperFor(p *tree.Print) *Escaper {
	if p.Raw {
		return nil
	}
	return c.engine.dialect.Rules.Escaper
}

func (c *Compiler) print(p *tree.Print) step {
	c.at = p.At
	escaper := c.escaperFor(p)
	if p.Before != "" || p.After != "" {
		return step{exec: printBetween(p, c.value(p.Value, usage{atOnce: true}), escaper)}
	}
	var call *callSite
	switch e := p.Value.(type) {
	case *tree.Filter:
		call = c.filter(e, usage{strict: c.engine.strict, atOnce: true})
	case *tree.Call:
		call = c.function(e)
	default:
		printed := step{at: p.At, escaper: escaper, value: c.value(e, usage{strict: c.engine.strict, atOnce: true})}
		return c.printingBodyInPlace(p, printed)
	}
	if call.fn.Append == nil {
		return step{at: p.At, escaper: escaper, value: call.eval}
	}
	return step{exec: func(r *Render) *jump {
		call.print(r, escaper)
		return nil
	}}
}

// printBetween prints a value that is not null between two texts.
func printBetween(p *tree.Print, eval evalFunc, escaper *Escaper) execFunc {
	at := p.At
	before, after := p.Before, p.After
	return func(r *Render) *jump {
		if v := eval(r); r.plain(v) != nil {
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
		cond := b.Cond
		if truth, ok := cond.(*tree.Truth); ok { // the step takes the truth itself
			cond = truth.Of
		}
		branches[i] = branch{cond: c.value(cond, usage{atOnce: true}), body: c.block(b.Body)}
	}
	return step{branches: branches, otherwise: c.block(s.Else)}
}
