package xml

import (
	"github.com/patois/patois/interp"
)

// A builder makes nodes from a parser's tokens, within the limits. It keeps the first error.
type builder struct {
	r *interp.Render
	// open holds the elements that have not ended, after a nameless one for the top level.
	open  []*Node
	text  []byte
	count int
	err   error
}

func newBuilder(r *interp.Render) *builder { return &builder{r: r, open: []*Node{{}}} }

func (b *builder) innermost() *Node { return b.open[len(b.open)-1] }

// countNodes holds new nodes against the limits: a document may have as many as a list has items.
func (b *builder) countNodes(nodes int) {
	b.count += nodes
	if b.err == nil {
		b.err = b.r.Limits().CheckItems(b.count)
	}
	if b.err == nil {
		b.err = b.r.Hold(nodes * bytesPerNode)
	}
	if b.err == nil {
		b.err = b.r.Step(nodes)
	}
}

// addChild adds a finished node to the innermost open element.
func (b *builder) addChild(n *Node) {
	parent := b.innermost()
	parent.Children = append(parent.Children, n)
	parent.measureChild(len(parent.Children) - 1)
}

func (b *builder) addText(text []byte) { b.text = append(b.text, text...) }

func (b *builder) endText() {
	if len(b.text) > 0 {
		b.countNodes(1)
		b.addChild(&Node{Kind: Text, Text: string(b.text)})
		b.text = b.text[:0]
	}
}

func (b *builder) addComment(text []byte) {
	b.endText()
	b.countNodes(1)
	b.addChild(&Node{Kind: Comment, Text: string(text)})
}

func (b *builder) start(name string, attrs []*Node) {
	b.endText()
	b.countNodes(1 + len(attrs))
	if b.err == nil {
		b.err = b.r.Limits().CheckDataDepth(len(b.open))
	}
	b.open = append(b.open, newChildless(name, attrs))
}

// end ends the innermost element and returns its name.
func (b *builder) end() string {
	b.endText()
	n := b.innermost()
	b.open = b.open[:len(b.open)-1]
	b.addChild(n)
	return n.Name
}

// finish ends all that is open, and returns the nodes of the top level.
func (b *builder) finish() ([]*Node, error) {
	for len(b.open) > 1 {
		b.end()
	}
	b.endText()
	return b.open[0].Children, b.err
}

// firstOfEachName drops the attributes that repeat a name.
func firstOfEachName(attrs []*Node) []*Node {
	if len(attrs) < 2 {
		return attrs
	}
	seen, kept := make(map[string]bool, len(attrs)), attrs[:0]
	for _, attr := range attrs {
		if !seen[attr.Name] {
			seen[attr.Name] = true
			kept = append(kept, attr)
		}
	}
	return kept
}
