package datafile

import (
	"errors"
	"io/fs"

	"github.com/patois/patois/grammar"
)

// maxWarnings keeps a fault in every row from burying the other messages.
const maxWarnings = 20

// Text that is copied from a web page has no-break spaces, which look like others.
const (
	noBreakSpace  = "\u00A0"
	noBreakAdvice = "a no-break space (U+00A0) counts as text, not as a space; type a plain space in its place"
)

// Faults that several formats have.
const (
	unclosedQuote = "this quote is never closed"
	badEscape     = `bad escape in double quotes; write a backslash as \\, or use single quotes`
)

// placeInFile moves a message from its place in the window to that in the file.
func (in *input) placeInFile(e *grammar.Error) *grammar.Error {
	if e.Pos.Line == 1 {
		e.Pos.Column += in.origin.Column - 1
	}
	e.Pos.Line += in.origin.Line - 1
	return e
}

func (in *input) errorf(offset int, format string, args ...any) error {
	return in.placeInFile(in.src.Errorf(grammar.KindData, offset, format, args...))
}

func (in *input) limitError(offset int, cause error) error {
	return in.placeInFile(in.src.Errorf(grammar.KindLimit, offset, "%w", cause))
}

// depthError is the error for nesting beyond the limit.
func (in *input) depthError(offset int) error {
	return in.limitError(offset, in.limits.CheckDataDepth(-1))
}

// rewordLimit gives a limit's error other words for what is in excess.
func rewordLimit(err error, what string) error {
	if limit, ok := errors.AsType[*grammar.LimitError](err); ok {
		limit.What = what
	}
	return err
}

func (in *input) readError(cause error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return in.placeInFile(in.src.Errorf(grammar.KindLoad, len(in.text), "cannot read the data: %w", cause))
}

func asDataError(err error) error {
	if located, ok := errors.AsType[*grammar.Error](err); ok {
		located.Kind = grammar.KindData
	}
	return err
}

// wantsWarnings reports whether a further warning would have any effect.
func (in *input) wantsWarnings() bool {
	if in.opts.Strict {
		return in.strictErr == nil
	}
	return in.opts.Warn != nil && in.warnings <= maxWarnings
}

// warnf reports that something is guessed or lost. Under [Options.Strict] it
// keeps an error for the next call of [input.takeError].
func (in *input) warnf(offset int, format string, args ...any) {
	switch {
	case !in.wantsWarnings():
		return
	case in.opts.Strict:
		in.strictErr = in.errorf(offset, format, args...)
		return
	case in.warnings == maxWarnings:
		format, args = "further warnings about this file are not shown", nil
	}
	in.warnings++
	in.opts.Warn(in.placeInFile(in.src.Warningf(offset, format, args...)))
}

// wantsHint reports whether a hint of this format would be passed on. Each kind is given once for a file.
func (in *input) wantsHint(format string) bool { return in.opts.Warn != nil && !in.hinted[format] }

// hintf points at a likely mistake in data that may be right.
func (in *input) hintf(offset int, format string, args ...any) {
	if !in.wantsHint(format) {
		return
	}
	if in.hinted == nil {
		in.hinted = map[string]bool{}
	}
	in.hinted[format] = true
	in.opts.Warn(in.placeInFile(in.src.Hintf(offset, format, args...)))
}

// takeError returns the error for what has just been read: a failure of the
// stream, else parseErr, else a warning that strictness made an error.
func (in *input) takeError(parseErr error) error {
	strictErr := in.strictErr
	in.strictErr = nil
	switch {
	case in.fatalErr != nil:
		return in.fatalErr
	case parseErr != nil:
		return parseErr
	}
	return strictErr
}
