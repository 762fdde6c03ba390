package lsp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type textEdit struct {
	Range   span
	NewText string
}

// apply edits one line of ASCII.
func (edit textEdit) apply(line string) string {
	return line[:edit.Range.Start.Character] + edit.NewText + line[edit.Range.End.Character:]
}

// completions returns the edits that are offered on the first line, by their labels.
func (e *editor) completions(name string, character int) map[string]textEdit {
	var list struct {
		Items []struct {
			Label    string
			TextEdit textEdit
		}
	}
	e.call("textDocument/completion", e.at(name, 0, character), &list)
	edits := map[string]textEdit{}
	for _, item := range list.Items {
		edits[item.Label] = item.TextEdit
	}
	return edits
}

func TestTagsComeAsSnippetsOnlyIfTheEditorTakesThem(t *testing.T) {
	const text = "{% fo %}"
	for takesSnippets, want := range map[bool]string{true: "{% for $1 %}$0{% endfor %}", false: "{% for %}"} {
		completion := object{"completionItem": object{"snippetSupport": takesSnippets}}
		e := newEditor(t, object{"textDocument": object{"completion": completion}})
		e.open("a.liquid", text)
		assert.Equal(t, want, e.completions("a.liquid", 5)["for"].apply(text))
	}
}

func TestTypingACloserOffersNothing(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.liquid", "{{ a }}{% if a %")
	for character, offers := range map[int]bool{9: true, 16: false} {
		params := e.at("a.liquid", 0, character)
		params["context"] = object{"triggerKind": 2, "triggerCharacter": "%"}
		var list struct{ Items []object }
		e.call("textDocument/completion", params, &list)
		assert.Equal(t, offers, len(list.Items) > 0, character)
	}
}

func TestMembersFollowTheProjectsData(t *testing.T) {
	const text = "{% for b in boats %}{{ b.name }}"
	e := newEditor(t, nil)
	e.write("patois.yaml", "version: 1\ndata: [site.yaml]\n")
	e.write("site.yaml", "boats: [{name: Tern}]")
	e.open("a.twig", text)
	assert.Contains(t, e.completions("a.twig", 25), "name")

	var hover struct{ Contents struct{ Kind, Value string } }
	e.call("textDocument/hover", e.at("a.twig", 0, 26), &hover)
	assert.Equal(t, "plaintext", hover.Contents.Kind)
	assert.Equal(t, "b.name\n\n\"Tern\"", hover.Contents.Value)

	e.write("site.yaml", "boats: [{length: 12.5}]")
	assert.Contains(t, e.completions("a.twig", 25), "length")
}

func TestOnlyPartialsThatARenderFindsAreOffered(t *testing.T) {
	e := newEditor(t, nil)
	e.write("patois.yaml", "version: 1\ninclude: [shared]\n")
	for _, name := range []string{"shared/nav.liquid", "pages/_row.liquid", "pages/a.liquid", "pages/a.png", "b.liquid"} {
		e.write(name, "")
	}
	e.open("pages/a.liquid", "{% render '")
	offered := e.completions("pages/a.liquid", 11)
	assert.Len(t, offered, 2)
	assert.Contains(t, offered, "nav")
	assert.Contains(t, offered, "row")
}

func TestDefinitionsInOtherFiles(t *testing.T) {
	e := newEditor(t, nil)
	e.write("patois.yaml", cardProject)
	e.write("base.stencil", "\uFEFF😀{% block main %}{% endblock %}")
	e.open("a.stencil", "{% extends \"base.stencil\" %}\n{% block main %}\n{% card 1 %}{% endblock %}")
	definition := func(line, character int) string {
		var locations []struct {
			URI   string
			Range span
		}
		e.call("textDocument/definition", e.at("a.stencil", line, character), &locations)
		require.Len(t, locations, 1)
		return locations[0].URI + " " + locations[0].Range.String()
	}
	assert.Equal(t, e.uri("base.stencil")+" 0:0-0:0", definition(0, 14))
	assert.Equal(t, e.uri("base.stencil")+" 0:11-0:15", definition(1, 10))
	assert.Equal(t, e.uri("patois.yaml")+" 3:12-3:16", definition(2, 4))

	e.open("base.stencil", "\n\n{% block main %}{% endblock %}")
	assert.Equal(t, e.uri("base.stencil")+" 2:9-2:13", definition(1, 10))
}

func TestOutlineFoldsAndTokens(t *testing.T) {
	const text = "{% block main %}\n😀{# a\nb #}{% set x 1 %}\n{% endblock %}"
	nested := object{"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true}}
	e := newEditor(t, object{"textDocument": nested})
	e.open("a.stencil", text)

	var symbols []struct {
		Name     string
		Children []struct{ Name string }
	}
	e.call("textDocument/documentSymbol", e.about("a.stencil"), &symbols)
	require.Len(t, symbols, 1)
	assert.Equal(t, "x", symbols[0].Children[0].Name)

	folds := e.try("textDocument/foldingRange", e.about("a.stencil")).Result
	assert.JSONEq(t, `[{"startLine": 0, "endLine": 2}, {"startLine": 1, "endLine": 2, "kind": "comment"}]`, string(folds))

	var tokens struct{ Data []int }
	e.call("textDocument/semanticTokens/full", e.about("a.stencil"), &tokens)
	const comment, delimiter = 7, 8
	assert.Equal(t, []int{1, 2, 4, comment, 0, 1, 0, 4, comment, 0, 0, 4, 2, delimiter, 0}, tokens.Data[20:35])

	flat := newEditor(t, nil)
	flat.open("a.stencil", text)
	flat.call("textDocument/documentSymbol", flat.about("a.stencil"), &symbols)
	assert.Len(t, symbols, 2)
}
