package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/cli"
	"github.com/patois/patois/cmd/patois/internal/console"
)

// A fileTree maps slash-separated paths to the text of their files.
type fileTree map[string]string

func (files fileTree) writeTo(t *testing.T, dir string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	}
}

// enter makes the files in a new directory, which is the current one for the rest of the test.
func (files fileTree) enter(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	files.writeTo(t, ".")
}

func fileText(t *testing.T, path string) string {
	t.Helper()
	raw, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(raw)
}

// An invocation is a call of the command. The zero one has no input, and TZ=UTC.
type invocation struct {
	stdin   string
	env     []string
	options []cli.Option
}

// An ending is what a call left behind.
type ending struct {
	status         int
	stdout, stderr string
}

func (in invocation) run(t *testing.T, args ...string) ending {
	t.Helper()
	var stdout, stderr strings.Builder
	process := console.Process{
		Stdin:   strings.NewReader(in.stdin),
		Stdout:  &stdout,
		Stderr:  &stderr,
		Environ: append([]string{"TZ=UTC"}, in.env...),
	}
	status := cli.Run(t.Context(), args, process, in.options...)
	return ending{status: status, stdout: stdout.String(), stderr: filepath.ToSlash(stderr.String())}
}

func invoke(t *testing.T, args ...string) ending {
	t.Helper()
	return invocation{}.run(t, args...)
}

// prints asserts a success with exactly this output and no diagnostics.
func (e ending) prints(t *testing.T, stdout string) {
	t.Helper()
	assert.Equal(t, ending{stdout: stdout}, e)
}

// fails asserts an exit status, no output, and diagnostics that hold these words.
func (e ending) fails(t *testing.T, status int, words ...string) {
	t.Helper()
	assert.Equal(t, status, e.status, e.stderr)
	assert.Empty(t, e.stdout)
	for _, word := range words {
		assert.Contains(t, e.stderr, word)
	}
}
