package stencil

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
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

func (t Trim) at(edge grammar.Edge) Trim {
	switch {
	case !edge.Tag || edge.Mark == "+":
		return TrimNothing
	case edge.Mark == "-":
		return TrimAll
	}
	return t
}

func (t Trim) apply(node *grammar.Text) string {
	text := node.Text
	if t == TrimLegacy {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\n\n", markedLine), "\n\n", markedLine)
	}
	if left := t.at(node.Left); left == TrimAll {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
	} else if rest, ok := strings.CutPrefix(strings.TrimLeft(text, " \t"), "\n"); ok && left == TrimSmart {
		text = rest
	}
	if right := t.at(node.Right); right == TrimAll {
		text = strings.TrimRightFunc(text, unicode.IsSpace)
	} else if right == TrimSmart {
		// At home this is the pattern [ \t]*$, and $ also matches before a last line break.
		line := strings.TrimSuffix(strings.TrimSuffix(text, "\n"), "\r")
		text = strings.TrimRight(line, " \t") + text[len(line):]
	}
	return text
}

// markedLine is a blank line of the template, which TrimLegacy keeps.
const markedLine = "\n\v\n"

func dropBlankLines(_ *interp.Render, output []byte) ([]byte, error) {
	kept := output[:0]
	for line := range bytes.Lines(output) {
		if len(kept) == 0 || string(bytes.TrimLeft(line, " \t")) != "\n" {
			kept = append(kept, line...)
		}
	}
	for range 2 {
		kept = bytes.ReplaceAll(kept, []byte(markedLine), []byte("\n\n"))
	}
	return kept, nil
}
