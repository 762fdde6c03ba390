package web

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/patois/patois/filters/xml"
	"github.com/patois/patois/interp"
)

// An elementRule is what the HTML filter allows of one element.
type elementRule struct {
	// name is the one it is written with.
	name       string
	attributes []string
	// whenBlank is '-' for an element that goes if it is blank, and '+' for one that is then padded.
	whenBlank byte
}

var elementRules = sync.OnceValue(func() map[string]*elementRule {
	const (
		core   = "class dir id lang style title "
		cell   = core + "abbr align bgcolor bordercolor char charoff rowspan valign "
		column = core + "align char charoff valign "
		media  = "class dir id title src contenteditable contextmenu draggable hidden tabindex "
		wiki   = " init if foreach where block function"
	)
	rules := map[string]*elementRule{}
	// A name may have the mark of whenBlank before it, and its other names after it.
	for names, attributes := range map[string]string{
		"abbr acronym bdo big center cite code/kbd/samp/tt dd dfn dt fieldset noframes noscript small var": core,
		"-aside -em/i -footer -header -hgroup -nav -section -strike/s -strong/b -sub -sup -u":              core,

		"address caption -div -span +p": core + "align",
		"-h1 -h2 -h3 -h4 -h5 -h6":       core + "align name",
		"+pre/listing/plaintext/xmp":    core + "align width",

		"-font":         core + "color face size",
		"br":            "class id style title clear",
		"hr":            core + "align noshade size width",
		"q -blockquote": core + "cite",
		"del ins":       core + "cite datetime",
		"-ol/dir/menu":  core + "compact start type",
		"-ul":           core + "compact type",
		"-li":           core + "type value",
		"dl":            core + "compact",
		"a":             core + "accesskey charset coords fileid href hreflang name rel rev shape tabindex target template type",
		"img":           core + "align alt border fileid height hspace ialign ismap longdesc name size_type src usemap vspace width",
		"map":           core + "name",
		"area":          core + "accesskey alt coords href nohref shape tabindex target",

		"-table":            core + "align bgcolor border bordercolor cellpadding cellspacing frame height rules summary width",
		"thead tbody tfoot": column,
		"col colgroup":      column + "span width",
		"-tr":               cell,
		"+td +th":           cell + "axis colspan headers height nowrap scope width",

		"input":    core + "accept accesskey align alt checked disabled ismap maxlength name readonly size src tabindex type usemap value",
		"button":   core + "accesskey disabled name tabindex type value",
		"textarea": core + "accesskey cols disabled name readonly rows tabindex",
		"select":   core + "disabled multiple name size tabindex",
		"option":   core + "disabled label selected value",
		"optgroup": core + "disabled label",
		"label":    core + "accesskey for",
		"legend":   core + "accesskey align",
		"nobr":     core + "disabled",
		"audio":    media + "autoplay controls loop",
		"video":    media + "autoplay controls loop height poster width",
		"source":   media + "media type",
	} {
		allowed := strings.Fields(attributes + wiki)
		for marked := range strings.FieldsSeq(names) {
			spellings := strings.Split(strings.TrimLeft(marked, "+-"), "/")
			for _, name := range spellings {
				rules[name] = &elementRule{spellings[0], allowed, marked[0]}
			}
		}
	}
	return rules
})

func ruleFor(n *xml.Node) *elementRule { return elementRules()[strings.ToLower(n.Name)] }

// listed returns the element's attributes that the rule names.
func (rule *elementRule) listed(n *xml.Node) []*xml.Node {
	return slices.DeleteFunc(slices.Clone(n.Attrs), func(attr *xml.Node) bool {
		return !slices.Contains(rule.attributes, strings.ToLower(attr.Name))
	})
}

// SafeLiteral filters an element that an expression string built, whose children
// are filtered already. Nil drops it.
func SafeLiteral(r *interp.Render, n *xml.Node) (*xml.Node, error) {
	if n.Name == "html" || n.Name == "body" { // they only hold content together
		return n, nil
	}
	rule := ruleFor(n)
	if rule == nil {
		return nil, nil
	}
	return xml.NewElement(r.Limits(), n.Name, rule.listed(n), n.Children)
}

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
		return "", errors.New("an address may not start with javascript")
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

// Sanitize is the HTML filter.
func Sanitize(r *interp.Render, nodes []*xml.Node) ([]*xml.Node, error) {
	return (&sanitizer{r: r}).content(nodes)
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

func (run *nodeRun) finish() []*xml.Node {
	if len(run.text) > 0 {
		run.nodes, run.text = append(run.nodes, TextNode(string(run.text))), nil
	}
	return run.nodes
}

func TextNode(text string) *xml.Node { return &xml.Node{Kind: xml.Text, Text: text} }

func (s *sanitizer) content(nodes []*xml.Node) ([]*xml.Node, error) {
	var run nodeRun
	err := s.addAll(&run, nodes)
	return run.finish(), err
}

func (s *sanitizer) addAll(run *nodeRun, nodes []*xml.Node) error {
	for _, n := range nodes {
		s.nodes, s.bytes = s.nodes+1+len(n.Attrs), s.bytes+len(n.Text)
		if err := cmp.Or(s.r.Step(1), s.r.Limits().CheckItems(s.nodes), s.r.Limits().CheckString(s.bytes)); err != nil {
			return err
		}
		if err := s.add(run, n); err != nil {
			return err
		}
	}
	return nil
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
	children, err := s.content(n.Children)
	if err != nil || rule.whenBlank == '-' && isBlankContent(children) {
		return err
	}
	if rule.whenBlank == '+' && isBlankContent(children) {
		children = []*xml.Node{TextNode(LeadingText(&xml.Node{Children: children}) + "\u00a0")}
	}
	for _, attr := range n.Attrs {
		s.bytes += len(attr.Text)
	}
	element, err := xml.NewElement(s.r.Limits(), rule.name, slices.DeleteFunc(rule.listed(n), isUnsafe), children)
	run.nodes = append(run.finish(), element)
	return err
}

func isBlankContent(nodes []*xml.Node) bool {
	return !slices.ContainsFunc(nodes, func(n *xml.Node) bool { return n.Kind != xml.Text || strings.Trim(n.Text, " \t\r\n") != "" })
}

func LeadingText(n *xml.Node) string {
	if len(n.Children) > 0 && n.Children[0].Kind == xml.Text {
		return n.Children[0].Text
	}
	return n.Text
}
