package assist_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/assist"
)

func TestComplete(t *testing.T) {
	const loop = "{% for b in boats %}"
	// A case without want expects nothing at all.
	cases := []struct{ dialects, text, want, unwanted string }{
		{dialects: tagDialects, text: "plain ‸"},
		{dialects: tagDialects, text: "{{ title }} ‸"},
		{dialects: tagDialects, text: `{{ "ti‸" }}`},
		{dialects: tagDialects, text: "{% for ‸ in boats %}{% endfor %}"},
		{dialects: "stencil pubvana", text: "{# {{ ‸ #}"},
		{dialects: "liquid", text: "{% raw %}{{ ‸ }}{% endraw %}"},
		{dialects: "mindtouch", text: "{{ /* ti‸ */ }}"},

		{dialects: tagDialects, text: "{% ‸", want: "if for card", unwanted: "endif title"},
		{dialects: tagDialects, text: "{% if a %}{% e‸ %}", want: "endif else", unwanted: "endfor"},
		{dialects: tagDialects, text: "{% card 1 %}{% if a %}{% endif %}{%‸", want: "endcard footer", unwanted: "endif"},
		{dialects: "stencil", text: "{% if a %}{% set x 1 %}{%- ‸", want: "endif", unwanted: "endset"},
		{dialects: "liquid", text: "{% liquid\n if a\n ‸\n%}", want: "endif echo"},
		{dialects: "pubvana", text: "{% ‸", want: "theme_url"},
		{dialects: "mindtouch", text: "{{ var x = 1; ‸", want: "foreach card x title string.toupper shout"},

		{dialects: tagDialects, text: "{{ title | ‸", want: "shout", unwanted: "boats if"},
		{dialects: tagDialects, text: "{{ title|sh‸ }}", want: "shout"},
		{dialects: "mindtouch", text: "{{ String.‸ }}", want: "string.toupper", unwanted: "list.sort"},

		{dialects: tagDialects + " mindtouch", text: "{{ ‸", want: "title boats site"},
		{dialects: tagDialects + " mindtouch", text: "{{ other }}{{ ‸ }}", want: "other"},
		{dialects: tagDialects, text: loop + "{{ ‸ }}{% endfor %}", want: "b title"},
		{dialects: tagDialects, text: loop + "{{ b }}{% endfor %}{{ ‸", want: "title", unwanted: "b"},
		{dialects: tagDialects, text: loop + "{% if b == 1 and ‸", want: "b"},
		{dialects: tagDialects, text: "{% card 1 %}{{ ‸", want: "round"},
		{dialects: "twig", text: "{% set a = 1 %}{{ ‸ }}{% set z = 1 %}", want: "a", unwanted: "z"},
		{dialects: "liquid", text: loop + "{% assign a = 1 %}{% endfor %}{{ ‸", want: "a", unwanted: "b"},
		{dialects: "liquid", text: "{% liquid\n assign a = 1\n echo ‸\n%}", want: "a"},
		{dialects: "stencil", text: "{% macro m p %}{{ ‸ }}{% endmacro %}", want: "p m"},
		{dialects: "stencil", text: `{% import "lib/macros.stencil" %}{% call ‸`, want: "row"},

		{dialects: tagDialects + " mindtouch", text: "{{ site.owner.‸", want: "name", unwanted: "title"},
		{dialects: "twig stencil liquid mindtouch", text: "{{ boats[0].‸ }}", want: "name crew"},
		{dialects: tagDialects, text: loop + "{{ b.‸", want: "name crew", unwanted: "title"},
		{dialects: tagDialects, text: loop + "{{ b.‸\n{% endfor %}{{ title }}", want: "name"},
		{dialects: tagDialects, text: loop + "{% for c in b.crew %}{% if c.r‸ %}", want: "role"},
		{dialects: "stencil liquid", text: loop + "{{ forloop.‸", want: "first last"},
		{dialects: "liquid", text: "{% tablerow b in boats %}{{ ‸", want: "b tablerowloop"},
		{dialects: "twig", text: loop + "{{ loop.‸", want: "index"},
		{dialects: "twig", text: "{% for b in boats|reverse %}{% set c = b.crew|first %}{{ c.‸", want: "role"},
		{dialects: "liquid", text: "{% assign s = boats | sort: 'name' %}{% for b in s limit: 2 %}{{ b.‸", want: "crew"},
		{dialects: "mindtouch", text: "{{ foreach (var b in boats) { b.‸", want: "name"},
		{dialects: "mindtouch", text: "{{ foreach (var b in boats) { if (B.‸ } }}", want: "name"},
		{dialects: "mindtouch", text: "{{ foreach (var b in boats) {\n b.‸\n title; } }}", want: "name"},
		{dialects: "mindtouch", text: "{{ [b.‸ foreach var b in boats] }}", want: "name"},

		{dialects: "stencil", text: `{% include "‸`, want: "base.stencil lib/macros.stencil"},
		{dialects: "stencil", text: `{% extends "ba‸" %}`, want: "base.stencil"},
		{dialects: "pubvana", text: "{% include '‸ %}", want: "layout"},
		{dialects: "liquid", text: "{% render '‸', a: 1 %}", want: "card parts/nav"},
		{dialects: "mindtouch", text: `{{ template("‸`, want: "Box"},
		{dialects: "stencil", text: `{% extends "base.stencil" %}{% block ‸`, want: "main head"},
	}
	for _, c := range cases {
		forEachDialect(t, c.dialects, c.text, func(t *testing.T, template *assist.Template, offset int) {
			t.Helper()
			var labels []string
			for _, item := range template.Complete(offset) {
				labels = append(labels, item.Label)
			}
			if c.want == "" {
				assert.Empty(t, labels)
				return
			}
			assert.Subset(t, labels, strings.Fields(c.want))
			for unwanted := range strings.FieldsSeq(c.unwanted) {
				assert.NotContains(t, labels, unwanted)
			}
		})
	}
}

