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
	// Root is the open directory.
	Root *os.Root

	con *Console
}

// OpenFolder opens a directory that templates may read. The caller closes it.
func (c *Console) OpenFolder(path string) (*Folder, error) {
	root, err := os.OpenRoot(path)
	if err != nil {
		c.OnRead(path)
		return nil, fmt.Errorf("cannot open the directory %s: %w", path, WithoutPath(err))
	}
	return &Folder{Root: root, con: c}, nil
}

// Path returns the directory's path as the call gave it.
func (f *Folder) Path() string { return f.Root.Name() }

// Close closes the directory.
func (f *Folder) Close() error { return f.Root.Close() }

// Open opens a file in the directory.
func (f *Folder) Open(name string) (fs.File, error) {
	f.reportRead(name)
	if unsaved := f.openUnsaved(name); unsaved != nil {
		return unsaved, nil
	}
	file, err := f.Root.FS().Open(name)
	if err != nil {
		return nil, missingIfThroughFile(err)
	}
	f.con.Inputs.AddFile(file)
	return file, nil
}

// Stat describes a file without opening it, since opening a named pipe would block.
func (f *Folder) Stat(name string) (fs.FileInfo, error) {
	f.reportRead(name)
	if unsaved := f.openUnsaved(name); unsaved != nil {
		return unsaved, nil
	}
	info, err := fs.Stat(f.Root.FS(), name)
	return info, missingIfThroughFile(err)
}

func (f *Folder) reportRead(name string) {
	if fs.ValidPath(name) {
		f.con.OnRead(filepath.Join(f.Path(), filepath.FromSlash(name)))
	}
}

// missingIfThroughFile makes a path through a file count as missing, so that the next directory is tried.
func missingIfThroughFile(err error) error {
	if errors.Is(err, syscall.ENOTDIR) {
		return fs.ErrNotExist
	}
	return err
}
