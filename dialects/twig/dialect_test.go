package twig_test

import (
	"html/template"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func newEngine(t *testing.T, engine twig.Engine, options ...interp.Option) *interp.Engine {
	t.Helper()
	made, err := interp.New(twig.DialectFor(engine), options...)
	require.NoError(t, err)
	return made
}

// render returns the output of a template, and each of its messages after its severity.
func render(t *testing.T, engine *interp.Engine, source string, data any) (output string, messages []string) {
	t.Helper()
	parsed, err := engine.Parse("t", source)
	require.NoError(t, err, source)
	output, err = parsed.RenderString(t.Context(), data, interp.OnWarning(func(w *interp.Error) {
		messages = append(messages, describe(w))
	}))
	require.NoError(t, err, source)
	return output, messages
}

func describe(problem *interp.Error) string { return problem.Severity() + ": " + problem.Msg }

func inspect(engine *interp.Engine, source string) []string {
	var messages []string
	for _, problem := range engine.Inspect("t", strings.NewReader(source)).Problems {
		messages = append(messages, describe(problem))
	}
	return messages
}

// assertOnly wants one message that matches a regular expression, or none if that is empty.
func assertOnly(t *testing.T, pattern string, messages []string, source string) {
	t.Helper()
	if pattern == "" {
		assert.Empty(t, messages, source)
	} else if assert.Len(t, messages, 1, source) {
		assert.Regexp(t, "^"+pattern, messages[0], source)
	}
}

const messageData = `{
	"id": 1234567890123456789, "round": 1200000000000000000, "words": ["a", "b"], "one": ["keel"],
	"amounts": ["85", "1,200.50", ""], "sizes": ["9", "100"], "post": {"tags": []},
	"rows": [{"name": "a", "n": "7"}, {"name": "b", "n": "8", "extra": 1}]
}`

func TestRenderTellsWhatIsLostOrMisread(t *testing.T) {
	data, err := value.ParseJSON(messageData, value.JSONOptions{})
	require.NoError(t, err)
	engine := newEngine(t, twig.Clipper17)
	for source, want := range map[string]string{
		`{{ id }}`:                                "warning: the integer 1234567890123456789 loses digits",
		`{{ id|yaml }}`:                           "warning: .* loses digits",
		`{{ "1234567890123456789"|calc:"+0" }}`:   "warning: .* loses digits",
		`{{ id == "1234567890123456790" }}`:       "warning: .* loses digits",
		`{{ 1234567890123456789 }}`:               "warning: .* loses digits",
		`{{ round }} {{ id > 5 }}`:                "",
		`{{ "1,200" > 5 }}`:                       `warning: the text "1,200" is not a number`,
		`{{ "12" < "5" }}`:                        "warning: .* ordered by their characters",
		`{{ "12" > 5 }} {{ "n/a" > 5 }}`:          "",
		`{{ "2024-03-05" < "2024-11-01" }}`:       "",
		`{{ "1,200.50"|number_format:2 }}`:        `warning: number_format reads "1,200.50" as 1,`,
		`{{ "12,5"|round }}`:                      `warning: round reads "12,5" as 12,`,
		`{{ "$5"|calc:"+1" }}`:                    `warning: calc leaves "\$5"`,
		`{{ "n/a"|round }}`:                       `hint: round leaves "n/a"`,
		`{{ "7.6 knots"|round }}{{ ""|round }}`:   "",
		`{{ amounts|sum }}`:                       `warning: sum skips "1,200.50"`,
		`{{ sizes|sort }}`:                        `warning: sort puts "100" before "9"`,
		`{{ rows|sort:("n", "desc")|sum:"n" }}`:   "",
		`{{ rows|sum:"namee" }}`:                  `hint: sum finds "namee" in no item \(did you mean "name"`,
		`{{ rows|template:"${Name}" }}`:           `hint: template finds "Name" in no item`,
		`{{ rows|where:("n", 7) }}`:               "hint: where keeps nothing: .* as a string",
		`{{ rows|where:("n", "9") }}`:             "",
		`{{ rows|table }}`:                        `warning: the table leaves out "extra"`,
		`{{ "soon"|date }}`:                       `warning: date cannot read "soon"`,
		`{{ "soon"|date_modify:"+1 day" }}`:       `warning: date_modify cannot read "soon"`,
		`{{ "5.3.24"|date:("D", "DD.MM.YYYY") }}`: "warning: date cannot read .* by the format",
		`{{ 45306|date }}`:                        `warning: date reads "45306" as 1 June 4530`,
		`{{ 1700000000|date }}`:                   "warning: .* Unix time",
		`{{ "Chapter 3"|date }}`:                  "warning: .* has no year",
		`{{ "2023-02-30"|date }}`:                 "warning: .* no such day",
		`{{ "03/04/2024"|date }}`:                 "hint: .* with the month first",
		`{{ "03/14/2024"|date }}{{ ""|date }}`:    "",
		`{{ 20240305|date }}{{ 2001|date }}`:      "",
		`{{ "1:30"|duration }}`:                   `warning: duration reads "1:30" as 1 seconds`,
		`{{ "P2W"|duration }}`:                    `warning: duration leaves "P2W"`,
		`{{ 95.5|duration }}{{ "9 s"|duration }}`: "",
		`{{ "1 < 2"|strip_tags }}`:                `warning: strip_tags removes "< 2"`,
		`{{ "1.10"|list }}`:                       `warning: the text "1.10" is read as a number`,
		`{{ '"Aye"'|blockquote }}`:                "warning: .* loses its quotes",
		`{{ "a"|encode_uri:1 }}`:                  "warning: encode_uri takes no arguments",
		`{{ missing|merge:"a" }}`:                 "warning: merge adds nothing",
		`{{ one|length }}`:                        "hint: length counts the characters",
		`{{ "{oops"|parse_json }}`:                "warning: .* is not JSON",
		`{{ rows|map:x => other.k }}`:             `warning: .* sees only "x"`,
		`{{ rows|map:x => "${x.k}" }}`:            "warning: .* stays as it is",
		`{{ words|fragment_link }}`:               "warning: .* there is no page",
		`{{ words|join:"a","b" }}`:                "warning: join takes one argument",
		`{{ "a"|callout:("a", "b", ture) }}`:      `warning: callout ignores the fold "ture"`,
		`{% if words|length %}{% endif %}`:        `hint: length gives text .* "0" is true`,
		`{% if words|length > 0 %}{% endif %}`:    "",
		`{% for w in wrods %}{% endfor %}`:        `hint: there is no "wrods".*"words"`,
		`{% for w in post.tgas %}{% endfor %}`:    `hint: there is no "tgas".*"tags"`,
		`{% for w in comments %}{% endfor %}`:     "",

		`{% for w in words %}{{ w|date:"D" }}{% endfor %}`: "warning: date cannot read",
	} {
		_, messages := render(t, engine, source, data)
		assertOnly(t, want, messages, source)
	}
}

func TestInspectFindsWhatNeedsNoData(t *testing.T) {
	engine := newEngine(t, twig.Clipper17)
	for source, want := range map[string]string{
		`{{date:YYYY-MM-DD}}`:                    `warning: .*\{\{date\|date:"YYYY-MM-DD"\}\}`,
		`{{selector:a:href}}`:                    `warning: .*"a\?href"`,
		`{{date:published}}`:                     "",
		`{{x|replace:"a":"b":"c"}}`:              `warning: replace ignores what follows`,
		`{{x|replace:"/(/":""}}`:                 "warning: replace changes nothing",
		`{{x|replace:old:"new"}}`:                "error: replace: .* a variable cannot be the search",
		`{{x|split:" ("}}`:                       "warning: split fails",
		`{{x|split:" | "}}`:                      "hint: .* is a regular expression",
		`{{x|split:", "|split:"a|b"}}`:           "",
		`{{x|upper:1}}`:                          "warning: upper takes no arguments",
		`{{x|number_format:"two"}}`:              "warning: number_format takes no decimal places",
		`{{x|list:numberd}}`:                     `hint: .*did you mean "numbered"`,
		`{{x|list:style}}`:                       "",
		`{{x|date:"%Y-%m-%d"}}`:                  "hint: .* not in the notation of dayjs",
		`{{x|date:"HH:MM"}}`:                     "hint: .* MM is the month",
		`{{x|date_modify:"+1 hour"|date:HH:mm}}`: "hint: .* always midnight",
		`{{ not x|length }}`:                     "hint: .* counts the letters of true or false",
	} {
		assertOnly(t, want, inspect(engine, source), source)
	}
}

func TestAHostsFilterIsNotReviewedAsOurs(t *testing.T) {
	upper := interp.WithFilter("upper", func(s, _ string) string { return s })
	assert.Empty(t, inspect(newEngine(t, twig.Clipper17, upper), `{{ x|upper:"tr" }}`))
}

// Each template is rendered by both engines: it has a hint exactly if their results differ.
func TestInspectHintsWhereTheEnginesDiffer(t *testing.T) {
	data, err := value.ParseJSON(`{"yes": true, "l": ["a", "b"], "rows": [{"k": 1}, {"k": 2}], "n": 0}`,
		value.JSONOptions{})
	require.NoError(t, err)
	clipper := newEngine(t, twig.Clipper17)
	knap := newEngine(t, twig.Knap06)
	resultOf := func(engine *interp.Engine, source string) string {
		parsed, err := engine.Parse("t", source)
		if err != nil {
			return "an error"
		}
		output, err := parsed.RenderString(t.Context(), data)
		if err != nil {
			return "an error"
		}
		return output
	}
	for _, source := range []string{
		"{% if yes %}\na\n{% endif %}\nb", "{% if yes %}\na\n{% endif %}b", "{% if yes %}a{% else %}b{% endif %}\n",
		"{% if n %}a{% else %} b{% endif %}", "{% for x in l %}\n- {{x}}\n{% endfor %}\n",
		"{% for x in l %}\n  - {{x}}\n{% endfor %}", "{% for x in l %}{{x}}, {% endfor %}",
		"{% for x in l %}{% if x_index != 1 %}a{% endif %}{% endfor %}", "# a {#id}", "a {{- n }}", "{%- set a = 1 %}",
		"<% set a = 1 %>", "<% tp.date %>", "{{ (l|first) }}", "{{ l|length > 1 }}", "{{ l|length }}",
		"{{ l|length|yaml }}", `{{ n|round ?? "x" }}`, "{{ l|nth:1 }}", "{{ l|nth:1|join }}", `{{ l|nth:"1"|join }}`,
		"{% set r = rows|first %}{{ r.k }}", "{% set r = l|first %}{{ r }}", `{{ l|merge:"c,d" }}`, `{{ l|merge:"c" }}`,
		`{{ "a"|link:"b_c" }}`, `{{ "a"|link:"b" }}`, `{{ l|table:"a,b" }}`, `{{ "ab"|replace:"a" }}`,
		`{{ "ab"|replace:"/\s/":"" }}`, `{{ "/\s/" }}`, `{{ "a"|highlight:"🔵" }}`, `{{ "a"|replace_tags:"b":"i x" }}`,
	} {
		hints := inspect(clipper, source)
		differ := resultOf(clipper, source) != resultOf(knap, source)
		assert.Equal(t, differ, len(hints) > 0, "%q: %q", source, hints)
		for _, hint := range hints {
			assert.Regexp(t, "^hint: this depends on the engine: .*knap-0.6", hint, source)
		}
		_, messages := render(t, clipper, source, data)
		assert.Empty(t, messages, "a render needs no hint about engines: %q", source)
	}
}

func TestStrictStillRefusesAnUndefinedInputOfYAML(t *testing.T) {
	parsed, err := newEngine(t, twig.Clipper17, interp.WithStrict()).Parse("t", "{{ a.b|yaml }}")
	require.NoError(t, err)
	_, err = parsed.RenderString(t.Context(), map[string]any{"a": map[string]any{}})
	assert.ErrorContains(t, err, "undefined")
}

type when struct {
	grammar.At
	Cond *syntax.Expr `parser:"'when' @@"`
	Body *grammar.Body
}

func TestAHostsBlockTreatsLineBreaksAsIfDoes(t *testing.T) {
	tag := interp.WithTag(interp.NewTag(func(run *interp.TagRun, w *when) error {
		cond, err := run.Value(w.Cond)
		if err != nil || !run.Truth(cond) {
			return err
		}
		return run.Run(w.Body)
	}))
	const source = "a\n{% if v %}{% set x = 1 %}{% endif %}{% TAG v %}\nb\n{% endTAG %}\nc\n" +
		"{% TAG v %}\nd\n{% endTAG %}\ne"
	for _, name := range []twig.Engine{twig.Clipper17, twig.Knap06} {
		engine := newEngine(t, name, tag)
		for _, cond := range []bool{true, false} {
			data := map[string]any{"v": cond}
			want, _ := render(t, engine, strings.ReplaceAll(source, "TAG", "if"), data)
			got, _ := render(t, engine, strings.ReplaceAll(source, "TAG", "when"), data)
			assert.Equal(t, want, got, "%s with %v", name, cond)
		}
	}
}

func TestHTMLEscaping(t *testing.T) {
	engine := newEngine(t, twig.Clipper17, interp.WithHTMLEscaping())
	data := map[string]any{"text": "<a>", "markup": template.HTML(" <b> "), "both": []any{"<a>", template.HTML("<b>")}}
	for source, want := range map[string]string{
		"{{ text }}{{ text|safe }}":              "&lt;a&gt;<a>",
		"{{ markup|trim|upper }}":                "<B>",
		`{{ both|join:"&" }}`:                    "&lt;a&gt;&amp;<b>",
		"{% for x in both %}{{ x }}{% endfor %}": "&lt;a&gt;\n<b>",
		`{{ "%3Ca%3E"|safe|decode_uri }}`:        "&lt;a&gt;",
		`{{ text|map:x => "${x}&"|first }}`:      "&lt;a&gt;&amp;",
		"{% set kept = markup %}{{ kept }}":      "<b> ",
	} {
		got, _ := render(t, engine, source, data)
		assert.Equal(t, want, got, source)
	}
}

func TestLongChainsDoNotOverflowTheStack(t *testing.T) {
	const n = 10_000
	engine := newEngine(t, twig.Clipper17)
	for _, source := range []string{
		"{{ a" + strings.Repeat("|yaml", n) + " }}",
		"{{ a" + strings.Repeat(" ?? a", n) + " }}",
		"{{ a" + strings.Repeat("|map:x => x", n) + " }}",
		"{{ a|map:x => " + strings.Repeat("(", n) + " }}",
		"{{ a" + strings.Repeat("|f:(a", n) + " }}",
	} {
		_, err := engine.Parse("t", source)
		var limit *grammar.LimitError
		assert.ErrorAs(t, err, &limit, source[:20])
	}
}
