package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/patois/patois/cmd/patois/internal/assist"
)

func isKnownEncoding(encoding protocol.PositionEncodingKind) bool {
	switch encoding {
	case protocol.PositionEncodingKindUTF8, protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF32:
		return true
	}
	return false
}

// An indexedText converts between the byte offsets of a text and the protocol's positions.
type indexedText struct {
	text       string
	encoding   protocol.PositionEncodingKind
	lineStarts []int

	// The latest conversion. Going on from it keeps the tokens of one long line linear.
	latestOffset   int
	latestPosition protocol.Position
}

// newIndexedText indexes a text. The protocol ends a line at LF, CR LF or CR.
func newIndexedText(text string, encoding protocol.PositionEncodingKind) *indexedText {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			starts = append(starts, i+1)
		}
	}
	return &indexedText{text: text, encoding: encoding, lineStarts: starts}
}

// units returns the length of a piece of text in the units of the encoding.
func (t *indexedText) units(piece string) uint32 {
	if t.encoding == protocol.PositionEncodingKindUTF8 {
		return uint32(len(piece))
	}
	count := 0
	for _, r := range piece {
		if t.encoding == protocol.PositionEncodingKindUTF16 {
			count += utf16.RuneLen(r)
		} else {
			count++
		}
	}
	return uint32(count)
}

// lineEnd returns the offset of the line break that ends a line, or of the text's end.
func (t *indexedText) lineEnd(line int) int {
	if line+1 == len(t.lineStarts) {
		return len(t.text)
	}
	start := t.lineStarts[line]
	return start + len(strings.TrimRight(t.text[start:t.lineStarts[line+1]], "\r\n"))
}

func (t *indexedText) lineOf(offset int) int { return sort.SearchInts(t.lineStarts, offset+1) - 1 }

func (t *indexedText) position(offset int) protocol.Position {
	line := t.lineOf(max(offset, 0))
	offset = min(max(offset, 0), t.lineEnd(line))
	if t.latestPosition.Line != uint32(line) || t.latestOffset > offset {
		t.latestOffset = t.lineStarts[line]
		t.latestPosition = protocol.Position{Line: uint32(line)}
	}
	t.latestPosition.Character += t.units(t.text[t.latestOffset:offset])
	t.latestOffset = offset
	return t.latestPosition
}

func (t *indexedText) rangeOf(r assist.Range) protocol.Range {
	return protocol.Range{Start: t.position(r.Start), End: t.position(r.End)}
}

// offset returns the offset of a position. One beyond its line or the text
// stands for the end of that, and one inside a character for the character's start.
func (t *indexedText) offset(at protocol.Position) int {
	if uint64(at.Line) >= uint64(len(t.lineStarts)) {
		return len(t.text)
	}
	offset := t.lineStarts[at.Line]
	end := t.lineEnd(int(at.Line))
	for passed := uint32(0); offset < end; {
		_, size := utf8.DecodeRuneInString(t.text[offset:])
		passed += t.units(t.text[offset : offset+size])
		if passed > at.Character {
			break
		}
		offset += size
	}
	return offset
}
