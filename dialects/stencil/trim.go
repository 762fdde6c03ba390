package stencil

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/patois/patois/grammar"
)

// Trim says what a tag without a trim mark does to the text around it.
type Trim string

// The trim behaviours. The zero Trim is TrimNothing.
const (
	TrimNothing Trim = "nothing"
	// TrimSmart takes spaces before a tag, and the rest of its line after it if
	// that is blank. SwiftGen's bundled templates need it.
	TrimSmart Trim = "smart"
	// TrimAll takes all white space on both sides.
	TrimAll Trim = "all"
	// TrimLegacy drops the blank lines that tags leave, and keeps those that the
	// template has. SwiftGen does this to its users' own templates.
	TrimLegacy Trim = "legacy"
)

// ParseTrim returns the behaviour of a name. The empty name is [TrimNothing].
func ParseTrim(name string) (Trim, error) {
	switch trim := Trim(name); trim {
	case "":
		return TrimNothing, nil
	case TrimNothing, TrimSmart, TrimAll, TrimLegacy:
		return trim, nil
	}
	return "", fmt.Errorf("unknown trim behaviour %q: it must be nothing, smart, all or legacy", name)
}

// atEdge returns the behaviour that holds at one edge of a text.
func (t Trim) atEdge(edge grammar.Edge) Trim {
	switch {
	case !edge.Tag || edge.Mark == "+":
		return TrimNothing
	case edge.Mark == "-":
		return TrimAll
	}
	return t
}

// apply returns what the tags on both sides leave of a text.
func (t Trim) apply(node *grammar.Text) string {
	text := node.Text
	if t == TrimLegacy {
		text = markEmptyLines(text)
	}
	text = t.atEdge(node.Left).trimStart(text)
	return t.atEdge(node.Right).trimEnd(text)
}

// trimStart trims the text after a tag.
func (t Trim) trimStart(text string) string {
	switch t {
	case TrimAll:
		return strings.TrimLeftFunc(text, unicode.IsSpace)
	case TrimSmart:
		// At home a CRLF stays, which fills the output of a template saved on Windows with blank lines.
		afterBlanks := strings.TrimPrefix(strings.TrimLeft(text, " \t"), "\r")
		if rest, ok := strings.CutPrefix(afterBlanks, "\n"); ok {
			return rest
		}
	}
	return text
}

// trimEnd trims the text before a tag.
func (t Trim) trimEnd(text string) string {
	switch t {
	case TrimAll:
		return strings.TrimRightFunc(text, unicode.IsSpace)
	case TrimSmart:
		// At home this is the pattern [ \t]*$, and $ also matches before a last line break.
		line := strings.TrimSuffix(strings.TrimSuffix(text, "\n"), "\r")
		return strings.TrimRight(line, " \t") + text[len(line):]
	}
	return text
}
