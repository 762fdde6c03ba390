package grammar_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2/lexer"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/grammar/stencil"
	"github.com/patois/patois/grammar/twig"
)

func languages() map[string]grammar.Language {
	with := func(lang grammar.Language, tags ...grammar.Node) grammar.Language {
		lang.Tags = tags
		return lang
	}
	return map[string]grammar.Language{
		"twig":      with(twig.Language(), &twig.If{}, &twig.For{}, &twig.Set{}),
		"stencil":   with(stencil.Language(), &stencil.If{}, &stencil.For{}, &stencil.Set{}, &stencil.Block{}),
		"pubvana":   with(pubvana.Language(), &pubvana.If{}, &pubvana.For{}, &pubvana.Include{}),
		"mindtouch": with(mindtouch.Language(), &mindtouch.If{}, &mindtouch.Var{}, &mindtouch.Foreach{}),
	}
}

func parse(
	t require.TestingT,
	lang grammar.Language,
	text string,
	opts grammar.Options,
) (*grammar.Body, []*grammar.Error) {
	parser, err := grammar.NewParser(lang)
	require.NoError(t, err)
	return parser.Parse(&grammar.Source{Text: text}, opts)
}

func TestMessages(t *testing.T) {
	const notSymfony = "this is Web Clipper's language, not Symfony Twig or Liquid; "
	const declare = "; declare your own under tags: in patois.yaml"
	for _, c := range []struct{ lang, text, want string }{
		{"twig", "é\n\té{{ a b. c == }}", `2:16: expected a value, found "}}"`},
		{"twig", "{% if a %}\n{% for x in y %}\n{% endif %}", `2:1: this "for" is never closed by {% endfor %}`},
		{"twig", "{% fro x in y %}{% endfro %}", `1:4: unknown tag "fro" (did you mean "for"?)` + declare},
		{
			"twig",
			"{% if %}{% else %}{% endif %}{{ }}",
			`1:7: expected a value, found "%}" | 1:30: there is nothing between "{{" and "}}"`,
		},
		{"twig", "{{ a|default('x') }}", `1:13: unexpected "(": ` + notSymfony + `write value ?? "fallback"`},
		{"twig", "{% if a %}{% elif b %}{% endif %}", `1:14: unknown tag "elif": ` + notSymfony + "write elseif"},
		{
			"twig",
			"{{ a ~ b }}",
			`1:6: unexpected "~": ` + notSymfony + "to join texts, print one after the other: {{ a }}{{ b }}",
		},
		{
			"twig",
			"{% include 'a' %}",
			`1:4: unknown tag "include": ` + notSymfony +
				"a template is one file, without includes, parents or macros" + declare,
		},
		{"stencil", "{% if a %}{% set x = 1 %}{% endif %}", `1:22: unexpected "1": set takes no "=": {% set name value %}`},
		{
			"stencil",
			"{% outer: for a in b %}{% else %}{% endfor %}",
			`1:27: "else" has no place directly inside "for": write empty`,
		},
		{"pubvana", "{% include 'a' with {k 1} %}", `1:24: expected ":", found "1"`},
		{"pubvana", "{% include a with {k: 1} %}", `1:12: the name needs quotes when "with" follows`},
		{
			"mindtouch",
			"{{ 1 }} {{ if true { } }} {{ var 1 }}",
			`1:15: expected "(", found "true" | 1:34: expected a name, found "1"`,
		},
		{"twig", "{{ d|date:YYYY/MM }}", `1:15: unexpected "/": put an argument that holds a "/" in quotes`},
		{
			"mindtouch",
			`{{ "a" <b>"c"</b> }}`,
			`1:14: unexpected "</": after a value "<" means less than, so put a ";" before <b>`,
		},
		{
			"mindtouch",
			"{{ <p>Hello there</p> }}",
			`1:13: unexpected "there": text needs quotes, and statements need a ";" between them`,
		},
	} {
		_, problems := parse(t, languages()[c.lang], c.text, grammar.Options{})
		var got []string
		for _, problem := range problems {
			got = append(got, problem.Error())
		}
		assert.Equal(t, c.want, strings.Join(got, " | "), c.text)
	}
}

