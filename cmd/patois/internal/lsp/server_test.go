package lsp_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/patois/patois/cmd/patois/internal/workspace"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/interp"
)

// The protocol's error codes.
const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	notInitialized = -32002
)

func TestLifeCycle(t *testing.T) {
	e := connect(t, &workspace.Registry{})
	assert.Equal(t, notInitialized, e.try("textDocument/hover", nil).Error.Code)
	e.call("initialize", object{}, nil)
	assert.Equal(t, invalidRequest, e.try("initialize", object{}).Error.Code)
	assert.JSONEq(t, "null", string(e.try("shutdown", nil).Result))
	assert.Equal(t, invalidRequest, e.try("textDocument/hover", nil).Error.Code)
	e.notify("exit", nil)
	require.NoError(t, <-e.ended)

	e = newEditor(t, nil)
	e.notify("exit", nil)
	require.ErrorContains(t, <-e.ended, "shutdown")

	e = newEditor(t, nil)
	e.sendRaw("Content-Length: 50\r\n\r\n{")
	require.NoError(t, e.in.Close())
	require.NoError(t, <-e.ended)
}

func TestMalformedMessages(t *testing.T) {
	e := newEditor(t, nil)
	e.sendBody("{not json")
	assert.Equal(t, parseError, e.receive().Error.Code)
	assert.Equal(t, methodNotFound, e.try("no/such", nil).Error.Code)
	assert.Equal(t, invalidParams, e.try("textDocument/hover", object{"position": "here"}).Error.Code)

	bodies := []string{
		"", "[]", "null", "3", "{}", `{"jsonrpc":"2.0","id":{},"method":1}`, `{"jsonrpc":"2.0","id":900,"result":1}`,
		`{"jsonrpc":"2.0","method":"no/such"}`, `{"jsonrpc":"2.0","method":"textDocument/didOpen"}`,
		`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"contentChanges":[null,3]}}`,
		"{\"jsonrpc\":\"2.0\",\"id\":901,\"method\":\"\xff\"}", strings.Repeat("[", 100_000),
	}
	for _, body := range bodies {
		e.sendBody(body)
		e.call("textDocument/hover", e.at("closed.twig", 0, 0), nil)
	}
	headers := []string{
		"Content-Length: many\r\n\r\n{}", "Content-Length: -1\r\n\r\n", "Content-Length: 99999999999999999999\r\n\r\n{}",
		"Content-Type: a\r\n\r\n{}", "noise\n", "\r\n\r\n", "Content-Length: 1\r\n\r\n{}", strings.Repeat("x", 10_000),
	}
	for _, header := range headers {
		e.sendRaw(header)
		e.call("textDocument/hover", e.at("closed.twig", 0, 0), nil)
	}
}

func TestOddChangesKeepTheTextInStep(t *testing.T) {
	e := newEditor(t, nil)
	e.open("a.twig", "")
	e.sendBody(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"` + e.uri("a.twig") +
		`"},"contentChanges":[{"text":"\ud83d"}]}}`)
	e.change("a.twig", object{"range": onLine(99, 7, 3), "text": "{{ a|"})
	e.change("a.twig", object{"range": onLine(0, 99, 99), "text": "uper }}"})
	shown := e.diagnostics("a.twig")
	require.Len(t, shown, 1)
	assert.Equal(t, "0:6-0:10", shown[0].Range.String())
}

func TestAPanicInAHostsDialectIsLogged(t *testing.T) {
	broken, err := dialects.Lookup("stencil", dialects.Settings{})
	require.NoError(t, err)
	broken.Name = "broken"
	broken.Aliases = nil
	broken.Extensions = []string{".broken"}
	broken.Lower = func(*interp.Compiler) interp.Lowering { panic("oops") }
	registry := &workspace.Registry{}
	require.NoError(t, registry.Add(broken))

	e := connect(t, registry)
	e.call("initialize", object{}, nil)
	e.open("a.broken", "{{ a }}")
	assert.NotNil(t, e.try("textDocument/hover", e.at("a.broken", 0, 3)).Error)
	require.Len(t, e.log, 1)
	assert.Contains(t, e.log[0], "oops")
}

func TestNothingIsFetched(t *testing.T) {
	var requests atomic.Int32
	site := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer site.Close()
	e := newEditor(t, nil)
	e.open("a.deki", `{{ var page = web.json("`+site.URL+`");`+"\npage.title }}")
	e.call("textDocument/hover", e.at("a.deki", 1, 2), nil)
	e.call("textDocument/completion", e.at("a.deki", 1, 5), nil)
	assert.Zero(t, requests.Load())
}
