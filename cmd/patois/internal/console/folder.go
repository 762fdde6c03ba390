package console

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// A Folder is an [interp.Folder] that no name and no symbolic link leads out of.
type Folder struct {
	Root   *os.Root
	onRead func(path string)
}

// OpenFolder opens a folder that templates may read. The caller closes it.
func (c *Console) OpenFolder(path string) (*Folder, error) {
	root, err := os.OpenRoot(path)
	if err != nil {
		c.OnRead(path)
		return nil, fmt.Errorf("cannot open the folder %s: %w", path, withoutPath(err))
	}
	return &Folder{root, c.OnRead}, nil
}

func (f *Folder) Path() string { return f.Root.Name() }

func (f *Folder) Close() error { return f.Root.Close() }

func (f *Folder) Open(name string) (fs.File, error) {
	f.note(name)
	file, err := f.Root.FS().Open(name)
	return file, missingIfThroughFile(err)
}

// Stat spares a look-up from opening a named pipe, which would block.
func (f *Folder) Stat(name string) (fs.FileInfo, error) {
	f.note(name)
	info, err := fs.Stat(f.Root.FS(), name)
	return info, missingIfThroughFile(err)
}

func (f *Folder) note(name string) {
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
