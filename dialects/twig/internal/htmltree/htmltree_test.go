package htmltree_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/htmltree/htmltreetest"
)

func TestWidestSource(t *testing.T) {
	for srcset, want := range map[string]string{
		"a.jpg 200w, b.jpg 900w, c.jpg 400w": "b.jpg",
		"a.jpg 200w,b.jpg 900w":              "b.jpg",
		"/w_2,h_2/a 200w, /w_9,h_9/a 900w":   "/w_9,h_9/a",
		"a.jpg, b.jpg 2x,c.jpg 50w":          "c.jpg",
		"a.jpg 1x, b.jpg 2x":                 "",
		"a.jpg":                              "",
		"":                                   "",
	} {
		assert.Equal(t, want, htmltree.WidestSource(srcset), srcset)
	}
}

func TestCodeText(t *testing.T) {
	for listing, want := range map[string]string{
		`a<br>b`:                                 "a\nb",
		`<div>a</div><div></div><div>b</div>`:    "a\n\nb\n",
		`<div>a<br></div><div>b<br></div>`:       "a\nb\n",
		`<span class=ln>1</span>a`:               "a",
		`<code class=line-numbers>a 1</code>`:    "a 1",
		`a<button>Copy</button>`:                 "a",
		"<span class=line>a\n</span><span>b":     "a\nb",
		"<span class=line>a</span>\n\n<span>b":   "a\n\nb",
		"<span class=line>a</span><br><span>b":   "a\nb",
		"<span class=line> a</span><span>b</br>": " a\nb\n",
	} {
		pre := htmltree.Find(htmltreetest.Parse(t, "<pre>"+listing), htmltree.Named("pre"))
		assert.Equal(t, want, htmltree.CodeText(pre), listing)
	}
}

func TestHTMLIsWrittenAsABrowserWritesIt(t *testing.T) {
	const markup = `<p title="a&quot;'">b's&nbsp;&lt;<br><!--c--></p><style>a>b{}</style>`
	body := htmltree.Find(htmltreetest.Parse(t, markup), htmltree.Named("body"))
	assert.Equal(t, markup, htmltree.InnerHTML(body))
}

func TestNearSearchesAreBounded(t *testing.T) {
	document := htmltreetest.Parse(t, strings.Repeat("<p>a</p>", 100)+"<hr>")
	assert.NotNil(t, htmltree.Find(document, htmltree.Named("hr")))
	assert.Nil(t, htmltree.FindNear(document, htmltree.Named("hr")))
	assert.Empty(t, htmltree.ShortText(document))
	assert.Equal(t, "a", htmltree.ShortText(htmltree.FindNear(document, htmltree.Named("p"))))
}
