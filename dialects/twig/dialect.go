// Package twig is the template language of Obsidian Web Clipper and Knap.
// Only its look is that of Symfony's Twig: its values are JavaScript's, and most
// of its filters take and give text.
//
// Start with [Dialect], or with [DialectFor] for the results of Knap 0.6.
// [WithPage] and [WithModel] give one render a web page and a language model.
package twig

import (
	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/dialects/twig/internal/library"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
)

// Dialect returns the dialect as Web Clipper 1.7 has it, for [interp.New].
func Dialect() interp.Dialect { return DialectFor(Clipper17) }

// DialectFor returns the dialect as one engine has it, for [interp.New].
func DialectFor(engine Engine) interp.Dialect {
	knap := engine == Knap06
	language := syntax.Language()
	if knap {
		language = syntax.KnapLanguage()
	}
	filters := library.Library{Knap: knap}
	meaning := rules{knap: knap}
	return interp.Dialect{
		Name:       "twig",
		Summary:    "Obsidian Web Clipper and Knap templates (not Symfony Twig)",
		Aliases:    []string{"clipper", "knap"},
		Extensions: []string{".twig", ".knap", ".knap.md"},
		Syntax:     language,
		Tags: []interp.Tag{
			interp.LowerTag((*lowering).lowerIf),
			interp.LowerTag((*lowering).lowerFor),
			interp.LowerTag((*lowering).lowerSet),
		},
		Filters: append(filters.Filters(), promptFilter()),
		Rules: interp.Rules{
			Truth:   js.Truth,
			Compare: compare,
			Member:  meaning.member,
			Index:   meaning.index,
			Items:   meaning.items,
			Text:    js.AppendText,
			Global:  meaning.pageVariable,
		},
		Lower: func(c *interp.Compiler) interp.Lowering {
			return &lowering{Compiler: c, knap: knap, library: filters}
		},
		Finish:       answerPrompts,
		FilterAdvice: filterAdvice(),
	}
}

// filterAdvice is for those who write the filters of Symfony Twig or Liquid.
func filterAdvice() map[string]string {
	advice := map[string]string{}
	add := func(text string, names ...string) {
		for _, name := range names {
			advice[name] = "this is Web Clipper's language, not Symfony Twig or Liquid; " + text
		}
	}
	add(`write value ?? "fallback"`, "default")
	add("nothing is ever escaped", "raw", "escape", "e")
	add("print one text after the other", "append", "prepend")
	add("lists and objects print as JSON", "json_encode", "json")
	add("write upper", "upcase")
	add("write lower", "downcase")
	add("write trim", "strip")
	add("write length", "size")
	add("write strip_tags", "striptags", "strip_html")
	add("write encode_uri", "url_encode")
	add("write decode_uri", "url_decode")
	add("write unique", "uniq")
	add("write object:keys", "keys")
	add(`write map:"key"`, "column")
	add("write merge", "concat")
	add("write kebab", "slug")
	add("write where", "filter")
	add(`write replace:"text":""`, "remove")
	add(`write calc:"+1"`, "plus")
	add(`write calc:"-1"`, "minus")
	add(`write calc:"*2"`, "times")
	add(`write calc:"/2"`, "divided_by")
	return advice
}
