package interp

import (
	"slices"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/tree"
	"github.com/patois/patois/interp/value"
)

func (c *Compiler) variable(v *tree.Var, strict bool) evalFunc {
	c.at = v.At
	at, slot := v.At, c.slot(v.Name)
	c.reads[slot]++
	var otherwise evalFunc
	if v.Else == nil || v.Listed {
		c.uses.read(c.template.names[slot])
	}
	if v.Else != nil {
		otherwise = c.value(v.Else, strict)
	} else {
		otherwise = c.undefined(v, strict)
	}
	return func(r *Render) any {
		cell := r.vars[slot]
		if !cell.bound && !cell.searched {
			r.at = at
			r.defined(cell)
		}
		if cell.bound {
			return cell.value
		}
		return otherwise(r)
	}
}

func (c *Compiler) undefined(v *tree.Var, strict bool) evalFunc {
	rule := c.engine.dialect.Rules.Undefined
	if rule == nil && !strict {
		return null
	}
	return func(r *Render) any {
		if r.at = v.At; rule == nil {
			r.fail(r.Errorf(grammar.KindUndefined, "undefined variable %s%s", grammar.Quote(v.Name), grammar.Suggest(v.Name, slices.Values(r.Names()))))
		}
		result, err := rule(r, v.Name)
		r.must(err)
		return r.convert(result)
	}
}

// A lookup is the part of a member or index node that deals with absence.
type lookup struct {
	otherwise evalFunc // nil unless the node has an Else
	strict    bool
}

func (c *Compiler) lookup(otherwise tree.Expr, strict bool) lookup {
	if otherwise == nil {
		return lookup{strict: strict}
	}
	return lookup{otherwise: c.expr(otherwise)}
}

func (l lookup) absent(r *Render, of, key any) any {
	if l.otherwise != nil {
		return l.otherwise(r)
	}
	if l.strict {
		name, _ := r.Text(key) // a key without text has no name to show
		r.fail(r.Errorf(grammar.KindUndefined, "undefined member %s of %s%s",
			grammar.Quote(name), value.KindOf(of), grammar.Suggest(name, slices.Values(value.Keys(of)))))
	}
	return nil
}

// A memberSite is a compiled tree.Member.
type memberSite struct {
	key value.Key
	lookup
	at int
}

// members compiles a run of members, a.b.c, into one closure.
func (c *Compiler) members(last *tree.Member, strict bool) evalFunc {
	c.at = last.At
	count, first := 1, last
	for inner, ok := last.Of.(*tree.Member); ok; inner, ok = inner.Of.(*tree.Member) {
		count, first = count+1, inner
	}
	root, sites := c.value(first.Of, strict), make([]memberSite, count)
	for m := last; count > 0; m, _ = m.Of.(*tree.Member) {
		count--
		sites[count] = memberSite{key: value.Key{Name: m.Name}, lookup: c.lookup(m.Else, strict), at: m.At}
	}
	return func(r *Render) any {
		v := root(r)
		for i := range sites {
			v = sites[i].of(r, v)
		}
		return v
	}
}

// shortCut speeds up the commonest expression of all: one member of a variable
// that holds a map. It may stand behind another variable, which then must be absent.
func (c *Compiler) shortCut(e tree.Expr, general evalFunc) evalFunc {
	before := -1
	if v, ok := e.(*tree.Var); ok {
		e, before = v.Else, c.slot(v.Name)
	}
	member, ok := e.(*tree.Member)
	if !ok {
		return general
	}
	variable, ok := member.Of.(*tree.Var)
	if !ok {
		return general
	}
	slot, key := c.slot(variable.Name), &value.Key{Name: member.Name}
	return func(r *Render) any {
		if before >= 0 && (r.vars[before].bound || !r.vars[before].searched) {
			return general(r)
		}
		var v any
		switch of := r.vars[slot].value.(type) {
		case map[string]any:
			v = of[key.Name]
		case *value.Map:
			v, _ = key.In(of)
		}
		if _, isString := v.(string); isString || v != nil && value.Ready(v) {
			return v
		}
		return general(r)
	}
}

func (s *memberSite) of(r *Render, of any) any {
	v, found := s.key.In(of)
	if found && value.Ready(v) {
		return v
	}
	if r.at = s.at; !found {
		v, found = value.Get(of, s.key.Name)
	}
	if !found {
		var err error
		v, found, err = r.rules.Member(r, of, s.key.Name)
		r.must(err)
	}
	if !found {
		return s.absent(r, of, s.key.Name)
	}
	return r.convert(v)
}

func (c *Compiler) index(x *tree.Index, strict bool) evalFunc {
	c.at = x.At
	at, ofFunc, keyFunc, l := x.At, c.value(x.Of, strict), c.expr(x.Key), c.lookup(x.Else, strict)
	return func(r *Render) any {
		of, key := ofFunc(r), keyFunc(r)
		r.at = at
		v, found, err := r.rules.Index(r, of, key)
		if r.must(err); !found {
			return l.absent(r, of, key)
		}
		return r.convert(v)
	}
}
