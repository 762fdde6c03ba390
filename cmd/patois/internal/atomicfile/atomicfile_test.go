//go:build unix

package atomicfile_test

import (
	"fmt"
	"io"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
)

func write(t *testing.T, path, text string) (changed bool) {
	t.Helper()
	changed, err := atomicfile.Write(path, []byte(text))
	require.NoError(t, err)
	return changed
}

func read(t *testing.T, path string) string {
	t.Helper()
	raw, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(raw)
}

func stat(t *testing.T, path string) os.FileInfo {
	t.Helper()
	info, err := os.Lstat(path)
	require.NoError(t, err)
	return info
}

func TestANewFileIsLikeAnyOther(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("plain", nil, 0o666))
	assert.True(t, write(t, "a/b/new", "text"))
	assert.Equal(t, "text", read(t, "a/b/new"))
	assert.Equal(t, stat(t, "plain").Mode(), stat(t, "a/b/new").Mode())
}

func TestReplacingKeepsTheModeAndSparesAReader(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "f", "old")
	require.NoError(t, os.Chmod("f", 0o751))
	reader, err := os.Open("f")
	require.NoError(t, err)
	assert.True(t, write(t, "f", "new"))
	seen, err := io.ReadAll(reader)
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	assert.Equal(t, []string{"old", "new"}, []string{string(seen), read(t, "f")})
	assert.Equal(t, os.FileMode(0o751), stat(t, "f").Mode())
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestAnUnchangedFileIsNotTouched(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "f", "same")
	then := time.Unix(1e9, 0)
	require.NoError(t, os.Chtimes("f", then, then))
	assert.False(t, write(t, "f", "same"))
	assert.True(t, then.Equal(stat(t, "f").ModTime()))
}

func TestALinkStaysALink(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("dir", 0o755))
	require.NoError(t, os.Symlink("../target", "dir/link"))
	for _, text := range []string{"made", "replaced"} {
		write(t, "dir/link", text)
		assert.Equal(t, text, read(t, "target"))
		assert.Equal(t, os.ModeSymlink, stat(t, "dir/link").Mode().Type())
	}
}

func TestAnOpenStreamIsWrittenTo(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "log", "one ")
	log, err := os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	write(t, fmt.Sprintf("/dev/fd/%d", log.Fd()), "two")
	require.NoError(t, log.Close())
	assert.Equal(t, "one two", read(t, "log"))
}

func TestErrorsNameThePath(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "dir/f", "text")
	for path, want := range map[string]string{"dir": "it is a folder", "new/": "it is a folder", "dir/f/g": "not a directory"} {
		_, err := atomicfile.Write(path, nil)
		assert.EqualError(t, err, "cannot write "+path+": "+want)
	}
}
