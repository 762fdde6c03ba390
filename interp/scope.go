package interp

import (
	"slices"

	"github.com/patois/patois/interp/value"
)

// A cell holds the innermost variable of one name. Declaring an inner one saves
// the cell in an undo log, so reading a variable never searches scopes, and
// partials and macros still find their caller's variables by name.
type cell struct {
	value    any
	bound    bool
	searched bool // for a global, which is looked for on first use
	level    int
	name     string
}

// An env is a set of variables with its scopes.
type env struct {
	data  any
	cells map[string]*cell
	all   []*cell
	links map[*Template][]*cell
	undo  []saved
	level int
}

type saved struct {
	cell *cell
	was  cell
}

func newEnv() *env { return &env{cells: map[string]*cell{}, links: map[*Template][]*cell{}} }

func (e *env) cell(name string) *cell {
	c := e.cells[name]
	if c == nil {
		c = &cell{name: name}
		e.cells[name], e.all = c, append(e.all, c)
	}
	return c
}

// link returns the cells for a template's slots.
func (e *env) link(t *Template) []*cell {
	cells, ok := e.links[t]
	if !ok {
		if t.isCode && len(e.links) > keptLinks { // a render may parse any amount of code
			clear(e.links)
		}
		cells = make([]*cell, len(t.names))
		for slot, name := range t.names {
			cells[slot] = e.cell(name)
		}
		e.links[t] = cells
	}
	return cells
}

// How much an env may hold and still be worth keeping.
const keptLinks, keptCells = 256, 4096

// reset forgets all values, and reports whether the env is small enough to use again.
func (e *env) reset() bool {
	for _, c := range e.all {
		*c = cell{name: c.name}
	}
	clear(e.undo)
	e.data, e.undo, e.level = nil, e.undo[:0], 0
	return len(e.all) <= keptCells
}

// enter opens a scope and returns the mark that leave needs.
func (e *env) enter() int {
	e.level++
	return len(e.undo)
}

func (e *env) leave(mark int) { e.unwind(mark, e.level-1) }

func (e *env) unwind(mark, level int) {
	for i := len(e.undo) - 1; i >= mark; i-- {
		s := &e.undo[i]
		*s.cell, *s = s.was, saved{}
	}
	e.undo, e.level = e.undo[:mark], level
}

func (e *env) declare(c *cell, v any) {
	if c.level != e.level {
		e.undo = append(e.undo, saved{c, *c})
	}
	c.value, c.bound, c.level = v, true, e.level
}

// defined reports whether a cell has a value, after looking for a global.
func (r *Render) defined(c *cell) bool {
	if c.bound || c.searched {
		return c.bound
	}
	v, found := r.member(r.env.data, c.name)
	if !found && r.rules.FoldNames {
		v, found = value.GetFold(r.env.data, c.name)
	}
	if !found && r.rules.Global != nil {
		var err error
		v, found, err = r.rules.Global(r, c.name)
		r.must(err)
	}
	c.value, c.bound, c.searched = r.convert(v), found, true
	return found
}

// member is value.Get under the render's limits.
func (r *Render) member(of any, name string) (any, bool) {
	if m, ok := of.(map[string]any); ok {
		v, found := m[name]
		return r.convert(v), found
	}
	return value.Get(of, name)
}

// Lookup returns the variable of a name, and whether there is one.
func (r *Render) Lookup(name string) (v any, found bool, err error) {
	c := r.env.cell(r.engine.fold(name))
	err = r.guard(func() { found = r.defined(c) })
	return c.value, found, err
}

// Set declares a variable in the innermost scope.
func (r *Render) Set(name string, v any) {
	r.env.declare(r.env.cell(r.engine.fold(name)), r.convert(v))
}

// SetOutermost changes the nearest variable of a name, or declares one in the outermost scope.
func (r *Render) SetOutermost(name string, v any) {
	c := r.env.cell(r.engine.fold(name))
	c.value, c.bound = r.convert(v), true
}

// Names lists the variables in force: the data's, then the others by name.
func (r *Render) Names() []string {
	var own []string
	for _, c := range r.env.all {
		if _, isData := value.GetFold(r.env.data, c.name); c.bound && !isData {
			own = append(own, c.name)
		}
	}
	slices.Sort(own)
	return slices.Concat(value.Keys(r.env.data), own)
}

// Data returns the object that the global variables come from.
func (r *Render) Data() any { return r.env.data }

// Scoped runs f in a new scope.
func (r *Render) Scoped(f func() error) error {
	mark := r.env.enter()
	err := f()
	r.env.leave(mark)
	return err
}

// Isolated runs f with no variables but the members of data.
func (r *Render) Isolated(data any, f func() error) error {
	outer, vars := r.env, r.vars
	if n := len(r.spare) - 1; n >= 0 {
		r.env, r.spare = r.spare[n], r.spare[:n]
	} else {
		r.env = newEnv()
	}
	r.env.data = data
	err := f()
	if r.env.reset() {
		r.spare = append(r.spare, r.env)
	}
	r.env, r.vars = outer, vars
	return err
}
