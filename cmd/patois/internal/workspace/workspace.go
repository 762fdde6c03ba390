// Package workspace makes the engine for a template, in the same way for every command.
//
// A [Registry] knows the dialects. An [Opener] takes a [Request], which holds a
// template's path and what the command line says about it. It finds the project
// file, lets the request win over that, and returns a [Workspace]: the engine,
// with the directories that it loads from.
//
//	opener := workspace.NewOpener(con, registry)
//	w, err := opener.Open(workspace.Request{Template: "site/page.stencil"})
//	defer w.Close()
package workspace

import (
	"io"
	"io/fs"
	"slices"
	"time"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
)

// A Workspace is the engine for one template, and what it was made with.
type Workspace struct {
	*interp.Engine
	Dialect interp.Dialect
	// Settings are those that the dialect was made with.
	Settings dialects.Settings
	// Project is the project file that applies, or nil.
	Project *project.File
	// Options make a second engine like this one, except that they do not turn on escaping.
	Options    []interp.Option
	EscapeHTML bool

	// Folders are where the engine loads from. NamedFolders leaves out the
	// template's own directory, unless the request or the project file names it.
	Folders      []fs.FS
	NamedFolders []fs.FS

	// Strict, Limits and Encoding apply to the template's data too.
	Strict   bool
	Limits   interp.Limits
	Encoding encoding.Encoding
	// DataFiles are the project's data files, which are read before those of the command line.
	DataFiles []string

	registry *Registry
	opened   []io.Closer
}

func (w *Workspace) makeEngine(clock func() time.Time) error {
	// A declared tag comes after a compiled one, and so replaces it.
	options := append(w.registry.Options(w.Dialect.Name), w.Declarations()...)
	options = append(options, interp.WithFS(w.Folders...), interp.WithLimits(w.Limits), interp.WithEncoding(w.Encoding))
	if clock != nil {
		options = append(options, interp.WithClock(clock))
	}
	if w.Strict {
		options = append(options, interp.WithStrict())
	}
	w.Options = slices.Clip(options)

	var err error
	w.Engine, err = interp.New(w.Dialect, append(w.Options, w.Escaping()...)...)
	return err
}

// Declarations returns the options that add the project's tags and filters.
func (w *Workspace) Declarations() []interp.Option {
	if w.Project == nil {
		return nil
	}
	declarations := project.File{Tags: w.Project.Tags, Filters: w.Project.Filters}
	return declarations.Options()
}

// Escaping returns the option that turns on escaping, if the workspace's engine has it.
func (w *Workspace) Escaping() []interp.Option {
	if !w.EscapeHTML {
		return nil
	}
	return []interp.Option{interp.WithHTMLEscaping()}
}

// PlainEngine returns an engine like the workspace's for plain text, such as
// a file's name. It escapes nothing, and does not take its text for a wiki page.
func (w *Workspace) PlainEngine() (*interp.Engine, error) {
	settings := w.Settings
	settings.WikiPage = false
	dialect, err := w.registry.Lookup(w.Dialect.Name, settings)
	if err != nil {
		return nil, err
	}
	dialect.Rules.Escaper = nil
	return interp.New(dialect, w.Options...)
}

// Close closes the directories that the engine loads from.
func (w *Workspace) Close() {
	for _, directory := range w.opened {
		console.CloseRead(directory)
	}
}
