//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test binary stand in for the command, under the command's name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "patois" {
		main()
	}
	m.Run()
}

// putOnPath makes "patois" a command for the rest of the test.
func putOnPath(t *testing.T) {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.Symlink(self, filepath.Join(dir, "patois")))
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	putOnPath(t)
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "patois", "render", "-d", "twig", "-e", "text")
	cmd.Stdout, cmd.Stderr = writer, &stderr
	require.NoError(t, cmd.Run())
	require.NoError(t, writer.Close())
	assert.Empty(t, stderr.String())
}

func TestCompletionInTheShells(t *testing.T) {
	putOnPath(t)
	t.Setenv("HOME", t.TempDir())
	for shell, script := range map[string]string{
		"bash": `eval "$(patois completion bash)"
			COMP_WORDS=(patois render --trim = sm) COMP_CWORD=4; _patois; echo "${COMPREPLY[@]}"`,
		"fish": `patois completion fish | source; complete -C 'patois render --trim sm'`,
		// Outside its line editor, zsh needs stand-ins for the functions that show the choices.
		"zsh": `compdef() {}; compset() {}; _describe() { print ${(P)2} }; source <(patois completion zsh)
			words=(patois render --trim sm) CURRENT=4 PREFIX=sm; _patois`,
	} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(err)
			}
			out, err := exec.CommandContext(t.Context(), shell, "-c", script).Output()
			require.NoError(t, err)
			assert.Equal(t, "smart\n", string(out))
		})
	}
}
