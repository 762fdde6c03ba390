package css_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig/internal/css"
	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/htmltree/htmltreetest"
)

const page = `<div id=a class="x w:1"><p id=b title="q]>"></p><i id=c class=x></i><p id=d class=x><i id=e></i></p></div>
	<template><p id=unseen></p></template>`

func TestSelect(t *testing.T) {
	index := css.NewIndex(htmltreetest.Parse(t, page))
	for written, want := range map[string]string{
		"p":                             "bd",
		"div i":                         "ce",
		"div>i":                         "c",
		"#b + *":                        "c",
		"#b ~ *":                        "cd",
		"#e, #b":                        "be",
		`[title="q]>"]`:                 "b",
		`.w\:1`:                         "a",
		`#\62 `:                         "b",
		"div :not(.x, div > p)":         "e",
		":is(p, i).x":                   "cd",
		"[id]:has(> i)":                 "ad",
		"[id]:has(+ i)":                 "b",
		"div > :nth-child(odd)":         "bd",
		"div > :nth-child(-n + 2)":      "bc",
		"div > :nth-child(2 of .x)":     "d",
		"div > :nth-last-child(1)":      "d",
		"p:last-of-type":                "d",
		"div :only-child":               "e",
		":scope > body > div":           "a",
		"p" + strings.Repeat(".x", 100): "d",
	} {
		selector, err := css.Parse(written)
		require.NoError(t, err, written)
		found, err := index.Select(selector, func() error { return nil })
		require.NoError(t, err)
		var ids strings.Builder
		for _, n := range found {
			ids.WriteString(htmltree.Attr(n, "id"))
		}
		assert.Equal(t, want, ids.String(), written)
	}
}

func TestParseNamesTheMistake(t *testing.T) {
	for written, want := range map[string]string{
		"> a":                        "nothing stands before '>'",
		"a,":                         "a selector is missing",
		"a)":                         `unexpected ")"`,
		":not":                       ":not needs parentheses",
		":has(a":                     ":has( is never closed",
		":nth-child(2n1)":            `"2n1" is not a position`,
		":contains(a)":               "browsers have no :contains",
		strings.Repeat(":not(", 100): "nested deeper than 64",
	} {
		_, err := css.Parse(written)
		assert.ErrorContains(t, err, want, written)
	}
}

func TestLongSelectorsCanBeStopped(t *testing.T) {
	index := css.NewIndex(htmltreetest.Parse(t, page))
	for _, part := range []string{".x", " *", ",p", ":not(i)", ":first-child"} {
		selector, err := css.Parse("p" + strings.Repeat(part, 100))
		require.NoError(t, err)
		budget := &htmltreetest.Budget{MostChecks: 5}
		_, err = index.Select(selector, budget.Check)
		require.ErrorIs(t, err, htmltreetest.ErrTime, part)
		assert.Equal(t, 6, budget.Checks, "it stops at the first refusal")
	}
}
