package markdown

import (
	"strings"

	"github.com/patois/patois/filters/text"
)

// EscapeBrackets puts a backslash before each square bracket.
func EscapeBrackets(s string) string { return text.Backslashed(s, "[]") }

// Link returns [label](target). The label is Markdown; the target's brackets and spaces are escaped.
func Link(label, target string) string {
	return "[" + label + "](" + strings.ReplaceAll(EscapeBrackets(target), " ", "%20") + ")"
}

// Image returns ![alt](target). Alt is Markdown; the target's brackets are escaped, and its spaces stay.
func Image(alt, target string) string { return "![" + alt + "](" + EscapeBrackets(target) + ")" }

// Wikilink returns [[target|alias]], or [[target]] if the alias is empty.
func Wikilink(alias, target string) string {
	if alias == "" {
		return "[[" + target + "]]"
	}
	return "[[" + target + "|" + alias + "]]"
}
