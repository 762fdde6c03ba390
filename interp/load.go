package interp

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"

	"github.com/patois/patois/grammar"
)

// A Folder is a file system that can say where it is. Messages then name its
// files by that path and their own.
type Folder interface {
	fs.FS
	Path() string
}

// A place is a file in one of the engine's file systems.
type place struct {
	root int
	path string
}

// Load returns the template of a name from the engine's file systems. It is
// parsed on first use and kept, so a changed file needs a new engine. The
// error for a missing template wraps [fs.ErrNotExist].
func (e *Engine) Load(name string) (*Template, error) {
	t, err := e.load(name)
	if located := (*Error)(nil); err != nil && !errors.As(err, &located) {
		return nil, (&grammar.Source{Name: name}).Errorf(grammar.KindLoad, 0, "%w", err)
	}
	return t, err
}

func (e *Engine) load(name string) (*Template, error) {
	if t, ok := e.names.get(name); ok {
		return t, nil
	}
	at, err := e.find(name)
	if err != nil {
		return nil, err
	}
	known, ok := e.templates.Load(at)
	if !ok {
		t, err := e.parseFile(at)
		if err != nil {
			return nil, err
		}
		known, _ = e.templates.LoadOrStore(at, t)
	}
	e.names.put(name, known.(*Template))
	return known.(*Template), nil
}

func (e *Engine) parseFile(at place) (*Template, error) {
	fsys, shown := e.roots[at.root], at.path
	if folder, ok := fsys.(Folder); ok {
		shown = filepath.Join(folder.Path(), filepath.FromSlash(at.path))
	}
	file, err := fsys.Open(at.path)
	if err != nil {
		return nil, loadError(at.path, err)
	}
	defer func() { _ = file.Close() }() // it is only read
	return e.ParseReader(shown, file)
}

var errOutside = errors.New("the name leads outside the template folders")

func (e *Engine) find(name string) (place, error) {
	for i, fsys := range e.roots {
		file, err := e.findIn(fsys, name)
		if err == nil {
			return place{i, file}, nil
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return place{}, loadError(name, err)
		}
	}
	return place{}, loadError(name, fs.ErrNotExist)
}

func (e *Engine) findIn(fsys fs.FS, name string) (file string, err error) {
	if file = name; e.dialect.Resolve != nil {
		if file, err = e.dialect.Resolve(fsys, name); err != nil {
			return "", err
		}
	}
	if file = path.Clean(file); !fs.ValidPath(file) {
		return "", errOutside
	}
	info, err := fs.Stat(fsys, file)
	if err == nil && !info.Mode().IsRegular() {
		err = fs.ErrNotExist
	}
	return file, err
}

func loadError(name string, cause error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(cause, &pathErr) {
		cause = pathErr.Err
	}
	return fmt.Errorf("cannot load the template %s: %w", grammar.Quote(name), cause)
}

// Load is [Engine.Load] during a render, with errors located at the caller.
func (r *Render) Load(name string) (*Template, error) {
	t, err := r.engine.load(name)
	if err == nil {
		return t, nil
	}
	if located := (*Error)(nil); errors.As(err, &located) {
		located.IncludedFrom = r.trail()
		return nil, located
	}
	return nil, r.Errorf(grammar.KindLoad, "%w", err)
}
