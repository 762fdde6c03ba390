package console

import (
	"os"
	"path/filepath"
	"strings"
)

// IsFolder reports whether a path leads to a directory.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsRegularFile reports whether a path leads to an ordinary file, and not to a pipe, say.
func IsRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// FilesBelow lists the regular files in a directory and those below it, by name.
// It skips hidden names, node_modules, and links to directories.
func FilesBelow(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, ReadError(dir, err)
	}
	var files []string
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules" {
			continue
		}
		if entry.IsDir() {
			below, err := FilesBelow(path)
			if err != nil {
				return nil, err
			}
			files = append(files, below...)
		} else if IsRegularFile(path) {
			files = append(files, path)
		}
	}
	return files, nil
}

// Extension returns the extension of a path in lower case.
func Extension(path string) string { return strings.ToLower(filepath.Ext(path)) }
