package batch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
)

// An output is the folder that the files go into. No symbolic link in it is
// followed: one could lead out of it, or give a file a second name.
type output struct {
	dir               string
	root              *os.Root // nil in a dry run if the folder does not exist
	overwrite, dryRun bool
}

func openOutput(dir string, overwrite, dryRun bool) (*output, error) {
	root, err := os.OpenRoot(dir)
	if errors.Is(err, fs.ErrNotExist) {
		if dryRun {
			return &output{dir, nil, overwrite, dryRun}, nil
		}
		if err = os.MkdirAll(dir, 0o777); err == nil {
			root, err = os.OpenRoot(dir)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use the output folder %s: %w", dir, withoutPath(err))
	}
	return &output{dir, root, overwrite, dryRun}, nil
}

func (o *output) close() {
	if o.root != nil {
		_ = o.root.Close() // every file has been closed, and checked, on its own
	}
}

func (o *output) path(name string) string { return filepath.Join(o.dir, filepath.FromSlash(name)) }

// existing describes what has a name already, and is nil if nothing has.
func (o *output) existing(name string) (fs.FileInfo, error) {
	if o.root == nil {
		return nil, nil
	}
	switch info, err := o.root.Lstat(name); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, o.failure(name, err)
	case info.Mode().Type() == fs.ModeSymlink:
		return nil, fmt.Errorf("%s is a symbolic link, which could lead out of the output folder", o.path(name))
	default:
		return info, nil
	}
}

func (o *output) checkFolder(name string) error {
	info, err := o.existing(name)
	if info != nil && !info.IsDir() {
		return fmt.Errorf("%s exists and is not a folder", o.path(name))
	}
	return err
}

func (o *output) write(name string, content []byte) error {
	if !o.dryRun {
		if err := o.create(name, content); !errors.Is(err, fs.ErrExist) {
			return o.failure(name, err)
		}
	}
	switch old, err := o.existing(name); {
	case err != nil:
		return err
	case old != nil && !old.Mode().IsRegular():
		return fmt.Errorf("%s exists and is not a file", o.path(name))
	case old != nil && !o.overwrite:
		return fmt.Errorf("%s exists already; replace it with --overwrite", o.path(name))
	case o.dryRun:
		return nil
	}
	_, err := atomicfile.Write(o.path(name), content)
	return err
}

// create writes a file that must be new, and leaves none if it fails.
func (o *output) create(name string, content []byte) error {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	file, err := o.root.OpenFile(name, flags, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		if err = o.root.MkdirAll(path.Dir(name), 0o777); err == nil {
			file, err = o.root.OpenFile(name, flags, 0o666)
		}
	}
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Close()); err != nil {
		_ = o.root.Remove(name) // the first error is the one to report
	}
	return err
}

func (o *output) failure(name string, cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", o.path(name), withoutPath(cause))
}