// The short cut for a.b.c must give the very tree that the participle structs give.
func TestPlainPathsEqualTheGrammar(t *testing.T) {
	name := rapid.OneOf(
		rapid.StringMatching(`[a-zA-Z_$@][a-z0-9_-]{0,4}`),
		rapid.SampledFrom(
			[]string{"if", "not", "in", "true", "null", "count", "0", "12", "var", "case", "return", "selector:a", "é"},
		),
	)
	space := rapid.SampledFrom([]string{"", "", " ", "\n"})
	for dialect, quick := range languages() {
		slow := quick
		slow.Delimiters = slices.Clone(quick.Delimiters)
		slow.Delimiters[0].Plain = nil
		taken := 0
		quick.Delimiters = slices.Clone(quick.Delimiters)
		plain := quick.Delimiters[0].Plain
		quick.Delimiters[0].Plain = func(tokens []grammar.Token) grammar.Node {
			node := plain(tokens)
			if node != nil {
				taken++
			}
			return node
		}
		rapid.Check(t, func(t *rapid.T) {
			path := strings.Join(rapid.SliceOfN(name, 1, 4).Draw(t, "names"), space.Draw(t, "gap")+".")
			text := "x{{" + space.Draw(t, "before") + path + space.Draw(t, "after") + "}}"
			want, wantProblems := parse(t, slow, text, grammar.Options{})
			got, gotProblems := parse(t, quick, text, grammar.Options{})
			require.Equal(t, want, got)
			require.Equal(t, fmt.Sprint(wantProblems), fmt.Sprint(gotProblems))
		})
		assert.Positive(t, taken, dialect)
	}
}

func TestPlainStatementIsAskedBeforeTheStructs(t *testing.T) {
	lang := languages()["mindtouch"]
	lang.ShortCut = nil
	own := &grammar.Text{Text: "taken"}
	lang.PlainStatement = func(tokens *lexer.PeekingLexer) grammar.Node {
		if tokens.Peek().Value != "mine" {
			return nil
		}
		tokens.Next()
		return own
	}
	body, problems := parse(t, lang, "{{ mine; 1 + 2 }}", grammar.Options{})
	require.Empty(t, problems)
	statements := body.Nodes[0].(*mindtouch.Statements).List
	require.Len(t, statements, 2)
	assert.Same(t, own, statements[0])
	assert.IsType(t, &mindtouch.Statement{}, statements[1])
}

func TestSpans(t *testing.T) {
	const text = `a{# c #}{% if n > 1 %}{{ s|join:"," }}{% endif %}`
	var got []string
	parse(t, languages()["stencil"], text, grammar.Options{Span: func(s grammar.Span) {
		got = append(got, s.Class+" "+text[s.Start:s.End])
	}})
	assert.Equal(t, []string{
		"comment {# c #}",
		"delimiter {%",
		"tag if",
		"name n",
		"operator >",
		"number 1",
		"delimiter %}",
		"delimiter {{",
		"name s",
		"punct |",
		"name join",
		"punct :",
		`string ","`,
		"delimiter }}",
		"delimiter {%",
		"tag endif",
		"delimiter %}",
	}, got)
}

func TestEBNFDefinesEveryRuleThatItUses(t *testing.T) {
	for dialect, lang := range languages() {
		parser, err := grammar.NewParser(lang)
		require.NoError(t, err)
		ebnf, err := parser.EBNF()
		require.NoError(t, err)
		assert.Contains(t, ebnf, "\nIf = \"if\" ")
		for word := range strings.FieldsFuncSeq(ebnf, func(r rune) bool { return strings.ContainsRune(" \n()?*+|", r) }) {
			if word[0] >= 'A' && word[0] <= 'Z' {
				assert.Equal(t, 1, strings.Count("\n"+ebnf, "\n"+word+" = "), "%s: %s", dialect, word)
			}
		}
	}
}

func TestTooManyProblemsOrTokens(t *testing.T) {
	_, problems := parse(t, languages()["twig"], strings.Repeat("{{ }}", 5000), grammar.Options{})
	assert.Len(t, problems, grammar.MaxProblems+1)

	body, problems := parse(t, languages()["pubvana"], strings.Repeat("{{ !a }}", 5000), grammar.Options{})
	assert.Len(t, problems, grammar.MaxProblems)
	assert.Len(t, body.Nodes, 5000, "warnings never end a parse")

	for tokens, want := range map[int]int{3: 0, 2: 1} {
		_, problems = parse(t, languages()["twig"], "{{ a or b }}", grammar.Options{MaxTokens: tokens})
		assert.Len(t, problems, want)
	}
}

func TestClimber(t *testing.T) {
	var c grammar.Climber[string]
	infix := func(sign string, left, right int, operand string) {
		c.Infix(left, right, func(a, b string) string { return "(" + a + sign + b + ")" })
		c.Operand(operand)
	}
	c.Prefix(3, func(a string) string { return "-" + a })
	c.Operand("a")
	infix("+", 1, 1, "b")
	infix("*", 2, 2, "c")
	c.Postfix(2, func(a string) string { return a + "!" })
	infix("+", 1, 1, "d")
	infix("^", 5, 4, "e")
	infix("^", 5, 4, "f")
	assert.Equal(t, "((-a+(b*c)!)+(d^(e^f)))", c.Result())
}
