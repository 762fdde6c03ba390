package regex

import (
	"strings"
	"unicode/utf8"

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
