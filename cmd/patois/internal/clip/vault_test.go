package clip

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func openVault(t *testing.T, files map[string]string) *os.Root {
	t.Helper()
	vault, err := os.OpenRoot(t.TempDir())
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, vault.Close()) })
	for name, text := range files {
		require.NoError(t, vault.MkdirAll(filepath.Dir(name), 0o755))
		require.NoError(t, vault.WriteFile(name, []byte(text), 0o600))
	}
	return vault
}

func contents(t *testing.T, vault *os.Root) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(vault.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			var raw []byte
			raw, err = vault.ReadFile(name)
			files[name] = string(raw)
		}
		return err
	}))
	return files
}

var inMarch = &Clipper{Now: time.Date(2025, 3, 14, 9, 0, 0, 0, time.UTC)}

func TestBehaviors(t *testing.T) {
	type files = map[string]string
	const old, whole = "---\nold: 1\n---\nold", "---\nnew: 2\n---\nnew"
	const settings = `{"folder":"Days","format":"YYYY/MMM Do"}`
	for _, c := range []struct {
		behavior      Behavior
		before, after files
	}{
		{Create, nil, files{"a/N.md": whole}},
		{Create, files{"a/N.md": old, "a/N 1.md": old}, files{"a/N.md": old, "a/N 1.md": old, "a/N 2.md": whole}},
		{Overwrite, files{"a/N.md": old}, files{"a/N.md": whole}},
		{AppendSpecific, nil, files{"a/N.md": whole}},
		{AppendSpecific, files{"a/N.md": old}, files{"a/N.md": old + "\nnew"}},
		{PrependSpecific, files{"a/N.md": old}, files{"a/N.md": "---\nold: 1\n---\nnew\nold"}},
		{PrependSpecific, files{"a/N.md": "\uFEFF---\r\nk: 1\r\n---\r\nold"}, files{"a/N.md": "\uFEFF---\r\nk: 1\r\n---\r\nnew\nold"}},
		{PrependSpecific, files{"a/N.md": "---\nk: 1\n---"}, files{"a/N.md": "---\nk: 1\n---\nnew"}},
		{PrependSpecific, files{"a/N.md": "old\n---\nx\n---\n"}, files{"a/N.md": "new\nold\n---\nx\n---\n"}},
		{AppendDaily, files{"2025-03-14.md": "old\n"}, files{"2025-03-14.md": "old\nnew"}},
		{PrependDaily, files{".obsidian/daily-notes.json": settings}, files{".obsidian/daily-notes.json": settings, "Days/2025/Mar 14th.md": whole}},
	} {
		vault := openVault(t, c.before)
		file, err := inMarch.Save(t.Context(), vault, &Note{c.behavior, "N", "a", "---\nnew: 2\n---\n", "new"})
		require.NoError(t, err)
		assert.Equal(t, c.after, contents(t, vault), c.behavior)
		assert.Contains(t, c.after[filepath.ToSlash(file)], "new")
	}
}

func TestPathsStayInTheVault(t *testing.T) {
	long := strings.Repeat("é", 200)
	for path, want := range map[string]string{
		"": "N.md", "/a//b/./": "a/b/N.md", `C:\x`: "C/x/N.md", ".obsidian/plugins": "_obsidian/plugins/N.md", long: long[:244] + "/N.md",
	} {
		vault := openVault(t, nil)
		_, err := inMarch.Save(t.Context(), vault, &Note{Behavior: Create, Name: "N", Path: path})
		require.NoError(t, err)
		assert.Equal(t, map[string]string{want: ""}, contents(t, vault))
	}
	_, err := inMarch.Save(t.Context(), openVault(t, nil), &Note{Behavior: Create, Name: "N", Path: `a\ .. /b`})
	require.ErrorContains(t, err, "out of the vault")
}

func TestLinksDoNotLeadOutOfTheVault(t *testing.T) {
	vault, outside := openVault(t, nil), openVault(t, map[string]string{"N.md": "mine"})
	require.NoError(t, os.Symlink(outside.Name(), filepath.Join(vault.Name(), "out")))
	require.NoError(t, os.Symlink(filepath.Join(outside.Name(), "N.md"), filepath.Join(vault.Name(), "N.md")))
	for _, note := range []*Note{
		{Behavior: Create, Name: "M", Path: "out/sub"}, {Behavior: Overwrite, Name: "N", Path: "out"}, {Behavior: AppendSpecific, Name: "N"},
	} {
		_, err := inMarch.Save(t.Context(), vault, note)
		require.ErrorContains(t, err, "cannot write")
	}
	assert.Equal(t, map[string]string{"N.md": "mine"}, contents(t, outside))
	assert.Empty(t, contents(t, vault))
}

func TestAnExistingNoteKeepsItsModeAndEncoding(t *testing.T) {
	vault := openVault(t, map[string]string{"N.md": "old", "L.md": "caf\xe9"})
	before, err := vault.Stat("N.md")
	require.NoError(t, err)
	_, err = inMarch.Save(t.Context(), vault, &Note{Behavior: AppendSpecific, Name: "N", Body: "é"})
	require.NoError(t, err)
	after, err := vault.Stat("N.md")
	require.NoError(t, err)
	assert.Equal(t, before.Mode(), after.Mode())
	_, err = inMarch.Save(t.Context(), vault, &Note{Behavior: AppendSpecific, Name: "L", Body: "é"})
	require.ErrorContains(t, err, "not in UTF-8")
}
