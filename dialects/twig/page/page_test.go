package page_test

import (
	"context"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func parse(tb testing.TB, text string, limits interp.Limits) *interp.Template {
	tb.Helper()
	engine, err := interp.New(twig.Dialect(), interp.WithLimits(limits))
	require.NoError(tb, err)
	template, err := engine.Parse("t", text)
	require.NoError(tb, err)
	return template
}

// render returns what a template makes of a page, and the messages of the warnings on the way.
func render(t *testing.T, template, source string) (output string, warnings []string) {
	t.Helper()
	output, err := parse(t, template, interp.Limits{}).RenderString(t.Context(), nil,
		twig.WithPage(page.New("https://www.a.example/", source)),
		interp.OnWarning(func(w *interp.Error) { warnings = append(warnings, w.Msg) }))
	require.NoError(t, err)
	return output, warnings
}

func limitsWith(field string, limit int) interp.Limits {
	var limits interp.Limits
	reflect.ValueOf(&limits).Elem().FieldByName(field).SetInt(int64(limit))
	return limits
}

func TestLimits(t *testing.T) {
	nested := strings.Repeat("<div>", 8) + "0123456789"
	deepJSON := `<script type="application/ld+json">[[[[[1]]]]]</script>`
	deepQuote := strings.Repeat("<blockquote>", 50) + strings.Repeat("a<br>", 99)
	longSelector := "{{selector:" + strings.Repeat("div ", 99) + "}}"
	for _, c := range []struct {
		field, template, html string
		enough, tooLittle     int
	}{
		{field: "DataSize", template: "{{title}}", html: "<p>abc", enough: 6, tooLittle: 5},
		{field: "DataSize", template: "{{fullHtml}}", html: "<p>abc", enough: 6, tooLittle: 5},
		{field: "DataDepth", template: "{{content}}", html: nested, enough: 10, tooLittle: 9},
		{field: "DataDepth", template: "{{schema:a}}", html: deepJSON, enough: 5, tooLittle: 4},
		{field: "String", template: "{% set all = selector:div %}", html: nested, enough: 80, tooLittle: 79},
		{field: "String", template: "{{fullHtml|markdown}}", html: "<table><td colspan=1000>", enough: 1e4, tooLittle: 5e3},
		{field: "String", template: "{{fullHtml|markdown}}", html: deepQuote, enough: 11_000, tooLittle: 10_000},
		{field: "Steps", template: longSelector, html: nested, enough: 200, tooLittle: 90},
	} {
		p := twig.WithPage(page.New("", c.html))
		_, err := parse(t, c.template, limitsWith(c.field, c.tooLittle)).RenderString(t.Context(), nil, p)
		var limit *grammar.LimitError
		require.ErrorAs(t, err, &limit, c.template)
		assert.Equal(t, c.field, limit.Field)
		_, err = parse(t, c.template, limitsWith(c.field, c.enough)).RenderString(t.Context(), nil, p)
		require.NoError(t, err, "the failure is not kept")
	}
}

func TestOnlyWhatIsAskedForIsRead(t *testing.T) {
	p := twig.WithPage(page.New("https://a.example/", strings.Repeat("<div>", 100_000)))
	template := parse(t, "{{domain}}{% if false %}{{title}}{% endif %}", interp.Limits{})
	got, err := template.RenderString(t.Context(), nil, p)
	require.NoError(t, err)
	assert.Equal(t, "a.example", got)
	_, err = parse(t, "{{title}}", interp.Limits{}).RenderString(t.Context(), nil, p)
	require.ErrorContains(t, err, "nested deeper")
}

func TestSelectorsDoNotBacktrack(t *testing.T) {
	got, _ := render(t, "{{selector:p "+strings.Repeat("div ", 30)+"}}", strings.Repeat("<div>", 400))
	assert.Empty(t, got)
}

func TestInvalidSelectorsWarn(t *testing.T) {
	for _, selector := range []string{"> a", "a >", "a > > b", "a:sparkly", "a::before", ":has()", "[a=]", "#"} {
		got, warnings := render(t, "{{selector:"+selector+"}}", "<a>x</a>")
		assert.Empty(t, got)
		assert.Contains(t, strings.Join(warnings, "\n"), "not valid CSS", selector)
	}
}

func TestReadingStopsWithTheContext(t *testing.T) {
	source := `<script type="application/ld+json">{"@type":"A","k":["v"]}</script>` + strings.Repeat("<p>a</p>", 1000)
	for _, name := range []string{"content", "title", "selector:p", "schema:k[*]"} {
		p := page.New("", source)
		_, err := p.Reduced(new(interp.Limits{}.WithDefaults())) // so that it is not the parser that stops
		require.NoError(t, err)

		ctx, cancel := context.WithCancel(t.Context())
		var readErr error
		cancelAndRead := func(r *interp.Render, name string) (any, error) {
			cancel()
			for r.Check() == nil {
				runtime.Gosched()
			}
			_, _, readErr = p.Variable(r, name)
			return nil, readErr
		}
		engine, err := interp.New(twig.Dialect(), interp.WithFilter("read", cancelAndRead))
		require.NoError(t, err)
		template, err := engine.Parse("t", "{{name|read}}")
		require.NoError(t, err)
		_, err = template.RenderString(ctx, map[string]any{"name": name})
		require.Error(t, err)
		require.ErrorIs(t, readErr, context.Canceled, name)
	}
}

func TestCheckName(t *testing.T) {
	for _, name := range []string{
		"title", "other:a", "selector:a > b?href", "selectorHtml:p", "meta:name:a", "meta:property:og:a", "schema:a.b",
		"schema:@A:b[*].@id", "schema:a[0].@id", "schema:[0]:a",
	} {
		require.NoError(t, page.CheckName(name))
	}
	for name, want := range map[string]string{
		"selector:a:href":  `for an attribute, write "a?href"`,
		"selectorHtml:a >": "not valid CSS",
		"meta:og:title":    "meta:property:NAME",
		"schema:@Recipe":   "schema:@Type:KEY",
		"schema:":          "schema:KEY",
	} {
		require.ErrorContains(t, page.CheckName(name), want)
	}
}

func TestAPageWithoutAnArticleWarnsOnce(t *testing.T) {
	got, warnings := render(t, "{{content}} {{words}}", "<nav>Home</nav>")
	assert.Equal(t, "Home 1", got)
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "no article")

	_, warnings = render(t, "{{title}}{{image}}", "<nav>Home</nav>")
	assert.Empty(t, warnings)
}

