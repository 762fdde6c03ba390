package xml

import (
	"github.com/antchfx/xpath"

	"github.com/patois/patois/interp"
)

// Work is counted in units of about one move to a sibling.
const (
	unitsPerStep = 16
	allocateCost = 8
)

// A meter counts the work of one search against the render's steps.
type meter struct {
	r     *interp.Render
	path  *path
	units int
}

// A halt carries a limit's error out of package xpath, which has no other way to stop.
type halt struct{ err error }

func (m *meter) spend(units int) {
	if m.units += units; m.units >= unitsPerStep {
		m.must(m.r.Step(m.units / unitsPerStep))
		m.units %= unitsPerStep
	}
}

func (m *meter) must(err error) {
	if err != nil {
		panic(halt{err})
	}
}

// A navigator is a cursor that package xpath can move.
type navigator struct {
	*meter
	at Cursor
	// aboveTop is set on XPath's root node, whose one child is the top of the tree.
	aboveTop bool
}

func (n *navigator) NodeType() xpath.NodeType {
	if n.aboveTop {
		return xpath.RootNode
	}
	return [...]xpath.NodeType{
		Element: xpath.ElementNode, Attribute: xpath.AttributeNode, Comment: xpath.CommentNode,
		Text: xpath.TextNode, Markup: xpath.TextNode,
	}[n.at.Kind]
}

func (n *navigator) name() (prefix, local string) {
	if n.aboveTop {
		return "", ""
	}
	return splitName(n.at.Name)
}

func (n *navigator) LocalName() string {
	_, local := n.name()
	return local
}

func (n *navigator) Prefix() string {
	prefix, _ := n.name()
	return prefix
}

// NamespaceURL is an optional method, which package xpath looks for.
func (n *navigator) NamespaceURL() string {
	prefix := n.Prefix()
	if prefix == "" && n.NodeType() != xpath.ElementNode {
		return ""
	}
	uri, work := n.at.namespace(prefix)
	n.spend(work)
	return uri
}

// Value charges for each function of the path, since any of them may copy the text.
func (n *navigator) Value() string {
	text, err := n.at.InnerText(n.r)
	n.must(err)
	n.spend(len(text) * (1 + n.path.calls))
	return text
}

func (n *navigator) Copy() xpath.NodeNavigator {
	n.spend(allocateCost)
	clone := *n
	return &clone
}

// MoveTo comes before each test of a predicate, so it charges for the length of the path.
func (n *navigator) MoveTo(other xpath.NodeNavigator) bool {
	n.spend(n.path.size)
	*n = *other.(*navigator)
	return true
}

func (n *navigator) MoveToRoot() {
	for !n.aboveTop {
		n.MoveToParent()
	}
}

func (n *navigator) MoveToParent() bool {
	n.spend(1)
	switch {
	case n.aboveTop:
		return false
	case n.at.Parent == nil:
		n.aboveTop = true
	default:
		n.at = *n.at.Parent
	}
	return true
}

func (n *navigator) MoveToChild() bool {
	if n.aboveTop {
		n.aboveTop = false
		return true
	}
	if len(n.at.Children) == 0 {
		return false
	}
	n.spend(allocateCost)
	n.at = Cursor{n.at.Children[0], new(n.at), 0}
	return true
}

// MoveToNextAttribute passes over declarations of namespaces, which XPath does not count as attributes.
func (n *navigator) MoveToNextAttribute() bool {
	if n.aboveTop || n.at.Kind != Attribute && len(n.at.Attrs) == 0 {
		return false
	}
	owner, next := n.at.Parent, n.at.Index+1
	if n.at.Kind != Attribute {
		owner, next = new(n.at), 0
	}
	for ; next < len(owner.Attrs); next++ {
		n.spend(allocateCost)
		if _, isDeclaration := declares(owner.Attrs[next]); !isDeclaration {
			n.at = Cursor{owner.Attrs[next], owner, next}
			return true
		}
	}
	return false
}

func (n *navigator) MoveToFirst() bool    { return n.moveToSibling(0) }
func (n *navigator) MoveToNext() bool     { return n.moveToSibling(n.at.Index + 1) }
func (n *navigator) MoveToPrevious() bool { return n.moveToSibling(n.at.Index - 1) }

func (n *navigator) moveToSibling(i int) bool {
	n.spend(1)
	if n.at.Parent == nil || n.at.Kind == Attribute || i < 0 || i >= len(n.at.Parent.Children) {
		return false
	}
	n.at.Node, n.at.Index = n.at.Parent.Children[i], i
	return true
}
