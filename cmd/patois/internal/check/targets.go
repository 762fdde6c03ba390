package check

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/interp"
)

// A Target is one template to check.
type Target struct {
	// Path is the template's file, or "-" for standard input. It is "" if Inline is the template.
	Path   string
	Inline *string

	root string // the directory of the call that it was found in, if any
}

// includeDirs lists where the includes of a target that was found in a directory may be:
// its own directory and each above it, up to the root. A partial names other
// partials as the page that includes it would.
func (t Target) includeDirs() []string {
	if t.root == "" {
		return nil
	}
	dir := filepath.Dir(t.Path)
	dirs := []string{dir}
	for dir != t.root && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
		dirs = append(dirs, dir)
	}
	return dirs
}

// Targets returns the templates that paths stand for, each once. A directory stands for those below it.
func (c *Checker) Targets(paths []string) ([]Target, error) {
	var targets []Target
	seen := map[string]bool{}
	for _, path := range paths {
		files := []string{path}
		root := ""
		if path != console.StdinPath && console.IsFolder(path) {
			var err error
			files, err = c.templatesBelow(path)
			if err != nil {
				return nil, err
			}
			root = filepath.Clean(path)
		}
		for _, file := range files {
			if key := filepath.Clean(file); !seen[key] {
				seen[key] = true
				targets = append(targets, Target{Path: file, root: root})
			}
		}
	}
	return targets, nil
}

// templatesBelow lists the files below a directory that have a dialect, and the project files.
// With -d it takes that dialect's files, or if there are none, the files of no dialect.
func (c *Checker) templatesBelow(dir string) ([]string, error) {
	only, err := c.Workspaces.DialectName(c.Request.Dialect)
	if err != nil {
		return nil, err
	}
	files, err := console.FilesBelow(dir)
	if err != nil {
		return nil, err
	}
	var projects, templates, others []string
	for _, file := range files {
		switch dialect := c.dialectOf(file); {
		case c.isProjectFile(file):
			if c.Request.Project == (workspace.ProjectChoice{}) {
				projects = append(projects, file)
			}
		case dialect == "":
			others = append(others, file)
		case only == "" || dialect == only:
			templates = append(templates, file)
		}
	}
	if len(templates) == 0 && only != "" {
		templates = slices.DeleteFunc(others, func(file string) bool { return console.Extension(file) == ".json" })
	}
	if len(templates)+len(projects) == 0 {
		// A mistake in the project file may be why it claims no file.
		if _, err := c.Workspaces.Project(workspace.Request{Template: dir, Project: c.Request.Project}); err != nil {
			return nil, err
		}
		return nil, fmt.Errorf("there are no templates in %s; they are known by their extensions, or by -d: %s",
			dir, c.Workspaces.Dialects.Choices())
	}
	return append(projects, templates...), nil
}

// dialectOf returns the name of the dialect of a file that was found in a directory, or "".
func (c *Checker) dialectOf(path string) string {
	if console.Extension(path) == ".json" {
		raw, err := c.Console.ReadData(path, interp.Limits{DataSize: c.Request.Limits.WithDefaults().TemplateSize})
		if err == nil && clip.IsExport(raw) {
			return clip.ExportDialect
		}
	}
	return c.Workspaces.DialectOfFile(path, c.projectOf(path))
}
