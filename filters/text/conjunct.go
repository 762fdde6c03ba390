package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// cutCluster returns the first grapheme cluster of s, the rest, and the state to pass with the rest.
// The state at the start of a text is -1.
//
// It adds to uniseg, which follows Unicode 15.0, the rule GB9c of Unicode 15.1:
// Indic consonants that a virama joins are one cluster (case "a Devanagari
// conjunct is one character").
func cutCluster(s string, state int) (cluster, rest string, nextState int) {
	cluster, rest, _, state = uniseg.FirstGraphemeClusterInString(s, state)
	for startsWithConsonant(rest) && endsInLinkedConsonant(cluster) {
		cluster, rest, _, state = uniseg.FirstGraphemeClusterInString(rest, state)
	}
	return s[:len(s)-len(rest)], rest, state
}

// viramas are those of Devanagari, Bengali, Gujarati, Oriya, Telugu and Malayalam, which form conjuncts.
const viramas = "\u094D\u09CD\u0ACD\u0B4D\u0C4D\u0D4D"

// isLinkingConsonant reports whether r is a consonant of one of the scripts that form conjuncts.
func isLinkingConsonant(r rune) bool {
	switch {
	case r < 0x0915 || r > 0x0D3A:
		return false
	case r >= 0x0A00 && r < 0x0A80, r >= 0x0B80 && r < 0x0C00, r >= 0x0C80 && r < 0x0D00: // Gurmukhi, Tamil, Kannada
		return false
	case r >= 0x0978 && r <= 0x097F, r == 0x09F0, r == 0x09F1, r == 0x0AF9, r == 0x0B71: // later additions
		return true
	}
	// The blocks share one layout, in which the consonants have these two places.
	place := r % 0x80
	return (place >= 0x15 && place <= 0x3A || place >= 0x58 && place <= 0x5F && r < 0x0C5B) && unicode.IsLetter(r)
}

func startsWithConsonant(s string) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return isLinkingConsonant(r)
}

// endsInLinkedConsonant reports whether a cluster ends in a consonant and then marks, one of them a virama.
func endsInLinkedConsonant(cluster string) bool {
	const zeroWidthJoiner = '\u200D'
	linked := false
	for cluster != "" {
		r, size := utf8.DecodeLastRuneInString(cluster)
		switch {
		case strings.ContainsRune(viramas, r):
			linked = true
		case r != zeroWidthJoiner && !unicode.Is(unicode.Mn, r):
			return linked && isLinkingConsonant(r)
		}
		cluster = cluster[:len(cluster)-size]
	}
	return false
}
