package mindtouch

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A catalog arranges an engine's functions by the part of their name before the dot.
type catalog struct {
	once      sync.Once
	functions map[string]*function // those without a dot
	shelves   map[string]*shelf
}

// A shelf holds the members of one library, such as string.
type shelf struct {
	index   int
	names   []string
	members map[string]*function
}

func catalogOf(e *interp.Engine) *catalog {
	c := interp.Shared[catalog](e)
	c.once.Do(func() {
		c.functions, c.shelves = map[string]*function{}, map[string]*shelf{}
		funcs := e.Functions()
		for i := range funcs {
			c.add(&function{Func: &funcs[i]})
		}
	})
	return c
}

func (c *catalog) add(f *function) {
	library, name, dotted := strings.Cut(strings.ToLower(f.Name), ".")
	if !dotted {
		c.functions[library] = f
		return
	}
	s := c.shelves[library]
	if s == nil {
		s = &shelf{index: len(c.shelves), members: map[string]*function{}}
		c.shelves[library] = s
	}
	s.names, s.members[name] = append(s.names, name), f
}

// A library is a shelf as one render sees it: a map in which a property, which
// is a function without Params, is evaluated when it is read.
type library struct {
	*shelf
	r *interp.Render
}

// libraries holds a render's libraries, by the index of their shelves.
type libraries struct{ all []library }

func (c *catalog) library(r *interp.Render, s *shelf) *library {
	own := interp.Local[libraries](r)
	if own.all == nil {
		own.all = make([]library, len(c.shelves))
	}
	own.all[s.index] = library{s, r}
	return &own.all[s.index]
}

func (l *library) Keys() []string { return l.names }

func (l *library) Get(key string) (any, bool) {
	f := l.members[key]
	if f == nil {
		return nil, false
	}
	if f.Params != "" {
		return f, true
	}
	v, err := f.invoke(l.r, nil, nil)
	if err != nil {
		panic(value.Fault{Err: err})
	}
	return v, true
}

// visible returns __env: a map of every name in scope.
func visible(r *interp.Render) (any, error) {
	env, c := value.NewMap(0), catalogOf(r.Engine())
	for _, name := range slices.Sorted(maps.Keys(c.shelves)) {
		env.Set(name, c.library(r, c.shelves[name]))
	}
	for _, name := range slices.Sorted(maps.Keys(c.functions)) {
		env.Set(name, c.functions[name])
	}
	for _, name := range r.Names() {
		v, _, err := r.Lookup(name)
		if err != nil {
			return nil, err
		}
		if !strings.HasPrefix(name, hidden) {
			env.SetFold(name, v)
		}
	}
	return env, nil
}

// needsWiki reports whether a name is one that only a wiki server can answer.
func needsWiki(name string) bool {
	library, _, _ := strings.Cut(strings.ToLower(name), ".")
	return slices.Contains([]string{"wiki", "meta", "extension", "__request"}, library)
}

func wikiError(r *interp.Render, name string) error {
	return r.Errorf(grammar.KindUnknown, "%s", wikiAdvice(name))
}

func wikiAdvice(name string) string {
	return fmt.Sprintf("%s needs a wiki server; a Go host can supply it with interp.WithFunction(%q, …)", name, strings.ToLower(name))
}

// allFunctions returns the whole library.
func allFunctions(forms *codeForms, access webAccess) []interp.Func {
	return define(forms, slices.Concat(
		templateFunctions(), stringFunctions(), listFunctions(), mapFunctions(), numFunctions(), dateFunctions(),
		uriFunctions(), jsonFunctions(), xmlFunctions(), webFunctions(access),
	))
}
