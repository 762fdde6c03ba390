package cli_test

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// site is a project with a tag, a filter, partials and data, below the root of a repository.
func site() fileTree {
	return fileTree{
		".git/HEAD": "",
		"site/patois.yaml": `version: 1
dialect: stencil
files: ["*.html"]
include: [parts]
data: [site.yaml]
trim: smart
tags:
  - syntax: box <title>
    body: true
    template: "[{{ title }}: {{ body }}]"
filters:
  - name: shout
    summary: Says it louder.
    template: "{{ input|uppercase }}!"
`,
		"site/site.yaml":    "name: Oban\nkind: port",
		"site/parts/sign":   "{{ name|shout }}",
		"site/pages/a.html": `{% box kind %}{% include "sign" %}{% endbox %}`,
	}
}

func TestTheProjectFileReachesEveryCommand(t *testing.T) {
	files := site()
	files["site/cases.yaml"] = `{name: n, template: '{% box kind %}{% include "sign" %}{% endbox %}', ` +
		`data: {kind: bay}, output: "[bay: OBAN!]"}`
	files["rows.csv"] = "name\nIona\n"
	files.enter(t)
	const page = "site/pages/a.html"

	invoke(t, "render", page).prints(t, "[port: OBAN!]")
	invoke(t, "batch", page, "--each", "rows.csv", "--name", "{{ name|shout }}", "--output-dir", "out").prints(t, "")
	assert.Equal(t, "[port: IONA!]", fileText(t, "out/IONA!"))
	invoke(t, "check", "site").prints(t, "checked 1 template: no problems\n")
	invoke(t, "vars", page).prints(t, "variables:\n  kind\ntemplates:\n  sign\n")
	assert.Contains(t, strings.ToLower(invoke(t, "ast", page).stdout), "box")
	assert.Contains(t, invoke(t, "conformance", "site").stdout, "\n1 passed, 0 failed")

	t.Chdir("site/pages")
	invoke(t, "render", "-e", "{{ name|shout }}").prints(t, "OBAN!")
	assert.Contains(t, invoke(t, "grammar").stdout, `"box"`)
	assert.Contains(t, invoke(t, "filters", "shout").stdout, "Says it louder.")
	assert.Contains(t, invoke(t, "__complete", "filters", "sho").stdout, "shout\t")
}

func TestTheProjectFileReachesClip(t *testing.T) {
	fileTree{
		"t/patois.yaml": "escape: html\ntags: [{syntax: 'sign <who>', template: 'by {{ who }}'}]",
		"t/a.json":      `{"noteContentFormat": "{% sign title %}"}`,
		"page.html":     "<title>R&amp;D</title>",
	}.enter(t)
	invoke(t, "clip", "https://site.example/", "-t", "t/a.json", "--html", "page.html").prints(t, "by R&D")
	invoke(t, "check", "t/a.json").prints(t, "checked 1 template: no problems\n")
}

func TestFlagsWinOverTheProjectFile(t *testing.T) {
	files := site()
	files["site/patois.yaml"] += "strict: true\nescape: html\n"
	files["other/sign"] = "other"
	files["more.json"] = `{"name": "Iona"}`
	files.enter(t)
	t.Chdir("site")
	const lines = "{% if true %}\na{% endif %}"

	invoke(t, "render", "-e", lines).prints(t, "a")
	invoke(t, "render", "-e", lines, "--trim", "nothing").prints(t, "\na")
	invoke(t, "render", "-e", "{{ gone }}").fails(t, 1, "gone")
	invoke(t, "render", "-e", "{{ gone }}", "--strict=false").prints(t, "")
	invoke(t, "render", "-e", "{{ v }}", "--set", "v=<").prints(t, "&lt;")
	invoke(t, "render", "-e", "{{ v }}", "--set", "v=<", "--escape", "none").prints(t, "<")
	invoke(t, "render", "-e", "{{ name }} {{ kind }}", "--data", "../more.json").prints(t, "Iona port")
	invoke(t, "render", "pages/a.html", "-I", "../other").prints(t, "[port: other]")
	invoke(t, "render", "-d", "twig", "-e", "[{{ name }}]").prints(t, "[]")
	invoke(t, "render", "pages/a.html", "--no-config").fails(t, 2, "names no dialect")
	invoke(t, "render", "pages/a.html", "--no-config", "--config", "patois.yaml").fails(t, 2, "--no-config")
	invoke(t, "render", "parts/sign").fails(t, 2, `"files" in patois.yaml does not match it`)
	invoke(t, "render", "pages/a.html", "-o", "patois.yaml").fails(t, 1, "this run reads that file")
}

