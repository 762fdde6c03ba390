package article_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig/internal/article"
	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/htmltree/htmltreetest"
	"github.com/patois/patois/dialects/twig/internal/turndown"
)

// prose is a paragraph long enough to be an article. The tests write it as PROSE.
var prose = strings.TrimSpace(strings.Repeat("The ferry leaves when the tide has turned, and not before. ", 20))

func extract(t *testing.T, body string) article.Article {
	t.Helper()
	found, err := article.Extract(&htmltreetest.Budget{}, article.Page{
		Document: htmltreetest.Parse(t, "<body>"+strings.ReplaceAll(body, "PROSE", "<p>"+prose+"</p>")),
		Base:     &url.URL{Scheme: "https", Host: "a.example", Path: "/"},
		Title:    "The ferry",
		Author:   "Ann Roe",
		Image:    "https://a.example/cover.jpg?small",
	})
	require.NoError(t, err)
	return found
}

// markdownOf gives the article of a body, with its URLs made short again.
func markdownOf(t *testing.T, body string) string {
	t.Helper()
	markdown, err := turndown.Convert(&htmltreetest.Budget{}, extract(t, body).Root)
	require.NoError(t, err)
	return strings.NewReplacer(prose, "PROSE", "https://a.example/", "/").Replace(markdown)
}

// between gives what becomes of markup in the middle of an article.
func between(t *testing.T, markup string) string {
	t.Helper()
	markdown := markdownOf(t, "<article>PROSE"+markup+"PROSE</article>")
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(markdown, "PROSE"), "PROSE"))
}

func TestTheMainElementIsChosen(t *testing.T) {
	for body, want := range map[string]string{
		`<p>a</p><main><p>b</p><article><p>c</p><div class=entry-content>PROSE</div></article></main>`: "PROSE",

		`<p>a</p><div id=content>PROSE</div>`:                                  "PROSE",
		`<article><p>a</p></article><div>PROSE</div>`:                          "a\n\nPROSE",
		`<p>a</p><main><article>PROSE</article><article>PROSE</article>`:       "PROSE\n\nPROSE",
		`<article>PROSE</article><div id=comments><article>PROSE PROSE`:        "PROSE",
		`<table><tr><td>Menu<td>PROSE</table>`:                                 "PROSE",
		`<form><div class=sidebar-layout>PROSE</div><div class=sidebar>a`:      "PROSE",
		`<p>Loading</p><div style="display:none">PROSE</div>`:                  "Loading\n\nPROSE",
		`<div><template shadowrootmode=open>PROSE</template><template>a</div>`: "PROSE",
	} {
		assert.Equal(t, want, markdownOf(t, body), body)
	}
}

func TestClutterGoes(t *testing.T) {
	for _, clutter := range []string{
		`<nav>a</nav><aside>b</aside><footer>c</footer><div role=dialog>d</div><button>e</button>`,
		`<p hidden>a<p style="DISPLAY: none !important">b<p class="lg:hidden">c<p class=sr-only>d</p>`,
		`<div class=shareButtons>a</div><div id=relatedposts>b</div><div class=ad-slot2>c</div>`,
		`<div class=comment-thread>PROSE</div>`,
		`<div class=post-meta>Monday</div><header><h1>A</h1></header>`,
		`<div>` + strings.Repeat(`<a href=/x>News</a> `, 4) + `</div>`,
		`<ul>` + strings.Repeat(`<li><img src=a.jpg><h3><a href=/x>Another story</a></h3>`, 3) + `</ul>`,
		`<div><h3>Stay in touch</h3><p>Our newsletter comes on Fridays.</p></div>`,
		`<img src=a.gif style="width:1px"><svg><path/></svg><iframe src="https://t.example/" width=0></iframe>`,
	} {
		assert.Empty(t, between(t, clutter), clutter)
	}
}

func TestContentThatLooksLikeClutterStays(t *testing.T) {
	for markup, want := range map[string]string{
		`<section id=related-work><h2>Related work</h2>a</section>`:     "## Related work\n\na",
		`<div id=sharing-seeds><h2>Sharing seeds</h2><p>a</p></div>`:    "## Sharing seeds\n\na",
		`<h2 id=comments>Comments</h2>`:                                 "## Comments",
		`<section><header><h2>Part two</h2></header></section>`:         "## Part two",
		`<p class="has-sidebar category-social download shared">a</p>`:  "a",
		`<p class="hidden md:block">a</p>`:                              "a",
		`<p class=recipe-meta>Serves 4</p>`:                             "Serves 4",
		`<div class="text ads-allowed">PROSE</div>`:                     "PROSE",
		`<div class=author>PROSE</div>`:                                 "PROSE",
		`<p>We went by <span class=tooltip>punt</span> to the inn.</p>`: "We went by punt to the inn.",
		`<p>Now you must <button>reduce</button> the sauce.</p>`:        "Now you must reduce the sauce.",
		`<blockquote>a<footer>Ann</footer></blockquote>`:                "> a\n> \n> Ann",
		`<ul><li><a href=/a>a</a><li><a href=/b>b</a></ul>`:             "- [a](/a)\n- [b](/b)",
		`<div>a<div class=clear></div>b</div>`:                          "a\n\nb",
	} {
		assert.Equal(t, want, between(t, markup), markup)
	}
}

