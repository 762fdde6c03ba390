package pubvana_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func renderSite(t *testing.T, template string, data any, options ...interp.Option) (string, error) {
	t.Helper()
	engine, err := interp.New(pubvana.Dialect(), options...)
	require.NoError(t, err)
	parsed, err := engine.Parse("site.tpl", template)
	require.NoError(t, err)
	return parsed.RenderString(t.Context(), data)
}

func TestTagFunctionsKeepToTheLimits(t *testing.T) {
	const content = "{% render_content post %}"
	for name, c := range map[string]struct{ template, text, field string }{
		"address":         {"{% site_url post.content %}", strings.Repeat("é", 2000), "String"},
		"message":         {"{% lang post.content post.content %}", strings.Repeat("{0}", 100), "String"},
		"escaped content": {content, strings.Repeat("&", 4000), "String"},
		"nested quotes":   {content, strings.Repeat(">", 100_000), "DataDepth"},
		"unclosed links":  {content, strings.Repeat("[a](", 100_000), "Steps"},
	} {
		t.Run(name, func(t *testing.T) {
			data := map[string]any{"post": map[string]string{"content_type": "markdown", "content": c.text}}
			_, err := renderSite(t, c.template, data, interp.WithLimits(interp.Limits{String: 10_000, DataDepth: 20, Steps: 10_000}))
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
	out, err := renderSite(t, "{% tag_url 'a' %}", map[string]any{"_site": settings{"https://a.example"}})
	require.NoError(t, err)
	assert.Equal(t, "https://a.example/tag/a", out)
}

func TestAHostReplacesATagFunction(t *testing.T) {
	widget := interp.WithFunction("widget", func(name string) string { return "<" + name + ">" })
	out, err := renderSite(t, "{% widget 'Map' %}", nil, widget)
	require.NoError(t, err)
	assert.Equal(t, "<Map>", out)
}
