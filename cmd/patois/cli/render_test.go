package cli_test

import (
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/cli"
	"github.com/patois/patois/cmd/patois/internal/console"
)

func TestRenderFindsTheTemplateAndItsDialect(t *testing.T) {
	fileTree{"a.TPL": "{{ v }}", "b.knap.md": "{{ v }}\r\n"}.enter(t)
	invoke(t, "render", "a.TPL", "--set", "v=<").prints(t, "&lt;")
	invoke(t, "render", "a.TPL", "-d", "Stencil", "--set", "v=<").prints(t, "<")
	invoke(t, "render", "b.knap.md", "--set", "v=<").prints(t, "<\r\n")
	invoke(t, "render", "-d", "knap", "-e", "---\n- {{ v }}, b", "--set", "v=a").prints(t, "---\n- a, b")
	invocation{stdin: "unread"}.run(t, "render", "-d", "twig", "-e", "").prints(t, "")
	invocation{stdin: "{{ 1 + 2 }}"}.run(t, "render", "-d", "deki", "-").prints(t, "3")
	invocation{stdin: "{{ 1 + 2 }}"}.run(t, "render", "-d", "deki").prints(t, "3")
	invoke(t, "render", "missing/a.twig").fails(t, 1, "cannot read missing/a.twig")
	invoke(t, "render", "-d", "twig", ".").fails(t, 1, "it is a directory")
}

func TestRenderGathersData(t *testing.T) {
	fileTree{
		"base.json": `{"a": {"x": 1, "y": 2}, "l": [1, 2]}`, "over.yaml": "a: {y: 3}\nl: [8, 9]\n",
		"rows.csv": "n\n007\n", "k=v.json": `{"a": "odd name"}`, "alias.yaml": "a: &s {x: 1}\nb: *s\n", "toml.json": "a = 1",
	}.enter(t)
	for _, c := range []struct{ flags, template, want string }{
		{flags: "--data base.json --data over.yaml", template: "{{ a }} {{ l }}", want: `{"x":1,"y":3} [8,9]`},
		{flags: "--data rows.csv", template: "{{ items }}", want: `[{"n":"007"}]`},
		{flags: "--data s.rows=rows.csv", template: "{{ s }}", want: `{"rows":[{"n":"007"}]}`},
		{flags: "--data d=base.json --data d=over.yaml", template: "{{ d.a }}", want: `{"y":3}`},
		{flags: "--data k=v.json", template: "{{ a }}", want: "odd name"},
		{flags: "--set a.x=b=c,d --data base.json", template: "{{ a }}", want: `{"x":"b=c,d","y":2}`},
		{
			flags:    "--set a.n:=1 --set a.s=1 --set a.l:=[true,null]",
			template: "{{ a }}",
			want:     `{"n":1,"s":"1","l":[true,null]}`,
		},
		{flags: "--data alias.yaml --set a.x=2", template: "{{ a.x }} {{ b.x }}", want: "2 1"},
		{flags: "--data toml.json --format TOML", template: "{{ a }}", want: "1"},
		{flags: "--data base.json --data in=- --format env", template: "{{ a.x }} {{ l }}", want: "1 [1,2]"},
		{flags: "--data - --format env", template: "{{ KEY }}", want: "piped"},
	} {
		t.Run(c.flags, func(t *testing.T) {
			args := append([]string{"render", "-d", "twig", "-e", c.template}, strings.Fields(c.flags)...)
			invocation{stdin: "KEY=piped\n"}.run(t, args...).prints(t, c.want)
		})
	}
}

func TestRenderReportsBadData(t *testing.T) {
	fileTree{"a.twig": "{{ a }}", "bad.json": "{\n  \"a\": 1,\n}", "twice.json": `{"a": 1, "a": 2}`}.enter(t)
	invoke(t, "render", "a.twig", "--data", "bad.json").fails(t, 1, "bad.json:", "comma", "^")
	invoke(t, "render", "a.twig", "--data", "gone.json").fails(t, 1, "cannot read gone.json")
	invoke(t, "render", "a.twig", "--data", "twice.json", "--strict").fails(t, 1, "twice.json:1:", "error: the key")
	got := invoke(t, "render", "a.twig", "--data", "twice.json")
	assert.Equal(t, "2", got.stdout)
	assert.Contains(t, got.stderr, "warning: the key")
}

