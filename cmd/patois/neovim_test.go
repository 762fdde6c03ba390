//go:build unix

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestNeovim drives the language server from a real editor, which is set up with the lines that the manual gives.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil && os.Getenv("PATOIS_REQUIRE_EDITOR") != "1" {
		t.Skip(err)
	}
	putOnPath(t)
	manual, err := os.ReadFile("../../docs/editors.md")
	require.NoError(t, err)
	_, setup, _ := strings.Cut(string(manual), "```lua\n")
	setup, _, _ = strings.Cut(setup, "```")
	script, err := os.ReadFile("testdata/neovim.lua")
	require.NoError(t, err)

	dir := t.TempDir()
	for name, text := range map[string]string{
		"init.lua":     setup,
		"script.lua":   string(script),
		"patois.yaml":  "version: 1\ndata: [site.yaml]\n",
		"site.yaml":    "title: Tides\nboats: [{name: Tern}]\n",
		"nav.stencil":  "",
		"page.stencil": "é😀 {{ title|upercase }}\n{% include \"nav.stencil\" %}{{ title }}\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	for _, variable := range []string{"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"} {
		t.Setenv(variable, t.TempDir())
	}
	cmd := exec.CommandContext(t.Context(), "nvim", "--headless", "-n", "-u", "init.lua", "-c", "luafile script.lua")
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)

	raw, err := os.ReadFile(filepath.Join(dir, "seen.json"))
	require.NoError(t, err, "%s", out)
	var seen map[string]string
	require.NoError(t, json.Unmarshal(raw, &seen))
	assert.Equal(t, map[string]string{
		"underlined": "upercase",
		"fixed":      "é😀 {{ title|uppercase }}",
		"member":     "name",
		"hover":      "```\ntitle\n```\n\n```\n\"Tides\"\n```",
		"definition": "nav.stencil",
	}, seen)
}
