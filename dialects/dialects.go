// Package dialects finds the built-in dialects by name, alias or file extension.
//
// It links all five. A program that needs one can import that one's package alone.
package dialects

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/liquid"
	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Settings gathers the options of all dialects, each of which takes its own.
// The zero value gives the defaults.
type Settings struct {
	Trim         stencil.Trim // stencil
	FlatScope    bool         // mindtouch
	WebDir       fs.FS        // mindtouch
	AllowedHosts []string     // mindtouch
	WikiPage     bool         // mindtouch
	Engine       twig.Engine  // twig
}

// An entry says how to find a dialect without building it. A test holds it equal to the dialect's own fields.
type entry struct {
	name                string
	aliases, extensions []string
	build               func(Settings) interp.Dialect
}

var entries = []entry{{
	name:       "twig",
	aliases:    []string{"clipper", "knap"},
	extensions: []string{".twig", ".knap", ".knap.md"},
	build:      func(s Settings) interp.Dialect { return twig.DialectFor(s.Engine) },
}, {
	name:       "stencil",
	extensions: []string{".stencil"},
	build:      func(s Settings) interp.Dialect { return stencil.Dialect(stencil.WithTrim(s.Trim)) },
}, {
	name:       "pubvana",
	aliases:    []string{"vision"},
	extensions: []string{".tpl"},
	build:      func(Settings) interp.Dialect { return pubvana.Dialect() },
}, {
	name:       "mindtouch",
	aliases:    []string{"deki", "dekiscript"},
	extensions: []string{".deki"},
	build:      buildMindtouch,
}, {
	name:       "liquid",
	extensions: []string{".liquid"},
	build:      func(Settings) interp.Dialect { return liquid.Dialect() },
}}

func buildMindtouch(s Settings) interp.Dialect {
	options := []mindtouch.Option{mindtouch.WithWebDir(s.WebDir), mindtouch.WithAllowedHosts(s.AllowedHosts...)}
	if s.FlatScope {
		options = append(options, mindtouch.WithFlatScope())
	}
	if s.WikiPage {
		options = append(options, mindtouch.WithWikiPage())
	}
	return mindtouch.Dialect(options...)
}

// All returns twig, stencil, pubvana, mindtouch and liquid.
func All(s Settings) []interp.Dialect {
	all := make([]interp.Dialect, len(entries))
	for i, e := range entries {
		all[i] = e.build(s)
	}
	return all
}

// Lookup returns the dialect of a name or alias, in any case. The error lists the names.
func Lookup(name string, s Settings) (interp.Dialect, error) {
	lower := strings.ToLower(name)
	var names []string
	for _, e := range entries {
		if e.name == lower || slices.Contains(e.aliases, lower) {
			return e.build(s), nil
		}
		names = append(names, e.name)
	}
	return interp.Dialect{}, fmt.Errorf("unknown dialect %q%s; the dialects are %s",
		name, grammar.Suggest(name, slices.Values(names)), strings.Join(names, ", "))
}

// ForFile returns the dialect that a file's extension, in any case, belongs to.
func ForFile(name string, s Settings) (interp.Dialect, bool) {
	lower := strings.ToLower(name)
	for _, e := range entries {
		for _, extension := range e.extensions {
			if strings.HasSuffix(lower, extension) {
				return e.build(s), true
			}
		}
	}
	return interp.Dialect{}, false
}
