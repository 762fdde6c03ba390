package datafile

import (
	"errors"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/grammar"
)

// Text that is copied from a web page has no-break spaces, which look like others.
const (
	noBreakSpace  = "\u00A0"
	noBreakAdvice = "a no-break space (U+00A0) counts as text, not as a space; type a plain space in its place"
)

func (y *yamlReader) at(n *yaml.Node) int { return y.offset(n.Line, n.Column) }

func (y *yamlReader) warnAt(n *yaml.Node, format string, args ...any) {
	if y.listening() {
		y.warnf(y.at(n), format, args...)
	}
}

// offset finds a line and column as the parser counts them.
func (y *yamlReader) offset(line, column int) int {
	if y.lines == nil {
		y.lines = []int{0}
		for i, r := range y.text {
			if strings.ContainsRune("\n\r\u0085\u2028\u2029", r) && !strings.HasPrefix(y.text[i:], "\r\n") {
				y.lines = append(y.lines, i+utf8.RuneLen(r))
			}
		}
	}
	if line > len(y.lines) {
		return len(y.text)
	}
	start := y.lines[max(line, 1)-1]
	for i := range y.text[start:] {
		if column--; column <= 0 {
			return start + i
		}
	}
	return len(y.text)
}

// reword turns an error of the parser, which speaks of tokens and contexts,
// into one that speaks of what was typed.
func (y *yamlReader) reword(err error) error {
	var bad *yaml.LoadError
	if !errors.As(err, &bad) {
		return y.errorf(0, "%w", err)
	}
	at, opener := y.offset(bad.Mark.Line, bad.Mark.Column), y.offset(bad.ContextMark.Line, bad.ContextMark.Column)
	says := func(words string) bool { return strings.Contains(bad.Message, words) }
	switch limit := (*grammar.LimitError)(nil); {
	case errors.As(err, &limit), says("limit reached"):
		return y.limit(at, y.limits.CheckDataDepth(-1))
	case says("control characters"):
		return y.errorf(bad.Mark.Index, "YAML allows no control character here; write it as an escape in double quotes")
	case strings.Contains(y.text[y.offset(bad.Mark.Line-1, 1):y.offset(bad.Mark.Line+1, 1)], ":"+noBreakSpace):
		from := y.offset(bad.Mark.Line-1, 1)
		return y.errorf(from+strings.Index(y.text[from:], ":"+noBreakSpace)+1, noBreakAdvice)
	case says("tab character"), strings.HasPrefix(y.text[at:], "\t"):
		return y.errorf(at, "a tab in the indentation; YAML is indented with spaces")
	case says("cannot start any token"):
		first, _ := utf8.DecodeRuneInString(y.text[at:])
		return y.errorf(at, "a value that starts with %q must be in quotes", string(first))
	case strings.Contains(bad.ContextMsg, "quoted scalar") && (says("end of stream") || says("document indicator")):
		return y.errorf(opener, "this quote is never closed")
	case says("could not find expected ':'"):
		return y.errorf(opener, `expected a key, then ":" and a space; check this line and its indentation`)
	case says("expected ',' or"):
		return y.errorf(opener, "this bracket is never closed, or a comma is missing before line %d, column %d", bad.Mark.Line, bad.Mark.Column)
	case says("unknown anchor"):
		return y.errorf(at, `this alias has no anchor above it; put text that starts with "*" in quotes`)
	case says("mapping values are not allowed"):
		return y.errorf(at, `unexpected ":"; put a value that holds ": " in quotes, or check the indentation`)
	case says("sequence entries are not allowed"):
		return y.errorf(at, `unexpected "-"; start a list on a new line, or put the value in quotes`)
	case says("expected key"), says("expected '-' indicator"), says("expected <document start>"):
		return y.errorf(at, "this does not fit what is above it; check the indentation, and the quotes before it")
	case says("escape"), says("hexadecimal"):
		return y.errorf(at, `bad escape in double quotes; write a backslash as \\, or use single quotes`)
	case says("expected node content"):
		return y.errorf(at, "a value is missing here")
	}
	return y.errorf(at, "this is not valid YAML: %s", bad.Message)
}
