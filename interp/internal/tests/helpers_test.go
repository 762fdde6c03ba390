package tests

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

type vars = map[string]any

func newEngine(tb testing.TB, dialect string, options ...interp.Option) *interp.Engine {
	tb.Helper()
	d, err := dialects.Lookup(dialect, dialects.Settings{})
	require.NoError(tb, err)
	engine, err := interp.New(d, options...)
	require.NoError(tb, err)
	return engine
}

func render(
	t *testing.T,
	engine *interp.Engine,
	text string,
	data any,
	options ...interp.RenderOption,
) (string, error) {
	t.Helper()
	template, err := engine.Parse("main", text)
	if err != nil {
		return "", err
	}
	return template.RenderString(t.Context(), data, options...)
}

func mustRender(t *testing.T, engine *interp.Engine, text string, data any) string {
	t.Helper()
	out, err := render(t, engine, text, data)
	require.NoError(t, err)
	return out
}

// failure returns the located error that err must be.
func failure(t *testing.T, err error, kind grammar.Kind) *interp.Error {
	t.Helper()
	var located *interp.Error
	require.ErrorAs(t, err, &located)
	require.Equal(t, kind, located.Kind, located.Msg)
	return located
}

func requireKind(t *testing.T, err error, kind grammar.Kind) {
	t.Helper()
	require.Error(t, failure(t, err, kind))
}

// withFiles takes names and texts in turn.
func withFiles(pairs ...string) interp.Option {
	files := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		files[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return interp.WithFS(files)
}
