package check

import (
	"errors"
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
)

// isProjectFile reports whether a path is that of a project file, and so not a template.
func (c *Checker) isProjectFile(path string) bool {
	chosen := c.Request.Project.Path
	return filepath.Base(path) == project.FileName || chosen != "" && filepath.Clean(path) == filepath.Clean(chosen)
}

// checkProjectFile checks a project file that is itself a target. Its declared
// templates are compiled too, if the file or -d gives their dialect.
func (c *Checker) checkProjectFile(path string) ([]Finding, error) {
	request := c.Request
	request.Template = path
	request.Project.None = false
	file, err := c.Workspaces.Project(request)
	if err == nil && (file == nil || filepath.Clean(file.Path) != filepath.Clean(path)) {
		request.Project.Path = path // it is missing, or another user's, or --config names another
		file, err = c.Workspaces.Project(request)
	}
	if err != nil {
		return c.projectFailure(err)
	}
	if file.Dialect != "" {
		request.Dialect = file.Dialect
	}
	if request.Dialect == "" {
		return nil, nil
	}
	w, err := c.Workspaces.Open(request)
	if err != nil {
		return c.projectFailure(err)
	}
	defer w.Close()
	return c.checkDeclarations(w), nil
}

// checkDeclarations compiles the tags and filters of a workspace's project, once for each project and dialect.
func (c *Checker) checkDeclarations(w *workspace.Workspace) []Finding {
	if w.Project == nil || !c.isFirstTime("declarations "+w.Dialect.Name+" "+w.Project.Path) {
		return nil
	}
	problems := c.dropRepeats(w.CheckDeclared())
	if w.Strict {
		makeWarningsErrors(problems)
	}
	return []Finding{{Dialect: w.Dialect.Name, Problems: problems, isProject: true}}
}

// projectFailure makes a finding of the mistakes in a project file. Any other error is returned as it is.
func (c *Checker) projectFailure(err error) ([]Finding, error) {
	parts := []error{err}
	if joined, ok := errors.AsType[interface {
		error
		Unwrap() []error
	}](err); ok {
		parts = joined.Unwrap()
	}
	var problems []*interp.Error
	for _, part := range parts {
		problem, ok := errors.AsType[*interp.Error](part)
		if !ok {
			return nil, err
		}
		problems = append(problems, problem)
	}
	return []Finding{{Problems: c.dropRepeats(problems), isProject: true}}, nil
}

// dropRepeats leaves out the problems that have been reported. Every template of a project meets its mistakes again.
func (c *Checker) dropRepeats(problems []*interp.Error) []*interp.Error {
	return slices.DeleteFunc(slices.Clone(problems), func(problem *interp.Error) bool {
		return !c.isFirstTime(problem.Error())
	})
}

func (c *Checker) isFirstTime(key string) bool {
	if c.seen == nil {
		c.seen = map[string]bool{}
	}
	isFirst := !c.seen[key]
	c.seen[key] = true
	return isFirst
}
