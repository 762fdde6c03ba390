package xml

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// A step is one part of a location path, such as child::a[1].
type step struct {
	axisName   string
	axis       axis
	test       nodeTest
	predicates []expr
}

// An axis visits nodes from the nearest on, until visit gives false, and reports whether it came to its end.
type axis func(s *search, from *Cursor, visit func(*Cursor) bool) bool

type nodeTest func(s *search, c *Cursor) bool

func newStep(axisName string, test nodeTest) step {
	a := map[string]axis{
		"self": self, "child": children, "attribute": attributes, "parent": parent,
		"descendant": descendants, "descendant-or-self": orSelf(descendants),
		"ancestor": ancestors, "ancestor-or-self": orSelf(ancestors),
		"following-sibling": siblings(1), "preceding-sibling": siblings(-1),
		"following": following, "preceding": preceding,
	}[axisName]
	if a == nil {
		failf("the axis %s is not supported", grammar.Quote(axisName))
	}
	return step{axisName: axisName, axis: a, test: test}
}

func self(_ *search, from *Cursor, visit func(*Cursor) bool) bool { return visit(from) }

func orSelf(a axis) axis {
	return func(s *search, from *Cursor, visit func(*Cursor) bool) bool {
		return visit(from) && a(s, from, visit)
	}
}

func children(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	if from == s.root {
		return visit(s.top)
	}
	for i, n := range from.Children {
		if !visit(&Cursor{Node: n, Parent: from, Index: i}) {
			return false
		}
	}
	return true
}

// attributes passes over declarations of namespaces, which XPath does not count.
func attributes(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	s.spend(len(from.Attrs))
	for i, n := range from.Attrs {
		_, isDeclaration := declares(n)
		if !isDeclaration && !visit(&Cursor{Node: n, Parent: from, Index: i}) {
			return false
		}
	}
	return true
}

func descendants(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	return children(s, from, func(c *Cursor) bool { return visit(c) && descendants(s, c, visit) })
}

func parent(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	if from.Parent != nil {
		return visit(from.Parent)
	}
	return from == s.root || visit(s.root)
}

func ancestors(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	return parent(s, from, func(c *Cursor) bool { return visit(c) && ancestors(s, c, visit) })
}

func siblings(direction int) axis {
	return func(_ *search, from *Cursor, visit func(*Cursor) bool) bool {
		if from.Parent == nil || from.Kind == Attribute {
			return true
		}
		all := from.Parent.Children
		for i := from.Index + direction; i >= 0 && i < len(all); i += direction {
			if !visit(&Cursor{Node: all[i], Parent: from.Parent, Index: i}) {
				return false
			}
		}
		return true
	}
}

func following(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	if from.Kind == Attribute && !descendants(s, from.Parent, visit) {
		return false
	}
	return orSelf(ancestors)(s, from, func(up *Cursor) bool {
		s.spend(1)
		return siblings(1)(s, up, func(c *Cursor) bool { return visit(c) && descendants(s, c, visit) })
	})
}

func preceding(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	return orSelf(ancestors)(s, from, func(up *Cursor) bool {
		s.spend(1)
		return siblings(-1)(s, up, func(c *Cursor) bool { return backwards(s, c, visit) })
	})
}

// backwards visits a node and all below it, against document order.
func backwards(s *search, from *Cursor, visit func(*Cursor) bool) bool {
	for i, n := range slices.Backward(from.Children) {
		if !backwards(s, &Cursor{Node: n, Parent: from, Index: i}, visit) {
			return false
		}
	}
	return visit(from)
}

// kindTest returns the test that is written as name(), or nil.
func kindTest(name string) nodeTest {
	switch name {
	case "node":
		return func(*search, *Cursor) bool { return true }
	case "text":
		return func(_ *search, c *Cursor) bool { return c.Kind == Text }
	case "comment":
		return func(_ *search, c *Cursor) bool { return c.Kind == Comment }
	case "processing-instruction": // trees hold none
		return func(*search, *Cursor) bool { return false }
	}
	return nil
}

// nameTest takes the place of its prefix among the path's, or -1. local may be "*".
func nameTest(kind Kind, slot int, local string) nodeTest {
	return func(s *search, c *Cursor) bool {
		_, name := splitName(c.Name)
		switch {
		case c.Kind != kind || c == s.root || name != local && local != "*":
			return false
		case slot >= 0:
			return s.namespaceOf(c) == s.uris[slot]
		}
		return local == "*" || name == c.Name && s.namespaceOf(c) == ""
	}
}

// from returns the step's nodes from one place, in the order of its axis.
func (st *step) from(s *search, at *Cursor) nodeSet {
	// With a position as its first predicate, as in following-sibling::a[1], the walk can stop there.
	enough := -1
	if len(st.predicates) > 0 {
		if position, ok := st.predicates[0].(numberLiteral); ok {
			enough = int(position)
		}
	}
	var found nodeSet
	st.axis(s, at, func(c *Cursor) bool {
		s.spend(unitsPerStep)
		if st.test(s, c) {
			found = append(found, c)
			must(s.r.Limits().CheckItems(len(found)))
		}
		return len(found) != enough
	})
	return s.keep(found, st.predicates)
}

// keep filters nodes in place. A number stands for a position.
func (s *search) keep(nodes nodeSet, predicates []expr) nodeSet {
	for _, predicate := range predicates {
		holds, kept := asBool(predicate), nodes[:0]
		if isNumber(predicate) {
			position := asNumber(predicate)
			holds = func(s *search, f focus) bool { return position(s, f) == float64(f.position) }
		}
		for i, c := range nodes {
			s.spend(1)
			if holds(s, focus{at: c, position: i + 1, size: len(nodes)}) {
				kept = append(kept, c)
			}
		}
		nodes = kept
	}
	return nodes
}

// follow takes one step after another from some nodes.
func follow(start nodesExpr, steps []step) nodesExpr {
	return func(s *search, f focus) nodeSet {
		nodes := start(s, f)
		for i := 0; i < len(steps) && len(nodes) > 0; i++ {
			nodes = steps[i].fromAll(s, nodes)
		}
		return nodes
	}
}

// fromAll returns the step's nodes from several places, in document order.
func (st *step) fromAll(s *search, places nodeSet) nodeSet {
	goesBack := strings.HasPrefix(st.axisName, "ancestor") || strings.HasPrefix(st.axisName, "preceding")
	if len(places) == 1 && !goesBack {
		return st.from(s, places[0])
	}
	var found nodeSet
	for _, at := range places {
		found = append(found, st.from(s, at)...)
		must(s.r.Limits().CheckItems(len(found)))
	}
	return s.inOrder(found)
}

func rootNode(s *search, _ focus) nodeSet    { return nodeSet{s.root} }
func contextNode(_ *search, f focus) nodeSet { return nodeSet{f.at} }

func filtered(nodes nodesExpr, predicates []expr) nodesExpr {
	return func(s *search, f focus) nodeSet { return s.keep(nodes(s, f), predicates) }
}

func union(a, b nodesExpr) nodesExpr {
	return func(s *search, f focus) nodeSet {
		both := append(a(s, f), b(s, f)...)
		s.spend(len(both))
		return s.inOrder(both)
	}
}
