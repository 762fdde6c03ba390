package web_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// withSource renders a script in which the variable source is given.
func withSource(
	ctx context.Context, script, source string, limits interp.Limits, options ...mindtouch.Option,
) (string, error) {
	engine, err := interp.New(mindtouch.Dialect(options...), interp.WithLimits(limits))
	if err != nil {
		return "", err
	}
	template, err := engine.Parse("t", "{{ "+script+" }}")
	if err != nil {
		return "", err
	}
	return template.RenderString(ctx, map[string]any{"source": source})
}

// A site is a server on loopback that counts its requests.
type site struct {
	url, host string
	requests  atomic.Int32
}

func newSite(t *testing.T, handler http.HandlerFunc) *site {
	t.Helper()
	s := &site{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.requests.Add(1)
		handler(w, r)
	}))
	t.Cleanup(server.Close)
	s.url, s.host = server.URL, server.Listener.Addr().String()
	return s
}

func answerCafe(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/plain; charset=iso-8859-15")
	_, _ = w.Write([]byte("caf\xe9 \xa4"))
}

func TestWebNeedsLeaveForTheNetwork(t *testing.T) {
	s, other := newSite(t, answerCafe), newSite(t, answerCafe)
	for _, hosts := range [][]string{nil, {other.host}} {
		const script = "web.text{source: source, nilIfMissing: true}"
		_, err := withSource(t.Context(), script, s.url+"/a", interp.Limits{}, mindtouch.WithAllowedHosts(hosts...))
		require.ErrorContains(t, err, "WithWebDir")
		require.ErrorContains(t, err, "WithAllowedHosts")
	}
	assert.Zero(t, s.requests.Load())
}

func TestWebFetchesAnAddressOnce(t *testing.T) {
	s := newSite(t, answerCafe)
	for i, host := range []string{s.host, "127.0.0.1"} {
		const script = `web.text(source); web.html(source .. "#top")`
		got, err := withSource(t.Context(), script, s.url+"/a", interp.Limits{}, mindtouch.WithAllowedHosts(host))
		require.NoError(t, err)
		assert.Equal(t, strings.Repeat("caf&eacute; &euro;", 2), got)
		assert.EqualValues(t, i+1, s.requests.Load())
	}
}

func TestWebChecksRedirects(t *testing.T) {
	target := newSite(t, answerCafe)
	start := newSite(t, http.RedirectHandler(target.url, http.StatusFound).ServeHTTP)
	onlyStart := mindtouch.WithAllowedHosts(start.host)
	_, err := withSource(t.Context(), "web.text(source)", start.url, interp.Limits{}, onlyStart)
	require.ErrorContains(t, err, "WithAllowedHosts "+target.host)
	assert.Zero(t, target.requests.Load())

	both := mindtouch.WithAllowedHosts(start.host, target.host)
	_, err = withSource(t.Context(), "web.text(source)", start.url, interp.Limits{}, both)
	require.NoError(t, err)
}

func TestWebFailures(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	missing, large := newSite(t, http.NotFound), newSite(t, answerCafe)
	stalling := newSite(t, func(_ http.ResponseWriter, r *http.Request) {
		cancel()
		<-r.Context().Done()
	})
	allowed := mindtouch.WithAllowedHosts(missing.host, large.host, stalling.host)

	const script = `typeof web.json{source: source, nilIfMissing: true}; web.json(source) !! " fails"`
	got, err := withSource(t.Context(), script, missing.url, interp.Limits{}, allowed)
	require.NoError(t, err)
	assert.Equal(t, "nil fails", got)

	_, err = withSource(t.Context(), `web.text(source) !! "caught"`, large.url, interp.Limits{DataSize: 5}, allowed)
	require.ErrorContains(t, err, "Limits.DataSize")

	_, err = withSource(ctx, `web.text(source) !! "caught"`, stalling.url, interp.Limits{}, allowed)
	var located *interp.Error
	require.ErrorAs(t, err, &located)
	assert.Equal(t, grammar.KindCanceled, located.Kind)
}

func TestWebDirLookUp(t *testing.T) {
	files := mindtouch.WithWebDir(fstest.MapFS{
		"a.example/v1/x.txt": {Data: []byte("by path")},
		"x.txt":              {Data: []byte("by name")},
		"v1":                 {Data: []byte("not the folder")},
		"a b.txt":            {Data: []byte("\xff\xfeh\x00i\x00")},
		"greek.xml":          {Data: []byte("<?xml version='1.0' encoding='ISO-8859-7'?>\xe1")},
	})
	for address, want := range map[string]string{
		"https://A.example/v1/x.txt?q=1":  "by path",
		"https://a.example:8443/v1/x.txt": "by path",
		"https://b.example/v1/x.txt":      "by name",
		"https://a.example/v1/":           "not the folder",
		"https://a.example/a%20b.txt":     "hi",
		"https://a.example/greek.xml":     "&lt;?xml version='1.0' encoding='ISO-8859-7'?&gt;&alpha;",
	} {
		got, err := withSource(t.Context(), "web.text(source)", address, interp.Limits{}, files)
		require.NoError(t, err, address)
		assert.Equal(t, want, got, address)
	}
	_, err := withSource(t.Context(), "web.text(source)", "https://b.example/x.txt", interp.Limits{DataSize: 6}, files)
	require.ErrorContains(t, err, "Limits.DataSize")
}

func TestWebDirCannotBeLeft(t *testing.T) {
	outer := t.TempDir()
	saved := filepath.Join(outer, "saved")
	require.NoError(t, os.MkdirAll(filepath.Join(saved, "a.example"), 0o755))
	require.NoError(t, os.WriteFile(filepath.Join(outer, "outside.txt"), []byte("outside"), 0o600))
	require.NoError(t, os.Symlink("../outside.txt", filepath.Join(saved, "link.txt")))
	root, err := os.OpenRoot(saved)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, root.Close()) })
	files := mindtouch.WithWebDir(root.FS())
	for _, path := range []string{
		"/../../outside.txt", "/%2e%2e/%2e%2e/outside.txt", "/..%2f..%2foutside.txt",
		"/" + outer + "/outside.txt", "/link.txt",
	} {
		_, err := withSource(t.Context(), "web.text(source)", "https://a.example"+path, interp.Limits{}, files)
		require.Error(t, err, path)
	}
}
