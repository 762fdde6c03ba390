package grammar

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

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
	before = text[max(0, at-excerptReach):at]
	after = text[at:min(len(text), at+excerptReach)]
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

// wordLength measures the word, string or opener that starts s.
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
// the word at fault, the chain of includes, and the stack of a panic. It ends in a line feed.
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
	if panicked, ok := errors.AsType[*PanicError](e.Err); ok {
		b.Write(panicked.Stack)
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
		case isWide(r):
			b.WriteString("  ")
		default:
			b.WriteByte(' ')
		}
	}
	return b.String()
}

// isWide reports whether a terminal gives r two columns: East Asian scripts and emoji.
func isWide(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana) || r >= 0x1F300 && r <= 0x1FAFF
}
