package interp

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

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
	if err == nil {
		return t, nil
	}
	if located, ok := errors.AsType[*Error](err); ok {
		return nil, located
	}
	return nil, (&grammar.Source{Name: name}).Errorf(grammar.KindLoad, 0, "%w", err)
}

func (e *Engine) load(name string) (*Template, error) {
	return e.names.Get(struct{}{}, name, e.loadByPlace)
}

// loadByPlace finds a name's file, and parses it unless another name has led there before.
func (e *Engine) loadByPlace(name string) (*Template, error) {
	at, err := e.find(name)
	if err != nil {
		return nil, err
	}
	known, ok := e.templates.Load(at)
	if !ok {
		at.path = strings.Clone(at.path) // it may be a part of a long name
		t, err := e.parseFile(at)
		if err != nil {
			return nil, err
		}
		known, _ = e.templates.LoadOrStore(at, t)
	}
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
	c := e.read(shown, file)
	t, err := c.result()
	if err != nil {
		return nil, &parseFailure{error: err, size: len(c.src.Text)}
	}
	return t, nil
}

// A parseFailure is the error of a file that was read and did not compile.
type parseFailure struct {
	error
	size int
}

func (f *parseFailure) Unwrap() error { return f.error }

var errOutside = errors.New("the name leads outside the template folders")

func (e *Engine) find(name string) (place, error) {
	for i, fsys := range e.roots {
		file, err := e.findIn(fsys, name)
		if err == nil {
			return place{root: i, path: file}, nil
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return place{}, loadError(name, err)
		}
	}
	return place{}, loadError(name, fs.ErrNotExist)
}

func (e *Engine) findIn(fsys fs.FS, name string) (file string, err error) {
	file = name
	if e.dialect.Resolve != nil {
		file, err = e.dialect.Resolve(fsys, name)
		if err != nil {
			return "", err
		}
	}
	file = path.Clean(file)
	if !fs.ValidPath(file) {
		return "", errOutside
	}
	info, err := fs.Stat(fsys, file)
	if err == nil && !info.Mode().IsRegular() {
		err = fs.ErrNotExist
	}
	return file, err
}

func loadError(name string, cause error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return fmt.Errorf("cannot load the template %s: %w", grammar.Quote(name), cause)
}

// A loaded is a template with the name under which a render asked for it.
type loaded struct {
	name     string
	template *Template
}

// Load is [Engine.Load] during a render, with errors located at the caller.
func (r *Render) Load(name string) (*Template, error) {
	if r.lastLoad.template != nil && r.lastLoad.name == name { // as in a loop; it spares the engine's lock
		return r.lastLoad.template, nil
	}
	if err, failed := r.failedLoads[name]; failed {
		return nil, r.fromHere(err)
	}
	t, err := r.engine.load(name)
	if err == nil {
		r.lastLoad = loaded{name: name, template: t}
		return t, nil
	}
	// The engine keeps no failure, since the file may be mended. The render does,
	// and pays for the work, so that a template cannot have it done without end.
	const stepsPerSearch = 256
	cost := stepsPerSearch + len(name)
	if broken, ok := errors.AsType[*parseFailure](err); ok {
		cost += broken.size
	}
	if err := r.Step(cost); err != nil {
		return nil, r.locate(err)
	}
	if len(name) <= maxCachedText {
		if r.failedLoads == nil || len(r.failedLoads) >= maxCachedEntries {
			r.failedLoads = map[string]error{}
		}
		r.failedLoads[name] = err
	}
	return nil, r.fromHere(err)
}

// fromHere returns the error of loading or compiling a template as one of the render's own.
func (r *Render) fromHere(err error) *Error {
	shared, ok := errors.AsType[*Error](err)
	if !ok {
		return r.errorAt(grammar.KindLoad, "%w", err)
	}
	own := *shared
	own.IncludedFrom = positions(r.places())
	r.lastError = &own
	return &own
}
