package web

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

func isUnsafe(attr *xml.Node) bool {
	var err error
	switch strings.ToLower(attr.Name) {
	case "href", "src", "poster", "background":
		_, err = CheckURI(attr.Text)
	case "style":
		_, err = CheckStyle(attr.Text)
	}
	return err != nil
}

// CheckURI is web.checkuri. Control characters do not hide the scheme, since browsers skip them.
func CheckURI(uri string) (string, error) {
	uri = strings.TrimSpace(uri)
	scheme, _, hasScheme := strings.Cut(uri, ":")
	scheme = strings.Join(strings.FieldsFunc(scheme, func(r rune) bool { return r < ' ' }), "")
	if hasScheme && strings.EqualFold(strings.TrimLeft(scheme, " "), "javascript") {
		return "", errors.New("a URL may not start with javascript")
	}
	return uri, nil
}

// CheckStyle is web.checkstyle.
func CheckStyle(style string) (string, error) {
	var kept strings.Builder
	for style = strings.TrimSpace(style); style != ""; {
		before, comment, _ := strings.Cut(style, "/*")
		_, after, closed := strings.Cut(comment, "*/")
		if !closed {
			before = style
		}
		kept.WriteString(before)
		style = after
	}
	lower := strings.ToLower(kept.String())
	for _, banned := range []string{"expression", "url(", "tp://", "tps://"} {
		if strings.Contains(lower, banned) {
			return "", fmt.Errorf("a style may not hold %q", banned)
		}
	}
	return kept.String(), nil
}

// Sanitize is the HTML filter. It returns a copy of some nodes with only what is safe to show.
func Sanitize(r *interp.Render, nodes []*xml.Node) ([]*xml.Node, error) {
	s := sanitizer{r: r}
	return s.filter(nodes)
}

// A sanitizer copies a tree. It counts what it has seen, because a node may stand in the tree many times.
type sanitizer struct {
	r            *interp.Render
	nodes, bytes int
}

// A nodeRun is a run of nodes in the making, in which texts that meet are joined.
type nodeRun struct {
	nodes []*xml.Node
	text  []byte
}

// finish ends the text that is pending, and returns all the nodes.
func (run *nodeRun) finish() []*xml.Node {
	if len(run.text) > 0 {
		run.nodes = append(run.nodes, &xml.Node{Kind: xml.Text, Text: string(run.text)})
		run.text = nil
	}
	return run.nodes
}

func (s *sanitizer) filter(nodes []*xml.Node) ([]*xml.Node, error) {
	var run nodeRun
	err := s.addAll(&run, nodes)
	return run.finish(), err
}

func (s *sanitizer) addAll(run *nodeRun, nodes []*xml.Node) error {
	for _, n := range nodes {
		if err := s.count(n); err != nil {
			return err
		}
		if err := s.add(run, n); err != nil {
			return err
		}
	}
	return nil
}

// count holds one more node against the limits.
func (s *sanitizer) count(n *xml.Node) error {
	const bytesPerCopy = 128
	s.nodes += 1 + len(n.Attrs)
	s.bytes += len(n.Text)
	for _, attr := range n.Attrs {
		s.bytes += len(attr.Text)
	}
	if err := s.r.Limits().CheckItems(s.nodes); err != nil {
		return err
	}
	if err := s.r.Limits().CheckString(s.bytes); err != nil {
		return err
	}
	if err := s.r.Hold(bytesPerCopy); err != nil {
		return err
	}
	return s.r.Step(1)
}

func (s *sanitizer) add(run *nodeRun, n *xml.Node) error {
	if n.Kind == xml.Text {
		run.text = append(run.text, n.Text...)
	}
	if n.Kind != xml.Element || strings.EqualFold(n.Name, "script") {
		return nil
	}
	rule := ruleFor(n)
	if rule == nil {
		return s.addAll(run, n.Children)
	}
	// Blankness is judged on the source (case "the filter judges emptiness before it removes children").
	content := n.Children
	if rule.whenBlank == removeBlank && isBlank(content) {
		return s.r.Step(len(content))
	}
	if rule.whenBlank == padBlank && isBlank(content) {
		content = append(slices.Clip(content), &xml.Node{Kind: xml.Text, Text: "\u00a0"})
	}
	children, err := s.filter(content)
	if err != nil {
		return err
	}
	attrs := slices.DeleteFunc(rule.listed(n.Attrs), isUnsafe)
	element, err := xml.NewElement(s.r.Limits(), rule.name, attrs, children)
	run.nodes = append(run.finish(), element)
	return err
}

// isBlank reports whether nodes hold no element, and no text but white space.
func isBlank(nodes []*xml.Node) bool {
	return !slices.ContainsFunc(nodes, func(n *xml.Node) bool {
		return n.Kind == xml.Element || n.Kind == xml.Text && strings.TrimLeft(n.Text, " \t\r\n") != ""
	})
}
