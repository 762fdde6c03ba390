package play

import (
	"encoding/json"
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

func post(t *testing.T, body any) *http.Request {
	t.Helper()
	text, err := json.Marshal(body)
	require.NoError(t, err)
	r := httptest.NewRequest(http.MethodPost, home+"/api/render", strings.NewReader(string(text)))
	r.Header.Set("Content-Type", "application/json")
	r.Header.Set("Origin", home)
	return r
}

func rendered(t *testing.T, c *Config, body any) (res result) {
	t.Helper()
	response := send(t, c, post(t, body))
	require.Equal(t, http.StatusOK, response.Code, response.Body.String())
	require.NoError(t, json.Unmarshal(response.Body.Bytes(), &res))
	return res
}

func one(dialect, text string) Document {
	return Document{Dialect: dialect, Templates: []File{{"main", text}}}
}

func TestEveryExampleRendersWithoutProblems(t *testing.T) {
	offer, err := newCatalog(&Config{})
	require.NoError(t, err)
	require.Len(t, offer.Dialects, 4)
	for _, d := range offer.Dialects {
		assert.NotEmpty(t, d.Grammar)
		assert.NotEmpty(t, d.Funcs)
		assert.NotEmpty(t, d.Examples)
		for _, e := range d.Examples {
			res := rendered(t, &Config{}, e.Document)
			assert.Empty(t, res.Problems, e.Title)
			assert.NotEmpty(t, res.Output, e.Title)
		}
	}
}

func TestPositionsCountAsATextareaDoes(t *testing.T) {
	res := rendered(t, &Config{}, request{one("twig", "é😀\r\n{{ a|uper }}"), "main"})
	assert.True(t, res.Failed)
	assert.Equal(t, []problem{{span{9, 13, "error"}, "main", 2, 6, `unknown filter "uper" (did you mean "upper"?); declare your own under filters: in patois.yaml`}}, res.Problems)
	assert.Equal(t, []span{{4, 6, "delimiter"}, {7, 8, "name"}}, res.Spans["main"][:2])
	assert.Contains(t, res.Tree, `"uper"`)
}

func TestProblemsNameTheirFile(t *testing.T) {
	doc := Document{Dialect: "pubvana", Templates: []File{{"a.tpl", "{% include 'b' %}"}, {"b.tpl", "x{{ 1 + 2 }}"}}}
	res := rendered(t, &Config{}, doc)
	assert.Equal(t, "x1", res.Output)
	require.NotEmpty(t, res.Problems)
	assert.Equal(t, []string{"b.tpl", "warning"}, []string{res.Problems[0].File, res.Problems[0].Class})

	doc.Strict = true
	assert.True(t, rendered(t, &Config{}, doc).Failed)

	doc = one("stencil", "{{ a }}")
	doc.Data, doc.Format = "{\n\"a\": }", "json"
	res = rendered(t, &Config{}, doc)
	require.Len(t, res.Problems, 1)
	assert.Equal(t, "/data.json", res.Problems[0].File)
	assert.Equal(t, 2, res.Problems[0].Line)
	assert.Len(t, res.Spans["main"], 3, "bad data must not cost the highlighting")
}

func TestGuards(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*http.Request)
		status int
	}{
		"its own page":    {func(*http.Request) {}, http.StatusOK},
		"localhost":       {func(r *http.Request) { r.Host = "localhost:9"; r.Header.Set("Origin", "http://localhost:9") }, http.StatusOK},
		"another host":    {func(r *http.Request) { r.Host = "localhost.example"; r.Header.Del("Origin") }, http.StatusForbidden},
		"another origin":  {func(r *http.Request) { r.Header.Set("Origin", "http://127.0.0.1:7287") }, http.StatusForbidden},
		"a sandbox":       {func(r *http.Request) { r.Header.Set("Origin", "null") }, http.StatusForbidden},
		"a form's type":   {func(r *http.Request) { r.Header.Set("Content-Type", "text/plain") }, http.StatusUnsupportedMediaType},
		"no body":         {func(r *http.Request) { r.Body = http.NoBody }, http.StatusBadRequest},
		"a file not ours": {func(r *http.Request) { r.Method, r.URL.Path = http.MethodGet, "/server.go" }, http.StatusNotFound},
	} {
		r := post(t, one("twig", "x"))
		c.change(r)
		response := send(t, &Config{}, r)
		assert.Equal(t, c.status, response.Code, name)
		assert.Contains(t, response.Header().Get("Content-Security-Policy"), "default-src 'none'", name)
	}
}

func TestRefusedDocuments(t *testing.T) {
	for want, doc := range map[string]Document{
		"unknown dialect":        one("jinja", ""),
		"1 to 200 templates":     {Dialect: "twig"},
		"cannot name a template": {Dialect: "twig", Templates: []File{{"../a", ""}}},
		"two templates":          {Dialect: "twig", Templates: []File{{"a", ""}, {"a", ""}}},
		"8 MiB":                  one("twig", strings.Repeat("x", maxRequest)),
	} {
		response := send(t, &Config{}, post(t, doc))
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

	res = rendered(t, &Config{}, request{one("twig", strings.Repeat("x", 200_000)), "main"})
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
		"named": {Data: []byte(`{% if no %}{% include "deep/er" %}{% endif %}`)}, "deep/er": {}, "chosen": {Data: []byte("\xFF\xFEc\x00")}, "other": {},
	}
	doc := one("stencil", `{% include "named" %}{% include which %}`)
	doc.Data = "which: chosen"
	c := &Config{Start: &doc}
	require.NoError(t, c.Gather(t.Context(), []fs.FS{folder}, nil))
	assert.ElementsMatch(t, []File{{"named", string(folder["named"].Data)}, {"deep/er", ""}, {"chosen", "c"}}, doc.Templates[1:])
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
