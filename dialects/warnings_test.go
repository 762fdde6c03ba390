package dialects_test

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/interp"
)

// What a home engine swallows gives the same output and a warning, and on a strict engine an error.
func TestWarnings(t *testing.T) {
	data := map[string]any{"a": 1, "l": []int{1}}
	files := interp.WithFS(fstest.MapFS{"base": {Data: []byte("base")}, "part.tpl": {Data: []byte("\n{{ -a }}")}})
	tests := []struct{ dialect, text, output, warning string }{{
		dialect: "stencil",
		text:    "[{{ 1 + 2 }}]",
		output:  "[]",
		warning: `t:1:5: "1 + 2" is read as a name and is not found: the language has no arithmetic`,
	}, {
		dialect: "stencil",
		text:    "kept {{ a",
		output:  "kept ",
		warning: `t:1:6: "{{" is never closed by "}}", so the rest of the file is ignored`,
	}, {
		dialect: "stencil",
		text:    "[{{- a -}}]",
		output:  "[]",
		warning: `t:1:4: "- a -" is read as a name and is not found: only {% %} has trim marks`,
	}, {
		dialect: "stencil",
		text:    "{% if !a %}x{% endif %}",
		output:  "",
		warning: `t:1:7: "!a" is read as a name and is not found: write "not"`,
	}, {
		dialect: "stencil",
		text:    "{% if a==1 %}x{% endif %}",
		output:  "",
		warning: `t:1:7: "a==1" is read as a name and is not found: an operator needs spaces around it`,
	}, {
		dialect: "stencil",
		text:    "{{ a in l and a }}",
		output:  "false",
		warning: `t:1:6: this "in" is always false, because one of its sides is itself an operator expression; note ` +
			`that "in" binds loosest`,
	}, {
		dialect: "stencil",
		text:    `{% extends "base" %} lost`,
		output:  "base",
		warning: `t:1:22: this is ignored: after "extends" only blocks count`,
	}, {
		dialect: "stencil",
		text:    "{% for x in l %}{% endfor y z %}",
		output:  "",
		warning: `t:1:20: the words after "endfor" are ignored`,
	}, {
		dialect: "pubvana",
		text:    "{% if !a %}x{% endif %}",
		output:  "x",
		warning: `t:1:7: "!" is ignored; write "not"`,
	}, {
		dialect: "pubvana",
		text:    "{{ a b c }}",
		output:  "1",
		warning: `t:1:6: "b c" is left over and ignored`,
	}, {
		dialect: "pubvana",
		text:    "{{ a | uper }}",
		output:  "1",
		warning: `t:1:8: unknown filter "uper" is ignored (did you mean "upper"?); ` +
			`declare your own under filters: in patois.yaml`,
	}, {
		dialect: "pubvana",
		text:    "x{% elif a %}",
		output:  "x",
		warning: `t:1:5: unknown tag "elif" is ignored: write elseif`,
	}, {
		dialect: "pubvana",
		text:    "{{ b | default(a | md5) }}",
		output:  "1",
		warning: `t:1:18: "|" among the arguments counts as an empty string; put an expression in parentheses of its own`,
	}, {
		dialect: "pubvana",
		text:    "{% include 'part' %}{% include 'part' %}",
		output:  "\n1\n1",
		warning: `part.tpl:2:4: "-" is ignored; the language has no arithmetic, signs or trim marks`,
	}, {
		dialect: "mindtouch",
		text:    `cost {{ 1 + 1`,
		output:  "cost {{ 1 + 1",
		warning: `t:1:6: "{{" is never closed by "}}" outside braces and strings, so the rest of the file is plain text`,
	}, {
		dialect: "liquid",
		text:    "{{ a + 1 }}",
		output:  "1",
		warning: `t:1:6: unexpected "+": use the filters plus, minus, times and divided_by; this is read as "a"`,
	}}
	for _, c := range tests {
		t.Run(c.dialect+" "+c.text, func(t *testing.T) {
			template, err := newEngine(t, c.dialect, files).Parse("t", c.text)
			require.NoError(t, err)
			var warnings []string
			output, err := template.RenderString(t.Context(), data, interp.OnWarning(func(w *interp.Error) {
				assert.True(t, w.Warning)
				warnings = append(warnings, w.Error())
			}))
			require.NoError(t, err)
			assert.Equal(t, c.output, output)
			assert.Equal(t, []string{c.warning}, warnings)

			_, err = parseAndRender(newEngine(t, c.dialect, files, interp.WithStrict()), c.text, data)
			assert.EqualError(t, err, c.warning)
		})
	}
}

func TestGoodStyleGetsNoWarning(t *testing.T) {
	for dialect, text := range map[string]string{
		"stencil": "{% block main %}{{ h.content-type }}{{ ok? }}{% endblock main %}",
		"liquid":  "{% case a %} a note {% when 1, 'b' or c.d %}{{ gone.x-y? }}{% else %}{% endcase %}",
		"pubvana": "<style>a{#x{color:red}</style>{{ gone.x }}",
	} {
		template, err := newEngine(t, dialect).Parse("t", text)
		require.NoError(t, err)
		assert.Empty(t, template.Warnings())
	}
}
