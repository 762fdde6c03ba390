package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.lsp.dev/uri"

	"github.com/patois/patois/cmd/patois/internal/lsp"
	"github.com/patois/patois/cmd/patois/internal/workspace"
)

// The tests write and read plain JSON, so that they do not share a mistake with the server's library.
type object = map[string]any

type position struct{ Line, Character int }

type span struct{ Start, End position }

// String gives the span as LINE:COLUMN-LINE:COLUMN, counted from 0.
func (s span) String() string {
	return fmt.Sprintf("%d:%d-%d:%d", s.Start.Line, s.Start.Character, s.End.Line, s.End.Character)
}

type diagnostic struct {
	Range    span
	Severity int
	Message  string
}

type message struct {
	ID     *int
	Method string
	Result json.RawMessage
	Error  *struct{ Code int }
	Params struct {
		URI         string
		Message     string
		Diagnostics []diagnostic
	}
}

// An editor is a client of a server that runs in the test, with a directory of its own.
type editor struct {
	testing.TB
	dir      string
	in       *io.PipeWriter
	messages chan message
	ended    chan error

	lastID int
	shown  map[string][]diagnostic // by URI
	log    []string
}

// patience only keeps a broken test from hanging.
const patience = time.Minute

func connect(tb testing.TB, registry *workspace.Registry) *editor {
	tb.Helper()
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	e := &editor{
		TB:       tb,
		dir:      tb.TempDir(),
		in:       in,
		messages: make(chan message, 1000),
		ended:    make(chan error, 1),
		shown:    map[string][]diagnostic{},
	}
	e.write(".git/HEAD", "") // ends the search for a project file
	go func() {
		e.ended <- lsp.Serve(tb.Context(), serverIn, serverOut, lsp.Options{Dialects: registry})
		_ = serverOut.Close()
	}()
	go e.readMessages(bufio.NewReader(out))
	tb.Cleanup(func() { _ = in.Close() })
	return e
}

// newEditor connects and introduces itself with some capabilities.
func newEditor(tb testing.TB, capabilities object) *editor {
	tb.Helper()
	e := connect(tb, &workspace.Registry{})
	e.call("initialize", object{"rootUri": uri.File(e.dir), "capabilities": capabilities}, nil)
	e.notify("initialized", object{})
	return e
}

func (e *editor) readMessages(reader *bufio.Reader) {
	defer close(e.messages)
	for {
		var length int
		if _, err := fmt.Fscanf(reader, "Content-Length: %d\r\n\r\n", &length); err != nil {
			return
		}
		body := make([]byte, length)
		var m message
		if _, err := io.ReadFull(reader, body); err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		e.messages <- m
	}
}

func (e *editor) sendRaw(text string) {
	_, err := io.WriteString(e.in, text)
	require.NoError(e, err)
}

func (e *editor) sendBody(body string) {
	e.sendRaw(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (e *editor) send(m object) {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	require.NoError(e, err)
	e.sendBody(string(body))
}

func (e *editor) notify(method string, params object) {
	e.send(object{"method": method, "params": params})
}

// receive waits for the next message, and takes note of a notification.
func (e *editor) receive() message {
	timeout := time.NewTimer(patience)
	defer timeout.Stop()
	select {
	case m, ok := <-e.messages:
		require.True(e, ok, "the server has ended, or sent something malformed")
		if m.Method == "window/logMessage" {
			e.log = append(e.log, m.Params.Message)
		} else if m.Method != "" {
			e.shown[m.Params.URI] = m.Params.Diagnostics
		}
		return m
	case <-timeout.C:
		require.FailNow(e, "the server is silent")
		return message{}
	}
}

// try sends a request and returns its response.
func (e *editor) try(method string, params object) message {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	for {
		if m := e.receive(); m.ID != nil && *m.ID == e.lastID {
			return m
		}
	}
}

// call sends a request that must succeed, and decodes its result unless that is nil.
func (e *editor) call(method string, params object, result any) {
	response := e.try(method, params)
	require.Nil(e, response.Error, "%s %v", method, params)
	if result != nil {
		require.NoError(e, json.Unmarshal(response.Result, result))
	}
}

func (e *editor) uri(name string) string { return string(uri.File(filepath.Join(e.dir, name))) }

func (e *editor) write(name, text string) {
	path := filepath.Join(e.dir, name)
	require.NoError(e, os.MkdirAll(filepath.Dir(path), 0o755))
	require.NoError(e, os.WriteFile(path, []byte(text), 0o644))
}

func (e *editor) open(name, text string) {
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": e.uri(name), "version": 1, "text": text}})
}

func (e *editor) change(name string, change object) {
	params := e.about(name)
	params["contentChanges"] = []object{change}
	e.notify("textDocument/didChange", params)
}

func (e *editor) about(name string) object { return object{"textDocument": object{"uri": e.uri(name)}} }

func (e *editor) at(name string, line, character int) object {
	params := e.about(name)
	params["position"] = object{"line": line, "character": character}
	return params
}

func onLine(line, start, end int) object {
	return object{"start": object{"line": line, "character": start}, "end": object{"line": line, "character": end}}
}

// diagnostics returns what is shown for a file, once the server has dealt with all that was sent.
func (e *editor) diagnostics(name string) []diagnostic {
	e.try("test/wait", nil)
	return e.shown[e.uri(name)]
}
