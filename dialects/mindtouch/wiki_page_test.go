package mindtouch_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func pageFile(body string) string {
	return "\uFEFF<?xml version='1.0'?>\r\n<!-- exported -->\n" +
		`<content title="T" type="application/x.deki-text"><head/>` +
		`<body xmlns:eval="http://mindtouch.com/2007/dekiscript">` + body + `</body>` +
		`<body target="toc">not the page</body></content>`
}

func pack(t *testing.T, files map[string]string) *bytes.Reader {
	t.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, text := range files {
		file, err := archive.Create(name)
		require.NoError(t, err)
		_, err = file.Write([]byte(text))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return bytes.NewReader(packed.Bytes())
}

func TestAnExportsPagesCallEachOther(t *testing.T) {
	packed := pack(t, map[string]string{
		"package.xml": "<package/>",
		"absolute/Template%3aShop/Unit_price/page.xml": pageFile(`<p>{{ $0 }} &#8364;</p>`),
		`/absolute\Template%3aC%252b%252b\page.xml`:    pageFile(`<p>plus</p>`),

		"relative/page.xml": pageFile(`<p>{{ template("shop/Unit price", [2]); template("C++") }}</p>`),
	})
	files, err := mindtouch.OpenArchive(packed, packed.Size(), interp.Limits{})
	require.NoError(t, err)
	pages, err := mindtouch.Pages(files)
	require.NoError(t, err)
	assert.Equal(t, []mindtouch.Page{
		{Path: "Template:C++", File: "absolute/Template%3aC%252b%252b/page.xml"},
		{Path: "Template:Shop/Unit_price", File: "absolute/Template%3aShop/Unit_price/page.xml"},
		{Path: "", File: "relative/page.xml"},
	}, pages)

	template, err := newEngine(t, mindtouch.Dialect(), interp.WithFS(files)).Load("relative/page.xml")
	require.NoError(t, err)
	got, err := template.RenderString(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, "<p>2 &euro;plus</p>", got)
}

func TestAnArchiveIsNotTrusted(t *testing.T) {
	open := func(name string, size int) error {
		packed := pack(t, map[string]string{name: strings.Repeat("x", size), "b": "x"})
		_, err := mindtouch.OpenArchive(packed, packed.Size(), interp.Limits{DataSize: 1000})
		return err
	}
	require.NoError(t, open("a", 999))
	require.ErrorContains(t, open("a", 1000), "too large")
	require.ErrorContains(t, open("absolute/../../a", 1), "leads outside")
	require.ErrorContains(t, open(`..\a`, 1), "leads outside")
	require.ErrorContains(t, open(strings.Repeat("a/", 1000), 0), "longer than")
	_, err := mindtouch.OpenArchive(strings.NewReader("text"), 4, interp.Limits{})
	require.ErrorContains(t, err, "not a MindTouch export")
}

func TestPageFilesAsXMLWritersLeaveThem(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect())
	for body, want := range map[string]string{
		"a\r\nb{{ 1; // one\r2 }}": "a\nb12",
		"":                         "",
		`<p/><textarea/><script/>{{ 1 }}<br></br>`: "<p></p><textarea></textarea><script></script>1<br />",
		`<script>a &amp;&amp; b &lt; c</script>`:   "<script>/*<![CDATA[*/a && b < c/*]]>*/</script>",
		`<style>/*<![CDATA[*/a>b{}/*]]>*/</style>`: "<style>/*<![CDATA[*/a>b{}/*]]>*/</style>",

		`<pre class="script"><![CDATA[<b>"&amp;"</b>]]></pre>`:                  "<b>&amp;amp;</b>",
		`<pre class="script">// only a comment<br/></pre><pre class="script"/>`: "",
	} {
		assert.Equal(t, result{output: want}, render(t, engine, pageFile(body), nil), body)
	}
}

func TestMistakesInAPageAreLocatedInItsFile(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect(mindtouch.WithWikiPage()))
	// In each page, the mistake is at the last "oops".
	for _, text := range []string{
		"<pre class=\"script\">&quot;a&quot; ..<br/>\n&nbsp;<b>oops</b></pre>",
		`<p>{{ &quot;a&quot; <em>..</em> oops }}</p>`,
		`<p if="1 &lt; 2 oops">x</p>`,
		`<p foreach="var x in [1]" where="x &amp;&amp; oops">x</p>`,
		`<a href="{{save: oops }}">x</a>`,
		`<p function="oops">x</p>`,
	} {
		located, ok := errors.AsType[*interp.Error](render(t, engine, text, nil).err)
		require.True(t, ok, text)
		assert.Equal(t, strings.LastIndex(text, "oops"), located.Pos.Offset, text)
	}
}

