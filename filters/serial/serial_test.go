package serial_test

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/serial"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func newNotation(indent string) *serial.Notation {
	return &serial.Notation{
		List:   serial.Brackets{Open: "[", Close: "]", Empty: "[]"},
		Object: serial.Brackets{Open: "{", Close: "}", Empty: "{}"},
		Comma:  ",",
		Colon:  "=",
		Indent: indent,
		Key:    func(dst []byte, key string) []byte { return append(dst, key...) },
		Scalar: func(_ *interp.Render, dst []byte, v any) ([]byte, error) { return fmt.Append(dst, v), nil },
	}
}

func TestLayouts(t *testing.T) {
	data := value.NewShape("b", "a").Map([]any{1, []any{2, 3}}, []any{})
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		for want, write := range map[string]func(*interp.Render, any) (string, error){
			"{b=[1,[2,3]],a=[]}": newNotation("").String,
			"{\n b=[\n  1,\n  [\n   2,\n   3\n  ]\n ],\n a=[]\n}": newNotation(" ").String,
			"b:\n  - 1\n  - - 2\n    - 3\na: []":                  newNotation("").Block,
		} {
			got, err := write(r, data)
			require.NoError(t, err)
			assert.Equal(t, want, got)
		}
	})
}

func TestKeysAreOrderedAndGoValuesTakeTheirTextForm(t *testing.T) {
	notation := newNotation("")
	notation.Keys = func(keys []string) []string { return slices.Sorted(slices.Values(keys)) }
	data := map[string]any{"link": &url.URL{Scheme: "https", Host: "quay.example"}}
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		object := value.NewShape("b", "a").Map(1, data)
		flow, err := notation.String(r, object)
		require.NoError(t, err)
		assert.Equal(t, "{a={link=https://quay.example},b=1}", flow)
		block, err := notation.Block(r, object)
		require.NoError(t, err)
		assert.Equal(t, "a:\n  link: https://quay.example\nb: 1", block)
	})
}

func TestLimits(t *testing.T) {
	cycle := []any{nil}
	cycle[0] = cycle
	notation := newNotation("")
	rendertest.Run(t, interp.Limits{String: 100, DataDepth: 10}, func(r *interp.Render) {
		for field, data := range map[string]any{"DataDepth": cycle, "String": make([]any, 100)} {
			for _, write := range []func(*interp.Render, any) (string, error){notation.String, notation.Block} {
				_, err := write(r, data)
				var passed *grammar.LimitError
				require.ErrorAs(t, err, &passed)
				assert.Equal(t, field, passed.Field)
			}
		}
	})
}

func TestLongWorkStopsWithTheContext(t *testing.T) {
	rendertest.RunCancelled(t, func(r *interp.Render) {
		_, err := newNotation("").String(r, make([]any, 100_000))
		require.ErrorIs(t, err, context.Canceled)
		_, err = new(serial.JSONEscapes()).QuoteIn(r, nil, strings.Repeat("é", 100_000))
		require.ErrorIs(t, err, context.Canceled)
	})
}

func TestJSONEscapesReadBack(t *testing.T) {
	escapes := serial.JSONEscapes()
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.String().Draw(t, "text")
		var got string
		require.NoError(t, json.Unmarshal(escapes.Quote(nil, want), &got))
		assert.Equal(t, want, got)
	})
}

func TestCodedCharactersAreWrittenByUnits(t *testing.T) {
	escapes := serial.Escapes{Coded: func(r rune) bool { return r > 0x7F }, Format: `\u%04X`}
	assert.Equal(t, `a\u00E9\uD83D\uDE00`, string(escapes.Append(nil, "aé😀")))
}
