// Package mindtouch is MindTouch DekiScript, with its library and without a wiki.
//
// A host supplies what needs a wiki server through [interp.WithFunction], under
// a name such as "wiki.getpage".
package mindtouch

import (
	"io/fs"

	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
)

// An Option changes the dialect.
type Option func(*settings)

type settings struct {
	flatScope bool
	web       web.Access
}

// WithFlatScope gives a template one scope, as release 10 had: a variable that
// is declared in a nested body overwrites the outer one and outlives the body.
func WithFlatScope() Option { return func(s *settings) { s.flatScope = true } }

// Dialect returns the dialect, for [interp.New].
func Dialect(options ...Option) interp.Dialect {
	var s settings
	for _, option := range options {
		option(&s)
	}
	return interp.Dialect{
		Name:       "mindtouch",
		Summary:    "MindTouch DekiScript",
		Aliases:    []string{"deki", "dekiscript"},
		Extensions: []string{".deki"},
		Syntax:     syntax.Language(),
		Tags: []interp.Tag{
			interp.LowerTag((*lowering).varTag),
			interp.LowerTag((*lowering).letTag),
			interp.LowerTag((*lowering).ifTag),
			interp.LowerTag((*lowering).foreachTag),
			interp.LowerTag((*lowering).switchTag),
			interp.LowerTag((*lowering).tryTag),
			interp.LowerTag((*lowering).breakTag),
			interp.LowerTag((*lowering).continueTag),
			interp.LowerTag((*lowering).returnTag),
		},
		Functions: library.Functions(forms, s.web),
		Rules: interp.Rules{
			Truth: values.Truth, Compare: values.Compare, Member: values.Member, Index: values.Index, Items: items, Text: values.AppendText,
			Escaper: interp.NewEscaper(values.Escaping.Special, values.Escaping.Append), Undefined: library.Undefined, FoldNames: true,
		},
		Lower:   func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c, flatScope: s.flatScope} },
		Resolve: library.Resolve,
	}
}

// WithWebDir lets web.text and its kin read saved files: an address is answered
// by the file host/path, or else by the one named as its last segment. To keep
// symbolic links from leading out of a folder, use the FS of an [os.Root].
func WithWebDir(files fs.FS) Option { return func(s *settings) { s.web.Files = files } }

// WithAllowedHosts lets web.text and its kin fetch from these hosts, redirects
// included, what is not among the saved files. A host such as "example.org"
// allows any port, and one such as "example.org:8080" only that.
func WithAllowedHosts(hosts ...string) Option {
	return func(s *settings) { s.web.Hosts = append(s.web.Hosts, hosts...) }
}
