package pubvana_test

import (
	"io"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

var partials = fstest.MapFS{
	"item.tpl":  {Data: []byte("<li>{{ x }}</li>")},
	"frame.tpl": {Data: []byte("<div>{% block main %}{% endblock %}{% block foot %}end{% endblock %}</div>")},
	"card.tpl":  {Data: []byte("{% extends 'frame' %}{% block main %}{% include 'item' with {x: y} %}{% endblock %}")},
}

func parse(t *testing.T, template string, options ...interp.Option) *interp.Template {
	t.Helper()
	engine, err := interp.New(pubvana.Dialect(), append(options, interp.WithFS(partials))...)
	require.NoError(t, err)
	parsed, err := engine.Parse("t", template)
	require.NoError(t, err)
	return parsed
}

func render(t *testing.T, template string, data any, options ...interp.Option) (string, error) {
	t.Helper()
	return parse(t, template, options...).RenderString(t.Context(), data)
}

func TestTagFunctionsKeepToTheLimits(t *testing.T) {
	const content = "{% render_content post %}"
	const message = "{% lang post.content post.content %}"
	limits := interp.WithLimits(interp.Limits{String: 10_000, DataDepth: 20, Steps: 10_000})
	for name, c := range map[string]struct{ template, text, field string }{
		"URL":             {template: "{% site_url post.content %}", text: strings.Repeat("é", 2000), field: "String"},
		"message":         {template: message, text: strings.Repeat("{0}", 100), field: "String"},
		"nested branches": {template: message, text: strings.Repeat("{0,select,other{", 100_000), field: "DataDepth"},
		"escaped content": {template: content, text: strings.Repeat("&", 4000), field: "String"},
		"nested quotes":   {template: content, text: strings.Repeat(">", 100_000), field: "DataDepth"},
		"nested lists":    {template: content, text: strings.Repeat("- ", 100_000) + "a", field: "DataDepth"},
		"unclosed links":  {template: content, text: strings.Repeat("[a](", 100_000), field: "Steps"},
	} {
		t.Run(name, func(t *testing.T) {
			data := map[string]any{"post": map[string]string{"content_type": "markdown", "content": c.text}}
			_, err := render(t, c.template, data, limits)
			var limit *grammar.LimitError
			require.ErrorAs(t, err, &limit)
			assert.Equal(t, c.field, limit.Field)
		})
	}
}

func TestSiteSettingsMayBeAStruct(t *testing.T) {
	type settings struct {
		Base string `json:"base_url"`
	}
	out, err := render(t, "{% tag_url 'a' %}", map[string]any{"_site": settings{Base: "https://a.example"}})
	require.NoError(t, err)
	assert.Equal(t, "https://a.example/tag/a", out)
}

func TestAHostReplacesATagFunction(t *testing.T) {
	widget := interp.WithFunction("widget", func(name string) string { return "<" + name + ">" })
	out, err := render(t, "{% widget 'Map' %}", nil, widget)
	require.NoError(t, err)
	assert.Equal(t, "<Map>", out)
}

func TestADeclaredTagsWordsAreNoBareArguments(t *testing.T) {
	card := interp.WithDeclaredTags(interp.DeclaredTag{
		Syntax:   &grammar.Source{Text: "card <title> [tone <tone>] <more:pairs>"},
		Template: &grammar.Source{Text: "{{ title }} {{ tone }} {{ more.a }} {{ more.b }}"},
	})
	out, err := render(t, `{% card "t" | upper tone "c" | upper a=gone | default fallback b: 2 %}`,
		map[string]any{"fallback": "f"}, card)
	require.NoError(t, err)
	assert.Equal(t, "T C f 2", out)
}

func TestInspectListsOnlyTheTemplatesOwnVariables(t *testing.T) {
	engine, err := interp.New(pubvana.Dialect(), interp.WithFS(partials))
	require.NoError(t, err)
	report := engine.Inspect("t", strings.NewReader(string(partials["card.tpl"].Data)))
	assert.Equal(t, []string{"y"}, report.Variables)
}

func TestIncludesAndBlocksAllocateNothingForEachUse(t *testing.T) {
	const uses = 500
	data := map[string]any{"list": make([]any, uses)}
	template := parse(t, "{% for y in list %}{% include 'card' %}{% endfor %}")
	allocations := testing.AllocsPerRun(5, func() { require.NoError(t, template.Render(t.Context(), io.Discard, data)) })
	assert.Less(t, allocations, float64(uses/5))
}
