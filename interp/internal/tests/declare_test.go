package tests

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A declaration is a DeclaredTag with its sources as strings.
type declaration struct {
	syntax, template string
	body             interp.BodyKind
	clauses, gives   []string
}

func declare(d declaration) interp.Option {
	return interp.WithDeclaredTags(interp.DeclaredTag{
		Syntax:   &grammar.Source{Name: "syntax", Text: d.syntax},
		Template: &grammar.Source{Name: "declared", Text: d.template},
		Body:     d.body,
		Clauses:  d.clauses,
		Gives:    d.gives,
	})
}

func declareFilter(name, template string, params ...string) interp.Option {
	source := &grammar.Source{Name: "declared", Text: template}
	return interp.WithDeclaredFilters(interp.DeclaredFilter{Name: name, Params: params, Template: source})
}

// tagDialects are those whose tags stand between {% and %}.
var tagDialects = []string{"twig", "stencil", "pubvana", "liquid"}

func TestPatternsMatch(t *testing.T) {
	const loop = "{% for x in l %}{{ x }};{% endfor %}"
	for _, c := range []struct{ syntax, template, use, want string }{
		{"t", "x", "t", "x"},
		{"my-tag <a>", "{{ a }}", "my-tag n", "7"},
		{"t <a> [tone <b>]", "{{ a }}/{{ b }}", `t "A" tone "B"`, "A/B"},
		{"t <a> [tone <b>]", "{{ a }}/{{ b }}", `t user.name`, "Wren/"},
		{"t [<a>] [tone <b>]", "{{ a }}/{{ b }}", `t tone "B"`, "/B"},
		{"t <a> <b>", "{{ a }}/{{ b }}", `t n user.name`, "7/Wren"},
		{"t <a> [<b> [<c>]]", "{{ a }}/{{ b }}/{{ c }}", `t 1 2`, "1/2/"},
		{"t <a:word> = <b>", "{{ a }}/{{ b }}", `t n = n`, "n/7"},
		{"t <a:word> in <b>", "{{ a }}/{{ b }}", `t n in n`, "n/7"},
		{"t(<a>, <b>)", "{{ a }}/{{ b }}", `t(1, "b")`, "1/b"},
		{"t <l:list>", loop, `t 1, "b",n`, "1;b;7;"},
		{"t <o:pairs>", "{{ o.a }}/{{ o.b }}/{{ o.c }}", `t a: 1, b="x" c: n`, "1/x/7"},
		{"t <o:pairs>", "{{ o.a }}.", `t`, "."},
		{"t <a> [, <b>] <o:pairs>", "{{ a }}/{{ b }}/{{ o.id }}", `t "A", n, id: 3`, "A/7/3"},
		{"t <a> [, <b>] <o:pairs>", "{{ a }}/{{ b }}/{{ o.id }}", `t "A", id: 3`, "A//3"},
		{"t <l:list> <o:pairs>", loop + "{{ o.id }}", `t 1, 2, id: 3`, "1;2;3"},
		{"t [, size <a>] [, tone <b>]", "{{ a }}/{{ b }}", `t , tone 2`, "/2"},
		{"include <a>", "({{ a }})", `include "p"`, "(p)"},
		{"t", "{{ user.name }}", "t", "Wren"},
	} {
		for _, dialect := range tagDialects {
			t.Run(dialect+" "+c.use, func(t *testing.T) {
				engine := newEngine(t, dialect, declare(declaration{syntax: c.syntax, template: c.template}))
				got := mustRender(t, engine, "{% "+c.use+" %}", vars{"n": 7, "user": vars{"name": "Wren"}})
				assert.Equal(t, c.want, strings.ReplaceAll(got, "\n", ""))
			})
		}
	}
}

