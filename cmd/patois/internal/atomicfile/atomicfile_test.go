//go:build unix

package atomicfile_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/atomicfile"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	require.NoError(t, atomicfile.Writer{}.Write(t.Context(), path, []byte(text)))
}

func namesIn(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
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
	write(t, "a/b/new", "text")
	assert.Equal(t, "text", read(t, "a/b/new"))
	assert.Equal(t, stat(t, "plain").Mode(), stat(t, "a/b/new").Mode())
}

func TestReplacingKeepsTheModeAndSparesAReader(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "f", "old")
	require.NoError(t, os.Chmod("f", 0o751))
	reader, err := os.Open("f")
	require.NoError(t, err)
	write(t, "f", "new")
	seen, err := io.ReadAll(reader)
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	assert.Equal(t, []string{"old", "new"}, []string{string(seen), read(t, "f")})
	assert.Equal(t, os.FileMode(0o751), stat(t, "f").Mode())
	assert.Equal(t, []string{"f"}, namesIn(t, "."))
}

func TestAnUnchangedFileIsNotTouched(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "f", "same")
	then := time.Unix(1e9, 0)
	require.NoError(t, os.Chtimes("f", then, then))
	write(t, "f", "same")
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
	for path, want := range map[string]string{
		"dir":     "it is a folder",
		"new/":    "it is a folder",
		"dir/f/g": "not a directory",
	} {
		assert.EqualError(t, atomicfile.Writer{}.Write(t.Context(), path, nil), "cannot write "+path+": "+want)
	}
}

func TestAnInputIsKeptUnderAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "input", "old")
	require.NoError(t, os.Symlink("input", "soft"))
	require.NoError(t, os.Link("input", "hard"))
	writer := atomicfile.Writer{Inputs: &atomicfile.Inputs{}}
	writer.Inputs.AddPath("soft")
	for _, path := range []string{"input", "./input", "soft", "hard"} {
		require.ErrorIs(t, writer.Write(t.Context(), path, []byte("new")), atomicfile.ErrIsInput, path)
	}
	assert.Equal(t, "old", read(t, "input"))

	writer.Inputs.Clear()
	require.NoError(t, writer.Write(t.Context(), "input", []byte("new")))
}

func TestHardLinksStayOneFile(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a", "old")
	require.NoError(t, os.Link("a", "b"))
	for _, text := range []string{"much longer", "new", ""} {
		write(t, "a", text)
		assert.Equal(t, text, read(t, "b"))
	}
}

func TestExecutable(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("program", nil, 0o777))
	write(t, "old", "same")
	require.NoError(t, os.Chmod("old", 0o640))
	for path, want := range map[string]os.FileMode{"new": stat(t, "program").Mode(), "old": 0o750} {
		require.NoError(t, atomicfile.Writer{Executable: true}.Write(t.Context(), path, []byte("same")))
		assert.Equal(t, want, stat(t, path).Mode())
	}
}

func TestAnEndedContextLeavesTheOldFileAndNoOther(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "f", "old")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, path := range []string{"f", "new"} {
		require.ErrorIs(t, atomicfile.Writer{}.Write(ctx, path, []byte("new")), context.Canceled)
	}
	assert.Equal(t, "old", read(t, "f"))
	assert.Equal(t, []string{"f"}, namesIn(t, "."))
}

func TestALockMakesOthersWait(t *testing.T) {
	dir := t.TempDir()
	unlock, err := atomicfile.LockFolder(t.Context(), dir)
	require.NoError(t, err)
	impatient, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err = atomicfile.LockFolder(impatient, dir)
	require.ErrorIs(t, err, context.DeadlineExceeded)

	unlock()
	unlock, err = atomicfile.LockFolder(t.Context(), dir)
	require.NoError(t, err)
	unlock()
	assert.Empty(t, namesIn(t, dir))
}

func TestWindowsNames(t *testing.T) {
	for _, name := range []string{
		"CON", "nul.txt", "Com1.tar.gz", "LPT²", "aux .md", "when?", "10:30", `a\b`, "end.", "end ",
	} {
		assert.NotEmpty(t, atomicfile.WhyNotOnWindows(name), name)
	}
	for _, name := range []string{"CONS", "com", "COM10", "a.con", ".env", "é & (1).md"} {
		assert.Empty(t, atomicfile.WhyNotOnWindows(name), name)
	}
}
