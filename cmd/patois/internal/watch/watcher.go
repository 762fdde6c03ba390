package watch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/patois/patois/cmd/patois/internal/console"
)

// A watcher follows files through their folders, since an editor may save by
// renaming another file over the old one, and a file may not exist yet.
// Its paths are absolute and pass through no link, as those of events do.
type watcher struct {
	notifier *fsnotify.Watcher
	output   string
	// read holds the files that were read, the folders that were listed, and the
	// links on the way to them. Each is described as it was then, or is nil if it was missing.
	read map[string]fs.FileInfo
	// ancestors holds the folders on the way to those.
	ancestors    map[string]bool
	renderFailed bool
	err          error // why something that was read cannot be watched
}

func newWatcher(output string) (*watcher, error) {
	notifier, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("cannot watch files: %w", err)
	}
	return &watcher{
		notifier:  notifier,
		output:    resolve(output, func(string) {}),
		read:      map[string]fs.FileInfo{},
		ancestors: map[string]bool{},
	}, nil
}

// follow watches the file at a path, and every symbolic link on the way to it.
func (w *watcher) follow(path string) { w.add(resolve(path, w.add)) }

// resolve returns the absolute path without links that path leads to, which
// need not exist. It calls onLink with each link before it reads it.
func resolve(path string, onLink func(link string)) string {
	const maxLinks = 255
	if !filepath.IsAbs(path) {
		path, _ = filepath.Abs(path) // this fails only without a current folder, and then so does the render
	}
	resolved, rest := splitPath(path)
	for links := 0; len(rest) > 0; {
		next := filepath.Join(resolved, rest[0])
		rest = rest[1:]
		info, err := os.Lstat(next)
		if err != nil || info.Mode().Type() != fs.ModeSymlink || links == maxLinks {
			resolved = next
			continue
		}
		links++
		onLink(next)
		target, _ := os.Readlink(next) // if it has just gone, an event is on its way
		root, names := splitPath(target)
		if filepath.IsAbs(target) {
			resolved = root
		}
		rest = slices.Concat(names, rest)
	}
	return resolved
}

// splitPath returns the top folder of a path's volume, and the names in the path.
func splitPath(path string) (root string, names []string) {
	volume := filepath.VolumeName(path)
	return volume + string(filepath.Separator), strings.Split(filepath.ToSlash(path[len(volume):]), "/")
}

func (w *watcher) add(path string) {
	if _, known := w.read[path]; known {
		return
	}
	parent := filepath.Dir(path)
	w.watchAncestors(parent)
	w.watchFolder(parent)
	info, _ := os.Lstat(path)
	w.read[path] = info
	if info != nil && info.IsDir() {
		w.watchFolder(path)
	}
}

// watchAncestors watches dir and all folders above it, since a folder that is
// replaced shows only in its parent. It starts at the top, so that a folder that
// appears meanwhile is either watched or reported.
func (w *watcher) watchAncestors(dir string) {
	if w.ancestors[dir] {
		return
	}
	w.ancestors[dir] = true
	w.watchAncestors(filepath.Dir(dir))
	_ = w.notifier.Add(dir) // one that is missing or cannot be read is passed over
}

// watchFolder watches a folder that must be watched if it exists.
func (w *watcher) watchFolder(dir string) {
	err := w.notifier.Add(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
		w.err = fmt.Errorf("cannot watch %s: %w", dir, err)
	}
}

// matters reports whether an event may change the result of the render.
func (w *watcher) matters(event fsnotify.Event) bool {
	path := filepath.Clean(event.Name)
	before, wasRead := w.read[path]
	switch {
	case path == w.output:
		return false
	case event.Has(fsnotify.Create | fsnotify.Remove | fsnotify.Rename):
		return wasRead || w.ancestors[path] || w.isInListedFolder(path)
	case !wasRead || console.IsFolder(path):
		return false
	case event.Op == fsnotify.Chmod && !w.renderFailed: // backup and indexing programs change attributes often
		return !hasSameSizeAndTime(path, before)
	}
	return true
}

// isInListedFolder reports whether a name is new or gone in a folder that was listed.
// Temporary and backup files do not count.
func (w *watcher) isInListedFolder(path string) bool {
	_, listed := w.read[filepath.Dir(path)]
	name := filepath.Base(path)
	return listed && !strings.HasPrefix(name, ".") && !strings.HasSuffix(name, "~")
}

func hasSameSizeAndTime(path string, before fs.FileInfo) bool {
	now, err := os.Lstat(path)
	return err == nil && before != nil && now.Size() == before.Size() && now.ModTime().Equal(before.ModTime())
}

// waitForChange returns when something that matters has changed and the writing has paused, or when ctx ends.
func (w *watcher) waitForChange(ctx context.Context) error {
	const (
		pause    = 50 * time.Millisecond
		maxDelay = time.Second // for a file that is written without a pause
	)
	var paused, overdue <-chan time.Time
	for {
		select {
		case event := <-w.notifier.Events:
			if !w.matters(event) {
				continue
			}
		case err := <-w.notifier.Errors:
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
		paused = time.After(pause)
		if overdue == nil {
			overdue = time.After(maxDelay)
		}
	}
}
