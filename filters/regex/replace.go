package regex

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// replace returns s with the first match, or all, replaced by what expand appends.
func (re *Regexp) replace(r *interp.Render, s string, all bool, expand func(dst []byte, m *Match) ([]byte, error)) (string, error) {
	room := interp.Local[scratch](r)
	out, done, found := room.out[:0], 0, false
	room.out = nil
	var failed error
	err := re.Each(r, s, func(m *Match) bool {
		if out, failed = expand(append(out, s[done:max(done, m.Start)]...), m); failed == nil {
			failed = r.Reserve(len(out))
		}
		done, found = max(done, m.End), true
		return all && failed == nil
	})
	if err = cmp.Or(err, failed); err == nil && found {
		out = append(out, s[done:]...)
		if s = string(out); re.flags&Units != 0 {
			s = strings.ToValidUTF8(s, "\uFFFD")
		}
	}
	room.out = out
	return s, err
}

// A Notation is a way in which a replacement refers to the match.
type Notation uint8

// The notations of the three families of patterns.
const (
	NotationJavaScript Notation = iota // $1 to $99, $<name>, $&, $`, $' and $$
	NotationDotNet                     // $1, ${1}, ${name}, $&, $`, $', $+, $_ and $$
	NotationICU                        // $0 and up; a backslash quotes the next character
)

// Substitute returns s with the first match, or all, replaced by a text in which references are expanded.
func (re *Regexp) Substitute(r *interp.Render, s string, all bool, replacement string, notation Notation) (string, error) {
	pieces, tail := re.parse(replacement, notation)
	return re.replace(r, s, all, func(dst []byte, m *Match) ([]byte, error) {
		for _, p := range pieces {
			dst = append(append(dst, p.text...), m.part(p.refers)...)
			if err := cmp.Or(r.Step(1), r.Reserve(len(dst))); err != nil {
				return dst, err
			}
		}
		return append(dst, tail...), nil
	})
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

// parse cuts a replacement into pieces and the text after the last of them.
func (re *Regexp) parse(s string, notation Notation) (pieces []piece, tail string) {
	marks := "$"
	if notation == NotationICU {
		marks = `$\`
	}
	if !strings.ContainsAny(s, marks) {
		return nil, s
	}
	g := groups{Regexp: re, numbers: re.re.GetGroupNumbers()}
	g.named = slices.ContainsFunc(re.re.GetGroupNames(), func(name string) bool { return name != "" && !grammar.IsDigit(name[0]) })
	read := [...]func(string) (reference, int){g.javaScript, g.dotNet, g.icu}[notation]
	var text []byte
	for at := strings.IndexAny(s, marks); at >= 0; at = strings.IndexAny(s, marks) {
		mark := s[at]
		text, s = append(text, s[:at]...), s[at+1:]
		if mark == '\\' || notation != NotationICU && strings.HasPrefix(s, "$") {
			quoted := min(len(s), 1)
			text, s = append(text, s[:quoted]...), s[quoted:]
		} else if ref, length := read(s); length > 0 {
			pieces, text, s = append(pieces, piece{string(text), ref}), text[:0], s[length:]
		} else {
			text = append(text, '$')
		}
	}
	return pieces, string(text) + s
}

// groups reads references to the groups of a pattern. Each method for a notation
// gets the text after a $, and gives a length of 0 if no reference starts there.
type groups struct {
	*Regexp
	numbers []int // in order
	named   bool
}

func (g *groups) numbered(digits string) (reference, bool) {
	n, err := strconv.Atoi(digits)
	_, exists := slices.BinarySearch(g.numbers, n)
	return reference(n), err == nil && exists
}

// around reads the signs that JavaScript and .NET share.
func around(s string) (reference, int) {
	if s != "" {
		if i := strings.IndexByte("&`'", s[0]); i >= 0 {
			return [...]reference{0, toBefore, toAfter}[i], 1
		}
	}
	return toNothing, 0
}

func (g *groups) javaScript(s string) (reference, int) {
	for length := min(grammar.Run(s, grammar.IsDigit), 2); length > 0; length-- {
		if ref, ok := g.numbered(s[:length]); ok && ref > 0 {
			return ref, length
		}
	}
	if !g.named || !strings.HasPrefix(s, "<") {
		return around(s)
	}
	end := strings.IndexByte(s, '>')
	if end < 0 {
		g.named = false // no later name can close either
		return toNothing, 0
	}
	if end == 1 {
		return toNothing, len("<>")
	}
	return max(reference(g.groupNumber(s[1:end])), toNothing), end + 1
}

func (g *groups) dotNet(s string) (reference, int) {
	length := grammar.Run(s, grammar.IsDigit)
	if ref, ok := g.numbered(s[:length]); ok {
		return ref, length
	}
	switch {
	case strings.HasPrefix(s, "+"):
		return reference(g.numbers[len(g.numbers)-1]), 1
	case strings.HasPrefix(s, "_"):
		return toInput, 1
	case !strings.HasPrefix(s, "{"):
		return around(s)
	}
	end := 1 + grammar.Run(s[1:], func(c byte) bool { return grammar.IsWordByte(c) || c >= 0x80 })
	if end == 1 || !strings.HasPrefix(s[end:], "}") {
		return toNothing, 0
	}
	ref, ok := g.numbered(s[1:end])
	if !ok {
		if ref = reference(g.groupNumber(s[1:end])); ref < 0 {
			return toNothing, 0
		}
	}
	return ref, end + 1
}

// icu takes no more digits than the highest group has.
func (g *groups) icu(s string) (reference, int) {
	length := min(grammar.Run(s, grammar.IsDigit), len(strconv.Itoa(len(g.numbers)-1)))
	if ref, ok := g.numbered(s[:length]); ok {
		return ref, length
	}
	return toNothing, length
}
