package check

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/interp"
)

// checkArchive checks each page of a packed MindTouch export. The pages can call each other as templates.
func (c *Checker) checkArchive(path string) ([]Finding, error) {
	request := c.Request
	request.Template = path
	request.Dialect = workspace.WikiDialect
	request.DefaultInclude = []string{path}
	if len(request.Include) > 0 {
		request.Include = append(slices.Clip(request.Include), path)
	}
	w, err := c.Workspaces.Open(request)
	if _, isLocated := errors.AsType[*interp.Error](err); isLocated {
		return c.projectFailure(err)
	} else if err != nil {
		return []Finding{unreadable(path, err)}, nil
	}
	defer w.Close()

	export := w.Folders[len(w.Folders)-1]
	pages, err := mindtouch.Pages(export)
	if err == nil && len(pages) == 0 {
		err = errors.New("the export has no pages")
	}
	if err != nil {
		return []Finding{unreadable(path, err)}, nil
	}
	findings := c.checkDeclarations(w)
	for _, page := range pages {
		findings = append(findings, c.checkPage(w, export, page.File, filepath.Join(path, page.File)))
	}
	return findings, nil
}

// checkPage checks one file of an export. Name is what messages call it.
func (c *Checker) checkPage(w *workspace.Workspace, export fs.FS, file, name string) Finding {
	opened, err := export.Open(file)
	if err != nil {
		return unreadable(name, console.ReadError(name, err))
	}
	defer console.CloseRead(opened)
	return c.newFinding(w, name, w.Inspect(name, opened))
}

// wikiFunctions returns the functions of a wiki server that any of the findings need, sorted.
func wikiFunctions(findings []Finding) []string {
	var names []string
	for _, found := range findings {
		names = append(names, found.wikiFunctions...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
