package twig

import (
	"slices"

	"github.com/patois/patois/filters/markdown"
	"github.com/patois/patois/interp"
)

func markdownFilters() []interp.Func {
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
