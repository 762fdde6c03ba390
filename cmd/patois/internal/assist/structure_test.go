package assist_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/patois/patois/cmd/patois/internal/assist"
)

func describeSymbols(symbols []assist.Symbol) string {
	var parts []string
	for _, symbol := range symbols {
		part := fmt.Sprintf("%s:%s", symbol.Kind, symbol.Name)
		if len(symbol.Children) > 0 {
			part += " (" + describeSymbols(symbol.Children) + ")"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

func TestOutline(t *testing.T) {
	cases := []struct{ dialect, text, want string }{
		{
			dialect: "stencil",
			text: `{% extends "base.stencil" %}{% block main %}{% for b in boats -%}{% set a %}{% set c 1 %}` +
				`{% endset %}{% endfor %}{% macro m %}{% endmacro %}{% endblock %}`,
			want: "template:base.stencil, block:main (tag:for b in boats (variable:a (variable:c)), macro:m)",
		},
		{dialect: "liquid", text: "{% liquid\n if a\n  assign b = 1\n endif\n%}", want: "tag:if a (variable:b)"},
		{dialect: "mindtouch", text: "{{ var a = 1; switch (a) { case 1: Box(); } }}", want: "variable:a, template:Box"},
	}
	for _, c := range cases {
		template, _ := newTemplate(t, c.dialect, c.text)
		assert.Equal(t, c.want, describeSymbols(template.Outline()))
	}
}

func TestFolds(t *testing.T) {
	cases := []struct {
		dialect, text string
		want          []string
	}{
		{
			dialect: "stencil",
			text:    "{% if a %}\n1\n{% else %}\n{% for b in c %}{% endfor %}\n{% endif %}{# x\ny #}",
			want:    []string{"{% if a %}\n1\n", "{% else %}\n{% for b in c %}{% endfor %}\n", "{# x\ny #}"},
		},
		{dialect: "mindtouch", text: "{{\nif (a) {\n1\n}\n}}", want: []string{"{{\nif (a) {\n1\n}\n", "{\n1\n"}},
	}
	for _, c := range cases {
		template, _ := newTemplate(t, c.dialect, c.text)
		var folded []string
		for _, fold := range template.Folds() {
			folded = append(folded, c.text[fold.Range.Start:fold.Range.End])
		}
		assert.Equal(t, c.want, folded)
	}
}

func TestTokens(t *testing.T) {
	cases := []struct{ dialect, text, want string }{
		{
			dialect: "liquid",
			text:    "a {% for b in c %}{{ b.d | plus: 1 }}",
			want: "delimiter tag variable keyword variable delimiter " +
				"delimiter variable operator member operator filter operator number delimiter",
		},
		{
			dialect: "mindtouch",
			text:    `{{ string.toupper("a") /* b */ }}`,
			want:    "delimiter function operator function operator string operator comment delimiter",
		},
	}
	for _, c := range cases {
		template, _ := newTemplate(t, c.dialect, c.text)
		var kinds []string
		for _, token := range template.Tokens() {
			kinds = append(kinds, string(token.Kind))
		}
		assert.Equal(t, c.want, strings.Join(kinds, " "))
	}
}
