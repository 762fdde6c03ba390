package turndown_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig/internal/htmltree/htmltreetest"
	"github.com/patois/patois/dialects/twig/internal/turndown"
)

func TestConvert(t *testing.T) {
	for _, c := range []struct{ name, html, want string }{{
		name: "a top heading that opens the text goes",
		html: "<h1>A</h1><p>b</p><h1>C</h1>",
		want: "b\n\n# C",
	}, {
		name: "a top heading alone stays",
		html: "<h1>A</h1>",
		want: "# A",
	}, {
		name: "white space collapses across tags, and not across images",
		html: " a <b> b </b> <span> c</span> <img src=i> d <br> e <p> f </p> <br> g",
		want: "a **b** c ![](i) d  \ne\n\nf\n\ng",
	}, {
		name: "a callout",
		html: `<div class=callout data-callout=faq data-callout-fold=-><div class=callout-title>Q</div><p>a<p>b</div>`,
		want: "> [!faq]- Q\n> a\n> \n> b",
	}, {
		name: "footnotes follow the text",
		html: `a<sup id="fnref:x-2"><a href="#fn:x">1</a></sup>
			<div id=footnotes><ol><li id="fn:x">n <a href="#fnref:x">back</a></ol></div><p>b`,
		want: "a[^x]\n\nb\n\n[^x]: n",
	}, {
		name: "a formula keeps the spaces round it",
		html: "a <math><msub><mi>x</mi><mn>1</mn></msub></math> b",
		want: "a $x_{1}$ b",
	}, {
		name: "a frame stays, without its scripts",
		html: `<iframe onload="x()" src="https://v.example/1?a&amp;b" srcdoc=x></iframe>
			<iframe src="javascript://a/x()"></iframe>`,
		want: `<iframe src="https://v.example/1?a&amp;b"></iframe>`,
	}, {
		name: "code in a list keeps its empty lines",
		html: "<ul><li>a<pre class=lang-go>b\n\nc</pre></ul>",
		want: "- a\n\t```go\n\tb\n\t\n\tc\n\t```",
	}, {
		name: "a short first row is filled",
		html: "<table><tr><th>a<tr><td>b<td>c</table>",
		want: "| a |  |\n| --- | --- |\n| b | c |",
	}} {
		t.Run(c.name, func(t *testing.T) {
			got, err := turndown.Convert(&htmltreetest.Budget{}, htmltreetest.Parse(t, c.html))
			require.NoError(t, err)
			assert.Equal(t, c.want, got)
		})
	}
}

func TestConvertStopsWhenTimeIsUp(t *testing.T) {
	page := strings.Repeat("<p><b>a</b></p><table><tr><td>b</table>", 20)
	whole := &htmltreetest.Budget{}
	_, err := turndown.Convert(whole, htmltreetest.Parse(t, page))
	require.NoError(t, err)
	for most := 1; most < whole.Checks; most += 7 {
		budget := &htmltreetest.Budget{MostChecks: most}
		_, err = turndown.Convert(budget, htmltreetest.Parse(t, page))
		require.ErrorIs(t, err, htmltreetest.ErrTime)
		require.Equal(t, most+1, budget.Checks)
	}
}

func TestSmallPagesCannotMakeLargeText(t *testing.T) {
	for _, page := range []string{
		strings.Repeat("<blockquote>", 100) + strings.Repeat("a<br>", 1000),
		"<table>" + strings.Repeat("<tr><td colspan=1000>", 100),
	} {
		_, err := turndown.Convert(&htmltreetest.Budget{MostBytes: 100_000}, htmltreetest.Parse(t, page))
		require.ErrorIs(t, err, htmltreetest.ErrMemory)
	}
}
