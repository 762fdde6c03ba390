package stencil_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/stencil"
	"github.com/patois/patois/interp"
)

var messageData = map[string]any{
	"qty": "12", "price": "1,200.50", "word": "n/a", "First Name": "Wren", "a+b": 3, "id": 16777217,
	"row":  map[string]any{"Last Name": "Ash", "count": 9},
	"list": []any{"1", "2", "3"},
}

// renderMessages returns the output of a template, and its warnings and hints with their severity.
func renderMessages(t *testing.T, template string) (output, messages string) {
	t.Helper()
	var lines []string
	collect := interp.OnWarning(func(e *interp.Error) { lines = append(lines, e.Severity()+": "+e.Msg) })
	output, err := parse(t, stencil.Dialect(), template).RenderString(t.Context(), messageData, collect)
	require.NoError(t, err, template)
	return output, strings.Join(lines, "\n")
}

func TestOneMistakeGivesOneMessage(t *testing.T) {
	for template, want := range map[string]string{
		`{{ qty > 5 }}`:    `warning: "12" is text, which has no order`,
		`{{ 5 <= price }}`: `warning: "1,200.50" is text`,
		`{% for n in list %}{{ n < 2 }}{% endfor %}`: `warning: "1" is text`,
		`{{ word < "z" }}`:                           `hint: text has no order`,
		`{{ qty == 12 }}`:                            `hint: text is never equal to a number`,
		`{{ id == 16777216 }}`:                       `warning: 16777217 and 16777216 count as equal`,
		`{{ "count" in row }}`:                       `hint: "in" is always false for a dictionary`,
		`{{ row.count }}`:                            `hint: this is the size of the dictionary`,
		`{{ Middle Name }}`:                          `warning: "Middle Name" is read as a name and is not found`,
		`{{ row.a+b }}`:                              `warning: "a+b" is read as a name and is not found`,
		`{{ 3.14159265358 }}`:                        `hint: "3.14159265358" is read as 3.1415927`,
		`{{ "#ff"|hexToInt }}`:                       `warning: hexToInt gives nothing for "#ff"`,
		`{{ 0.53|percent }}`:                         `hint: percent gives 52% for 0.53`,
		`{{ qty|contains:"1","2" }}`:                 `warning: contains takes one argument`,
		`{% for c in qty %}{% endfor %}`:             `hint: this is a string and not an array`,
		`{% map row into x %}{% endmap %}`:           `hint: map stores nothing`,
		`{% include "item" list %}`:                  `warning: include ignores this`,
		`{% include "item" row.a %}`:                 `warning: "row.a" is read as a name and is not found`,
		`{% extends "item" %}a{{ b }}c`:              `warning: this is ignored`,
		`{% extends "item" %}{% block a %}{% endblock %}{% block a %}{% endblock %}`: `warning: this block is ignored`,
	} {
		_, messages := renderMessages(t, template)
		assert.True(t, strings.HasPrefix(messages, want), "%s gives %q", template, messages)
		assert.NotContains(t, messages, "\n", template)
	}
}

func TestRightTemplatesGiveNoMessage(t *testing.T) {
	for template, want := range map[string]string{
		`{{ First Name }} {{ row.Last Name|uppercase }} {{ a+b }}`: "Wren ASH 3",
		`{{ Middle Name|default:"-" }}`:                            "-",
		`{{ word > 5 }} {{ gone > 5 }} {{ qty == "12" }}`:          "false false true",
		`{{ id >= 16777216 }} {{ 0.1 }} {{ 0.375|percent }}`:       "true 0.1 37%",
		`{% for x in gone %}{% endfor %}{{ list.count }}`:          "3",
	} {
		output, messages := renderMessages(t, template)
		assert.Equal(t, want, output)
		assert.Empty(t, messages, template)
	}
}

func TestInspectReportsOddNamesWithoutData(t *testing.T) {
	engine, err := interp.New(stencil.Dialect())
	require.NoError(t, err)
	for template, want := range map[string]string{"{{ 1 + 2 }}": "warning", "{{ First Name }}": "hint"} {
		problems := engine.Inspect("t", strings.NewReader(template)).Problems
		require.Len(t, problems, 1, template)
		assert.Equal(t, want, problems[0].Severity(), template)
	}
}
