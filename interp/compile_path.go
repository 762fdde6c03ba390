package interp

import (
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func (c *Compiler) variable(v *tree.Var, use usage) evalFunc {
	c.at = v.At
	at := v.At
	slot := c.slot(v.Name)
	c.reads[slot]++
	if !use.atOnce {
		c.keeps[slot]++
	}
	c.uses.read(v, c.template.slots.names[slot])
	var otherwise evalFunc
	if v.Else != nil {
		otherwise = c.value(v.Else, use)
	} else {
		otherwise = c.undefined(v, use.strict)
	}
	general := func(r *Render) any {
		cell := r.vars[slot]
		if cell.bound {
			return cell.value
		}
		if !cell.searched {
			r.at = at
			if v, found := r.read(r.env, cell); found {
				return v
			}
		}
		return otherwise(r)
	}
	return c.memberShortCut(v.Else, slot, use, general)
}

func (c *Compiler) defined(d *tree.Defined) evalFunc {
	slot := c.slot(d.Name)
	c.reads[slot]++
	return func(r *Render) any {
		cell := r.vars[slot]
		if cell.bound || cell.searched {
			return cell.bound
		}
		_, found := r.read(r.env, cell)
		return found
	}
}

func (c *Compiler) undefined(v *tree.Var, strict bool) evalFunc {
	at, name := v.At, v.Name
	if rule := c.engine.dialect.Rules.Undefined; rule != nil {
		return func(r *Render) any {
			r.at = at
			result, err := rule(r, name)
			r.must(err)
			return r.convert(result)
		}
	}
	if !strict {
		return null
	}
	return func(r *Render) any {
		r.at = at
		suggestion := grammar.Suggest(name, slices.Values(r.Names()))
		r.fail(r.Errorf(grammar.KindUndefined, "undefined variable %s%s", grammar.Quote(name), suggestion))
		return nil
	}
}

// An absence is what a member or index node does when there is no such member.
type absence struct {
	otherwise evalFunc // nil unless the node has an Else
	strict    bool
}

func (c *Compiler) absence(otherwise tree.Expr, strict bool) absence {
	if otherwise == nil {
		return absence{strict: strict}
	}
	return absence{otherwise: c.expr(otherwise)}
}

func (a absence) result(r *Render, of, key any) any {
	if a.otherwise != nil {
		return a.otherwise(r)
	}
	if a.strict {
		name, _ := r.Text(key) // a key without text has no name to show
		suggestion := grammar.Suggest(name, slices.Values(value.Keys(of)))
		r.fail(r.Errorf(grammar.KindUndefined, "undefined member %s of %s%s",
			grammar.Quote(name), value.KindOf(r.plain(of)), suggestion))
	}
	return nil
}

// A memberSite is a compiled tree.Member.
type memberSite struct {
	key     value.Key
	atOnce  bool
	at      int
	absence absence
}

func (c *Compiler) newKey(name string) value.Key {
	return value.Key{Name: name, Fold: c.engine.dialect.Rules.FoldFields}
}

// members compiles a run of members, a.b.c, into one closure.
func (c *Compiler) members(last *tree.Member, use usage) evalFunc {
	c.at = last.At
	var chain []*tree.Member
	for m := last; m != nil; m, _ = m.Of.(*tree.Member) {
		chain = append(chain, m)
	}
	root := c.value(chain[len(chain)-1].Of, use)
	sites := make([]memberSite, len(chain))
	for i, m := range chain {
		// What a dialect's rule makes of an inner member may be kept, so all share the usage.
		sites[len(chain)-1-i] = memberSite{
			key:     c.newKey(m.Name),
			atOnce:  use.atOnce,
			at:      m.At,
			absence: c.absence(m.Else, use.strict),
		}
	}
	general := func(r *Render) any {
		v := root(r)
		for i := range sites {
			v = sites[i].read(r, v)
		}
		return v
	}
	return c.memberShortCut(last, noSlot, use, general)
}

const noSlot = -1

// memberShortCut speeds up the commonest expression of all: one member of a
// variable that holds a map or a struct. The expression may be the Else of the
// variable in another slot, which then must be absent.
func (c *Compiler) memberShortCut(e tree.Expr, absentSlot int, use usage, general evalFunc) evalFunc {
	member, ok := e.(*tree.Member)
	if !ok {
		return general
	}
	variable, ok := member.Of.(*tree.Var)
	if !ok {
		return general
	}
	slot := c.slot(variable.Name)
	site := &memberSite{key: c.newKey(member.Name), atOnce: use.atOnce, at: member.At}
	return func(r *Render) any {
		if absentSlot != noSlot && (r.vars[absentSlot].bound || !r.vars[absentSlot].searched) {
			return general(r)
		}
		var v any
		switch of := r.vars[slot].value.(type) {
		case map[string]any:
			v = of[site.key.Name]
		case *value.Map:
			v, _ = site.key.In(of)
		default:
			r.at = site.at
			if field, found := r.reader.Field(&site.key, of, site.atOnce); found {
				return field
			}
		}
		switch v.(type) {
		case string, int64, bool:
			return v
		case nil:
			return general(r)
		}
		r.at = site.at
		return r.reader.Of(v)
	}
}

func (s *memberSite) read(r *Render, of any) any {
	r.at = s.at
	switch of.(type) {
	case map[string]any, *value.Map:
		if v, found := s.key.In(of); found {
			return r.convert(v)
		}
	default:
		if v, found := r.reader.Field(&s.key, of, s.atOnce); found {
			return v
		}
		if v, found := r.reader.Get(of, s.key.Name); found {
			return v
		}
	}
	if v, found := r.foldedField(of, s.key.Name); found {
		return v
	}
	v, found, err := r.rules.Member(r, r.plain(of), s.key.Name)
	r.must(err)
	if !found {
		return s.absence.result(r, of, s.key.Name)
	}
	return r.convert(v)
}

// foldedField reads a field in any case from a value whose wrapper the dialect's rule would not see.
func (r *Render) foldedField(of any, name string) (any, bool) {
	if _, ok := of.(*value.Marshaled); !ok || !r.rules.FoldFields {
		return nil, false
	}
	return r.reader.GetFold(of, name)
}

func (c *Compiler) index(x *tree.Index, strict bool) evalFunc {
	c.at = x.At
	at := x.At
	container := c.value(x.Of, usage{strict: strict})
	keyOf := c.expr(x.Key)
	absence := c.absence(x.Else, strict)
	return func(r *Render) any {
		of, key := r.evalBoth(container, keyOf)
		r.at = at
		key = r.plain(key)
		if v, found := r.indexWrapped(of, key); found {
			return v
		}
		v, found, err := r.rules.Index(r, r.plain(of), key)
		r.must(err)
		if !found {
			return absence.result(r, of, key)
		}
		return r.convert(v)
	}
}

// indexWrapped reads of[key] where the dialect's rule, which sees no wrappers,
// would miss a field or take HTML for text.
func (r *Render) indexWrapped(of, key any) (any, bool) {
	switch key := key.(type) {
	case string:
		if _, ok := of.(*value.Marshaled); ok {
			return r.reader.Get(of, key)
		}
	case int64:
		if !r.engine.escapesHTML || value.KindOf(of) != value.KindList {
			return nil, false
		}
		if list := r.reader.OpenList(of); key >= 0 && key < int64(list.Len()) {
			item := r.reader.At(&list, int(key))
			return item, isHTML(item)
		}
	}
	return nil, false
}
