package grammar

import (
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// Position is a place in a source. Lines and columns count from 1, and a
// column counts characters. A field "Pos Position" in a participle struct is
// set to where that production starts.
type Position = lexer.Position

// A Source is a named text. It is safe to share between goroutines.
type Source struct {
	Name string
	Text string

	once  sync.Once
	marks []Position // the position of every markEvery-th byte

	outer  *Source              // the file that an embedded source stands in
	origin func(offset int) int // maps an offset in Text to one in outer
}

// Embed returns a source for text that stands inside s, such as a template in a
// YAML string. Origin maps an offset in the text, up to and including its
// length, to the offset in s. Errors in the new source are located in s.
func (s *Source) Embed(text string, origin func(offset int) int) *Source {
	clamped := func(offset int) int { return origin(min(max(offset, 0), len(text))) }
	return &Source{Name: s.Name, Text: text, outer: s, origin: clamped}
}

// markEvery keeps Position quick even on one very long line.
const markEvery = 4096

// Position locates a byte offset.
func (s *Source) Position(offset int) Position {
	if s.outer != nil {
		return s.outer.Position(s.origin(offset))
	}
	s.once.Do(func() {
		at := s.start()
		for next := 0; next <= len(s.Text); next += markEvery {
			at = s.advance(at, next)
			s.marks = append(s.marks, at)
		}
	})
	offset = min(max(offset, 0), len(s.Text))
	return s.advance(s.marks[offset/markEvery], offset)
}

func (s *Source) start() Position { return Position{Filename: s.Name, Line: 1, Column: 1} }

// advance moves a position forward to offset.
func (s *Source) advance(at Position, offset int) Position {
	for _, c := range []byte(s.Text[at.Offset:offset]) {
		if c == '\n' {
			at.Line++
			at.Column = 1
		} else if utf8.RuneStart(c) {
			at.Column++
		}
	}
	at.Offset = offset
	return at
}
