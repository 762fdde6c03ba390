//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A faultyFolder fails as other file systems and other users do. It has no files without a name.
type faultyFolder struct {
	wholeSystem
	createErr, openErr, renameErr, linkErr error
}

func (f faultyFolder) OpenFile(name string, flag int, mode fs.FileMode) (*os.File, error) {
	switch {
	case strings.HasSuffix(name, "."):
		return nil, syscall.ENOTSUP
	case flag&os.O_CREATE != 0 && f.createErr != nil:
		return nil, f.createErr
	case flag == os.O_WRONLY && f.openErr != nil:
		return nil, f.openErr
	}
	return os.OpenFile(name, flag, mode)
}

func (f faultyFolder) Rename(from, to string) error {
	if f.renameErr != nil {
		return f.renameErr
	}
	return os.Rename(from, to)
}

func (f faultyFolder) Link(from, to string) error {
	if f.linkErr != nil {
		return f.linkErr
	}
	return os.Link(from, to)
}

// requireOnlyFile checks that the current folder holds the file "f" and no other.
func requireOnlyFile(t *testing.T, content string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	require.Len(t, entries, 1)
	raw, err := os.ReadFile("f")
	require.NoError(t, err)
	require.Equal(t, content, string(raw))
}

func TestReplacingWhereTheSystemResists(t *testing.T) {
	for name, c := range map[string]struct {
		dir  faultyFolder
		want error
	}{
		"a mount point":          {dir: faultyFolder{renameErr: syscall.EBUSY}},
		"a protected folder":     {dir: faultyFolder{createErr: syscall.EACCES}},
		"a read-only mount":      {dir: faultyFolder{createErr: syscall.EROFS}},
		"a running program":      {dir: faultyFolder{openErr: syscall.ETXTBSY}},
		"a write-protected file": {dir: faultyFolder{openErr: syscall.EACCES}, want: syscall.EACCES},
		"a full disk":            {dir: faultyFolder{createErr: syscall.ENOSPC}, want: syscall.ENOSPC},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			require.NoError(t, os.WriteFile("f", []byte("the old"), 0o600))
			require.ErrorIs(t, Writer{}.put(t.Context(), c.dir, "f", []byte("new")), c.want)
			if c.want == nil {
				requireOnlyFile(t, "new")
			} else {
				requireOnlyFile(t, "the old")
			}
		})
	}
}

func TestCreatingTakesOnlyAFreeName(t *testing.T) {
	for name, dir := range map[string]folder{
		"this system":           wholeSystem{},
		"without unnamed files": faultyFolder{},
		"without hard links":    faultyFolder{linkErr: syscall.EPERM},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			require.NoError(t, Writer{}.create(t.Context(), dir, "f", []byte("first")))
			require.ErrorIs(t, Writer{}.create(t.Context(), dir, "f", []byte("second")), fs.ErrExist)
			requireOnlyFile(t, "first")
		})
	}
}

func TestTheOwnerIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("f", []byte("old"), 0o640))
	if err := os.Chown("f", 1234, 4321); err != nil {
		t.Skip("only root can give a file away:", err)
	}
	require.NoError(t, Writer{}.Write(t.Context(), "f", []byte("new")))
	info, err := os.Stat("f")
	require.NoError(t, err)
	assert.Equal(t, []uint32{1234, 4321}, []uint32{inodeOf(info).Uid, inodeOf(info).Gid})
	requireOnlyFile(t, "new")
}
