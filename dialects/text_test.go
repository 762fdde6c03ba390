package dialects_test

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A textUse is a template that calls a string filter or function.
type textUse struct {
	dialect  interp.Dialect
	template string
}

func (u textUse) parse(t *testing.T, options ...interp.Option) *interp.Template {
	t.Helper()
	engine, err := interp.New(u.dialect, options...)
	require.NoError(t, err)
	template, err := engine.Parse("t", u.template)
	require.NoError(t, err)
	return template
}

func (u textUse) failsAs(t *testing.T, kind grammar.Kind, data any, option interp.Option) {
	t.Helper()
	_, err := u.parse(t, option).RenderString(t.Context(), data)
	var located *interp.Error
	require.ErrorAs(t, err, &located, u.template)
	assert.Equal(t, kind, located.Kind, "%s: %v", u.template, err)
}

func TestTextStopsOnePastTheLimits(t *testing.T) {
	const size = 12 // of each result, in bytes or items
	data := map[string]any{"s": "aaaa", "csv": ",,,\n\nx", "commas": strings.Repeat(",", size-1), "l": []string{"aaaaa", "bbbbb"}}
	check := func(limits func(n int) interp.Limits, uses ...textUse) {
		for _, u := range uses {
			_, err := u.parse(t, interp.WithLimits(limits(size))).RenderString(t.Context(), data)
			require.NoError(t, err, u.template)
			u.failsAs(t, grammar.KindLimit, data, interp.WithLimits(limits(size-1)))
		}
	}
	check(func(n int) interp.Limits { return interp.Limits{String: n} },
		textUse{twig.Dialect(), `{{s|replace:"a":"xyz"}}`},
		textUse{twig.Dialect(), `{{s|replace:"/a/g":"$&$&$&"}}`},
		textUse{twig.Dialect(), `{{s|indent:8}}`},
		textUse{stencil.Dialect(), `{{ s|indent:4,"ab",true }}`},
		textUse{stencil.Dialect(), `{{ l|join:", " }}`},
		textUse{stencil.Dialect(), `{{ s|replace:"a","$0$0$0","regex" }}`},
		textUse{mindtouch.Dialect(), `{{ #string.padleft(s, 12) }}`},
		textUse{mindtouch.Dialect(), `{{ #string.join(l) }}`},
		textUse{mindtouch.Dialect(), `{{ #("$0$0$0" % [s]) }}`},
		textUse{mindtouch.Dialect(), `{{ #string.replace(s, "A", "xyz", true) }}`},
	)
	check(func(n int) interp.Limits { return interp.Limits{Items: n} },
		textUse{stencil.Dialect(), `{{ commas|split:"," }}`},
		textUse{mindtouch.Dialect(), `{{ #string.split(commas, ",") }}`},
		textUse{mindtouch.Dialect(), `{{ #string.matches(commas, "") }}`},
		textUse{mindtouch.Dialect(), `{{ #string.indexesof(commas .. ",", ",") }}`},
		textUse{mindtouch.Dialect(), `{{ string.splitcsv(csv).rowcount }}`},
	)
}

func TestTextCannotRunAway(t *testing.T) {
	circle := []any{nil}
	circle[0] = circle
	shared := []any{"a"}
	for range 60 {
		shared = []any{shared, shared}
	}
	data := map[string]any{"circle": circle, "shared": shared, "s": strings.Repeat("a", 60) + "!"}
	limits := interp.WithLimits(interp.Limits{Items: 1000, RegexTime: time.Millisecond})
	for _, u := range []textUse{
		{twig.Dialect(), `{{circle|truncate:3}}`},
		{twig.Dialect(), `{{shared|truncate:3}}`},
		{twig.Dialect(), `{{s|replace:"/^(a|aa)+\1$/":""}}`},
		{stencil.Dialect(), `{{ circle|join }}`},
		{stencil.Dialect(), `{{ circle|uppercase }}`},
		{stencil.Dialect(), `{{ s|indent:9223372036854775807,"abcd" }}`},
		{mindtouch.Dialect(), `{{ string.padright(s, -2147483647) !! "caught" }}`},
		{mindtouch.Dialect(), `{{ string.serialize(circle) }}`},
		{mindtouch.Dialect(), `{{ string.eval("string.padleft('', 2000000000)", true) }}`},
	} {
		u.failsAs(t, grammar.KindLimit, data, limits)
	}
}

func TestPatternsNoticeTheEndOfTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stop := interp.WithFilter("stop", func(s string) string { cancel(); return s })
	_, err := textUse{twig.Dialect(), `{{"aaa"|stop|replace:"/a/g":"b"}}`}.parse(t, stop).RenderString(ctx, nil)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestTextWarnsOfWhatItIgnores(t *testing.T) {
	for _, u := range []textUse{
		{twig.Dialect(), `{{"a"|replace:"/(a/":"b"}}`},
		{twig.Dialect(), `{{"a"|replace:"a":"b":"c"}}`},
		{stencil.Dialect(), `{{ "_a"|snakeToCamelCase:true }}`},
	} {
		u.failsAs(t, grammar.KindIgnored, nil, interp.WithStrict())
	}
}

func TestDefaultAcceptsUndefinedInputWhenStrict(t *testing.T) {
	for _, u := range []textUse{{stencil.Dialect(), `{{ ghost|default:"x" }}`}, {pubvana.Dialect(), `{{ ghost | default("x") }}`}} {
		out, err := u.parse(t, interp.WithStrict()).RenderString(t.Context(), nil)
		require.NoError(t, err)
		assert.Equal(t, "x", out)
	}
}

func TestCommonTextFiltersDoNotAllocate(t *testing.T) {
	const passes = 500
	items := make([]any, passes)
	for i := range items {
		items[i] = "High Tide at Noon"
	}
	data := map[string]any{"items": items, "tags": []any{"ebb", "flow"}}
	for _, u := range []textUse{
		{twig.Dialect(), `{% for s in items %}{{s|lower}}{{s|upper}}{% endfor %}`},
		{stencil.Dialect(), `{% for s in items %}{{ s|lowercase }}{{ s|uppercase }}{{ tags|join:"," }}{{ x|default:s }}{% endfor %}`},
		{pubvana.Dialect(), `{% for s in items %}{{ s | strtolower }}{{ s | upper }}{{ items | count }}{{ x | default(s) }}{% endfor %}`},
	} {
		template := u.parse(t)
		allocations := testing.AllocsPerRun(5, func() { require.NoError(t, template.Render(t.Context(), io.Discard, data)) })
		assert.Less(t, allocations, float64(passes/5), u.template)
	}
}
