package clip

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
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
		{PrependSpecific, files{"a/N.md": "\uFEFF---\r\nk: 1\r\n---\r\nold"},
			files{"a/N.md": "\uFEFF---\r\nk: 1\r\n---\r\nnew\nold"}},
		{PrependSpecific, files{"a/N.md": "---\nk: 1\n---"}, files{"a/N.md": "---\nk: 1\n---\nnew"}},
		{PrependSpecific, files{"a/N.md": "old\n---\nx\n---\n"}, files{"a/N.md": "new\nold\n---\nx\n---\n"}},
		{AppendDaily, files{"2025-03-14.md": "old\n"}, files{"2025-03-14.md": "old\nnew"}},
		{PrependDaily, files{".obsidian/daily-notes.json": settings},
			files{".obsidian/daily-notes.json": settings, "Days/2025/Mar 14th.md": whole}},
	} {
		vault := openVault(t, c.before)
		note := &Note{Behavior: c.behavior, Name: "N", Path: "a", FrontMatter: "---\nnew: 2\n---\n", Body: "new"}
		file, err := inMarch.Save(t.Context(), vault, note)
		require.NoError(t, err)
		assert.Equal(t, c.after, contents(t, vault), c.behavior)
		assert.Contains(t, c.after[filepath.ToSlash(file)], "new")
	}
}

func TestPathsStayInTheVault(t *testing.T) {
	long := strings.Repeat("é", 200)
	for path, want := range map[string]string{
		"": "N.md", "/a//b/./": "a/b/N.md", `C:\x`: "C/x/N.md",
		"AUX/end.": "_AUX/end/N.md", ".obsidian/plugins": "_obsidian/plugins/N.md", long: long[:244] + "/N.md",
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
		{Behavior: Create, Name: "M", Path: "out/sub"},
		{Behavior: Overwrite, Name: "N", Path: "out"},
		{Behavior: AppendSpecific, Name: "N"},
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

func TestNamesThatWindowsCannotHold(t *testing.T) {
	vault := openVault(t, map[string]string{"Inc..md": "old"})
	for name, want := range map[string]string{
		"CON": "_CON.md", "nul.x": "_nul.x.md", "end. ": "end.md", "Inc.": "Inc..md",
	} {
		file, err := inMarch.Save(t.Context(), vault, &Note{Behavior: AppendSpecific, Name: name})
		require.NoError(t, err)
		assert.Equal(t, want, file)
	}
}

func TestClipsAtTheSameTimeAllArrive(t *testing.T) {
	const clips = 16
	vault := openVault(t, nil)
	var lines []string
	var group sync.WaitGroup
	for i := range clips {
		line := fmt.Sprint("clip ", i)
		lines = append(lines, line)
		for _, behavior := range []Behavior{AppendSpecific, Create} {
			group.Go(func() {
				_, err := inMarch.Save(t.Context(), vault, &Note{Behavior: behavior, Name: string(behavior), Body: line})
				assert.NoError(t, err)
			})
		}
	}
	group.Wait()
	files := contents(t, vault)
	assert.ElementsMatch(t, lines, strings.Split(files["append-specific.md"], "\n"))
	assert.Len(t, files, clips+1)
}

func TestDailyNotesHaveMomentsNames(t *testing.T) {
	for format, want := range map[string]string{
		"YYYY-DDDD": "2025-073.md", "LL": "March 14, 2025.md", "L": "03/14/2025.md", "gg-[W]ww-e": "25-W11-5.md",
	} {
		vault := openVault(t, map[string]string{".obsidian/daily-notes.json": `{"format":"` + format + `"}`})
		file, err := inMarch.Save(t.Context(), vault, &Note{Behavior: AppendDaily})
		require.NoError(t, err)
		assert.Equal(t, want, filepath.ToSlash(file))
	}
}

func TestANewDailyNoteStartsFromItsTemplate(t *testing.T) {
	const day = "---\nday: {{date}}\n---\n# {{ title }} {{time}} {{DATE:dddd}} {{time:h:mm A}} {{other}}\n"
	const filled = "---\nday: 2025-03-14\n---\n# 2025-03-14 09:00 Friday 9:00 AM {{other}}\n"
	for _, link := range []string{"Templates/Day", "/Templates/Day.md", "day"} {
		vault := openVault(t, map[string]string{
			".obsidian/daily-notes.json": `{"template":"` + link + `"}`,
			"Templates/Day.md":           day,
		})
		for range 2 {
			_, err := inMarch.Save(t.Context(), vault, &Note{Behavior: AppendDaily, Body: "{{date}}"})
			require.NoError(t, err)
		}
		assert.Equal(t, filled+"{{date}}\n{{date}}", contents(t, vault)["2025-03-14.md"], link)
	}
}

func TestAMissingDailyTemplateIsReported(t *testing.T) {
	vault := openVault(t, map[string]string{".obsidian/daily-notes.json": `{"template":"Gone"}`})
	var warning string
	clipper := &Clipper{Now: inMarch.Now, Strict: true, Warn: func(w *grammar.Error) { warning = w.Error() }}
	note := &Note{Behavior: PrependDaily, Body: "new"}
	_, err := clipper.Save(t.Context(), vault, note)
	require.ErrorContains(t, err, `without its template "Gone"`)
	assert.Len(t, contents(t, vault), 1)

	clipper.Strict = false
	_, err = clipper.Save(t.Context(), vault, note)
	require.NoError(t, err)
	assert.Contains(t, warning, "daily-notes.json:1:13: the daily note starts without")
	assert.Equal(t, "new", contents(t, vault)["2025-03-14.md"])
}