func TestAcceptedItem(t *testing.T) {
	cases := []struct{ dialects, text, label, want string }{
		{dialects: tagDialects, text: "{% fo‸", label: "for", want: "{% for ‸ %}‸{% endfor %}"},
		{dialects: tagDialects, text: "{% fo‸ %}.", label: "for", want: "{% for ‸ %}‸{% endfor %}."},
		{dialects: tagDialects, text: "{% ca‸}.", label: "card", want: "{% card ‸ %}‸{% endcard %}."},
		{dialects: "liquid", text: "{%- i‸ -%}", label: "if", want: "{%- if ‸ -%}‸{% endif %}"},
		{dialects: tagDialects, text: "{% i‸ a %}", label: "if", want: "{% if a %}"},
		{dialects: tagDialects, text: "{{ site.o‸wn }}", label: "owner", want: "{{ site.owner }}"},
		{dialects: "mindtouch", text: "{{ string.tou‸ }}", label: "string.toupper", want: "{{ string.toupper(‸) }}"},
		{dialects: "liquid", text: "{% render 'parts/‸' %}", label: "parts/nav", want: "{% render 'parts/nav' %}"},
	}
	for _, c := range cases {
		forEachDialect(t, c.dialects, c.text, func(t *testing.T, template *assist.Template, offset int) {
			t.Helper()
			items := template.Complete(offset)
			i := slices.IndexFunc(items, func(item assist.Item) bool { return item.Label == c.label })
			require.GreaterOrEqual(t, i, 0)
			item := items[i]
			for _, stop := range slices.Backward(item.Stops) {
				item.Text = item.Text[:stop] + caret + item.Text[stop:]
			}
			assert.Equal(t, c.want, template.Text[:item.Replace.Start]+item.Text+template.Text[item.Replace.End:])
		})
	}
}
