package command

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/cmd/patois/internal/workspace"
)

func TestPlainRenderEqualsKong(t *testing.T) {
	flag := rapid.SampledFrom([]string{
		"-d", "--dialect", "-e", "--inline", "-o", "--output", "-I", "--include", "--data", "--set", "--strict", "--",
	})
	value := rapid.OneOf(
		rapid.SampledFrom([]string{"a=1", "a.b:=[1, 2]", "a=x,y", `a=\,`, "a=${b}", "a=~/b", "a:=word", "render", "-"}),
		rapid.StringMatching(`[a=:.,\\ ~$-]{0,4}`),
	)
	rapid.Check(t, func(t *rapid.T) {
		var args []string
		for range rapid.IntRange(0, 4).Draw(t, "parts") {
			if rapid.IntRange(0, 4).Draw(t, "is a flag") > 0 {
				args = append(args, flag.Draw(t, "flag"))
			}
			args = append(args, value.Draw(t, "value"))
		}
		plain := parsePlainRender(args)
		if plain == nil {
			return
		}
		byKong := &renderCmd{}
		parser, err := newParser([]subcommand{{name: "render", runner: byKong}}, &workspace.Registry{}, io.Discard)
		require.NoError(t, err)
		_, err = parser.Parse(append([]string{"render"}, args...))
		require.NoError(t, err)
		require.Equal(t, byKong, plain)
	})
}

func TestTheCommonestRendersArePlain(t *testing.T) {
	assert.NotNil(t, parsePlainRender([]string{"-d", "twig", "-e", "{{ x }}", "--set", "x=1"}))
	assert.NotNil(t, parsePlainRender([]string{"a.twig", "--data", "a.json", "-o", "a.md"}))
	assert.Nil(t, parsePlainRender([]string{"a.twig", "--help"}))
}
