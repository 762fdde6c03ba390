package tests

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func requireLimit(t *testing.T, err error, field string) {
	t.Helper()
	var limit *grammar.LimitError
	require.ErrorAs(t, failure(t, err, grammar.KindLimit), &limit)
	assert.Equal(t, field, limit.Field, err.Error())
	assert.Contains(t, err.Error(), "Limits."+field)
}

// A shape makes a template and its data of a given size.
type shape func(n int) (text string, data any)

func nested(before, open, inside, closer, after string) shape {
	return func(n int) (string, any) {
		return before + strings.Repeat(open, n) + inside + strings.Repeat(closer, n) + after, vars{"a": 1, "l": []int{1}}
	}
}

func over(text string, data func(n int) any) shape {
	return func(n int) (string, any) { return text, vars{"v": data(n)} }
}

func listOf(n int) any { return make([]any, n) }
func textOf(n int) any { return strings.Repeat("x", n) }

func deepList(n int) any {
	v := []any{1, 2}
	for range n - 1 {
		v = []any{v}
	}
	return v
}

func chain(n int) any {
	var next any
	for range n {
		next = vars{"next": next}
	}
	return next
}

// nestings lists each way in which a source can nest.
func nestings() map[string][]shape {
	tags := []shape{
		nested("{{ ", "(", "a", ")", " }}"),
		nested("{% if ", "not ", "a", "", " %}{% endif %}"),
		nested("", "{% if a %}", "x", "{% endif %}", ""),
		nested("", "{% for x in l %}", "x", "{% endfor %}", ""),
	}
	return map[string][]shape{
		"twig":    append(tags[:4:4], nested("{{ ", "l[", "0", "]", " }}")),
		"stencil": append(tags[:4:4], nested("{{ ", `l[`, "0", "]", " if no }}")),
		"pubvana": tags,
		"mindtouch": {
			tags[0],
			nested("{{ ", "[", "a", "]", " }}"),
			nested("{{ ", "! ", "a", "", " }}"),
			nested("{{ ", "{k:", "a", "}", " }}"),
			nested("{{ ", "if(a) { ", "a", " }", " }}"),
			nested("{{ ", "if(a) ", "a;", "", " }}"),
			nested("{{ ", "foreach(var x in l) ", "a;", "", " }}"),
			nested("{{ ", "try { ", "a", " }", " }}"),
			nested("{{ ", "<b>", "a", "</b>", " }}"),
			nested("{{ var e = ", "<b>", "a", "</>", " }}"),
			nested("{{ ", "a ? ", "a", " : a", " }}"),
			nested("{{ ", "switch(a) { case 1: ", "a", " }", " }}"),
		},
	}
}

