package html

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// attributeOrders undoes what x/net/html does to links and other formatting
// elements: it sorts their attributes, where a browser keeps them as written
// (case "a link keeps the order of its attributes").
//
// A node does not say which tag it came from, so tags are looked up by their
// signature. Each signature maps to the attributes of its tags, in source order.
type attributeOrders map[string][][]html.Attribute

// record notes the attributes of the start tag at which the tokenizer stands.
func (o attributeOrders) record(name atom.Atom, tokenizer *html.Tokenizer) {
	var attributes []html.Attribute
	for {
		key, value, _ := tokenizer.TagAttr()
		if len(key) == 0 {
			break
		}
		attributes = append(attributes, html.Attribute{Key: string(key), Val: string(value)})
	}
	if len(attributes) > 1 {
		key := signature(name, attributes)
		o[key] = append(o[key], attributes)
	}
}

// restore gives n the order of the next tag with its signature. It must be called in document order.
// The last such tag also serves for any further elements, which are copies made by the parser.
func (o attributeOrders) restore(n *html.Node) {
	if len(n.Attr) < 2 || !isFormatting(n.DataAtom) {
		return
	}
	key := signature(n.DataAtom, n.Attr)
	tags := o[key]
	if len(tags) == 0 {
		return
	}
	if n.Namespace == "" { // a link in SVG is not sorted
		n.Attr = slices.Clone(tags[0])
	}
	if len(tags) > 1 {
		o[key] = tags[1:]
	}
}

// signature is the same for elements that differ only in the order of their attributes.
func signature(name atom.Atom, attributes []html.Attribute) string {
	pairs := make([]string, len(attributes))
	for i, a := range attributes {
		pairs[i] = a.Key + "=" + a.Val
	}
	slices.Sort(pairs)
	return name.String() + "\x00" + strings.Join(pairs, "\x00")
}
