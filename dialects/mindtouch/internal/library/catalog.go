package library

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A catalog arranges an engine's functions by the part of their name before the dot.
type catalog struct {
	once      sync.Once
	Functions map[string]*values.Function // those without a dot
	Shelves   map[string]*shelf
}

// A shelf holds the members of one library, such as string.
type shelf struct {
	index   int
	names   []string
	Members map[string]*values.Function
}

func CatalogOf(e *interp.Engine) *catalog {
	c := interp.Shared[catalog](e)
	c.once.Do(func() {
		c.Functions, c.Shelves = map[string]*values.Function{}, map[string]*shelf{}
		funcs := e.Functions()
		for i := range funcs {
			c.add(&values.Function{Func: &funcs[i]})
		}
	})
	return c
}

func (c *catalog) add(f *values.Function) {
	library, name, dotted := strings.Cut(strings.ToLower(f.Name), ".")
	if !dotted {
		c.Functions[library] = f
		return
	}
	s := c.Shelves[library]
	if s == nil {
		s = &shelf{index: len(c.Shelves), Members: map[string]*values.Function{}}
		c.Shelves[library] = s
	}
	s.names, s.Members[name] = append(s.names, name), f
}

// A Library is a shelf as one render sees it: a map in which a property, which
// is a function without Params, is evaluated when it is read.
type Library struct {
	*shelf
	r *interp.Render
}

// libraries holds a render's libraries, by the index of their shelves.
type libraries struct{ all []Library }

func (c *catalog) Library(r *interp.Render, s *shelf) *Library {
	own := interp.Local[libraries](r)
	if own.all == nil {
		own.all = make([]Library, len(c.Shelves))
	}
	own.all[s.index] = Library{s, r}
	return &own.all[s.index]
}

func (l *Library) Keys() []string { return l.names }

func (l *Library) Get(key string) (any, bool) {
	f := l.Members[key]
	if f == nil {
		return nil, false
	}
	if f.Params != "" {
		return f, true
	}
	v, err := f.Invoke(l.r, nil, nil)
	if err != nil {
		panic(value.Fault{Err: err})
	}
	return v, true
}

// Visible returns __env: a map of every name in scope.
func Visible(r *interp.Render) (any, error) {
	env, c := value.NewMap(0), CatalogOf(r.Engine())
	for _, name := range slices.Sorted(maps.Keys(c.Shelves)) {
		env.Set(name, c.Library(r, c.Shelves[name]))
	}
	for _, name := range slices.Sorted(maps.Keys(c.Functions)) {
		env.Set(name, c.Functions[name])
	}
	for _, name := range r.Names() {
		v, _, err := r.Lookup(name)
		if err != nil {
			return nil, err
		}
		if !strings.HasPrefix(name, Hidden) {
			env.SetFold(name, v)
		}
	}
	return env, nil
}

// NeedsWiki reports whether a name is one that only a wiki server can answer.
func NeedsWiki(name string) bool {
	library, _, _ := strings.Cut(strings.ToLower(name), ".")
	return slices.Contains([]string{"wiki", "meta", "extension", "__request"}, library)
}

func wikiError(r *interp.Render, name string) error {
	return r.Errorf(grammar.KindUnknown, "%s", WikiAdvice(name))
}

func WikiAdvice(name string) string {
	return fmt.Sprintf("%s needs a wiki server; a Go host can supply it with interp.WithFunction(%q, …)", name, strings.ToLower(name))
}

// Functions returns the whole library.
func Functions(forms *CodeForms, access web.Access) []interp.Func {
	return define(forms, slices.Concat(
		templateFunctions(), stringFunctions(), listFunctions(), mapFunctions(), numFunctions(), dateFunctions(),
		uriFunctions(), jsonFunctions(), xmlFunctions(), webFunctions(access),
	))
}

// Hidden starts the names of the lowering's own variables, which no script can spell.
const Hidden = "#"

// UnknownFunction says why a path that is called is nil.
func (c *catalog) UnknownFunction(path []string) string {
	name := strings.Join(path, ".")
	switch {
	case len(path) == 0:
		return "the value that is called is nil"
	case NeedsWiki(name):
		return WikiAdvice(name)
	case len(path) == 2 && c.Shelves[strings.ToLower(path[0])] != nil:
		return "unknown function " + grammar.Quote(name) + grammar.Suggest(path[1], slices.Values(c.Shelves[strings.ToLower(path[0])].names))
	}
	return grammar.Quote(name) + " is nil, so it cannot be called"
}
