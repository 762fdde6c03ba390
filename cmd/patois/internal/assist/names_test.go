package assist_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/assist"
	"github.com/patois/patois/dialects/project"
)

func TestHover(t *testing.T) {
	// A case without want expects no description.
	cases := []struct{ dialects, text, want string }{
		{dialects: tagDialects, text: "ti‸tle"},
		{dialects: tagDialects, text: `{{ "ti‸tle" }}`},
		{dialects: tagDialects, text: "{{ unkn‸own }}"},
		{dialects: "liquid", text: "{{ a | up‸case }}", want: "gives"},
		{dialects: "mindtouch", text: `{{ string.toup‸per("a") }}`, want: "string.toupper(text: str"},
		{dialects: "pubvana", text: "{% theme‸_url 'a' %}", want: "gives"},
		{dialects: tagDialects + " mindtouch", text: "{{ ‸title }}", want: `"Tides"`},
		{dialects: tagDialects + " mindtouch", text: "{{ site.ow‸ner.name }}", want: `{"name": "Ada"}`},
		{dialects: tagDialects, text: "{% for b in boats %}{{ b.na‸me }}{% endfor %}", want: `"Tern"`},
		{dialects: tagDialects, text: "{% for ‸b in boats %}{% endfor %}", want: `{"name": "Tern"`},
		{dialects: tagDialects, text: "{% ca‸rd 1 %}{% endcard %}", want: "card <title> … footer … endcard\n\nA box"},
		{dialects: "mindtouch", text: "{{ ca‸rd 1 { } }}", want: "A box"},
		{dialects: "liquid", text: "{% assign title = 3 %}{{ ti‸tle }}", want: "sets.\n\n3"},
		{dialects: "stencil", text: `{% import "lib/macros.stencil" %}{% call r‸ow 1 %}`, want: "row cell"},
		{dialects: "liquid", text: "{% render 'ca‸rd' %}", want: "_card.liquid"},
	}
	for _, c := range cases {
		forEachDialect(t, c.dialects, c.text, func(t *testing.T, template *assist.Template, offset int) {
			t.Helper()
			info, ok := template.Hover(offset)
			require.Equal(t, c.want != "", ok)
			assert.Contains(t, info.String(), c.want)
		})
	}
}

func TestHoverShowsNoValueThatAFilterChanges(t *testing.T) {
	template, offset := newTemplate(t, "liquid", "{% assign loud = title | upcase %}{{ lo‸ud }}")
	info, ok := template.Hover(offset)
	require.True(t, ok)
	assert.Empty(t, info.Value)
}

func TestMarkdownKeepsCodeAndSigns(t *testing.T) {
	info := assist.Info{Title: "code", Doc: "Makes <b> of *.", Example: "x", Result: "```"}
	assert.Equal(t, "```\ncode\n```\n\nMakes \\<b> of \\*.\n\n```\nx\n```\n\ngives\n\n````\n```\n````", info.Markdown())
}

func TestDefinition(t *testing.T) {
	// Want is the file's text up to the definition's end, or the last of that. An empty file is the template itself.
	cases := []struct{ dialects, text, file, want string }{
		{dialects: tagDialects, text: "{% for b in boats %}{{ ‸b.name }}{% endfor %}", want: "{% for b"},
		{dialects: tagDialects, text: "{% for b in x %} {% for b in b %}{{ ‸b }}", want: " {% for b"},
		{dialects: tagDialects, text: "{% for b in x %} {% for b in ‸b %}", want: "{% for b"},
		{dialects: "twig", text: "{% set a = 1 %}{{ a‸ }}", want: "{% set a"},
		{dialects: "liquid", text: "{% capture a %}{% endcapture %}{{ ‸a }}", want: "{% capture a"},
		{dialects: "mindtouch", text: "{{ var x = 1, Sum = 2; ‸sum }}", want: "1, Sum"},
		{dialects: "mindtouch", text: "{{ [‸b foreach var b in boats] }}", want: "var b"},
		{dialects: "stencil", text: "{% macro m p %}{{ ‸p }}{% endmacro %}", want: "macro m p"},
		{dialects: "stencil", text: "{% macro m %}{% endmacro %}{% call ‸m %}", want: "{% macro m"},
		{
			dialects: "stencil", text: `{% import "lib/macros.stencil" %}{% call ‸row 1 %}`,
			file: "lib/macros.stencil", want: "macro row",
		},
		{
			dialects: "stencil", text: `{% extends "base.stencil" %}{% block h‸ead %}{% endblock %}`,
			file: "root.stencil", want: "block head",
		},
		{
			dialects: "pubvana", text: "{% extends 'layout' %}{% block m‸ain %}{% endblock %}",
			file: "layout.tpl", want: "block main",
		},
		{dialects: "stencil", text: `{% extends ‸"base.stencil" %}`, file: "base.stencil"},
		{dialects: "pubvana", text: "{% include 'lay‸out' %}", file: "layout.tpl"},
		{dialects: "liquid", text: "{% render 'parts/n‸av' %}", file: "parts/nav.liquid"},
		{dialects: "mindtouch", text: "{{ B‸ox() }}", file: "Box.deki"},
		{dialects: "mindtouch", text: `{{ template("B‸ox") }}`, file: "Box.deki"},
		{dialects: tagDialects, text: "{% c‸ard 1 %}{% endcard %}", file: project.FileName, want: "syntax: card"},
		{dialects: "mindtouch", text: "{{ c‸ard 1 { } }}", file: project.FileName, want: "syntax: card"},
		{dialects: tagDialects, text: "{{ a | s‸hout }}", file: project.FileName, want: "shout\n    template: "},
		{dialects: "mindtouch", text: "{{ s‸hout(1) }}", file: project.FileName, want: "shout\n    template: "},
	}
	for _, c := range cases {
		forEachDialect(t, c.dialects, c.text, func(t *testing.T, template *assist.Template, offset int) {
			t.Helper()
			place, ok := template.Definition(offset)
			require.True(t, ok)
			require.Equal(t, cmp.Or(c.file, template.Name), place.File)
			text := template.Text
			if c.file == project.FileName {
				text = projectFile
			} else if c.file != "" {
				text = string(partials[template.Dialect.Name][c.file].Data)
			}
			assert.Equal(t, strings.Index(text, c.want)+len(c.want), place.Range.End)
		})
	}
}

func TestNoDefinitionOutOfScope(t *testing.T) {
	const text = "{% for b in boats %}{% endfor %}{{ ‸b }}"
	forEachDialect(t, tagDialects, text, func(t *testing.T, template *assist.Template, offset int) {
		t.Helper()
		_, ok := template.Definition(offset)
		assert.False(t, ok)
	})
}
