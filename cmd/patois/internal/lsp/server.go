// Package lsp is the language server. [Serve] speaks the protocol on a pair of streams.
//
// The package keeps the open documents, converts positions, and notices which files a document
// depends on. Package workspace makes each document's engine, and package assist has the answers.
// Messages are handled one at a time, in order.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/patois/patois/cmd/patois/internal/workspace"
)

// Options configure a server.
type Options struct {
	Dialects *workspace.Registry
	// Request holds what the command line says about all documents. Its Template is not used.
	Request workspace.Request
	Version string
}

// A server is the state of one connection.
type server struct {
	Options
	out      io.Writer
	writeErr error // the first, which ends the server

	client     *client // nil until the client has introduced itself
	isShutDown bool
	hasExited  bool

	documents map[string]*document // by their names
	edits     int                  // counts the changes to all documents
	published map[string][]finding // what the client shows, by the files' names
}

func newServer(out io.Writer, opts Options) *server {
	return &server{Options: opts, out: out, documents: map[string]*document{}, published: map[string][]finding{}}
}

// pollInterval is how often the files that open documents depend on are looked at.
// Not every editor can report changes on disk, and a document depends on few files.
const pollInterval = 250 * time.Millisecond

// gcPercent lets the heap grow fivefold between collections. The server keeps little and each
// check makes much garbage, so at the default the collector would take a third of the time.
const gcPercent = 400

var errNoShutdown = errors.New(`the editor sent "exit" without "shutdown"`)

// Serve answers a client until it sends "exit", the input ends, or the context does.
// It sets the process's garbage collector to suit the server.
func Serve(ctx context.Context, in io.Reader, out io.Writer, opts Options) error {
	debug.SetGCPercent(gcPercent)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := newServer(out, opts)
	defer s.closeAll()
	frames := readFrames(ctx, in)
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()

	for s.writeErr == nil && !s.hasExited {
		select {
		case <-ctx.Done():
			return nil
		case <-poll.C:
			s.refresh()
		case next := <-frames:
			if errors.Is(next.err, io.EOF) {
				s.refresh()
				return s.writeErr
			}
			if next.err != nil {
				return fmt.Errorf("cannot read from the editor: %w", next.err)
			}
			s.handle(next.body)
			if len(frames) == 0 { // changes that come faster than they are checked are checked once
				s.refresh()
			}
		}
	}
	if s.hasExited && !s.isShutDown {
		return errNoShutdown
	}
	return s.writeErr
}

// A handler carries out one method. Its result is nil, or a value of package protocol.
type handler func(s *server, params []byte) (result any, err error)

var requests = map[string]handler{
	protocol.MethodInitialize:                     withParams((*server).initialize),
	protocol.MethodShutdown:                       (*server).shutDown,
	protocol.MethodTextDocumentCompletion:         withParams((*server).complete),
	protocol.MethodTextDocumentHover:              withParams((*server).hover),
	protocol.MethodTextDocumentDefinition:         withParams((*server).definition),
	protocol.MethodTextDocumentCodeAction:         withParams((*server).quickFixes),
	protocol.MethodTextDocumentDocumentSymbol:     withParams((*server).outline),
	protocol.MethodTextDocumentFoldingRange:       withParams((*server).folds),
	protocol.MethodTextDocumentSemanticTokensFull: withParams((*server).tokens),
}

// Any other notification only makes the server look at the files again.
var notifications = map[string]handler{
	protocol.MethodTextDocumentDidOpen:   withParams((*server).open),
	protocol.MethodTextDocumentDidChange: withParams((*server).change),
	protocol.MethodTextDocumentDidClose:  withParams((*server).close),
}

// withParams makes a handler of a method that takes decoded parameters.
func withParams[P any](method func(*server, *P) any) handler {
	return func(s *server, raw []byte) (any, error) {
		params := new(P)
		if err := protocol.Unmarshal(raw, params); err != nil {
			params = new(P)
			if protocol.Unmarshal(withValidStrings(raw), params) != nil {
				return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the parameters are malformed: %v", err)
			}
		}
		return method(s, params), nil
	}
}

// withValidStrings replaces half a surrogate pair, and bytes that are not UTF-8, in some JSON.
// An editor's text may hold them, and to refuse a change would put the server out of step.
func withValidStrings(raw []byte) []byte {
	var decoded any
	if err := json.Unmarshal(raw, &decoded); err != nil {
		return raw
	}
	valid, _ := json.Marshal(decoded) // it has just been decoded
	return valid
}

// handle carries out one message.
func (s *server) handle(body []byte) {
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		s.respond(jsonrpc2.ID{}, nil, err)
		return
	}
	switch message := message.(type) {
	case *jsonrpc2.Call:
		s.refresh()
		result, err := s.answer(message)
		s.respond(message.ID(), result, err)
	case *jsonrpc2.Notification:
		s.heed(message)
	}
}

func (s *server) answer(call *jsonrpc2.Call) (result any, err error) {
	method := call.Method()
	isInitialize := method == protocol.MethodInitialize
	switch {
	case s.client == nil && !isInitialize:
		const code = jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized)
		return nil, jsonrpc2.NewError(code, `the first request must be "initialize"`)
	case s.client != nil && isInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	case s.isShutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case requests[method] == nil:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
	}
	defer recoverAs(&err)
	return requests[method](s, call.Params())
}

func (s *server) heed(notification *jsonrpc2.Notification) {
	method := notification.Method()
	if method == protocol.MethodExit {
		s.hasExited = true
		return
	}
	if s.client == nil || s.isShutDown || notifications[method] == nil {
		return
	}
	s.logFailure(method, func() error {
		_, err := notifications[method](s, notification.Params())
		return err
	})
}

func (s *server) shutDown([]byte) (any, error) {
	s.isShutDown = true
	s.closeAll()
	return nil, nil
}

// recoverAs turns a panic, which may come from a host's own tag or dialect, into an error.
func recoverAs(err *error) {
	if recovered := recover(); recovered != nil {
		*err = jsonrpc2.Errorf(jsonrpc2.InternalError, "panic: %v", recovered)
	}
}

// logFailure runs work that no request waits for. Its error or panic goes to the editor's log.
func (s *server) logFailure(subject string, work func() error) {
	var err error
	func() {
		defer recoverAs(&err)
		err = work()
	}()
	if err != nil {
		s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{
			Type:    protocol.MessageTypeError,
			Message: validText(subject + ": " + err.Error()),
		})
	}
}
