package html

import (
	"context"
	"io"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// parserDepth is the nesting at which x/net/html gives up, whatever our limit is.
const parserDepth = 512

// Parse reads a whole page, in UTF-8, as a browser without scripts does, and
// returns its document node. Attributes keep the order in which they are
// written. Any text is a page, so an error means that a limit was passed.
//
// Parse cannot be stopped. Prefer [ParseIn] during a render, and [ParseContext] elsewhere.
func Parse(limits *interp.Limits, page string) (*html.Node, error) {
	return ParseContext(context.Background(), limits, page)
}

// ParseContext is [Parse] that returns the context's error soon after the context ends.
func ParseContext(ctx context.Context, limits *interp.Limits, page string) (*html.Node, error) {
	p := parser{limits: limits, check: ctx.Err}
	return p.parse(page, parseDocument)
}

// ParseIn is [Parse] under a render's limits. It stops when the render must, and
// the tree counts against the render's memory until the calling function returns.
func ParseIn(r *interp.Render, page string) (*html.Node, error) {
	return parserIn(r).parse(page, parseDocument)
}

// ParseFragment reads markup as the content of a body, and returns that body
// element. It is otherwise like [Parse].
func ParseFragment(limits *interp.Limits, markup string) (*html.Node, error) {
	p := parser{limits: limits, check: context.Background().Err}
	return p.parse(markup, parseBody)
}

// ParseFragmentIn is [ParseFragment] under a render's limits, in the way of [ParseIn].
func ParseFragmentIn(r *interp.Render, markup string) (*html.Node, error) {
	return parserIn(r).parse(markup, parseBody)
}

// A parser runs x/net/html under limits.
type parser struct {
	limits *interp.Limits
	// check returns an error once the work must stop.
	check func() error
	// hold, if set, counts bytes against a memory budget.
	hold func(bytes int) error
}

func parserIn(r *interp.Render) parser {
	return parser{limits: r.Limits(), check: r.Check, hold: r.Hold}
}

// parse surveys the tags of text, builds its tree with build, and puts the attributes back in order.
func (p parser) parse(text string, build func(io.Reader) (*html.Node, error)) (*html.Node, error) {
	orders, err := p.survey(text)
	if err != nil {
		return nil, err
	}
	root, err := build(p.newReader(text))
	if err != nil {
		return nil, p.explain(err)
	}
	if err := p.finish(root, 0, orders); err != nil {
		return nil, err
	}
	return root, nil
}

func parseDocument(source io.Reader) (*html.Node, error) {
	return html.ParseWithOptions(source, html.ParseOptionEnableScripting(false))
}

func parseBody(source io.Reader) (*html.Node, error) {
	body := &html.Node{Type: html.ElementNode, DataAtom: atom.Body, Data: "body"}
	nodes, err := html.ParseFragmentWithOptions(source, body, html.ParseOptionEnableScripting(false))
	if err != nil {
		return nil, err
	}
	for _, n := range nodes {
		body.AppendChild(n)
	}
	return body, nil
}

// explain turns the refusal of deep nesting by x/net/html into a limit error.
func (p parser) explain(err error) error {
	if !strings.Contains(err.Error(), "open stack of elements") {
		return err
	}
	if tooDeep := p.limits.CheckDataDepth(parserDepth); tooDeep != nil {
		return tooDeep
	}
	return &grammar.LimitError{
		What: "HTML is nested deeper than %d, the most that its parser takes, whatever the limit on depth allows",
		Max:  parserDepth,
	}
}

// finish checks the depth of the elements under n, and restores the order of their attributes.
func (p parser) finish(n *html.Node, depth int, orders attributeOrders) error {
	if err := p.limits.CheckDataDepth(depth); err != nil {
		return err
	}
	if err := p.check(); err != nil {
		return err
	}
	orders.restore(n)
	for child := range n.ChildNodes() {
		if child.Type != html.ElementNode {
			continue
		}
		if err := p.finish(child, depth+1, orders); err != nil {
			return err
		}
	}
	return nil
}

// A stoppableReader hands out a text in small pieces, and fails once the work
// must stop. A failing reader is the only way to interrupt x/net/html.
type stoppableReader struct {
	text  *strings.Reader
	check func() error
}

func (p parser) newReader(text string) io.Reader {
	return stoppableReader{text: strings.NewReader(text), check: p.check}
}

// Read implements [io.Reader].
func (s stoppableReader) Read(buffer []byte) (int, error) {
	const pieceSize = 512
	if err := s.check(); err != nil {
		return 0, err
	}
	return s.text.Read(buffer[:min(len(buffer), pieceSize)])
}
