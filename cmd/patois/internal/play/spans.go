package play

import (
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/patois/patois/grammar"
)

// A span is a highlighted range, in the units of [editorLength].
type span struct {
	From  int    `json:"from"`
	To    int    `json:"to"`
	Class string `json:"kind"`
}

// editorLength measures text as a textarea does: in UTF-16 units, with CR LF as one.
func editorLength(text string) int {
	length := -strings.Count(text, "\r\n")
	for _, r := range text {
		length += utf16.RuneLen(r)
	}
	return length
}

// editorOffset converts an offset in bytes to the units of [editorLength].
func editorOffset(text string, offset int) int { return editorLength(text[:min(offset, len(text))]) }

// editorSpans converts the lexer's spans, which count bytes. It drops one that overlaps another.
func editorSpans(text string, spans []grammar.Span) []span {
	slices.SortStableFunc(spans, func(a, b grammar.Span) int { return a.Start - b.Start })
	converted := make([]span, 0, len(spans))
	var endInBytes, endInUnits int // of the previous span
	for _, s := range spans {
		if s.Start < endInBytes || s.End > len(text) {
			continue
		}
		from := endInUnits + editorLength(text[endInBytes:s.Start])
		endInBytes = s.End
		endInUnits = from + editorLength(text[s.Start:s.End])
		converted = append(converted, span{From: from, To: endInUnits, Class: s.Class})
	}
	return converted
}

// byteOffset converts an offset in UTF-16 units, in a text without CR LF, to bytes.
func byteOffset(text string, units int) int {
	for offset, r := range text {
		if units <= 0 {
			return offset
		}
		units -= utf16.RuneLen(r)
	}
	return len(text)
}
