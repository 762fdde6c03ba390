package console

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/patois/patois/grammar"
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