func TestOnlyAChosenProjectFileIsTrusted(t *testing.T) {
	fileTree{
		"site/patois.yaml": "dialect: twig\ndata: [../private.json]",
		"site/a.twig":      "{{ secret }}",
		"b.txt":            "{{ secret }}",
		"private.json":     `{"secret": "s"}`,
	}.enter(t)
	invoke(t, "render", "site/a.twig").fails(t, 1, "site/patois.yaml:2:8: error:", "name it with --config")
	invoke(t, "render", "site/a.twig", "--config", "site/patois.yaml").prints(t, "s")
	invoke(t, "render", "b.txt", "--config", "site/patois.yaml").prints(t, "s")
	invoke(t, "render", "b.txt", "--config", "gone.yaml").fails(t, 1, "cannot read gone.yaml")
	other := invoke(t, "render", "-d", "stencil", "b.txt", "--config", "site/patois.yaml")
	assert.Empty(t, other.stdout)
	assert.Contains(t, other.stderr, "is for twig, and is not used")

	if runtime.GOOS != "windows" && os.Geteuid() == 0 { // only root can give a file away
		require.NoError(t, os.Chown("site/patois.yaml", 1234, 1234))
		skipped := invoke(t, "render", "site/a.twig")
		assert.Zero(t, skipped.status)
		assert.Contains(t, skipped.stderr, "belongs to another user")
	}
}

func TestCheckReportsAProjectsMistakeOnce(t *testing.T) {
	const tags = "dialect: stencil\ntags:\n  - syntax: used\n    template: |\n      a\n      {{ a|uper }}\n" +
		"  - {syntax: unused, template: \"\\t{{ b|lowr }}\"}\n"
	fileTree{
		"keys/patois.yaml": "dialect: twig\nstirct: true", "keys/a.twig": "", "keys/b.twig": "",
		"tags/patois.yaml": tags, "tags/a.stencil": "{% used %}", "tags/b.stencil": "{% used %}",
	}.enter(t)
	assert.Equal(t, []string{"keys/patois.yaml:2:1 error data"}, problemsOf(t, "keys"))
	want := []string{"tags/patois.yaml:6:12 error unknown", "tags/patois.yaml:7:40 error unknown"}
	assert.Equal(t, want, problemsOf(t, "tags"))
	assert.Equal(t, want, problemsOf(t, "tags/a.stencil"))
	assert.Equal(t, want, problemsOf(t, "tags/patois.yaml"))
	invoke(t, "render", "tags/a.stencil").fails(t, 1, "tags/patois.yaml:6:12: error:", "{{ a|uper }}")
}

func TestWatchFollowsTheProjectFile(t *testing.T) {
	fileTree{".git/HEAD": "", "pages/a.twig": "<{{ v }}>", "one.json": `{"v": 1}`}.enter(t)
	w := startWatching(t, "pages/a.twig")
	w.shows(t, "<>")
	for _, step := range []struct{ file, text, want string }{
		{file: "patois.yaml", text: "data: [one.json]", want: "<1>"},
		{file: "patois.yaml", text: "data: [two.json]", want: "does not exist"},
		{file: "two.json", text: `{"v": 2}`, want: "<2>"},
	} {
		fileTree{step.file: step.text}.writeTo(t, ".")
		w.shows(t, step.want)
	}
}
