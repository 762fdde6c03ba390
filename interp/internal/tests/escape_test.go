package tests

import (
	"html/template"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/pubvana"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func TestValuesAreEscapedExactlyOnce(t *testing.T) {
	const once = "&lt;a&gt; &amp; &#39;b&quot;"
	data := vars{
		"s":     `<a> & 'b"`,
		"l":     []string{"<", ">"},
		"html":  template.HTML("<br>"),
		"htmls": []template.HTML{"<br>", "<hr>"},
		"page":  &struct{ Body value.HTML }{"<p>"},
	}
	options := []interp.Option{
		interp.WithHTMLEscaping(),
		withFiles("p", "<i>{{ x }}</i>", "base", "{% block b %}<i>{{ s }}</i>{% endblock %}"),
		declare(declaration{syntax: "box <a>", body: interp.ParsedBody, template: "<p>{{ a }}|{{ body }}</p>"}),
		declareFilter("bold", "<b>{{ input }}</b>"),
		interp.WithFilter("tag", func(string) template.HTML { return "<hr>" }),
	}
	everywhere := map[string]string{
		`{{ s }}`:                               once,
		`{{ "<" }}`:                             "&lt;",
		`{{ s|safe }}`:                          `<a> & 'b"`,
		`{{ html }}{{ page.Body }}{{ s|tag }}`:  "<br><p><hr>",
		`{{ htmls[1] }}`:                        "<hr>",
		`{{ l|join:"&" }}`:                      "&lt;&amp;&gt;",
		`{{ htmls|join:"&" }}`:                  "<br>&amp;<hr>",
		`{% box s %}<i>{{ s }}</i>{% endbox %}`: "<p>" + once + "|<i>" + once + "</i></p>",
		`{{ s|bold|bold }}`:                     "<b><b>" + once + "</b></b>",
	}
	for dialect, own := range map[string]map[string]string{
		"twig": {
			`{% set x = s|safe %}{{ x }}`: `<a> & 'b"`,
			`{{ l }}`:                     "[&quot;&lt;&quot;,&quot;&gt;&quot;]",
			`{{ gone ?? html }}`:          "<br>",
		},
		"stencil": {
			`{% set x %}<u>{{ s }}</u>{% endset %}{% include "p" %}`:                "<i><u>" + once + "</u></i>",
			`{% set x %}{{ s }}{% endset %}{{ x.count }} {{ x == s }} {{ x|safe }}`: "9 true " + once,
			`{% set x %}{{ s }}{% endset %}{{ x|lowercase|safe }}`:                  once,
			`{% filter lowercase %}<U>{{ s }}</U>{% endfilter %}`:                   "<u>" + once + "</u>",
			`{% macro m a b %}{{ a }}{{ b }}{% endmacro %}{% call m s html %}`:      once + "<br>",
			`{% extends "base" %}{% block b %}{{ block.super }}{% endblock %}`:      "<i>" + once + "</i>",
			`{% map l into m using x %}<i>{{ x }}</i>{% endmap %}{{ m|join:"&" }}`:  "<i>&lt;</i>&amp;<i>&gt;</i>",
			`{{ s.first }}{{ gone|default:html }}`:                                  "&lt;<br>",
		},
		"liquid": {
			`{% capture x %}<u>{{ s }}</u>{% endcapture %}{% render "p", x: x %}`: "<i><u>" + once + "</u></i>",
			`{% capture x %}<u>{% endcapture %}{{ x | append: s }}`:               "<u>" + once,
			`{% capture x %}<u>%3C{% endcapture %}{{ x | url_decode }}`:           "&lt;u&gt;&lt;",
			`{{ s | escape }}`:            once,
			`{% cycle s, html %}`:         once,
			`{% echo s %}`:                once,
			"{{ '<\n' | newline_to_br }}": "&lt;<br />\n",
		},
	} {
		engine := newEngine(t, dialect, options...)
		for _, cases := range []map[string]string{everywhere, own} {
			for text, want := range cases {
				got, err := render(t, engine, text, data)
				assert.Equal(t, want, got, "%s %s: %v", dialect, text, err)
			}
		}
	}
}

func TestWithoutTheOptionHTMLIsText(t *testing.T) {
	data := vars{"a": template.HTML("<b>"), "b": value.HTML("<i>")}
	assert.Equal(t, "<b><I>", mustRender(t, newEngine(t, "twig"), "{{ a }}{{ b|upper }}", data))
	assert.Equal(t, "&lt;b&gt;<i>", mustRender(t, newEngine(t, "pubvana"), "{{ a }}{{ b }}", data))

	_, err := interp.New(pubvana.Dialect(), interp.WithHTMLEscaping())
	require.ErrorContains(t, err, "escapes by itself")
}
