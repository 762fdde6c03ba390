package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
	"github.com/patois/patois/cmd/patois/internal/console"
)

// errExists is the cause of the error for a file that is there already.
var errExists = errors.New("exists already; replace it with --overwrite")

// An output is the folder that the files go into. No symbolic link in it is
// followed: one could lead out of it, or give a file a second name.
type output struct {
	job  *Job
	root *os.Root // nil in a dry run if the folder does not exist
}

func openOutput(job *Job) (*output, error) {
	root, err := os.OpenRoot(job.Dir)
	if errors.Is(err, fs.ErrNotExist) {
		if job.DryRun {
			return &output{job: job}, nil
		}
		err = os.MkdirAll(job.Dir, 0o777)
		if err == nil {
			root, err = os.OpenRoot(job.Dir)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use the output folder %s: %w", job.Dir, console.WithoutPath(err))
	}
	return &output{job: job, root: root}, nil
}

func (o *output) close() {
	if o.root != nil {
		_ = o.root.Close() // every file has been closed on its own
	}
}

func (o *output) pathOf(name string) string {
	return filepath.Join(o.job.Dir, filepath.FromSlash(name))
}

// lookUp describes what has a name already, and returns nil if nothing has.
func (o *output) lookUp(name string) (fs.FileInfo, error) {
	if o.root == nil {
		return nil, nil
	}
	info, err := o.root.Lstat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, &atomicfile.Error{Path: o.pathOf(name), Err: console.WithoutPath(err)}
	case info.Mode().Type() == fs.ModeSymlink:
		return nil, fmt.Errorf("%s is a symbolic link, which could lead out of the output folder", o.pathOf(name))
	}
	return info, nil
}

// checkFolder fails if something other than a folder has a name.
func (o *output) checkFolder(name string) error {
	info, err := o.lookUp(name)
	if info != nil && !info.IsDir() {
		return fmt.Errorf("%s exists and is not a folder", o.pathOf(name))
	}
	return err
}

func (o *output) write(ctx context.Context, name string, content []byte) error {
	old, err := o.lookUp(name)
	switch {
	case err != nil:
		return err
	case old == nil:
	case !old.Mode().IsRegular():
		return fmt.Errorf("%s exists and is not a file", o.pathOf(name))
	case o.job.Writer.Inputs.Contains(old):
		return &atomicfile.Error{Path: o.pathOf(name), Err: atomicfile.ErrIsInput}
	case !o.job.Overwrite:
		return fmt.Errorf("%s %w", o.pathOf(name), errExists)
	}
	if o.job.DryRun {
		return nil
	}
	if old == nil {
		return o.job.Writer.CreateIn(ctx, o.root, name, content)
	}
	return o.job.Writer.WriteIn(ctx, o.root, name, content)
}

// writeFailures counts the files in a row that the system refused for the same
// cause. A full disk or a protected folder would refuse all the others too.
type writeFailures struct {
	cause syscall.Errno
	count int
}

// note takes the next result, and returns an error if the run should stop.
func (f *writeFailures) note(result Result) error {
	const maxInARow = 5
	if result.Path != "" {
		f.count = 0
	}
	failure, isWrite := errors.AsType[*atomicfile.Error](result.Err)
	if !isWrite {
		return nil
	}
	cause, fromSystem := errors.AsType[syscall.Errno](failure.Err)
	if !fromSystem {
		return nil
	}
	if cause != f.cause {
		*f = writeFailures{cause: cause}
	}
	f.count++
	if f.count < maxInARow {
		return nil
	}
	return fmt.Errorf("stopped, since %d files in a row could not be written: %w", f.count, cause)
}
