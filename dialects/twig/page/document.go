package page

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/patois/patois/dialects/twig/internal/css"
	markup "github.com/patois/patois/filters/html"
	"github.com/patois/patois/interp"
)

// A lazy value is kept once it is made. A failure is not kept: it is a limit
// or the end of a context, and the next render may have others.
//
// Renders that ask at the same moment each make the value. Waiting for another
// render would keep one from stopping when its own context ends.
type lazy[T any] struct {
	made atomic.Pointer[T]
}

func (l *lazy[T]) get(build func() (T, error)) (T, error) {
	if made := l.made.Load(); made != nil {
		return *made, nil
	}
	value, err := build()
	if err == nil {
		l.made.Store(&value)
	}
	return value, err
}

// A reader parses a page's parts for a render, or for a caller that has only limits.
type reader struct {
	limits *interp.Limits
	render *interp.Render // or nil
}

func readerFor(r *interp.Render) reader { return reader{limits: r.Limits(), render: r} }

// check fails if the render's context has ended.
func (rd reader) check() error {
	if rd.render == nil {
		return nil
	}
	return rd.render.Check()
}

func (rd reader) parseHTML(source string) (*html.Node, error) {
	if rd.render == nil {
		return markup.Parse(rd.limits, source)
	}
	return markup.ParseIn(rd.render, source)
}

// parseJSON gives false for text that is not JSON. The error is a limit.
func (rd reader) parseJSON(text string) (v any, ok bool, err error) {
	if rd.render == nil {
		return rd.limits.ParseJSON(text)
	}
	return rd.render.ParseJSON(text)
}

// A document is the parsed page, which nothing may change.
type document struct {
	root  *html.Node
	index *css.Index
	metas []*html.Node
}

func (p *Page) document(rd reader) (*document, error) {
	return p.parsed.get(func() (*document, error) {
		root, err := rd.parseHTML(p.source)
		if err != nil {
			return nil, err
		}
		d := &document{root: root, index: css.NewIndex(root)}
		d.metas = d.all("meta")
		return d, nil
	})
}

// filter lists the elements that pass a test, in order.
func (d *document) filter(test func(*html.Node) bool) []*html.Node {
	var found []*html.Node
	for _, n := range d.index.Elements {
		if test(n) {
			found = append(found, n)
		}
	}
	return found
}

// all lists the HTML elements of a name.
func (d *document) all(name string) []*html.Node {
	return d.filter(func(n *html.Node) bool { return n.Data == name && n.Namespace == "" })
}

// first returns the first HTML element of a name, or nil.
func (d *document) first(name string) *html.Node {
	for _, n := range d.index.Elements {
		if n.Data == name && n.Namespace == "" {
			return n
		}
	}
	return nil
}
