package lsp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// Frames are read here and not by jsonrpc2's stream, which loses every message after one bad header.

// maxFrameSize bounds a message. The body of a larger one is passed over.
const maxFrameSize = 256 << 20

// A frame is the body of one message, or the error that ended the input.
// The body is empty if its header was malformed.
type frame struct {
	body []byte
	err  error
}

// readFrames reads messages ahead of their handling, until the input or the context ends.
func readFrames(ctx context.Context, in io.Reader) <-chan frame {
	const readAhead = 64
	frames := make(chan frame, readAhead)
	go func() {
		reader := bufio.NewReader(in)
		for {
			body, err := readFrame(reader)
			select {
			case frames <- frame{body: body, err: err}:
			case <-ctx.Done():
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return frames
}

func readFrame(reader *bufio.Reader) ([]byte, error) {
	length, err := readHeader(reader)
	if err != nil || length > maxFrameSize {
		return nil, err
	}
	var body bytes.Buffer // it grows with what arrives, whatever the header claims
	_, err = io.CopyN(&body, reader, int64(length))
	return body.Bytes(), err
}

// readHeader returns the length of the next body, or 0 if the header gives none. It takes the
// length from the end of a line, so that it finds its place again after a body that was not read.
func readHeader(reader *bufio.Reader) (int, error) {
	const field = "content-length:"
	length := 0
	for lines := 0; ; {
		line, err := readEndOfLine(reader)
		if err != nil {
			return 0, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && lines > 0 {
			return length, nil
		}
		if line != "" {
			lines++
		}
		if i := strings.LastIndex(line, field); i >= 0 {
			length, _ = strconv.Atoi(strings.TrimSpace(line[i+len(field):])) // what is no number counts as 0
			length = max(length, 0)
		}
	}
}

// readEndOfLine reads a line. Of a very long one it keeps only the end.
func readEndOfLine(reader *bufio.Reader) (string, error) {
	previous := ""
	for {
		piece, err := reader.ReadSlice('\n')
		if !errors.Is(err, bufio.ErrBufferFull) {
			return previous + string(piece), err
		}
		previous = string(piece)
	}
}

func (s *server) respond(id jsonrpc2.ID, result any, err error) {
	var encoded []byte
	if err == nil {
		encoded, err = protocol.Marshal(result)
	}
	s.write(jsonrpc2.AppendResponse(nil, id, encoded, err))
}

func (s *server) notify(method string, params any) {
	encoded, err := protocol.Marshal(params)
	if err != nil {
		method = protocol.MethodWindowLogMessage
		failure := &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: validText(err.Error())}
		encoded, _ = protocol.Marshal(failure) // a number and a valid string
	}
	s.write(jsonrpc2.AppendNotification(nil, method, encoded))
}

func (s *server) write(body []byte) {
	if s.writeErr == nil {
		_, s.writeErr = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
}

// validText makes a text fit for JSON. A file's name need not be UTF-8.
func validText(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }
