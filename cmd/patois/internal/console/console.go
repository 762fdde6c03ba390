// Package console is the command's way to the world outside it: the standard
// streams, the files and directories that a call names, the environment and
// the clock. It also formats errors and warnings for a terminal.
//
// Commands use a [Console] and never the os package's streams or environment,
// so a test can run a whole call in memory.
package console

import (
	"context"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync"
	"syscall"

	"golang.org/x/term"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/interp/value"
)

// A Process is what the operating system gives the command, besides its arguments.
type Process struct {
	Stdin  io.Reader
	Stdout io.Writer
	Stderr io.Writer
	// Environ holds the environment as KEY=VALUE.
	Environ []string
}

// A Console serves one call of the command. Its diagnostics may be written from many goroutines.
type Console struct {
	Process
	// OnRead is called with each file or directory that is looked for, whether or not it exists.
	OnRead func(path string)
	// Unsaved, if set, returns the text that an editor has for a path. It is read in place of the file.
	Unsaved func(path string) (text string, ok bool)
	// Inputs are the files that were opened, which [Console.Write] refuses to replace.
	Inputs atomicfile.Inputs
	// Executable makes the files of [Console.Write] executable.
	Executable bool

	stderrMu sync.Mutex
}

// New returns the console of a process. A nil Stdin is empty.
func New(process Process) *Console {
	if process.Stdin == nil {
		process.Stdin = strings.NewReader("")
	}
	return &Console{Process: process, OnRead: func(string) {}}
}

// lookupEnv is [os.LookupEnv] for the console's process. The last of several entries wins.
func (c *Console) lookupEnv(name string) (string, bool) {
	for _, entry := range slices.Backward(c.Environ) {
		if key, text, _ := strings.Cut(entry, "="); key == name {
			return text, true
		}
	}
	return "", false
}

// Getenv returns an environment variable, or "" if it is not set.
func (c *Console) Getenv(name string) string {
	text, _ := c.lookupEnv(name)
	return text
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

// IsTerminal reports whether a stream of the process is a terminal.
func IsTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Interruptible returns a context that Ctrl-C or a closed terminal ends, for a command that runs
// until then or has to tidy up. A second Ctrl-C ends the process.
func Interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(ctx, signals...)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
