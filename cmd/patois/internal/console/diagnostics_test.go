package console

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func TestColourAddsNothingButColour(t *testing.T) {
	problem := (&grammar.Source{Name: "a.twig", Text: "{{ a | uper }}"}).Errorf(grammar.KindUnknown, 7, "unknown | filter")
	problem.IncludedFrom = []grammar.Position{{Filename: "b.twig", Line: 2, Column: 1}}
	coloured := Palette(true).formatProblem(problem)
	assert.Contains(t, coloured, string(Red)+"error:")
	assert.Contains(t, coloured, string(Red)+"       ^^^^")
	assert.Equal(t, problem.Detail(), regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, ""))
}

func TestReportShowsEachPartOfAnError(t *testing.T) {
	located := (&grammar.Source{Name: "a"}).Errorf(grammar.KindData, 0, "bad")
	var stderr strings.Builder
	New(Process{Stderr: &stderr}).Report(errors.Join(
		fmt.Errorf("record 2: %w", located), ErrReported, fmt.Errorf("%w, then %w", errors.New("one"), errors.New("two"))))
	assert.Equal(t, "a:1:1: error: bad\n  in record 2\npatois: error: one, then two\n", stderr.String())
}

func TestControlCharactersDoNotReachTheTerminal(t *testing.T) {
	const name = "a\x1b[2J\u009b\r.twig"
	located := (&grammar.Source{Name: name + "\n"}).Errorf(grammar.KindLoad, 0, "cannot read %s", name)
	located.IncludedFrom = []grammar.Position{{Filename: name, Line: 1, Column: 1}}
	var stderr strings.Builder
	con := New(Process{Stderr: &stderr})
	con.Report(fmt.Errorf("%s: %w", name, located))
	con.Report(errors.New(name))
	con.Warnf("%s", name)
	assert.Equal(t, 6, strings.Count(stderr.String(), `a\x1b[2J\u009b\r.twig`))
	assert.Equal(t, 5, strings.Count(stderr.String(), "\n"))
}

func TestNameFlags(t *testing.T) {
	for message, want := range map[string]string{
		"name it with WithEncoding":            "name it with --encoding",
		"use mindtouch.WithFlatScope.":         "use --flat-scope.",
		"(raise it with interp.Limits.Steps)":  "(raise it with --max-steps)",
		`unknown filter "WithPage" (WithPage)`: `unknown filter "WithPage" (--page)`,
		"WithPages, Without, startsWithPage":   "WithPages, Without, startsWithPage",
	} {
		assert.Equal(t, want, NameFlags(message))
	}
	for field := range reflect.TypeFor[interp.Limits]().Fields() {
		assert.Regexp(t, "^--max-", NameFlags("Limits."+field.Name))
	}
}
