package atomicfile

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// writeInPlace changes the bytes of the file itself. It takes no context, since
// stopping halfway would damage the file.
func (w Writer) writeInPlace(dir folder, name string, content []byte, old fs.FileInfo) error {
	file, err := dir.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	err = overwrite(file, content, old.Size())
	if err == nil && w.keptMode(old) != old.Mode() {
		err = file.Chmod(w.keptMode(old))
	}
	if err == nil && w.Durable {
		err = file.Sync()
	}
	return closeAfter(file, err)
}

// overwrite first writes what lies beyond the old end, so that a full disk
// shows before any of the old content is lost.
func overwrite(file *os.File, content []byte, oldSize int64) error {
	shared := min(oldSize, int64(len(content)))
	if _, err := file.WriteAt(content[shared:], shared); err != nil {
		_ = file.Truncate(oldSize) // the first error is the one to report
		return err
	}
	if _, err := file.WriteAt(content[:shared], 0); err != nil {
		return err
	}
	return file.Truncate(int64(len(content)))
}

// writeStream writes to a device or a pipe. That may block for ever, so it is
// given up when ctx ends.
func writeStream(ctx context.Context, path string, content []byte) error {
	done := make(chan error, 1)
	go func() {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err == nil {
			_, err = file.Write(content)
			err = closeAfter(file, err)
		}
		done <- err
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// closeAfter closes a file, and returns the error of writing it or else that of closing it.
func closeAfter(file *os.File, writeErr error) error {
	closeErr := file.Close()
	if writeErr != nil {
		return writeErr
	}
	return closeErr
}

// followLinks returns the file that path leads to, which need not exist.
func followLinks(path string) string {
	const maxLinks = 255
	for range maxLinks {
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
