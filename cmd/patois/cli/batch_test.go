package cli_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// batchOf runs the command in a new directory, with the records on standard input.
func batchOf(t *testing.T, records string, args ...string) ending {
	t.Helper()
	fileTree{"site.yaml": "site: S\nn: hidden"}.enter(t)
	return invocation{stdin: records}.run(t, append([]string{"batch", "--each", "-", "--output-dir", "out"}, args...)...)
}

func TestBatchEscapesContentButNotNames(t *testing.T) {
	for dialect, want := range map[string]string{
		"twig": "S R&Dé", "stencil": "S R&Dé", "pubvana": "S R&amp;Dé", "mindtouch": "S R&amp;D&eacute;",
	} {
		t.Run(dialect, func(t *testing.T) {
			batchOf(t, "n\nR&Dé\n", "-d", dialect, "-e", "{{ site }} {{ n }}",
				"--name", "{{ n }}-{{ batch.number }}.txt", "--format", "csv", "--data", "site.yaml").prints(t, "")
			assert.Equal(t, want, fileText(t, "out/R&Dé-1.txt"))
		})
	}
}

func TestBatchFailsForOneBadRecord(t *testing.T) {
	got := batchOf(t, `[{"n":"a"}, {"n":"a"}, {"n":"b"}]`, "-d", "twig", "-e", "x", "--name", "{{n}}", "--dry-run")
	assert.Equal(t, ending{
		status: 1,
		stdout: filepath.FromSlash("out/a\nout/b\n"),
		stderr: `<stdin>:1:13: error: record 2: the name "a" is repeated: record 1 has it already
patois: 2 files would be written, 1 of 3 records failed
`}, got)
	assert.NoDirExists(t, "out")
}

func TestBatchSaysThatABrokenListFailed(t *testing.T) {
	batchOf(t, `[{"n":"a"}, {"n":"b"} {}]`, "-d", "twig", "-e", "x", "--name", "{{n}}").
		fails(t, 1, "patois: the run failed on its records; 2 files written")
}

func TestBatchWarnings(t *testing.T) {
	const records = "{\"n\":1}\n{\"n\":9,\"n\":2}\n{\"n\":3}"
	got := batchOf(t, records, "-d", "pubvana", "-e", "{{n|nosuch}}", "--name", "{{n}}")
	require.Zero(t, got.status, got.stderr)
	assert.Equal(t, 1, strings.Count(got.stderr, `unknown filter "nosuch"`), "a template warns once, not for each record")
	assert.Contains(t, got.stderr, `warning: the key "n" is repeated`)

	batchOf(t, records, "-d", "twig", "-e", "x", "--name", "{{n}}", "--strict").
		fails(t, 1, "in record 2 (<stdin>:2)", "2 files written, 1 of 3 records failed")
}

func TestBatchSuggestsAFieldOnce(t *testing.T) {
	got := batchOf(t, "ID\n1\n2\n", "-d", "twig", "-e", "x", "--name", "{{ id }}.md", "--format", "csv")
	got.fails(t, 1, "2 of 2 records failed")
	assert.Equal(t, 1, strings.Count(got.stderr, `did you mean "ID"?`))
}

func TestBatchTakesANamedListAndTypedColumns(t *testing.T) {
	batchOf(t, `{"data": {"boats": [{"n":"a"}]}}`, "-d", "twig", "-e", "x", "--name", "{{n}}", "--list", "data.boats").
		prints(t, "")
	assert.FileExists(t, "out/a")

	table := []string{"-d", "stencil", "-e", "{% if q > 5 %}many{% endif %}", "--name", "{{n}}", "--delimiter", ":"}
	batchOf(t, "n:q\na:12\n", append(table, "--column-type", "q=number")...).prints(t, "")
	assert.Equal(t, "many", fileText(t, "out/a"))
	batchOf(t, "n:qty\na:12\n", append(table, "--column-type", "Qty=number")...).fails(t, 1, `did you mean "qty"?`)
	assert.NoFileExists(t, "out/a")
}

func TestBatchKeepsWhatItReads(t *testing.T) {
	files := fileTree{
		"in/t.stencil": `{% include "part" %}`,
		"in/part":      "p",
		"in/a.json":    `[{"n": "t.stencil"}, {"n": "part"}, {"n": "a.json"}, {"n": "z.json"}]`,
		"in/z.json":    `[]`,
	}
	files.enter(t)
	invoke(t, "batch", "in/t.stencil", "--each", "in", "--name", "{{n}}", "--output-dir", "in", "--overwrite").
		fails(t, 1, "this run reads that file", "4 of 4 records failed")
	for name, text := range files {
		assert.Equal(t, text, fileText(t, name))
	}
}

func TestBatchUsageErrors(t *testing.T) {
	for want, args := range map[string][]string{
		"missing flags: --name":            {"-d", "twig", "-e", "x"},
		"cannot be empty":                  {"-d", "twig", "-e", "x", "--name", ""},
		"standard input can feed only one": {"-d", "twig", "-", "--name", "x"},
		"unknown data format":              {"-d", "twig", "-e", "x", "--name", "x", "--format", "xls"},
		"is not a delimiter":               {"-d", "twig", "-e", "x", "--name", "x", "--delimiter", ";;"},
		"nor none":                         {"-d", "twig", "-e", "x", "--name", "x", "--header", "first"},
		`unknown type "int"`:               {"-d", "twig", "-e", "x", "--name", "x", "--column-type", "a=int"},
	} {
		batchOf(t, "", args...).fails(t, 2, want)
	}
}