func TestFurnitureGoesOnlyAtTheEnds(t *testing.T) {
	const top = `<h1>The Ferry!</h1><p>By Bo Lind</p><p>Ann Roe</p><p>5 March 2024</p><p>3 min read</p>`
	const bottom = `<p>© 2024 Ferries</p><h2>More</h2><hr>`
	assert.Equal(t, "PROSE", markdownOf(t, "<article>"+top+"PROSE"+bottom))
	assert.Equal(t, "5 March 2024", between(t, "<p>5 March 2024</p>"))
	assert.Equal(t, "By June it had sunk again.\n\nPROSE", markdownOf(t, "<p>By June it had sunk again.</p>PROSE"))
}

func TestImages(t *testing.T) {
	for markup, want := range map[string]string{
		`<img src=s.jpg data-srcset="m.jpg 400w, l.jpg 800w">`:                   "![](/l.jpg)",
		`<picture><source srcset="l.webp 800w"><img src=s.jpg></picture>`:        "![](/l.webp)",
		`<img src="data:," fast-lazy-src=a.jpg>`:                                 "![](/a.jpg)",
		`<img data-full=/a.png>`:                                                 "![](/a.png)",
		`<img src=a.jpg data-src='{"size":1}'>`:                                  "![](/a.jpg)",
		`<img src=a.jpg alt=A><noscript><img src=a.jpg alt=A></noscript>`:        "![A](/a.jpg)",
		`<p><noscript><img src=a.jpg alt=A></noscript></p>`:                      "![A](/a.jpg)",
		`<p><noscript><img src="https://t.example/pixel"></noscript></p>`:        "",
		`<figure><button><img src=a.jpg alt=A></button></figure>`:                "![A](/a.jpg)\n\nA",
		`<a href="java&#9;script:x()">a</a> <a href="#b">b</a> <a href=5%>c</a>`: "a [b](#b) [c](/5%25)",
	} {
		assert.Equal(t, want, between(t, markup), markup)
	}
}

func TestThePageImageIsFoundInTheArticle(t *testing.T) {
	found := extract(t, `<nav><img src="//a.example/cover.jpg?nav"></nav>PROSE<img src="//a.example/cover.jpg?big">`)
	assert.Equal(t, "https://a.example/cover.jpg?big", found.Image)
	assert.Empty(t, extract(t, `PROSE<img src="//a.example/other.jpg">`).Image)
}

func TestCode(t *testing.T) {
	for markup, want := range map[string]string{
		`<div class=highlight-python><div class=highlight><pre>a</pre></div></div>`: "```python\na\n```",
		`<div class=lang-en><pre>a</pre></div>`:                                     "```\na\n```",
		`<pre data-language=Rust class=comment>a<button>Copy</button></pre>`:        "```rust\na\n```",
		`<pre class="brush:js; gutter: false">a</pre>`:                              "```js\na\n```",

		`<table><tr><td><pre><span class=lnt>1</span></pre><td><pre><code class=language-go>a</table>`: "```go\na\n```",
		`<table><tr><td class=blob-num>1<td>a<tr><td class=blob-num>2<td> b</table>`:                   "```\na\n b\n```",
	} {
		assert.Equal(t, want, between(t, markup), markup)
	}
}

func TestFormulas(t *testing.T) {
	const typesetter = `<script src=/katex.js></script>`
	for markup, want := range map[string]string{
		`<span class=katex><math alttext=x_1></math><span class=katex-html>x1</span></span>`: "$x_1$",
		`<span class=MathJax>x1</span><script type="math/tex; mode=display">x_1</script>`:    "$$\nx_1\n$$",

		`<span class="math inline">\(x_1\)</span>`: "$x_1$",
		`<p>$$x_1$$</p>` + typesetter:              "$$\nx_1\n$$",
		`<p>$a_1 and $b_2</p>` + typesetter:        `$a\_1 and $b\_2`,
		`<p>$x_1$</p>`:                             `$x\_1$`,
	} {
		assert.Equal(t, want, between(t, markup), markup)
	}
}

