// Package pubvana is the theme language of Pubvana CMS, also published as
// Vision. Its values are PHP's, and {{ }} escapes HTML.
//
// The tag functions read the site's settings from the data's key _site.
// [interp.WithFunction] replaces one of them or adds another.
package pubvana

import (
	"errors"
	"io/fs"
	"strings"

	"github.com/patois/patois/dialects/pubvana/internal/library"
	"github.com/patois/patois/dialects/pubvana/internal/php"
	"github.com/patois/patois/filters/html"
	syntax "github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/interp"
)

// Dialect returns the dialect, for [interp.New].
func Dialect() interp.Dialect {
	escaping := html.Escaping{Quote: "&quot;", Apostrophe: "&#039;"}
	return interp.Dialect{
		Name:       "pubvana",
		Summary:    "Pubvana CMS and Vision themes",
		Aliases:    []string{"vision"},
		Extensions: []string{extension},
		Syntax:     syntax.Language(),
		Tags: []interp.Tag{
			interp.LowerTag((*lowering).ifTag),
			interp.LowerTag((*lowering).forTag),
			interp.LowerTag((*lowering).includeTag),
			interp.LowerTag((*lowering).extendsTag),
			interp.LowerTag((*lowering).blockTag),
		},
		Filters:   library.Filters(),
		Functions: library.Functions(),
		Rules: interp.Rules{
			Truth:   php.Truth,
			Compare: php.Compare,
			Member:  php.Member,
			Index:   php.Index,
			Items:   php.Items,
			Text:    php.AppendText,
			Escaper: interp.NewEscaper(escaping.Special, escaping.Append),
		},
		Lower:   func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c} },
		Resolve: resolve,
	}
}

const extension = ".tpl"

// resolve returns the path of a template, whose name may lack the extension.
func resolve(_ fs.FS, name string) (string, error) {
	if strings.Contains(name, "..") {
		return "", errors.New(`a name may not hold ".."`)
	}
	return strings.TrimSuffix(strings.TrimLeft(name, "/"), extension) + extension, nil
}
