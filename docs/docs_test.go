// Package docs_test keeps the manual true: it runs what the pages show.
package docs_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

var update = flag.Bool("update", false, "rewrite the generated tables: those of filters, and the counts of cases")

const readme = "../README.md"

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

func pages(t *testing.T) []string {
	t.Helper()
	names, err := filepath.Glob("*.md")
	require.NoError(t, err)
	return append([]string{readme}, names...)
}

func eachEngine(t *testing.T, test func(t *testing.T, name string, engine *interp.Engine)) {
	t.Helper()
	for _, dialect := range dialects.All(dialects.Settings{}) {
		engine, err := interp.New(dialect)
		require.NoError(t, err)
		t.Run(dialect.Name, func(t *testing.T) { test(t, dialect.Name, engine) })
	}
}

func TestEveryFilterHasAnExampleThatWorks(t *testing.T) {
	eachEngine(t, func(t *testing.T, _ string, engine *interp.Engine) {
		t.Helper()
		for _, f := range slices.Concat(engine.Filters(), engine.Functions()) {
			assert.NotEmpty(t, f.Doc, f.Name)
			assert.Contains(t, f.Example, f.Name)
			template, err := engine.Parse(f.Name, f.Example)
			require.NoError(t, err)
			got, err := template.RenderString(t.Context(), nil)
			require.NoError(t, err)
			assert.Equal(t, f.Result, got, f.Example)
		}
	})
}

// code writes text as a code span in a table's cell, with its line breaks and tabs made visible.
func code(text string) string {
	if text == "" {
		return "nothing"
	}
	text = strings.NewReplacer("\n", "⏎", "\t", "⇥", "|", `\|`).Replace(text)
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}

// tables lists funcs, in one table for each library if their names have one.
func tables(funcs []interp.Func) string {
	library := func(f interp.Func) string { return f.Name[:strings.IndexByte(f.Name, '.')+1] }
	funcs = slices.Clone(funcs)
	slices.SortStableFunc(funcs, func(a, b interp.Func) int { return strings.Compare(library(a), library(b)) })
	var b strings.Builder
	for i, f := range funcs {
		if i == 0 || library(f) != library(funcs[i-1]) {
			if library(f) != "" {
				fmt.Fprintf(&b, "\n### %s\n", strings.TrimSuffix(library(f), "."))
			}
			b.WriteString("\n| name | what it does | example | result |\n| --- | --- | --- | --- |\n")
		}
		doc := strings.ReplaceAll(f.Doc, "|", `\|`)
		fmt.Fprintf(&b, "| %s | %s | %s | %s |\n", code(f.Name+f.Params), doc, code(f.Example), code(f.Result))
	}
	return b.String() + "\n"
}

func TestTablesOfFiltersAreCurrent(t *testing.T) {
	eachEngine(t, func(t *testing.T, name string, engine *interp.Engine) {
		t.Helper()
		for kind, funcs := range map[string][]interp.Func{"filters": engine.Filters(), "functions": engine.Functions()} {
			if len(funcs) > 0 {
				checkGenerated(t, name+".md", kind, tables(funcs))
			}
		}
	})
}

// checkGenerated compares the part of a page between the marks for kind with
// want. With -update it rewrites that part instead.
func checkGenerated(t *testing.T, page, kind, want string) {
	t.Helper()
	start := "<!-- generated " + kind + " -->\n"
	end := "<!-- end of " + kind + " -->"
	before, rest, _ := strings.Cut(readFile(t, page), start)
	got, after, found := strings.Cut(rest, end)
	require.True(t, found, "%s has no place for the %s", page, kind)
	if *update {
		require.NoError(t, os.WriteFile(page, []byte(before+start+want+end+after), 0o600))
		return
	}
	assert.Equal(t, want, got, "%s is stale: run go test ./docs -update", page)
}

func TestTheProjectFileIsShownAsItIs(t *testing.T) {
	assert.Contains(t, readFile(t, "project-file.md"), readFile(t, "examples/project/patois.yaml"))
}

func TestTheCustomTagIsShownAsItIs(t *testing.T) {
	source := readFile(t, "examples/customtag/repeat.go")
	assert.Contains(t, readFile(t, "extending.md"), source[strings.Index(source, "// Repeat"):])
}
