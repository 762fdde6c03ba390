package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// A folder is an [interp.Folder] that no name and no symbolic link leads out of.
type folder struct {
	root   *os.Root
	onRead func(path string)
}

// openFolder opens a folder that templates may read. The caller closes it.
func (c *console) openFolder(path string) (*folder, error) {
	root, err := os.OpenRoot(path)
	if err != nil {
		c.onRead(path)
		return nil, fmt.Errorf("cannot open the folder %s: %w", path, withoutPath(err))
	}
	return &folder{root, c.onRead}, nil
}

func (f *folder) Path() string { return f.root.Name() }

func (f *folder) Close() error { return f.root.Close() }

func (f *folder) Open(name string) (fs.File, error) {
	f.note(name)
	file, err := f.root.FS().Open(name)
	return file, missingIfThroughFile(err)
}

// Stat spares a look-up from opening a named pipe, which would block.
func (f *folder) Stat(name string) (fs.FileInfo, error) {
	f.note(name)
	info, err := fs.Stat(f.root.FS(), name)
	return info, missingIfThroughFile(err)
}

func (f *folder) note(name string) {
	if fs.ValidPath(name) {
		f.onRead(filepath.Join(f.Path(), filepath.FromSlash(name)))
	}
}

// missingIfThroughFile makes a path through a file count as missing, so that the next folder is tried.
func missingIfThroughFile(err error) error {
	if errors.Is(err, syscall.ENOTDIR) {
		return fs.ErrNotExist
	}
	return err
}
