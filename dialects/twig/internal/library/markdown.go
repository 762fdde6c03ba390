package library

import (
	"slices"

	"github.com/patois/patois/dialects/twig/internal/turndown"
	"github.com/patois/patois/filters/html"
	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
)

func MarkdownFilters() []interp.Func {
	return slices.Concat(outlineFilters(), linkFilters(), tableFilters(), emphasisFilters(), blockFilters(), stripFilters())
}

func stripFilters() []interp.Func {
	strip := onText(func(r *interp.Render, in string, _ arguments) (string, error) { return markdown.Strip(r, in) })
	return []interp.Func{{
		Name: "strip_md", Doc: "Removes Markdown: markers go, and so do images, addresses, tables and tags.",
		Example: `{{ "## A **bold** [link](a.md)" | strip_md }}`, Result: "A bold link",
		Call: strip,
	}, {
		Name: "stripmd", Doc: "Another name for strip_md.",
		Example: `{{ "*calm*" | stripmd }}`, Result: "calm",
		Call: strip,
	}}
}

// MarkdownFilter shares its converter with the variable content.
func MarkdownFilter() interp.Func {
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
