package dialects_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

func newEngine(tb require.TestingT, name string, options ...interp.Option) *interp.Engine {
	dialect, err := dialects.Lookup(name, dialects.Settings{})
	require.NoError(tb, err)
	engine, err := interp.New(dialect, options...)
	require.NoError(tb, err)
	return engine
}

func TestLookup(t *testing.T) {
	aliases := map[string]string{
		"knap":    "twig",
		"Stencil": "stencil",
		"vision":  "pubvana",
		"deki":    "mindtouch",
		"liquid":  "liquid",
	}
	for alias, name := range aliases {
		d, err := dialects.Lookup(alias, dialects.Settings{})
		require.NoError(t, err)
		assert.Equal(t, name, d.Name)
	}
	_, err := dialects.Lookup("stencl", dialects.Settings{})
	assert.EqualError(t, err,
		`unknown dialect "stencl" (did you mean "stencil"?); the dialects are twig, stencil, pubvana, mindtouch, liquid`)
}

func TestForFile(t *testing.T) {
	files := map[string]string{
		"a/Note.KNAP.md":  "twig",
		"x.swift.stencil": "stencil",
		"PAGE.TPL":        "pubvana",
		"card.liquid":     "liquid",
		"a.md":            "",
	}
	for file, name := range files {
		d, found := dialects.ForFile(file, dialects.Settings{})
		assert.Equal(t, name, d.Name)
		assert.Equal(t, name != "", found)
	}
}
