package main

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/interp"
)

// These tests need no Node: they try the generator and the comparison by themselves.

func TestASeedAlwaysGivesTheSameSample(t *testing.T) {
	first := generate(7)
	assert.Equal(t, first, generate(7))
	assert.NotEqual(t, first, generate(8))
}

func TestSamplesUseEveryFilterAndMostlyParse(t *testing.T) {
	const samples = 1000
	engine, err := interp.New(twig.DialectFor(twig.Knap06))
	require.NoError(t, err)
	used := map[string]bool{}
	parsed := 0
	for seed := range uint64(samples) {
		report := engine.Inspect("t", strings.NewReader(generate(seed).template.String()))
		if report.Failed() {
			continue
		}
		parsed++
		for _, name := range report.Filters {
			used[name] = true
		}
	}
	assert.Greater(t, parsed, samples*8/10, "two errors agree, so few samples may be errors")
	notInKnap := []string{"markdown", "remove_html", "html_to_json", "prompt"}
	for _, f := range engine.Filters() {
		assert.Equal(t, !slices.Contains(notInKnap, f.Name), used[f.Name], f.Name)
	}
}

func TestADifferenceIsShrunkAndReported(t *testing.T) {
	ours, err := newPatois(t.Context())
	require.NoError(t, err)
	var report bytes.Buffer
	require.NoError(t, compare(&report, comparison{ours: ours, theirs: ours}, 1, 100))
	assert.Contains(t, report.String(), "100 of 100 agree")

	withoutEndif := func(template, data string) (outcome, error) {
		if strings.Contains(template, "endif") {
			return outcome{Output: "something else"}, nil
		}
		return ours(template, data)
	}
	report.Reset()
	require.ErrorContains(t, compare(&report, comparison{ours: ours, theirs: withoutEndif}, 1, 20), "no known kind")
	assert.Contains(t, report.String(), "endif")
	assert.NotContains(t, report.String(), "{#", "a comment is always optional")
}
