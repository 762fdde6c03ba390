package watch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// Run renders, and again after each change to a file that the render looked
// for, until it is interrupted. Output is the file that render writes, or "".
func Run(ctx context.Context, con *console.Console, output string, render func(context.Context, *console.Console) error) error {
	ctx, stop := console.Interruptible(ctx)
	defer stop()
	for ctx.Err() == nil {
		if err := watchOnce(ctx, con, output, render); err != nil {
			return err
		}
	}
	return nil
}

// watchOnce renders and waits for a change. Each round has a watcher of its
// own, and a file is watched before it is read, so no change is missed.
func watchOnce(ctx context.Context, con *console.Console, output string, render func(context.Context, *console.Console) error) error {
	notifier, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch files: %w", err)
	}
	defer console.CloseRead(notifier)
	w := &watcher{Watcher: notifier, output: realPath(output), wanted: map[string]bool{}, above: map[string]bool{}}
	con.OnRead = w.follow
	con.Inputs.Clear()

	outcome := "rendered"
	switch err := render(ctx, con); {
	case ctx.Err() != nil:
		return nil
	case errors.As(err, new(console.UsageError)), errors.As(err, new(console.OutputError)): // no edit mends these
		return err
	case err != nil:
		con.Report(err)
		outcome = "failed"
	case output != "" && output != console.StdinPath:
		outcome = "rendered " + output
	}
	if w.err != nil {
		return w.err
	}
	if outcome == "rendered" && console.IsTerminal(con.Stdout) {
		con.Notef("") // the output may not end its last line
	}
	con.Notef("%s %s; watching for changes", time.Now().Format(time.TimeOnly), outcome)
	return w.wait(ctx)
}

// A watcher follows files through their folders, since an editor may save by
// renaming another file over the old one, and a file may not exist yet.
type watcher struct {
	*fsnotify.Watcher
	output string
	wanted map[string]bool // the files that were read and the folders that were listed
	above  map[string]bool // the folders on the way to them
	err    error
}

// follow watches a path and, if it is a symbolic link, its target.
func (w *watcher) follow(path string) {
	w.want(realPath(path))
	if target, err := filepath.EvalSymlinks(path); err == nil {
		w.want(realPath(target))
	}
}

// realPath returns an absolute path without links in its folders, as events will name it.
func realPath(path string) string {
	path, _ = filepath.Abs(path) // this fails only if there is no current folder, and then so does the render
	dir := filepath.Dir(path)
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	} else if dir != path {
		dir = realPath(dir)
	}
	return filepath.Join(dir, filepath.Base(path))
}

func (w *watcher) want(path string) {
	if w.wanted[path] {
		return
	}
	w.wanted[path] = true
	for dir := filepath.Dir(path); !w.above[dir]; dir = filepath.Dir(dir) {
		w.above[dir] = true
	}
	w.watchFolder(filepath.Dir(path))
	if console.IsFolder(path) {
		w.watchFolder(path)
	}
}

// watchFolder watches dir, or if that is missing the nearest folder above it.
func (w *watcher) watchFolder(dir string) {
	missing := func(err error) bool { return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) }
	err := w.Add(dir)
	if parent := filepath.Dir(dir); missing(err) && parent != dir {
		w.watchFolder(parent)
		err = w.Add(dir) // it may have appeared just before its parent was watched
	}
	if err != nil && !missing(err) {
		w.err = fmt.Errorf("cannot watch %s: %w", dir, err)
	}
}

func (w *watcher) matters(event fsnotify.Event) bool {
	path := filepath.Clean(event.Name)
	moved := event.Has(fsnotify.Create | fsnotify.Remove | fsnotify.Rename)
	switch name := filepath.Base(path); {
	case path == w.output:
		return false
	case w.wanted[path]:
		return moved || !console.IsFolder(path)
	case w.above[path]:
		return moved
	default: // a new name in a folder that was listed, unless it is a temporary or backup file
		return moved && w.wanted[filepath.Dir(path)] && !strings.HasPrefix(name, ".") && !strings.HasSuffix(name, "~")
	}
}

// wait returns when something that matters has changed and the writing has paused, or when ctx ends.
func (w *watcher) wait(ctx context.Context) error {
	const pause, longest = 50 * time.Millisecond, time.Second
	var paused, overdue <-chan time.Time
	for {
		select {
		case event := <-w.Events:
			if !w.matters(event) {
				continue
			}
		case err := <-w.Errors:
			if !errors.Is(err, fsnotify.ErrEventOverflow) { // after which anything may have changed
				return fmt.Errorf("cannot watch files: %w", err)
			}
		case <-paused:
			return nil
		case <-overdue:
			return nil
		case <-ctx.Done():
			return nil
		}
		if paused = time.After(pause); overdue == nil {
			overdue = time.After(longest)
		}
	}
}
