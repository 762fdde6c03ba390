package mindtouch_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/grammar"
)

func pick(t *rapid.T, choices ...string) []string {
	return strings.Fields(rapid.SampledFrom(choices).Draw(t, "words"))
}

// drawExpr draws the words of an expression that is mostly plain.
func drawExpr(t *rapid.T, depth int) []string {
	term := pick(t, `"x"`, "a . b", "a", "a . b . c", "1", "NIL", "true", "$k", "'y'", "a", "repeat", "$0")
	if depth == 0 || rapid.IntRange(0, 2).Draw(t, "lone") > 0 {
		return term
	}
	if rapid.Bool().Draw(t, "call") {
		return slices.Concat(term, []string{"("}, drawExpr(t, depth-1), pick(t, ")", ", 1 )", ") . c ( )", ", )"))
	}
	if rapid.Bool().Draw(t, "condition") {
		return slices.Concat(term, []string{"?"}, drawExpr(t, depth-1), []string{":"}, drawExpr(t, depth-1))
	}
	return slices.Concat(term, pick(t, ">", "..", "==", "<", "??", "-", "in"), drawExpr(t, depth-1))
}

// drawStatements draws the words of statements that are mostly plain.
func drawStatements(t *rapid.T, depth int) (words []string) {
	add := func(parts ...[]string) { words = append(words, slices.Concat(parts...)...) }
	inner := func(open, end string) []string {
		return slices.Concat(strings.Fields(open), drawStatements(t, depth-1), strings.Fields(end))
	}
	for range rapid.IntRange(1, 2).Draw(t, "count") {
		switch rapid.IntRange(0, 4*min(depth, 1)).Draw(t, "form") {
		case 0:
			add(drawExpr(t, 2), pick(t, ";", ";", "; ;", ""))
		case 1:
			add(pick(t, "< p", `< a x = "1"`, "< a x = ( a . b ) y = 'z'"), inner(">", "</ p >"))
		case 2:
			add(inner("< a x = (", ") />"))
		case 3:
			add(pick(t, "if (", "IF ("), drawExpr(t, 2), inner(") {", "}"))
			add(pick(t, "", "else { 1 }", "Else if ( a ) { 2 }", "else if ( a ) { 2 } else { 3 }", "else 4 ;"))
		default:
			add(pick(t, "foreach ( var x in"), drawExpr(t, 1), inner(") {", "}"))
		}
	}
	return words
}

func TestShortCutsBuildWhatTheStructsDo(t *testing.T) {
	quick := newParser(t, func(*grammar.Language) {})
	structsOnly := newParser(t, func(language *grammar.Language) {
		language.ShortCut = nil
		language.Delimiters[0].Plain = nil
	})
	rapid.Check(t, func(t *rapid.T) {
		words := drawStatements(t, rapid.IntRange(0, 9).Draw(t, "depth"))
		if rapid.IntRange(0, 3).Draw(t, "broken") == 0 {
			words[rapid.IntRange(0, len(words)-1).Draw(t, "place")] = rapid.SampledFrom(words).Draw(t, "word")
		}
		source := &grammar.Source{Text: "{{ " + strings.Join(words, " ") + " }}"}
		options := grammar.Options{MaxNesting: rapid.SampledFrom([]int{3, 9, 256, 256}).Draw(t, "nesting")}
		want, wantProblems := structsOnly.Parse(source, options)
		got, gotProblems := quick.Parse(source, options)
		require.Equal(t, wantProblems, gotProblems)
		require.Equal(t, want, got)
	})
}
