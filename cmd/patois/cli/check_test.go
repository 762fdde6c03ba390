package cli_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// problemsOf runs check --json, and returns "file:line:column severity kind" for each problem.
func problemsOf(t *testing.T, args ...string) []string {
	t.Helper()
	got := invoke(t, append([]string{"check", "--json"}, args...)...)
	require.Empty(t, got.stderr)
	var records []struct {
		File, Severity, Kind, Message string
		Line, Column                  int
	}
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &records))
	var problems []string
	for _, r := range records {
		assert.NotEmpty(t, r.Message)
		place := fmt.Sprintf("%s:%d:%d", filepath.ToSlash(r.File), r.Line, r.Column)
		problems = append(problems, place+" "+r.Severity+" "+r.Kind)
	}
	assert.Equal(t, strings.Contains(strings.Join(problems, "\n"), " error "), got.status == 1)
	return problems
}

func TestCheckReportsEveryProblem(t *testing.T) {
	fileTree{
		"a.stencil": "{{ a|uppercas }}\n{% include \"gone\" %}\n{% fro %}\n{% if a %}\n",
		"ok.twig":   "{{ a }}",
	}.enter(t)
	assert.Equal(t, []string{
		"gone.twig:1:1 error load",
		"a.stencil:1:6 error unknown",
		"a.stencil:2:12 error load",
		"a.stencil:3:4 error unknown",
		"a.stencil:4:1 error syntax",
	}, problemsOf(t, "gone.twig", "ok.twig", "a.stencil", "./a.stencil"))

	got := invoke(t, "check", "a.stencil", "ok.twig")
	assert.Equal(t, "checked 2 templates: 4 errors\n", got.stdout)
	assert.Contains(t, got.stderr, `did you mean "uppercase"?`)
	invoke(t, "check", "ok.twig").prints(t, "checked 1 template: no problems\n")
	invoke(t, "check", "ok.twig", "--json").prints(t, "[]\n")
	assert.Contains(t, invocation{stdin: "{% if %}"}.run(t, "check", "-d", "twig", "-").stderr, "<stdin>:1:")
}

func TestCheckStrict(t *testing.T) {
	assert.Equal(t, []string{"<inline>:1:6 warning ignored"}, problemsOf(t, "-d", "pubvana", "-e", "{{ a|nosuch }}"))
	assert.Equal(t, []string{"<inline>:1:6 error ignored"},
		problemsOf(t, "-d", "pubvana", "-e", "{{ a|nosuch }}", "--strict"))
}

func TestCheckWalksFolders(t *testing.T) {
	const open = "{% if a %}"
	fileTree{
		"site/theme/layout.tpl": "", "site/theme/pages/home.tpl": "{% extends 'layout' %}",
		"site/a.TWIG": open, "site/b.stencil": open, "site/notes.txt": open, "site/.git/c.twig": open, "site/data.json": "{",
		"site/clip.json": `{"noteContentFormat": "` + open + `"}`, "plain/a.html": open,
	}.enter(t)
	assert.Equal(t, []string{
		"site/a.TWIG:1:1 error syntax",
		"site/b.stencil:1:1 error syntax",
		"site/clip.json:1:24 error syntax",
	}, problemsOf(t, "site/"))
	assert.Equal(t, []string{"site/b.stencil:1:1 error syntax"}, problemsOf(t, "site", "-d", "stencil"))
	assert.Equal(t, []string{"plain/a.html:1:1 error syntax"}, problemsOf(t, "plain", "-d", "stencil"))
	invoke(t, "check", "plain").fails(t, 1, "no templates in plain")
}

func TestCheckNamesTheDialectThatFits(t *testing.T) {
	for template, want := range map[string]string{
		"{% if a %}{% elif b %}{% endif %}": "fails as twig but parses as stencil; try -d stencil",
		"{{ var x = 1; x }}":                "parses as mindtouch",
	} {
		assert.Contains(t, invoke(t, "check", "-d", "twig", "-e", template).stderr, want)
	}
	for _, template := range []string{"{{ a }}{% if a %}", "{{ a|uper }}"} {
		assert.NotContains(t, invoke(t, "check", "-d", "twig", "-e", template).stderr, "parses as")
	}
}

func TestCheckLocatesProblemsInAnExport(t *testing.T) {
	lines := []string{
		`{"path": "{{a|bad1}}",`,
		` "noteContentFormat": "é\u00e9\ud83d\ude00\ud83d\n\"q\" \\n {{a|bad2}}",`,
		` "properties": [{"name": "n", "value": "fine"}, {"value": "\\n{{\\\"a\\\"|bad3}}", "name": "m"}]}`,
	}
	fileTree{
		"t.json":      strings.Join(lines, "\n"),
		"broken.json": "{\n\"noteContentFormat\" 1}",
		"other.json":  "{}",
		"gen.json":    `{"a": {{ a }}}`,
	}.enter(t)
	var want []string
	for i, line := range lines {
		before, _, _ := strings.Cut(line, "bad")
		want = append(want, fmt.Sprintf("t.json:%d:%d error unknown", i+1, len([]rune(before))+1))
	}
	assert.Equal(t, want, problemsOf(t, "t.json"))
	assert.Equal(t, []string{"broken.json:2:21 error data", "other.json:1:1 error data"},
		problemsOf(t, "broken.json", "other.json"))
	assert.Empty(t, problemsOf(t, "-d", "stencil", "gen.json"))
}

func TestCheckSuggestsTheIncludeDirectory(t *testing.T) {
	fileTree{
		"theme/partials/card.tpl": "{% include 'partials/nav' %}\n{% include 'gone' %}",
		"theme/partials/nav.tpl":  "",
	}.enter(t)
	got := invoke(t, "check", "theme/partials/card.tpl")
	assert.Regexp(t, `partials/nav.*; it is found with -I theme\n`, got.stderr)
	assert.Equal(t, 1, strings.Count(got.stderr, "found with -I"))
}

func TestHintsNeverFail(t *testing.T) {
	const spaced = `{% if "a" |uppercase %}{% endif %}`
	assert.Equal(t, []string{"<inline>:1:11 hint hint"}, problemsOf(t, "-d", "stencil", "-e", spaced, "--strict"))
	got := invoke(t, "check", "-d", "stencil", "-e", spaced, "--strict")
	assert.Equal(t, "checked 1 template: 1 hint\n", got.stdout)
	assert.Contains(t, got.stderr, ": hint: ")
}
