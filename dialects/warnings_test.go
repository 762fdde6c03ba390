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
	for _, c := range []struct{ dialect, text, output, warning string }{
		{"stencil", "[{{ 1 + 2 }}]", "[]", `t:1:5: "1 + 2" is read as a name and is not found: the language has no arithmetic`},
		{"stencil", "kept {{ a", "kept ", `t:1:6: "{{" is never closed by "}}", so the rest of the file is ignored`},
		{"stencil", "[{{- a -}}]", "[]", `t:1:4: "- a -" is read as a name and is not found: only {% %} has trim marks`},
		{"stencil", "{% if !a %}x{% endif %}", "", `t:1:7: "!a" is read as a name and is not found: write "not"`},
		{"stencil", "{% if a==1 %}x{% endif %}", "", `t:1:7: "a==1" is read as a name and is not found: an operator needs spaces around it`},
		{"stencil", "{{ a in l and a }}", "false", `t:1:6: this "in" is always false, because one of its sides is itself an operator expression; note that "in" binds loosest`},
		{"stencil", `{% extends "base" %} lost`, "base", `t:1:22: this is ignored: after "extends" only blocks count`},
		{"stencil", "{% for x in l %}{% endfor y z %}", "", `t:1:20: the words after "endfor" are ignored`},
		{"pubvana", "{% if !a %}x{% endif %}", "x", `t:1:7: "!" is ignored; write "not"`},
		{"pubvana", "{{ a b c }}", "1", `t:1:6: "b c" is left over and ignored`},
		{"pubvana", "{{ a | uper }}", "1", `t:1:8: unknown filter "uper" is ignored (did you mean "upper"?)`},
		{"pubvana", "x{% elif a %}", "x", `t:1:5: unknown tag "elif" is ignored: write elseif`},
		{"pubvana", "{{ b | default(a | md5) }}", "1", `t:1:18: "|" among the arguments counts as an empty string; put an expression in parentheses of its own`},
		{"pubvana", "{% include 'part' %}{% include 'part' %}", "\n1\n1", `part.tpl:2:4: "-" is ignored; the language has no arithmetic, signs or trim marks`},
		{"mindtouch", `cost {{ 1 + 1`, "cost {{ 1 + 1", `t:1:6: "{{" is never closed by "}}" outside braces and strings, so the rest of the file is plain text`},
	} {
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

			if template, err = newEngine(t, c.dialect, files, interp.WithStrict()).Parse("t", c.text); err == nil {
				_, err = template.RenderString(t.Context(), data)
			}
			assert.EqualError(t, err, c.warning)
		})
	}
}

func TestGoodStyleGetsNoWarning(t *testing.T) {
	for dialect, text := range map[string]string{
		"stencil": "{% block main %}{{ h.content-type }}{{ ok? }}{% endblock main %}",
		"pubvana": "<style>a{#x{color:red}</style>{{ gone.x }}",
	} {
		template, err := newEngine(t, dialect).Parse("t", text)
		require.NoError(t, err)
		assert.Empty(t, template.Warnings())
	}
}
