package watch

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAChangeOfModeMattersOnlyAfterAFailure(t *testing.T) {
	path := resolve(filepath.Join(t.TempDir(), "a"), func(string) {})
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	w, err := newWatcher("")
	require.NoError(t, err)
	defer func() { assert.NoError(t, w.notifier.Close()) }()
	w.follow(path)

	chmod := fsnotify.Event{Name: path, Op: fsnotify.Chmod}
	assert.False(t, w.matters(chmod))
	w.renderFailed = true
	assert.True(t, w.matters(chmod))

	w.renderFailed = false
	require.NoError(t, os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)))
	assert.True(t, w.matters(chmod), "touch changes only attributes too")
}

func TestResolvingEndsInACircleOfLinks(t *testing.T) {
	path := resolve(filepath.Join(t.TempDir(), "a"), func(string) {})
	if err := os.Symlink("a", path); err != nil {
		t.Skip("symbolic links cannot be made here:", err)
	}
	assert.Equal(t, path, resolve(path, func(link string) { assert.Equal(t, path, link) }))
}
