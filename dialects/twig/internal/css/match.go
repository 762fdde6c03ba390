package css

import (
	"slices"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// An Index lists the elements of a tree in order. It is safe to share.
type Index struct {
	// Elements holds all but the content of templates. Nobody may change it.
	Elements []*html.Node
	// The places of each element's parent and of the sibling before it, or -1.
	parent, previous []int
}

// NewIndex lists the elements below root.
func NewIndex(root *html.Node) *Index {
	x := &Index{}
	x.add(root, -1)
	return x
}

func (x *Index) add(n *html.Node, parent int) {
	previous := -1
	for child := range n.ChildNodes() {
		if child.Type != html.ElementNode {
			continue
		}
		x.Elements, x.parent, x.previous = append(x.Elements, child), append(x.parent, parent), append(x.previous, previous)
		if previous = len(x.Elements) - 1; child.DataAtom != atom.Template {
			x.add(child, previous)
		}
	}
}

// Select returns the elements that match, in order. It calls pass before each
// run over the elements, and stops at its error.
func (x *Index) Select(selector Selector, pass func() error) ([]*html.Node, error) {
	s := &search{Index: x, pass: pass}
	var found []*html.Node
	for i, matches := range selector.matches(s) {
		if matches {
			found = append(found, x.Elements[i])
		}
	}
	return found, s.err
}

type search struct {
	*Index
	pass func() error
	err  error
}

func (s *search) goesOn() bool {
	if s.err == nil {
		s.err = s.pass()
	}
	return s.err == nil
}

// A set says for each element whether it is a member. Its methods change it.
type set []bool

func (a set) and(b set) set {
	for i := range a {
		a[i] = a[i] && b[i]
	}
	return a
}

func (a set) or(b set) set {
	for i := range a {
		a[i] = a[i] || b[i]
	}
	return a
}

func (a set) not() set {
	for i := range a {
		a[i] = !a[i]
	}
	return a
}

func (s *search) none() set { return make(set, len(s.Elements)) }

func (s *search) root() set {
	roots := s.none()
	for i, parent := range s.parent {
		roots[i] = parent < 0
	}
	return roots
}

func (list Selector) matches(s *search) set {
	return list.union(s, func(c chain) set {
		found := c[0].narrow(s, s.none().not())
		for i := 1; i < len(c) && s.err == nil; i++ {
			found = c[i].narrow(s, s.forward(found, c[i].combinator))
		}
		return found
	})
}

// anchors gives the elements from which a relative selector finds something.
func (list Selector) anchors(s *search) set {
	return list.union(s, func(c chain) set {
		found := s.none().not()
		for i := len(c) - 1; i >= 0 && s.err == nil; i-- {
			found = s.backward(c[i].narrow(s, found), c[i].combinator)
		}
		return found
	})
}

func (list Selector) union(s *search, find func(chain) set) set {
	found := s.none()
	for i := 0; i < len(list) && s.err == nil; i++ {
		found.or(find(list[i]))
	}
	return found
}

// narrow keeps the members that match the compound.
func (c compound) narrow(s *search, members set) set {
	if s.goesOn() && c.simple != nil {
		for i, member := range members {
			members[i] = member && c.simple.Match(s.Elements[i])
		}
	}
	for i := 0; i < len(c.tests) && s.goesOn(); i++ {
		members.and(c.tests[i](s))
	}
	return members
}

// links gives the step that a combinator takes towards its left side, and whether it repeats.
func (s *search) links(combinator byte) (step []int, repeats bool) {
	if combinator == '+' || combinator == '~' {
		return s.previous, combinator == '~'
	}
	return s.parent, combinator == ' '
}

// forward gives the elements that stand to the right of a member.
func (s *search) forward(left set, combinator byte) set {
	right := s.none()
	step, repeats := s.links(combinator)
	for i, to := range step {
		right[i] = to >= 0 && (left[to] || repeats && right[to])
	}
	return right
}

// backward gives the elements that stand to the left of a member.
func (s *search) backward(right set, combinator byte) set {
	left := s.none()
	step, repeats := s.links(combinator)
	for i, to := range slices.Backward(step) {
		if to >= 0 && (right[i] || repeats && left[i]) {
			left[to] = true
		}
	}
	return left
}

// A position picks the siblings that are number step·n + offset.
type position struct {
	step, offset    int
	fromEnd, ofType bool
	among           Selector // or nil
}

func (p position) test(s *search) set {
	members := s.none().not()
	if p.among != nil {
		members = p.among.matches(s)
	}
	type family struct {
		parent int
		name   string
	}
	counts, order := map[family]int{}, slices.All(s.Elements)
	if p.fromEnd {
		order = slices.Backward(s.Elements)
	}
	for i, element := range order {
		if !members[i] {
			continue
		}
		f := family{parent: s.parent[i]}
		if p.ofType {
			f.name = element.Data
		}
		counts[f]++
		past := counts[f] - p.offset
		members[i] = past == 0 || p.step != 0 && past%p.step == 0 && past/p.step > 0
	}
	return members
}
