package datafile

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/patois/patois/grammar"
)

// chunkSize is how much of a stream is read at a time, and so how much of it
// the guesses at its encoding, format and layout can see.
const chunkSize = 64 << 10

// A stream gives the text of a file in chunks, decoded by the rules of [grammar.Decode].
type stream struct {
	r *bufio.Reader
	// undecided holds while the text has been ASCII, which could be UTF-8 or Windows-1252.
	undecided bool
	guessed   string // not yet warned of
	started   bool
	usesCR    bool
	ended     bool
}

// open starts on a stream and reads its first chunk.
func (in *input) open(r io.Reader) error {
	raw := bufio.NewReader(r)
	head, err := raw.Peek(raw.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return in.unreadable(err)
	}
	if err := in.refuseBinary(head); err != nil {
		return err
	}
	enc, guessed := encodingOf(head, in.opts.Encoding)
	in.stream = &stream{r: raw, undecided: enc == nil, guessed: guessed}
	if enc != nil && enc != unicode.UTF8 { // its decoder would hide bad bytes
		in.stream.r = bufio.NewReader(enc.NewDecoder().Reader(raw))
	}
	in.more()
	return in.failed
}

// encodingOf returns the encoding that the start of a file settles, or nil.
func encodingOf(head []byte, named encoding.Encoding) (enc encoding.Encoding, guessed string) {
	enc, mark, guessed := grammar.Detect(head, named)
	if mark == 0 && named == nil && (enc == unicode.UTF8 || enc == charmap.Windows1252) {
		return nil, ""
	}
	return enc, guessed
}

// read returns about n bytes of text that end with a whole character.
func (s *stream) read(n int) (string, error) {
	var chunk bytes.Buffer
	if s.started { // most files end long before their first chunk would
		chunk.Grow(n + bytes.MinRead)
	}
	_, err := io.CopyN(&chunk, s.r, int64(n))
	for extra := 0; err == nil; extra++ {
		var next []byte
		if next, err = s.r.Peek(1); err != nil || utf8.RuneStart(next[0]) || extra == utf8.UTFMax {
			break
		}
		_, err = io.CopyN(&chunk, s.r, 1)
	}
	if s.ended = err != nil; s.ended && !errors.Is(err, io.EOF) {
		return "", err
	}
	return s.tidy(s.decide(chunk.String())), nil
}

// decide settles the encoding at the first chunk that is not ASCII.
func (s *stream) decide(chunk string) string {
	if !s.undecided || !strings.ContainsFunc(chunk, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return chunk
	}
	s.undecided = false
	text, guessed, _ := grammar.Decode("", []byte(chunk), nil)
	if guessed != "Windows-1252" {
		return chunk // a bad byte in UTF-8 fails only its own record
	}
	s.guessed, s.r = guessed, bufio.NewReader(charmap.Windows1252.NewDecoder().Reader(s.r))
	return text
}

func (s *stream) tidy(chunk string) string {
	if !s.started {
		chunk = trimStart(chunk)
		s.started, s.usesCR = true, endsLinesWithCR(chunk) && (s.ended || strings.Count(chunk, "\r") > 1)
	}
	if s.usesCR {
		chunk = strings.ReplaceAll(chunk, "\r", "\n")
	}
	if s.ended {
		chunk = trimEnd(chunk)
	}
	return chunk
}

// complete reports whether the window reaches the end of the file.
func (in *input) complete() bool { return in.stream == nil || in.stream.ended }

// more drops what has been read from the window and adds to its end, unless it
// is complete. It doubles what is left, so that reading a long record again
// from its start stays linear.
func (in *input) more() bool {
	if in.complete() {
		return false
	}
	rest := in.text[in.pos:]
	if err := in.limits.CheckDataSize(len(rest)); err != nil {
		return in.abandon(in.limit(in.pos, err))
	}
	chunk, err := in.stream.read(max(cmp.Or(in.opts.chunk, chunkSize), min(len(rest), in.limits.DataSize-len(rest))))
	if err != nil {
		return in.abandon(in.unreadable(err))
	}
	in.here()
	in.show(rest + chunk)
	in.warnGuessed(in.stream.guessed, len(rest))
	in.stream.guessed = ""
	return true
}

func (in *input) abandon(err error) bool {
	in.failed, in.stream.ended = err, true
	return false
}

// extent returns the size of the record at pos, with all of it in the window.
// The result of measure is the size of the record that starts a text, or the
// size of the text if it may go on.
func (in *input) extent(measure func(text string) int) int {
	for {
		size := measure(in.text[in.pos:])
		if in.pos+size < len(in.text) || !in.more() {
			return size
		}
	}
}

// check finds in the size bytes at pos what load finds in a whole file.
func (in *input) check(size int) error {
	if in.stream == nil {
		return nil
	}
	if err := in.limits.CheckDataSize(size); err != nil {
		return in.limit(in.pos, err)
	}
	text := in.text[in.pos : in.pos+size]
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return in.errorf(in.pos+i, "this byte is not UTF-8; save the file in one encoding, or name it with --encoding")
		}
	}
	return nil
}

// readAll makes the window the whole of what is left.
func (in *input) readAll() error {
	size := in.extent(func(text string) int { return len(text) })
	return in.settle(in.check(size))
}
