package assist_test

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/assist"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// caret marks the cursor in the text of a test.
const caret = "‸"

const sampleData = `{"title": "Tides", "site": {"owner": {"name": "Ada"}},
	"boats": [{"name": "Tern", "crew": [{"role": "cook"}]}]}`

const projectFile = `version: 1
tags:
  - syntax: card <title>
    summary: A box with a heading.
    body: true
    clauses: [footer]
    gives: [round]
    template: x
filters:
  - name: shout
    template: y
`

var partials = map[string]fstest.MapFS{
	"stencil": {
		"root.stencil":       {Data: []byte("{% block head %}{% endblock %}")},
		"base.stencil":       {Data: []byte(`{% extends "root.stencil" %}{% block main %}{% endblock %}`)},
		"lib/macros.stencil": {Data: []byte("{% macro row cell %}{% endmacro %}")},
	},
	"pubvana":   {"layout.tpl": {Data: []byte("<p>{% block main %}{% endblock %}")}},
	"liquid":    {"_card.liquid": {}, "parts/nav.liquid": {}},
	"mindtouch": {"Box.deki": {}},
}

// newTemplate returns a template with the sample data, partials and declarations, and the offset of its caret.
func newTemplate(t *testing.T, dialectName, text string) (*assist.Template, int) {
	t.Helper()
	dialect, err := dialects.Lookup(dialectName, dialects.Settings{})
	require.NoError(t, err)
	file, err := project.Reader{}.Parse(project.FileName, []byte(projectFile))
	require.NoError(t, err)
	engine, err := interp.New(dialect, append(file.Options(), interp.WithFS(partials[dialectName]))...)
	require.NoError(t, err)
	data, err := value.ParseJSON(sampleData, value.JSONOptions{})
	require.NoError(t, err)
	return &assist.Template{
		Engine:          engine,
		Dialect:         &dialect,
		Name:            "page",
		Text:            strings.Replace(text, caret, "", 1),
		Data:            data.(*value.Map),
		Folders:         []fs.FS{partials[dialectName]},
		DeclaredTags:    file.Tags,
		DeclaredFilters: file.Filters,
	}, strings.Index(text, caret)
}

// tagDialects are those that write a loop as {% for b in boats %}.
const tagDialects = "twig stencil pubvana liquid"

// forEachDialect runs a test on one text in each of some dialects, which spaces separate.
func forEachDialect(t *testing.T, names, text string, test func(t *testing.T, template *assist.Template, offset int)) {
	t.Helper()
	for name := range strings.FieldsSeq(names) {
		t.Run(name+" "+text, func(t *testing.T) {
			template, offset := newTemplate(t, name, text)
			test(t, template, offset)
		})
	}
}
