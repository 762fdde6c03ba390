package command

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/batch"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
)

// callBatch runs the command in a new folder, with the records on standard input.
func callBatch(t *testing.T, records string, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("site.yaml", []byte("site: S\nn: hidden"), 0o600))
	var out, errs strings.Builder
	args = append([]string{"batch", "--each", "-", "--output-dir", "out"}, args...)
	status = Main(t.Context(), args, console.Process{Stdin: strings.NewReader(records), Stdout: &out, Stderr: &errs}, &workspace.Registry{})
	return status, out.String(), errs.String()
}

func TestBatchEscapesContentButNotNames(t *testing.T) {
	for dialect, want := range map[string]string{"twig": "S R&Dé", "stencil": "S R&Dé", "pubvana": "S R&amp;Dé", "mindtouch": "S R&amp;D&eacute;"} {
		t.Run(dialect, func(t *testing.T) {
			status, stdout, stderr := callBatch(t, "n\nR&Dé\n", "-d", dialect, "-e", "{{ site }} {{ n }}",
				"--name", "{{ n }}-{{ batch.number }}.txt", "--format", "csv", "--data", "site.yaml")
			require.Equal(t, ExitOK, status, stderr)
			assert.Empty(t, stdout+stderr)
			content, err := os.ReadFile(filepath.Join("out", "R&Dé-1.txt"))
			require.NoError(t, err)
			assert.Equal(t, want, string(content))
		})
	}
}

func TestBatchFailsForOneBadRecord(t *testing.T) {
	status, stdout, stderr := callBatch(t, `[{"n":"a"}, {"n":"a"}, {"n":"b"}]`, "-d", "twig", "-e", "x", "--name", "{{n}}", "--dry-run")
	assert.Equal(t, ExitFailed, status)
	assert.Equal(t, filepath.FromSlash("out/a\nout/b\n"), stdout)
	assert.Equal(t, `<stdin>:1:13: error: record 2: the name "a" is repeated: record 1 has it already
patois: 2 files would be written, 1 of 3 records failed
`, stderr)
	assert.NoDirExists(t, "out")
}

func TestBatchWarnings(t *testing.T) {
	const records = "{\"n\":1}\n{\"n\":9,\"n\":2}\n{\"n\":3}"
	status, _, stderr := callBatch(t, records, "-d", "pubvana", "-e", "{{n|nosuch}}", "--name", "{{n}}")
	assert.Equal(t, ExitOK, status, stderr)
	assert.Equal(t, 1, strings.Count(stderr, `unknown filter "nosuch"`), "a template warns once, not for each record")
	assert.Contains(t, stderr, `warning: the key "n" is repeated`)

	status, _, stderr = callBatch(t, records, "-d", "twig", "-e", "x", "--name", "{{n}}", "--strict")
	assert.Equal(t, ExitFailed, status)
	assert.Contains(t, stderr, "in record 2 (<stdin>:2)")
	assert.Contains(t, stderr, "2 files written, 1 of 3 records failed")
}

func TestBatchWrongCalls(t *testing.T) {
	for want, args := range map[string][]string{
		"missing flags: --name":            {"-d", "twig", "-e", "x"},
		"cannot be empty":                  {"-d", "twig", "-e", "x", "--name", ""},
		"standard input can feed only one": {"-d", "twig", "-", "--name", "x"},
		"unknown data format":              {"-d", "twig", "-e", "x", "--name", "x", "--format", "xls"},
	} {
		status, _, stderr := callBatch(t, "", args...)
		assert.Equal(t, ExitUsage, status)
		assert.Contains(t, stderr, want)
	}
}

func TestBatchProgressMakesRoomForMessages(t *testing.T) {
	var screen strings.Builder
	p := &batchProgress{con: console.New(console.Process{Stderr: &screen}), live: true}
	require.NoError(t, p.add(batch.Result{IsRecord: true, Path: "a", Progress: 0.5}))
	require.NoError(t, p.add(batch.Result{IsRecord: true, Err: os.ErrInvalid}))
	require.ErrorIs(t, p.finish(nil), console.ErrReported)
	assert.Contains(t, screen.String(), eraseLine+"50%  1 file written"+eraseLine+"patois: error: invalid argument\n")
	assert.Contains(t, screen.String(), "patois: 1 file written, 1 of 2 records failed\n")
}
