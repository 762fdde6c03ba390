package page

import (
	"html"
	"sort"
	"strings"
	"unicode"

	"github.com/patois/patois/grammar"
)

// A Text is decoded text that knows where it stood in the source.
type Text struct {
	value string
	runs  []run
}

// A run says that the text from an index on comes, byte for byte, from an offset in the source.
type run struct{ index, offset int }

func (t Text) String() string { return t.value }

// IsBlank reports whether there is only white space.
func (t Text) IsBlank() bool { return strings.TrimSpace(t.value) == "" }

// runAfter returns the position of the first run that starts after an index.
func (t Text) runAfter(index int) int {
	return sort.Search(len(t.runs), func(i int) bool { return t.runs[i].index > index })
}

// Offset returns where the byte at an index stood in the source. Past the end, it gives the end.
func (t Text) Offset(index int) int {
	index = min(index, len(t.value))
	next := t.runAfter(index)
	if next == 0 {
		return 0
	}
	return t.runs[next-1].offset + index - t.runs[next-1].index
}

// Slice returns the text between two indexes.
func (t Text) Slice(from, to int) Text {
	part := Text{value: t.value[from:to], runs: []run{{offset: t.Offset(from)}}}
	for _, later := range t.runs[t.runAfter(from):t.runAfter(to)] {
		part.runs = append(part.runs, run{index: later.index - from, offset: later.offset})
	}
	return part
}

// Append returns the text with more at its end, which has no place in the source.
func (t Text) Append(more string) Text { return Text{value: t.value + more, runs: t.runs} }

// WithoutPrefix drops a leading save:, subst: or edit:, which matter only when a page is saved.
func (t Text) WithoutPrefix() Text {
	trimmed := strings.TrimLeftFunc(t.value, unicode.IsSpace)
	for _, prefix := range []string{"save:", "subst:", "edit:"} {
		if len(trimmed) >= len(prefix) && strings.EqualFold(trimmed[:len(prefix)], prefix) {
			return t.Slice(len(t.value)-len(trimmed)+len(prefix), len(t.value))
		}
	}
	return t
}

// InBraces returns the code of a text that starts with {{ and ends with }}.
func (t Text) InBraces() (Text, bool) {
	if !strings.HasPrefix(t.value, opener) || !strings.HasSuffix(t.value, closer) {
		return t, false
	}
	return t.Slice(len(opener), len(t.value)-len(closer)).WithoutPrefix(), true
}

// A textBuilder makes a [Text] of pieces.
type textBuilder struct {
	value []byte
	runs  []run
}

func (b *textBuilder) text() Text { return Text{value: string(b.value), runs: b.runs} }

// add adds a piece that stood at an offset.
func (b *textBuilder) add(piece string, offset int) {
	b.runs = append(b.runs, run{index: len(b.value), offset: offset})
	b.value = append(b.value, piece...)
}

func (b *textBuilder) addText(t Text) {
	for _, r := range t.runs {
		b.runs = append(b.runs, run{index: len(b.value) + r.index, offset: r.offset})
	}
	b.value = append(b.value, t.value...)
}

const (
	cdataOpen  = "<![CDATA["
	cdataClose = "]]>"
)

// addDecoded adds a piece of the source, with its entities and CDATA sections
// resolved. In XML, every kind of line end is also a line feed.
func (b *textBuilder) addDecoded(raw string, offset int, isXML bool) {
	done := 0
	for at := 0; at < len(raw); {
		decoded, size, lead := decodeSpecial(raw[at:])
		if isXML && raw[at] == '\r' {
			size = 1
			if !strings.HasPrefix(raw[at:], "\r\n") {
				decoded = "\n"
			}
		}
		if size == 0 {
			at++
			continue
		}
		if done < at {
			b.add(raw[done:at], offset+done)
		}
		b.add(decoded, offset+at+lead)
		at += size
		done = at
	}
	b.add(raw[done:], offset+done)
}

// decodeSpecial reads the entity or CDATA section that starts s, and says how
// far into s its text stands. The size is 0 if there is neither.
func decodeSpecial(s string) (decoded string, size, lead int) {
	if s[0] == '<' && strings.HasPrefix(s, cdataOpen) {
		inside, rest, _ := strings.Cut(s[len(cdataOpen):], cdataClose)
		return inside, len(s) - len(rest), len(cdataOpen)
	}
	if s[0] != '&' {
		return "", 0, 0
	}
	// An entity needs its semicolon, or the code a &&not_b would lose its operator.
	size = 1 + grammar.Run(s[1:], func(c byte) bool { return grammar.IsWordByte(c) || c == '#' })
	if !strings.HasPrefix(s[size:], ";") {
		return "", 0, 0
	}
	size++
	decoded = html.UnescapeString(s[:size])
	if len(decoded) > 1 && strings.HasSuffix(decoded, ";") { // it is unknown, or only its start is known
		return "", 0, 0
	}
	return decoded, size, 0
}
