package main

import (
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// asCommand is the environment variable that makes the test binary run main.
const asCommand = "CUSTOMCOMMAND_RUN_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	m.Run()
}

func output(t *testing.T, args ...string) string {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	command := exec.CommandContext(t.Context(), self, args...)
	command.Env = append(os.Environ(), asCommand+"=1")
	out, err := command.CombinedOutput()
	require.NoError(t, err, string(out))
	return string(out)
}

func TestTheCommandHasTheAdditions(t *testing.T) {
	assert.Equal(t, "tides\n=====", output(t, "render", "-d", "twig", "-e", `{% underline "TIDES"|quiet %}`))
	assert.Equal(t, `\emph{{ADA}}`,
		output(t, "render", "-d", "latex", "-e", `\emph{{<% if n %><< n|uppercase >><% endif %>}}`, "--set", "n=Ada"))
	assert.Contains(t, output(t, "grammar", "-d", "twig"), `Underline = "underline"`)
}
