package console

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
)

// Write sends content to a file, atomically, or to standard output if path is "" or "-".
// It refuses to replace a file that the call has read.
func (c *Console) Write(path string, content []byte) error {
	if path == "" || path == StdinPath {
		return c.writeStdout(content)
	}
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		name := filepath.Base(path)
		if why := atomicfile.WhyNotOnWindows(name); why != "" {
			c.Warnf("Windows cannot hold a file named %q: %s", name, why)
		}
	}
	ctx, stop := Interruptible(context.Background()) // so that Ctrl-C leaves no temporary file
	defer stop()
	return atomicfile.Writer{Inputs: &c.Inputs, Executable: c.Executable}.Write(ctx, path, content)
}