func TestRenderStencilFlags(t *testing.T) {
	fileTree{
		"p.stencil": "{{ param.kept }} {{ param.name }} {{ param.on }} {{ param.l.1 }}",
		"p.json":    `{"param": {"kept": "k", "name": "old"}}`,
		"e.stencil": "[{{ env.WHO }}]", "t.stencil": "a\n  {% if true %}\nb\n{% endif %}\n",
	}.enter(t)
	invoke(t, "render", "p.stencil", "--data", "p.json",
		"--param", "name=a,b", "--param", "on", "--param", "l=x", "--param", "l=y").
		prints(t, "k a,b true y")
	invocation{env: []string{"WHO=a=b"}}.run(t, "render", "e.stencil").prints(t, "[]")
	invocation{env: []string{"WHO=a=b"}}.run(t, "render", "e.stencil", "--env").prints(t, "[a=b]")
	invoke(t, "render", "t.stencil", "--trim", "smart").prints(t, "a\nb\n")
}

func TestRenderFlatScope(t *testing.T) {
	const template = "{{ var x = 10; if(true) { var x = 11; } x; }}"
	invoke(t, "render", "-d", "mindtouch", "-e", template).prints(t, "10")
	invoke(t, "render", "-d", "mindtouch", "-e", template, "--flat-scope").prints(t, "11")
}

func TestRenderFetchesOnlyFromAllowedHosts(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, "served")
	}))
	defer server.Close()
	call := []string{"render", "-d", "mindtouch", "-e", `{{ web.text("` + server.URL + `/a.txt") }}`}
	invoke(t, call...).fails(t, 1, "--web-dir", "--allow-host")
	invoke(t, append(call, "--allow-host", "127.0.0.1")...).prints(t, "served")
}

func TestRenderClockHasTheZoneOfTZ(t *testing.T) {
	args := []string{"render", "-d", "stencil", "-e", `{% now "HH:mm" %}`, "--now", "2024-07-01T12:00:00+01:00"}
	for zone, want := range map[string]string{
		"":                           "11:00",
		":Asia/Tokyo":                "20:00",
		"JST-9":                      "20:00",
		"CET-1CEST,M3.5.0,M10.5.0/3": "13:00",
	} {
		invocation{env: []string{"TZ=" + zone}}.run(t, args...).prints(t, want)
	}
	got := invocation{env: []string{"TZ=Mars/Olympus"}}.run(t, args...)
	assert.Equal(t, "11:00", got.stdout)
	assert.Contains(t, got.stderr, "warning: TZ=Mars/Olympus")
}

func TestRenderIncludes(t *testing.T) {
	fileTree{
		"t/page.stencil": `{% include "x/p" %}`,
		"t/x/p":          "beside",
		"one/x":          "a file",
		"two/x/p":        "second",
		"x/p":            "current",
	}.enter(t)
	invoke(t, "render", "t/page.stencil").prints(t, "beside")
	invoke(t, "render", "t/page.stencil", "-I", "one", "-I", "two", "-I", "t").prints(t, "second")
	invoke(t, "render", "-d", "stencil", "-e", `{% include "x/p" %}`).prints(t, "current")
	invoke(t, "render", "t/page.stencil", "-I", "one").fails(t, 1, `cannot load the template "x/p"`)
	invoke(t, "render", "t/page.stencil", "-I", "gone").fails(t, 1, "cannot open the directory gone")
}

func TestTemplatesStayInTheirFolders(t *testing.T) {
	fileTree{"outside.tpl": "private", "t/inside.tpl": "public"}.enter(t)
	outside, err := filepath.Abs("outside.tpl")
	require.NoError(t, err)
	for link, target := range map[string]string{"t/link.tpl": "../outside.tpl", "t/up": "..", "t/near.tpl": "inside.tpl"} {
		if err := os.Symlink(target, link); err != nil {
			t.Skip("symbolic links cannot be made here:", err)
		}
	}
	for dialect, template := range map[string]string{
		"stencil":   `{% include "NAME" %}`,
		"pubvana":   `{% extends 'NAME' %}`,
		"mindtouch": `{{ template("NAME") }}`,
	} {
		render := func(name string) ending {
			return invoke(t, "render", "-d", dialect, "-I", "t", "-e", strings.Replace(template, "NAME", name, 1))
		}
		render("near.tpl").prints(t, "public")
		for _, name := range []string{"../outside.tpl", filepath.ToSlash(outside), "link.tpl", "up/outside.tpl"} {
			render(name).fails(t, 1, "<inline>:1:")
		}
	}
	web := func(name string) ending {
		return invoke(t, "render", "-d", "mindtouch", "--web-dir", "t",
			"-e", `{{ web.text("http://example.test/`+name+`") }}`)
	}
	web("near.tpl").prints(t, "public")
	for _, name := range []string{"link.tpl", "../../outside.tpl", "%2e%2e%2foutside.tpl"} {
		assert.NotContains(t, web(name).stdout, "private")
	}
}

