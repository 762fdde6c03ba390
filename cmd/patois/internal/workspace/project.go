package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
)

// A projectKey is the file that --config names, or else the directory that a search starts in.
type projectKey struct {
	chosen string
	dir    string
}

type projectResult struct {
	file *project.File
	err  error
}

// RememberProjects makes the opener search each directory once, for a command
// that opens many templates. Otherwise every [Opener.Open] sees the files as they are now.
func (o *Opener) RememberProjects() { o.projects = map[projectKey]projectResult{} }

// Project returns the project file of a request, whichever dialect it is for, or nil if there is none.
// If the request's template is a directory, the search starts in it.
func (o *Opener) Project(request Request) (*project.File, error) {
	if request.Project.None {
		return nil, nil
	}
	key := projectKey{chosen: request.Project.Path}
	if key.chosen == "" {
		key.dir = filepath.Dir(request.Template)
		if request.templateIsFile() && console.IsFolder(request.Template) {
			key.dir = request.Template
		}
	}
	result, known := o.projects[key]
	if !known {
		result.file, result.err = o.readProject(key)
	}
	if o.projects != nil {
		o.projects[key] = result
	}
	return result.file, result.err
}

func (o *Opener) readProject(key projectKey) (file *project.File, err error) {
	reader := project.Reader{
		Dialect: func(name string) (interp.Dialect, error) { return o.Dialects.Lookup(name, dialects.Settings{}) },
		OnLook:  o.reportRead,
		Unsaved: o.con.Unsaved,
		OnSkip: func(path string) {
			o.warnOnce(path + " belongs to another user and is not used; name it with --config, or pass --no-config")
		},
	}
	if key.chosen != "" {
		file, err = reader.Load(key.chosen)
	} else {
		file, err = reader.Find(key.dir)
	}
	if file != nil {
		o.con.Inputs.AddPath(file.Path)
	}
	return file, err
}

// reportRead tells a watcher of a path. The search passes through directories that
// the user may enter but not list, which cannot be watched and are left out.
func (o *Opener) reportRead(path string) {
	dir, err := os.Open(filepath.Dir(path) + string(filepath.Separator)) // the slash refuses a named pipe
	if errors.Is(err, fs.ErrPermission) {
		return
	}
	if err == nil {
		console.CloseRead(dir)
	}
	o.con.OnRead(path)
}

// appliesTo reports whether a project file, which may be nil, is for the templates of a dialect.
func (o *Opener) appliesTo(dialect string, file *project.File, request Request) bool {
	if file == nil {
		return false
	}
	applies := file.Dialect == "" || file.Dialect == dialect
	if !applies && request.Project.Path != "" && !request.MixedDialects {
		o.warnOnce(fmt.Sprintf("%s is for %s, and is not used for this %s template", file.Path, file.Dialect, dialect))
	}
	return applies
}

func (o *Opener) warnOnce(message string) {
	if !o.warned[message] {
		o.warned[message] = true
		o.con.Warnf("%s", message)
	}
}
