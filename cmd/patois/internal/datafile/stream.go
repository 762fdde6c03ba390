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
	reader *bufio.Reader
	// undecided is true while the text has been ASCII, which could be UTF-8 or Windows-1252.
	undecided bool
	guessed   string // the name of a guessed encoding, until it has been warned of
	started   bool
	usesCR    bool
	ended     bool
}

// openStream starts on a stream and reads its first chunk.
func (in *input) openStream(r io.Reader) error {
	raw := bufio.NewReader(r)
	head, err := raw.Peek(raw.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return in.readError(err)
	}
	if err := in.refuseBinary(head); err != nil {
		return err
	}
	enc, guessed := encodingOf(head, in.opts.Encoding)
	in.stream = &stream{reader: raw, undecided: enc == nil, guessed: guessed}
	if enc != nil && enc != unicode.UTF8 { // the decoder of UTF-8 would hide bad bytes
		in.stream.reader = bufio.NewReader(enc.NewDecoder().Reader(raw))
	}
	in.slideWindow()
	return in.fatalErr
}

// encodingOf returns the encoding that the start of a file settles, or nil.
func encodingOf(head []byte, named encoding.Encoding) (enc encoding.Encoding, guessed string) {
	enc, markSize, guessed := grammar.Detect(head, named)
	if markSize == 0 && named == nil && (enc == unicode.UTF8 || enc == charmap.Windows1252) {
		return nil, ""
	}
	return enc, guessed
}

// readChunk returns about size bytes of text that end with a whole character.
func (s *stream) readChunk(size int) (string, error) {
	var chunk bytes.Buffer
	if s.started { // most files end long before their first chunk would
		chunk.Grow(size + bytes.MinRead)
	}
	_, err := io.CopyN(&chunk, s.reader, int64(size))
	if err == nil {
		err = s.finishCharacter(&chunk)
	}
	s.ended = err != nil
	if s.ended && !errors.Is(err, io.EOF) {
		return "", err
	}
	return s.normalize(s.settleEncoding(chunk.String())), nil
}

// finishCharacter adds the bytes that continue the last character of chunk.
func (s *stream) finishCharacter(chunk *bytes.Buffer) error {
	for range utf8.UTFMax {
		next, err := s.reader.Peek(1)
		if err != nil || utf8.RuneStart(next[0]) {
			return err
		}
		if _, err := io.CopyN(chunk, s.reader, 1); err != nil {
			return err
		}
	}
	return nil
}

// settleEncoding chooses the encoding at the first chunk that is not ASCII, and returns the chunk's text.
func (s *stream) settleEncoding(chunk string) string {
	if !s.undecided || !strings.ContainsFunc(chunk, isNotASCII) {
		return chunk
	}
	s.undecided = false
	text, guessed, _ := grammar.Decode("", []byte(chunk), nil)
	if guessed != "Windows-1252" {
		return chunk // a bad byte in UTF-8 fails only its own record
	}
	s.guessed = guessed
	s.reader = bufio.NewReader(charmap.Windows1252.NewDecoder().Reader(s.reader))
	return text
}

// normalize does to a chunk what [input.load] does to a whole file.
func (s *stream) normalize(chunk string) string {
	if !s.started {
		s.started = true
		chunk = trimByteOrderMarks(chunk)
		s.usesCR = endsLinesWithCR(chunk) && (s.ended || strings.Count(chunk, "\r") > 1)
	}
	if s.usesCR {
		chunk = strings.ReplaceAll(chunk, "\r", "\n")
	}
	if s.ended {
		chunk = trimEndOfFileMark(chunk)
	}
	return chunk
}

// atEnd reports whether the window reaches the end of the file.
func (in *input) atEnd() bool { return in.stream == nil || in.stream.ended }

// slideWindow drops what has been read from the window, adds to its end, and
// reports whether it could. It at least doubles what is left, so that reading
// a long record again from its start stays linear.
func (in *input) slideWindow() bool {
	if in.atEnd() {
		return false
	}
	rest := in.text[in.pos:]
	if err := in.limits.CheckDataSize(len(rest)); err != nil {
		in.abandon(in.limitError(in.pos, err))
		return false
	}
	doubling := min(len(rest), in.limits.DataSize-len(rest))
	chunk, err := in.stream.readChunk(max(cmp.Or(in.opts.chunk, chunkSize), doubling))
	if err != nil {
		in.abandon(in.readError(err))
		return false
	}
	in.position() // brings the cursor to the start of the new window
	in.setWindow(rest + chunk)
	in.warnOfGuessedEncoding(in.stream.guessed, len(rest))
	in.stream.guessed = ""
	return true
}

// abandon ends the stream with an error.
func (in *input) abandon(err error) {
	in.fatalErr = err
	in.stream.ended = true
}

// loadRecord brings all of the record at pos into the window, and returns its
// size. Measure returns the size of the record that starts a text, or the size
// of the text if the record may go on beyond it.
func (in *input) loadRecord(measure func(text string) int) int {
	for {
		size := measure(in.text[in.pos:])
		if in.pos+size < len(in.text) || !in.slideWindow() {
			return size
		}
	}
}

// checkRecord checks the size and the encoding of the size bytes at pos, as [input.load] does for a whole file.
func (in *input) checkRecord(size int) error {
	if in.stream == nil {
		return nil
	}
	if err := in.limits.CheckDataSize(size); err != nil {
		return in.limitError(in.pos, err)
	}
	text := in.text[in.pos : in.pos+size]
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return in.errorf(in.pos+i, "this byte is not UTF-8; save the file in one encoding, or name it with --encoding")
		}
	}
	return nil
}

// readToEnd brings the rest of the file into the window.
func (in *input) readToEnd() error {
	size := in.loadRecord(func(text string) int { return len(text) })
	return in.takeError(in.checkRecord(size))
}
