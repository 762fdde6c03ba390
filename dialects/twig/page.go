package twig

import (
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/turndown"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/interp"
)

// WithPage gives a render the page behind title, content, selector:, schema:,
// meta: and the other page variables. Data, set and loop variables hide those.
// With a page, an output that is a bare string literal is a prompt.
func WithPage(p *page.Page) interp.RenderOption {
	return func(r *interp.Render) {
		interp.Local[host](r).page = p
		if p != nil {
			interp.Local[origin](r).url = p.URL()
		}
	}
}

// host is what a render was given besides its data.
type host struct {
	page    *page.Page
	model   Model
	context *string
}

// An origin is what filters know of the page that a render was given.
type origin struct {
	url string
	// hidden keeps the page from the filters of an answer, as at home.
	hidden bool
}

// pageURL returns the address of the render's page, or "" if it has none.
func pageURL(r *interp.Render) string {
	if from := interp.Local[origin](r); !from.hidden {
		return from.url
	}
	return ""
}

// pageVariable supplies a variable that the data lacks.
func pageVariable(r *interp.Render, name string) (any, bool, error) {
	h := interp.Local[host](r)
	switch {
	case interp.Local[origin](r).hidden:
		return nil, false, nil
	case name == "date" || name == "time":
		return r.Now().Format("2006-01-02T15:04:05-07:00"), true, nil
	case name == "model" || name == "modelId" || name == "modelProvider":
		return modelVariable(h.model, name), h.model != nil || h.page != nil, nil
	case h.page != nil:
		return h.page.Variable(r, name)
	}
	if prefix, _, ok := strings.Cut(name, ":"); ok && slices.Contains([]string{"selector", "selectorHtml", "schema", "meta"}, prefix) {
		return nil, false, r.Warnf("%s: gives nothing, because there is no page (--page)", prefix)
	}
	return nil, false, nil
}

// markdownFilter shares its converter with the variable content.
func markdownFilter() interp.Func {
	return interp.Func{
		Name:    "markdown",
		Doc:     "Converts HTML to Markdown, leaving addresses as they are written.",
		Example: `{{"<h2>Tea</h2><p>Serve <b>hot</b>.</p>"|markdown}}`, Result: "## Tea\n\nServe **hot**.",
		Call: onText(func(r *interp.Render, in string, _ arguments) (string, error) {
			root, err := html.ParseFragment(r.Limits(), in)
			if err != nil {
				return "", err
			}
			return turndown.Convert(r.Context(), r.Limits(), root)
		}),
	}
}
