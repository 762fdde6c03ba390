package values

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// TextContent returns text as the content of an element: one node, or none if it is empty.
func TextContent(text string) []*xml.Node {
	if text == "" {
		return nil
	}
	return []*xml.Node{{Kind: xml.Text, Text: text}}
}

// NewAttributes makes attributes of names and values in turn. One whose name or
// value is not a string is left out, and a repeated name keeps its first place.
func NewAttributes(pairs []any) ([]*xml.Node, error) {
	var attrs []*xml.Node
	places := map[string]int{}
	for pair := range slices.Chunk(pairs, 2) {
		name, hasName := pair[0].(string)
		text, hasText := pair[1].(string)
		if !hasName || !hasText {
			continue
		}
		if err := CheckXMLName(name); err != nil {
			return nil, err
		}
		if i, repeated := places[name]; repeated {
			attrs[i].Text = text
			continue
		}
		places[name] = len(attrs)
		attrs = append(attrs, &xml.Node{Kind: xml.Attribute, Name: name, Text: text})
	}
	return attrs, nil
}

// CheckXMLName keeps a computed name from writing markup of its own.
func CheckXMLName(name string) error {
	if name == "" {
		return errors.New("an XML name cannot be empty")
	}
	for i, r := range name {
		mayStart := unicode.IsLetter(r) || r == '_'
		mayFollow := unicode.IsDigit(r) || strings.ContainsRune("-.:", r)
		if !mayStart && (i == 0 || !mayFollow) {
			return fmt.Errorf("%s is not a valid XML name", grammar.Quote(name))
		}
	}
	return nil
}

// NewDocument returns <html><body>…</body></html> around some nodes.
func NewDocument(r *interp.Render, content []*xml.Node) (*Selection, error) {
	a := assembly{r: r, nodes: content}
	return a.document()
}

// Sequence makes one value of the values of a run of statements, as in (a; b).
// It may change the slice.
func Sequence(r *interp.Render, parts []any) (any, error) {
	parts = slices.DeleteFunc(parts, func(v any) bool { return v == nil })
	switch len(parts) {
	case 0:
		return nil, nil
	case 1:
		if part, ok := parts[0].(*renderedPart); ok {
			return MarkupDocument(r, part.Text)
		}
		return Settle(parts[0]), nil
	}
	a := assembly{r: r}
	if err := a.addAll(parts); err != nil {
		return nil, err
	}
	if !a.hasXML {
		return string(a.text), nil
	}
	document, err := a.document()
	if err != nil {
		return nil, err
	}
	return Settle(document), nil
}

// Settle returns what [NewElement] gave as a value that a script can keep: its
// bodies no longer say how they join an earlier one with the same target.
func Settle(v any) any {
	if s, ok := v.(*Selection); ok && s.conflicts != nil {
		return &Selection{Nodes: s.Nodes}
	}
	return v
}

// NewElement is the value of an XML literal, given the values of its children.
// An html or body literal gives a document, and so does any other that holds
// one: that element then stands in the document's body.
func NewElement(r *interp.Render, name string, attrs []*xml.Node, children []any) (*Selection, error) {
	a := assembly{r: r}
	if name == "html" {
		if err := a.addSections(children); err != nil {
			return nil, err
		}
		return a.document()
	}
	if err := a.addAll(children); err != nil {
		return nil, err
	}
	element, err := xml.NewElement(r.Limits(), name, attrs, a.takeContent())
	if err != nil {
		return nil, err
	}
	switch {
	case name == "body":
		conflict, _ := element.Attr("conflict")
		err = a.addBody(element, conflict)
	case !a.hasDocument || name == "head" || name == "tail": // these two are for the html around them
		return SelectionOf(element), nil
	default:
		a.nodes = []*xml.Node{element}
	}
	if err != nil {
		return nil, err
	}
	return a.document()
}
