package interp

import (
	"slices"
	"strings"

	"github.com/patois/patois/interp/value"
)

// A cell holds the innermost variable of one name. Declaring an inner one saves
// the cell in an undo log, so reading a variable never searches scopes, and
// partials and macros still find their caller's variables by name.
type cell struct {
	binding
	name string
	key  *value.Key // reads the name from the data
}

// A binding is one variable. If it is neither bound nor searched, its value is
// not known yet: it is a global that nothing has read, or a *pendingCounter.
type binding struct {
	value    any
	bound    bool
	searched bool
	level    int32 // of the scope that declared it, or globalLevel
}

// The levels of scopes.
const (
	globalLevel    = 0 // what the data or the dialect supplies
	outermostLevel = 1
)

// A slotTable names the variables that compiled code reads by index.
type slotTable struct {
	names []string
}

// An env is a set of variables with its scopes.
type env struct {
	data        any
	dataID      int // envs with the same number have the same data
	cells       map[string]*cell
	all         []*cell
	latest      [4]*cell // see cellNamed
	links       map[*slotTable][]*cell
	latestLinks [2]link // a partial in a loop needs its own and that of its arguments
	undo        []savedCell
	changed     []*cell // those that were changed without an entry in undo
	level       int32

	outer *env         // the one that this one hides while it is in force
	use   *declaredUse // set in the env of a declared tag or filter
}

type savedCell struct {
	cell *cell
	was  binding
}

func newEnv() *env {
	return &env{cells: map[string]*cell{}, links: map[*slotTable][]*cell{}, level: outermostLevel}
}

func (e *env) cell(name string) *cell {
	c := e.cells[name]
	if c == nil {
		c = &cell{name: strings.Clone(name)} // the name may be a part of one render's data
		e.cells[c.name] = c
		e.all = append(e.all, c)
	}
	return c
}

// The most that an env may hold and still be kept for another render.
const (
	maxKeptLinks = 256
	maxKeptCells = 4096
)

// link returns the cells for a table's slots.
func (e *env) link(table *slotTable) []*cell {
	for i := range e.latestLinks {
		if e.latestLinks[i].table == table {
			return e.latestLinks[i].cells
		}
	}
	cells := e.findLink(table)
	e.latestLinks[1] = e.latestLinks[0]
	e.latestLinks[0] = link{table: table, cells: cells}
	return cells
}

type link struct {
	table *slotTable
	cells []*cell
}

func (e *env) findLink(table *slotTable) []*cell {
	if cells, ok := e.links[table]; ok {
		return cells
	}
	if len(e.links) > maxKeptLinks { // a render may parse any amount of code
		clear(e.links)
	}
	cells := make([]*cell, len(table.names))
	for slot, name := range table.names {
		cells[slot] = e.cell(name)
	}
	e.links[table] = cells
	return cells
}

// reset forgets all values, and reports whether the env is small enough to keep.
func (e *env) reset() bool {
	for _, c := range e.all {
		c.binding = binding{}
	}
	clear(e.undo)
	e.undo = e.undo[:0]
	e.changed = e.changed[:0]
	e.level = outermostLevel
	e.data = nil
	e.dataID = noData
	e.outer = nil
	e.use = nil
	return len(e.all) <= maxKeptCells
}

// forgetDeclared forgets all variables but the globals that have been looked up.
func (e *env) forgetDeclared() {
	e.unwind(0, outermostLevel)
	for _, c := range e.changed {
		c.binding = binding{}
	}
	e.changed = e.changed[:0]
}

// enter opens a scope and returns the mark that leave needs.
func (e *env) enter() int {
	e.level++
	return len(e.undo)
}

func (e *env) leave(mark int) { e.unwind(mark, e.level-1) }

func (e *env) unwind(mark int, level int32) {
	for i := len(e.undo) - 1; i >= mark; i-- {
		saved := &e.undo[i]
		saved.cell.binding = saved.was
		saved.was.value = nil
	}
	e.undo = e.undo[:mark]
	e.level = level
}

// declare gives a cell a value in the innermost scope.
func (e *env) declare(c *cell, v any) {
	if c.level != e.level {
		e.undo = append(e.undo, savedCell{cell: c, was: c.binding})
	}
	c.binding = binding{value: v, bound: true, level: e.level}
}

// assign changes a binding where it stands. A global becomes a variable of the outermost scope.
func (e *env) assign(c *cell, b *binding, v any) {
	if b.level == globalLevel {
		b.level = outermostLevel
		e.changed = append(e.changed, c)
	}
	b.value = v
	b.bound = true
}

