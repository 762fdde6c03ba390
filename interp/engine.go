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

	smallString              uint // needs no check
	hasFilters, hasFunctions bool // whether the dialect came with any

	parser    *grammar.Parser
	tags      map[reflect.Type]*Tag
	filters   map[string]*Func
	functions map[string]*Func

	templates sync.Map // a file's place → *Template
	names     memo[string, *Template]
	code      memo[codeKey, *Code]
	shared    sync.Map // reflect.Type → a pointer to that type
}

// New returns an engine for a dialect.
func New(dialect Dialect, options ...Option) (*Engine, error) {
	e := &Engine{dialect: dialect, clock: time.Now, hasFilters: len(dialect.Filters) > 0, hasFunctions: len(dialect.Functions) > 0}
	for _, option := range options {
		if err := option(e); err != nil {
			return nil, err
		}
	}
	d, rules := &e.dialect, &e.dialect.Rules
	if d.Lower == nil || rules.Truth == nil || rules.Compare == nil || rules.Member == nil || rules.Index == nil || rules.Items == nil || rules.Text == nil {
		return nil, errors.New("the dialect lacks its lowering or one of its rules")
	}
	e.limits = e.limits.WithDefaults()
	e.smallString = uint(max(min(largeString, e.limits.String), 0))
	e.filters, e.functions = e.byName(d.Filters), e.byName(d.Functions)
	if err := e.buildParser(); err != nil {
		return nil, fmt.Errorf("dialect %s: %w", d.Name, err)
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

func (e *Engine) fold(name string) string {
	if e.dialect.Rules.FoldNames {
		return strings.ToLower(name)
	}
	return name
}

func (e *Engine) buildParser() (err error) {
	syntax := e.dialect.Syntax
	syntax.Tags = slices.Clip(syntax.Tags)
	e.tags = make(map[reflect.Type]*Tag, len(e.dialect.Tags))
	for i, tag := range e.dialect.Tags {
		if tag.syntax == nil {
			return errors.New("a Tag must come from NewTag or LowerTag")
		}
		syntax.Tags = append(syntax.Tags, tag.syntax)
		e.tags[reflect.TypeOf(tag.syntax)] = &e.dialect.Tags[i]
	}
	if e.parser, err = grammar.NewParser(syntax); err != nil {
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

// Strict reports whether the engine was made [WithStrict].
func (e *Engine) Strict() bool { return e.strict }

// Tags describes the engine's tags.
func (e *Engine) Tags() []grammar.TagInfo { return e.parser.Tags() }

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

// A memo is a cache whose keys a template chooses, so it starts again when it is full.
type memo[K comparable, V any] struct {
	mu      sync.RWMutex
	entries map[K]V
}

func (m *memo[K, V]) get(key K) (V, bool) {
	m.mu.RLock()
	defer m.mu.RUnlock()
	v, ok := m.entries[key]
	return v, ok
}

func (m *memo[K, V]) put(key K, v V) {
	const capacity = 4096
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.entries == nil || len(m.entries) >= capacity {
		m.entries = map[K]V{}
	}
	m.entries[key] = v
}
