package console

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
	"github.com/patois/patois/interp/value"
)

// A Console is one call's way to streams, files and the environment.
// Its diagnostics may be written from many goroutines.
type Console struct {
	Process
	Command string       // the name of the command, once it is known
	Given   []*kong.Flag // the flags of the call
	// onRead hears of each file that is looked for, whether or not it exists.
	OnRead func(path string)

	stderrMu sync.Mutex
}

func New(process Process) *Console {
	if process.Stdin == nil {
		process.Stdin = strings.NewReader("")
	}
	return &Console{Process: process, OnRead: func(string) {}}
}

func (c *Console) lookupEnv(name string) (string, bool) {
	for _, entry := range slices.Backward(c.Environ) {
		if key, text, _ := strings.Cut(entry, "="); key == name {
			return text, true
		}
	}
	return "", false
}

func (c *Console) Getenv(name string) string {
	text, _ := c.lookupEnv(name)
	return text
}

// StdinPath stands for standard input or output among the paths of a call.
const StdinPath = "-"

// ShownName is the name that messages give a path of the call.
func ShownName(path string) string {
	if path == StdinPath {
		return "<stdin>"
	}
	return path
}

// Open opens a file of the call, or standard input for "-".
func (c *Console) Open(path string) (io.ReadCloser, error) {
	if path == StdinPath {
		return io.NopCloser(c.Stdin), nil
	}
	c.OnRead(path)
	file, err := os.Open(path)
	if err != nil {
		return nil, ReadError(path, err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		CloseRead(file)
		return nil, ReadError(path, errors.New("it is a folder"))
	}
	return file, nil
}

// ReadData returns the bytes of a data file or page, or of standard input for "-".
func (c *Console) ReadData(path string, limits interp.Limits) ([]byte, error) {
	file, err := c.Open(path)
	if err != nil {
		return nil, err
	}
	defer CloseRead(file)
	raw, err := readWithin(file, limits.WithDefaults())
	if err != nil {
		return nil, ReadError(path, err)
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

func ReadError(path string, cause error) error {
	return fmt.Errorf("cannot read %s: %w", ShownName(path), withoutPath(cause))
}

// withoutPath drops the system call and path that the os package puts before a cause.
func withoutPath(err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

// CloseRead closes what was only read, where closing can lose nothing.
func CloseRead(c io.Closer) { _ = c.Close() }

// Write sends content to a file, atomically, or to standard output if path is "" or "-".
func (c *Console) Write(path string, content []byte) error {
	if path != "" && path != StdinPath {
		_, err := atomicfile.Write(path, content)
		return err
	}
	if _, err := c.Stdout.Write(content); err != nil {
		return OutputError{withoutPath(err)}
	}
	return nil
}

// Print writes text to standard output.
func (c *Console) Print(text string) error { return c.Write("", []byte(text)) }

// PrintJSON writes a value to standard output as indented JSON.
func (c *Console) PrintJSON(v any) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(v); err != nil {
		return err
	}
	return c.Write("", out.Bytes())
}

// An OutputError is a failed write to standard output.
type OutputError struct{ cause error }

func (e OutputError) Error() string { return "cannot write to standard output: " + e.cause.Error() }

// IsClosedPipe reports whether the reader of standard output has left, as head does.
func IsClosedPipe(err error) bool {
	var failed OutputError
	if !errors.As(err, &failed) {
		return false
	}
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows has these for EPIPE
	return errors.Is(failed.cause, syscall.EPIPE) || errors.Is(failed.cause, io.ErrClosedPipe) ||
		runtime.GOOS == "windows" && (errors.Is(failed.cause, brokenPipe) || errors.Is(failed.cause, noData))
}

// IsTerminal reports whether a stream of the process is a terminal.
func IsTerminal(stream any) bool {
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

// Interruptible returns a context that Ctrl-C ends, for a command that runs
// until then or has to tidy up. A second Ctrl-C ends the process.
func Interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// A Process is what the operating system gives the command, besides its arguments.
type Process struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Environ holds the environment as KEY=VALUE.
	Environ []string
}

// Environment returns the environment's variables, sorted by name.
func (c *Console) Environment() *value.Map {
	all := map[string]string{}
	for _, entry := range c.Environ {
		if key, text, _ := strings.Cut(entry, "="); key != "" {
			all[key] = text
		}
	}
	sorted, _ := value.Entries(all)
	return sorted
}

// RefuseForeignFlags fails if the call has a flag that belongs to another dialect.
func (c *Console) RefuseForeignFlags(dialect string) error {
	for _, flag := range c.Given {
		if flag.Group != nil && flag.Group.Key != dialect && slices.Contains([]string{"twig", "stencil", "pubvana", "mindtouch"}, flag.Group.Key) {
			return UsageErrorf("--%s is for %s, but the template's dialect is %s", flag.Name, flag.Group.Key, dialect)
		}
	}
	return nil
}

// DecodedText returns a reader of text that is not a file. Its byte order mark
// keeps an engine from guessing an encoding or applying that of --encoding.
func DecodedText(text string) io.Reader { return strings.NewReader("\uFEFF" + text) }