func TestCallouts(t *testing.T) {
	for markup, want := range map[string]string{
		`<div class="admonition warning"><p class=admonition-title>Mind</p>a</div>`:        "> [!warning] Mind\n> a",
		`<div class="alert alert-info">a</div>`:                                            "> [!info] Info\n> a",
		`<div data-callout=faq class=is-collapsed><p class=callout-content hidden>a</div>`: "> [!faq]- Faq\n> a",
		`<div class=callout>a</div>`:                                                       "a",
	} {
		assert.Equal(t, want, between(t, markup), markup)
	}
}

func TestFootnotes(t *testing.T) {
	for markup, want := range map[string]string{
		// The notes stand outside the article, and one is used twice.
		`<p>a.<a href=#n>[7]</a> b<sup><a href=#n>7</a></sup></article>
		<footer><ol><li>unused<li id=n>note <a href=#r>↩</a></ol>`: "a.[^2] b [^2]\n\n[^1]: unused\n\n[^2]: note",
		// A word processor's anchors.
		`<p>a.<a href=#_ftn1 name=r>[1]</a></p><hr><p><a name=_ftn1 href=#r>[1]</a> note`: "a.[^1]\n\n[^1]: note",
		`<p>a.<sup>1</sup></p><h2>Footnotes</h2><p><sup>1</sup> note`:                     "a.[^1]\n\n[^1]: note",
		// No footnotes.
		`<p>x<sup>2</sup></p><p><sup>1</sup>H is hydrogen`: "x<sup>2</sup>\n\n<sup>1</sup>H is hydrogen",
		`<p>See <a href=#s>2</a></p><p id=s>b`:             "See [2](#s)\n\nb",
	} {
		assert.Equal(t, "PROSE\n\n"+want, markdownOf(t, "<article>PROSE"+markup), markup)
	}
}

func TestHeadings(t *testing.T) {
	assert.Equal(t, "## A b", between(t, `<h1><a href=#a><b>A</b> <code>b</code></a> <a href=#a>#</a></h1>`))
	assert.Equal(t, "### [A](/a)\n\nb", between(t, `<a href=/a><h3>A</h3><p>b</p></a>`))
}

func TestAPageWithoutAnArticleGivesItsBody(t *testing.T) {
	for body, want := range map[string]string{
		`<nav><a href=/a>Home</a></nav>`:                          "[Home](/a)",
		`<nav>Home</nav><p>Not found</p>`:                         "Not found",
		`<div id=app></div><noscript>Turn on scripts.</noscript>`: "",
	} {
		assert.False(t, extract(t, body).Found, body)
		assert.Equal(t, want, markdownOf(t, body), body)
	}
	assert.True(t, extract(t, `<article>Gone fishing.</article>`).Found)
	assert.True(t, extract(t, `PROSE`).Found)
}

const everything = `<main><article><h1>A</h1><p class=byline>By Ann</p><p>a<sup><a href=#n>1</a></sup> $x$</p>
	<pre>b</pre><div class="alert alert-tip"><img src=c.jpg></div><table><tr><td>d</table><ol><li id=n>e</ol>
	<script src=mathjax.js></script>`

func TestExtractLeavesTheDocumentAlone(t *testing.T) {
	document := htmltreetest.Parse(t, everything)
	before := htmltree.InnerHTML(document)
	_, err := article.Extract(&htmltreetest.Budget{}, article.Page{Document: document})
	require.NoError(t, err)
	assert.Equal(t, before, htmltree.InnerHTML(document))
}

func TestExtractStopsAtAnyMoment(t *testing.T) {
	page := article.Page{Document: htmltreetest.Parse(t, everything)}
	whole := &htmltreetest.Budget{}
	_, err := article.Extract(whole, page)
	require.NoError(t, err)
	for most := 1; most < whole.Checks; most++ {
		_, err = article.Extract(&htmltreetest.Budget{MostChecks: most}, page)
		require.ErrorIs(t, err, htmltreetest.ErrTime)
	}
	_, err = article.Extract(&htmltreetest.Budget{MostBytes: whole.Held - 1}, page)
	require.ErrorIs(t, err, htmltreetest.ErrMemory)
}

func FuzzExtract(f *testing.F) {
	f.Add(everything)
	f.Add(`<p>a<sup>1</sup><p><sup>1</sup><noscript><img alt=a></noscript><a href=b><h2><span class=katex><math>c`)
	f.Fuzz(func(t *testing.T, page string) {
		if strings.Count(page, "<") > 200 { // the parser refuses deep pages
			t.Skip()
		}
		found, err := article.Extract(&htmltreetest.Budget{}, article.Page{Document: htmltreetest.Parse(t, page)})
		require.NoError(t, err)
		_, err = turndown.Convert(&htmltreetest.Budget{}, found.Root)
		require.NoError(t, err)
	})
}
