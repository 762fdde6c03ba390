package xml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/patois/patois/interp"
)

// A Cursor is a node with the way to it. The top of a tree has no Parent.
type Cursor struct {
	*Node
	Parent *Cursor
	// Index is the node's place among its parent's children, or attributes.
	Index int
}

// level counts the ancestors.
func (c *Cursor) level() int {
	level := 0
	for ; c.Parent != nil; c = c.Parent {
		level++
	}
	return level
}

// compare orders two places in one tree as they stand in the document.
func compare(a, b *Cursor) int {
	if a.Parent == b.Parent {
		return compareSiblings(a, b)
	}
	deeper := a.level() - b.level()
	for range deeper {
		a = a.Parent
	}
	for range -deeper {
		b = b.Parent
	}
	// The siblings nearest to the top decide. If there are none, one node holds the other, and comes first.
	order := deeper
	for ; a != b; a, b = a.Parent, b.Parent {
		order = cmp.Or(compareSiblings(a, b), order)
	}
	return order
}

func compareSiblings(a, b *Cursor) int {
	switch {
	case (a.Kind == Attribute) == (b.Kind == Attribute):
		return a.Index - b.Index
	case a.Kind == Attribute:
		return -1
	}
	return 1
}

// splitName gives "" as the prefix of a name that has none.
func splitName(name string) (prefix, local string) {
	if prefix, local, ok := strings.Cut(name, ":"); ok {
		return prefix, local
	}
	return "", name
}

// declares returns the prefix that an attribute binds to a namespace, "" being the default one.
func declares(attr *Node) (prefix string, ok bool) {
	if attr.Name == "xmlns" {
		return "", true
	}
	return strings.CutPrefix(attr.Name, "xmlns:")
}

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// namespace finds what a prefix stands for here, and says how many nodes it looked at.
func (c *Cursor) namespace(prefix string) (uri string, work int) {
	if prefix == "xml" {
		return xmlNamespace, 0
	}
	for ; c != nil; c = c.Parent {
		work += 1 + len(c.Attrs)
		for _, attr := range c.Attrs {
			if declared, ok := declares(attr); ok && declared == prefix {
				return attr.Text, work
			}
		}
	}
	return "", work
}

// Detach returns the node fit to stand alone: an element gains the declarations
// of the namespaces that it inherits and uses.
func (c *Cursor) Detach(r *interp.Render) (*Node, error) {
	inherited, work := c.inheritedDeclarations()
	if err := r.Step(work); err != nil || len(inherited) == 0 || c.Kind != Element {
		return c.Node, err
	}
	attrs := slices.Clip(c.Attrs)
	use := func(n *Node) {
		prefix, _ := splitName(n.Name)
		if declaration := inherited[prefix]; declaration != nil && (prefix != "" || n.Kind == Element) {
			attrs = append(attrs, declaration)
			delete(inherited, prefix)
		}
	}
	err := c.walk(r, func(n *Node) error {
		use(n)
		for _, attr := range n.Attrs {
			use(attr)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return NewElement(r.Limits(), c.Name, attrs, c.Children)
}

// inheritedDeclarations maps prefixes to the attributes of ancestors that bind them here.
func (c *Cursor) inheritedDeclarations() (inherited map[string]*Node, work int) {
	inherited, seen := map[string]*Node{}, map[string]bool{}
	for at := c; at != nil; at = at.Parent {
		work += len(at.Attrs)
		for _, attr := range at.Attrs {
			if prefix, ok := declares(attr); ok && !seen[prefix] {
				seen[prefix] = true
				if at != c {
					inherited[prefix] = attr
				}
			}
		}
	}
	return inherited, work
}