func TestBadPatternsAreRefusedAtTheirPlace(t *testing.T) {
	for syntax, want := range map[string]string{
		"":                      "1:1: a pattern must start",
		"<a> t":                 "1:1: a pattern must start",
		"t <a":                  `1:3: this "<" is never closed`,
		"t [x":                  `1:3: this "[" is never closed`,
		"t x]":                  `1:4: this "]" has no`,
		"t []":                  "1:3: this optional part matches nothing",
		"t <>":                  "1:3: the name of a slot",
		"t <a:lists>":           "1:6: unknown kind of slot",
		"t <a> <a>":             "1:7: there is already a slot",
		"t <body>":              `1:1: "body" names two`,
		"t [<a>] <b>":           "1:9: the pattern is ambiguous",
		"t [<a>] [<b>]":         "1:10: the pattern is ambiguous",
		"t [x <a>] [x <b>]":     "1:12: the pattern is ambiguous",
		"t <a> or <b>":          "1:7: the pattern is ambiguous",
		"t <a> | <b>":           "1:7: the pattern is ambiguous",
		"t <a:list>, <b>":       "1:11: the pattern is ambiguous",
		"t <a:pairs> <b:pairs>": "1:13: the pattern is ambiguous",
		"t %}":                  "1:3: the pattern matches nothing",
		"endif":                 `1:1: "endif" cannot name a tag`,
		"t ~":                   "1:3: the pattern matches nothing",
	} {
		dialect, err := dialects.Lookup("twig", dialects.Settings{})
		require.NoError(t, err)
		_, err = interp.New(dialect, declare(declaration{syntax: syntax, body: interp.ParsedBody}))
		assert.ErrorContains(t, failure(t, err, grammar.KindSyntax), "syntax:"+want, syntax)
	}
}

var card = declaration{
	syntax:   "card <title>",
	body:     interp.ParsedBody,
	clauses:  []string{"footer"},
	template: "<h2>{{ title }}</h2>{{ body }}{% if footer %}<i>{{ footer }}</i>{% endif %}",
}

func TestBodiesSeeTheCallersVariablesAndNotTheSlots(t *testing.T) {
	const text = `{% card "A" %}{{ title }}{% card "B" %}{{ title }}{% endcard %}{% footer %}{{ title }}{% endcard %}`
	for _, dialect := range tagDialects {
		got := mustRender(t, newEngine(t, dialect, declare(card)), text, vars{"title": "t"})
		assert.Equal(t, "<h2>A</h2>t<h2>B</h2>t<i>t</i>", got, dialect)
	}
}

func TestADeclaredTagCanBeALoopOrACondition(t *testing.T) {
	each := declaration{
		syntax:   "each <list>",
		body:     interp.ParsedBody,
		gives:    []string{"it"},
		template: "{% for it in list %}{{ body }}{% endfor %}",
	}
	never := declaration{syntax: "never", body: interp.ParsedBody, template: "."}
	twice := declaration{
		syntax:   "twice",
		body:     interp.ParsedBody,
		template: "{% each l %}{{ body }}{% endeach %}",
	}
	engine := newEngine(t, "stencil", declare(each), declare(never), declare(twice))
	for text, want := range map[string]string{
		`{% each l %}{{ it }}{{ list }}{% endeach %}{{ it }}`:                             "12",
		`{% never %}{% include "missing" %}{% endnever %}`:                                ".",
		`{% for x in l %}{% twice %}{{ x }}{{ it }}{% endtwice %}{% endfor %}`:            "1122",
		`{% for x in l %}{% each l %}{{ x }}{{ it }}{% break %}{% endeach %}{% endfor %}`: "11",
	} {
		assert.Equal(t, want, mustRender(t, engine, text, vars{"l": []int{1, 2}}), text)
	}
}

func TestAJumpLeavesABodyThatIsReadAsAValue(t *testing.T) {
	loud := declaration{syntax: "loud", body: interp.ParsedBody, template: "{{ body|uppercase }}"}
	const text = `{% for x in l %}{{ x }}{% loud %}` +
		`{% if x == "b" %}{% break %}{% endif %}{{ x }}{% endloud %}{% endfor %}.`
	assert.Equal(
		t,
		"aAb.",
		mustRender(t, newEngine(t, "stencil", declare(loud)), text, vars{"l": []string{"a", "b", "c"}}),
	)
}

func TestWhatADeclaredTemplateSetsStaysItsOwn(t *testing.T) {
	engine := newEngine(t, "liquid", declare(declaration{syntax: "t", template: "{{ a }}{% assign a = 2 %}{{ a }}"}))
	assert.Equal(t, "12121", mustRender(t, engine, "{% assign a = 1 %}{% t %}{% t %}{{ a }}", nil))
}

