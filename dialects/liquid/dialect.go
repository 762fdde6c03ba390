// Package liquid is standard Liquid, as Shopify's engine 5.13 renders it in its
// error mode "warn". Its values are Ruby's, and nothing is escaped by itself.
//
// What the strict grammar refuses gets a warning and that engine's lenient
// reading; [interp.WithStrict] makes it an error.
package liquid

import (
	"io/fs"
	"path"

	"github.com/patois/patois/dialects/liquid/internal/library"
	"github.com/patois/patois/dialects/liquid/internal/ruby"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
)

const extension = ".liquid"

// Dialect returns the dialect, for [interp.New].
func Dialect() interp.Dialect {
	return interp.Dialect{
		Name:       "liquid",
		Summary:    "standard Liquid, the language of Shopify themes and Jekyll sites",
		Extensions: []string{extension},
		Syntax:     syntax.Language(),
		Tags: []interp.Tag{
			interp.LowerTag((*lowering).assignTag),
			interp.LowerTag((*lowering).captureTag),
			interp.LowerTag((*lowering).echoTag),
			interp.LowerTag((*lowering).incrementTag),
			interp.LowerTag((*lowering).decrementTag),
			interp.LowerTag((*lowering).ifTag),
			interp.LowerTag((*lowering).unlessTag),
			interp.LowerTag((*lowering).caseTag),
			interp.LowerTag((*lowering).forTag),
			interp.LowerTag((*lowering).tablerowTag),
			interp.LowerTag((*lowering).breakTag),
			interp.LowerTag((*lowering).continueTag),
			interp.LowerTag((*lowering).cycleTag),
			interp.LowerTag((*lowering).ifchangedTag),
			interp.LowerTag((*lowering).includeTag),
			interp.LowerTag((*lowering).renderTag),
			interp.LowerTag((*lowering).liquidTag),
			interp.LowerTag((*lowering).rawTag),
			interp.LowerTag((*lowering).docTag),
			interp.LowerTag(printsNothing[*syntax.Comment]),
			interp.LowerTag(printsNothing[*syntax.InlineComment]),
		},
		Filters: library.Filters(),
		Rules: interp.Rules{
			Truth:   ruby.Truth,
			Compare: compare,
			Member:  member,
			Index:   index,
			Items:   loopItems,
			Text:    ruby.AppendPrinted,
		},
		Lower:        func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c} },
		Resolve:      resolve,
		FilterAdvice: filterAdvice(),
		LateChecks:   true,
	}
}

// resolve tries parts/card.liquid, then parts/_card.liquid, then parts/card as written.
func resolve(fsys fs.FS, name string) (string, error) {
	dir, base := path.Split(name)
	for _, file := range []string{name + extension, dir + "_" + base + extension} {
		if info, err := fs.Stat(fsys, path.Clean(file)); err == nil && !info.IsDir() {
			return file, nil
		}
	}
	return name, nil
}
