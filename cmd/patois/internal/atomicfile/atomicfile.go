// Package atomicfile writes files so that a reader sees either the old content
// or the new, and a failure leaves the old.
package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// Write gives the file at path this content, and reports whether that changed it.
//
// It creates missing folders, keeps the mode of an existing file, and does not
// touch one that has the content already. A symbolic link stays and its target
// is written. What cannot be replaced, such as a device or a pipe, is written to.
func Write(path string, content []byte) (changed bool, err error) {
	if changed, err = write(path, content); err == nil {
		return changed, nil
	}
	// The cause would name the temporary file, which means nothing to the user.
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return false, fmt.Errorf("cannot write %s: %w", path, err)
}

func write(path string, content []byte) (changed bool, err error) {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return false, err
	}
	if old != nil && old.IsDir() || path != "" && os.IsPathSeparator(path[len(path)-1]) {
		return false, errors.New("it is a folder")
	}
	target := followLinks(path)
	switch {
	case old == nil:
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return false, err
		}
	case !old.Mode().IsRegular() || isDescriptor(target):
		return true, writeTo(path, content)
	case old.Size() == int64(len(content)):
		if current, err := os.ReadFile(target); err == nil && bytes.Equal(current, content) {
			return false, nil
		}
	}
	return true, replace(target, content, old)
}

// followLinks returns the file that path leads to, which need not exist.
func followLinks(path string) string {
	const mostLinks = 255
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			break
		}
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(next) {
			next = filepath.Join(dir, next)
		}
		path = next
	}
	return path
}

// isDescriptor reports whether path stands for a stream that is open already,
// as /dev/stdout does. Replacing the file behind it would cut the stream off.
func isDescriptor(path string) bool {
	return strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

func writeTo(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return fill(file, content)
}

func fill(file *os.File, content []byte) error {
	_, err := file.Write(content)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// Temporary files are hidden, and lie beside their target so that renaming them is atomic.
const tempPrefix = ".patois-"

// replace renames a new file over path. Old describes the file there, or is nil.
func replace(path string, content []byte, old fs.FileInfo) error {
	mode := fs.FileMode(0o666) // less the umask
	if old != nil {
		mode = 0o600 // private until it gets the old file's mode
	}
	temp := filepath.Join(filepath.Dir(path), fmt.Sprintf("%s%016x.tmp", tempPrefix, rand.Uint64()))
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if err = fill(file, content); err == nil && old != nil {
		err = os.Chmod(temp, old.Mode())
	}
	if err == nil {
		err = os.Rename(temp, path)
	}
	if err != nil {
		_ = os.Remove(temp) // the first error is the one to report
	}
	return err
}
