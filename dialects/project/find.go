package project

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// repositoryMarkers are the names whose presence makes a directory the root of a repository.
var repositoryMarkers = []string{".git", ".hg", ".jj", ".svn"}

// Find reads the nearest project file in a directory or above it. If there is
// none, it returns nil and no error.
//
// The search ends at the root of a repository, and skips a file that another
// user owns. Nobody has chosen the file that it finds, so every path in that file
// must stay inside the file's own directory, also when symbolic links are followed.
func (r Reader) Find(dir string) (*File, error) {
	for _, dir := range ancestors(dir) {
		path := filepath.Join(dir, FileName)
		r.look(path)
		_, isUnsaved := r.unsavedText(path)
		switch info, err := os.Stat(path); {
		case err != nil && isUnsaved:
			return r.load(path, true)
		case err != nil || info.IsDir():
		case !belongsToUser(path):
			if r.OnSkip != nil {
				r.OnSkip(path)
			}
		case !info.Mode().IsRegular(): // opening a named pipe would block
			return nil, fmt.Errorf("cannot read %s: it is not a regular file", path)
		default:
			return r.load(path, true)
		}
		if isRepositoryRoot(dir) {
			break
		}
	}
	return nil, nil
}

// ancestors returns dir and each directory above it, nearest first. They are
// relative if dir is, so that messages name files as the user would.
func ancestors(dir string) []string {
	dir = filepath.Clean(dir)
	absolute, err := absolutePath(dir)
	if err != nil {
		return []string{dir}
	}
	dirs := []string{dir}
	for absolute != filepath.Dir(absolute) {
		absolute = filepath.Dir(absolute)
		dir = filepath.Join(dir, "..")
		dirs = append(dirs, dir)
	}
	return dirs
}

// absolutePath is [filepath.Abs] from the real working directory. That function starts from
// $PWD, which may lead through a symbolic link, while the system resolves ".." from the link's target.
func absolutePath(path string) (string, error) {
	if filepath.IsAbs(path) {
		return filepath.Clean(path), nil
	}
	current, err := os.Getwd()
	if err != nil {
		return "", err
	}
	current, err = filepath.EvalSymlinks(current)
	return filepath.Join(current, path), err
}

func isRepositoryRoot(dir string) bool {
	return slices.ContainsFunc(repositoryMarkers, func(marker string) bool {
		_, err := os.Lstat(filepath.Join(dir, marker))
		return err == nil
	})
}