func TestARawBodyIsNotParsed(t *testing.T) {
	for _, dialect := range tagDialects {
		engine := newEngine(t, dialect, declare(declaration{syntax: "code", body: interp.RawBody, template: "({{ body }})"}))
		assert.Equal(t, "({{ {% if %} )", mustRender(t, engine, "{% code %}{{ {% if %} {% endcode %}", nil), dialect)
		_, err := engine.Parse("main", "{% code %}{% endcodes %}")
		require.ErrorContains(t, err, `main:1:1: this "code" is never closed`)
	}
}

func TestABodyIsNotEscapedTwice(t *testing.T) {
	tag := declaration{syntax: "t <a>", body: interp.ParsedBody, template: "{{ a }} {{ body }} {{ body | lower }}"}
	engine := newEngine(t, "pubvana", declare(tag), declareFilter("bold", "<b>{{ input }}</b>"))
	got := mustRender(t, engine, "{% t s %}<I>{{ s }}</I>{% endt %} {{ s | bold | bold }}", vars{"s": "A&B"})
	assert.Equal(t, "A&amp;B <I>A&amp;B</I> <i>a&amp;b</i> <b><b>A&amp;B</b></b>", got)
}

func TestDeclarationsInDekiScript(t *testing.T) {
	box := declaration{
		syntax:   "box(<title> [, <o:pairs>])",
		body:     interp.ParsedBody,
		clauses:  []string{"footer"},
		template: `{{ <p> title; body; footer; if(o) o.k; </p> }}`,
	}
	engine := newEngine(t, "mindtouch",
		declare(box),
		declare(declaration{syntax: "code", body: interp.RawBody, template: "{{ body }}"}),
		declareFilter("wiki.localize", "{{ input }}{{ mark }}", "mark"),
	)
	for text, want := range map[string]string{
		`{{ box("a&") { <b>"b&"</b> } }}`:                  "<p>a&amp;<b>b&amp;</b></p>",
		`{{ Box(1, k: 4) { 2 } footer { 3 } }}`:            "<p>1234</p>",
		`{{ var v = (box(1) { 2 }); <div>v</div> }}`:       "<div><p>12</p></div>",
		`{{ code { if(a) { b } } }}`:                       " if(a) { b } ",
		`{{ wiki.localize("a&", "!"); wiki.localize(1) }}`: "a&amp;!1",
	} {
		assert.Equal(t, want, mustRender(t, engine, text, nil), text)
	}
	ebnf, err := engine.Grammar()
	require.NoError(t, err)
	assert.Contains(t, ebnf, `DeclaredBox = "box" "(" Expr`)
}

func TestDeclaredFilters(t *testing.T) {
	for dialect, text := range map[string]string{
		"twig":    `{{ s|shout:"!" }}{{ s|shout }}`,
		"stencil": `{{ s|shout:"!" }}{{ s|shout }}`,
		"pubvana": `{{ s | shout("!") }}{{ s | shout }}`,
		"liquid":  `{{ s | shout: "!" }}{{ s | shout }}`,
	} {
		engine := newEngine(t, dialect, declareFilter("shout", "{{ input }}{{ mark }}", "mark"))
		assert.Equal(t, "a!a", mustRender(t, engine, text, vars{"s": "a", "mark": "?"}), dialect)
	}
}

func TestMistakesInAndAroundADeclaredTag(t *testing.T) {
	engine := newEngine(t, "stencil", declare(card),
		declare(declaration{syntax: "again", template: "{% again %}"}),
		declare(declaration{syntax: "broken", template: "\n{{ a|nope }}"}),
		declareFilter("forever", "{{ input|forever }}"),
	)
	_, err := engine.Parse("main", "{% card %}{% endcard %}")
	require.EqualError(t, err, `main:1:9: expected a value, found "%}": write card <title>`)

	for _, text := range []string{"{% again %}", "{{ 1|forever }}"} {
		_, err = render(t, engine, text, nil)
		requireLimit(t, err, "Depth")
	}

	_, err = render(t, engine, " {% broken %}", nil)
	located := failure(t, err, grammar.KindUnknown)
	assert.Equal(t, "declared:2:6", located.Pos.String())
	assert.Equal(t, "main:1:5", located.IncludedFrom[0].String())

	problems := engine.CheckDeclared()
	require.Len(t, problems, 1)
	assert.Equal(t, "declared:2:6", problems[0].Pos.String())

	_, err = render(t, engine, "{% card 1 %}\n{% include 2 %}{% endcard %}", nil)
	assert.Equal(t, "main:2:12", failure(t, err, grammar.KindRuntime).Pos.String())
}
