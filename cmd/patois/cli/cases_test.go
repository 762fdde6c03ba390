package cli_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A writtenCase is a line of a case file. Its data stays as it is written, so
// that the command does the decoding.
type writtenCase struct {
	Name, Template, Now, Trim, Engine, Output string
	Data                                      json.RawMessage
	Partials                                  map[string]string
	Page                                      *struct{ URL, HTML string }
	FlatScope                                 bool `json:"flat_scope"`
	WikiPage                                  bool `json:"wiki_page"`
	Error                                     bool
}

// call writes the case's files into dir, and returns the arguments that render it.
func (c *writtenCase) call(t *testing.T, dialect, dir string) []string {
	t.Helper()
	in := func(name string) string { return filepath.Join(dir, name) }
	files := fileTree{"template": c.Template}
	args := []string{"render", in("template"), "--dialect", dialect, "--include", in("partials")}
	add := func(wanted bool, flags ...string) {
		if wanted {
			args = append(args, flags...)
		}
	}
	if len(c.Data) > 0 {
		files["data.json"] = string(c.Data)
		args = append(args, "--data", in("data.json"))
	}
	if c.Page != nil {
		files["page.html"] = c.Page.HTML
		args = append(args, "--page", in("page.html"), "--url", c.Page.URL)
	}
	add(dialect == "mindtouch", "--web-dir", in("partials"))
	add(c.Now != "", "--now", c.Now)
	add(c.Trim != "", "--trim", c.Trim)
	add(c.Engine != "", "--engine", c.Engine)
	add(c.WikiPage, "--wiki-page")
	add(c.FlatScope, "--flat-scope")
	files.writeTo(t, dir)
	require.NoError(t, os.Mkdir(in("partials"), 0o755))
	fileTree(c.Partials).writeTo(t, in("partials"))
	return args
}

func TestEveryCaseThroughRender(t *testing.T) {
	files, err := filepath.Glob("../../../conformance/cases/*/*.jsonl")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		dialect := filepath.Base(filepath.Dir(file))
		for line := range strings.Lines(fileText(t, file)) {
			var c writtenCase
			require.NoError(t, json.Unmarshal([]byte(line), &c), file)
			t.Run(dialect+"/"+filepath.Base(file)+"/"+c.Name, func(t *testing.T) {
				got := invoke(t, c.call(t, dialect, t.TempDir())...)
				if c.Error {
					got.fails(t, 1)
					require.Regexp(t, `:\d+:\d+: error: `, got.stderr)
					return
				}
				require.Zero(t, got.status, got.stderr)
				require.Equal(t, c.Output, got.stdout, c.Template)
			})
		}
	}
}
