package regex

import (
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
)

// A piece of a replacement is text and then a reference.
type piece struct {
	text   string
	refers reference
}

// A reference is the number of a group, or one of these.
type reference int

const (
	toNothing reference = -1 - iota
	toBefore
	toAfter
	toInput
)

func (m *Match) part(ref reference) string {
	switch ref {
	case toNothing:
		return ""
	case toBefore:
		return m.Input[:m.Start]
	case toAfter:
		return m.Input[m.End:]
	case toInput:
		return m.Input
	}
	s, _ := m.Group(int(ref))
	return s
}

// parseReplacement finds the references in a replacement.
func (re *Regexp) parseReplacement(s string, notation Notation) replacementTemplate {
	marks := "$"
	if notation == NotationICU {
		marks = `$\`
	}
	if !strings.ContainsAny(s, marks) {
		return replacementTemplate{tail: s}
	}
	reader := referenceReader{Regexp: re, readsNames: re.hasNames}
	var pieces []piece
	var text []byte
	for at := strings.IndexAny(s, marks); at >= 0; at = strings.IndexAny(s, marks) {
		mark := s[at]
		text = append(text, s[:at]...)
		s = s[at+1:]
		if mark == '\\' || notation != NotationICU && strings.HasPrefix(s, "$") {
			quoted := min(len(s), 1)
			text = append(text, s[:quoted]...)
			s = s[quoted:]
			continue
		}
		ref, length := reader.read(s, notation)
		if length == 0 {
			text = append(text, '$')
			continue
		}
		pieces = append(pieces, piece{text: string(text), refers: ref})
		text = text[:0]
		s = s[length:]
	}
	return replacementTemplate{pieces: pieces, tail: string(text) + s}
}

// A referenceReader reads references to the groups of a pattern.
type referenceReader struct {
	*Regexp
	// readsNames says that JavaScript's $<name> may be a reference.
	readsNames bool
}

// read gets the text after a $, and returns the reference there and its length, which is 0 if there is none.
func (g *referenceReader) read(s string, notation Notation) (reference, int) {
	switch notation {
	case NotationDotNet:
		return g.readDotNet(s)
	case NotationICU:
		return g.readICU(s)
	}
	return g.readJavaScript(s)
}

func (g *referenceReader) findNumber(digits string) (reference, bool) {
	n, err := strconv.Atoi(digits)
	_, exists := slices.BinarySearch(g.numbers, n)
	return reference(n), err == nil && exists
}

// readContext reads $&, $` and $', which JavaScript and .NET share.
func readContext(s string) (reference, int) {
	if s != "" {
		if i := strings.IndexByte("&`'", s[0]); i >= 0 {
			return [...]reference{0, toBefore, toAfter}[i], 1
		}
	}
	return toNothing, 0
}

func (g *referenceReader) readJavaScript(s string) (reference, int) {
	for length := min(grammar.Run(s, grammar.IsDigit), 2); length > 0; length-- {
		if ref, ok := g.findNumber(s[:length]); ok && ref > 0 {
			return ref, length
		}
	}
	if !g.readsNames || !strings.HasPrefix(s, "<") {
		return readContext(s)
	}
	end := strings.IndexByte(s, '>')
	if end < 0 {
		g.readsNames = false // no later name can close either
		return toNothing, 0
	}
	if end == 1 {
		return toNothing, len("<>")
	}
	return max(reference(g.engine.GroupNumberFromName(s[1:end])), toNothing), end + 1
}

func (g *referenceReader) readDotNet(s string) (reference, int) {
	length := grammar.Run(s, grammar.IsDigit)
	if ref, ok := g.findNumber(s[:length]); ok {
		return ref, length
	}
	switch {
	case strings.HasPrefix(s, "+"):
		return reference(g.numbers[len(g.numbers)-1]), 1
	case strings.HasPrefix(s, "_"):
		return toInput, 1
	case !strings.HasPrefix(s, "{"):
		return readContext(s)
	}
	end := 1 + grammar.Run(s[1:], func(c byte) bool { return grammar.IsWordByte(c) || c >= 0x80 })
	if end == 1 || !strings.HasPrefix(s[end:], "}") {
		return toNothing, 0
	}
	ref, ok := g.findNumber(s[1:end])
	if !ok {
		ref = reference(g.engine.GroupNumberFromName(s[1:end]))
		if ref < 0 {
			return toNothing, 0
		}
	}
	return ref, end + 1
}

// readICU takes no more digits than the highest group has.
func (g *referenceReader) readICU(s string) (reference, int) {
	length := min(grammar.Run(s, grammar.IsDigit), len(strconv.Itoa(len(g.numbers)-1)))
	if ref, ok := g.findNumber(s[:length]); ok {
		return ref, length
	}
	return toNothing, length
}