func TestAtTheLimitAndOnePast(t *testing.T) {
	const n = 20
	loop := over("{% for x in v %}{% endfor %}", listOf)
	files := withFiles(
		"r", `{% if v.next %}{% set v v.next %}{% include "r" %}{% endif %}`,
		"r.tpl", `{% if v.next %}{% include 'r' with {v: v.next} %}{% endif %}`,
		"d", `{{ if($0.next) d($0.next); }}`,
	)
	everywhere := func(s shape) map[string][]shape {
		return map[string][]shape{"twig": {s}, "stencil": {s}, "pubvana": {s}, "mindtouch": {s}}
	}
	for field, c := range map[string]struct {
		limits interp.Limits
		shapes map[string][]shape
	}{
		"TemplateSize": {interp.Limits{TemplateSize: n}, everywhere(nested("", "x", "", "", ""))},
		"Output":       {interp.Limits{Output: n}, everywhere(over("{{ v }}", textOf))},
		"Nesting":      {interp.Limits{Nesting: n}, nestings()},
		"Steps": {interp.Limits{Steps: n}, map[string][]shape{
			"twig": {loop}, "stencil": {loop}, "pubvana": {loop}, "mindtouch": {over("{{ foreach(var x in v) { } }}", listOf)},
		}},
		"Depth": {interp.Limits{Depth: n}, map[string][]shape{
			"stencil": {
				over(`{% include "r" %}`, chain),
				over(`{% macro m v %}{% if v.next %}{% call m v.next %}{% endif %}{% endmacro %}{% call m v %}`, chain),
			},
			"pubvana": {over(`{% include 'r' %}`, chain)}, "mindtouch": {over(`{{ d(v) }}`, chain)},
		}},
		"String": {interp.Limits{String: n}, map[string][]shape{
			"twig":    {over("{{ v|upper }}", textOf)},
			"stencil": {over("{% set s %}{{ v }}{% endset %}", textOf), over("{{ v|uppercase }}", textOf)},
			"pubvana": {over("{{ v | upper }}", textOf)}, "mindtouch": {over(`{{ #(v .. "") }}`, textOf)},
		}},
		"Items": {interp.Limits{Items: n}, map[string][]shape{
			"twig": {over("{% for x in v %}{% endfor %}", func(n int) any {
				return func(yield func(int) bool) {
					for i := 0; i < n && yield(i); i++ {
						continue
					}
				}
			})},
			"stencil":   {over("{% for x in 1...v %}{% endfor %}", func(n int) any { return n })},
			"mindtouch": {over("{{ #[x foreach var x in v] }}", listOf), over("{{ #(v .. []) }}", listOf)},
		}},
		"DataDepth": {interp.Limits{DataDepth: n}, map[string][]shape{
			"twig": {over("{{ v }}", deepList)}, "stencil": {over("{{ v }}", deepList)},
			"pubvana": {over("{{ v == v }}", deepList)}, "mindtouch": {over("{{ v }}", deepList)},
		}},
	} {
		for dialect, shapes := range c.shapes {
			for i, s := range shapes {
				t.Run(fmt.Sprint(field, "/", dialect, "/", i), func(t *testing.T) {
					engine := newEngine(t, dialect, files, interp.WithLimits(c.limits))
					text, data := s(n)
					mustRender(t, engine, text, data)
					text, data = s(n + 1)
					_, err := render(t, engine, text, data)
					requireLimit(t, err, field)
				})
			}
		}
	}
}

const huge = 100_000

func TestHugeNesting(t *testing.T) {
	if testing.Short() {
		t.Skip("it parses megabytes")
	}
	for dialect, shapes := range nestings() {
		for _, s := range shapes {
			text, data := s(huge)
			_, err := render(t, newEngine(t, dialect), text, data)
			requireLimit(t, err, "Nesting")
		}
	}
}

// A chain that is kept flat may be of any length. One that becomes a deep tree counts as nesting.
func TestLongChains(t *testing.T) {
	const tooDeep = "too deep"
	for _, c := range []struct{ dialect, first, link, last, want string }{
		{"twig", "{{ a", " or a", " }}", tooDeep},
		{"twig", "{{ a", "|trim", " }}", tooDeep},
		{"twig", "{{ a", ".a", " }}", ""},
		{"twig", "{% if b %}", "{% elseif b %}", "{% else %}x{% endif %}", "x"},
		{"stencil", "{{ a", " and a", " }}", tooDeep},
		{"stencil", "{{ a", "|join", " }}", tooDeep},
		{"stencil", "{{ a", ".a", " }}", ""},
		{"stencil", "{% if b %}", "{% elif b %}", "{% else %}x{% endif %}", "x"},
		{"pubvana", "{{ a", " or a", " }}", tooDeep},
		{"pubvana", "{{ a", "|upper", " }}", tooDeep},
		{"pubvana", "{{ a", ".a", " }}", ""},
		{"pubvana", "{% if b %}", "{% elseif b %}", "{% else %}x{% endif %}", "x"},
		{"mindtouch", "{{ a", " + a", " }}", tooDeep},
		{"mindtouch", "{{ b", ".a", " }}", ""},
		{"mindtouch", "{{ ", "b ? b : ", "a }}", tooDeep},
		{"mindtouch", "{{ if(b) { }", " else if(b) { }", " else { 2 } }}", "2"},
		{"mindtouch", "{{ foreach(var x in [1]", ", var x in [1]", ") { } }}", tooDeep},
	} {
		t.Run(c.dialect+c.link, func(t *testing.T) {
			text := c.first + strings.Repeat(c.link, huge/10) + c.last
			got, err := render(t, newEngine(t, c.dialect), text, vars{"a": 1, "b": nil})
			if c.want == tooDeep {
				requireLimit(t, err, "Nesting")
				return
			}
			require.NoError(t, err)
			assert.Equal(t, c.want, got)
		})
	}
}

