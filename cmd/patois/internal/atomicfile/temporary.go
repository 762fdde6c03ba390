package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// A folder resolves the names of files. It is an [*os.Root], or [wholeSystem].
type folder interface {
	Lstat(name string) (fs.FileInfo, error)
	ReadFile(name string) ([]byte, error)
	OpenFile(name string, flag int, mode fs.FileMode) (*os.File, error)
	MkdirAll(name string, mode fs.FileMode) error
	Link(from, to string) error
	Rename(from, to string) error
	Remove(name string) error
}

// wholeSystem is the folder in which a name is any path.
type wholeSystem struct{}

func (wholeSystem) Lstat(name string) (fs.FileInfo, error)       { return os.Lstat(name) }
func (wholeSystem) ReadFile(name string) ([]byte, error)         { return os.ReadFile(name) }
func (wholeSystem) MkdirAll(name string, mode fs.FileMode) error { return os.MkdirAll(name, mode) }
func (wholeSystem) Link(from, to string) error                   { return os.Link(from, to) }
func (wholeSystem) Rename(from, to string) error                 { return os.Rename(from, to) }
func (wholeSystem) Remove(name string) error                     { return os.Remove(name) }

func (wholeSystem) OpenFile(name string, flag int, mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, mode)
}

// A temporary is a file that is being filled. It lies in its target's folder,
// so that renaming it is atomic. Where the system allows it has no name, and
// then not even a kill leaves it behind.
type temporary struct {
	file *os.File
	dir  folder
	name string // "" while it has none, and once it is renamed
	// parent is the open folder of a file that was made without a name, and else nil.
	parent *os.File
}

// openTemporary makes a temporary for the file of a name. The caller discards it in the end.
func openTemporary(dir folder, target string, mode fs.FileMode) (*temporary, error) {
	temp := &temporary{dir: dir}
	err := temp.open(target, mode)
	if errors.Is(err, fs.ErrNotExist) {
		if err := dir.MkdirAll(parentOf(target), 0o777); err != nil {
			return nil, err
		}
		err = temp.open(target, mode)
	}
	return temp, err
}

func (t *temporary) open(target string, mode fs.FileMode) (err error) {
	if parent, err := openFolder(t.dir, parentOf(target)); err == nil {
		if file, err := openUnnamed(parent, mode); err == nil {
			*t = temporary{file: file, dir: t.dir, parent: parent}
			return nil
		}
		_ = parent.Close() // nothing was written to it
	}
	t.name = hiddenNameBeside(target)
	t.file, err = t.dir.OpenFile(t.name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return err
}

// parentOf returns the folder of a name. It does not clean it as [filepath.Dir]
// does, which would be wrong for "link/../name".
func parentOf(name string) string {
	parent, _ := filepath.Split(name)
	return parent + "."
}

func hiddenNameBeside(target string) string {
	parent, _ := filepath.Split(target)
	return fmt.Sprintf("%s.patois-%016x.tmp", parent, rand.Uint64())
}

// publish puts the file in the place of target.
func (t *temporary) publish(target string) error {
	if t.name == "" {
		name := hiddenNameBeside(target)
		if err := linkUnnamed(t.file, t.parent, filepath.Base(name)); err != nil {
			return err
		}
		t.name = name
	}
	if err := t.file.Close(); err != nil {
		return err
	}
	return t.rename(target)
}

// publishAsNew gives the file the name target, unless that is taken.
func (t *temporary) publishAsNew(target string) error {
	if t.name == "" {
		return linkUnnamed(t.file, t.parent, filepath.Base(target))
	}
	if err := t.file.Close(); err != nil {
		return err
	}
	err := t.dir.Link(t.name, target)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// This file system has no hard links, so an empty file reserves the name for an instant.
	reserved, err := t.dir.OpenFile(target, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_ = reserved.Close() // nothing was written
	if err := t.rename(target); err != nil {
		_ = t.dir.Remove(target) // the first error is the one to report
		return err
	}
	return nil
}

func (t *temporary) rename(target string) error {
	if err := t.dir.Rename(t.name, target); err != nil {
		return err
	}
	t.name = ""
	return nil
}

// discard removes what is left of the temporary. A file that was published stays.
func (t *temporary) discard() {
	_ = t.file.Close() // it may be closed already
	if t.parent != nil {
		_ = t.parent.Close() // nothing was written to it
	}
	if t.name != "" {
		_ = t.dir.Remove(t.name) // nothing more can be done if this fails
	}
}
