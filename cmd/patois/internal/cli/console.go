package cli

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/interp"
)

// A console is one call's way to streams, files and the environment.
// Its diagnostics may be written from many goroutines.
type console struct {
	Process
	command string       // the name of the command, once it is known
	given   []*kong.Flag // the flags of the call
	// onRead hears of each file that is looked for, whether or not it exists.
	onRead func(path string)

	stderrMu sync.Mutex
}

func newConsole(process Process) *console {
	if process.Stdin == nil {
		process.Stdin = strings.NewReader("")
	}
	return &console{Process: process, onRead: func(string) {}}
}

func (c *console) lookupEnv(name string) (string, bool) {
	for _, entry := range slices.Backward(c.Environ) {
		if key, text, _ := strings.Cut(entry, "="); key == name {
			return text, true
		}
	}
	return "", false
}

func (c *console) getenv(name string) string {
	text, _ := c.lookupEnv(name)
	return text
}

// stdinPath stands for standard input or output among the paths of a call.
const stdinPath = "-"

// shownName is the name that messages give a path of the call.
func shownName(path string) string {
	if path == stdinPath {
		return "<stdin>"
	}
	return path
}

// open opens a file of the call, or standard input for "-".
func (c *console) open(path string) (io.ReadCloser, error) {
	if path == stdinPath {
		return io.NopCloser(c.Stdin), nil
	}
	c.onRead(path)
	file, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		closeRead(file)
		return nil, readError(path, errors.New("it is a folder"))
	}
	return file, nil
}

// readData returns the bytes of a data file or page, or of standard input for "-".
func (c *console) readData(path string, limits interp.Limits) ([]byte, error) {
	file, err := c.open(path)
	if err != nil {
		return nil, err
	}
	defer closeRead(file)
	raw, err := readWithin(file, limits.WithDefaults())
	if err != nil {
		return nil, readError(path, err)
	}
	return raw, nil
}

func readWithin(r io.Reader, limits interp.Limits) ([]byte, error) {
	size := 0
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			size = int(info.Size())
		}
	}
	if err := limits.CheckDataSize(size); err != nil {
		return nil, err
	}
	r = io.LimitReader(r, int64(max(limits.DataSize, limits.DataSize+1)))
	if size == 0 { // a pipe, whose size is not known
		raw, err := io.ReadAll(r)
		return raw, cmp.Or(err, limits.CheckDataSize(len(raw)))
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(r)
	return buffer.Bytes(), cmp.Or(err, limits.CheckDataSize(buffer.Len()))
}

func readError(path string, cause error) error {
	return fmt.Errorf("cannot read %s: %w", shownName(path), withoutPath(cause))
}

// withoutPath drops the system call and path that the os package puts before a cause.
func withoutPath(err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// closeRead closes what was only read, where closing can lose nothing.
func closeRead(c io.Closer) { _ = c.Close() }

// write sends content to a file, atomically, or to standard output if path is "" or "-".
func (c *console) write(path string, content []byte) error {
	if path != "" && path != stdinPath {
		_, err := atomicfile.Write(path, content)
		return err
	}
	if _, err := c.Stdout.Write(content); err != nil {
		return outputError{withoutPath(err)}
	}
	return nil
}

// print writes text to standard output.
func (c *console) print(text string) error { return c.write("", []byte(text)) }

// printJSON writes a value to standard output as indented JSON.
func (c *console) printJSON(v any) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(v); err != nil {
		return err
	}
	return c.write("", out.Bytes())
}

// An outputError is a failed write to standard output.
type outputError struct{ cause error }

func (e outputError) Error() string { return "cannot write to standard output: " + e.cause.Error() }

// isClosedPipe reports whether the reader of standard output has left, as head does.
func isClosedPipe(err error) bool {
	var failed outputError
	if !errors.As(err, &failed) {
		return false
	}
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows has these for EPIPE
	return errors.Is(failed.cause, syscall.EPIPE) || errors.Is(failed.cause, io.ErrClosedPipe) ||
		runtime.GOOS == "windows" && (errors.Is(failed.cause, brokenPipe) || errors.Is(failed.cause, noData))
}

// isTerminal reports whether a stream of the process is a terminal.
func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	if err != nil || info.Mode()&fs.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}

// interruptible returns a context that Ctrl-C ends, for a command that runs
// until then or has to tidy up. A second Ctrl-C ends the process.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
