package twig_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/twig"
)

func parse(t *testing.T, language grammar.Language, text string) (*grammar.Body, []*grammar.Error) {
	t.Helper()
	language.Tags = []grammar.Node{(*twig.If)(nil), (*twig.For)(nil), (*twig.Set)(nil)}
	parser, err := grammar.NewParser(language)
	require.NoError(t, err)
	return parser.Parse(&grammar.Source{Name: "t", Text: text}, grammar.Options{})
}

// firstTerm returns the first term of a template that is one output.
func firstTerm(t *testing.T, text string) *twig.Term {
	t.Helper()
	body, problems := parse(t, twig.Language(), text)
	require.Empty(t, problems, text)
	require.Len(t, body.Nodes, 1, text)
	output, ok := body.Nodes[0].(*twig.Output)
	require.True(t, ok, text)
	return output.Value.First
}

func TestANameIsKeptWholeAndInParts(t *testing.T) {
	for source, name := range map[string]string{
		"{{ a.b.0 }}":                             "a.b.0",
		"{{ read-time|upper }}":                   "read-time",
		"{{ Due  date|upper }}":                   "Due date",
		`{{ meta:name:"a b" or x }}`:              "meta:name:a b",
		"{{ schema:@Movie:actor[*].name|first }}": "schema:@Movie:actor[*].name",
		`{{ selector:a[title=\"|\"]?href ?? x }}`: `selector:a[title="|"]?href`,
	} {
		operand := firstTerm(t, source).Operand
		assert.Equal(t, name, operand.Name)
		assert.Equal(t, twig.ParsePath(name), operand.Path)
	}
}

func TestStepsFollowAnOperand(t *testing.T) {
	steps := firstTerm(t, "{{ a[0].b.in[k] }}").Operand.Steps
	require.Len(t, steps, 3)
	assert.Equal(t, "0", steps[0].Index.Operand().Number)
	assert.Equal(t, []string{"b", "in"}, steps[1].Path.Names())
	assert.Equal(t, "k", steps[2].Index.Operand().Name)
}

func TestArgumentsWithoutQuotes(t *testing.T) {
	for written, want := range map[string]twig.Operand{
		"3n":      {Number: "3", Multiple: true},
		"n+3":     {Offset: "3"},
		"n + 3":   {Offset: "3"},
		"12h":     {Raw: "12h"},
		"[0-9]":   {Raw: "[0-9]"},
		"/":       {Raw: "/"},
		`\, "a" `: {String: `"\, \"a\" "`},
		`\|`:      {String: `"\|"`},
	} {
		arguments := firstTerm(t, "{{x|f:"+written+"}}").Filters[0].Bare
		require.Len(t, arguments, 1, written)
		got := *arguments[0].Parts[0]
		got.At = grammar.At{}
		assert.Equal(t, want, got, written)
	}
}

func TestAColonOrCommaNeedsNoArgument(t *testing.T) {
	for written, want := range map[string]int{":": 0, ":()": 0, ":,": 0, ":1,": 1, ":(1,)": 1, ":1,,2": 2, ":,2": 1} {
		filters := firstTerm(t, "{{x|f"+written+"|g}}").Filters
		require.Len(t, filters, 2, written)
		assert.Equal(t, want, len(filters[0].Bare)+len(filters[0].Grouped), written)
	}
}

func TestTheBracesOfAnObjectDoNotCloseAnOutput(t *testing.T) {
	arrow := firstTerm(t, `{{ l|map:x => {a: "}", in: ${x.n}}}}`).Filters[0].Bare[0].Arrow
	require.Len(t, arrow.Object.Fields, 2)
	assert.Equal(t, "in", arrow.Object.Fields[1].Key)
	assert.Equal(t, "x.n", arrow.Object.Fields[1].Value.Name)
}

func TestEscapesInStrings(t *testing.T) {
	const written = twig.Quoted(`"\s\n\\\""`)
	assert.Equal(t, "s\n\\\"", written.Text())
	assert.Equal(t, `\s\n\"`, written.Pattern())
}

func TestMistakesGetAPlaceAndAdvice(t *testing.T) {
	for _, c := range []struct {
		source, at, advice string
	}{
		{source: "{% for i in 1..3 %}{% endfor %}", at: "3", advice: "no ranges"},
		{source: "{% for i in (1..3) %}{% endfor %}", at: "3", advice: "no ranges"},
		{source: `{% if a starts with "b" %}{% endif %}`, at: "starts", advice: "contains"},
		{source: `{{ a ends with "b" }}`, at: `"b"`, advice: "contains"},
		{source: "{% for a in b limit:1 %}{% endfor %}", at: "limit", advice: "slice:0,3"},
		{source: "{% for a in b reversed %}{% endfor %}", at: "reversed", advice: "list|reverse"},
		{source: "{% for k, v in b %}{% endfor %}", at: ",", advice: "one name"},
		{source: "{{ a|default(1) }}", at: "(", advice: "??"},
		{source: "{{ a ~ b }}", at: "~", advice: "one after the other"},
		{source: "{{ a + 1 }}", at: "+", advice: "calc"},
		{source: "{{ a|join:“-” }}", at: "“", advice: "straight quotes"},
		{source: "{{ a|date:YYYY/MM }}", at: "/", advice: "in quotes"},
		{source: "{{ a|split:[0-9 }}", at: "[", advice: "never closed"},
		{source: "{{ selector:a[href }}", at: "[", advice: "never closed"},
	} {
		_, problems := parse(t, twig.Language(), c.source)
		require.NotEmpty(t, problems, c.source)
		assert.Equal(t, strings.Index(c.source, c.at), problems[0].Pos.Offset, c.source)
		assert.Contains(t, problems[0].Msg, c.advice, c.source)
	}
}

func TestKnapHasFewerDelimiters(t *testing.T) {
	for _, source := range []string{"# Tides {#tides}", "{{- a }}", "{{ a -}}"} {
		_, problems := parse(t, twig.Language(), source)
		assert.Empty(t, problems, source)
		_, problems = parse(t, twig.KnapLanguage(), source)
		assert.Len(t, problems, 1, source)
	}
	body, _ := parse(t, twig.Language(), "<% set a = 1 %>")
	assert.IsType(t, &twig.Set{}, body.Nodes[0])
	body, _ = parse(t, twig.KnapLanguage(), "<% set a = 1 %>")
	assert.IsType(t, &grammar.Text{}, body.Nodes[0])
}
