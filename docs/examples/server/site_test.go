package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func visit(t *testing.T, site http.Handler, name string) *httptest.ResponseRecorder {
	t.Helper()
	response := httptest.NewRecorder()
	site.ServeHTTP(response, httptest.NewRequestWithContext(t.Context(), "GET", "/?name="+url.QueryEscape(name), nil))
	return response
}

const wantPage = `<!doctype html>
<title>Boats in port</title>
<p>Welcome, &lt;%d&gt;</p>
<ul>
<li>Salt &amp; Light, 9.5 m <em>for sale</em></li>
<li>Wren, 6.1 m </li>
</ul>
`

func TestManyVisitorsEachGetTheirOwnPage(t *testing.T) {
	engines, err := chooseEngines("")
	require.NoError(t, err)
	site := newSite(engines)
	var visitors sync.WaitGroup
	for n := range 16 {
		visitors.Go(func() {
			for range 50 {
				assert.Equal(t, fmt.Sprintf(wantPage, n), visit(t, site, fmt.Sprintf("<%d>", n)).Body.String())
			}
		})
	}
	visitors.Wait()
}

func TestChangedFilesShowWhileDeveloping(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("templates")))
	engines, err := chooseEngines(dir)
	require.NoError(t, err)
	site := newSite(engines)
	assert.Equal(t, fmt.Sprintf(wantPage, 1), visit(t, site, "<1>").Body.String())

	partial := filepath.Join(dir, "boat.html")
	require.NoError(t, os.WriteFile(partial, []byte("{% if %}"), 0o600))
	assert.Equal(t, http.StatusInternalServerError, visit(t, site, "").Code)

	require.NoError(t, os.WriteFile(partial, []byte("({{ boat.length }})"), 0o600))
	assert.Contains(t, visit(t, site, "").Body.String(), "(9.5)(6.1)")
}