func TestInspectingAPage(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect())
	report := engine.Inspect("t", strings.NewReader(pageFile(
		`<div class="onlyinclude">{{ wiki.getpage($0).title; google.map{zoom: 1}; string.trim(user.name) }}</div>`+
			`{{ template("Gone") }}<div class="includeonly">{{ 1 + }}</div>`)))
	assert.Equal(t, []string{"google.map", "wiki.getpage"}, mindtouch.WikiFunctions(engine, report))
	var severities []string
	for _, problem := range report.Problems {
		severities = append(severities, fmt.Sprint(problem.Severity()))
	}
	assert.Equal(t, []string{"warning", "warning", "warning", "error"}, severities)
}

func TestAScriptOutsideAPageGetsAHint(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect())
	const text = `<pre id=a class='script'>1</pre>{{ "" }}<span class="script">2</span>`
	got := render(t, engine, text, nil)
	assert.Equal(t, strings.Replace(text, `{{ "" }}`, "", 1), got.output)
	require.Len(t, got.messages, 1)
	assert.Contains(t, got.messages[0], "hint: this script is copied as text")
	assert.Empty(t, render(t, engine, `<script></script><pre class="script-like">`, nil).messages)
}

func TestAPageNestsUpToTheLimit(t *testing.T) {
	engine := newEngine(t, mindtouch.Dialect(mindtouch.WithWikiPage()))
	const level = `<div if="1" foreach="var x in [1]" lang="en" function="$">`
	require.NoError(t, render(t, engine, strings.Repeat("<div>", 256), nil).err)
	require.NoError(t, render(t, engine, strings.Repeat(level, 200), nil).err)
	require.ErrorContains(t, render(t, engine, strings.Repeat("<div>", 257), nil).err, "limit reached")
}

func FuzzWikiPage(f *testing.F) {
	f.Add(`<ul><li foreach="var x in [1]" where="x" if="1" id="{{ x }}">{{ x &gt; <b>0</b> }}<li lang="*">`)
	f.Add(`<eval:if test="0">a</eval:if> <eval:else><pre class="script" function="$">1<br>2</pre></eval:else>`)
	f.Add(pageFile(`<div class="onlyinclude"><script><![CDATA[a]]></script>{{save: "}}" }}</div>`))
	limits := interp.WithLimits(interp.Limits{Steps: 10_000, String: 1 << 16, Output: 1 << 16, Items: 1000})
	engine, err := interp.New(mindtouch.Dialect(mindtouch.WithWikiPage()), limits)
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		for _, data := range []map[string]any{nil, {"$": nil}} { // seen directly, and called
			if err := render(t, engine, text, data).err; err != nil {
				located, ok := errors.AsType[*interp.Error](err)
				require.True(t, ok, err)
				require.NotEqual(t, grammar.KindPanic, located.Kind, err)
			}
		}
	})
}

func TestTheNamePageIsNotAPagesOwnFile(t *testing.T) {
	files := fstest.MapFS{"page.xml": {Data: []byte(pageFile("{{ page.title }}"))}}
	template, err := newEngine(t, mindtouch.Dialect(), interp.WithFS(files)).Load("page.xml")
	require.NoError(t, err)
	_, err = template.RenderString(t.Context(), nil)
	assert.ErrorContains(t, err, `undefined name "page": a wiki supplies`)
}

func TestABareNameDoesNotCallADataFile(t *testing.T) {
	files := fstest.MapFS{
		"home.html": {Data: []byte("{{ site.name }}")},
		"site.yaml": {Data: []byte("name: Docs")},
	}
	template, err := newEngine(t, mindtouch.Dialect(), interp.WithFS(files)).Load("home.html")
	require.NoError(t, err)
	_, err = template.RenderString(t.Context(), nil)
	assert.ErrorContains(t, err, `undefined name "site": a wiki supplies`)
}
