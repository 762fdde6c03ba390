// Package project reads patois.yaml, the file that gives a directory of
// templates its settings and its own tags and filters. docs/project-file.md
// describes the format, and schema.json in this directory is its JSON Schema.
//
//	file, err := project.Reader{}.Load("site/patois.yaml")
//	dialect, err := dialects.Lookup(file.Dialect, file.Settings)
//	engine, err := interp.New(dialect, file.Options()...)
//
// [Reader.Load] reads a file that the caller has chosen, and trusts it.
// [Reader.Find] searches for one, and keeps what it finds inside its own directory.
//
// Each mistake in a file is an [interp.Error] at its line and column, and
// several are joined with [errors.Join]. [interp.New] checks the patterns of
// the tags, and [interp.Engine.CheckDeclared] their templates.
package project

import (
	"errors"
	"fmt"
	"os"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// FileName is the name of the file that [Reader.Find] looks for.
const FileName = "patois.yaml"

// latestVersion is the newest version of the format that this package reads.
const latestVersion = 1

// maxFileSize bounds a project file, which may be a stranger's.
const maxFileSize = 4 << 20

// A File is what a project file says.
type File struct {
	// Path is where the file was read from.
	Path string
	// Dialect is the name of the dialect whose templates the file applies to. If it is "", that is all of them.
	Dialect string
	// Include lists the directories of includes and parents, and Data the files of variables.
	// The paths are ready to open: a relative one has been joined to the directory of Path.
	Include []string
	Data    []string

	Settings   dialects.Settings
	EscapeHTML bool
	Strict     bool

	Tags    []interp.DeclaredTag
	Filters []interp.DeclaredFilter

	source   *grammar.Source
	patterns []string    // of the key "files"
	paths    []namedPath // Include and Data as they are written
}

// Options returns the engine options that the file stands for: its tags and filters, strictness and escaping.
// Opening Include for [interp.WithFS] and reading Data are left to the caller.
func (f *File) Options() []interp.Option {
	var options []interp.Option
	if len(f.Tags) > 0 {
		options = append(options, interp.WithDeclaredTags(f.Tags...))
	}
	if len(f.Filters) > 0 {
		options = append(options, interp.WithDeclaredFilters(f.Filters...))
	}
	if f.EscapeHTML {
		options = append(options, interp.WithHTMLEscaping())
	}
	if f.Strict {
		options = append(options, interp.WithStrict())
	}
	return options
}

// A Reader reads project files. The zero Reader knows the built-in dialects.
type Reader struct {
	// Dialect, if set, looks up the name or alias that a file gives as its dialect.
	Dialect func(name string) (interp.Dialect, error)
	// OnLook, if set, is called with each path before it is looked at: the places
	// where a project file may be, and the paths that it names. A watcher needs them.
	OnLook func(path string)
	// OnSkip, if set, is called with each file that [Reader.Find] skips because another user owns it.
	OnSkip func(path string)
	// Unsaved, if set, returns the text that an editor has for a path. It is read in place of the file.
	Unsaved func(path string) (text string, ok bool)
}

// Parse reads the content of the project file at a path. It does not touch the
// file system, so it checks neither that the named paths exist nor where they lead.
func (r Reader) Parse(path string, content []byte) (*File, error) {
	if len(content) > maxFileSize {
		source := &grammar.Source{Name: path}
		return nil, source.Errorf(grammar.KindLimit, 0, "a project file cannot be larger than %d MiB", maxFileSize>>20)
	}
	text, _, err := grammar.Decode(path, content, nil)
	if err != nil {
		return nil, err
	}
	file := &File{Path: path, source: &grammar.Source{Name: path, Text: text}}
	d := &decoder{source: file.source, file: file, lookupDialect: r.lookupDialect}
	if err := d.decode(); err != nil {
		return nil, err
	}
	return file, nil
}

// Load reads a project file that the caller trusts. The paths that it names must exist, and may lead anywhere.
func (r Reader) Load(path string) (*File, error) {
	r.look(path)
	return r.load(path, false)
}

func (r Reader) load(path string, confined bool) (*File, error) {
	content, err := r.readFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, withoutPath(err))
	}
	file, err := r.Parse(path, content)
	if err != nil {
		return nil, err
	}
	var problems []error
	for _, named := range file.paths {
		problems = append(problems, r.checkPath(file, named, confined))
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	return file, nil
}

func (r Reader) unsavedText(path string) (text string, ok bool) {
	if r.Unsaved == nil {
		return "", false
	}
	return r.Unsaved(path)
}

func (r Reader) readFile(path string) ([]byte, error) {
	if text, ok := r.unsavedText(path); ok {
		return []byte(text), nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	return interp.ReadAtMost(file, maxFileSize)
}

// withoutPath drops the system call and path that the os package puts before a cause.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*os.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func (r Reader) lookupDialect(name string) (interp.Dialect, error) {
	if r.Dialect != nil {
		return r.Dialect(name)
	}
	return dialects.Lookup(name, dialects.Settings{})
}

func (r Reader) look(path string) {
	if r.OnLook != nil {
		r.OnLook(path)
	}
}
