package page_test

import (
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

func parse(t *testing.T, text string, limits interp.Limits) *interp.Template {
	t.Helper()
	engine, err := interp.New(twig.Dialect(), interp.WithLimits(limits))
	require.NoError(t, err)
	template, err := engine.Parse("t", text)
	require.NoError(t, err)
	return template
}

func TestLimits(t *testing.T) {
	nested := strings.Repeat("<div>", 8) + "0123456789"
	for _, c := range []struct {
		field, template, html string
		at, past              interp.Limits
	}{
		{"DataSize", "{{title}}", "<p>abc", interp.Limits{DataSize: 6}, interp.Limits{DataSize: 5}},
		{"DataSize", "{{fullHtml}}", "<p>abc", interp.Limits{DataSize: 6}, interp.Limits{DataSize: 5}},
		{"DataDepth", "{{content}}", nested, interp.Limits{DataDepth: 10}, interp.Limits{DataDepth: 9}},
		{"DataDepth", "{{schema:a}}", `<script type="application/ld+json">[[[[[1]]]]]</script>`, interp.Limits{DataDepth: 5}, interp.Limits{DataDepth: 4}},
		{"String", "{% set all = selector:div %}", nested, interp.Limits{String: 80}, interp.Limits{String: 79}},
		{"String", "{{fullHtml|markdown}}", "<table><tr><td colspan=1000>", interp.Limits{String: 10_000}, interp.Limits{String: 5000}},
		{"String", "{{fullHtml|markdown}}", strings.Repeat("<blockquote>", 50) + strings.Repeat("a<br>", 99), interp.Limits{String: 11_000}, interp.Limits{String: 10_000}},
		{"Steps", "{{selector:" + strings.Repeat("div ", 99) + "}}", nested, interp.Limits{Steps: 200}, interp.Limits{Steps: 90}},
	} {
		p := twig.WithPage(page.New("", c.html))
		_, err := parse(t, c.template, c.past).RenderString(t.Context(), nil, p)
		var limit *grammar.LimitError
		require.ErrorAs(t, err, &limit, c.template)
		assert.Equal(t, c.field, limit.Field)
		_, err = parse(t, c.template, c.at).RenderString(t.Context(), nil, p)
		require.NoError(t, err, "the failure is not kept")
	}
}

func TestOnlyWhatIsAskedForIsRead(t *testing.T) {
	p := twig.WithPage(page.New("https://a.example/", strings.Repeat("<div>", 100_000)))
	got, err := parse(t, "{{domain}}{% if false %}{{title}}{% endif %}", interp.Limits{}).RenderString(t.Context(), nil, p)
	require.NoError(t, err)
	assert.Equal(t, "a.example", got)
	_, err = parse(t, "{{title}}", interp.Limits{}).RenderString(t.Context(), nil, p)
	require.ErrorContains(t, err, "nested deeper")
}

func TestSelectorsDoNotBacktrack(t *testing.T) {
	p := twig.WithPage(page.New("", strings.Repeat("<div>", 400)))
	got, err := parse(t, "{{selector:p "+strings.Repeat("div ", 30)+"}}", interp.Limits{}).RenderString(t.Context(), nil, p)
	require.NoError(t, err)
	assert.Empty(t, got)
}

func TestInvalidSelectorsWarn(t *testing.T) {
	deep := strings.Repeat(":not(", 1000) + "a" + strings.Repeat(")", 1000)
	for _, selector := range []string{"> a", "a >", "a,", "a > > b", "a:sparkly", "a::before", ":not", ":has()", ":nth-child(2n1)", ":nth-child(x)", "[a=]", "#", deep} {
		var warning *interp.Error
		got, err := parse(t, "{{selector:"+selector+"}}", interp.Limits{}).RenderString(t.Context(), nil,
			twig.WithPage(page.New("", "<a>x</a>")), interp.OnWarning(func(w *interp.Error) { warning = w }))
		require.NoError(t, err)
		assert.Empty(t, got)
		require.NotNil(t, warning, selector)
		assert.Contains(t, warning.Msg, "not valid CSS")
	}
}

func TestRendersShareAPage(t *testing.T) {
	p := twig.WithPage(page.New("", `<title>T</title><script type="application/ld+json">{"@type":"A","k":"v"}</script><p class="x">Some <b>text</b></p>`))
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
	for _, c := range []struct{ raw, contentType, ending, doubt string }{
		{raw: late + "é", ending: ">é"},
		{raw: late + "<meta charset=Shift_JIS>\x93\xfa", ending: ">日"},
		{raw: `<meta http-equiv="Content-Type" content="text/html; charset=windows-1251">` + "\xe4\xe0", ending: ">да"},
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
	f.Add(`<ul><li><a href="/x" title=t>a<table><tr><td rowspan=2><pre>b`, `li:has(> a):nth-child(2n+1 of :not([x="]"]))?href`)
	f.Add(`<title>a | b</title><script type="application/ld+json">{"@type":["A"],"k":[{"n":1}]}</script>`, `@A:k[*].n`)
	f.Fuzz(func(t *testing.T, raw, query string) {
		engine, err := interp.New(twig.Dialect(), interp.WithFilter("read", func(r *interp.Render, name string) (any, error) {
			v, _, err := r.Lookup(name)
			return v, err
		}))
		require.NoError(t, err)
		template, err := engine.Parse("t", `{{title}}{{content}}{{fullHtml|markdown}}{% for name in names %}{{name|read}}{% endfor %}`)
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
		"": "Untitled", " /?* ": "Untitled", "../../x": "_...x", "a\nb\x00": "ab", strings.Repeat("é", 300): strings.Repeat("é", 245),
	} {
		assert.Equal(t, want, page.NoteName(title))
	}
}
