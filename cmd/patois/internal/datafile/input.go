package datafile

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

// Sets of characters.
const (
	blanks     = " \t\r"
	whiteSpace = " \t\r\n"
	digits     = "0123456789"
)

// An input is a window on the text of a file. For [Decode] the window is the
// whole file; for [Records], [input.slideWindow] moves it along. Offsets count
// from the start of the window.
type input struct {
	opts   Options
	limits interp.Limits
	shapes shapeCache

	text   string           // the window
	pos    int              // the offset of the first byte that has not been read
	src    *grammar.Source  // the window, for messages
	origin grammar.Position // where the window starts in the file
	cursor grammar.Position // the latest result of position
	stream *stream          // nil if the whole file was given

	// objectStarts has the offset of each object, if [Options.List] needs them.
	objectStarts map[*value.Map]int

	warnings  int             // how many were passed on
	hinted    map[string]bool // the formats of the hints that were passed on
	strictErr error           // a warning that [Options.Strict] has made an error
	fatalErr  error           // why the file cannot be read any further
}

func newInput(name string, opts Options) *input {
	in := &input{
		opts:   opts,
		limits: opts.Limits.WithDefaults(),
		cursor: grammar.Position{Filename: name, Line: 1, Column: 1},
	}
	in.setWindow("")
	return in
}

// setWindow makes text the window, which starts at the cursor.
func (in *input) setWindow(text string) {
	in.cursor.Offset = 0
	in.origin = in.cursor
	in.text = text
	in.pos = 0
	in.src = &grammar.Source{Name: in.cursor.Filename, Text: text}
}

// load makes a whole file the window.
func (in *input) load(raw []byte) error {
	if err := in.limits.CheckDataSize(len(raw)); err != nil {
		return in.limitError(0, err)
	}
	if err := in.refuseBinary(raw); err != nil {
		return err
	}
	text, guessed, err := grammar.Decode(in.src.Name, raw, in.opts.Encoding)
	if err != nil {
		return asDataError(err)
	}
	text = trimEndOfFileMark(trimByteOrderMarks(text))
	if endsLinesWithCR(text) {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	in.setWindow(text)
	in.warnOfGuessedEncoding(guessed, 0)
	return nil
}

// trimByteOrderMarks also drops the second mark that a conversion leaves.
func trimByteOrderMarks(text string) string { return strings.TrimLeft(text, "\uFEFF") }

// trimEndOfFileMark drops the Ctrl-Z with which DOS programs end a file.
func trimEndOfFileMark(text string) string { return strings.TrimSuffix(text, "\x1A") }

func endsLinesWithCR(text string) bool {
	return !strings.Contains(text, "\n") && strings.Contains(text, "\r")
}

// warnOfGuessedEncoding points at the first character, from an offset on, that
// the guess may have changed. Guessed is "" if there was none.
func (in *input) warnOfGuessedEncoding(guessed string, from int) {
	if guessed == "" {
		return
	}
	offset := from + max(0, strings.IndexFunc(in.text[from:], isNotASCII))
	in.warnf(offset,
		"the file is not UTF-8 and is read as %s; if that is wrong, name its encoding with --encoding", guessed)
	// The guess concerns every record, so as an error it ends the file.
	in.fatalErr = in.strictErr
	in.strictErr = nil
}

func isNotASCII(r rune) bool { return r > unicode.MaxASCII }

// skip moves past the characters of a set, and reports whether any text follows.
func (in *input) skip(set string) bool {
	for {
		in.pos = len(in.text) - len(strings.TrimLeft(in.text[in.pos:], set))
		if in.pos < len(in.text) || !in.slideWindow() {
			return in.pos < len(in.text)
		}
	}
}

// lineSize measures the first line of text, without its line feed.
func lineSize(text string) int {
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		return i
	}
	return len(text)
}

// restOfLine returns the text from pos to the end of its line.
func (in *input) restOfLine() string {
	rest := in.text[in.pos:]
	return rest[:lineSize(rest)]
}

// position returns the place of pos in the file. It counts on from its last
// result, so all calls for a file together take linear time.
func (in *input) position() grammar.Position {
	passed := in.text[in.cursor.Offset:in.pos]
	if lastBreak := strings.LastIndexByte(passed, '\n'); lastBreak >= 0 {
		in.cursor.Line += strings.Count(passed, "\n")
		in.cursor.Column = 1
		passed = passed[lastBreak+1:]
	}
	in.cursor.Column += utf8.RuneCountInString(passed)
	in.cursor.Offset = in.pos
	return in.cursor
}
