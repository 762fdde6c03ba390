package xml

import (
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"sync"

	"github.com/antchfx/xpath"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Select returns the nodes that an XPath 1.0 expression finds from here, in
// document order. XPath's root node is given as the top of the tree. It does not
// look into [Markup]; see [Node.Expand].
//
// A prefix in the expression is looked up in namespaces, and then among those
// that the document declares at the cursor, where "_" is the default namespace.
func (c *Cursor) Select(r *interp.Render, expr string, namespaces map[string]string) ([]*Cursor, error) {
	found, err := c.search(r, expr, namespaces)
	if err != nil {
		return nil, fmt.Errorf("the XPath %s: %w", grammar.Quote(expr), err)
	}
	return found, nil
}

func (c *Cursor) search(r *interp.Render, expr string, namespaces map[string]string) (found []*Cursor, err error) {
	defer func() { err = errors.Join(err, recovered(recover())) }()
	m := &meter{r: r}
	resolve := func(prefix string) (string, bool) {
		if uri, ok := namespaces[prefix]; ok {
			return uri, true
		}
		if prefix == "_" {
			prefix = ""
		}
		uri, work := c.namespace(prefix)
		m.spend(work)
		return uri, uri != "" || prefix == ""
	}
	if m.path, err = interp.Shared[pathCache](r.Engine()).get(r, expr, resolve); err != nil {
		return nil, err
	}
	for matches := m.path.expr.Select(&navigator{meter: m, at: *c}); matches.MoveNext(); {
		found = append(found, new(matches.Current().(*navigator).at))
		m.must(r.Limits().CheckItems(len(found)))
	}
	order := func(a, b *Cursor) int {
		m.spend(a.level())
		return compare(a, b)
	}
	slices.SortFunc(found, order)
	return slices.CompactFunc(found, func(a, b *Cursor) bool { return order(a, b) == 0 }), nil
}

// recovered turns a halt, or the panic by which package xpath reports a wrong argument, into an error.
func recovered(p any) error {
	switch p := p.(type) {
	case nil:
		return nil
	case halt:
		return p.err
	case runtime.Error:
		return errors.New("it cannot be evaluated")
	}
	return fmt.Errorf("%v", p)
}

// A path is a compiled expression, which any number of renders may share.
type path struct {
	expr *xpath.Expr
	// prefixes holds what the prefixes in it stood for.
	prefixes map[string]string
	// size and calls count its tokens and its functions.
	size, calls int
}

// A resolver gives the namespace of a prefix.
type resolver func(prefix string) (uri string, ok bool)

func (p *path) fits(resolve resolver) bool {
	for prefix, wanted := range p.prefixes {
		if uri, ok := resolve(prefix); !ok || uri != wanted {
			return false
		}
	}
	return true
}

func compile(r *interp.Render, expr string, resolve resolver) (*path, error) {
	p := &path{prefixes: map[string]string{}}
	text, err := p.translate(r.Limits(), expr, resolve)
	if err != nil {
		return nil, err
	}
	namespaces := maps.Clone(p.prefixes)
	namespaces[noNamespace] = ""
	if p.expr, err = xpath.CompileWithNS(text, namespaces); err != nil {
		return nil, errInvalid // its own message quotes the translation
	}
	// Only a trial tells the type of the result, and it is safe only before the path is shared.
	trial := &navigator{meter: &meter{r: r, path: p}, at: Cursor{Node: &Node{}}}
	if _, isNodes := p.expr.Evaluate(trial).(*xpath.NodeIterator); !isNodes {
		return nil, errors.New("it must select nodes, not give a number, a string or a boolean")
	}
	return p, r.Step(len(expr))
}

// A pathCache is an engine's compiled paths. Templates choose its keys, so it starts again when it is full.
type pathCache struct {
	mu    sync.RWMutex
	paths map[string]*path
}

func (c *pathCache) get(r *interp.Render, expr string, resolve resolver) (*path, error) {
	const capacity, longestKept = 1024, 1024
	c.mu.RLock()
	p := c.paths[expr]
	c.mu.RUnlock()
	if p != nil && p.fits(resolve) {
		return p, nil
	}
	p, err := compile(r, expr, resolve)
	if err != nil || len(expr) > longestKept {
		return p, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.paths == nil || len(c.paths) >= capacity {
		c.paths = map[string]*path{}
	}
	c.paths[expr] = p
	return p, nil
}
