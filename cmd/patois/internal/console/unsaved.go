package console

import (
	"io/fs"
	"path/filepath"
	"strings"
	"time"
)

// openUnsaved returns the text that an editor has for a path as a file, or nil if it has none.
func (c *Console) openUnsaved(path string) *unsavedFile {
	if c.Unsaved == nil {
		return nil
	}
	text, ok := c.Unsaved(path)
	if !ok {
		return nil
	}
	return &unsavedFile{Reader: strings.NewReader(text), name: filepath.Base(path)}
}

// openUnsaved is [Console.openUnsaved] for a name in the directory.
func (f *Folder) openUnsaved(name string) *unsavedFile {
	if f.con.Unsaved == nil || !fs.ValidPath(name) {
		return nil
	}
	return f.con.openUnsaved(filepath.Join(f.Path(), filepath.FromSlash(name)))
}

// An unsavedFile is an [fs.File] in memory, and its own [fs.FileInfo].
type unsavedFile struct {
	*strings.Reader
	name string
}

func (f *unsavedFile) Stat() (fs.FileInfo, error) { return f, nil }
func (f *unsavedFile) Close() error               { return nil }
func (f *unsavedFile) Name() string               { return f.name }
func (f *unsavedFile) Mode() fs.FileMode          { return 0o444 }
func (f *unsavedFile) ModTime() time.Time         { return time.Time{} }
func (f *unsavedFile) IsDir() bool                { return false }
func (f *unsavedFile) Sys() any                   { return nil }
