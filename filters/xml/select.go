package xml

import (
	"fmt"
	"slices"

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
	found, err := c.find(r, expr, namespaces)
	if err != nil {
		return nil, fmt.Errorf("the XPath %s: %w", grammar.Quote(expr), err)
	}
	return found, nil
}

func (c *Cursor) find(r *interp.Render, expr string, namespaces map[string]string) (found nodeSet, err error) {
	defer func() {
		p := recover()
		if stop, ok := p.(halt); ok {
			err = stop.err
		} else if p != nil {
			panic(p)
		}
	}()
	p := compileCached(r, expr)
	s := &search{r: r, top: c}
	for ; s.top.Parent != nil; s.top = s.top.Parent {
		s.spend(1)
	}
	s.root = &Cursor{Node: &Node{Children: []*Node{s.top.Node}}}
	for _, prefix := range p.prefixes {
		s.uris = append(s.uris, s.resolve(c, prefix, namespaces))
	}
	found = p.nodes(s, focus{at: c, position: 1, size: 1})
	if len(found) > 0 && found[0] == s.root {
		found[0] = s.top
		found = s.inOrder(found)
	}
	return found, nil
}

// A halt carries an error out of parsing or evaluation, to [Cursor.find].
type halt struct{ err error }

func must(err error) {
	if err != nil {
		panic(halt{err: err})
	}
}

func failf(format string, args ...any) { must(fmt.Errorf(format, args...)) }

// A search is one evaluation of a path.
type search struct {
	r *interp.Render
	// root is XPath's root node, whose one child is top.
	root, top *Cursor
	// uris holds the namespace of each of the path's prefixes.
	uris  []string
	units int
}

// Work is counted in units of about one comparison, or one byte of text.
const unitsPerStep = 8

// spend counts work against the render's steps, and halts the search when they or its time run out.
func (s *search) spend(units int) {
	s.units += units
	if s.units >= unitsPerStep {
		must(s.r.Step(s.units / unitsPerStep))
		s.units %= unitsPerStep
	}
}

// resolve returns the namespace that a prefix of the path stands for.
func (s *search) resolve(at *Cursor, prefix string, namespaces map[string]string) string {
	if uri, ok := namespaces[prefix]; ok {
		return uri
	}
	if prefix == "_" {
		prefix = ""
	}
	uri, work := at.namespace(prefix)
	s.spend(work)
	if uri == "" && prefix != "" {
		failf("the prefix %s is not among the namespaces", grammar.Quote(prefix))
	}
	return uri
}

// namespaceOf returns that of a node's name. The default one is not for attributes.
func (s *search) namespaceOf(c *Cursor) string {
	prefix, _ := splitName(c.Name)
	if prefix == "" && c.Kind != Element {
		return ""
	}
	uri, work := c.namespace(prefix)
	s.spend(work)
	return uri
}

func (s *search) text(c *Cursor) string {
	text, err := c.InnerText(s.r)
	must(err)
	s.spend(len(text))
	return text
}

// inOrder sorts nodes as they stand in the document, and drops repeats.
func (s *search) inOrder(nodes nodeSet) nodeSet {
	order := func(a, b *Cursor) int {
		switch {
		case a == b:
			return 0
		case a == s.root:
			return -1
		case b == s.root:
			return 1
		case a.Parent != b.Parent:
			s.spend(a.level() + b.level())
		}
		return compare(a, b)
	}
	slices.SortFunc(nodes, order)
	return slices.CompactFunc(nodes, func(a, b *Cursor) bool { return order(a, b) == 0 })
}

// A pathCache holds an engine's compiled paths.
type pathCache struct{ interp.Cache[struct{}, *path] }

// compileCached compiles a path, or finds it in the engine's cache. It costs the same steps either way.
func compileCached(r *interp.Render, expr string) *path {
	must(r.Step(1 + len(expr)/unitsPerStep))
	p, err := interp.Shared[pathCache](r.Engine()).Get(struct{}{}, expr, func(text string) (*path, error) {
		return compile(r.Limits(), text), nil
	})
	must(err)
	return p
}
