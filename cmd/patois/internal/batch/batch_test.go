package batch_test

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/batch"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// newJob returns a strict stencil job that writes to a folder that does not exist yet.
func newJob(t *testing.T, name, body string) *batch.Job {
	t.Helper()
	engine, err := interp.New(stencil.Dialect(), interp.WithStrict())
	require.NoError(t, err)
	job := &batch.Job{NameText: name, Dir: filepath.Join(t.TempDir(), "out")}
	job.Name, err = engine.Parse("name", name)
	require.NoError(t, err)
	job.Body, err = engine.Parse("body", body)
	require.NoError(t, err)
	return job
}

func file(name, text string) *batch.Source {
	return batch.File(name, strings.NewReader(text), 0, datafile.Options{})
}

// run returns the file's name or the error for each result.
func run(t *testing.T, job *batch.Job, source *batch.Source) (results []string) {
	t.Helper()
	require.NoError(t, job.Run(t.Context(), source, func(r batch.Result) error {
		text := r.Path
		if r.Err != nil {
			text = r.Err.Error()
		}
		results = append(results, filepath.ToSlash(strings.ReplaceAll(text, job.Dir+string(filepath.Separator), "")))
		return nil
	}))
	return results
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			var raw []byte
			raw, err = os.ReadFile(filepath.Join(dir, name))
			files[name] = string(raw)
		}
		return err
	}))
	return files
}

func put(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	require.NoError(t, os.MkdirAll(dir, 0o777))
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
}

func TestVariables(t *testing.T) {
	job := newJob(t, " {{ batch.file }}/{{ a }}.txt\n", "{{ batch.number }} {{ a }} {{ b }}")
	job.Shared = value.NewShape("a", "b").Map("hidden", "shared")
	assert.Equal(t, []string{"rows/x.txt", "rows/y.txt"}, run(t, job, file("rows.csv", "a\nx\ny")))
	assert.Equal(t, map[string]string{"rows/x.txt": "1 x shared", "rows/y.txt": "2 y shared"}, contents(t, job.Dir))
}

func TestBadRecordsLoseNoOthers(t *testing.T) {
	job := newJob(t, "{{ n }}", "{{ v }}")
	got := run(t, job, file("a.jsonl", `{"n":"a","v":1}`+"\n{oops}\n\n3\n"+`{"n":"b"}`+"\n"+`{"n":"c","v":2}`))
	require.Len(t, got, 5)
	assert.Contains(t, got[1], "record 2 (a.jsonl:2): a.jsonl:2:2: expected a key")
	assert.Contains(t, got[2], "a.jsonl:4:1: record 3: it is a")
	assert.Contains(t, got[3], "record 4 (a.jsonl:5): body:1:")
	assert.Equal(t, map[string]string{"a": "1", "c": "2"}, contents(t, job.Dir))
}

func TestNames(t *testing.T) {
	const good = "dir/é.md"
	for name, want := range map[string]string{
		"":                       "is empty but for its extension",
		"dir/":                   "is empty but for its extension",
		"../x":                   "leads out of the output folder",
		"a/../../x":              "leads out of the output folder",
		"/x":                     "leads out of the output folder",
		"a//x":                   "has an empty part",
		`a\nb`:                   "holds a line break",
		strings.Repeat("x", 253): "longer than 255 bytes",
		"dir/é":                  "is repeated: record 1 has it already",
		"./x/../dir/é":           "is repeated: record 1 has it already",
		"DIR/É":                  "differs only in case",
		"dir/e\u0301":            "differs only in case or Unicode form",
		good + "/x":              "is the file of record 1",
	} {
		job := newJob(t, "{{ n }}.md", "")
		got := run(t, job, file("a.json", `[{"n":"dir/é"},`+"\n"+`{"n":"`+name+`"}]`))
		assert.Contains(t, got[1], "a.json:2:1: record 2: the name")
		assert.Contains(t, got[1], want)
		assert.Equal(t, map[string]string{"out/" + good: ""}, contents(t, filepath.Dir(job.Dir)))
	}

	got := run(t, newJob(t, "{{ n }}", ""), file("a.csv", "n,m\na/.env,1\n ,2\na,3\nb/,4"))
	assert.Equal(t, []string{
		"a/.env",
		"a.csv:3:1: record 2: the name is empty",
		`a.csv:4:1: record 3: the name "a" is that of a folder, which record 1 writes into`,
		`a.csv:5:1: record 4: the name "b/" is that of a folder, not a file`,
	}, got)
}

