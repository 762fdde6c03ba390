package pubvana_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/interp"
)

// renderMessages returns the warnings and hints of a template, with their severity.
func renderMessages(t *testing.T, template string) string {
	t.Helper()
	data := map[string]any{
		"amounts": []any{"1,200.50", "12,5"},
		"post":    map[string]any{"content_type": "markdown", "content": "a|b\n-|-\n1|2|3"},
	}
	var lines []string
	collect := interp.OnWarning(func(e *interp.Error) { lines = append(lines, e.Severity()+": "+e.Msg) })
	_, err := parse(t, template).RenderString(t.Context(), data, collect)
	require.NoError(t, err, template)
	return strings.Join(lines, "\n")
}

func TestOneMistakeGivesOneMessage(t *testing.T) {
	for template, want := range map[string]string{
		`{% for a in amounts %}{{ a | number_format }}{% endfor %}`: `warning: number_format reads "1,200.50" as 1`,

		`{{ "$5" | number_format }}`:             `warning: number_format reads "$5" as 0`,
		`{{ amounts | number_format }}`:          `warning: number_format reads an array`,
		`{{ 9007199254740993 | number_format }}`: `warning: number_format reads "9007199254740993" as 9007199254740992`,
		`{{ 1 | number_format(2, ",", ".") }}`:   `warning: number_format takes one argument`,
		`{{ 1 | number_format(decimals: 2) }}`:   `warning: ":" among the arguments`,
		`{{ "a" | excerpt("long") }}`:            `warning: excerpt reads "long" as 0`,
		`{{ "15/01/2024" | date }}`:              `warning: date cannot read "15/01/2024"`,
		`{{ "05/03/2024" | date }}`:              `hint: date reads "05/03/2024" with the month first`,
		`{{ "2031-02-30" | date }}`:              `warning: date reads "2031-02-30" as 2031-03-02`,
		`{{ "45306" | date }}`:                   `warning: date reads 45306 as seconds since 1970`,
		`{{ 1933172407000 | date }}`:             `hint: date reads 1933172407000 as seconds`,
		`{{ "We <3 clay" | strip_tags }}`:        `warning: strip_tags drops "<3 clay"`,
		`{{ "We <3 clay" | excerpt }}`:           `warning: excerpt drops "<3 clay"`,
		`{{ "kiln" | count }}`:                   `hint: count gives 0`,
		`{{ "1,200" > 5 }}`:                      `warning: "1,200" is not a plain number`,
		`{{ "a\nb" }}`:                           `hint: \n is just n`,
		`{{ 1.2.3 }}`:                            `warning: "1.2.3" is read as "1.2"`,
		`{{ 99999999999999999999 }}`:             `warning: "99999999999999999999" is too large`,
		`{% for c in "ab" %}{% endfor %}`:        `hint: this is a string and not an array`,
		`{% site_url "a" "b" %}`:                 `warning: site_url takes one argument`,
		`{% site_url "a?k=1&k=2" %}`:             `warning: the query loses a value at the key "k"`,
		`{% lang "{0,number}" "1,200" %}`:        `warning: lang reads "1,200" as 1`,
		`{% lang "{0,plural,one{a}}" 1 %}`:       `warning: the message "{0,plural,one{a}}" is malformed`,
		`{% lang "{0} {0,number}" 1 %}`:          `hint: PHP refuses this message`,
		`{% lang "{0,spellout}" 1 %}`:            `warning: the placeholder "{0,spellout}" is not filled in`,
		`{% render_content post.content %}`:      `warning: render_content prints nothing for a string`,
		`{% render_content post %}`:              `warning: a row of a Markdown table has more cells`,
		`{% include 'item' with {x: 1, x: 2} %}`: `warning: "x" is given twice`,
		`{% extends 'frame' %} a {{ b }} c`:      `warning: this is ignored`,
		`lost {% extends 'frame' %}`:             `warning: this is ignored`,

		`{% extends 'frame' %}{% block a %}{% endblock %}{% block a %}{% endblock %}`: `warning: this block is ignored`,
	} {
		messages := renderMessages(t, template)
		assert.True(t, strings.HasPrefix(messages, want), "%s gives %q", template, messages)
		assert.NotContains(t, messages, "\n", template)
	}
}

func TestRightTemplatesGiveNoMessage(t *testing.T) {
	for _, template := range []string{
		`{{ " 85.00 " | number_format(2) }} {{ "12 kg" | number_format }} {{ gone | number_format }}`,
		`{{ "" | date }} {{ "2032-02-29 10:00" | date }} {{ "31-01-2031" | date }} {{ "01/15/2024" | date }}`,
		`{{ "1933172407" | date }} {{ 3600 | date("H:i") }} {{ "today" | date('\\a\\t') }}`,
		`{{ "a < b <i>c</i>" | strip_tags }} {{ gone | count }} {{ "12" > 5 }} {{ "n/a" > 5 }}`,
		`{% site_url "a?k[]=1&k[]=2" %} {% render_content gone %}`,
		"{# a page #}\n{% extends 'frame' %}\n\n{% block main %}a{% endblock %}\n",
	} {
		assert.Empty(t, renderMessages(t, template), template)
	}
}
