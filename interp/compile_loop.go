package interp

import (
	"fmt"
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

// A loop is a compiled tree.Loop.
type loop struct {
	at          int
	in          evalFunc
	slots       []int
	unpack      bool
	where       testFunc
	counters    []counter
	body, empty *block
	separator   string
	breaks      []string
	// borrows says that the body cannot keep an item, which therefore need not be copied.
	borrows bool
	// source is the variable that in reads, if it is no more than that.
	source *tree.Var
}

type counter struct {
	slot  int
	value func(tree.Pass) any
}

func (c *Compiler) loop(s *tree.Loop) execFunc {
	c.at = s.At
	l := &loop{
		at:        s.At,
		in:        c.value(s.In, usage{atOnce: true}),
		unpack:    s.Unpack,
		separator: s.Separator,
		breaks:    s.Breaks,
	}
	l.source, _ = s.In.(*tree.Var)
	declarations := c.declarations
	mark := c.uses.mark()
	for _, name := range s.Names {
		l.slots = append(l.slots, c.declare(Definition{Kind: DefinesItem, Name: name, At: s.At, Value: s.In}))
	}
	if s.Where != nil {
		l.where = c.test(s.Where)
	}

	// A counter that the body cannot read is left out.
	dynamic := c.dynamic
	readsBefore := make([]int, len(s.Counters))
	for i, wanted := range s.Counters {
		slot := c.declare(Definition{Kind: DefinesCounter, Name: wanted.Name, At: s.At, Counter: wanted.Value})
		readsBefore[i] = c.reads[slot]
	}
	keeps := c.keeps[l.slots[0]]
	l.body = c.block(&tree.Scope{Body: s.Body})
	for i, wanted := range s.Counters {
		if slot := c.slot(wanted.Name); c.reads[slot] > readsBefore[i] || c.dynamic > dynamic {
			l.counters = append(l.counters, counter{slot: slot, value: wanted.Value})
		}
	}
	l.borrows = c.keeps[l.slots[0]] == keeps && c.dynamic == dynamic && len(l.counters) == 0
	c.declarations = declarations
	c.forget(mark)
	l.empty = c.block(s.Empty)
	return l.exec
}

// items returns the list that the loop walks.
func (l *loop) items(r *Render) any {
	v := l.in(r)
	r.at = l.at
	if _, isList := v.([]any); isList {
		return v
	}
	v = r.plain(v)
	if r.reader.IsList(v) {
		return v
	}
	if v == nil && l.source != nil {
		r.hintAtMisspelling(l.source)
	}
	list, err := r.rules.Items(r, v)
	r.must(err)
	return r.admitResult(list, nil)
}

// hintAtMisspelling points out a loop over a variable that does not exist, if the data has a name near it.
func (r *Render) hintAtMisspelling(v *tree.Var) {
	if r.warn == nil || r.cellNamed(v.Name).bound || !r.firstWarning(r.here(true)) {
		return
	}
	if suggestion := grammar.Suggest(v.Name, slices.Values(value.Keys(r.env.data))); suggestion != "" {
		r.emitWarning(grammar.KindHint, "the loop does nothing: there is no variable %s%s", grammar.Quote(v.Name), suggestion)
	}
}

func (l *loop) exec(r *Render) *jump {
	items := l.items(r)
	if l.where != nil {
		items = l.selectItems(r, items)
	}
	list := r.reader.OpenList(items)
	if list.Len() == 0 {
		return l.empty.exec(r)
	}
	list.Borrow = l.borrows
	base := len(r.args)
	r.args = append(r.args, items) // where it counts against the render's memory
	mark := r.env.enter()
	var room [2]*pendingCounter
	counters := room[:0]
	if len(l.counters) > 0 {
		counters = l.startCounters(r, counters, list.Len())
	}
	itemsMark := len(r.env.undo)

	var j *jump
	for i := 0; i < list.Len() && j == nil; i++ {
		if i > 0 && l.separator != "" {
			r.out = append(r.out, l.separator...)
		}
		r.countStep(l.at)
		item := r.reader.At(&list, i)
		for _, pending := range counters {
			pending.startPass(r.env, item, i)
		}
		if _, isTuple := item.(value.Tuple); isTuple || len(l.slots) > 1 {
			l.unpackItem(r, item, itemsMark)
		} else {
			r.env.declare(r.vars[l.slots[0]], item)
		}
		j = l.body.exec(r)
	}

	r.env.leave(mark)
	r.releaseCounters(counters)
	r.args = r.args[:base]
	if j != nil && slices.Contains(l.breaks, j.Label) {
		return nil
	}
	return j
}

// unpackItem gives the parts of a tuple to the loop's names, which are declared after mark.
func (l *loop) unpackItem(r *Render, item any, mark int) {
	if len(l.slots) > 1 { // an earlier item may have had more parts
		r.env.unwind(mark, r.env.level)
	}
	parts, isTuple := item.(value.Tuple)
	if !isTuple || !l.unpack {
		r.env.declare(r.vars[l.slots[0]], item)
		return
	}
	if len(l.slots) > len(parts) {
		r.fail(fmt.Errorf("the loop has %d names, but an item has only %d parts", len(l.slots), len(parts)))
	}
	for k, slot := range l.slots {
		r.env.declare(r.vars[slot], r.convert(parts[k]))
	}
}

// selectItems returns the items for which the loop's where holds.
func (l *loop) selectItems(r *Render, items any) any {
	list := r.reader.OpenList(items)
	var kept []any
	mark := r.env.enter()
	for i := range list.Len() {
		r.countStep(l.at)
		item := r.reader.At(&list, i)
		l.unpackItem(r, item, mark)
		if l.where(r) {
			kept = append(kept, item)
		}
	}
	r.env.leave(mark)
	return r.admitResult(kept, nil)
}

// A pendingCounter stands in a counter's cell until something reads it. Most
// passes never do, even those that could: a partial may read any variable.
type pendingCounter struct {
	cell  *cell
	value func(tree.Pass) any
	pass  tree.Pass
	// outer is the variable that the counter hides, which may be pending too.
	outer cell
	env   *env
}

func (l *loop) startCounters(r *Render, counters []*pendingCounter, length int) []*pendingCounter {
	for _, c := range l.counters {
		var pending *pendingCounter
		if last := len(r.spareCounters) - 1; last >= 0 {
			pending = r.spareCounters[last]
			r.spareCounters = r.spareCounters[:last]
		} else {
			pending = new(pendingCounter)
		}
		pending.cell = r.vars[c.slot]
		pending.value = c.value
		pending.pass.Length = length
		pending.outer = *pending.cell
		pending.env = r.env
		r.env.declare(pending.cell, nil)
		counters = append(counters, pending)
	}
	return counters
}

func (r *Render) releaseCounters(counters []*pendingCounter) {
	for _, pending := range counters {
		*pending = pendingCounter{}
		r.spareCounters = append(r.spareCounters, pending)
	}
}

func (p *pendingCounter) startPass(e *env, item any, index int) {
	p.pass.Item = item
	p.pass.Index = index
	p.cell.binding = binding{value: p, level: e.level}
}

func (p *pendingCounter) compute(r *Render) any {
	pass := p.pass
	pass.Outer, _ = r.read(p.env, &p.outer)
	return p.value(pass)
}
