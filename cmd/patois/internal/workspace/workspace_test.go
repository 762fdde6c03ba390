package workspace_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/console"
	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/interp"
)

func newOpener() *workspace.Opener {
	return workspace.NewOpener(console.New(console.Process{}), &workspace.Registry{})
}

// writeProject writes a project file into dir, and returns the request for a template beside it.
func writeProject(t *testing.T, dir, text, template string) workspace.Request {
	t.Helper()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "patois.yaml"), []byte(text), 0o644))
	return workspace.Request{Template: filepath.Join(dir, template)}
}

func open(t *testing.T, opener *workspace.Opener, request workspace.Request) *workspace.Workspace {
	t.Helper()
	w, err := opener.Open(request)
	require.NoError(t, err)
	t.Cleanup(w.Close)
	return w
}

func TestAProjectWithoutADialectAppliesToAll(t *testing.T) {
	dir := t.TempDir()
	const text = "engine: knap-0.6\nescape: html"
	note := open(t, newOpener(), writeProject(t, dir, text, "a.twig"))
	assert.Equal(t, twig.Knap06, note.Settings.Engine)
	assert.True(t, note.EscapeHTML)

	theme := open(t, newOpener(), writeProject(t, dir, text, "a.tpl"))
	assert.NotNil(t, theme.Project)
	assert.False(t, theme.EscapeHTML, "pubvana escapes by itself")
}

func TestPatternsWinOverExtensions(t *testing.T) {
	request := writeProject(t, t.TempDir(), "dialect: stencil\nfiles: '*.tpl'", "a.tpl")
	assert.Equal(t, "stencil", open(t, newOpener(), request).Dialect.Name)

	request.Dialect = "twig"
	w := open(t, newOpener(), request)
	assert.Equal(t, "twig", w.Dialect.Name)
	assert.Nil(t, w.Project)
}

func TestOnlyARememberingOpenerMissesAnEdit(t *testing.T) {
	dir := t.TempDir()
	fresh := newOpener()
	remembering := newOpener()
	remembering.RememberProjects()
	request := writeProject(t, dir, "strict: true", "a.twig")
	assert.True(t, open(t, fresh, request).Strict)
	assert.True(t, open(t, remembering, request).Strict)

	writeProject(t, dir, "strict: false", "a.twig")
	assert.False(t, open(t, fresh, request).Strict)
	assert.True(t, open(t, remembering, request).Strict)
}

func TestThePlainEngineEscapesNothing(t *testing.T) {
	render := func(engine *interp.Engine) string {
		template, err := engine.Parse("t", "{{ v }}")
		require.NoError(t, err)
		text, err := template.RenderString(t.Context(), map[string]string{"v": "R&D"})
		require.NoError(t, err)
		return text
	}
	for _, template := range []string{"a.twig", "a.tpl", "a.deki"} {
		w := open(t, newOpener(), writeProject(t, t.TempDir(), "escape: html\nwiki_page: true", template))
		assert.Equal(t, "R&amp;D", render(w.Engine), template)
		plain, err := w.PlainEngine()
		require.NoError(t, err)
		assert.Equal(t, "R&D", render(plain), template)
	}
}
