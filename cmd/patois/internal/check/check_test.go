package check_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/check"
	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
)

// enterDirectory makes the working directory a new one that holds the files.
func enterDirectory(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, content := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o644))
	}
}

func checkPaths(t *testing.T, request workspace.Request, paths ...string) []check.Finding {
	t.Helper()
	con := console.New(console.Process{Stdout: io.Discard, Stderr: io.Discard})
	checker := &check.Checker{
		Console:    con,
		Workspaces: workspace.NewOpener(con, &workspace.Registry{}),
		Request:    request,
	}
	targets, err := checker.Targets(paths)
	require.NoError(t, err)
	var findings []check.Finding
	for _, target := range targets {
		found, err := checker.Check(target)
		require.NoError(t, err)
		findings = append(findings, found...)
	}
	return findings
}

func summaryOf(t *testing.T, findings []check.Finding) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, check.Show(console.New(console.Process{Stdout: &out, Stderr: io.Discard}), findings))
	return out.String()
}

func TestADirectoryStandsForItsTemplatesOnce(t *testing.T) {
	enterDirectory(t, map[string]string{"a.stencil": "{{ a }}", "parts/b.liquid": "{{ b }}", "notes.txt": "{% nope %}"})
	findings := checkPaths(t, workspace.Request{}, ".", "a.stencil")
	assert.Equal(t, "checked 2 templates: no problems\n", summaryOf(t, findings))
	assert.Equal(t, []check.Record{}, check.Records(findings))
}

func TestAnUnreadableFileDoesNotStopTheOthers(t *testing.T) {
	enterDirectory(t, map[string]string{"a.stencil": "\n{{ a|nope }}"})
	findings := checkPaths(t, workspace.Request{}, "missing.stencil", "a.stencil")
	records := check.Records(findings)
	require.Len(t, records, 2)
	assert.Equal(t, "missing.stencil", records[0].File)
	assert.Equal(t, []int{2, 6}, []int{records[1].Line, records[1].Column})
	assert.True(t, check.Failed(findings))
}

func TestAWarningFailsOnlyUnderStrict(t *testing.T) {
	enterDirectory(t, map[string]string{"a.stencil": "{{ a"})
	assert.False(t, check.Failed(checkPaths(t, workspace.Request{}, "a.stencil")))
	assert.True(t, check.Failed(checkPaths(t, workspace.Request{Strict: new(true)}, "a.stencil")))
}

func TestTheDialectThatWouldAcceptAFileIsNamed(t *testing.T) {
	enterDirectory(t, map[string]string{"a.stencil": "{% unless a %}b{% endunless %}"})
	records := check.Records(checkPaths(t, workspace.Request{}, "a.stencil"))
	require.NotEmpty(t, records)
	assert.Equal(t, []string{"liquid"}, records[0].ParsesAs)
}

func TestAPartialNamesOthersAsItsPageWould(t *testing.T) {
	enterDirectory(t, map[string]string{"parts/a.stencil": `{% include "parts/b.stencil" %}`, "parts/b.stencil": ""})
	assert.Empty(t, check.Records(checkPaths(t, workspace.Request{}, ".")))

	alone := check.Records(checkPaths(t, workspace.Request{}, "parts/a.stencil"))
	require.Len(t, alone, 1)
	assert.Contains(t, alone[0].Message, "it is found with -I .")
}

func TestAMistakeInTheProjectFileIsReportedOnce(t *testing.T) {
	enterDirectory(t, map[string]string{"patois.yaml": "nope: 1\n", "a.stencil": "", "b.stencil": ""})
	records := check.Records(checkPaths(t, workspace.Request{}, "a.stencil", "b.stencil"))
	require.Len(t, records, 1)
	assert.Equal(t, "patois.yaml", filepath.Base(records[0].File))
}
