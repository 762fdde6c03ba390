package tests

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func TestConcurrentRenders(t *testing.T) {
	files := withFiles("row", "{{ n }}", "row.tpl", "{{ n }}")
	for dialect, text := range map[string]string{
		"twig":      `{% set m = n|replace:"/x/":"" %}{% for i in list %}{{ m }}{% endfor %}`,
		"stencil":   `{% macro m %}{% include "row" %}{% endmacro %}{% for i in list %}{% call m %}{% endfor %}`,
		"pubvana":   `{% for i in list %}{% block b %}{% include "row" %}{% endblock %}{% endfor %}`,
		"mindtouch": `{{ foreach(var i in list) { string.eval("nil"); row() } }}`,
	} {
		template, err := newEngine(t, dialect, files).Parse("main", text)
		require.NoError(t, err)
		var wg sync.WaitGroup
		for n := range 8 {
			wg.Go(func() {
				for range 50 {
					out, err := template.RenderString(t.Context(), value.NewShape("list", "n").Map([]int{1, 2}, n))
					assert.Equal(t, fmt.Sprintf("%d%d", n, n), strings.ReplaceAll(out, "\n", ""), "%s: %v", dialect, err)
				}
			})
		}
		wg.Wait()
	}
}

func TestNothingSurvivesARender(t *testing.T) {
	template, err := newEngine(
		t,
		"stencil",
	).Parse(
		"main",
		"[{{ a }}{{ b }}{{ block.x }}]{% set b 2 %}{% block x %}.{% endblock %}",
	)
	require.NoError(t, err)
	for _, c := range []struct {
		data any
		want string
	}{{vars{"a": 1}, "[1]."}, {nil, "[]."}} {
		out, err := template.RenderString(t.Context(), c.data)
		require.NoError(t, err)
		assert.Equal(t, c.want, out)
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestWriting(t *testing.T) {
	template, err := newEngine(t, "pubvana").Parse("main", "text {{ v }}")
	require.NoError(t, err)

	full := errors.New("disk full")
	assert.Same(t, full, template.Render(t.Context(), failingWriter{full}, nil), "a writer's error is not the template's")

	var out strings.Builder
	require.Error(t, template.Render(t.Context(), &out, vars{"v": []int{}}))
	assert.Empty(t, out.String())

	requireKind(t, template.Render(t.Context(), &out, []int{1}), grammar.KindData)
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	engine := newEngine(t, "mindtouch", interp.WithFunction("stop", func() bool { cancel(); return true }))
	template, err := engine.Parse(
		"main",
		`{{ try { foreach(var a in l, var b in l, var c in l) { stop() } } catch { "caught" } }}`,
	)
	require.NoError(t, err)
	_, err = template.RenderString(ctx, vars{"l": make([]any, 100)})
	requireKind(t, err, grammar.KindCanceled)
	require.ErrorIs(t, err, context.Canceled)
}

func TestLazyValues(t *testing.T) {
	calls, broken := 0, errors.New("the database is down")
	data := vars{
		"used":   value.Defer(func() (any, error) { calls++; return vars{"n": 1}, nil }),
		"broken": value.Defer(func() (any, error) { return nil, broken }),
	}
	engine := newEngine(t, "twig")
	assert.Equal(t, "11", mustRender(t, engine, "{{ used.n }}{{ used.n }}", data))
	assert.Equal(t, 1, calls)

	_, err := render(t, engine, "\n{{ broken }}", data)
	require.ErrorIs(t, err, broken)
	assert.Equal(t, "main:2:4", failure(t, err, grammar.KindRuntime).Pos.String())
}

func TestLoading(t *testing.T) {
	first := fstest.MapFS{"a": {Data: []byte("first")}, "dir/x": {}}
	second := fstest.MapFS{
		"a":   {Data: []byte("second")},
		"b":   {Data: []byte("\xFF\xFEb\x00\xE9\x00")},
		"bad": {Data: []byte("\n{% if %}")},
	}
	engine := newEngine(t, "stencil", interp.WithFS(first, second))
	assert.Equal(t, "first bé", mustRender(t, engine, `{% include "a" %} {% include "./b" %}`, nil))

	a, err := engine.Load("a")
	require.NoError(t, err)
	again, err := engine.Load("dir/../a")
	require.NoError(t, err)
	assert.Same(t, a, again)

	for _, name := range []string{"missing", "dir"} {
		_, err = engine.Load(name)
		require.ErrorIs(t, failure(t, err, grammar.KindLoad), fs.ErrNotExist)
	}

	_, err = render(t, engine, `{% include "bad" %}`, nil)
	located := failure(t, err, grammar.KindSyntax)
	assert.Equal(t, "bad:2:7 [main:1:12]", fmt.Sprint(located.Pos, located.IncludedFrom))
}

func TestIncludesStayInTheirFolder(t *testing.T) {
	dir := t.TempDir()
	secret := filepath.Join(dir, "secret.tpl")
	require.NoError(t, os.WriteFile(secret, []byte("secret"), 0o600))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "views"), 0o700))
	require.NoError(t, os.Symlink(secret, filepath.Join(dir, "views", "link.tpl")))
	root, err := os.OpenRoot(filepath.Join(dir, "views"))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, root.Close()) })

	for dialect, forms := range map[string][]string{
		"stencil":   {"{%% include %q %%}", "{%% extends %q %%}", "{%% import %q %%}"},
		"pubvana":   {"{%% include %q %%}", "{%% extends %q %%}"},
		"mindtouch": {"{{ template(%q) }}"},
	} {
		for _, form := range forms {
			for _, name := range []string{"../secret.tpl", secret, "link.tpl"} {
				_, err := render(t, newEngine(t, dialect, interp.WithFS(root.FS())), fmt.Sprintf(form, name), nil)
				requireKind(t, err, grammar.KindLoad)
			}
		}
	}
}

