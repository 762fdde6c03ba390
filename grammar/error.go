package grammar

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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

// excerptReach is how many bytes of a long line are shown on each side of an error.
const excerptReach = 100

// Excerpt returns the source line in three parts: before the word at fault,
// the word, and after it. A long line is cut short with "…", and control
// characters other than tab are replaced, so the parts are safe to show.
func (e *Error) Excerpt() (before, word, after string) {
	if e.source == nil {
		return "", "", ""
	}
	text := e.source.Text
	at := min(e.Pos.Offset, len(text))
	before, after = text[max(0, at-excerptReach):at], text[at:min(len(text), at+excerptReach)]
	if i := strings.LastIndexByte(before, '\n'); i >= 0 {
		before = before[i+1:]
	} else if at > excerptReach {
		before = "…" + strings.ToValidUTF8(before, "")
	}
	if i := strings.IndexAny(after, "\r\n"); i >= 0 {
		after = after[:i]
	} else if at+excerptReach < len(text) {
		after = strings.ToValidUTF8(after, "") + "…"
	}
	n := wordLength(after)
	return printable(before), printable(after[:n]), printable(after[n:])
}

func wordLength(s string) int {
	first, size := utf8.DecodeRuneInString(s)
	inWord := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch {
	case inWord(first):
		return len(s) - len(strings.TrimLeftFunc(s, inWord))
	case first == '"' || first == '\'':
		if i := strings.IndexRune(s[1:], first); i >= 0 {
			return i + 2
		}
	case first == '{' && len(s) > 1 && strings.IndexByte("{%#!", s[1]) >= 0:
		return 2
	}
	return size
}

func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && unicode.IsControl(r) {
			return utf8.RuneError
		}
		return r
	}, s)
}

// Detail returns the long form: the message, the source line with carets under
// the word at fault, and the chain of includes. It ends in a line feed.
func (e *Error) Detail() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s: %s\n", e.Pos, e.Severity(), e.Msg)
	if before, word, after := e.Excerpt(); before+word+after != "" {
		number := fmt.Sprint(e.Pos.Line)
		fmt.Fprintf(&b, "  %s | %s%s%s\n", number, before, word, after)
		fmt.Fprintf(&b, "  %s | %s%s\n", blank(number), blank(before), strings.Repeat("^", max(1, len(blank(word)))))
	}
	const shown = 8
	for _, from := range e.IncludedFrom[:min(shown, len(e.IncludedFrom))] {
		fmt.Fprintf(&b, "  included from %s\n", from)
	}
	if more := len(e.IncludedFrom) - shown; more > 0 {
		fmt.Fprintf(&b, "  and %d more\n", more)
	}
	return b.String()
}

// blank returns white space that a terminal shows as wide as s.
func blank(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '\t':
			b.WriteByte('\t')
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana), r >= 0x1F300 && r <= 0x1FAFF:
			b.WriteString("  ")
		default:
			b.WriteByte(' ')
		}
	}
	return b.String()
}

// A LimitError is the cause of an [Error] of [KindLimit].
type LimitError struct {
	// What describes the excess, with a %d for Max.
	What string
	Max  int64
	// Flag and Field name the command's flag and the field of interp.Limits that
	// raise the limit. They are empty for one that cannot be raised.
	Flag, Field string
}

func (e *LimitError) Error() string {
	if e.Flag == "" {
		return "limit reached: " + fmt.Sprintf(e.What, e.Max)
	}
	return fmt.Sprintf("limit reached: %s (raise it with %s, or Limits.%s in Go)", fmt.Sprintf(e.What, e.Max), e.Flag, e.Field)
}

// NestingError is the error for blocks or expressions nested deeper than limit.
func NestingError(limit int) *LimitError {
	return &LimitError{"nesting of blocks and expressions is deeper than %d", int64(limit), "--max-nesting", "Nesting"}
}

func tokensError(limit int) *LimitError {
	return &LimitError{"one tag has more than %d tokens, a sixteenth of the template size", int64(limit), "--max-template-size", "TemplateSize"}
}
