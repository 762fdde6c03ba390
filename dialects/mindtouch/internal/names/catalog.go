// Package names gives meaning to the names that a script does not declare: the
// libraries and functions of its engine, its partials, and __env. It also words
// the errors for names that mean nothing.
package names

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A Catalog arranges an engine's functions into libraries, by the part of their name before the first dot.
type Catalog struct {
	once      sync.Once
	functions map[string]*entry // by their whole name, in lower case
	libraries map[string]*Library
	// AnyReadsNames says that one of the functions may look up any variable.
	AnyReadsNames bool
}

// An entry is a function whose value is made when a script first needs it.
type entry struct {
	once     sync.Once
	declared *interp.Func
	value    *values.Function
}

// A Library is a group of functions, such as string.
type Library struct {
	prefix  string // its name and a dot
	members []string
	index   int
}

// CatalogOf returns the catalog of an engine.
func CatalogOf(e *interp.Engine) *Catalog {
	c := interp.Shared[Catalog](e)
	c.once.Do(func() { c.fill(e.Functions()) })
	return c
}

func (c *Catalog) fill(funcs []interp.Func) {
	c.functions = make(map[string]*entry, len(funcs))
	c.libraries = map[string]*Library{}
	entries := make([]entry, len(funcs))
	for i := range funcs {
		name := strings.ToLower(funcs[i].Name)
		entries[i].declared = &funcs[i]
		c.functions[name] = &entries[i]
		c.AnyReadsNames = c.AnyReadsNames || funcs[i].ReadsNames
		owner, member, isMember := strings.Cut(name, ".")
		if !isMember {
			continue
		}
		if c.libraries[owner] == nil {
			c.libraries[owner] = &Library{prefix: owner + ".", index: len(c.libraries)}
		}
		c.libraries[owner].members = append(c.libraries[owner].members, member)
	}
}

// Function returns the function of a whole name in lower case, such as "string.trim", or nil.
func (c *Catalog) Function(name string) *values.Function {
	e := c.functions[name]
	if e == nil {
		return nil
	}
	e.once.Do(func() { e.value = library.ValueOf(e.declared) })
	return e.value
}

// Library returns the library of a name in lower case, or nil.
func (c *Catalog) Library(name string) *Library { return c.libraries[name] }

// A libraryMap is a library as one render sees it: a map in which a property is evaluated when it is read.
type libraryMap struct {
	*Library
	catalog *Catalog
	r       *interp.Render
}

// libraryMaps holds those of a render, by the index of their libraries, so that each equals itself.
type libraryMaps struct{ all []libraryMap }

// MapOf returns a library as a value.
func (c *Catalog) MapOf(r *interp.Render, l *Library) value.Object {
	own := interp.Local[libraryMaps](r)
	if own.all == nil {
		own.all = make([]libraryMap, len(c.libraries))
	}
	own.all[l.index] = libraryMap{Library: l, catalog: c, r: r}
	return &own.all[l.index]
}

func (m *libraryMap) Keys() []string { return m.members }

func (m *libraryMap) Get(key string) (any, bool) {
	f := m.catalog.Function(m.prefix + key)
	if f == nil {
		return nil, false
	}
	if !f.Property {
		return f, true
	}
	v, err := f.Func.Call(m.r, nil)
	if err != nil {
		panic(value.Fault{Err: fmt.Errorf("%s: %w", f.Func.Name, err)})
	}
	return v, true
}

// Hidden starts the names of the lowering's own variables, which no script can spell.
const Hidden = "#"

// Env returns __env: a map of every name in scope.
func Env(r *interp.Render) (any, error) {
	env, c := value.NewMap(0), CatalogOf(r.Engine())
	for _, name := range slices.Sorted(maps.Keys(c.libraries)) {
		env.Set(name, c.MapOf(r, c.libraries[name]))
	}
	for _, name := range slices.Sorted(maps.Keys(c.functions)) {
		if !strings.Contains(name, ".") {
			env.Set(name, c.Function(name))
		}
	}
	for _, name := range variables(r) {
		v, _, err := r.Lookup(name)
		if err != nil {
			return nil, err
		}
		env.SetFold(name, v)
	}
	return env, nil
}

// variables lists those that a script can read.
func variables(r *interp.Render) []string {
	return slices.DeleteFunc(r.Names(), func(name string) bool { return strings.HasPrefix(name, Hidden) })
}