func TestRunawayTemplates(t *testing.T) {
	cycle := vars{}
	cycle["self"], cycle["again"] = cycle, cycle
	var pointer any
	pointer = &pointer
	data := vars{"l": make([]any, 1000), "cycle": cycle, "pointer": pointer, "as": strings.Repeat("a", 60) + "!"}
	files := withFiles(
		"self",
		`{% include "self" %}`,
		"parent",
		`{% extends "parent" %}`,
		"parent.tpl",
		`{% extends "parent" %}`,
		"loop",
		`{{ loop() !! 1 }}`,
	)
	limits := interp.Limits{Steps: 1 << 20, String: 1 << 20, Items: 1 << 16, RegexTime: 50 * time.Millisecond}
	const loops = "{% for a in l %}{% for b in l %}{% for c in l %}{% endfor %}{% endfor %}{% endfor %}"
	for _, c := range []struct{ dialect, text, field string }{
		{"stencil", `{% include "self" %}`, "Depth"},
		{"stencil", `{% extends "parent" %}`, "Depth"},
		{"stencil", `{% set f "filter:f" %}{{ 1|filter:f }}`, "Depth"},
		{"pubvana", `{% extends "parent" %}`, "Depth"},
		{"mindtouch", `{{ try { loop() } }}`, "Depth"},
		{"mindtouch", `{{ var s = "list.apply([$], $)"; list.apply([s], s) !! 1 }}`, "Depth"},
		{"twig", loops, "Steps"},
		{"stencil", loops, "Steps"},
		{"pubvana", loops, "Steps"},
		{"mindtouch", "{{ try { foreach(var a in l, var b in l, var c in l) { } } finally { 1 } }}", "Steps"},
		{"stencil", "{% for n in 1...9999999999 %}{% endfor %}", "Items"},
		{"stencil", "{{ -9223372036854775808...9223372036854775807 }}", "Items"},
		{"mindtouch", `{{ var s = "x"; foreach(var a in l) { let s = s .. s !! "" } }}`, "String"},
		{"mindtouch", `{{ var s = [1]; foreach(var a in l) { let s ..= s } }}`, "Items"},
		{"mindtouch", `{{ var s = [1]; foreach(var a in l where __index < 99) { let s = [s, s] } s }}`, "String"},
		{"mindtouch", `{{ var s = <b/>; foreach(var a in l where __index < 99) { let s = <b>s; s</b> } s }}`, "String"},
		{"mindtouch", `{{ var s = <b/>; foreach(var a in l .. l) { let s = <b>s</b> } }}`, "DataDepth"},
		{"mindtouch", `{{ string.padleft("x", 2000000000) !! 1 }}`, "String"},
		{"stencil", `{{ "a"|indent:9999999999," ",true }}`, "String"},
		{"twig", `{{ as|replace:"/(a*)*\\1b/":"" }}`, "RegexTime"},
		{"stencil", `{{ as|replace:"(a*)*\1b","","regex" }}`, "RegexTime"},
		{"mindtouch", `{{ string.match(as, "(a*)*\\1b") !! 1 }}`, "RegexTime"},
		{"twig", "{{ cycle }}", "DataDepth"},
		{"stencil", "{{ cycle }}", "DataDepth"},
		{"pubvana", "{{ cycle == cycle }}", "DataDepth"},
		{"mindtouch", "{{ cycle }}", "DataDepth"},
		{"twig", "{{ pointer }}", "DataDepth"},
	} {
		t.Run(c.dialect+" "+c.text, func(t *testing.T) {
			_, err := render(t, newEngine(t, c.dialect, files, interp.WithLimits(limits)), c.text, data)
			requireLimit(t, err, c.field)
		})
	}
}
