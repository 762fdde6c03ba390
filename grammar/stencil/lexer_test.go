package stencil_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/stencil"
)

// pairs is a host's tag, which uses signs that Stencil's own tags take for parts of names.
type pairs struct {
	grammar.At
	Items []*pair `parser:"'pairs' (@@ ','?)*"`
}

type pair struct {
	Key   string        `parser:"@Name ('=' | ':')"`
	Value *stencil.Expr `parser:"@@"`
}

// parse returns the first node of a template, its tokens as class:text, and its problems.
func parse(tb testing.TB, template string) (node grammar.Node, tokens string, problems []*grammar.Error) {
	tb.Helper()
	language := stencil.Language()
	language.Tags = []grammar.Node{
		&stencil.If{}, &stencil.For{}, &stencil.FilterBlock{}, &stencil.Set{}, &stencil.Call{}, &pairs{},
	}
	parser, err := grammar.NewParser(language)
	require.NoError(tb, err)
	var spans []string
	body, problems := parser.Parse(&grammar.Source{Name: "t", Text: template}, grammar.Options{
		Span: func(span grammar.Span) {
			switch text := template[span.Start:span.End]; span.Class {
			case "delimiter", "tag":
			case "punct":
				spans = append(spans, text)
			default:
				spans = append(spans, span.Class+"<"+text+">")
			}
		},
	})
	if len(body.Nodes) > 0 {
		node = body.Nodes[0]
	}
	return node, strings.Join(spans, " "), problems
}

func TestTokens(t *testing.T) {
	for template, want := range map[string]string{
		`{{ a.b[0].c }}`:          `name<a> . name<b> [ number<0> ] . name<c>`,
		`{{ grid.1.5 }}`:          `name<grid> . name<1> . name<5>`,
		`{{ 1.5 }}`:               `number<1.5>`,
		`{{ m["a.b"] }}`:          `name<m> [ string<"a.b"> ]`,
		`{{ a | join : ", " }}`:   `name<a> | name<join> : string<", ">`,
		`{{ a|f:x:y,true }}`:      `name<a> | name<f> : name<x:y> , keyword<true>`,
		`{{ 1...n|f }}`:           `number<1> ... name<n> | name<f>`,
		`{{ 1..3 }}`:              `number<1> .. number<3>`,
		`{{ "wait..." }}`:         `string<"wait...">`,
		`{{ a if b else c }}`:     `name<a> keyword<if> name<b> name<else> name<c>`,
		`{{ First Name|f }}`:      `name<First Name> | name<f>`,
		`{{ a == b if c }}`:       `name<a == b if c>`,
		`{{ a..b }}`:              `raw<a..b>`,
		`{% set x n==1,og:url %}`: `name<x> name<n==1,og:url>`,

		`{% if (a or( b ))and c %}{% endif %}`: `( name<a> operator<or> ( name<b> ) ) operator<and> name<c>`,
		`{% up: for k , v in m %}{% endfor %}`: `raw<up> : name<k> , name<v> operator<in> name<m>`,
		`{% filter f:1|g %}{% endfilter %}`:    `name<f> : number<1> | name<g>`,
		`{% pairs a=b|f, c: (d) %}`:            `name<a> = name<b> | name<f> , name<c> : ( name<d> )`,
		`{% pairs a=b|f:1,2 c=d == 1 %}`: `name<a> = name<b> | name<f> : number<1> , number<2> ` +
			`name<c> = name<d> operator<==> number<1>`,
	} {
		_, tokens, problems := parse(t, template)
		assert.Empty(t, problems, template)
		assert.Equal(t, want, tokens, template)
	}
}

func firstOperand(t *testing.T, template string) *stencil.Operand {
	t.Helper()
	node, _, problems := parse(t, template)
	require.Empty(t, problems, template)
	require.IsType(t, &stencil.Output{}, node)
	return node.(*stencil.Output).Value.First.Operand
}

func TestAMalformedPathParses(t *testing.T) {
	for _, path := range []string{"a..b", ".a", "a.", "a[]", "a[b", "a]", "a[0]x", "[1]"} {
		assert.Equal(t, path, firstOperand(t, "{{ "+path+" }}").Atom.Malformed)
	}
}

func TestSignsWithNothingAfterThemArePassedOver(t *testing.T) {
	for _, template := range []string{"{{ a|f:1| }}", "{{ a||f:1 }}", "{{ a|f::1 }}", "{{ a|f:,1,, }}"} {
		filters := firstOperand(t, template).Filters
		require.Len(t, filters, 1, template)
		require.Len(t, filters[0].Args, 1, template)
		assert.Equal(t, "1", filters[0].Args[0].Number, template)
	}
}

func TestHintsAtSpacing(t *testing.T) {
	for template, wantColumn := range map[string]int{
		`{% if "a" |f %}{% endif %}`:       11,
		`{% call m ab |f %}`:               14,
		`{{ ab |f if c }}`:                 7,
		`{{ x |f }}`:                       6,
		`{% if (a | f) == b %}{% endif %}`: 13,
		"{% set a\tb %}":                   9,
	} {
		_, _, problems := parse(t, template)
		require.Len(t, problems, 1, template)
		assert.True(t, problems[0].IsHint(), template)
		assert.Equal(t, wantColumn, problems[0].Pos.Column, template)
	}
	for _, template := range []string{
		"{{ name |f }}", "{{ a if b else name |f }}", "{% set a b | f %}", "{% set a b| f %}",
		"{% if ( a | f ) %}{% endif %}", "{{ a|f:\"\t\" }}", "{% pairs a=b |f %}",
	} {
		_, _, problems := parse(t, template)
		assert.Empty(t, problems, template)
	}
}

func TestKeysSpeltAsParenthesesCountAsNesting(t *testing.T) {
	const depth = 200_000
	_, _, problems := parse(t, "{{ a"+strings.Repeat("[)", depth)+strings.Repeat("]", depth)+" }}")
	require.Len(t, problems, 1)
	assert.Equal(t, grammar.KindLimit, problems[0].Kind)
}

// The bytes a second must not fall as a word grows.
func BenchmarkLongWord(b *testing.B) {
	for name, size := range map[string]int{"30kB": 10_000, "300kB": 100_000} {
		template := "{{ " + strings.Repeat("1", size) + strings.Repeat("a..", 2*size/3) + "a }}"
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(template)))
			for b.Loop() {
				parse(b, template)
			}
		})
	}
}
