package fetch_test

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/zlib"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/textproto"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/filters/fetch"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// serveEcho answers with the request's target as it was sent, which package
// http would refuse or tidy. It redirects the target /moved to location.
func serveEcho(t *testing.T, location string) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, listener.Close()) })
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			request := textproto.NewReader(bufio.NewReader(conn))
			line, _ := request.ReadLine()
			_, _ = request.ReadMIMEHeader()
			target := strings.TrimSuffix(strings.TrimPrefix(line, "GET "), " HTTP/1.1")
			status := "200 OK"
			if target == "/moved" {
				status = "302 Found\r\nLocation: " + location
			}
			_, _ = fmt.Fprintf(conn, "HTTP/1.1 %s\r\nConnection: close\r\n\r\n%s", status, target)
			_ = conn.Close()
		}
	}()
	return "http://" + listener.Addr().String()
}

func TestURLsAreSentAsABrowserSendsThem(t *testing.T) {
	for typed, want := range map[string]string{
		`/p?q=a b&r="é'<>`:   "/p?q=a%20b&r=%22%C3%A9%27%3C%3E",
		"/a%2Fb c?q=%41+%[]": "/a%2Fb%20c?q=%41+%[]",
		"/100%":              "/100%",
		"/p#100%":            "/p",
	} {
		base := serveEcho(t, typed)
		for _, path := range []string{typed, "/moved"} {
			got, err := fetch.Get(t.Context(), base+path, fetch.Options{})
			require.NoError(t, err, typed)
			assert.Equal(t, want, string(got.Body))
		}
	}
}

func TestALonePercentIsEncodedForAServerThatRefusesIt(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		_, _ = io.WriteString(w, user+password+r.RequestURI)
	}))
	defer server.Close()
	got, err := fetch.Get(t.Context(), strings.Replace(server.URL, "//", "//a:b@", 1)+"/100%", fetch.Options{})
	require.NoError(t, err)
	assert.Equal(t, "ab/100%25", string(got.Body))
}

func TestARedirectKeepsTheFragment(t *testing.T) {
	for location, want := range map[string]string{"/b": "/b#part", "/b#own": "/b#own", "/b#": "/b"} {
		base := serveEcho(t, location)
		got, err := fetch.Get(t.Context(), base+"/moved#part", fetch.Options{})
		require.NoError(t, err)
		assert.Equal(t, base+want, got.URL.String())
	}
}

func TestContentEncodings(t *testing.T) {
	text := strings.Repeat("tide ", 100)
	var wrapped, bare bytes.Buffer
	bareWriter, err := flate.NewWriter(&bare, flate.DefaultCompression)
	require.NoError(t, err)
	for _, w := range []io.WriteCloser{zlib.NewWriter(&wrapped), bareWriter} {
		_, err := io.WriteString(w, text)
		require.NoError(t, err)
		require.NoError(t, w.Close())
	}
	get := func(coding string, body []byte, size int) (*fetch.Response, error) {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Encoding", coding)
			_, _ = w.Write(body)
		}))
		defer server.Close()
		return fetch.Get(t.Context(), server.URL, fetch.Options{Limits: interp.Limits{DataSize: size}})
	}
	for _, body := range [][]byte{wrapped.Bytes(), bare.Bytes()} {
		got, err := get("Deflate", body, len(text))
		require.NoError(t, err)
		assert.Equal(t, text, string(got.Body))

		_, err = get("deflate", body, len(text)-1)
		require.ErrorAs(t, err, new(*grammar.LimitError))
		_, err = get("deflate", body[:len(body)/2], 0)
		require.ErrorIs(t, err, io.ErrUnexpectedEOF)
	}
	_, err = get("br", []byte("x"), 0)
	require.ErrorContains(t, err, `Content-Encoding "br"`)
}
