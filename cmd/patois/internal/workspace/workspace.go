// Package workspace makes the engine for a template, in the same way for every command.
//
// A [Registry] knows the dialects. An [Opener] takes a [Request], which holds a
// template's path and what the command line says about it, and returns a
// [Workspace]: the engine, with the directories that it loads from.
//
//	opener := workspace.NewOpener(con, registry)
//	w, err := opener.Open(workspace.Request{Template: "site/page.stencil"})
//	defer w.Close()
package workspace

import (
	"io"
	"io/fs"
	"slices"

	"golang.org/x/text/encoding"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

// A Workspace is the engine for one template, and the settings that it was made with.
type Workspace struct {
	*interp.Engine
	Dialect interp.Dialect
	// Settings are those that the dialect was made with.
	Settings dialects.Settings
	// Options are those that the engine was made with, for a command that needs a second engine like it.
	Options []interp.Option

	// Folders are where the engine loads from. NamesFolders says that the user
	// named them, and that they are not just the template's directory.
	Folders      []fs.FS
	NamesFolders bool

	// Strict, Limits and Encoding apply to the template's data too.
	Strict   bool
	Limits   interp.Limits
	Encoding encoding.Encoding
	// DataFiles are the project's data files, which are read before those of the command line.
	DataFiles []string

	opened []io.Closer
}

// Close closes the directories that the engine loads from.
func (w *Workspace) Close() {
	for _, directory := range w.opened {
		console.CloseRead(directory)
	}
}

// PlainEngine returns an engine like the workspace's that escapes nothing, for text such as a file's name.
func (w *Workspace) PlainEngine() (*interp.Engine, error) {
	dialect := w.Dialect
	dialect.Rules.Escaper = nil
	return interp.New(dialect, slices.Clone(w.Options)...)
}