func TestDiagnosticsShowThePlace(t *testing.T) {
	fileTree{"t/page.stencil": "a\n{% include \"part\" %}", "t/part": "# {{ title|uppercas }}"}.enter(t)
	assert.Equal(t, ending{status: 1, stderr: `t/part:1:12: error: unknown filter "uppercas" (did you mean "uppercase"?)` +
		`; declare your own under filters: in patois.yaml
  1 | # {{ title|uppercas }}
    |            ^^^^^^^^
  included from t/page.stencil:2:12
`}, invoke(t, "render", "t/page.stencil"))
}

func TestWarningsFailOnlyWhenStrict(t *testing.T) {
	got := invoke(t, "render", "-d", "pubvana", "-e", "a{{ 'b'|nosuch }}")
	assert.Equal(t, []any{0, "ab"}, []any{got.status, got.stdout})
	assert.Contains(t, got.stderr, "<inline>:1:9: warning:")
	invoke(t, "render", "-d", "pubvana", "-e", "a{{ 'b'|nosuch }}", "--strict").fails(t, 1, "<inline>:1:9: error:")
	invoke(t, "render", "-d", "twig", "-e", "a{{ gone }}", "--strict").fails(t, 1, "gone")
}

func TestRenderEncodings(t *testing.T) {
	fileTree{
		"bom.twig": "\xEF\xBB\xBFé", "utf16.twig": "\xFF\xFE\xE9\x00", "cp.twig": "caf\xE9",
		"ru.stencil": "\xE4{% include \"p\" %}{{ v }}", "p": "\xE0", "ru.json": "{\"v\": \"\xFF\"}",
	}.enter(t)
	invoke(t, "render", "bom.twig").prints(t, "é")
	invoke(t, "render", "utf16.twig").prints(t, "é")
	invoke(t, "render", "cp.twig", "--encoding", "Latin-1").prints(t, "café")
	invoke(t, "render", "ru.stencil", "--data", "ru.json", "--encoding", "windows-1251").prints(t, "дая")
	invoke(t, "render", "-d", "twig", "-e", "é", "--encoding", "utf16").prints(t, "é")
	invoke(t, "render", "cp.twig", "--encoding", "utf-8").fails(t, 1, "cp.twig:1:4", "not UTF-8")
	guessed := invoke(t, "render", "cp.twig")
	assert.Equal(t, "café", guessed.stdout)
	assert.Contains(t, guessed.stderr, "Windows-1252")
}

func TestEachLimitHasItsFlag(t *testing.T) {
	fileTree{"d.json": "[[[1]]]", "a": `{% include "b" %}`, "b": "b"}.enter(t)
	for _, c := range []struct{ flag, enough, tooLittle, dialect, template string }{
		{
			flag: "--max-template-size", enough: "1KiB", tooLittle: "1023",
			dialect: "twig", template: strings.Repeat("a", 1024),
		},
		{
			flag: "--max-nesting", enough: "9", tooLittle: "2",
			dialect: "twig", template: "{{ ((((1)))) }}",
		},
		{
			flag: "--max-depth", enough: "2", tooLittle: "1",
			dialect: "stencil", template: `{% include "a" %}`,
		},
		{
			flag: "--max-steps", enough: "1_000", tooLittle: "99",
			dialect: "stencil", template: "{% for i in 1...100 %}{% endfor %}",
		},
		{
			flag: "--max-output", enough: "0.1kB", tooLittle: "99",
			dialect: "stencil", template: "{% for i in 1...100 %}a{% endfor %}",
		},
		{
			flag: "--max-string", enough: "1M", tooLittle: "99",
			dialect: "mindtouch", template: `{{ #string.padleft("", 100) }}`,
		},
		{
			flag: "--max-items", enough: "100", tooLittle: "99",
			dialect: "mindtouch", template: "{{ #num.series(1, 100) }}",
		},
		{
			flag: "--max-data-size", enough: "7", tooLittle: "6",
			dialect: "twig", template: "",
		},
		{
			flag: "--max-data-depth", enough: "3", tooLittle: "2",
			dialect: "twig", template: "",
		},
	} {
		t.Run(c.flag, func(t *testing.T) {
			call := []string{"render", "-d", c.dialect, "-e", c.template, "--data", "d.json", c.flag}
			within := invoke(t, append(call, c.enough)...)
			assert.Zero(t, within.status, within.stderr)
			invoke(t, append(call, c.tooLittle)...).fails(t, 1, "limit reached", c.flag)
		})
	}
	const endless = "{% for i in 1...999999 %}{% for j in 1...999999 %}{% endfor %}{% endfor %}"
	invoke(t, "render", "-d", "stencil", "-e", endless, "--max-steps", "2000000000", "--timeout", "0.01").
		fails(t, 1, "<inline>:1:", "10ms", "--timeout")
	backtracks := `{{ string.match("` + strings.Repeat("a", 60) + `!", "^(a|aa)+\\1$") }}`
	invoke(t, "render", "-d", "mindtouch", "-e", backtracks, "--max-regex-time", "20ms").
		fails(t, 1, "20 ms", "--max-regex-time")
}