func TestFacts(t *testing.T) {
	const site = `<meta property=og:site_name content="The Quay Times">`
	linked := func(json string) string { return `<script type="application/ld+json">` + json + `</script>` }
	for _, c := range []struct{ name, html, want string }{
		{name: "title", html: site + `<title>Boats are back | News | Quay</title>`, want: "Boats are back"},
		{name: "title", html: site + `<title>Quay - Boats are back in port</title>`, want: "Boats are back in port"},
		{name: "title", html: `<title>Quay - Boats are back in port</title>`, want: "Quay - Boats are back in port"},
		{name: "site", html: `<meta property=og:site_name content="a b c d e f g">`, want: "a.example"},
		{name: "author", html: `<meta name=author content="Ann Roe (https://a.example)">`, want: "Ann Roe"},
		{name: "author", html: strings.Repeat("<p class=author>A reader", 4), want: ""},
		{name: "author", html: `<div class=author><a href=/author/a>Ann</a> sails</div>`, want: "Ann"},
		{name: "author", html: `<h1>A</h1><p><a href=/u>Ann</a>, 5 March 2024`, want: "Ann"},
		{name: "author", html: linked(`[{"author":{"name":"A"}},{"author":[{"name":"B"},{"name":"A"}]}]`), want: "A, B"},
		{name: "author", html: `<header><h1>A</h1></header><p>By Ann Roe`, want: "Ann Roe"},
		{name: "author", html: `<h1>A</h1><p>By then the mill had gone.`, want: ""},
		{name: "published", html: linked(`{"mainEntity":{"datePublished":"2020"}}`), want: "2020"},
		{name: "published", html: `<h1>A</h1><p>31 February 2024`, want: ""},
		{name: "description", html: `<meta name=description content="a &amp;amp; b">`, want: "a & b"},
		{
			name: "image",
			html: `<meta property=og:image content="https://i.example/a.jpg"><article><img src="//i.example/a.jpg?w=9">`,
			want: "https://i.example/a.jpg?w=9",
		},
	} {
		got, _ := render(t, "{{"+c.name+"}}", c.html)
		assert.Equal(t, c.want, got, c.html)
	}
}

