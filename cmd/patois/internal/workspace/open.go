package workspace

import (
	"path/filepath"
	"slices"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
)

// An Opener makes workspaces. It is not safe for use by several goroutines at once.
type Opener struct {
	Dialects *Registry

	con      *console.Console
	projects map[projectKey]projectResult // nil unless [Opener.RememberProjects] was called
	warned   map[string]bool              // the warnings that have been shown
}

// NewOpener returns an opener that reads through a console.
func NewOpener(con *console.Console, registry *Registry) *Opener {
	return &Opener{Dialects: registry, con: con, warned: map[string]bool{}}
}

// Open makes the workspace for a request. The caller closes it.
// A mistake in the project file is an [interp.Error], or several of them joined.
func (o *Opener) Open(request Request) (*Workspace, error) {
	file, err := o.Project(request)
	if err != nil {
		return nil, err
	}
	webDir := &console.Folder{} // opened last, so that a usage error is reported first
	w := &Workspace{Limits: request.Limits.WithDefaults(), Encoding: request.Encoding, registry: o.Dialects}
	w.Settings = request.settingsOver(&project.File{}, webDir)
	w.Dialect, err = o.chooseDialect(request, file, w.Settings)
	if err != nil {
		return nil, err
	}
	if o.appliesTo(w.Dialect.Name, file, request) {
		w.Project = file
		w.Settings = request.settingsOver(file, webDir)
		w.Dialect, err = o.Dialects.Lookup(w.Dialect.Name, w.Settings)
		if err != nil {
			return nil, err
		}
	} else {
		file = &project.File{}
	}
	if err := request.refuseUnsuitableFlags(&w.Dialect); err != nil {
		return nil, err
	}
	w.Strict = switchOr(request.Strict, file.Strict)
	w.EscapeHTML = switchOr(request.EscapeHTML, file.EscapeHTML) && w.Dialect.Rules.Escaper == nil
	w.DataFiles = file.Data

	err = o.openIncludes(w, request, file.Include)
	if err == nil && request.WebDir != "" {
		err = o.openWebDir(w, request.WebDir, webDir)
	}
	if err == nil {
		err = w.makeEngine(request.Clock)
	}
	if err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

// DialectName returns the name of the dialect that -d gives by name or alias, or "" for "".
func (o *Opener) DialectName(flag string) (string, error) {
	if flag == "" {
		return "", nil
	}
	dialect, err := o.lookupFlag(flag, dialects.Settings{})
	return dialect.Name, err
}

// lookupFlag returns the dialect of -d. An unknown name is a usage error.
func (o *Opener) lookupFlag(name string, settings dialects.Settings) (interp.Dialect, error) {
	dialect, err := o.Dialects.Lookup(name, settings)
	if err != nil {
		return dialect, console.UsageErrorf("%w", err)
	}
	return dialect, nil
}

// DialectOfFile returns the name of the dialect that a file has without -d, or "".
// File is the project file nearest to it, or nil.
func (o *Opener) DialectOfFile(path string, file *project.File) string {
	if file != nil && file.Claims(path) {
		return file.Dialect
	}
	if dialect, ok := o.Dialects.ForFile(path, dialects.Settings{}); ok {
		return dialect.Name
	}
	if IsWikiArchive(path) || o.isWikiPage(path) {
		return WikiDialect
	}
	return ""
}

// chooseDialect returns the template's dialect, made with some settings. File is its project file, or nil.
func (o *Opener) chooseDialect(
	request Request, file *project.File, settings dialects.Settings,
) (interp.Dialect, error) {
	if request.Dialect != "" {
		return o.lookupFlag(request.Dialect, settings)
	}
	problem := "the template's dialect is not known"
	if request.templateIsFile() {
		if file != nil && file.Claims(request.Template) {
			return o.Dialects.Lookup(file.Dialect, settings)
		}
		if dialect, ok := o.Dialects.ForFile(request.Template, settings); ok {
			return dialect, nil
		}
		if IsWikiArchive(request.Template) || o.isWikiPage(request.Template) {
			return o.Dialects.Lookup(WikiDialect, settings)
		}
		problem = "the extension of " + request.Template + " names no dialect"
	}
	if file != nil && file.Dialect != "" {
		if !request.templateIsFile() || request.Project.Path != "" {
			return o.Dialects.Lookup(file.Dialect, settings)
		}
		problem += `, and "files" in ` + file.Path + " does not match it"
	}
	return interp.Dialect{}, console.UsageErrorf("%s; choose one with -d: %s", problem, o.Dialects.Choices())
}

// openIncludes opens the directories and archives that the engine loads from.
func (o *Opener) openIncludes(w *Workspace, request Request, ofProject []string) error {
	named := request.Include
	if len(named) == 0 {
		named = slices.Concat(ofProject, request.DefaultInclude)
	}
	for _, path := range named {
		folder, err := o.openInclude(w, path)
		if err != nil {
			return err
		}
		w.Folders = append(w.Folders, folder)
	}
	w.NamedFolders = slices.Clip(w.Folders)
	if len(request.Include) > 0 {
		return nil
	}
	// If these cannot be opened the template may still be readable. If it is not, that is the error to show.
	if request.DefaultInclude == nil {
		if folder, err := o.openFolder(w, filepath.Dir(request.Template)); err == nil {
			w.Folders = append(w.Folders, folder)
		}
	}
	if root := exportRoot(request.Template); root != "" && w.Dialect.Name == WikiDialect {
		if folder, err := o.openFolder(w, root); err == nil {
			w.Folders = append(w.Folders, exportPages{root: folder})
		}
	}
	return nil
}

func (o *Opener) openInclude(w *Workspace, path string) (interp.Folder, error) {
	if console.IsRegularFile(path) && (IsWikiArchive(path) || console.Extension(path) == ".zip") {
		return o.openArchive(w, path)
	}
	return o.openFolder(w, path)
}

// openFolder opens a directory. The workspace closes it.
func (o *Opener) openFolder(w *Workspace, path string) (*console.Folder, error) {
	folder, err := o.con.OpenFolder(path)
	if err == nil {
		w.opened = append(w.opened, folder)
	}
	return folder, err
}

// openWebDir opens a directory into the folder that the dialect was given.
func (o *Opener) openWebDir(w *Workspace, path string, into *console.Folder) error {
	folder, err := o.openFolder(w, path)
	if err == nil {
		*into = *folder
	}
	return err
}
