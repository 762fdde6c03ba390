package stencil_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/stencil"
)

func TestParseParams(t *testing.T) {
	for options, want := range map[string]string{
		"":                `{}`,
		"a=1 b=false c=":  `{"a": "1", "b": "false", "c": ""}`,
		"a=b=c":           `{"a": "b=c"}`,
		"a é1.b":          `{"a": true, "é1": {"b": true}}`,
		"a.b=x a.c.d=y":   `{"a": {"b": "x", "c": {"d": "y"}}}`,
		"a=x a=y a=z b=x": `{"a": ["x", "y", "z"], "b": "x"}`,
	} {
		params, err := stencil.ParseParams(strings.Fields(options))
		require.NoError(t, err, options)
		got, err := params.MarshalJSON()
		require.NoError(t, err)
		assert.JSONEq(t, want, string(got), options)
	}
}

func TestParseParamsRefuses(t *testing.T) {
	for options, want := range map[string]string{
		"=x": "letters and digits", "a..b": "letters and digits", "a_b=x": "letters and digits",
		"a a": "repeated", "a=x a": "repeated", "a a=x": "repeated",
		"a=x a.b=y": `"a" has a value`, "a.b=y a=x": "holds other keys",
	} {
		_, err := stencil.ParseParams(strings.Fields(options))
		assert.ErrorContains(t, err, want, options)
	}
}
