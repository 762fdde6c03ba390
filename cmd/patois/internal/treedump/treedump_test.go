package treedump_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/treedump"
	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

func TestOptionsAddWhatADumpLeavesOut(t *testing.T) {
	engine, err := interp.New(stencil.Dialect())
	require.NoError(t, err)
	tree := engine.Inspect("a", strings.NewReader("Hello {{ name }}")).Tree

	plain := treedump.String(tree, treedump.Options{})
	assert.Contains(t, plain, `Text: "Hello "`)
	assert.NotContains(t, plain, "Offset")
	assert.NotContains(t, plain, "nil")

	assert.Contains(t, treedump.String(tree, treedump.Options{Positions: true}), "Offset: 9, Line: 1, Column: 10")
	assert.Contains(t, treedump.String(tree, treedump.Options{Empty: true}), "nil")
}