func TestStrict(t *testing.T) {
	data := vars{"user": vars{"name": "Wren", "age": nil}}
	for _, c := range []struct{ dialect, text, want string }{
		{"twig", "{{ usr }}", `undefined variable "usr" (did you mean "user"?)`},
		{"twig", "{{ user.nam|upper }}", `undefined member "nam" of an object (did you mean "name"?)`},
		{"stencil", "{{ gone|uppercase }}", `undefined variable "gone"`},
		{"pubvana", "{! gone.x !}", `undefined variable "gone"`},
		{"twig", `{{ user.age }}{{ gone ?? "a" }}{% if gone.x %}{% endif %}{{ user.name|wikilink:word }}`, ""},
		{"stencil", `{{ gone|default:"a" }}{{ gone if gone }}{% for x in gone %}{% endfor %}`, ""},
		{"pubvana", `{{ gone | default("a") }}`, ""},
		{"mindtouch", `{{ user.gone ?? "a" }}`, ""},
	} {
		_, err := render(t, newEngine(t, c.dialect, interp.WithStrict()), c.text, data)
		if c.want == "" {
			require.NoError(t, err, c.text)
			continue
		}
		assert.Equal(t, c.want, failure(t, err, grammar.KindUndefined).Msg)
	}
}

func TestInspect(t *testing.T) {
	for _, c := range []struct{ dialect, text, uses, problems string }{
		{
			"twig",
			"{% set a = b.c %}{% for x in l %}{{ x.y|upper }}{{ loop.index }}{{ a }}{% endfor %}{% if n > 1 %}{% endif %}",
			"[b l n] [upper] [] []",
			"",
		},
		{
			"twig",
			"{{ a|uper }}{% if %}{{ b|slice }}{% endif %}{% for x in y %}",
			"[a b y] [slice uper] [] []",
			"1:6 1:19 1:26 1:45",
		},
		{
			"stencil",
			`{% macro m p %}{{ p }}{{ q }}{% endmacro %}{% call m r %}{% include "here" %}{% include "gone" %}`,
			"[q r] [] [] [gone here]",
			"1:89",
		},
		{"stencil", "{% if no %}{{ a|uppercase:1 }}{{ a..b }}{% endif %}", "[a no] [uppercase] [] []", "1:17 1:34"},
		{
			"pubvana",
			"{% extends 'gone' %}{% block b %}{% site_url path %}{% endblock %}",
			"[path] [] [site_url] [gone]",
			"1:12",
		},
		{
			"mindtouch",
			`{{ var a = B; string.trim(a); template.here(); string.trimm(a); num.abs("x") }}`,
			"[b] [] [num.abs string.trim] [here]",
			"1:48 1:65",
		},
	} {
		report := newEngine(t, c.dialect, withFiles("here", "")).Inspect("", strings.NewReader(c.text))
		assert.Equal(t, c.uses, fmt.Sprint(report.Variables, report.Filters, report.Functions, report.Templates), c.text)
		var places []string
		for _, problem := range report.Problems {
			if !problem.IsHint() {
				places = append(places, problem.Pos.String())
			}
		}
		assert.Equal(t, c.problems, strings.Join(places, " "), "%s\n%v", c.text, report.Problems)
		assert.Equal(t, c.problems != "", report.Failed())
	}
}
