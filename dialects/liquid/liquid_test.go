package liquid_test

import (
	"net/url"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/liquid"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/liquid"
	"github.com/patois/patois/interp"
)

func newEngine(t *testing.T, options ...interp.Option) *interp.Engine {
	t.Helper()
	files := fstest.MapFS{
		"stop.liquid": {Data: []byte("a\n{% break %}b")},
		"card.liquid": {Data: []byte("{{ title }}")},
	}
	engine, err := interp.New(liquid.Dialect(), append(options, interp.WithFS(files))...)
	require.NoError(t, err)
	return engine
}

// render returns the output of a template and its messages, of which the last may be an error.
func render(t *testing.T, text string, data any, options ...interp.Option) (output string, messages []string) {
	t.Helper()
	template, err := newEngine(t, options...).Parse("t", text)
	if err == nil {
		output, err = template.RenderString(t.Context(), data, interp.OnWarning(func(w *interp.Error) {
			messages = append(messages, w.Severity()+" "+w.Error())
		}))
	}
	if err != nil {
		messages = append(messages, "error "+err.Error())
	}
	return output, messages
}

func TestEachMistakeGetsOneMessage(t *testing.T) {
	data := map[string]any{"a": 1, "holes": []any{map[string]any{"k": 1}, nil}, "words": []any{1, "many"}}
	for text, want := range map[string]string{
		// The lenient reading.
		`{{ a..b[0] | size: }}`:                     `warning t:1:5: unexpected ".."; this is read as "a.b[0] | size"`,
		`{% if a && b %}{% endif %}`:                `warning t:1:9: unexpected "&": write "and"; this is read as "if a"`,
		`{% assign a.b = 1 %}`:                      `warning t:1:11: "a.b" is not a name`,
		`{% case a %}{% when 1 2 %}{% endcase %}`:   `warning t:1:21: "when" takes values between commas or "or"`,
		`{% if a %}{% else if a %}{% endif %}`:      `warning t:1:14: "if a" after "else" is ignored`,
		`{% if a %}{% endif a %}`:                   `warning t:1:14: the words after "endif" are ignored`,
		`{% if a %}{% else %}{% else %}{% endif %}`: `warning t:1:24: this branch never runs`,
		`{% render 'stop' %}`:                       `warning stop.liquid:2:4: "break" is not inside a loop`,

		// What other programs add.
		`{% form 'x' %}{% endform %}`:   `error t:1:4: unknown tag "form": it belongs to Shopify themes; declare`,
		`{% post_url x %}`:              `error t:1:4: unknown tag "post_url": it belongs to Jekyll; declare`,
		`{{ a | money_with_currency }}`: `warning t:1:8: unknown filter "money_with_currency" is ignored: it belongs to`,
		`{{ a | slugify }}`:             `warning t:1:8: unknown filter "slugify" is ignored: it belongs to Jekyll`,
		`{% include note.html %}`:       `error t:1:12: the name of a file must be a string, but it is nil; put it in quotes`,

		// What a filter drops or may misread.
		`{% for i in (1..3) %}{{ "1,200.50" | plus: i }}{% endfor %}`: `warning t:1:38: "1,200.50" is read as the number 1`,

		`{{ "07/24/2031" | date: "%F" }}`: `warning t:1:19: "07/24/2031" is not read as a date`,
		`{{ "07/04/2031" | date: "%F" }}`: `hint t:1:19: "07/04/2031" is read day first, as 7 April 2031`,
		`{{ holes | where: "k" }}`:        `hint t:1:12: the whole result is nil, because an item is nil`,
		`{{ words | sum }}`:               `hint t:1:12: sum skips an item that is a string`,

		`{% for i in wrods %}{% endfor %}`: `hint t:1:13: the loop does nothing: there is no variable "wrods"`,

		// Errors.
		"{% liquid\n echo 1\n if a\n%}": `error t:3:2: this "if" is never closed by endif`,
		"{% liquid\n raw\n%}":           `error t:2:2: "raw" cannot stand among lines of tags`,
		`{{ "}" }}`:                     `error t:1:5: an output ends at its first "}"`,
		`{{ a | plus }}`:                `error t:1:8: plus: too few arguments; it is written plus: n`,
		`{% if a < "2" %}{% endif %}`:   `error t:1:9: cannot compare an integer with a string`,
	} {
		_, messages := render(t, text, data)
		if assert.Len(t, messages, 1, text) {
			assert.Contains(t, messages[0], want)
		}
	}
}

func TestSoundTemplatesGetNoMessage(t *testing.T) {
	for _, text := range []string{
		`{{ "12 kg" | plus: 1 }}{{ "5.00 kg" | plus: 1 }}{{ "" | plus: nil }}`,
		`{{ "soon" | date: "%F" }}{{ nil | date: "%F" }}{{ "24/07/2031" | date: "%F" }}{{ "2031/07/04" | date: "%F" }}`,
		"{% # a\u00a0note %}{% comment %}\u00a0{% endcomment %}{% liquid\n# a\u00a0note\n%}",
		`{% case 1 %}{% when 'a b', (1..2) or x["y"] %}{% endcase %}`,
	} {
		_, messages := render(t, text, nil)
		assert.Empty(t, messages, text)
	}
}

