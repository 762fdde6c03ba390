package mindtouch_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/grammar"
)

// drawStatement draws the words of a statement that is mostly plain.
func drawStatement(t *rapid.T, depth int) []string {
	pick := func(choices ...string) []string {
		return strings.Fields(rapid.SampledFrom(choices).Draw(t, "words"))
	}
	if depth == 0 || rapid.Bool().Draw(t, "simple") {
		return pick(`"x" ;`, `'y'`, "a . b", "a . b . c ;", "a", "a ;", "$0 ;", "$k", "a . if", "1", "repeat ;", ";")
	}
	words := pick("< p", "< p", `< a x = "1"`, "< a x = ( a . b ) y = 'z'", "< a x = ( a )", "< in", "< a x = ( )")
	if rapid.IntRange(0, 4).Draw(t, "empty") == 0 {
		return append(words, "/>")
	}
	words = append(words, ">")
	for range rapid.IntRange(0, 3).Draw(t, "children") {
		words = append(words, drawStatement(t, depth-1)...)
	}
	return append(words, pick("</ p >", "</ p >", "</ p > ;", "</>")...)
}

func TestShortCutsBuildWhatTheStructsDo(t *testing.T) {
	quick := newParser(t, func(*grammar.Language) {})
	structsOnly := newParser(t, func(language *grammar.Language) {
		language.PlainStatement = nil
		language.Delimiters[0].Plain = nil
	})
	rapid.Check(t, func(t *rapid.T) {
		words := append(drawStatement(t, 5), drawStatement(t, 1)...)
		if rapid.IntRange(0, 3).Draw(t, "broken") == 0 {
			words[rapid.IntRange(0, len(words)-1).Draw(t, "place")] = rapid.SampledFrom(words).Draw(t, "word")
		}
		source := &grammar.Source{Text: "{{ " + strings.Join(words, " ") + " }}"}
		options := grammar.Options{MaxNesting: rapid.SampledFrom([]int{3, 256}).Draw(t, "nesting")}
		want, wantProblems := structsOnly.Parse(source, options)
		got, gotProblems := quick.Parse(source, options)
		require.Equal(t, wantProblems, gotProblems)
		require.Equal(t, want, got)
	})
}
