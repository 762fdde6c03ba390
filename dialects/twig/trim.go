package twig

import (
	"bytes"
	"slices"
	"strings"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/grammar"
	syntax "github.com/patois/patois/grammar/twig"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/tree"
)

// The home engine keeps one flag while it renders. A set, a loop and most ifs
// raise it, and the next text or value that is not empty then loses its leading
// spaces and one line break. Mostly the flag's state is known when the template
// is lowered, and the text is cut then. Only the rest is left to the render.

// knowledge is what the lowering knows of the flag at one place.
type knowledge uint8

const (
	knownClear knowledge = iota
	knownSet
	unknown // the render's trimFlag holds it
)

type trimFlag struct{ pending bool }

func flag(r *interp.Render) *bool { return &interp.Local[trimFlag](r).pending }

// strip removes one leading match of [ \t]*\r?\n?.
func strip[T string | []byte](s T) T {
	n := 0
	for n < len(s) && (s[n] == ' ' || s[n] == '\t') {
		n++
	}
	for _, c := range []byte("\r\n") {
		if n < len(s) && s[n] == c {
			n++
		}
	}
	return s[n:]
}

func looksAtFlag(n grammar.Node) bool {
	switch n := n.(type) {
	case *grammar.Text:
		return strip(n.Text) != n.Text
	case *syntax.Set, *syntax.For:
		return false
	}
	return true
}

func (l *lowering) text(text string) tree.Stmt {
	pending, cut := l.pending, strip(text)
	l.pending = knownClear
	switch {
	case pending == knownClear || cut == text:
		return tree.Text(text)
	case pending == knownSet:
		return tree.Text(cut)
	}
	isSet := &interp.Apply{Func: func(r *interp.Render, _ []any) (any, error) { return *flag(r), nil }}
	return &tree.If{Branches: []tree.Branch{{Cond: isSet, Body: tree.Text(cut)}}, Else: tree.Text(text)}
}

// printed lets a raised flag strip what a statement writes, if it writes anything.
func (l *lowering) printed(s tree.Stmt) tree.Stmt {
	if l.pending == knownClear {
		return s
	}
	raised := l.pending == knownSet
	l.pending = unknown
	return &interp.Edit{Body: s, Func: func(r *interp.Render, text []byte, _ bool) []byte {
		pending := flag(r)
		if !raised && !*pending {
			return text
		}
		*pending = len(text) == 0
		return strip(text)
	}}
}

// setAfter raises the flag after a block has run, so that it strips that block's own text.
func (l *lowering) setAfter(block tree.Block) tree.Stmt {
	if len(block) > 0 {
		if text, ok := block[0].(tree.Text); ok && strip(string(text)) != "" {
			block[0], l.pending = tree.Text(strip(string(text))), knownClear
			return block
		}
	}
	l.pending = knownSet
	return l.printed(block)
}

// merge works out the flag after an if from its state after each branch. Where
// they differ, the branches that know it store it.
func (l *lowering) merge(s *tree.If, after []knowledge) {
	if l.pending = after[0]; !l.wanted || !slices.ContainsFunc(after, func(k knowledge) bool { return k != after[0] }) {
		return
	}
	l.pending = unknown
	for i, known := range after {
		body := &s.Else
		if i < len(s.Branches) {
			body = &s.Branches[i].Body
		}
		if known != unknown {
			*body = &interp.Edit{Body: *body, Func: func(r *interp.Render, text []byte, _ bool) []byte {
				*flag(r) = known == knownSet
				return text
			}}
		}
	}
}

// trimmed takes the white space off both ends of a loop's pass.
func trimmed(block tree.Block) tree.Stmt {
	cut := func(i int, trim func(string, func(rune) bool) string) bool {
		text, ok := block[i].(tree.Text)
		if ok {
			block[i] = tree.Text(trim(string(text), js.IsSpace))
		}
		return ok && block[i] != tree.Text("")
	}
	if len(block) == 0 || cut(0, strings.TrimLeftFunc) && cut(len(block)-1, strings.TrimRightFunc) {
		return block
	}
	return &interp.Edit{Body: block, Func: func(_ *interp.Render, text []byte, _ bool) []byte {
		if n := len(text); n > 0 && isVisible(text[0]) && isVisible(text[n-1]) {
			return text
		}
		return bytes.TrimFunc(text, js.IsSpace)
	}}
}

func isVisible(c byte) bool { return c > ' ' && c < 0x7F }
