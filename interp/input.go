package interp

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math"

	"github.com/patois/patois/interp/value"
)

// ReadAtMost reads r to its end, or to one byte past the limit. A result that
// is longer than the limit therefore means that the input is too large.
func ReadAtMost(r io.Reader, limit int) ([]byte, error) {
	if limit < math.MaxInt {
		limit++
	}
	limited := io.LimitReader(r, int64(limit))
	size := fileSize(r)
	if size == 0 {
		return io.ReadAll(limited)
	}
	buffer := bytes.NewBuffer(make([]byte, 0, max(min(size, limit), 0)+bytes.MinRead))
	_, err := buffer.ReadFrom(limited)
	return buffer.Bytes(), err
}

// fileSize returns the size of a regular file, and 0 for any other reader.
func fileSize(r io.Reader) int {
	file, ok := r.(fs.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return int(info.Size())
}

// ParseJSON decodes text that a template treats as JSON, under the render's
// limits. If the text is not JSON, ok is false. The error is a limit or the
// end of the context.
func (r *Render) ParseJSON(text string) (v any, ok bool, err error) {
	var stopped error
	v, ok, err = r.Limits().parseJSON(text, func(bytes int) error {
		stopped = r.Hold(bytes)
		return stopped
	})
	if stopped != nil {
		return nil, false, stopped
	}
	return v, ok, err
}

// ParseJSON is [Render.ParseJSON] for code that has no render.
func (l *Limits) ParseJSON(text string) (v any, ok bool, err error) { return l.parseJSON(text, nil) }

func (l *Limits) parseJSON(text string, progress func(bytes int) error) (v any, ok bool, err error) {
	v, err = value.ParseJSON(text, value.JSONOptions{MaxDepth: l.DataDepth, Progress: progress})
	if errors.Is(err, value.ErrTooDeep) {
		return nil, false, l.CheckDataDepth(l.DataDepth + 1)
	}
	return v, err == nil, nil
}
