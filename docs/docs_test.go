// Package docs_test keeps the manual true: it runs what the pages show.
package docs_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

var update = flag.Bool("update", false, "rewrite the tables of filters in the dialects' pages")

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
	return append([]string{"../README.md"}, names...)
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
		page := readFile(t, name+".md")
		want := page
		for kind, funcs := range map[string][]interp.Func{"filters": engine.Filters(), "functions": engine.Functions()} {
			start, end := "<!-- generated "+kind+" -->\n", "<!-- end of "+kind+" -->"
			before, rest, _ := strings.Cut(want, start)
			_, after, found := strings.Cut(rest, end)
			require.Equal(t, len(funcs) > 0, found, "the place for the %s", kind)
			if found {
				want = before + start + tables(funcs) + end + after
			}
		}
		if *update {
			require.NoError(t, os.WriteFile(name+".md", []byte(want), 0o600))
			return
		}
		assert.Equal(t, want, page, "stale: run go test ./docs -update")
	})
}

func TestLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]+)[)#]`)
	// What looks like a link inside code, or inside a generated table, is none.
	notProse := regexp.MustCompile("(?s)<!-- generated.*?<!-- end|```.*?```|``.*?``|`[^`]*`")
	for _, page := range pages(t) {
		for _, m := range link.FindAllStringSubmatch(notProse.ReplaceAllString(readFile(t, page), ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), m[1]))
			assert.NoError(t, err, page)
		}
	}
}

// A step is a command of a console block, with what it must print.
type step struct{ command, output string }

// consoleSteps reads the console blocks of a page. In those, each line after
// "$ " is a command, and the lines below it are its output.
func consoleSteps(page string) []step {
	var steps []step
	for _, block := range regexp.MustCompile("(?s)```console(\n.*?)```").FindAllStringSubmatch(page, -1) {
		for _, text := range strings.Split(block[1], "\n$ ")[1:] {
			command, output, _ := strings.Cut(strings.ReplaceAll(text, "\\\n", ""), "\n")
			steps = append(steps, step{command: command, output: strings.TrimRight(output, "\n")})
		}
	}
	return steps
}

// The commands run from the project's root. One must fail if, and only if, its output shows an error.
func TestConsoleBlocks(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands need sh")
	}
	bin := t.TempDir()
	env := append(os.Environ(), "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "TZ=UTC")
	ran := 0
	for _, page := range pages(t) { // the README comes first, and installs the command
		for _, s := range consoleSteps(readFile(t, page)) {
			if strings.HasPrefix(s.command, "go test") { // which is running
				continue
			}
			command := exec.CommandContext(t.Context(), "sh", "-c", s.command)
			command.Dir = ".."
			command.Env = env
			got, err := command.CombinedOutput()
			assert.Equal(t, strings.Contains(s.output, "error:"), err != nil, "%s: %s: %v", page, s.command, err)
			assert.Equal(t, s.output, strings.TrimRight(string(got), "\n"), "%s: %s", page, s.command)
			ran++
		}
	}
	assert.Positive(t, ran)
}

func TestTheCustomTagIsShownAsItIs(t *testing.T) {
	source := readFile(t, "examples/customtag/repeat.go")
	assert.Contains(t, readFile(t, "extending.md"), source[strings.Index(source, "// Repeat"):])
}
