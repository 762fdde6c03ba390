package interp

import (
	"fmt"
	"slices"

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
}

type counter struct {
	slot  int
	value func(tree.Pass) any
}

func (c *Compiler) loop(s *tree.Loop) execFunc {
	c.at = s.At
	l := &loop{at: s.At, in: c.expr(s.In), unpack: s.Unpack, separator: s.Separator, breaks: s.Breaks}
	declarations, mark := c.declarations, c.uses.mark()
	for _, name := range s.Names {
		l.slots = append(l.slots, c.declare(name))
	}
	if s.Where != nil {
		l.where = c.test(s.Where)
	}
	dynamic, reads := c.dynamic, make([]int, len(s.Counters))
	for i, counter := range s.Counters {
		slot := c.declare(counter.Name)
		reads[i] = c.reads[slot]
	}
	l.body = c.block(&tree.Scope{Body: s.Body})
	for i, wanted := range s.Counters {
		if slot := c.slot(wanted.Name); c.reads[slot] > reads[i] || c.dynamic > dynamic {
			l.counters = append(l.counters, counter{slot, wanted.Value})
		}
	}
	c.declarations = declarations
	c.uses.forget(mark)
	l.empty = c.block(s.Empty)
	return l.exec
}

// items are what a loop walks: a plain slice, or any other list.
type items struct {
	plain []any
	other any
	n     int
}

func (it *items) at(r *Render, i int) any {
	if it.other != nil {
		return value.At(it.other, i)
	}
	return r.convert(it.plain[i])
}

func (l *loop) items(r *Render) items {
	v := l.in(r)
	if r.at = l.at; value.KindOf(v) != value.KindList {
		var err error
		v, err = r.rules.Items(r, v)
		r.must(err)
	}
	if plain, ok := v.([]any); ok || v == nil {
		return items{plain: plain, n: len(plain)}
	}
	return items{other: v, n: value.Len(v)}
}

func (l *loop) exec(r *Render) *jump {
	list := l.items(r)
	if l.where != nil {
		list = l.selected(r, list)
	}
	if list.n == 0 {
		return l.empty.exec(r)
	}
	var room [2]any
	outers := room[:0]
	for _, c := range l.counters {
		r.defined(r.vars[c.slot])
		outers = append(outers, r.vars[c.slot].value)
	}
	mark := r.env.enter()
	var j *jump
	for i := 0; i < list.n && j == nil; i++ {
		if i > 0 && l.separator != "" {
			r.out = append(r.out, l.separator...)
		}
		for k, c := range l.counters {
			r.env.declare(r.vars[c.slot], c.value(tree.Pass{Item: list.at(r, i), Index: i, Length: list.n, Outer: outers[k]}))
		}
		l.bind(r, &list, i, mark+len(l.counters))
		j = l.body.exec(r)
	}
	r.env.leave(mark)
	if j != nil && slices.Contains(l.breaks, j.Label) {
		return nil
	}
	return j
}

// bind counts a pass and gives its item to the names, which are declared after mark.
func (l *loop) bind(r *Render, list *items, i, mark int) {
	if r.at = l.at; r.spend() {
		r.must(r.overrun())
	}
	item := list.at(r, i)
	parts, isTuple := item.(value.Tuple)
	if len(l.slots) > 1 { // an earlier item may have had more parts
		r.env.unwind(min(mark, len(r.env.undo)), r.env.level)
	}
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

func (l *loop) selected(r *Render, list items) items {
	var kept []any
	mark := r.env.enter()
	for i := range list.n {
		if l.bind(r, &list, i, mark); l.where(r) {
			kept = append(kept, list.at(r, i))
		}
	}
	r.env.leave(mark)
	return items{plain: kept, n: len(kept)}
}
