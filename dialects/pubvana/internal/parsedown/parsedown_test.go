package parsedown_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// What each construct gives is in the conformance cases. These tests are about size and robustness.

func newConverter(tb testing.TB) func(markdown string) (string, error) {
	tb.Helper()
	engine, err := interp.New(pubvana.Dialect())
	require.NoError(tb, err)
	template, err := engine.Parse("t", "{% render_content post %}")
	require.NoError(tb, err)
	ctx := tb.Context()
	return func(markdown string) (string, error) {
		post := map[string]any{"content_type": "markdown", "content": markdown}
		return template.RenderString(ctx, map[string]any{"post": post})
	}
}

func TestAnImageMayHaveALongURL(t *testing.T) {
	url := "data:image/png;base64," + strings.Repeat("A", 100_000)
	html, err := newConverter(t)("![a](" + url + ") b")
	require.NoError(t, err)
	assert.Equal(t, `<p><img src="`+url+`" alt="a" /> b</p>`, html)
}

// Each escape can be read in two ways, so a search that forgot its failures would never end.
func TestEscapesInOpenEmphasisAreNotTriedTwice(t *testing.T) {
	html, err := newConverter(t)("a **" + strings.Repeat(`\*b`, 200))
	require.NoError(t, err)
	assert.NotContains(t, html, "<strong>")
}

func FuzzConvert(f *testing.F) {
	f.Add("# a\n\n- b\n\n  1. c\n> d\n\ne | f\n:-|-\n`g|`\n\n~~~h\n<i>")
	f.Add("***a** _b_ ~~c~~ ![d][e] <f@g.h> http://i.j &k; \\*\n\n[e]: l 'm'\n<!-- n")
	convert := newConverter(f)
	f.Fuzz(func(t *testing.T, markdown string) {
		if _, err := convert(markdown); err != nil {
			var limit *grammar.LimitError
			require.ErrorAs(t, err, &limit)
		}
	})
}
