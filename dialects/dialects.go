// Package dialects finds the built-in dialects by name, alias or file extension.
//
// It links all four. A program that needs one can import that one's package alone.
package dialects

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"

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

// makers builds the dialects one at a time, so that a look-up stops at its match.
func (s Settings) makers() []func() interp.Dialect {
	return []func() interp.Dialect{
		func() interp.Dialect { return twig.DialectFor(s.Engine) },
		func() interp.Dialect { return stencil.Dialect(stencil.WithTrim(s.Trim)) },
		pubvana.Dialect,
		func() interp.Dialect {
			options := []mindtouch.Option{mindtouch.WithWebDir(s.WebDir), mindtouch.WithAllowedHosts(s.AllowedHosts...)}
			if s.FlatScope {
				options = append(options, mindtouch.WithFlatScope())
			}
			if s.WikiPage {
				options = append(options, mindtouch.WithWikiPage())
			}
			return mindtouch.Dialect(options...)
		},
	}
}

func (s Settings) find(matches func(*interp.Dialect) bool) (interp.Dialect, bool) {
	for _, build := range s.makers() {
		if d := build(); matches(&d) {
			return d, true
		}
	}
	return interp.Dialect{}, false
}

// All returns twig, stencil, pubvana and mindtouch.
func All(s Settings) []interp.Dialect {
	var all []interp.Dialect
	for _, build := range s.makers() {
		all = append(all, build())
	}
	return all
}

// Lookup returns the dialect of a name or alias, in any case. The error lists the names.
func Lookup(name string, s Settings) (interp.Dialect, error) {
	lower := strings.ToLower(name)
	if d, ok := s.find(func(d *interp.Dialect) bool { return d.Name == lower || slices.Contains(d.Aliases, lower) }); ok {
		return d, nil
	}
	var names []string
	for _, d := range All(s) {
		names = append(names, d.Name)
	}
	return interp.Dialect{}, fmt.Errorf("unknown dialect %q%s; the dialects are %s",
		name, grammar.Suggest(name, slices.Values(names)), strings.Join(names, ", "))
}

// ForFile returns the dialect that a file's extension, in any case, belongs to.
func ForFile(name string, s Settings) (interp.Dialect, bool) {
	lower := strings.ToLower(name)
	return s.find(func(d *interp.Dialect) bool {
		return slices.ContainsFunc(d.Extensions, func(ext string) bool { return strings.HasSuffix(lower, ext) })
	})
}
