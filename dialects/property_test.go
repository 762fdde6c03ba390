package dialects_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

var names = []string{"twig", "stencil", "pubvana", "mindtouch"}

// guarded returns an engine whose limits keep any template quick.
func guarded(tb require.TestingT, name string) *interp.Engine {
	limits := interp.Limits{Steps: 20_000, Output: 1 << 18, String: 1 << 16, Items: 1 << 12, Depth: 16, RegexTime: 20 * time.Millisecond}
	partial := &fstest.MapFile{Data: []byte("{% block b %}{{ s }}{% endblock %}")}
	return newEngine(tb, name, interp.WithLimits(limits), interp.WithFS(fstest.MapFS{"p": partial, "p.tpl": partial}))
}

const sampleJSON = `{"s": "Téxt <b>&</b> 🐟", "n": 3, "f": 0.5, "yes": true, "nothing": null, "l": [1, "two", [3], {"k": 4}], "m": {"k": "v"}}`

func sample(tb require.TestingT) any {
	data, err := value.ParseJSON(sampleJSON, value.JSONOptions{})
	require.NoError(tb, err)
	return data
}

// requireLocated accepts no error but a located one that is not a panic.
func requireLocated(tb require.TestingT, err error) {
	if err == nil {
		return
	}
	var located *interp.Error
	require.ErrorAs(tb, err, &located)
	require.NotEqual(tb, grammar.KindPanic, located.Kind, located.Msg)
	require.Positive(tb, located.Pos.Line)
	require.NotEmpty(tb, located.Detail())
}

func parseAndRender(engine *interp.Engine, text string, data any) (string, error) {
	template, err := engine.Parse("t", text)
	if err != nil {
		return "", err
	}
	return template.RenderString(context.Background(), data)
}

func TestTextWithoutOpenersRendersAsItself(t *testing.T) {
	piece := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"}}", "%}", "#}", "{ ", "\r\n", "  ", "\t", "\\", "\x00", "\xff", "< "}))
	openers := strings.NewReplacer("{{", "{ ", "{%", "{ ", "{#", "{ ", "{!", "{ ", "<%", "< ")
	for _, name := range names {
		engine := guarded(t, name)
		rapid.Check(t, func(t *rapid.T) {
			text := openers.Replace(strings.Join(rapid.SliceOf(piece).Draw(t, "pieces"), ""))
			out, err := parseAndRender(engine, text, nil)
			require.NoError(t, err)
			require.Equal(t, text, out)
		})
	}
}

func TestAnyInputGivesAResultOrALocatedError(t *testing.T) {
	word := rapid.SampledFrom(strings.Fields(`{{ }} {% %} {! !} {# #} <% %> if elseif elif else endif for endfor in foreach var let set endset
		block endblock include extends macro endmacro call not and or ( ) [ ] { } < > </ /> . .. ... , : ; | ?? !! ? = == => + - # $ "p" 'x " \ 1 2.5
		s n l m upper join break return try switch case`))
	gap := rapid.SampledFrom([]string{"", " ", " ", "\n"})
	for _, name := range names {
		engine, data := guarded(t, name), sample(t)
		rapid.Check(t, func(t *rapid.T) {
			opener := rapid.SampledFrom([]string{"{{ ", "{% "}).Draw(t, "opener")
			text := opener + strings.Join(rapid.SliceOfN(word, 0, 12).Draw(t, "words"), gap.Draw(t, "gap")) + " %} }}"
			_, err := parseAndRender(engine, text, data)
			requireLocated(t, err)
		})
	}
}

// A spelling says how a dialect writes what all four can say.
type spelling struct{ print, branch, loop, and, or, not string }

var spellings = map[string]spelling{
	"twig":      {"{{ %s }}", "{%% if %s %%}%s{%% else %%}%s{%% endif %%}", "{%% for x in l %%}%s{%% endfor %%}", "and", "or", "not"},
	"stencil":   {"{{ %s }}", "{%% if %s %%}%s{%% else %%}%s{%% endif %%}", "{%% for x in l %%}%s{%% endfor %%}", "and", "or", "not"},
	"pubvana":   {"{{ %s }}", "{%% if %s %%}%s{%% else %%}%s{%% endif %%}", "{%% for x in l %%}%s{%% endfor %%}", "and", "or", "not"},
	"mindtouch": {"%s;", "if(%s) { %s } else { %s }", "foreach(var x in l) { %s }", "&&", "||", "!"},
}

// A program spells itself in a dialect.
type program func(spelling) string

func drawCondition(t *rapid.T, depth int) program {
	if depth == 0 || rapid.Bool().Draw(t, "plain") {
		text := fmt.Sprint(rapid.SampledFrom([]string{"x", "m.n"}).Draw(t, "left"), " ",
			rapid.SampledFrom([]string{"==", "!=", "<", "<=", ">", ">="}).Draw(t, "op"), " ", rapid.IntRange(0, 5).Draw(t, "right"))
		return func(spelling) string { return text }
	}
	a, b, form := drawCondition(t, depth-1), drawCondition(t, depth-1), rapid.IntRange(0, 2).Draw(t, "form")
	return func(s spelling) string {
		return []string{"(" + a(s) + ") " + s.and + " (" + b(s) + ")", "(" + a(s) + ") " + s.or + " (" + b(s) + ")", s.not + " (" + a(s) + ")"}[form]
	}
}

func drawProgram(t *rapid.T, depth int) program {
	form := rapid.IntRange(0, min(depth, 1)*3).Draw(t, "form")
	if form == 0 {
		printed := rapid.SampledFrom([]string{"x", "m.n", "m.word", `"text"`, "42"}).Draw(t, "printed")
		return func(s spelling) string { return fmt.Sprintf(s.print, printed) }
	}
	cond, a, b := drawCondition(t, 2), drawProgram(t, depth-1), drawProgram(t, depth-1)
	return func(s spelling) string {
		return []string{a(s) + b(s), fmt.Sprintf(s.branch, cond(s), a(s), b(s)), fmt.Sprintf(s.loop, a(s))}[form-1]
	}
}

func TestAnEquivalentTemplatePrintsTheSameInEachDialect(t *testing.T) {
	small := rapid.IntRange(0, 5)
	rapid.Check(t, func(t *rapid.T) {
		p := drawProgram(t, 4)
		data := map[string]any{
			"x": small.Draw(t, "x"), "l": rapid.SliceOfN(small, 0, 3).Draw(t, "l"),
			"m": map[string]any{"n": small.Draw(t, "n"), "word": rapid.StringMatching("[a-z]*").Draw(t, "word")},
		}
		outputs := map[string][]string{}
		for _, name := range names {
			text := p(spellings[name])
			if name == "mindtouch" {
				text = "{{ " + text + " }}"
			}
			out, err := parseAndRender(guarded(t, name), text, data)
			require.NoError(t, err, text)
			out = strings.ReplaceAll(out, "\n", "") // twig joins the passes of a loop with these
			outputs[out] = append(outputs[out], text)
		}
		require.Len(t, outputs, 1)
	})
}
