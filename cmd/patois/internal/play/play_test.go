package play

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/interp"
)

const home = "http://127.0.0.1:7286"

// send hands a request to the handler directly, with no socket between.
func send(t *testing.T, c *Config, r *http.Request) *httptest.ResponseRecorder {
	t.Helper()
	handler, err := c.Handler()
	require.NoError(t, err)
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, r)
	return response
}

func post[Body any](t *testing.T, route string, body Body) *http.Request {
	t.Helper()
	text, err := json.Marshal(body)
	require.NoError(t, err)
	r := httptest.NewRequest(http.MethodPost, home+route, strings.NewReader(string(text)))
	r.Header.Set("Content-Type", "application/json")
	r.Header.Set("Origin", home)
	return r
}

// ask posts to a route, and returns its answer.
func ask[Answer, Body any](t *testing.T, c *Config, route string, body Body) (answer Answer) {
	t.Helper()
	response := send(t, c, post(t, route, body))
	require.Equal(t, http.StatusOK, response.Code, response.Body.String())
	require.NoError(t, json.Unmarshal(response.Body.Bytes(), &answer))
	return answer
}

func rendered[Body any](t *testing.T, c *Config, body Body) result {
	t.Helper()
	return ask[result](t, c, "/api/render", body)
}

// one returns a document with one template.
func one(dialect, text string) Document {
	return Document{Dialect: dialect, Templates: []File{{Name: "main", Text: text}}}
}

// listed returns the problems of a result, a line each.
func listed(res result) string {
	var lines strings.Builder
	for _, p := range res.Problems {
		fmt.Fprintf(&lines, "%s %s:%d:%d %s\n", p.Class, p.File, p.Line, p.Column, p.Message)
	}
	return lines.String()
}

func TestEveryExampleRendersWithoutProblems(t *testing.T) {
	offer, err := new(Config).newCatalog()
	require.NoError(t, err)
	require.Len(t, offer.Dialects, 5)
	for _, d := range offer.Dialects {
		assert.NotEmpty(t, d.Grammar)
		assert.NotEmpty(t, d.Funcs)
		assert.NotEmpty(t, d.Examples)
		for _, e := range d.Examples {
			e.Document.Format = cmp.Or(e.Document.Format, AutoFormat)
			res := rendered(t, &Config{}, e.Document)
			assert.Empty(t, res.Problems, e.Title)
			assert.NotEmpty(t, res.Output, e.Title)
		}
	}
}

func TestEveryFiltersExampleWorksWithAPage(t *testing.T) {
	config := &Config{}
	res := rendered(t, config, renderRequest{Document: one("twig", ""), WantsReference: true})
	for _, f := range res.Reference.Funcs {
		if f.Name == "prompt" {
			continue
		}
		doc := one("twig", f.PageExample)
		doc.URL = "https://a.example/"
		got, err := config.render(t.Context(), &renderRequest{Document: doc}, nil)
		require.NoError(t, err)
		assert.Empty(t, got.Problems, f.PageExample)
		assert.Equal(t, f.Result, got.Output, f.PageExample)
	}
}

func TestPositionsCountAsATextareaDoes(t *testing.T) {
	res := rendered(t, &Config{}, renderRequest{Document: one("twig", "é😀\r\n{{ a|uper }}"), Tree: "main"})
	assert.True(t, res.Failed)
	require.Len(t, res.Problems, 1)
	assert.Contains(t, listed(res), `error main:2:6 unknown filter "uper" (did you mean "upper"?)`)
	assert.Equal(t, span{From: 9, To: 13, Class: "error"}, res.Problems[0].span)
	assert.Equal(t, []span{{From: 4, To: 6, Class: "delimiter"}, {From: 7, To: 8, Class: "name"}}, res.Spans["main"][:2])
	assert.Contains(t, res.Tree, `"uper"`)
}

func TestProblemsNameTheirFile(t *testing.T) {
	doc := one("pubvana", "{% include 'b' %}")
	doc.Templates = append(doc.Templates, File{Name: "b.tpl", Text: "x{{ 1 + 2 }}"})
	res := rendered(t, &Config{}, doc)
	assert.Equal(t, "x1", res.Output)
	require.NotEmpty(t, res.Problems)
	assert.Equal(t, []string{"b.tpl", "warning"}, []string{res.Problems[0].File, res.Problems[0].Class})

	doc.Strict = new(true)
	assert.True(t, rendered(t, &Config{}, doc).Failed)

	doc = one("stencil", "{{ a }}")
	doc.Data = "{\n\"a\": ]}"
	doc.Format = "json"
	res = rendered(t, &Config{}, doc)
	require.Len(t, res.Problems, 1)
	assert.Equal(t, "/data.json", res.Problems[0].File)
	assert.Equal(t, 2, res.Problems[0].Line)
	assert.Len(t, res.Spans["main"], 3, "bad data must not cost the highlighting")
}

