package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const cardProject = "version: 1\ndialect: stencil\ntags:\n  - syntax: card <title>\n    template: '{{ title }}'\n"

func TestPositionEncodings(t *testing.T) {
	// The text before the filter has a character of two bytes, and one of four.
	const text = "one\r\ntwo\ré😀 {{ a|uper }}"
	for encoding, start := range map[string]int{"": 9, "utf-7": 9, "utf-16": 9, "utf-8": 12, "utf-32": 8} {
		e := newEditor(t, object{"general": object{"positionEncodings": []string{encoding}}})
		e.open("a.twig", text)
		shown := e.diagnostics("a.twig")
		require.Len(t, shown, 1)
		want := span{Start: position{Line: 2, Character: start}, End: position{Line: 2, Character: start + 4}}
		assert.Equal(t, want, shown[0].Range, encoding)

		e.change("a.twig", object{"range": onLine(2, start+1, start+1), "text": "p"})
		assert.Empty(t, e.diagnostics("a.twig"), encoding)
	}
}

func TestAByteOrderMarkInTheEditorsText(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.twig", "\uFEFF{{ a|uper }}")
	require.Len(t, e.diagnostics("a.twig"), 1)
	assert.Equal(t, "0:6-0:10", e.diagnostics("a.twig")[0].Range.String())
}

func TestSeverities(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.stencil", "{{ a|nope }}\n{{ !b }}\n{{ 0.123456789 }}")
	var severities []int
	for _, shown := range e.diagnostics("a.stencil") {
		severities = append(severities, shown.Severity)
	}
	assert.Equal(t, []int{1, 2, 4}, severities)

	e.notify("textDocument/didClose", e.about("a.stencil"))
	assert.Empty(t, e.diagnostics("a.stencil"))
}

func TestQuickFixes(t *testing.T) {
	cases := []struct{ file, text, want string }{
		{file: "a.twig", text: "{{ uper|uper }}", want: "{{ uper|upper }}"},
		{file: "a.stencil", text: "{{ a | upercase }}", want: "{{ a | uppercase }}"},
		{file: "a.tpl", text: "{% inclde 'a' %}", want: "{% include 'a' %}"},
		{file: "a.liquid", text: "{{ a | upcas }}", want: "{{ a | upcase }}"},
		{file: "a.deki", text: `{{ string.touper("a") }}`, want: `{{ string.toupper("a") }}`},
		{file: "patois.yaml", text: "{version: 1, dialet: twig}", want: "{version: 1, dialect: twig}"},
	}
	for _, c := range cases {
		e := newEditor(t, nil)
		e.open(c.file, c.text)
		params := e.about(c.file)
		params["range"] = onLine(0, 0, len(c.text))
		var actions []struct {
			Edit struct {
				Changes map[string][]textEdit
			}
		}
		e.call("textDocument/codeAction", params, &actions)
		require.Len(t, actions, 1, c.file)
		assert.Equal(t, c.want, actions[0].Edit.Changes[e.uri(c.file)][0].apply(c.text))

		params["range"] = onLine(0, 0, 0)
		e.call("textDocument/codeAction", params, &actions)
		assert.Empty(t, actions, c.file)
	}
}

func TestAnOpenProjectFileCountsBeforeItIsSaved(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.stencil", "{% card 1 %}")
	require.Len(t, e.diagnostics("a.stencil"), 1)

	e.open("patois.yaml", cardProject)
	assert.Empty(t, e.diagnostics("a.stencil"))

	e.change("patois.yaml", object{"text": strings.Replace(cardProject, "title }}", "title|nope }}", 1)})
	shown := e.diagnostics("patois.yaml")
	require.Len(t, shown, 1)
	assert.Equal(t, "4:24-4:28", shown[0].Range.String())

	e.notify("textDocument/didClose", e.about("patois.yaml"))
	assert.Empty(t, e.diagnostics("patois.yaml"))
	assert.Len(t, e.diagnostics("a.stencil"), 1)
}

func TestMistakesInFilesThatAreNotOpen(t *testing.T) {
	e := newEditor(t, nil)
	e.write("patois.yaml", cardProject+"nope: 1\n")
	e.open("a.stencil", "{% card 1 %}{% if a %}")
	require.Len(t, e.diagnostics("patois.yaml"), 1)
	shown := e.diagnostics("a.stencil")
	require.Len(t, shown, 2)
	assert.Contains(t, shown[0].Message, "never closed")
	assert.Contains(t, shown[1].Message, "the project file is not used")

	e.write("site.json", "{\n  oops\n}")
	e.write("patois.yaml", cardProject+"data: [site.json]\n")
	assert.Empty(t, e.diagnostics("patois.yaml"))
	require.Len(t, e.diagnostics("site.json"), 1)
	assert.Equal(t, 1, e.diagnostics("site.json")[0].Range.Start.Line)
}

func TestPartialsThatComeAndGo(t *testing.T) {
	e := newEditor(t, nil)
	e.write("parts/keep", "")
	e.open("parts/a.stencil", `{% include "parts/b.stencil" %}`)
	require.Len(t, e.diagnostics("parts/a.stencil"), 1)

	e.write("parts/b.stencil", "")
	assert.Empty(t, e.receive().Params.Diagnostics, "the server notices without being asked")

	require.NoError(t, os.Remove(filepath.Join(e.dir, "parts/b.stencil")))
	require.Len(t, e.diagnostics("parts/a.stencil"), 1)

	e.open("parts/b.stencil", "")
	assert.Empty(t, e.diagnostics("parts/a.stencil"))
}

func TestWhatGivesTheDialect(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.html", "{% nope %}")
	assert.Empty(t, e.diagnostics("a.html"))
	e.write("patois.yaml", cardProject+"files: ['*.html']\n")
	assert.Len(t, e.diagnostics("a.html"), 1)

	untitled := object{"uri": "untitled:Untitled-1", "languageId": "liquid", "text": "{% nope %}"}
	e.notify("textDocument/didOpen", object{"textDocument": untitled})
	e.open("clipper.json", `{"schemaVersion": "0.1.0", "name": "a", "noteContentFormat": "{{ a|uper }}"}`)
	assert.NotEmpty(t, e.diagnostics("clipper.json"))
	assert.Len(t, e.shown["untitled:Untitled-1"], 1)
	assert.Empty(t, e.log)
}