func TestRenderToAFile(t *testing.T) {
	fileTree{}.enter(t)
	invoke(t, "render", "-d", "twig", "-e", "one", "-o", "a/b/out.md").prints(t, "")
	invoke(t, "render", "-d", "stencil", "-e", `two{% include "gone" %}`, "-o", "a/b/out.md").fails(t, 1, "gone")
	assert.Equal(t, "one", fileText(t, "a/b/out.md"))
	invoke(t, "render", "-d", "twig", "-e", "", "-o", "a/b/out.md").prints(t, "")
	assert.Empty(t, fileText(t, "a/b/out.md"))
	invoke(t, "render", "-d", "twig", "-e", "one", "-o", "a").fails(t, 1, "cannot write a: it is a folder")
	invoke(t, "render", "-d", "twig", "-e", "one", "-o", "-").prints(t, "one")
}

type refusingWriter struct{ err error }

func (w refusingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestFailedWrites(t *testing.T) {
	run := func(cause error, call string) ending {
		var stderr strings.Builder
		process := console.Process{Stdout: refusingWriter{err: cause}, Stderr: &stderr}
		status := cli.Run(t.Context(), strings.Fields(call), process)
		return ending{status: status, stderr: stderr.String()}
	}
	for _, call := range []string{"render -d twig -e a", "dialects", "--help", "check -d twig -e a"} {
		run(syscall.EPIPE, call).prints(t, "")
		run(errors.New("disk full"), call).fails(t, 1, "cannot write to standard output: disk full")
	}
	run(io.ErrClosedPipe, "check -d twig -e {{").fails(t, 1)
}

func TestEscapeHTML(t *testing.T) {
	render := func(dialect string) ending {
		return invoke(t, "render", "-d", dialect, "-e", "<b>{{ v }}</b>", "--set", "v=a<b", "--escape", "html")
	}
	render("twig").prints(t, "<b>a&lt;b</b>")
	render("stencil").prints(t, "<b>a&lt;b</b>")
	render("liquid").prints(t, "<b>a&lt;b</b>")
	render("pubvana").fails(t, 2, "escapes HTML by itself")
	render("mindtouch").fails(t, 2, "escapes HTML by itself")
}

func TestRenderKeepsTheFilesThatItReads(t *testing.T) {
	files := fileTree{"a.stencil": `{% include "part" %}`, "part": "p", "d.json": "{}"}
	files.enter(t)
	for name, text := range files {
		invoke(t, "render", "a.stencil", "--data", "d.json", "-o", "./"+name).fails(t, 1, "this run reads that file")
		assert.Equal(t, text, fileText(t, name))
	}
}

func TestTimeoutCoversReading(t *testing.T) {
	fileTree{}.enter(t)
	for _, call := range []string{"-", "-e a --data -"} {
		stalled, writer := io.Pipe()
		var stderr strings.Builder
		args := strings.Fields("render -d twig --timeout 10ms -o out " + call)
		assert.Equal(t, 1, cli.Run(t.Context(), args, console.Process{Stdin: stalled, Stderr: &stderr}))
		assert.Contains(t, stderr.String(), "--timeout")
		assert.NoFileExists(t, "out")
		require.NoError(t, writer.CloseWithError(io.ErrUnexpectedEOF))
	}
}

func TestRenderPointsToClipForAnExport(t *testing.T) {
	fileTree{"t.json": `{"noteContentFormat": "a"}`, "gen.json": `{"a": 1}`}.enter(t)
	invoke(t, "render", "t.json").fails(t, 2, "patois clip URL -t t.json")
	got := invoke(t, "render", "t.json", "-d", "twig", "--strict")
	assert.Zero(t, got.status)
	assert.Contains(t, got.stderr, "hint: t.json is an export")
	invoke(t, "render", "gen.json", "-d", "twig").prints(t, `{"a": 1}`)
}