func TestGuards(t *testing.T) {
	for _, c := range []struct {
		name, host, origin, contentType string
		status                          int
	}{
		{name: "its own page", origin: home, status: http.StatusOK},
		{name: "localhost", host: "localhost:9", origin: "http://localhost:9", status: http.StatusOK},
		{name: "another host", host: "localhost.example", status: http.StatusForbidden},
		{name: "another origin", origin: "http://127.0.0.1:7287", status: http.StatusForbidden},
		{name: "a sandbox", origin: "null", status: http.StatusForbidden},
		{name: "a form's type", contentType: "text/plain", status: http.StatusUnsupportedMediaType},
	} {
		for _, route := range []string{"/api/render", "/api/open", "/api/complete", "/api/hover"} {
			r := post(t, route, placeRequest{Document: one("twig", "x"), File: "main"})
			r.Host = cmp.Or(c.host, r.Host)
			r.Header.Set("Origin", c.origin)
			r.Header.Set("Content-Type", cmp.Or(c.contentType, "application/json"))
			response := send(t, &Config{}, r)
			assert.Equal(t, c.status, response.Code, c.name)
			assert.Contains(t, response.Header().Get("Content-Security-Policy"), "default-src 'none'", c.name)
		}
	}

	empty := post(t, "/api/render", "")
	empty.Body = http.NoBody
	assert.Equal(t, http.StatusBadRequest, send(t, &Config{}, empty).Code)
	source := httptest.NewRequest(http.MethodGet, home+"/server.go", nil)
	assert.Equal(t, http.StatusNotFound, send(t, &Config{}, source).Code)
}

func TestRefusedDocuments(t *testing.T) {
	for want, doc := range map[string]Document{
		"unknown dialect":        one("jinja", ""),
		"1 to 200 templates":     {Dialect: "twig"},
		"cannot name a template": {Dialect: "twig", Templates: []File{{Name: "../a"}}},
		"two templates":          {Dialect: "twig", Templates: []File{{Name: "a"}, {Name: "a"}}},
		"8 MiB":                  one("twig", strings.Repeat("x", maxRequest)),
	} {
		response := send(t, &Config{}, post(t, "/api/render", doc))
		assert.GreaterOrEqual(t, response.Code, http.StatusBadRequest, want)
		assert.Contains(t, response.Body.String(), want)
	}
}

func TestARenderIsBounded(t *testing.T) {
	endless := one("stencil", "{% for a in 1...1000000 %}{% for b in 1...1000000 %}{% endfor %}{% endfor %}")
	res := rendered(t, &Config{Timeout: time.Millisecond, Limits: interp.Limits{Steps: 1 << 30}}, endless)
	require.Len(t, res.Problems, 1)
	assert.Contains(t, res.Problems[0].Message, "--timeout")

	res = rendered(t, &Config{Timeout: time.Minute}, one("stencil", "{% for a in 1...400000 %}€{% endfor %}"))
	assert.True(t, res.Cut)
	assert.Equal(t, 1_200_000, res.Size)
	assert.Len(t, res.Output, maxShown/3*3)

	res = rendered(t, &Config{}, renderRequest{Document: one("twig", strings.Repeat("x", 200_000)), Tree: "main"})
	assert.Contains(t, res.Tree, "too large")
}

func TestTemplatesReachNothingOutside(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer server.Close()
	assert.True(t, rendered(t, &Config{}, one("mindtouch", `{{ web.text("`+server.URL+`") }}`)).Failed)
	assert.Zero(t, requests.Load())

	assert.True(t, rendered(t, &Config{}, one("stencil", `{% include "server.go" %}`)).Failed)

	t.Setenv("PLAY_TEST", "visible")
	assert.Equal(t, "[]", rendered(t, &Config{}, one("stencil", "[{{ env.PLAY_TEST }}]")).Output)
}

func TestGatherTakesOnlyWhatIsReached(t *testing.T) {
	folder := fstest.MapFS{
		"named":   {Data: []byte(`{% if no %}{% include "deep/er" %}{% endif %}`)},
		"deep/er": {},
		"chosen":  {Data: []byte("\xFF\xFEc\x00")},
		"other":   {},
	}
	doc := one("stencil", `{% include "named" %}{% include which %}`)
	doc.Data = "which: chosen"
	c := &Config{Start: &doc}
	require.NoError(t, c.Gather(t.Context(), []fs.FS{folder}, nil))
	want := []File{{Name: "named", Text: string(folder["named"].Data)}, {Name: "deep/er"}, {Name: "chosen", Text: "c"}}
	assert.ElementsMatch(t, want, doc.Templates[1:])
	assert.Equal(t, "c", rendered(t, c, doc).Output)

	other := one("stencil", `{% include "other" %}`)
	assert.True(t, rendered(t, c, other).Failed)
	c.Folders = []fs.FS{folder}
	assert.False(t, rendered(t, c, other).Failed)
}

func TestListenKeepsToLoopback(t *testing.T) {
	listener, err := Listen(new(uint16))
	require.NoError(t, err)
	defer func() { assert.NoError(t, listener.Close()) }()
	assert.True(t, listener.Addr().(*net.TCPAddr).IP.IsLoopback())
}
