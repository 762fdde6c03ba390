package workspace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// WikiDialect is the dialect of the pages in a MindTouch export.
const WikiDialect = "mindtouch"

// pageDirs are the directories of an export that hold its pages.
var pageDirs = []string{"absolute", "relative"}

// IsWikiArchive reports whether a path has the extension of a packed MindTouch export.
func IsWikiArchive(path string) bool {
	extension := console.Extension(path)
	return extension == ".mtarc" || extension == ".mtapp"
}

// An archive is a packed export, as an [interp.Folder].
type archive struct {
	fs.FS
	path string
}

// Path returns the archive's path, so that messages name a page as if the archive were a directory.
func (a archive) Path() string { return a.path }

// openArchive opens a packed export. The workspace closes it.
func (o *Opener) openArchive(w *Workspace, path string) (interp.Folder, error) {
	opened, err := o.con.Open(path)
	if err != nil {
		return nil, err
	}
	w.opened = append(w.opened, opened)
	file, ok := opened.(*os.File)
	if !ok {
		return nil, errors.New("an export cannot be read from standard input")
	}
	info, err := file.Stat()
	if err != nil {
		return nil, console.ReadError(path, err)
	}
	files, err := mindtouch.OpenArchive(file, info.Size(), w.Limits)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return archive{FS: files, path: path}, nil
}

// isWikiPage reports whether a file is an exported page, by its extension and its start.
func (o *Opener) isWikiPage(path string) bool {
	const startSize = 4096
	if console.Extension(path) != ".xml" || !console.IsRegularFile(path) { // a pipe can be read only once
		return false
	}
	file, err := o.con.Open(path)
	if err != nil {
		return false
	}
	defer console.CloseRead(file)
	start, err := io.ReadAll(io.LimitReader(file, startSize))
	if err != nil {
		return false
	}
	if text, _, err := grammar.Decode(path, start, nil); err == nil {
		return mindtouch.IsPageFile(text)
	}
	return mindtouch.IsPageFile(string(start)) // the limit has cut a character
}

// exportRoot returns the unpacked export that a page.xml lies in, or "".
func exportRoot(template string) string {
	if !strings.EqualFold(filepath.Base(template), "page.xml") {
		return ""
	}
	absolute, err := filepath.Abs(filepath.Dir(template))
	if err != nil {
		return ""
	}
	for dir := filepath.Dir(template); absolute != filepath.Dir(absolute); absolute = filepath.Dir(absolute) {
		dir = filepath.Join(dir, "..")
		if slices.Contains(pageDirs, filepath.Base(absolute)) {
			return dir
		}
	}
	return ""
}

// exportPages shows only the pages of an unpacked export. Nobody has named its root
// as a directory of includes, so a template must not read the other files there.
type exportPages struct{ root *console.Folder }

// Path returns the export's directory.
func (e exportPages) Path() string { return e.root.Path() }

// Open opens a file in one of [pageDirs].
func (e exportPages) Open(name string) (fs.File, error) {
	if !isInPageDir(name) {
		return nil, fs.ErrNotExist
	}
	return e.root.Open(name)
}

// Stat describes a file in one of [pageDirs].
func (e exportPages) Stat(name string) (fs.FileInfo, error) {
	if !isInPageDir(name) {
		return nil, fs.ErrNotExist
	}
	return e.root.Stat(name)
}

func isInPageDir(name string) bool {
	first, _, _ := strings.Cut(name, "/")
	return slices.Contains(pageDirs, first)
}