func TestInspectListsWhatTheDataMustSupply(t *testing.T) {
	text := `{% for p in pots %}{% assign seen = p %}{{ forloop.index }}{% endfor %}{{ seen | append: unit }}
		{% include 'card', title: name %}{{ title }}{% increment n %}{{ n }}
		{% case kind %}{% when 1, other %}{% else %}{% endcase %}
		{% tablerow c in cups %}{{ c }}{{ tablerowloop.col }}{% endtablerow %}`
	report := newEngine(t).Inspect("t", strings.NewReader(text))
	assert.Empty(t, report.Problems)
	assert.Equal(t, []string{"cups", "kind", "name", "other", "pots", "title", "unit"}, report.Variables)
	assert.Equal(t, []string{"card"}, report.Templates)
}

func TestInspectFindsWhatFailsOnlyWhenReached(t *testing.T) {
	for _, text := range []string{`{{ a | upcase: b }}`, `{% if a in b %}{% endif %}`, `{% render 'absent' %}`} {
		engine := newEngine(t)
		_, err := engine.Parse("t", text)
		require.NoError(t, err, text)
		assert.True(t, engine.Inspect("t", strings.NewReader(text)).Failed(), text)
	}
}

// setting is {% assign name = value %} as a host might replace it, with a body.
type setting struct {
	grammar.At
	Name  string       `parser:"'assign' @Name '='"`
	Value *syntax.Expr `parser:"@@"`
	Body  *grammar.Body
}

func TestAHostsTagGetsOrdinaryTokensAndExpressions(t *testing.T) {
	tag := interp.NewTag(func(x *interp.TagRun, s *setting) error {
		v, err := x.Value(s.Value)
		if err != nil {
			return err
		}
		return x.Run(s.Body, interp.Var{Name: s.Name, Value: v})
	})
	text := `{% assign a="x" | upcase %}{{ a }}{% endassign %}{% assign ok? = 1 < 2 and 3 %}{{ ok? }}{% endassign %}`
	output, messages := render(t, text, nil, interp.WithTag(tag))
	assert.Empty(t, messages)
	assert.Equal(t, "Xtrue", output)
}

func TestGoValuesBehaveAsArraysAndHashes(t *testing.T) {
	type pot struct {
		Name string `json:"name"`
		Size int    `json:"litres"`
	}
	data := map[string]any{"pots": []pot{{Name: "jug", Size: 2}, {Name: "cup", Size: 1}}, "tags": []string{"a", "b"}}
	text := `{{ pots | sort: "litres" | map: "name" | join }} {{ pots.last }} {{ tags | join: "," }} {{ tags[-1] }}`
	output, messages := render(t, text, data)
	assert.Empty(t, messages)
	assert.Equal(t, `cup jug {"name"=>"cup", "litres"=>1} a,b b`, output)
}

func TestGoValuesInsideArraysHaveTheirTextForm(t *testing.T) {
	links := []*url.URL{{Scheme: "https", Host: "b.example"}, {Scheme: "https", Host: "a.example"}}
	text := `{{ links }} {{ links | sort | join }} {{ links | map: "Host" | first }}
		{%- if links contains "https://a.example" %}!{% endif %}`
	output, messages := render(t, text, map[string]any{"links": links})
	assert.Empty(t, messages)
	assert.Equal(t, "https://b.examplehttps://a.example https://a.example https://b.example b.example!", output)

	_, messages = render(t, `{{ odd | join }}`, map[string]any{"odd": []any{make(chan int)}})
	require.Len(t, messages, 1)
	assert.Contains(t, messages[0], "has no text")
}

func TestHTMLEscapingHappensExactlyOnce(t *testing.T) {
	const bold = "{% capture c %}<b>{{ s }}</b>{% endcapture %}"
	for text, want := range map[string]string{
		`{{ s }} {{ s | escape }} {{ s | escape_once }} {{ s | safe }}`: "&lt; &lt; &lt; <",
		`{{ lines | newline_to_br }}`:                                   "&lt;<br />\n&gt;",
		`{% capture s %}{{ s }}<i>{% endcapture %}{{ s }}`:              "&lt;<i>",

		`{% tablerow i in s %}{{ i }}{% endtablerow %}`: "<tr class=\"row1\">\n<td class=\"col1\">&lt;</td></tr>\n",

		bold + `{{ c | append: s | strip }}`:          "<b>&lt;</b>&lt;",
		bold + `{% cycle c %}{% cycle s %}`:           "<b>&lt;</b>&lt;",
		bold + `{% render 'card', title: c %}`:        "<b>&lt;</b>",
		bold + `{% include 'card' with c as title %}`: "<b>&lt;</b>",
	} {
		output, messages := render(t, text, map[string]any{"s": "<", "lines": "<\n>"}, interp.WithHTMLEscaping())
		assert.Empty(t, messages, text)
		assert.Equal(t, want, output, text)
	}
}

func TestDeclaredTagsWorkInLinesAndReplaceBuiltInOnes(t *testing.T) {
	declare := func(pattern string, body interp.BodyKind, template string) interp.DeclaredTag {
		return interp.DeclaredTag{
			Syntax:   &grammar.Source{Text: pattern},
			Body:     body,
			Template: &grammar.Source{Text: template},
		}
	}
	tags := interp.WithDeclaredTags(
		declare("twice", interp.ParsedBody, "{% assign own = 1 %}{{ body }}{{ body }}"),
		declare("include <file:word> <options:pairs>", interp.NoBody, "{{ file }}:{{ options.kind }}"),
	)
	text := "{% liquid\ntwice\nassign n = n | plus: 1\nendtwice %}{{ n }}{{ own }} {% include note kind='tip' %}"
	output, messages := render(t, text, nil, tags)
	assert.Empty(t, messages)
	assert.Equal(t, "2 note:tip", output)
}
