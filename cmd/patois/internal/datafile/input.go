package datafile

import (
	"errors"
	"io/fs"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// An input is the text of a file, or a window on it that [input.more] moves
// along. Offsets count from the start of the window.
type input struct {
	opts   Options
	limits interp.Limits
	shapes shapes

	text   string
	pos    int              // what lies before it has been read
	src    *grammar.Source  // the window, for messages
	origin grammar.Position // where the window starts in the file
	cursor grammar.Position // the latest result of here
	stream *stream          // nil if the whole file was given

	warnings int
	refused  error // a warning that strictness has made an error
	failed   error // why the file cannot be read any further
}

func newInput(name string, opts Options) *input {
	in := &input{opts: opts, limits: opts.Limits.WithDefaults()}
	in.cursor = grammar.Position{Filename: name, Line: 1, Column: 1}
	in.show("")
	return in
}

// show makes text the window, which starts at the cursor.
func (in *input) show(text string) {
	in.cursor.Offset = 0
	in.text, in.pos, in.origin = text, 0, in.cursor
	in.src = &grammar.Source{Name: in.cursor.Filename, Text: text}
}

// load takes a whole file.
func (in *input) load(raw []byte) error {
	if err := in.limits.CheckDataSize(len(raw)); err != nil {
		return in.limit(0, err)
	}
	if err := in.refuseBinary(raw); err != nil {
		return err
	}
	text, guessed, err := grammar.Decode(in.src.Name, raw, in.opts.Encoding)
	if err != nil {
		return asData(err)
	}
	text = trimEnd(trimStart(text))
	if endsLinesWithCR(text) {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	in.show(text)
	in.warnGuessed(guessed, 0)
	return nil
}

// trimStart drops the second byte order mark that a conversion leaves.
func trimStart(text string) string { return strings.TrimLeft(text, "\uFEFF") }

// trimEnd drops the end-of-file mark of DOS.
func trimEnd(text string) string { return strings.TrimSuffix(text, "\x1A") }

func endsLinesWithCR(text string) bool {
	return !strings.Contains(text, "\n") && strings.Contains(text, "\r")
}

// refuseBinary names the files that are most often taken for text.
func (in *input) refuseBinary(head []byte) error {
	switch start := string(head[:min(len(head), 4)]); {
	case start == "PK\x03\x04", start == "\xD0\xCF\x11\xE0":
		return in.errorf(0, "this is a workbook or an archive, not text; save the sheet as CSV")
	case strings.HasPrefix(start, "\x1F\x8B"):
		return in.errorf(0, "this file is compressed with gzip; unpack it first")
	}
	return nil
}

// warnGuessed points at the first character from an offset on that a guessed encoding may have changed.
func (in *input) warnGuessed(guessed string, from int) {
	if guessed != "" {
		at := from + max(0, strings.IndexFunc(in.text[from:], func(r rune) bool { return r > unicode.MaxASCII }))
		in.warnf(at, "the file is not UTF-8 and is read as %s; if that is wrong, name its encoding with --encoding", guessed)
		in.failed, in.refused = in.refused, nil // it concerns every record
	}
}

// skip moves past the characters of a set, and reports whether any text follows.
func (in *input) skip(set string) bool {
	for {
		in.pos = len(in.text) - len(strings.TrimLeft(in.text[in.pos:], set))
		if in.pos < len(in.text) || !in.more() {
			return in.pos < len(in.text)
		}
	}
}

func lineSize(text string) int {
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		return i
	}
	return len(text)
}

// line returns the text from pos to the end of its line.
func (in *input) line() string { return in.text[in.pos:][:lineSize(in.text[in.pos:])] }

// here returns the place of pos, in time that is linear over a whole file.
func (in *input) here() grammar.Position {
	passed := in.text[in.cursor.Offset:in.pos]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		in.cursor.Line += strings.Count(passed, "\n")
		in.cursor.Column, passed = 1, passed[last+1:]
	}
	in.cursor.Column += utf8.RuneCountInString(passed)
	in.cursor.Offset = in.pos
	return in.cursor
}

// place moves an error from its place in the window to that in the file.
func (in *input) place(e *grammar.Error) *grammar.Error {
	if e.Pos.Line == 1 {
		e.Pos.Column += in.origin.Column - 1
	}
	e.Pos.Line += in.origin.Line - 1
	return e
}

func (in *input) errorf(offset int, format string, args ...any) error {
	return in.place(in.src.Errorf(grammar.KindData, offset, format, args...))
}

func (in *input) limit(offset int, cause error) error {
	return in.place(in.src.Errorf(grammar.KindLimit, offset, "%w", cause))
}

// describe gives a limit's error other words for what is in excess.
func describe(err error, what string) error {
	if limit := (*grammar.LimitError)(nil); errors.As(err, &limit) {
		limit.What = what
	}
	return err
}

func (in *input) unreadable(cause error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(cause, &pathErr) {
		cause = pathErr.Err
	}
	return in.place(in.src.Errorf(grammar.KindLoad, len(in.text), "cannot read the data: %w", cause))
}

func asData(err error) error {
	if located := (*grammar.Error)(nil); errors.As(err, &located) {
		located.Kind = grammar.KindData
	}
	return err
}

// maxWarnings keeps a fault in every row from burying the other messages.
const maxWarnings = 20

// listening reports whether a warning would have any effect.
func (in *input) listening() bool {
	if in.opts.Strict {
		return in.refused == nil
	}
	return in.opts.Warn != nil && in.warnings <= maxWarnings
}

func (in *input) warnf(offset int, format string, args ...any) {
	switch {
	case !in.listening():
		return
	case in.opts.Strict:
		in.refused = in.errorf(offset, format, args...)
		return
	case in.warnings == maxWarnings:
		format, args = "further warnings about this file are not shown", nil
	}
	in.warnings++
	in.opts.Warn(in.place(in.src.Warningf(offset, format, args...)))
}

// settle returns the error of what has just been read, given that of its parser.
func (in *input) settle(err error) error {
	refused := in.refused
	in.refused = nil
	switch {
	case in.failed != nil:
		return in.failed
	case err != nil:
		return err
	}
	return refused
}

// isKey reports whether s can be the name of a setting without quotes.
func isKey(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-", r)
	})
}
