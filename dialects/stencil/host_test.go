package stencil_test

import (
	"io"
	"net/url"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

var partials = fstest.MapFS{
	"item":   {Data: []byte("<li>{{ x }}</li>")},
	"layout": {Data: []byte("{% block main %}<p>{{ x }}</p>{% endblock %}[{{ block.main }}]")},
	"frame":  {Data: []byte("<div>{% block main %}{% endblock %}{% block foot %}end{% endblock %}</div>")},
	"card":   {Data: []byte(`{% extends "frame" %}{% block main %}{% include "item" %}{% endblock %}`)},
}

func parse(t *testing.T, dialect interp.Dialect, template string, options ...interp.Option) *interp.Template {
	t.Helper()
	engine, err := interp.New(dialect, append(options, interp.WithFS(partials))...)
	require.NoError(t, err)
	parsed, err := engine.Parse("t", template)
	require.NoError(t, err)
	return parsed
}

func assertRenders(t *testing.T, want string, template *interp.Template, data any) {
	t.Helper()
	got, err := template.RenderString(t.Context(), data)
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestGoValuesWithATextForm(t *testing.T) {
	data := map[string]any{
		"t":     time.Date(2001, 1, 1, 2, 0, 1, 5e8, time.FixedZone("", 2*3600)),
		"links": []*url.URL{{Scheme: "https", Host: "a.example"}},
	}
	for template, want := range map[string]string{
		"{{ t.timeIntervalSinceReferenceDate }} {{ t.timeIntervalSince1970 }}": "1.5 978307201.5",
		`{{ links }} {{ links|join }}`:                                         `["https://a.example"] https://a.example`,
		`{{ "https://a.example" in links }}`:                                   "true",
	} {
		assertRenders(t, want, parse(t, stencil.Dialect(), template), data)
	}
	_, err := parse(t, stencil.Dialect(), "{{ l }}").RenderString(t.Context(), map[string]any{"l": []any{1i}})
	require.ErrorContains(t, err, "has no text")
}

func TestCountIsTheSizeOfAGoMapWithThatKey(t *testing.T) {
	data := map[string]any{"m": map[string]int{"count": 9}, "key": "count"}
	assertRenders(t, "1 1 1", parse(t, stencil.Dialect(), `{{ m.count }} {{ m["count"] }} {{ m[key] }}`), data)
}

func TestEscapingHappensOnce(t *testing.T) {
	for template, want := range map[string]string{
		`{% set s %}<b>{{ x }}</b>{% endset %}{{ s }}`:                   "<b>&amp;</b>",
		`{% filter indent:1," ",true %}<b>{{ x }}</b>{% endfilter %}`:    " <b>&amp;</b>",
		`{% map 1...2 into l %}<i>{{ x }}{% endmap %}{{ l|join:"<" }}`:   "<i>&amp;&lt;<i>&amp;",
		`{% extends "layout" %}{% block main %}{{ block.super }}{{ x }}`: "<p>&amp;</p>&amp;[<p>&amp;</p>&amp;]",

		`{% macro m a %}{{ a }}{% endmacro %}{% set s %}<b>{% endset %}{% call m s %}{% call m x %}`: "<b>&amp;",
	} {
		assertRenders(t, want, parse(t, stencil.Dialect(), template, interp.WithHTMLEscaping()), map[string]any{"x": "&"})
	}
}

// A bodyTag is a host's tag that gives the text of its body to a function.
type bodyTag struct {
	grammar.At
	Word bool `parser:"@'host'"`
	Body *grammar.Body
}

func TestAHostsTagSeesNoMarksOfTheLegacyTrim(t *testing.T) {
	const template = "{% host %}a\n\n{% if no %}{% endif %}\nb{% endhost %}"
	for want, change := range map[string]func(string) string{
		"ab":       func(s string) string { return strings.ReplaceAll(s, "\n", "") },
		"(a\n\nb)": func(s string) string { return "(" + s + ")" },
		"A\n\n\nB": strings.ToUpper,
	} {
		tag := interp.NewTag(func(x *interp.TagRun, tag *bodyTag) error {
			text, err := x.Capture(func() error { return x.Run(tag.Body) })
			if err != nil {
				return err
			}
			return x.WriteText(change(text))
		})
		legacy := stencil.Dialect(stencil.WithTrim(stencil.TrimLegacy))
		assertRenders(t, want, parse(t, legacy, template, interp.WithTag(tag)), nil)
	}
}

func TestARenderLeavesNoBlocksToTheNext(t *testing.T) {
	template := parse(t, stencil.Dialect(), "[{{ block.a }}]{% block a %}{{ x }}{% endblock %}")
	for _, x := range []string{"first", "second"} {
		assertRenders(t, "[]"+x, template, map[string]any{"x": x})
	}
}

func TestTheTextsOfBlocksCountAsMemory(t *testing.T) {
	var template strings.Builder
	for _, name := range "abcdefghijklmnop" {
		template.WriteString("{% set gone %}{% block " + string(name) + " %}{{ x }}{% endblock %}{% endset %}")
	}
	parsed := parse(t, stencil.Dialect(), template.String(), interp.WithLimits(interp.Limits{Memory: 8 << 20}))
	_, err := parsed.RenderString(t.Context(), map[string]any{"x": strings.Repeat("x", 1<<20)})
	var limit *grammar.LimitError
	require.ErrorAs(t, err, &limit)
	assert.Equal(t, "Memory", limit.Field)
}

func TestIncludesAndBlocksAllocateNothingForEachUse(t *testing.T) {
	const uses = 500
	data := map[string]any{"list": make([]any, uses)}
	template := parse(t, stencil.Dialect(), `{% for x in list %}{% include "card" %}{% endfor %}`)
	allocations := testing.AllocsPerRun(5, func() { require.NoError(t, template.Render(t.Context(), io.Discard, data)) })
	assert.Less(t, allocations, float64(uses/5))
}
