package project

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"go.yaml.in/yaml/v4"
)

// lineBreaks are the characters that end a line for the YAML parser, and whiteSpace those that it may fold or drop.
const (
	lineBreaks = "\n\r\u0085\u2028\u2029"
	whiteSpace = " \t" + lineBreaks
)

// A lineIndex turns the YAML parser's lines and columns into byte offsets.
type lineIndex struct {
	text   string
	starts []int
}

func newLineIndex(text string) lineIndex {
	starts := []int{0}
	for i, r := range text {
		if strings.ContainsRune(lineBreaks, r) && !strings.HasPrefix(text[i:], "\r\n") {
			starts = append(starts, i+utf8.RuneLen(r))
		}
	}
	return lineIndex{text: text, starts: starts}
}

// offset finds a line and a column, which count from 1. A column counts characters.
func (x lineIndex) offset(line, column int) int {
	if line > len(x.starts) {
		return len(x.text)
	}
	at := x.starts[max(line, 1)-1]
	for ; column > 1 && at < len(x.text); column-- {
		_, size := utf8.DecodeRuneInString(x.text[at:])
		at += size
	}
	return at
}

// scalarOrigins returns the function that maps an offset in a scalar's value to the
// offset in the file where that byte is written. The work is done on its first call.
func scalarOrigins(file string, lines lineIndex, node *yaml.Node) func(offset int) int {
	origins := sync.OnceValue(func() []int {
		scalar := &writtenScalar{file: file, at: lines.offset(node.Line, node.Column), style: node.Style}
		scalar.skipOpening()
		return scalar.align(node.Value)
	})
	return func(offset int) int { return origins()[offset] }
}

// A writtenScalar walks a scalar as it stands in the file.
//
// YAML's five styles fold, indent and chomp only white space. So the nth other
// character of the value is the nth that is written, where an escape counts as one.
type writtenScalar struct {
	file  string
	at    int
	style yaml.Style
}

// skipOpening moves to the scalar's content: past its anchor and tag, and its quote or block header.
func (s *writtenScalar) skipOpening() {
	for s.at < len(s.file) && strings.ContainsRune("&!#", rune(s.file[s.at])) {
		if s.file[s.at] == '#' {
			s.skipUntil(lineBreaks)
		} else {
			s.skipUntil(whiteSpace)
		}
		s.at = len(s.file) - len(strings.TrimLeft(s.file[s.at:], whiteSpace))
	}
	switch {
	case s.style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		s.at = min(s.at+1, len(s.file))
	case s.style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		s.skipUntil(lineBreaks)
	}
}

func (s *writtenScalar) skipUntil(chars string) {
	if i := strings.IndexAny(s.file[s.at:], chars); i >= 0 {
		s.at += i
	} else {
		s.at = len(s.file)
	}
}

// align returns the origin of each byte of the value, and last that of its end.
// White space in the value is placed at the end of the character before it.
func (s *writtenScalar) align(value string) []int {
	origins := make([]int, 0, len(value)+1)
	for i, r := range value {
		origin := s.at
		if !strings.ContainsRune(whiteSpace, r) {
			origin = s.nextVisible()
		}
		_, size := utf8.DecodeRuneInString(value[i:])
		for range size {
			origins = append(origins, origin)
		}
	}
	return append(origins, s.at)
}

// nextVisible moves past the next character that is not white space, and returns where it starts.
func (s *writtenScalar) nextVisible() int {
	for s.at < len(s.file) {
		start := s.at
		r, size := s.decodeRune()
		s.at += size
		if !strings.ContainsRune(whiteSpace, r) {
			return start
		}
	}
	return s.at
}

// decodeRune reads one written character. Of an escape, only whether it gives white space is exact.
func (s *writtenScalar) decodeRune() (r rune, size int) {
	rest := s.file[s.at:]
	if s.style&yaml.SingleQuotedStyle != 0 && strings.HasPrefix(rest, "''") {
		return '\'', 2
	}
	if s.style&yaml.DoubleQuotedStyle == 0 || rest[0] != '\\' {
		return utf8.DecodeRuneInString(rest)
	}
	letter, letterSize := utf8.DecodeRuneInString(rest[1:])
	size = 1 + letterSize
	if digits := hexDigits[letter]; digits > 0 && size+digits <= len(rest) {
		code, _ := strconv.ParseInt(rest[size:size+digits], 16, 32) // the parser has accepted it
		return rune(code), size + digits
	}
	if strings.ContainsRune("tnrNLP", letter) {
		return ' ', size
	}
	return letter, size
}

// hexDigits says how many digits follow each letter of an escape.
var hexDigits = map[rune]int{'x': 2, 'u': 4, 'U': 8}
