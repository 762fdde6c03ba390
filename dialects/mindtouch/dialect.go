// Package mindtouch is MindTouch DekiScript, with its library and without a wiki.
//
// A template is text with {{ }} blocks, or a stored wiki page: see
// [WithWikiPage]. [OpenArchive] and [Pages] read the exports of a wiki.
//
// A host supplies what needs a wiki server through [interp.WithFunction], under
// a name such as "wiki.getpage".
package mindtouch

import (
	"io/fs"

	"github.com/patois/patois/dialects/mindtouch/internal/export"
	"github.com/patois/patois/dialects/mindtouch/internal/library"
	"github.com/patois/patois/dialects/mindtouch/internal/names"
	"github.com/patois/patois/dialects/mindtouch/internal/values"
	"github.com/patois/patois/dialects/mindtouch/internal/web"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
)

// An Option changes the dialect.
type Option func(*settings)

type settings struct {
	flatScope bool
	wikiPage  bool
	web       web.Access
}

// WithFlatScope gives a template one scope, as release 10 had: a variable that
// is declared in a nested body overwrites the outer one and outlives the body.
func WithFlatScope() Option { return func(s *settings) { s.flatScope = true } }

// WithWebDir lets web.text and its kin read saved files: a URL is answered
// by the file host/path, or else by the one named as its last segment. To keep
// symbolic links from leading out of a directory, use the FS of an [os.Root].
func WithWebDir(files fs.FS) Option { return func(s *settings) { s.web.Files = files } }

// WithAllowedHosts lets web.text and its kin fetch from these hosts, redirects
// included, what is not among the saved files. A host such as "example.org"
// allows any port, and one such as "example.org:8080" only that.
func WithAllowedHosts(hosts ...string) Option {
	return func(s *settings) { s.web.Hosts = append(s.web.Hosts, hosts...) }
}

// Dialect returns the dialect, for [interp.New].
func Dialect(options ...Option) interp.Dialect {
	var s settings
	for _, option := range options {
		option(&s)
	}
	language := syntax.Language()
	language.Whole = s.isPage
	return interp.Dialect{
		Name:       "mindtouch",
		Summary:    "MindTouch DekiScript",
		Aliases:    []string{"deki", "dekiscript"},
		Extensions: []string{".deki"},
		Syntax:     language,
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
		Functions: library.Functions(&library.Host{
			Expression: codeForm(inExpression),
			Data:       codeForm(inData),
			Web:        s.web,
		}),
		Rules: interp.Rules{
			Truth:      values.Truth,
			Compare:    values.Compare,
			Member:     values.Member,
			Index:      values.Index,
			Items:      values.Items,
			Text:       values.AppendText,
			Escaper:    interp.NewEscaper(values.NeedsEscape, values.AppendEscaped),
			Undefined:  names.Undefined,
			Markup:     values.FromMarkup,
			FoldNames:  true,
			FoldFields: true,
		},
		Lower:   func(c *interp.Compiler) interp.Lowering { return &lowering{Compiler: c, settings: s} },
		Resolve: export.Resolve,
	}
}
