package interp

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/grammar"
)

// An Engine parses, loads and caches the templates of one dialect.
type Engine struct {
	dialect  Dialect
	limits   Limits
	roots    []fs.FS
	strict   bool
	clock    func() time.Time
	encoding encoding.Encoding

	escapesHTML bool // WithHTMLEscaping was given
	// uncheckedString is the length up to which Reserve, which every filter's
	// result passes, can skip its checks: so short a string is below all limits.
	uncheckedString uint
	// hasFilters and hasFunctions say whether the dialect came with any.
	hasFilters, hasFunctions bool
	readsNames               bool // one of the functions does

	parser       *grammar.Parser
	tags         map[tagKey]*Tag
	filters      map[string]*Func
	functions    map[string]*Func
	declarations []*declaration

	templates sync.Map // a file's place → *Template
	names     Cache[struct{}, *Template]
	code      Cache[*CodeForm, *Code]
	shared    sync.Map // reflect.Type → a pointer to that type
}

// New returns an engine for a dialect.
func New(dialect Dialect, options ...Option) (*Engine, error) {
	e := &Engine{
		dialect:      dialect,
		clock:        time.Now,
		hasFilters:   len(dialect.Filters) > 0,
		hasFunctions: len(dialect.Functions) > 0,
	}
	for _, option := range options {
		if err := option(e); err != nil {
			return nil, err
		}
	}
	if !e.dialect.isComplete() {
		return nil, errors.New("the dialect lacks its lowering or one of its rules")
	}
	e.limits = e.limits.WithDefaults()
	e.uncheckedString = uint(max(min(largeString, e.limits.String, e.limits.Memory), 0))
	e.filters = e.byName(e.dialect.Filters)
	e.functions = e.byName(e.dialect.Functions)
	e.readsNames = anyReadsNames(e.dialect.Functions)
	if err := e.buildParser(); err != nil {
		if located, ok := errors.AsType[*Error](err); ok {
			return nil, located
		}
		return nil, fmt.Errorf("dialect %s: %w", e.dialect.Name, err)
	}
	return e, nil
}

func (e *Engine) byName(funcs []Func) map[string]*Func {
	table := make(map[string]*Func, len(funcs))
	for i := range funcs {
		table[e.fold(funcs[i].Name)] = &funcs[i]
	}
	return table
}

func (e *Engine) foldAll(names []string) []string {
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = e.fold(name)
	}
	return folded
}

// fold returns the spelling under which the engine knows a name.
func (e *Engine) fold(name string) string {
	if e.dialect.Rules.FoldNames {
		return strings.ToLower(name)
	}
	return name
}

func (e *Engine) buildParser() (err error) {
	syntax := e.dialect.Syntax
	syntax.Tags = slices.Clip(syntax.Tags)
	e.tags = make(map[tagKey]*Tag, len(e.dialect.Tags))
	for i, tag := range e.dialect.Tags {
		if tag.syntax == nil {
			return errors.New("a Tag must come from NewTag or LowerTag")
		}
		syntax.Tags = append(syntax.Tags, tag.syntax)
		e.tags[tagKeyOf(tag.syntax)] = &e.dialect.Tags[i]
	}
	e.parser, err = grammar.NewParser(syntax)
	if err != nil {
		return err
	}
	for _, tag := range e.dialect.Tags {
		if tag.host {
			if err := e.parser.Prepare(tag.syntax); err != nil {
				return err
			}
		}
	}
	return nil
}

// Limits returns the limits in force, with their defaults filled in.
func (e *Engine) Limits() Limits { return e.limits }

// Strict reports whether the engine was made [WithStrict].
func (e *Engine) Strict() bool { return e.strict }

// Tags describes the engine's tags.
func (e *Engine) Tags() []grammar.TagInfo {
	infos := e.parser.Tags()
	for _, tag := range e.dialect.Tags { // of two with one name the later counts
		i := slices.IndexFunc(infos, func(info grammar.TagInfo) bool { return info.Name == tag.Name() })
		infos[i].Summary = tag.summary
	}
	return infos
}

// Grammar returns the engine's syntax, its own tags included, in EBNF.
func (e *Engine) Grammar() (string, error) { return e.parser.EBNF() }

// Filters returns the engine's filters, sorted by name.
func (e *Engine) Filters() []Func { return sorted(e.filters) }

// Functions returns the engine's functions, sorted by name.
func (e *Engine) Functions() []Func { return sorted(e.functions) }

func sorted(table map[string]*Func) []Func {
	funcs := make([]Func, 0, len(table))
	for _, name := range slices.Sorted(maps.Keys(table)) {
		funcs = append(funcs, *table[name])
	}
	return funcs
}

// Shared returns the engine's own value of type T, a zero T made on first use.
// All renders see it at once, so it suits caches that lock themselves.
func Shared[T any](e *Engine) *T {
	key := reflect.TypeFor[T]()
	v, ok := e.shared.Load(key)
	if !ok {
		v, _ = e.shared.LoadOrStore(key, new(T))
	}
	return v.(*T)
}
