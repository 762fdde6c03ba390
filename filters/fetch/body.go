package fetch

import (
	"bufio"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/patois/patois/interp"
)

// ReadAll reads to the end, unless that is more than the limit on the size of data.
func ReadAll(from io.Reader, limits *interp.Limits) ([]byte, error) {
	body, readErr := interp.ReadAtMost(from, limits.DataSize)
	if err := limits.CheckDataSize(len(body)); err != nil {
		return body, err
	}
	return body, readErr
}

// readBody returns the body with its compression undone. The transport undoes
// only the gzip that it asks for, and some servers send what they like.
func readBody(response *http.Response, limits interp.Limits) ([]byte, error) {
	if response.ContentLength > int64(limits.DataSize) {
		return nil, limits.CheckDataSize(-1)
	}
	const maxCodings = 4
	codings := strings.Split(strings.Join(response.Header.Values("Content-Encoding"), ","), ",")
	if len(codings) > maxCodings {
		return nil, fmt.Errorf("the Content-Encoding has more than %d parts", maxCodings)
	}
	var body io.Reader = response.Body
	for _, coding := range slices.Backward(codings) {
		decoded, err := decompress(body, strings.ToLower(strings.TrimSpace(coding)))
		if err != nil {
			return nil, fmt.Errorf("the body has the Content-Encoding %q: %w", strings.TrimSpace(coding), err)
		}
		body = decoded
	}
	return ReadAll(body, &limits)
}

func decompress(body io.Reader, coding string) (io.Reader, error) {
	switch coding {
	case "", "identity", "none", "utf-8", "utf8", "binary": // the last four are common mistakes for no encoding
		return body, nil
	case "gzip", "x-gzip":
		return gzip.NewReader(body)
	case "deflate":
		buffered := bufio.NewReader(body)
		if head, err := buffered.Peek(2); err == nil && isZlibHeader(head) {
			return zlib.NewReader(buffered)
		}
		return flate.NewReader(buffered), nil // some servers leave out the zlib wrapper
	}
	return nil, errors.New("only gzip and deflate are read")
}

// isZlibHeader checks the method and the check bits of RFC 1950.
func isZlibHeader(head []byte) bool {
	return head[0]&0x0F == 8 && (int(head[0])<<8|int(head[1]))%31 == 0
}