func TestFirstRecordKeepsARepeatedName(t *testing.T) {
	job := newJob(t, "{{ n }}", "{{ batch.number }}")
	job.Overwrite = true
	rows, want := "n\n", map[string]string{}
	for i := range 200 {
		rows += strings.Repeat(fmt.Sprintln(i), 3)
		want[fmt.Sprint(i)] = fmt.Sprint(3*i + 1)
	}
	run(t, job, file("a.csv", rows))
	assert.Equal(t, want, contents(t, job.Dir))
}

func TestExistingFiles(t *testing.T) {
	job := newJob(t, "{{ n }}", "new")
	put(t, job.Dir, map[string]string{"a": "old"})
	require.NoError(t, os.Mkdir(filepath.Join(job.Dir, "dir"), 0o777))
	const rows = "n\na\nb\ndir"
	want := []string{
		"a.csv:2:1: record 1: a exists already; replace it with --overwrite",
		"b",
		"a.csv:4:1: record 3: dir exists and is not a file",
	}

	job.DryRun = true
	assert.Equal(t, want, run(t, job, file("a.csv", rows)))
	assert.Equal(t, map[string]string{"a": "old"}, contents(t, job.Dir))

	job.DryRun = false
	assert.Equal(t, want, run(t, job, file("a.csv", rows)))
	assert.Equal(t, map[string]string{"a": "old", "b": "new"}, contents(t, job.Dir))

	job.Overwrite = true
	assert.Equal(t, []string{"a", "b", want[2]}, run(t, job, file("a.csv", rows)))
	assert.Equal(t, map[string]string{"a": "new", "b": "new"}, contents(t, job.Dir))
}

func TestDryRunMakesNoFolder(t *testing.T) {
	job := newJob(t, "{{ n }}", "")
	job.DryRun = true
	assert.Equal(t, []string{"a/b"}, run(t, job, file("a.csv", "n\na/b")))
	assert.NoDirExists(t, job.Dir)
}

func TestLinksAreNotFollowed(t *testing.T) {
	job, outside := newJob(t, "{{ n }}", "new"), t.TempDir()
	job.Overwrite = true
	put(t, outside, map[string]string{"file": "old"})
	put(t, job.Dir, nil)
	for link, target := range map[string]string{
		"dir": outside, "file": filepath.Join(outside, "file"), "broken": filepath.Join(outside, "new"), "inside": ".",
	} {
		if err := os.Symlink(target, filepath.Join(job.Dir, link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	got := run(t, job, file("a.csv", "n\ndir/x\ndir/file\nfile\nbroken\ninside/x"))
	require.Len(t, got, 5)
	for _, result := range got {
		assert.Contains(t, result, "is a symbolic link")
	}
	assert.Equal(t, map[string]string{"file": "old"}, contents(t, outside))
}

func TestFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "in", map[string]string{
		"a.JSON": ` {"n":"a"}`, "b.yaml": "n: b", "c.toml": `n = "c"`, "d.csv": "n\nd\ne", "e.json": "{", "f.yml": "n: e",
		"notes.md": "", ".hidden.json": "", "patois.yaml": "version: 1",
	})
	source, skipped, err := batch.Folder("in", datafile.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{filepath.Join("in", "notes.md")}, skipped)
	job := newJob(t, "{{ n }}", "{{ batch.file }}{{ batch.number }}")
	got := run(t, job, source)
	require.Len(t, got, 7)
	assert.Contains(t, got[5], "in/e.json:1:2: the data ends")
	assert.Equal(t, `in/f.yml:1:1: the name "e" is repeated: record 2 of in/d.csv has it already`, got[6])
	assert.Equal(t, map[string]string{"a": "a1", "b": "b2", "c": "c3", "d": "d4", "e": "d5"}, contents(t, job.Dir))

	_, _, err = batch.Folder(t.TempDir(), datafile.Options{})
	assert.ErrorContains(t, err, "holds no data files")
}

// A run must give results before its input ends, and stop while that input is blocked.
func TestStreamsAndStops(t *testing.T) {
	r, w := io.Pipe()
	defer func() { assert.NoError(t, r.Close()) }()
	go func() { _, _ = io.WriteString(w, strings.Repeat("{}\n", 1<<15)) }() // cut short by Close
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	job := newJob(t, "{{ batch.number }}", "x")
	err := job.Run(ctx, batch.File("a.jsonl", r, 0, datafile.Options{}), func(batch.Result) error {
		cancel()
		return nil
	})
	require.ErrorIs(t, err, context.Canceled)
	for _, content := range contents(t, job.Dir) {
		assert.Equal(t, "x", content)
	}
	assert.FileExists(t, filepath.Join(job.Dir, "1"))
}

func TestFolderOfNotes(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "in", map[string]string{"a.md": "---\ntitle: A\n---\n# One #tag", "b.md": "Two"})
	source, skipped, err := batch.Folder("in", datafile.Options{})
	require.NoError(t, err)
	assert.Empty(t, skipped)
	job := newJob(t, "{{ batch.file }}", `{{ title|default:"?" }}: {{ content }}`)
	run(t, job, source)
	assert.Equal(t, map[string]string{"a": "A: # One #tag", "b": "?: Two"}, contents(t, job.Dir))

	put(t, "in", map[string]string{"c.json": "{}"})
	_, skipped, err = batch.Folder("in", datafile.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{filepath.Join("in", "b.md")}, skipped)
}

func TestOneDocumentOrNoteIsOneRecord(t *testing.T) {
	for name, text := range map[string]string{
		"a.yaml": "---\nn: x\n---\n",
		"b.yaml": "n: x\ntags: [a]",
		"c.yaml": "---\nn: x\ncrew: [{name: Ada}]",
		"a.md":   "---\nn: x\n---\ntext",
	} {
		assert.Equal(t, []string{"x"}, run(t, newJob(t, "{{ n }}", ""), file(name, text)), name)
	}
	got := run(t, newJob(t, "{{ n }}", ""), file("a.yaml", "---\nboats:\n- n: x"))
	assert.Contains(t, got[0], "name the list with --list boats")
}

func TestASkippedRecordTakesNoName(t *testing.T) {
	job := newJob(t, "{{ n }}", "{{ text }}\n")
	job.SkipEmpty = true
	rows, want := "n,text,more\n,,x\n", map[string]string{}
	for i := range 100 {
		rows += fmt.Sprintf("%d,,\n%[1]d,first,\n%[1]d,second,\n", i)
		want[fmt.Sprint(i)] = "first\n"
	}
	got := run(t, job, file("a.csv", rows))
	assert.Equal(t, []string{"", "", "0"}, got[:3])
	assert.Equal(t, want, contents(t, job.Dir))
}

func TestNamesThatWindowsCannotHold(t *testing.T) {
	const rows = "n\nCON\nwhen?\n10:30\nend./x\nend"
	job := newJob(t, "{{ n }}", "")
	job.DryRun = true
	var problems []string
	require.NoError(t, job.Run(t.Context(), file("a.csv", rows), func(r batch.Result) error {
		for _, warning := range r.Warnings {
			problems = append(problems, warning.Error())
		}
		if r.Err != nil { // on Windows itself
			problems = append(problems, r.Err.Error())
		}
		return nil
	}))
	require.Len(t, problems, 4)
	assert.Equal(t, `a.csv:3:1: record 2: Windows cannot hold the name "when?": it allows no "?" in a name`, problems[1])

	job.Strict = true
	assert.Equal(t, append(problems, "end"), run(t, job, file("a.csv", rows)))
}
