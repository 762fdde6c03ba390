// Package twig is the template language of Obsidian Web Clipper and Knap.
// Only its look is that of Symfony's Twig: its values are JavaScript's, and its
// filters take and give text.
package twig

import (
	"slices"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
)

// Dialect returns the dialect, for [interp.New].
func Dialect() interp.Dialect {
	return interp.Dialect{
		Name:       "twig",
		Summary:    "Obsidian Web Clipper and Knap templates (not Symfony Twig)",
		Aliases:    []string{"clipper", "knap"},
		Extensions: []string{".twig", ".knap", ".knap.md"},
		Syntax:     syntax.Language(),
		Tags: []interp.Tag{
			interp.LowerTag((*lowering).ifTag),
			interp.LowerTag((*lowering).forTag),
			interp.LowerTag((*lowering).setTag),
		},
		Filters: slices.Concat(
			library.TextFilters(), library.NumberFilters(), library.DateFilters(), library.ListFilters(), library.MarkdownFilters(), library.HtmlFilters(), promptFilters(),
		),
		Rules: interp.Rules{
			Truth: js.Truth, Compare: compare, Member: js.Member, Index: index, Items: items, Text: js.AppendText,
			Global: pageVariable,
		},
		Lower:        func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c} },
		Finish:       answerPrompts,
		FilterAdvice: filterAdvice(),
	}
}

// filterAdvice is for those who write the filters of Symfony Twig or Liquid.
func filterAdvice() map[string]string {
	advice := map[string]string{
		"default": `write value ?? "fallback"`, "raw": "nothing is ever escaped", "escape": "nothing is ever escaped",
		"e": "nothing is ever escaped", "append": "print one text after the other", "prepend": "print one text after the other",
		"json_encode": "lists and objects print as JSON", "json": "lists and objects print as JSON",
	}
	for theirs, ours := range map[string]string{
		"upcase": "upper", "downcase": "lower", "strip": "trim", "size": "length", "striptags": "strip_tags",
		"strip_html": "strip_tags", "url_encode": "encode_uri", "url_decode": "decode_uri", "uniq": "unique",
		"keys": "object:keys", "column": `map:"key"`, "concat": "merge", "slug": "kebab", "filter": "where",
		"remove": `replace:"text"`, "plus": `calc:"+1"`, "minus": `calc:"-1"`, "times": `calc:"*2"`, "divided_by": `calc:"/2"`,
	} {
		advice[theirs] = "write " + ours
	}
	for name, text := range advice {
		advice[name] = "this is Web Clipper's language, not Symfony Twig or Liquid; " + text
	}
	return advice
}
