package css

import (
	"slices"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// nowhere is the position of an element that does not exist.
const nowhere = -1

// An Index lists the elements of a tree in order. It is safe to share.
type Index struct {
	// Elements holds all but the content of templates. Nobody may change it.
	Elements []*html.Node
	// parent and previous hold the position in Elements of each element's parent, and of the sibling before it.
	parent, previous []int
}

// NewIndex lists the elements below root.
func NewIndex(root *html.Node) *Index {
	x := &Index{}
	x.addChildren(root, nowhere)
	return x
}

func (x *Index) addChildren(n *html.Node, parent int) {
	previous := nowhere
	for child := range n.ChildNodes() {
		if child.Type != html.ElementNode {
			continue
		}
		position := len(x.Elements)
		x.Elements = append(x.Elements, child)
		x.parent = append(x.parent, parent)
		x.previous = append(x.previous, previous)
		previous = position
		if child.DataAtom != atom.Template {
			x.addChildren(child, position)
		}
	}
}

// Select returns the elements that match, in order. It calls beforePass before
// each pass over the elements, and stops at its error.
func (x *Index) Select(selector Selector, beforePass func() error) ([]*html.Node, error) {
	s := &search{Index: x, beforePass: beforePass}
	matched := selector.match(s)
	if s.err != nil {
		return nil, s.err
	}
	var found []*html.Node
	for i, isMatch := range matched {
		if isMatch {
			found = append(found, x.Elements[i])
		}
	}
	return found, nil
}

// A search is the state of one call of Select. Once err is set, it starts no more passes.
type search struct {
	*Index
	beforePass func() error
	err        error
}

// startPass reports whether another pass over the elements may start.
func (s *search) startPass() bool {
	if s.err == nil {
		s.err = s.beforePass()
	}
	return s.err == nil
}

// A set says for each element whether it is a member. Its methods change it, and return it.
type set []bool

func (a set) intersect(b set) set {
	for i := range a {
		a[i] = a[i] && b[i]
	}
	return a
}

func (a set) unite(b set) set {
	for i := range a {
		a[i] = a[i] || b[i]
	}
	return a
}

func (a set) invert() set {
	for i := range a {
		a[i] = !a[i]
	}
	return a
}

func (s *search) noElements() set { return make(set, len(s.Elements)) }

func (s *search) allElements() set { return s.noElements().invert() }

func (s *search) topElements() set {
	top := s.noElements()
	for i, parent := range s.parent {
		top[i] = parent == nowhere
	}
	return top
}

// match gives the elements that any alternative matches, reading each chain from left to right.
func (list Selector) match(s *search) set {
	return list.uniteChains(s, func(c chain) set {
		found := c[0].keepMatching(s, s.allElements())
		for i := 1; i < len(c) && s.err == nil; i++ {
			found = c[i].keepMatching(s, s.rightOf(found, c[i].combinator))
		}
		return found
	})
}

// matchAnchors gives the elements from which a relative selector, as in :has(> a), finds something.
func (list Selector) matchAnchors(s *search) set {
	return list.uniteChains(s, func(c chain) set {
		found := s.allElements()
		for i := len(c) - 1; i >= 0 && s.err == nil; i-- {
			found = s.leftOf(c[i].keepMatching(s, found), c[i].combinator)
		}
		return found
	})
}

func (list Selector) uniteChains(s *search, match func(chain) set) set {
	found := s.noElements()
	for i := 0; i < len(list) && s.err == nil; i++ {
		found.unite(match(list[i]))
	}
	return found
}

// keepMatching removes the members that the compound does not match.
func (c compound) keepMatching(s *search, members set) set {
	for _, simple := range c.simple {
		if !s.startPass() {
			return members
		}
		for i, isMember := range members {
			members[i] = isMember && simple.Match(s.Elements[i])
		}
	}
	for i := 0; i < len(c.tests) && s.startPass(); i++ {
		members.intersect(c.tests[i](s))
	}
	return members
}

// stepLeft gives, for each element, the one that a combinator relates it to on
// its left, and whether the combinator repeats that step.
func (s *search) stepLeft(combinator byte) (step []int, repeats bool) {
	if combinator == '+' || combinator == '~' {
		return s.previous, combinator == '~'
	}
	return s.parent, combinator == ' '
}

// rightOf gives the elements that can stand to the right of the combinator, with a member on its left.
func (s *search) rightOf(left set, combinator byte) set {
	right := s.noElements()
	step, repeats := s.stepLeft(combinator)
	for i, to := range step {
		right[i] = to != nowhere && (left[to] || repeats && right[to])
	}
	return right
}

// leftOf gives the elements that can stand to the left of the combinator, with a member on its right.
func (s *search) leftOf(right set, combinator byte) set {
	left := s.noElements()
	step, repeats := s.stepLeft(combinator)
	for i, to := range slices.Backward(step) {
		if to != nowhere && (right[i] || repeats && left[i]) {
			left[to] = true
		}
	}
	return left
}

// A position picks the siblings that are number step·n + offset, for any n from 0.
type position struct {
	step, offset int
	fromEnd      bool
	// ofType counts only the siblings of the same name.
	ofType bool
	// among, unless it is nil, counts only the siblings that it matches.
	among Selector
}

func (p position) match(s *search) set {
	members := s.allElements()
	if p.among != nil {
		members = p.among.match(s)
	}
	order := slices.All(s.Elements)
	if p.fromEnd {
		order = slices.Backward(s.Elements)
	}
	type siblings struct {
		parent int
		name   string
	}
	counts := map[siblings]int{}
	for i, element := range order {
		if !members[i] {
			continue
		}
		group := siblings{parent: s.parent[i]}
		if p.ofType {
			group.name = element.Data
		}
		counts[group]++
		beyond := counts[group] - p.offset
		members[i] = beyond == 0 || p.step != 0 && beyond%p.step == 0 && beyond/p.step > 0
	}
	return members
}
