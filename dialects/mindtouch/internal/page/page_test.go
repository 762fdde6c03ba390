package page_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch/internal/page"
	syntax "github.com/patois/patois/grammar/mindtouch"
	"github.com/patois/patois/interp"
)

// outline writes nodes in a short form: name(children) for an element, and quoted text.
func outline(nodes []*page.Node) string {
	var parts []string
	for _, n := range nodes {
		if n.Name == "" {
			parts = append(parts, "'"+n.Text.String()+"'")
		} else {
			parts = append(parts, n.Name+"("+outline(n.Children)+")")
		}
	}
	return strings.Join(parts, " ")
}

func read(t *testing.T, source string) []*page.Node {
	t.Helper()
	nodes, problem := page.Read(source, interp.Limits{}.WithDefaults())
	require.Nil(t, problem)
	return nodes
}

func TestRead(t *testing.T) {
	for source, want := range map[string]string{
		"a<!-- gone -->b":                     "'ab'",
		"&lt;&#65;&nbsp;&nope;&amp":           "'<A\u00a0&nope;&amp'",
		"<TR><td>1<td><p>2<tr><th>3":          "tr(td('1') td(p('2'))) tr(th('3'))",
		"<li><div><li>":                       "li(div(li()))",
		"<b>1</i>2</b>3<br>4":                 "b('12') '3' br() '4'",
		"<script>a<b>&lt;</script><title><i>": "script('a<b>&lt;') title(i())",
		"1 < 2 <a href=":                      "'1 < 2 <a href='",
	} {
		assert.Equal(t, want, outline(read(t, source)), source)
	}
}

func TestTextKnowsItsPlaceInTheSource(t *testing.T) {
	const source = "<pre>1&amp;2<b>3</b><br>4<![CDATA[5]]>6</pre>"
	code := read(t, source)[0].Code()
	require.Equal(t, "1&23\n456", code.String())
	tail := code.Slice(2, len(code.String()))
	for _, digit := range []string{"2", "3", "4", "5", "6"} {
		assert.Equal(t, strings.Index(source, digit), tail.Offset(strings.Index(tail.String(), digit)), digit)
	}
}

func TestBraces(t *testing.T) {
	for source, want := range map[string]string{
		"a{{1}}{{2}}b":                "'a' span('1') span('2') 'b'",
		"{{ 1<b>2</b> }}<i>{{3}}</i>": "span(' 12 ') i(span('3'))",
		"{{ 1 <i>{{2}}</i>":           "'{{ 1 ' i(span('2'))",
		"{<b></b>{ 1 }}":              "'{' b() '{ 1 }}'",
		`<a class="x live">{{1}}</a>`: "a('{{1}}')",
	} {
		finder := page.BraceFinder{FindCloser: syntax.Language().End, Unclosed: func(int) {}}
		assert.Equal(t, want, outline(finder.Replace(read(t, source))), source)
	}
}

func TestUnwrapParagraph(t *testing.T) {
	for markup, want := range map[string]string{
		" <p class=\"a\">x</p>\n": "x",
		"<p><p>x</p></p>":         "<p>x</p>",
		"<p></p>":                 "",
		"<p>x</p><p>y</p>":        "<p>x</p><p>y</p>",
		"<pre>x</pre>":            "<pre>x</pre>",
		"<p>x</p>y":               "<p>x</p>y",
	} {
		assert.Equal(t, want, string(page.UnwrapParagraph([]byte(markup))))
	}
}

func TestIsFile(t *testing.T) {
	for text, want := range map[string]bool{
		`<content type="application/x.deki-text">`:                                 true,
		"<?xml version='1.0'?>\n<content a='>' type='application/x.deki0805+xml'>": true,
		`<content type="text/html">`:                                               false,
		`<contents type="application/x.deki-text">`:                                false,
		`<!-- <content type="application/x.deki-text">`:                            false,
	} {
		assert.Equal(t, want, page.IsFile(text), text)
	}
}
