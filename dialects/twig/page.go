package twig

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/library"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
)

// WithPage gives a render the page behind title, content, selector:, schema:,
// meta: and the other page variables. Data, set and loop variables hide those.
// With a page, an output that is a bare string literal is a prompt.
func WithPage(p *page.Page) interp.RenderOption {
	return func(r *interp.Render) {
		interp.Local[host](r).page = p
		if p != nil {
			interp.Local[library.Origin](r).URL = p.URL()
		}
	}
}

// host is what a render was given besides its data.
type host struct {
	page    *page.Page
	model   Model
	context *string
}

// pagePrefixes start the names that only a page can answer.
var pagePrefixes = []string{"selector", "selectorHtml", "schema", "meta"}

// pageVariable supplies a variable that the data lacks.
func (e rules) pageVariable(r *interp.Render, name string) (any, bool, error) {
	h := interp.Local[host](r)
	switch {
	case interp.Local[library.Origin](r).Hidden:
		return nil, false, nil
	case name == "date" || name == "time":
		if e.knap && h.page == nil { // the clock is Web Clipper's, and Knap by itself has none
			return nil, false, nil
		}
		return r.Now().Format("2006-01-02T15:04:05-07:00"), true, nil
	case name == "model" || name == "modelId" || name == "modelProvider":
		return modelVariable(h.model, name), h.model != nil || h.page != nil, nil
	case h.page != nil:
		return h.page.Variable(r, name)
	}
	if prefix, _, ok := strings.Cut(name, ":"); ok && slices.Contains(pagePrefixes, prefix) {
		return nil, false, r.Warnf("%s: gives nothing, because there is no page (WithPage)", prefix)
	}
	return nil, false, nil
}

func (h *host) promptContext(r *interp.Render) (string, error) {
	switch {
	case h.context != nil:
		return *h.context, nil
	case h.page != nil:
		return h.page.Reduced(r.Limits())
	}
	return "", nil
}
