package dialects_test

import (
	"context"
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

var names = []string{"twig", "stencil", "pubvana", "mindtouch", "liquid"}

// guarded returns an engine whose limits keep any template quick.
func guarded(tb require.TestingT, name string) *interp.Engine {
	limits := interp.Limits{
		Steps:     20_000,
		Output:    1 << 18,
		String:    1 << 16,
		Items:     1 << 12,
		Depth:     16,
		RegexTime: 20 * time.Millisecond,
	}
	partial := &fstest.MapFile{Data: []byte("{% block b %}{{ s }}{% endblock %}")}
	files := fstest.MapFS{"p": partial, "p.tpl": partial, "p.liquid": {Data: []byte("{{ s }}{% assign n = p %}")}}
	return newEngine(tb, name, interp.WithLimits(limits), interp.WithFS(files))
}

const sampleJSON = `{"s": "Téxt <b>&</b> 🐟", "n": 3, "f": 0.5, "yes": true, "nothing": null,
	"l": [1, "two", [3], {"k": 4}], "m": {"k": "v"}}`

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
	suspects := []string{"}}", "%}", "#}", "{ ", "\r\n", "  ", "\t", "\\", "\x00", "\xff", "< "}
	piece := rapid.OneOf(rapid.String(), rapid.SampledFrom(suspects))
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
	word := rapid.SampledFrom(strings.Fields(`{{ }} {% %} {! !} {# #} <% %>
		if elseif elsif elif else endif for endfor in foreach var let set endset assign capture
		block endblock include render extends macro endmacro call break return try switch case when
		liquid comment endcomment raw endraw cycle tablerow not and or
		( ) [ ] { } < > </ /> . .. ... , : ; | ?? !! ? = == => + - # $ "p" 'x " \ 1 2.5
		s n l m upper join`))
	gap := rapid.SampledFrom([]string{"", " ", " ", "\n"})
	for _, name := range names {
		engine, data := guarded(t, name), sample(t)
		rapid.Check(t, func(t *rapid.T) {
			opener := rapid.SampledFrom([]string{"{{ ", "{% "}).Draw(t, "opener")
			words := rapid.SliceOfN(word, 0, 12).Draw(t, "words")
			text := opener + strings.Join(words, gap.Draw(t, "gap")) + " %} }}"
			_, err := parseAndRender(engine, text, data)
			requireLocated(t, err)
		})
	}
}
