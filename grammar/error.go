package grammar

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strconv"
	"strings"
	"unicode"
)

// Kind says what sort of mistake an [Error] reports.
type Kind string

// The kinds of error.
const (
	KindSyntax    Kind = "syntax"    // the text is not in the language
	KindUnknown   Kind = "unknown"   // no such tag, filter or function
	KindArgument  Kind = "argument"  // a literal argument that can never work
	KindIgnored   Kind = "ignored"   // something the language drops in silence
	KindUndefined Kind = "undefined" // a variable that has no value
	KindRuntime   Kind = "runtime"   // a value that an operator, filter or tag refuses
	KindLoad      Kind = "load"      // a file that is missing or unreadable
	KindData      Kind = "data"      // a malformed data file
	KindLimit     Kind = "limit"     // a limit was reached
	KindCanceled  Kind = "canceled"  // the context ended
	KindPanic     Kind = "panic"     // a tag, filter or value of the host's panicked
	KindHint      Kind = "hint"      // a likely mistake in a template that may be right; never an error
)

// An Error is a located error or warning.
type Error struct {
	Kind    Kind
	Warning bool
	Pos     Position
	Msg     string
	// IncludedFrom lists the includes and calls that led to Pos, innermost first.
	IncludedFrom []Position
	// Err is the cause, if there is one.
	Err error

	source *Source
}

// Errorf returns an error located at a byte offset. A %w verb sets its cause.
func (s *Source) Errorf(kind Kind, offset int, format string, args ...any) *Error {
	if s.outer != nil {
		return s.outer.Errorf(kind, s.origin(offset), format, args...)
	}
	err := fmt.Errorf(format, args...)
	return &Error{Kind: kind, Pos: s.Position(offset), Msg: err.Error(), Err: errors.Unwrap(err), source: s}
}

// Warningf returns a warning, at a byte offset, about something that is ignored.
func (s *Source) Warningf(offset int, format string, args ...any) *Error {
	warning := s.Errorf(KindIgnored, offset, format, args...)
	warning.Warning = true
	return warning
}

// Hintf returns a hint at a byte offset: a warning of [KindHint].
func (s *Source) Hintf(offset int, format string, args ...any) *Error {
	hint := s.Errorf(KindHint, offset, format, args...)
	hint.Warning = true
	return hint
}

// IsHint reports whether e is a hint. A hint is a warning that stays one on a strict engine.
func (e *Error) IsHint() bool { return e.Kind == KindHint }

// Severity returns "error", "warning" or "hint".
func (e *Error) Severity() string {
	switch {
	case e.IsHint():
		return "hint"
	case e.Warning:
		return "warning"
	}
	return "error"
}

// Quote puts a piece of a template in quotes for a message, cutting a long one short.
func Quote(s string) string {
	const longest = 60
	if len(s) > longest {
		s = strings.ToValidUTF8(s[:longest], "") + "…"
	}
	if len(s) > 1 && (s[0] == '"' || s[0] == '\'') && !strings.ContainsFunc(s, unicode.IsControl) {
		return s
	}
	return strconv.Quote(s)
}

// Error returns one line, such as: note.twig:3:12: unknown filter "uper".
func (e *Error) Error() string { return fmt.Sprintf("%s: %s", e.Pos, e.Msg) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// A PanicError is the cause of an [Error] of [KindPanic].
type PanicError struct {
	// Value is what was given to panic, and Stack the goroutine's stack at that moment.
	Value any
	Stack []byte
}

// NewPanicError records a recovered value. Call it from the deferred function
// that recovered, where the stack still shows the place of the panic.
func NewPanicError(recovered any) *PanicError {
	return &PanicError{Value: recovered, Stack: debug.Stack()}
}

func (e *PanicError) Error() string { return fmt.Sprintf("panic: %v", e.Value) }

// Unwrap returns the value if it is an error.
func (e *PanicError) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}