func TestRendersShareAPage(t *testing.T) {
	p := twig.WithPage(page.New("", `<title>T</title><script type="application/ld+json">{"@type":"A","k":"v"}</script>
		<p class="x">Some <b>text</b></p>`))
	template := parse(t, "{{content}} {{title}} {{schema:k}} {{selectorHtml:.x}} {{words}}", interp.Limits{})
	var renders sync.WaitGroup
	for range 8 {
		renders.Go(func() {
			got, err := template.RenderString(t.Context(), nil, p)
			if assert.NoError(t, err) {
				assert.Equal(t, `Some **text** T v <p class="x">Some <b>text</b></p> 2`, got)
			}
		})
	}
	renders.Wait()
}

func TestDecode(t *testing.T) {
	late := "<head><!--" + strings.Repeat(" ", 5000) + "-->"
	const russian = "\xc4\xc1"
	inMeta := func(content string) string {
		return `<meta http-equiv=Content-Type content="` + content + `">` + russian
	}
	for _, c := range []struct{ raw, contentType, ending, doubt string }{
		{raw: late + "é", ending: ">é"},
		{raw: late + "<meta charset=Shift_JIS>\x93\xfa", ending: ">日"},
		{raw: inMeta("text/html; charset=koi8-r"), ending: ">да"},
		{raw: inMeta("CHARSET = koi8-r;x"), ending: ">да"},
		{raw: inMeta("charset text/html charset='koi8-r'"), ending: ">да"},
		{raw: russian, contentType: "text/html;;charset=koi8-r; x", ending: "да"},
		{raw: russian, contentType: `text/html; a="b;charset=gbk"; Charset="koi8-r"; charset=gbk`, ending: "да"},
		{raw: "<meta charset=utf-8>\xb1", contentType: "text/html; charset=iso-8859-2", ending: ">ą"},
		{raw: "\uFEFF<meta charset=latin1>é", contentType: "text/html; charset=koi8-r", ending: ">é"},
		{raw: "\xFF\xFE>\x00\xe9\x00", ending: ">é"},
		{raw: "<meta charset=utf-16>é", ending: ">é"},
		{raw: "<!-- <meta charset=koi8-r> --><script charset=koi8-r></script>é", ending: ">é"},
		{raw: "<meta charset=utf-8>caf\xe9", ending: ">café", doubt: "Windows-1252"},
		{raw: "<meta charset=gb2312>日本", ending: ">日本", doubt: "declares gbk"},
		{raw: "<p>éééééééé\xff", ending: "é\uFFFD", doubt: "replaced"},
	} {
		text, doubt := page.Decode([]byte(c.raw), c.contentType, nil)
		assert.True(t, strings.HasSuffix(text, c.ending), "%q", text)
		assert.Contains(t, doubt, c.doubt)
		assert.Equal(t, c.doubt == "", doubt == "")
	}
	text, doubt := page.Decode([]byte("\xe4\xe0"), "", charmap.Windows1251)
	assert.Equal(t, []string{"да", ""}, []string{text, doubt})
}

func FuzzPage(f *testing.F) {
	f.Add(`<ul><li><a href="/x" title=t>a<table><tr><td rowspan=2><pre>b`,
		`li:has(> a):nth-child(2n+1 of :not([x="]"]))?href`)
	f.Add(`<title>a | b</title><script type="application/ld+json">{"@type":["A"],"k":[{"n":1}]}</script>`, `@A:k[*].n`)
	f.Fuzz(func(t *testing.T, raw, query string) {
		read := func(r *interp.Render, name string) (any, error) {
			v, _, err := r.Lookup(name)
			return v, err
		}
		engine, err := interp.New(twig.Dialect(), interp.WithFilter("read", read))
		require.NoError(t, err)
		template, err := engine.Parse("t",
			`{{title}}{{content}}{{fullHtml|markdown}}{% for name in names %}{{name|read}}{% endfor %}`)
		require.NoError(t, err)
		source, _ := page.Decode([]byte(raw), "", nil)
		names := []string{"selector:" + query, "selectorHtml:" + query, "schema:" + query, "meta:" + query}
		_, err = template.RenderString(t.Context(), map[string]any{"names": names}, twig.WithPage(page.New(query, source)))
		if err != nil {
			var limit *grammar.LimitError
			require.ErrorAs(t, err, &limit)
		}
	})
}

func TestNoteName(t *testing.T) {
	for title, want := range map[string]string{
		"":                       "Untitled",
		" /?* ":                  "Untitled",
		"../../x":                "_...x",
		"a\nb\x00":               "ab",
		strings.Repeat("é", 300): strings.Repeat("é", 245),
	} {
		assert.Equal(t, want, page.NoteName(title))
	}
}
