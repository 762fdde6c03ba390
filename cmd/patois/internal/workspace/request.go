package workspace

import (
	"cmp"
	"io/fs"
	"time"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/interp"
)

// A Request says which template an engine is for, and what the command line says about it.
// A field that is empty or nil is taken from the project file, or else has its default.
type Request struct {
	// Template is the template's path, or "" or "-" for one that is not a file. It need not exist.
	Template string
	// Dialect is a name or alias. Without it the project file and the template's extension decide.
	Dialect string
	Project ProjectChoice

	// Include lists the only directories that includes and parents are loaded from.
	Include []string
	// DefaultInclude follows the project's directories if Include is empty.
	// If it is nil, it is the template's directory.
	DefaultInclude []string

	Strict     *bool
	EscapeHTML *bool
	Limits     interp.Limits
	Encoding   encoding.Encoding
	Clock      func() time.Time

	Engine       twig.Engine
	Trim         stencil.Trim
	WikiPage     *bool
	FlatScope    *bool
	WebDir       string
	AllowedHosts []string

	// DialectFlags are the flags of the call that suit only one dialect. With any other they are usage errors.
	DialectFlags []DialectFlag
	// MixedDialects says that the call has templates of any dialects, so each ignores the flags that do not suit it.
	MixedDialects bool
}

// A ProjectChoice says which project file applies. The zero value is the nearest one.
type ProjectChoice struct {
	Path string
	None bool
}

// A DialectFlag is a flag, named without its dashes, and the dialect that it is for.
type DialectFlag struct {
	Name    string
	Dialect string
}

func (r *Request) templateIsFile() bool { return r.Template != "" && r.Template != console.StdinPath }

// settingsOver returns the dialects' settings: those of the request, and else those of a project file.
// WebDir stands for the request's WebDir, if it has one.
func (r *Request) settingsOver(file *project.File, webDir fs.FS) dialects.Settings {
	settings := dialects.Settings{
		Engine:       cmp.Or(r.Engine, file.Settings.Engine),
		Trim:         cmp.Or(r.Trim, file.Settings.Trim),
		WikiPage:     switchOr(r.WikiPage, file.Settings.WikiPage),
		FlatScope:    switchOr(r.FlatScope, file.Settings.FlatScope),
		AllowedHosts: r.AllowedHosts,
	}
	if r.WebDir != "" {
		settings.WebDir = webDir
	}
	return settings
}

// switchOr returns the value of a switch if it was given, and else a fallback.
func switchOr(given *bool, fallback bool) bool {
	if given != nil {
		return *given
	}
	return fallback
}

// refuseUnsuitableFlags fails if a flag of the call means nothing in a dialect.
func (r *Request) refuseUnsuitableFlags(dialect *interp.Dialect) error {
	if r.MixedDialects {
		return nil
	}
	for _, flag := range r.DialectFlags {
		if flag.Dialect != dialect.Name {
			return console.UsageErrorf("--%s is for %s, but the template's dialect is %s",
				flag.Name, flag.Dialect, dialect.Name)
		}
	}
	if r.EscapeHTML != nil && dialect.Rules.Escaper != nil {
		return console.UsageErrorf("--escape is not for %s, which escapes HTML by itself", dialect.Name)
	}
	return nil
}
