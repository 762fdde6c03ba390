package stencil

import (
	"strings"
	"unicode/utf8"
)

// We accept some spacing that the home engine does not. These hints say so,
// because the template is probably meant to run there too.

// hintAtTabs points out the first tab outside quotes.
func (l lexer) hintAtTabs() {
	rest := l.Rest()
	if !strings.Contains(rest, "\t") {
		return
	}
	if at := indexUnquoted(rest, "\t"); at < len(rest) {
		l.Hint(l.At+at, "SwiftGen's Stencil takes a tab for a part of a word; write a space")
	}
}

// hintAtSpacing points out what the home engine misreads in the word that comes next.
func (l lexer) hintAtSpacing(w word) {
	switch {
	case w.looseBar > 0 && !l.readsLooseBar(w):
		l.Hint(l.At+w.looseBar, `SwiftGen's Stencil fails on a space before "|" when none follows; write a|f or a | f`)
	case w.gluedEnd && strings.HasSuffix(w.text, ")") && !l.isLoneValue(w):
		l.Hint(l.At+len(w.text)-1, `SwiftGen's Stencil takes this ")" for a part of the filter; put a space before it`)
	}
}

// readsLooseBar reports whether the home engine gets the word right although it
// splits it at a bar. A name of one letter keeps its space there, and is not found.
func (l lexer) readsLooseBar(w word) bool {
	before := strings.TrimRight(w.text[:w.looseBar], whiteSpace)
	return l.isLoneValue(w) && utf8.RuneCountInString(before) > 1
}

// isLoneValue reports whether the word is all of an output or of its else. When
// that is no expression, the home engine reads it again as one word.
func (l lexer) isLoneValue(w word) bool {
	isFirst := len(l.Tokens) == 0 || l.Last(1) == "else"
	return l.Word == "" && isFirst && strings.TrimLeft(l.Rest()[len(w.text):], whiteSpace) == ""
}