// bindingAt returns the innermost of a cell's bindings whose level is at most
// this one, or nil. Inner ones may be hiding it.
func (e *env) bindingAt(c *cell, level int32) *binding {
	if c.level <= level {
		return &c.binding
	}
	for i := range slices.Backward(e.undo) {
		if saved := &e.undo[i]; saved.cell == c && saved.was.level <= level {
			return &saved.was
		}
	}
	return nil
}

// read returns the value of a cell of an env, and whether it has one.
func (r *Render) read(e *env, c *cell) (any, bool) {
	if c.bound || c.searched {
		return c.value, c.bound
	}
	if pending, ok := c.value.(*pendingCounter); ok {
		c.value = pending.compute(r)
		c.bound = true
		return c.value, true
	}
	if e.use != nil {
		return r.readInDeclared(e, c)
	}
	v, found := r.global(e.data, c)
	c.binding = binding{value: v, bound: found, searched: true}
	return v, found
}

// global looks for a variable that no template has declared.
func (r *Render) global(data any, c *cell) (any, bool) {
	if c.key == nil {
		c.key = &value.Key{Name: c.name, Fold: r.rules.FoldNames}
	}
	v, found := r.reader.Member(c.key, data)
	if found || r.rules.Global == nil {
		return v, found
	}
	v, found, err := r.rules.Global(r, c.name)
	r.must(err)
	if !found {
		return nil, false
	}
	return r.convert(v), true
}

// cellNamed returns the cell of a name. Go code in a loop asks for the same few
// again and again, so the latest are found without hashing.
func (r *Render) cellNamed(name string) *cell {
	e := r.env
	for _, c := range &e.latest {
		if c != nil && c.name == name {
			return c
		}
	}
	c := e.cell(r.engine.fold(name))
	copy(e.latest[1:], e.latest[:])
	e.latest[0] = c
	return c
}

// Lookup returns the variable of a name, and whether there is one.
func (r *Render) Lookup(name string) (v any, found bool, err error) {
	c := r.cellNamed(name)
	if c.searched && !c.bound || c.bound && value.Ready(c.value) { // nothing can fail
		return c.value, c.bound, nil
	}
	err = r.guard(func() {
		v, found = r.read(r.env, c)
		v = r.forDialect(v)
	})
	return v, found, err
}

// Set declares a variable in the innermost scope.
func (r *Render) Set(name string, v any) { r.env.declare(r.cellNamed(name), r.convert(v)) }

// SetOutermost changes the nearest variable of a name, or declares one in the outermost scope.
func (r *Render) SetOutermost(name string, v any) {
	c := r.cellNamed(name)
	r.env.assign(c, &c.binding, r.convert(v))
}

// SetGlobal replaces what the data gives for a name. A variable that the
// template has declared goes on hiding it.
func (r *Render) SetGlobal(name string, v any) {
	c := r.cellNamed(name)
	if b := r.env.bindingAt(c, globalLevel); b != nil {
		*b = binding{value: r.convert(v), bound: true, searched: true}
		r.env.dataID = r.newDataID() // so that no other call takes this for the data's own value
	}
}

// Names lists the variables in force: the data's, then the others by name.
func (r *Render) Names() []string {
	var own []string
	for e := r.env; ; e = e.outer {
		for _, c := range e.all {
			if c.level == globalLevel {
				continue
			}
			if _, isData := r.reader.GetFold(e.data, c.name); !isData {
				own = append(own, c.name)
			}
		}
		if e.use == nil { // only a declared tag sees its caller's variables
			break
		}
	}
	slices.Sort(own)
	return slices.Concat(value.Keys(r.env.data), slices.Compact(own))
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
	id := noData
	if value.Same(data, r.env.data) {
		id = r.env.dataID
	} else if data != nil {
		id = r.newDataID()
	}
	vars := r.vars
	r.isolate(r.convert(data), id)
	err := f()
	r.endIsolation()
	r.vars = vars
	return err
}

// noData is the dataID of an env whose data is null.
const noData = 0

func (r *Render) newDataID() int {
	r.dataIDs++
	return r.dataIDs
}

// isolate puts an empty env in force. A spare one that had the same data keeps
// the globals that it has looked up, which makes a partial in a loop cheap.
func (r *Render) isolate(data any, id int) {
	var e *env
	if last := len(r.spare) - 1; last >= 0 {
		e = r.spare[last]
		r.spare = r.spare[:last]
	} else {
		e = newEnv()
	}
	if e.dataID != id {
		e.reset()
	}
	e.data = data
	e.dataID = id
	e.outer = r.env
	r.env = e
}

func (r *Render) endIsolation() {
	e := r.env
	r.env = e.outer
	e.forgetDeclared()
	if len(e.all) <= maxKeptCells {
		r.spare = append(r.spare, e)
	}
}
