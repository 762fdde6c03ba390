package project

import (
	"errors"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// A namedPath is an entry of "include" or "data".
type namedPath struct {
	written string
	offset  int
	wantDir bool
}

// resolve returns the path that an entry of the file stands for.
func (f *File) resolve(written string) string {
	written = filepath.FromSlash(written)
	if filepath.IsAbs(written) {
		return written
	}
	return filepath.Join(filepath.Dir(f.Path), written)
}

// checkPath checks that an entry exists and is of the right kind. If the file
// is confined, the entry must also lie inside the file's directory.
func (r Reader) checkPath(file *File, named namedPath, confined bool) error {
	fail := func(problem string) error {
		return file.source.Errorf(grammar.KindLoad, named.offset, "%s %s", grammar.Quote(named.written), problem)
	}
	const outside = "leads out of this file's directory; if you trust the file, name it with Reader.Load"
	if confined && !filepath.IsLocal(filepath.FromSlash(named.written)) {
		return fail(outside)
	}
	resolved := file.resolve(named.written)
	r.look(resolved)
	info, err := os.Stat(resolved)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return fail("does not exist")
	case err != nil:
		return fail("cannot be read: " + withoutPath(err).Error())
	case confined && !isInside(resolved, filepath.Dir(file.Path)):
		return fail(outside)
	case info.IsDir() && !named.wantDir:
		return fail("is a directory, not a data file")
	case confined && !info.IsDir() && !info.Mode().IsRegular():
		return fail("is not a regular file")
	}
	return nil
}

// isInside reports whether a path is dir or lies below it, once symbolic links are followed.
func isInside(path, dir string) bool {
	realPath, err := followLinks(path)
	if err != nil {
		return false
	}
	realDir, err := followLinks(dir)
	if err != nil {
		return false
	}
	relative, err := filepath.Rel(realDir, realPath)
	return err == nil && filepath.IsLocal(relative)
}

func followLinks(path string) (string, error) {
	absolute, err := absolutePath(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

// Claims reports whether the key "files" makes the file at a path a template of
// [File.Dialect], whatever its extension. The project file itself and its data are never claimed.
func (f *File) Claims(template string) bool {
	if len(f.patterns) == 0 || filepath.Base(template) == FileName {
		return false
	}
	relative := f.relativePath(template)
	isTemplate := func(other string) bool { return f.relativePath(other) == relative }
	if isTemplate(f.Path) || slices.ContainsFunc(f.Data, isTemplate) {
		return false
	}
	return slices.ContainsFunc(f.patterns, func(pattern string) bool { return matchPattern(pattern, relative) })
}

// relativePath returns a path as it is seen from the file's directory, with slashes.
func (f *File) relativePath(path string) string {
	dir, dirErr := absolutePath(filepath.Dir(f.Path))
	absolute, pathErr := absolutePath(path)
	relative, relErr := filepath.Rel(dir, absolute)
	if errors.Join(dirErr, pathErr, relErr) != nil { // on another drive, say
		relative = path
	}
	return filepath.ToSlash(relative)
}

// matchPattern matches a slash-separated path. A pattern without a slash is for the
// file's name, at any depth. In one with a slash, "**" stands for any number of directories.
func matchPattern(pattern, relative string) bool {
	if !strings.Contains(pattern, "/") {
		matched, _ := path.Match(pattern, path.Base(relative)) // the reader has checked the pattern
		return matched
	}
	if strings.HasSuffix(pattern, "/") {
		pattern += "**"
	}
	names := strings.Split(relative, "/")
	// reached[i] says whether the parts of the pattern so far match exactly the first i names.
	reached := make([]bool, len(names)+1)
	reached[0] = true
	for part := range strings.SplitSeq(strings.TrimPrefix(path.Clean(pattern), "/"), "/") {
		next := make([]bool, len(reached))
		for i := range reached {
			if part == "**" {
				next[i] = reached[i] || i > 0 && next[i-1]
			} else if i > 0 && reached[i-1] {
				next[i], _ = path.Match(part, names[i-1])
			}
		}
		reached = next
	}
	return reached[len(names)]
}
