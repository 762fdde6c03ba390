// Package atomicfile is the one way in which the command writes a file.
//
// A [Writer] fills a temporary file beside the target and then gives it the
// target's name, so a reader, or a run that is killed, finds the old content or
// the new and never a part. The new file has the owner and mode of the old one.
//
// Where that cannot be done the file is written in place, as a shell would
// write it: if it has other hard links, is a mount point, lies in a folder that
// cannot be changed, or has an owner that this user cannot give to a new file.
package atomicfile

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// A Writer writes files. Its zero value is ready to use, from many goroutines.
//
// Its methods make missing folders and return an [*Error]. If their context
// ends, they leave the old file and nothing temporary.
type Writer struct {
	// Inputs, if set, are files that must not be replaced.
	Inputs *Inputs
	// Executable lets whoever may read a file run it too.
	Executable bool
	// Durable waits until the content is on the disk, so that it outlasts a power cut.
	Durable bool
}

// An Error says why a file was not written.
type Error struct {
	Path string
	// Err is the cause. It never names a temporary file.
	Err error
}

func (e *Error) Error() string { return "cannot write " + e.Path + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// ErrIsInput is the cause of the error for a file that is among [Writer.Inputs].
var ErrIsInput = errors.New("this run reads that file, and writing would destroy it; choose another name")

var (
	errIsFolder   = errors.New("it is a folder")
	errNotRegular = errors.New("a folder, a link or a device has that name")
)

// newError returns the error for a path, or nil if there is no cause.
func newError(path string, cause error) error {
	if cause == nil {
		return nil
	}
	if errno, ok := errors.AsType[syscall.Errno](cause); ok {
		cause = errno
	} else if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return &Error{Path: path, Err: cause}
}

// Write gives the file at path this content. A file that has it already is not
// touched. A symbolic link stays, and its target is written. A device or a pipe
// is written to.
func (w Writer) Write(ctx context.Context, path string, content []byte) error {
	return newError(path, w.writePath(ctx, path, content))
}

// WriteIn is Write for a name below root. It refuses anything but a regular file.
func (w Writer) WriteIn(ctx context.Context, root *os.Root, name string, content []byte) error {
	return newError(filepath.Join(root.Name(), name), w.put(ctx, root, name, content))
}

// CreateIn writes a new file below root. If the name is taken, even by a file
// that appears meanwhile, the cause of its error is [fs.ErrExist].
func (w Writer) CreateIn(ctx context.Context, root *os.Root, name string, content []byte) error {
	return newError(filepath.Join(root.Name(), name), w.create(ctx, root, name, content))
}

func (w Writer) writePath(ctx context.Context, path string, content []byte) error {
	if path != "" && os.IsPathSeparator(path[len(path)-1]) {
		return errIsFolder
	}
	target := followLinks(path)
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.IsDir():
		return errIsFolder
	case !old.Mode().IsRegular() || isDescriptor(target):
		return writeStream(ctx, path, content)
	}
	return w.put(ctx, wholeSystem{}, target, content)
}

// create writes a file whose name must be free.
func (w Writer) create(ctx context.Context, dir folder, name string, content []byte) error {
	temp, err := openTemporary(dir, name, w.newMode())
	if err != nil {
		return err
	}
	defer temp.discard()
	if err := w.fill(ctx, temp.file, content); err != nil {
		return err
	}
	return temp.publishAsNew(name)
}

// put writes a file whether or not it exists.
func (w Writer) put(ctx context.Context, dir folder, name string, content []byte) error {
	old, err := dir.Lstat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return w.replace(ctx, dir, name, content, nil)
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return errNotRegular
	case w.Inputs.Contains(old):
		return ErrIsInput
	case w.keptMode(old) == old.Mode() && hasContent(dir, name, old, content):
		return nil
	}
	if err := checkWritable(dir, name); err != nil {
		return err
	}
	if !hasOtherLinks(old) {
		err := w.replace(ctx, dir, name, content, old)
		if !rulesOutReplacing(err) {
			return err
		}
	}
	return w.writeInPlace(dir, name, content, old)
}

// replace renames a new file over name. Old describes the file there, or is nil.
func (w Writer) replace(ctx context.Context, dir folder, name string, content []byte, old fs.FileInfo) error {
	mode := w.newMode()
	if old != nil {
		mode = 0o600 // private until it has the old file's mode
	}
	temp, err := openTemporary(dir, name, mode)
	if err != nil {
		return err
	}
	defer temp.discard()
	if err := w.fill(ctx, temp.file, content); err != nil {
		return err
	}
	if old != nil {
		if err := copyOwner(temp.file, old); err != nil {
			return err
		}
		copyAttributes(temp.file, dir, name)
		if err := temp.file.Chmod(w.keptMode(old)); err != nil {
			return err
		}
	}
	return temp.publish(name)
}

// fill writes content a piece at a time, so that Ctrl-C need not wait for a large file.
func (w Writer) fill(ctx context.Context, file *os.File, content []byte) error {
	const pieceSize = 1 << 20
	for len(content) > 0 {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		written, err := file.Write(content[:min(len(content), pieceSize)])
		if err != nil {
			return err
		}
		content = content[written:]
	}
	if w.Durable {
		return file.Sync()
	}
	return nil
}

// newMode is the mode of a new file, before the umask.
func (w Writer) newMode() fs.FileMode {
	if w.Executable {
		return 0o777
	}
	return 0o666
}

// keptMode is the mode of the file that takes the place of old.
func (w Writer) keptMode(old fs.FileInfo) fs.FileMode {
	if !w.Executable {
		return old.Mode()
	}
	const readBits = 0o444
	return old.Mode() | (old.Mode()&readBits)>>2
}

func hasContent(dir folder, name string, old fs.FileInfo, content []byte) bool {
	if old.Size() != int64(len(content)) {
		return false
	}
	current, err := dir.ReadFile(name)
	return err == nil && bytes.Equal(current, content)
}

// checkWritable respects write protection, which a rename would get around.
// Other failures to open, as of a program that is running, do not hinder a rename.
func checkWritable(dir folder, name string) error {
	file, err := dir.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return err
	}
	if err == nil {
		_ = file.Close() // nothing was written
	}
	return nil
}

// rulesOutReplacing reports whether err says that no new file can take the place
// of the old one. A full disk is no such error: writing in place could damage the file.
func rulesOutReplacing(err error) bool {
	return errors.Is(err, fs.ErrPermission) ||
		errors.Is(err, errors.ErrUnsupported) ||
		errors.Is(err, syscall.EROFS) || // a writable file mounted in a read-only folder
		errors.Is(err, syscall.EBUSY) || // a mount point
		errors.Is(err, syscall.EXDEV) ||
		errors.Is(err, syscall.EINVAL) // an owner that this user namespace does not know
}
