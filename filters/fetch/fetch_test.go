package fetch_test

import (
	"compress/gzip"
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/fetch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func serve(t *testing.T) string {
	t.Helper()
	mux := http.NewServeMux()
	mux.HandleFunc("/five", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/plain")
		_, _ = w.Write([]byte("12345"))
	})
	mux.HandleFunc("/packed", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		packer := gzip.NewWriter(w)
		_, _ = packer.Write(make([]byte, 100_000))
		_ = packer.Close()
	})
	mux.HandleFunc("/stalls", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	mux.Handle("/moved", http.RedirectHandler("/five", http.StatusFound))
	mux.Handle("/circle", http.RedirectHandler("/circle", http.StatusFound))
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return server.URL
}

func TestGetFollowsRedirects(t *testing.T) {
	got, err := fetch.Get(t.Context(), serve(t)+"/moved", fetch.Options{Limits: interp.Limits{DataSize: 5}})
	require.NoError(t, err)
	assert.Equal(t, []string{"/five", "text/plain", "12345"}, []string{got.URL.Path, got.ContentType, string(got.Body)})
}

func TestGetCapsTheBody(t *testing.T) {
	base := serve(t)
	for path, size := range map[string]int{"/five": 4, "/packed": 99_999} {
		_, err := fetch.Get(t.Context(), base+path, fetch.Options{Limits: interp.Limits{DataSize: size}})
		var limit *grammar.LimitError
		require.ErrorAs(t, err, &limit, path)
	}
}

func TestGetAsksBeforeEachRequest(t *testing.T) {
	base, refused := serve(t), errors.New("refused")
	allow := func(u *url.URL) error { return map[string]error{"/five": refused}[u.Path] }
	for _, path := range []string{"/five", "/moved"} {
		_, err := fetch.Get(t.Context(), base+path, fetch.Options{Allow: allow})
		require.ErrorIs(t, err, refused, path)
	}
}

func TestGetErrors(t *testing.T) {
	base := serve(t)
	_, err := fetch.Get(t.Context(), strings.Replace(base, "//", "//me:secret@", 1)+"/none", fetch.Options{})
	require.ErrorContains(t, err, "404 Not Found")
	assert.NotContains(t, err.Error(), "secret")

	_, err = fetch.Get(t.Context(), base+"/circle", fetch.Options{})
	require.ErrorContains(t, err, "redirects more than 10 times")

	_, err = fetch.Get(t.Context(), "page.html", fetch.Options{})
	require.ErrorContains(t, err, "must start with http")

	_, err = fetch.Get(t.Context(), base+"/stalls", fetch.Options{Timeout: time.Millisecond})
	require.ErrorContains(t, err, "timed out after 1ms")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = fetch.Get(ctx, base+"/stalls", fetch.Options{})
	require.ErrorIs(t, err, context.Canceled)
}
