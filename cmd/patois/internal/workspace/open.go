package workspace

import (
	"path/filepath"
	"time"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/interp"
)

// A Request says which template an engine is for, and what the command line says about it.
// A field that is empty or nil has its default.
type Request struct {
	// Template is the template's path, or "" or "-" for one that is not a file. It is not read.
	Template string
	// Dialect is a name or alias. Without it the template's extension decides.
	Dialect string
	// Include lists the directories that includes and parents are loaded from.
	Include []string
	// DefaultInclude stands in for an empty Include. Without either, it is the template's directory.
	DefaultInclude []string

	Project ProjectChoice

	Strict   *bool
	Limits   interp.Limits
	Encoding encoding.Encoding
	Clock    func() time.Time

	Engine       twig.Engine
	Trim         stencil.Trim
	WikiPage     *bool
	FlatScope    *bool
	WebDir       string
	AllowedHosts []string

	// DialectFlags are the flags of the call that suit only one dialect. With any other they are usage errors.
	DialectFlags []DialectFlag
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

// An Opener makes workspaces.
type Opener struct {
	Dialects *Registry

	con *console.Console
}

// NewOpener returns an opener that reads through a console.
func NewOpener(con *console.Console, registry *Registry) *Opener {
	return &Opener{Dialects: registry, con: con}
}

// Open makes the workspace for a request. The caller closes it.
func (o *Opener) Open(request Request) (*Workspace, error) {
	settings := dialects.Settings{
		Engine:       request.Engine,
		Trim:         request.Trim,
		WikiPage:     isTrue(request.WikiPage),
		FlatScope:    isTrue(request.FlatScope),
		AllowedHosts: request.AllowedHosts,
	}
	webDir := &console.Folder{} // opened last, so that a usage error is reported first
	if request.WebDir != "" {
		settings.WebDir = webDir
	}
	dialect, err := o.chooseDialect(request, settings)
	if err != nil {
		return nil, err
	}
	if err := refuseForeignFlags(request.DialectFlags, dialect.Name); err != nil {
		return nil, err
	}
	w := &Workspace{
		Dialect:      dialect,
		Settings:     settings,
		NamesFolders: len(request.Include) > 0,
		Strict:       isTrue(request.Strict),
		Limits:       request.Limits.WithDefaults(),
		Encoding:     request.Encoding,
	}
	if err := o.makeEngine(w, request, webDir); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

// DialectName returns the name of the dialect that -d gives by name or alias, or "" for "".
func (o *Opener) DialectName(flag string) (string, error) {
	if flag == "" {
		return "", nil
	}
	dialect, err := o.chooseDialect(Request{Dialect: flag}, dialects.Settings{})
	return dialect.Name, err
}

func isTrue(flag *bool) bool { return flag != nil && *flag }

func (o *Opener) chooseDialect(request Request, settings dialects.Settings) (interp.Dialect, error) {
	if request.Dialect != "" {
		dialect, err := o.Dialects.Lookup(request.Dialect, settings)
		if err != nil {
			return dialect, console.UsageErrorf("%w", err)
		}
		return dialect, nil
	}
	if dialect, ok := o.Dialects.ForFile(request.Template, settings); ok {
		return dialect, nil
	}
	problem := "the template's dialect is not known"
	if request.Template != "" && request.Template != console.StdinPath {
		problem = "the extension of " + request.Template + " names no dialect"
	}
	return interp.Dialect{}, console.UsageErrorf("%s; choose one with -d: %s", problem, o.Dialects.Choices())
}

func refuseForeignFlags(flags []DialectFlag, dialect string) error {
	for _, flag := range flags {
		if flag.Dialect != dialect {
			return console.UsageErrorf("--%s is for %s, but the template's dialect is %s", flag.Name, flag.Dialect, dialect)
		}
	}
	return nil
}

func (o *Opener) makeEngine(w *Workspace, request Request, webDir *console.Folder) error {
	w.Options = append(o.Dialects.Options(w.Dialect.Name), interp.WithLimits(w.Limits), interp.WithEncoding(w.Encoding))
	if request.Clock != nil {
		w.Options = append(w.Options, interp.WithClock(request.Clock))
	}
	if w.Strict {
		w.Options = append(w.Options, interp.WithStrict())
	}
	include := request.Include
	if len(include) == 0 {
		include = request.DefaultInclude
	}
	for _, dir := range include {
		folder, err := o.con.OpenFolder(dir)
		if err != nil {
			return err
		}
		w.opened = append(w.opened, folder)
		w.Folders = append(w.Folders, folder)
	}
	if len(include) == 0 {
		// If this fails the template may still be readable. If it is not, that is the error to show.
		if folder, err := o.con.OpenFolder(filepath.Dir(request.Template)); err == nil {
			w.opened = append(w.opened, folder)
			w.Folders = append(w.Folders, folder)
		}
	}
	if request.WebDir != "" {
		folder, err := o.con.OpenFolder(request.WebDir)
		if err != nil {
			return err
		}
		w.opened = append(w.opened, folder)
		*webDir = *folder
	}
	w.Options = append(w.Options, interp.WithFS(w.Folders...))
	var err error
	w.Engine, err = interp.New(w.Dialect, w.Options...)
	return err
}
