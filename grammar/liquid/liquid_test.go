package liquid_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/grammar/liquid"
)

func parse(t require.TestingT, language grammar.Language, text string) (*grammar.Body, []*grammar.Error) {
	language.Tags = []grammar.Node{
		(*liquid.If)(nil), (*liquid.For)(nil), (*liquid.Cycle)(nil), (*liquid.Include)(nil), (*liquid.Render)(nil),
		(*liquid.Echo)(nil), (*liquid.Liquid)(nil), (*liquid.Comment)(nil), (*liquid.Raw)(nil),
	}
	parser, err := grammar.NewParser(language)
	require.NoError(t, err)
	return parser.Parse(&grammar.Source{Name: "t", Text: text}, grammar.Options{})
}

func TestTheShortCutBuildsWhatTheStructsDo(t *testing.T) {
	withoutShortCut := liquid.Language()
	withoutShortCut.Delimiters[0].Plain = nil
	word := rapid.SampledFrom([]string{"a", "b-c", "ok?", "nil", "contains", "and", ".", ".", ".", "..", " ", "1"})
	rapid.Check(t, func(t *rapid.T) {
		text := "{{ " + strings.Join(rapid.SliceOfN(word, 0, 7).Draw(t, "words"), "") + " }}"
		want, wantProblems := parse(t, withoutShortCut, text)
		got, gotProblems := parse(t, liquid.Language(), text)
		require.Equal(t, want, got)
		require.Len(t, gotProblems, len(wantProblems))
	})
}

func TestTheWarningShowsTheLenientReading(t *testing.T) {
	for text, reading := range map[string]string{
		`{{ @a+b[0]c }}`:                                  `a.b[0].c`,
		`{{ !true }}`:                                     `['true']`,
		`{{ (1...3) || join: 1.2.3 x, k: v }}`:            `(1.0..3) | join: 1.2, k: v`,
		`{% if a b c or (d == ) %}{% endif %}`:            `if a b c or d == nil`,
		`{% for a in b | sort limit:2 x:1 %}{% endfor %}`: `for a in b, limit: 2`,
		`{% cycle g:1 2, nil, 3 %}`:                       `cycle g: 1, 3`,
		`{% include 'f' with a as b; c: 1 %}`:             `include 'f' with a as b, c: 1`,
	} {
		_, problems := parse(t, liquid.Language(), text)
		require.Len(t, problems, 1, text)
		assert.True(t, problems[0].Warning, text)
		assert.True(t, strings.HasSuffix(problems[0].Msg, "this is read as "+grammar.Quote(reading)), problems[0].Msg)
	}
}

func TestTheRefusalStandsIfNoLenientReadingFits(t *testing.T) {
	for _, text := range []string{`{% if a and %}{% endif %}`, `{% for a of b %}{% endfor %}`, `{% render a %}`} {
		_, problems := parse(t, liquid.Language(), text)
		require.Len(t, problems, 1, text)
		assert.False(t, problems[0].Warning, text)
	}
}

func TestCommentLength(t *testing.T) {
	const end = "{% endcomment %}"
	var comment liquid.Comment
	for _, inside := range []string{"", "{ a } {{ b }", "{%- comment %}" + end, "{% raw %}" + end + "{% endraw %}"} {
		assert.Equal(t, len(inside), comment.CommentLength(inside+end+end, false), inside)
	}
	for _, inside := range []string{"{{", "{%", "{% comment %}", "{% raw %}"} {
		assert.Equal(t, -1, comment.CommentLength(inside+end, false), inside)
	}
	const lines = "a 'b\n comment\nendcomment\n"
	assert.Equal(t, len(lines), comment.CommentLength(lines+"  endcomment\n", true))
}

func TestLinesAreTagsWithTheirOwnPositions(t *testing.T) {
	body, problems := parse(t, liquid.Language(), "{% liquid if a\n\n  echo b\n endif %}")
	require.Empty(t, problems)
	branch := body.Nodes[0].(*liquid.Liquid).Body.Nodes[0].(*liquid.If)
	assert.Equal(t, "t:3:3", branch.Body.Nodes[0].Position().String())
}
