package tests

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/alecthomas/repr"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/grammar"
	deki "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/grammar/pubvana"
	"github.com/patois/patois/grammar/stencil"
	twigsyntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
)

type twigRepeat struct {
	grammar.At
	Times         *twigsyntax.Expr `parser:"'repeat' @@"`
	Body, Between *grammar.Body
}

type stencilRepeat struct {
	grammar.At
	Times         *stencil.Expr `parser:"'repeat' @@"`
	Body, Between *grammar.Body
}

type pubvanaRepeat struct {
	grammar.At
	Times         *pubvana.Expr `parser:"'repeat' @@"`
	Body, Between *grammar.Body
}

type dekiRepeat struct {
	grammar.At
	Times   *deki.Expr `parser:"'repeat' '(' @@ ')'"`
	Body    *deki.Body `parser:"@@"`
	Between *deki.Body `parser:"('between' @@)?"`
}

func repeat(x *interp.TagRun, count, body, between grammar.Node) error {
	times, err := interp.ValueAs[int](x, count)
	if err != nil {
		return err
	}
	for i := range times {
		if i > 0 {
			if err := x.Run(between); err != nil {
				return err
			}
		}
		if err := x.Run(body, interp.Var{Name: "round", Value: i + 1}); err != nil {
			return err
		}
	}
	return nil
}

var repeatTags = map[string]interp.Tag{
	"twig": interp.NewTag(
		func(x *interp.TagRun, t *twigRepeat) error { return repeat(x, t.Times, t.Body, t.Between) },
	),
	"stencil": interp.NewTag(
		func(x *interp.TagRun, t *stencilRepeat) error { return repeat(x, t.Times, t.Body, t.Between) },
	),
	"pubvana": interp.NewTag(
		func(x *interp.TagRun, t *pubvanaRepeat) error { return repeat(x, t.Times, t.Body, t.Between) },
	),
	"mindtouch": interp.NewTag(
		func(x *interp.TagRun, t *dekiRepeat) error { return repeat(x, t.Times, t.Body, t.Between) },
	),
}

func TestOneTagInEveryDialect(t *testing.T) {
	for dialect, tag := range repeatTags {
		text := "{% repeat n %}{{ round }}{% between %},{% endrepeat %}"
		nested := "{% repeat 2 %}[{% repeat round %}x{% endrepeat %}]{% endrepeat %}"
		if dialect == "mindtouch" {
			text, nested = `{{ repeat(n) { round } between { "," } }}`, `{{ repeat(2) { "["; Repeat(round) { "x" } "]" } }}`
		}
		t.Run(dialect, func(t *testing.T) {
			engine := newEngine(t, dialect, interp.WithTag(tag))
			assert.Equal(t, "1,2,3", mustRender(t, engine, text, vars{"n": 3}))
			assert.Equal(t, "[x][xx]", mustRender(t, engine, nested, nil))

			_, err := render(t, engine, text, vars{"n": "many"})
			located := failure(t, err, grammar.KindRuntime)
			assert.Equal(t, `main:1:11: expected a whole number, found the text "many"`, located.Error())

			_, err = render(
				t,
				newEngine(t, dialect, interp.WithTag(tag), interp.WithLimits(interp.Limits{Steps: 50})),
				text,
				vars{"n": 1000},
			)
			requireKind(t, err, grammar.KindLimit)

			ebnf, err := engine.Grammar()
			require.NoError(t, err)
			assert.Contains(t, ebnf, `Repeat = "repeat"`)
			assert.Contains(t, repr.String(engine.Inspect("main", strings.NewReader(text)).Tree), "Between:")

			other := newEngine(t, dialect, interp.WithStrict())
			_, err = other.Parse("main", text)
			require.Error(t, err, "another engine must not know the tag")
		})
	}
}

func TestJumpsPassThroughAHostTag(t *testing.T) {
	engine := newEngine(t, "stencil", interp.WithTag(repeatTags["stencil"]))
	assert.Equal(t, "a1.", mustRender(
		t,
		engine,
		"{% for x in list %}{{ x }}{% repeat 3 %}{{ forloop.counter }}{% break %}{% endrepeat %}{% endfor %}.",
		vars{"list": []string{"a", "b"}},
	))
}

func TestAHostStatementIsAValueInDekiScript(t *testing.T) {
	engine := newEngine(t, "mindtouch", interp.WithTag(repeatTags["mindtouch"]))
	assert.Equal(t, "<p><i>1</i><i>2</i></p>13", mustRender(t, engine,
		`{{ var v = (repeat(2) { <i>round</i> }); <p>v</p> (repeat(2) { round }) + 1 }}`, nil))
}

type choose struct {
	grammar.At
	Value *stencil.Operand `parser:"'choose' @@"`
	Body  *grammar.Body
	Whens []*when
	Else  *grammar.Body
}

type when struct {
	grammar.At
	Values []*stencil.Operand `parser:"'when' @@ (',' @@)*"`
	Body   *grammar.Body
}

