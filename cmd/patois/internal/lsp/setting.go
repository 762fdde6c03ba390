package lsp

import (
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/assist"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/flags"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// A setting is what a document is checked with. It is kept until one of its files changes.
type setting struct {
	con   *console.Console
	files stamps

	// workspace is nil if the document is no template, or its dialect is not known.
	workspace *workspace.Workspace
	data      *value.Map
	// farFolders counts the workspace's last folders, which lie above the document's own.
	farFolders int

	// problems are those of the project file and its data.
	problems []*interp.Error
	// failure is why the workspace was made without the project file.
	failure error
}

func (st *setting) close() {
	if st != nil && st.workspace != nil {
		st.workspace.Close()
	}
}

func (s *server) isProjectFile(doc *document) bool {
	chosen := s.Request.Project.Path
	return filepath.Base(doc.path) == project.FileName || chosen != "" && absolute(chosen) == doc.path
}

// replaceSetting reads a document's project file and data, and makes its engine.
func (s *server) replaceSetting(doc *document) {
	doc.setting.close()
	st := &setting{con: s.newConsole()}
	doc.setting = st
	files, stop := s.recordReads(st.con)
	defer stop()
	st.files = files
	if s.isProjectFile(doc) {
		return
	}

	opener := workspace.NewOpener(st.con, s.Dialects)
	request := s.Request
	request.Template = doc.path
	request.DefaultInclude = s.includeDirs(doc, st.con)
	if len(request.Include) == 0 {
		st.farFolders = max(len(request.DefaultInclude)-1, 0)
	}
	w, err := openWorkspace(opener, request, doc.language)
	if err != nil && !console.IsUsageError(err) {
		st.failure = err
		st.problems = locatedParts(err)
		request.Project = workspace.ProjectChoice{None: true}
		w, err = openWorkspace(opener, request, doc.language)
	}
	if err != nil {
		return
	}
	st.workspace = w
	st.problems = append(st.problems, w.CheckDeclared()...)
	st.data, err = new(flags.Variables).Load(st.con, w)
	st.problems = append(st.problems, locatedParts(err)...)
}

// openWorkspace opens a request. If nothing else gives the dialect, the editor's name for the language may.
func openWorkspace(opener *workspace.Opener, request workspace.Request, language string) (*workspace.Workspace, error) {
	w, err := opener.Open(request)
	if console.IsUsageError(err) && request.Dialect == "" && language != "" {
		request.Dialect = language
		return opener.Open(request)
	}
	return w, err
}

// includeDirs lists a document's directory and each above it, up to the editor's root,
// as a check of that root does. A partial names other partials as the page that includes it would.
func (s *server) includeDirs(doc *document, con *console.Console) []string {
	dirs := []string{}
	if doc.path == "" {
		return dirs
	}
	dir := filepath.Dir(doc.path)
	con.OnRead(dir)
	isBelowRoot := func(root string) bool {
		relative, err := filepath.Rel(root, dir)
		return root != "" && err == nil && relative != "." && filepath.IsLocal(relative)
	}
	for {
		if console.IsFolder(dir) {
			dirs = append(dirs, dir)
		}
		if !slices.ContainsFunc(s.client.roots, isBelowRoot) {
			return dirs
		}
		dir = filepath.Dir(dir)
	}
}

// template returns the document for package assist. It must have a workspace.
func (doc *document) template() *assist.Template {
	st := doc.setting
	w := st.workspace
	template := &assist.Template{
		Engine:  w.Engine,
		Dialect: &w.Dialect,
		Name:    doc.name,
		Text:    doc.text,
		Data:    st.data,
		// A render would not find what only the far folders hold.
		Folders: w.NamedFolders[:len(w.NamedFolders)-st.farFolders],
	}
	if w.Project != nil {
		template.DeclaredTags = w.Project.Tags
		template.DeclaredFilters = w.Project.Filters
	}
	return template
}
