package dialects_test

import (
	"context"
	"io"
	"iter"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// templates holds templates by the name of their dialect.
type templates map[string][]string

// parsed visits each template with its text, parsed by an engine that has the options.
func (all templates) parsed(t *testing.T, options ...interp.Option) iter.Seq2[string, *interp.Template] {
	t.Helper()
	return func(yield func(string, *interp.Template) bool) {
		for dialect, texts := range all {
			engine := newEngine(t, dialect, options...)
			for _, text := range texts {
				template, err := engine.Parse("t", text)
				require.NoError(t, err, text)
				if !yield(text, template) {
					return
				}
			}
		}
	}
}

// requireFailure checks that each template fails with an error of one kind, while it is parsed or rendered.
func (all templates) requireFailure(t *testing.T, kind grammar.Kind, data any, option interp.Option) {
	t.Helper()
	for dialect, texts := range all {
		for _, text := range texts {
			_, err := parseAndRender(newEngine(t, dialect, option), text, data)
			var located *interp.Error
			require.ErrorAs(t, err, &located, text)
			assert.Equal(t, kind, located.Kind, "%s: %v", text, err)
		}
	}
}

func TestTextStopsOnePastTheLimits(t *testing.T) {
	const size = 12 // of each result, in bytes or items
	data := map[string]any{
		"s":      "aaaa",
		"csv":    ",,,\n\nx",
		"commas": strings.Repeat(",", size-1),
		"l":      []string{"aaaaa", "bbbbb"},
	}
	check := func(limitOf func(n int) interp.Limits, all templates) {
		for text, template := range all.parsed(t, interp.WithLimits(limitOf(size))) {
			_, err := template.RenderString(t.Context(), data)
			require.NoError(t, err, text)
		}
		all.requireFailure(t, grammar.KindLimit, data, interp.WithLimits(limitOf(size-1)))
	}
	check(func(n int) interp.Limits { return interp.Limits{String: n} }, templates{
		"twig": {
			`{{s|replace:"a":"xyz"}}`,
			`{{s|replace:"/a/g":"$&$&$&"}}`,
			`{{s|indent:8}}`,
		},
		"stencil": {
			`{{ s|indent:4,"ab",true }}`,
			`{{ l|join:", " }}`,
			`{{ s|replace:"a","$0$0$0","regex" }}`,
		},
		"mindtouch": {
			`{{ #string.padleft(s, 12) }}`,
			`{{ #string.join(l) }}`,
			`{{ #("$0$0$0" % [s]) }}`,
			`{{ #string.replace(s, "A", "xyz", true) }}`,
		},
		"liquid": {
			`{{ s | replace: "a", "xyz" }}`,
			`{{ s | replace: "a", "\0\0\0" }}`,
			`{{ s | append: "12345678" }}`,
			`{{ l | join: ", " }}`,
			`{{ "<<<" | escape }}`,
		},
	})
	check(func(n int) interp.Limits { return interp.Limits{Items: n} }, templates{
		"stencil": {`{{ commas|split:"," }}`},
		"mindtouch": {
			`{{ #string.split(commas, ",") }}`,
			`{{ #string.matches(commas, "") }}`,
			`{{ #string.indexesof(commas .. ",", ",") }}`,
			`{{ string.splitcsv(csv).rowcount }}`,
		},
		"liquid": {
			`{{ commas | split: "," }}`,
			`{{ (1..12) | reverse }}`,
			`{{ (1..10) | concat: l }}`,
		},
	})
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
	templates{
		"twig": {
			`{{circle|truncate:3}}`,
			`{{shared|truncate:3}}`,
			`{{s|replace:"/^(a|aa)+\1$/":""}}`,
		},
		"stencil": {
			`{{ circle|join }}`,
			`{{ circle|uppercase }}`,
			`{{ s|indent:9223372036854775807,"abcd" }}`,
		},
		"mindtouch": {
			`{{ string.padright(s, -2147483647) !! "caught" }}`,
			`{{ string.serialize(circle) }}`,
			`{{ string.eval("string.padleft('', 2000000000)", true) }}`,
		},
		"liquid": {
			`{{ circle }}`,
			`{{ circle | upcase }}`,
			`{{ shared | join }}`,
			`{{ 0 | date: "%999999999Y" }}`,
			`{% assign n = 9 %}{% for i in (1..99) %}{% assign n = n | times: n %}{% endfor %}`,
		},
	}.requireFailure(t, grammar.KindLimit, data, limits)
}

func TestPatternsNoticeTheEndOfTheContext(t *testing.T) {
	patient := interp.WithLimits(interp.Limits{RegexTime: time.Hour})
	template, err := newEngine(t, "twig", patient).Parse("t", `{{s|replace:"/^(a|aa)+\1$/":""}}`)
	require.NoError(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err = template.RenderString(ctx, map[string]any{"s": strings.Repeat("a", 100) + "!"})
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestTextWarnsOfWhatItIgnores(t *testing.T) {
	templates{
		"twig":    {`{{"a"|replace:"/(a/":"b"}}`, `{{"a"|replace:"a":"b":"c"}}`},
		"stencil": {`{{ "_a"|snakeToCamelCase:true }}`},
	}.requireFailure(t, grammar.KindIgnored, nil, interp.WithStrict())
}

func TestDefaultAcceptsUndefinedInputWhenStrict(t *testing.T) {
	all := templates{
		"stencil": {`{{ ghost|default:"x" }}`},
		"pubvana": {`{{ ghost | default("x") }}`},
		"liquid":  {`{{ ghost | default: "x" }}`},
	}
	for text, template := range all.parsed(t, interp.WithStrict()) {
		out, err := template.RenderString(t.Context(), nil)
		require.NoError(t, err, text)
		assert.Equal(t, "x", out, text)
	}
}

func TestCommonTextFiltersDoNotAllocate(t *testing.T) {
	const passes = 500
	items := make([]any, passes)
	for i := range items {
		items[i] = "High Tide at Noon"
	}
	data := map[string]any{"items": items, "tags": []any{"ebb", "flow"}}
	inLoop := func(bodies ...string) []string {
		return []string{"{% for s in items %}" + strings.Join(bodies, "") + "{% endfor %}"}
	}
	all := templates{
		"twig":    inLoop(`{{s|lower}}{{s|upper}}`),
		"stencil": inLoop(`{{ s|lowercase }}{{ s|uppercase }}{{ tags|join:"," }}{{ x|default:s }}`),
		"pubvana": inLoop(`{{ s | strtolower }}{{ s | upper }}{{ items | count }}{{ x | default(s) }}`),
		"liquid": inLoop(
			`{{ s | downcase }}{{ s | upcase }}{{ tags | join: "," }}{{ x | default: s }}`,
			`{{ s | escape }}{{ s | strip_html }}`,
		),
	}
	for text, template := range all.parsed(t) {
		allocations := testing.AllocsPerRun(5, func() {
			require.NoError(t, template.Render(t.Context(), io.Discard, data))
		})
		assert.Less(t, allocations, float64(passes/5), text)
	}
}
