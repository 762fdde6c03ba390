package console

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/patois/patois/interp"
)

// StdinPath stands for standard input or output among the paths of a call.
const StdinPath = "-"

// InlineName is the name that messages give a template from --inline.
const InlineName = "<inline>"

// DisplayName returns the name that messages give a path of the call.
func DisplayName(path string) string {
	if path == StdinPath {
		return "<stdin>"
	}
	return path
}

// CountStdin returns how many of the paths stand for standard input, which can be read only once.
func CountStdin(paths ...string) int {
	count := 0
	for _, path := range paths {
		if path == StdinPath {
			count++
		}
	}
	return count
}

// Open opens a file of the call, or standard input for "-". The caller closes it.
func (c *Console) Open(path string) (io.ReadCloser, error) {
	if path == StdinPath {
		if file, ok := c.Stdin.(*os.File); ok {
			c.Inputs.AddFile(file)
		}
		return io.NopCloser(c.Stdin), nil
	}
	c.OnRead(path)
	if unsaved := c.openUnsaved(path); unsaved != nil {
		return unsaved, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, ReadError(path, err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		CloseRead(file)
		return nil, ReadError(path, errors.New("it is a directory"))
	}
	c.Inputs.AddFile(file)
	return file, nil
}

// ReadData returns the bytes of a data file or page, or of standard input for "-".
// It fails if there are more than limits.DataSize.
func (c *Console) ReadData(path string, limits interp.Limits) ([]byte, error) {
	file, err := c.Open(path)
	if err != nil {
		return nil, err
	}
	defer CloseRead(file)
	limits = limits.WithDefaults()
	raw, err := interp.ReadAtMost(file, limits.DataSize)
	if err == nil {
		err = limits.CheckDataSize(len(raw))
	}
	if err != nil {
		return nil, ReadError(path, err)
	}
	return raw, nil
}

// ReadError returns the error for a path of the call that cannot be read.
func ReadError(path string, cause error) error {
	return fmt.Errorf("cannot read %s: %w", DisplayName(path), WithoutPath(cause))
}

// WithoutPath drops the system call and path that the os package puts before a cause.
func WithoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// CloseRead closes something that was only read. Its error is dropped, since nothing can be lost.
func CloseRead(c io.Closer) { _ = c.Close() }

// DecodedText returns a reader of text that is already UTF-8, such as an argument. It starts
// with a byte order mark, which keeps an engine from guessing an encoding or applying --encoding.
func DecodedText(text string) io.Reader { return strings.NewReader("\uFEFF" + text) }