func TestClausesWithAGrammarOfTheirOwn(t *testing.T) {
	tag := interp.NewTag(func(x *interp.TagRun, tag *choose) error {
		subject, err := x.Value(tag.Value)
		for _, clause := range tag.Whens {
			for _, candidate := range clause.Values {
				if v, _ := x.Value(candidate); err == nil && v == subject {
					return x.Run(clause.Body)
				}
			}
		}
		return errors.Join(err, x.Run(tag.Else))
	})
	engine := newEngine(t, "stencil", interp.WithTag(tag))
	const text = `{% choose n %}{% when 1 %}one{% when 2, 3 %}few{% else %}many{% endchoose %}`
	for n, want := range map[int]string{1: "one", 3: "few", 9: "many"} {
		assert.Equal(t, want, mustRender(t, engine, text, vars{"n": n}))
	}
	_, err := engine.Parse("main", `{% choose n %}{% else %}{% when 1 %}{% endchoose %}`)
	assert.EqualError(t, err, `main:1:28: "when" cannot follow "else" in the same "choose"`)
}

type nameless struct {
	grammar.At
	Word string `parser:"@Name"`
}

type misspelt struct {
	grammar.At
	Word string `parser:"'oops' @Nome"`
}

type boom struct {
	grammar.At
	Word bool `parser:"@'boom'"`
}

func TestMistakesInATag(t *testing.T) {
	_, err := interp.New(
		twig.Dialect(),
		interp.WithTag(interp.NewTag(func(*interp.TagRun, *nameless) error { return nil })),
	)
	require.ErrorContains(t, err, "quote its name")

	_, err = interp.New(
		twig.Dialect(),
		interp.WithTag(interp.NewTag(func(*interp.TagRun, *misspelt) error { return nil })),
	)
	require.ErrorContains(t, err, "Nome")

	engine := newEngine(t, "twig", interp.WithTag(interp.NewTag(func(*interp.TagRun, *boom) error { panic("bang") })))
	_, err = render(t, engine, "\n {% boom %}", nil)
	assert.Equal(t, "main:2:5: panic: bang", failure(t, err, grammar.KindPanic).Error())

	cause := errors.New("no luck")
	engine = newEngine(
		t,
		"twig",
		interp.WithTag(interp.NewTag(func(*interp.TagRun, *boom) error { return fmt.Errorf("boom: %w", cause) })),
	)
	_, err = render(t, engine, "{% boom %}", nil)
	require.ErrorIs(t, err, cause)
}

func TestAPanicKeepsItsStack(t *testing.T) {
	engine := newEngine(t, "twig", interp.WithFilter("explode", explode))
	_, err := render(t, engine, "{{ 1|explode }}", nil)
	assert.Contains(t, failure(t, err, grammar.KindPanic).Detail(), "tests.explode")
}

func explode(string) string { panic("bang") }

type twigWhen struct {
	grammar.At
	Cond twigsyntax.Expr `parser:"'when' @@"`
	Body *grammar.Body
}

func TestAHostsBlockTreatsLineBreaksAsIfDoes(t *testing.T) {
	engine := newEngine(t, "twig", interp.WithTag(interp.NewTag(func(x *interp.TagRun, tag *twigWhen) error {
		holds, err := interp.ValueAs[bool](x, &tag.Cond)
		if err != nil || !holds {
			return err
		}
		return x.Run(tag.Body)
	})))
	for _, v := range []bool{true, false} {
		want := mustRender(t, engine, "a\n{% if v %}\nb\n{% endif %}\nc", vars{"v": v})
		assert.Equal(t, want, mustRender(t, engine, "a\n{% when v %}\nb\n{% endwhen %}\nc", vars{"v": v}))
	}
}

func TestAHostsStatementCountsAsNesting(t *testing.T) {
	engine := newEngine(t, "mindtouch", interp.WithTag(repeatTags["mindtouch"]))
	_, err := engine.Parse("main", "{{ "+strings.Repeat("repeat(1) ", huge)+"1"+strings.Repeat(";", huge)+" }}")
	requireLimit(t, err, "Nesting")
}

type (
	nameOnBody struct {
		grammar.At
		Body *grammar.Body `parser:"'box'"`
	}
	nameComesLate struct {
		grammar.At
		Value *twigsyntax.Expr `parser:"@@ 'box'"`
	}
	unfilled struct {
		grammar.At
		Word  bool `parser:"@'box'"`
		Value *twigsyntax.Expr
	}
	bodyByValue struct {
		grammar.At
		Word bool `parser:"@'box'"`
		Body grammar.Body
	}
	twoWords struct {
		grammar.At
		Word bool `parser:"@'a box'"`
	}
)

func idle[T grammar.Node]() interp.Tag {
	return interp.NewTag(func(*interp.TagRun, T) error { return nil })
}

func TestStructsThatCanNeverWorkAreRefused(t *testing.T) {
	for _, c := range []struct {
		dialect string
		tag     interp.Tag
		want    string
	}{
		{"twig", idle[*nameOnBody](), "field Body: a *grammar.Body takes no parser tag"},
		{"twig", idle[*nameComesLate](), "move the name to the front"},
		{"twig", idle[*unfilled](), "field Value: nothing fills it"},
		{"twig", idle[*bodyByValue](), "must be a *grammar.Body"},
		{"twig", idle[*twoWords](), "quote one word"},
		{"stencil", idle[*twigRepeat](), "use the types of grammar/stencil"},
		{"mindtouch", idle[*only](), "use the dialect's own Body type"},
	} {
		dialect, err := dialects.Lookup(c.dialect, dialects.Settings{})
		require.NoError(t, err)
		_, err = interp.New(dialect, interp.WithTag(c.tag))
		assert.ErrorContains(t, err, c.want)
	}
}
