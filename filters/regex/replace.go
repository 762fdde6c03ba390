package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A Notation is a way in which a replacement refers to the match.
type Notation uint8

// The notations of the three families of patterns.
const (
	NotationJavaScript Notation = iota // $1 to $99, $<name>, $&, $`, $' and $$
	NotationDotNet                     // $1, ${1}, ${name}, $&, $`, $', $+, $_ and $$
	NotationICU                        // $0 and up; a backslash quotes the next character
)

// Substitute returns s with the first match, or all, replaced by a text in which references are expanded.
func (re *Regexp) Substitute(
	r *interp.Render, s string, all bool, replacement string, notation Notation,
) (string, error) {
	kept := interp.Local[scratch](r)
	out, changed, err := re.appendReplaced(r, kept.out[:0], s, all, re.parseReplacement(replacement, notation))
	kept.out = out
	if err != nil || !changed {
		return s, err
	}
	return string(out), nil
}

// AppendSubstitute appends what [Regexp.Substitute] returns. It allocates
// nothing of its own for a replacement without references.
func (re *Regexp) AppendSubstitute(
	r *interp.Render, dst []byte, s string, all bool, replacement string, notation Notation,
) ([]byte, error) {
	out, changed, err := re.appendReplaced(r, dst, s, all, re.parseReplacement(replacement, notation))
	if err != nil {
		return dst, err
	}
	if !changed {
		return append(dst, s...), nil
	}
	return out, nil
}

// appendReplaced appends s with its matches replaced. It appends nothing if there is no match.
func (re *Regexp) appendReplaced(
	r *interp.Render, dst []byte, s string, all bool, t replacementTemplate,
) (out []byte, changed bool, err error) {
	start := len(dst)
	done := 0
	var failure error
	err = re.Each(r, s, func(m *Match) bool {
		dst = append(dst, s[done:max(done, m.Start)]...)
		dst, failure = t.expand(r, dst, start, m)
		done = max(done, m.End)
		changed = true
		return all && failure == nil
	})
	if err != nil {
		return dst, false, err
	}
	if failure != nil || !changed {
		return dst, false, failure
	}
	if err := r.Reserve(len(dst) - start + len(s) - done); err != nil {
		return dst, false, err
	}
	dst = append(dst, s[done:]...)
	if re.flags&Units != 0 && !utf8.Valid(dst[start:]) {
		dst = append(dst[:start], repairHalves(dst[start:])...)
	}
	return dst, true, nil
}

// repairHalves turns each half of a surrogate pair that stands alone, which is two bytes, into U+FFFD.
func repairHalves(text []byte) string {
	var b strings.Builder
	for len(text) > 0 {
		c, size := utf8.DecodeRune(text)
		if c == utf8.RuneError && size == 1 && len(text) > 1 && !utf8.RuneStart(text[1]) {
			size = 2
		}
		b.WriteRune(c)
		text = text[size:]
	}
	return b.String()
}

// A replacementTemplate is a parsed replacement: pieces, and the text after the last of them.
type replacementTemplate struct {
	pieces []piece
	tail   string
}

// expand appends the replacement for a match to a result that begins at dst[start].
func (t replacementTemplate) expand(r *interp.Render, dst []byte, start int, m *Match) ([]byte, error) {
	for _, p := range t.pieces {
		part := m.part(p.refers)
		if err := r.Step(1); err != nil {
			return dst, err
		}
		if err := r.Reserve(len(dst) - start + len(p.text) + len(part)); err != nil {
			return dst, err
		}
		dst = append(dst, p.text...)
		dst = append(dst, part...)
	}
	dst = append(dst, t.tail...)
	return dst, r.Reserve(len(dst) - start)
}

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
