package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/patois/patois/grammar"
)

func TestDetail(t *testing.T) {
	src := &grammar.Source{Name: "note.twig", Text: "one\r\ntwo\r\n\t海 {{ title|uper }}\x1b\r\n"}
	err := src.Errorf(grammar.KindUnknown, strings.Index(src.Text, "uper"), "unknown filter")
	err.IncludedFrom = []grammar.Position{{Filename: "page.twig", Line: 9, Column: 1}}
	assert.Equal(t, "note.twig:3:13: error: unknown filter\n"+
		"  3 | \t海 {{ title|uper }}\uFFFD\n"+
		"    | \t            ^^^^\n"+
		"  included from page.twig:9:1\n", err.Detail())
}

func TestAVeryLongLineIsCut(t *testing.T) {
	side := strings.Repeat("é", 10_000)
	err := (&grammar.Source{Text: side + " x " + side}).Errorf(grammar.KindSyntax, len(side)+1, "here")
	before, word, after := err.Excerpt()
	assert.Equal(t, 10_002, err.Pos.Column)
	assert.Equal(t, "x", word)
	assert.Regexp(t, "^…é{40,60} $", before)
	assert.Regexp(t, "^ é{40,60}…$", after)
}

func TestSuggest(t *testing.T) {
	known := slices.Values([]string{"upper", "lower", "join"})
	for name, want := range map[string]string{"uper": "upper", "LOWER": "lower", "jion": "join", "shout": "", "x": ""} {
		if want != "" {
			want = ` (did you mean "` + want + `"?)`
		}
		assert.Equal(t, want, grammar.Suggest(name, known))
	}
}

func TestDecode(t *testing.T) {
	for raw, guess := range map[string]string{
		"café":                            "",
		"\xEF\xBB\xBFcafé":                "",
		"\xFF\xFEc\x00a\x00f\x00\xE9\x00": "",
		"\xFE\xFF\x00c\x00a\x00f\x00\xE9": "",
		"c\x00a\x00f\x00\xE9\x00":         "UTF-16LE",
		"caf\xE9":                         "Windows-1252",
	} {
		text, guessed, err := grammar.Decode("f", []byte(raw), nil)
		require.NoError(t, err)
		assert.Equal(t, "café", text)
		assert.Equal(t, guess, guessed)
	}

	text, guessed, err := grammar.Decode("f", []byte("caf\x8E"), charmap.Macintosh)
	require.NoError(t, err)
	assert.Equal(t, "café", text+guessed)

	_, _, err = grammar.Decode("f", []byte("é é\n\xE9"), nil)
	assert.ErrorContains(t, err, "f:2:1: this byte is not UTF-8")
}
