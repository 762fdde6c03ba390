package regex

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

// A rewriter turns a pattern into one that regexp2 reads with the same meaning.
// It holds what the syntaxes share: the place in the pattern, and the modes in force there.
type rewriter struct {
	// check returns an error once the work must stop.
	check func() error
	rest  string
	out   strings.Builder
	// modes has the letters of the modes in force, such as "im".
	modes string
	// outerModes has the modes to go back to at the end of each open group.
	outerModes []string
}

// maxRewrittenSize bounds a rewritten pattern, in which one property may become thousands of bytes.
const maxRewrittenSize = 1 << 20

var (
	errTooComplex    = errors.New("it is too complex")
	errUnclosedClass = errors.New("a [ is not closed")
)

func newRewriter(check func() error, pattern string, flags Flags) *rewriter {
	w := &rewriter{check: check, rest: pattern}
	for flag, letter := range map[Flags]string{IgnoreCase: "i", Multiline: "m", DotAll: "s"} {
		if flags&flag != 0 {
			w.modes += letter
		}
	}
	return w
}

// run calls rewriteItem until the pattern is used up, and returns what was written.
func (w *rewriter) run(rewriteItem func() error) (string, error) {
	for w.rest != "" {
		if err := rewriteItem(); err != nil {
			return "", err
		}
		if w.out.Len() > maxRewrittenSize {
			return "", errTooComplex
		}
		if err := w.check(); err != nil {
			return "", err
		}
	}
	return w.out.String(), nil
}

func (w *rewriter) inMode(letter byte) bool { return strings.IndexByte(w.modes, letter) >= 0 }

func (w *rewriter) at(prefix string) bool { return strings.HasPrefix(w.rest, prefix) }

// accept moves past a prefix, and reports whether it was there.
func (w *rewriter) accept(prefix string) bool {
	rest, found := strings.CutPrefix(w.rest, prefix)
	w.rest = rest
	return found
}

// take moves past up to n bytes and returns them.
func (w *rewriter) take(n int) string {
	text := w.rest[:min(n, len(w.rest))]
	w.rest = w.rest[len(text):]
	return text
}

func (w *rewriter) takeRune() rune {
	c, size := utf8.DecodeRuneInString(w.rest)
	w.take(size)
	return c
}

// takeUntil returns the text before end, and moves past end. Without one it takes the rest.
func (w *rewriter) takeUntil(end string) (text string, found bool) {
	text, w.rest, found = strings.Cut(w.rest, end)
	return text, found
}

// takeCode reads the code of a character, in least to most digits of base 8 or 16.
func (w *rewriter) takeCode(base, least, most int) (rune, error) {
	length := grammar.Run(w.rest[:min(most, len(w.rest))], func(c byte) bool {
		_, err := strconv.ParseUint(string(rune(c)), base, 8)
		return err == nil
	})
	code, err := strconv.ParseUint(w.take(length), base, 32)
	if err != nil || length < least || code > utf8.MaxRune {
		return 0, errors.New("an escape lacks the code of a character")
	}
	return rune(code), nil
}

// takeHexEscape reads what follows \x: a code in braces, or else from least to two digits.
func (w *rewriter) takeHexEscape(least int) (rune, error) {
	if !w.accept("{") {
		return w.takeCode(16, least, 2)
	}
	c, err := w.takeCode(16, 1, 8)
	if err == nil && !w.accept("}") {
		return 0, errors.New(`a \x{ is not closed`)
	}
	return c, err
}

// controlEscape returns the character that a backslash and a letter such as n stand for.
func controlEscape(letter rune) (rune, bool) {
	const letters, controls = "aefnrtv", "\a\x1B\f\n\r\t\v"
	i := strings.IndexRune(letters, letter)
	if i < 0 {
		return 0, false
	}
	return rune(controls[i]), true
}

// openGroup reads a ( or a change of modes: (?on-off) or (?on-off:. It writes
// them too, with only those letters of a change that are in passed.
func (w *rewriter) openGroup(known, passed string) {
	w.take(1)
	letters := ""
	if w.at("?") {
		length := grammar.Run(w.rest[1:], func(c byte) bool { return c == '-' || strings.IndexByte(known, c) >= 0 })
		letters = w.rest[1 : 1+length]
	}
	switch {
	case letters != "" && w.accept("?"+letters+")"):
		if change := w.changeModes(letters, passed); change != "" {
			w.out.WriteString("(?" + change + ")")
		}
	case letters != "" && w.accept("?"+letters+":"):
		w.outerModes = append(w.outerModes, w.modes)
		w.out.WriteString("(?" + w.changeModes(letters, passed) + ":")
	default:
		w.outerModes = append(w.outerModes, w.modes)
		w.out.WriteByte('(')
	}
}

// changeModes applies letters such as "i-m", and returns the part of them that is in passed.
func (w *rewriter) changeModes(letters, passed string) string {
	var change strings.Builder
	on := true
	for _, letter := range letters {
		on = on && letter != '-'
		w.modes = strings.ReplaceAll(w.modes, string(letter), "")
		if on {
			w.modes += string(letter)
		}
		if letter == '-' || strings.ContainsRune(passed, letter) {
			change.WriteRune(letter)
		}
	}
	return strings.TrimRight(change.String(), "-")
}

func (w *rewriter) closeGroup() {
	w.out.WriteString(w.take(1))
	if last := len(w.outerModes) - 1; last >= 0 {
		w.modes = w.outerModes[last]
		w.outerModes = w.outerModes[:last]
	}
}

func unknownEscape(letter rune) error {
	return errors.New(`unrecognized escape sequence \` + string(letter))
}
