package datafile

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.yaml.in/yaml/v4"

	"github.com/patois/patois/grammar"
)

func (y *yamlReader) offsetOf(n *yaml.Node) int { return y.offsetAt(n.Line, n.Column) }

// maxColumn bounds the work of finding a node where that is done for every node.
const maxColumn = 500

// nearOffsetOf is offsetOf, but stops at [maxColumn] in a long line.
func (y *yamlReader) nearOffsetOf(n *yaml.Node) int {
	return y.offsetAt(n.Line, min(n.Column, maxColumn))
}

func (y *yamlReader) warnAt(n *yaml.Node, format string, args ...any) {
	if y.wantsWarnings() {
		y.warnf(y.offsetOf(n), format, args...)
	}
}

func (y *yamlReader) hintAt(n *yaml.Node, format string, args ...any) {
	if y.wantsHint(format) {
		y.hintf(y.offsetOf(n), format, args...)
	}
}

// offsetAt finds a line and column as the parser counts them.
func (y *yamlReader) offsetAt(line, column int) int {
	if y.lineStarts == nil {
		y.lineStarts = []int{0}
		for i, c := range []byte(y.text) {
			if c == '\n' || c == '\r' && !strings.HasPrefix(y.text[i:], "\r\n") {
				y.lineStarts = append(y.lineStarts, i+1)
			}
		}
	}
	if line > len(y.lineStarts) {
		return len(y.text)
	}
	start := y.lineStarts[max(line, 1)-1]
	for i := range y.text[start:] {
		column--
		if column <= 0 {
			return start + i
		}
	}
	return len(y.text)
}

// rewordError turns an error of the parser, which speaks of tokens and contexts,
// into one that speaks of what was typed.
func (y *yamlReader) rewordError(err error) error {
	bad, isLocated := errors.AsType[*yaml.LoadError](err)
	if !isLocated {
		return y.errorf(0, "%w", err)
	}
	offset := y.offsetAt(bad.Mark.Line, bad.Mark.Column)
	opener := y.offsetAt(bad.ContextMark.Line, bad.ContextMark.Column)
	noBreakOffset := y.noBreakSpaceNear(bad.Mark.Line)
	_, isLimit := errors.AsType[*grammar.LimitError](err)
	says := func(words string) bool { return strings.Contains(bad.Message, words) }
	switch {
	case isLimit, says("limit reached"):
		return y.depthError(offset)
	case says("control characters"):
		return y.errorf(max(0, strings.IndexFunc(y.text, isForbiddenInYAML)),
			"YAML allows no control character here; write it as an escape in double quotes")
	case noBreakOffset >= 0:
		return y.errorf(noBreakOffset, noBreakAdvice)
	case says("tab character"), strings.HasPrefix(y.text[offset:], "\t"):
		return y.errorf(offset, "a tab in the indentation; YAML is indented with spaces")
	case says("cannot start any token"):
		first, _ := utf8.DecodeRuneInString(y.text[offset:])
		return y.errorf(offset, "a value that starts with %q must be in quotes", string(first))
	case strings.Contains(bad.ContextMsg, "quoted scalar") && (says("end of stream") || says("document indicator")):
		return y.errorf(opener, unclosedQuote)
	case says("could not find expected ':'"):
		return y.errorf(opener, `expected a key, then ":" and a space; check this line and its indentation`)
	case says("expected ',' or"):
		return y.errorf(opener, "this bracket is never closed, or a comma is missing before line %d, column %d",
			bad.Mark.Line, bad.Mark.Column)
	case says("unknown anchor"):
		return y.errorf(offset, `this alias has no anchor above it; put text that starts with "*" in quotes`)
	case says("alphabetic or numeric character"):
		return y.errorf(offset,
			`the name of an anchor or alias must be ASCII; put text that starts with "&" or "*" in quotes`)
	case says("mapping values are not allowed"):
		return y.errorf(offset, `unexpected ":"; put a value that holds ": " in quotes, or check the indentation`)
	case says("sequence entries are not allowed"):
		return y.errorf(offset, `unexpected "-"; start a list on a new line, or put the value in quotes`)
	case says("expected key"), says("expected '-' indicator"), says("expected <document start>"):
		return y.errorf(offset, "this does not fit what is above it; check the indentation, and the quotes before it")
	case says("invalid Unicode character escape"):
		return y.errorf(offset, "this escape stands for no character; it may be half of a pair that was cut apart")
	case says("escape"), says("hexadecimal"):
		return y.errorf(offset, badEscape)
	case says("expected node content"):
		return y.errorf(offset, "a value is missing here")
	}
	return y.errorf(offset, "this is not valid YAML: %s", bad.Message)
}

// noBreakSpaceNear returns the offset of a no-break space after a colon, on a line or the one above it, or -1.
func (y *yamlReader) noBreakSpaceNear(line int) int {
	start := y.offsetAt(line-1, 1)
	i := strings.Index(y.text[start:y.offsetAt(line+1, 1)], ":"+noBreakSpace)
	if i < 0 {
		return -1
	}
	return start + i + len(":")
}

func isForbiddenInYAML(r rune) bool {
	return unicode.IsControl(r) && !strings.ContainsRune(whiteSpace+oldLineBreaks, r) || r == 0xFFFE || r == 0xFFFF
}
