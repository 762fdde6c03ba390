package library

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
)

func capitalize(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	return text.Upper.Of(s[:size]) + text.LowerInContext.Of(s[size:])
}

func titleCase(s string) string {
	minor := []string{"a", "an", "the", "and", "but", "or", "for", "nor", "on", "at", "to", "from", "by", "in", "of"}
	var b strings.Builder
	first := true
	for word := range strings.SplitSeq(squeeze(s, ' ', ' '), " ") {
		if !first {
			b.WriteByte(' ')
		}
		if lower := text.LowerInContext.Of(word); !first && slices.Contains(minor, lower) {
			b.WriteString(lower)
		} else {
			b.WriteString(capitalize(word))
		}
		first = false
	}
	return b.String()
}

// squeeze turns each run of white space and of one other character into a separator.
func squeeze(s string, other, separator rune) string {
	inRun := false
	return strings.Map(func(c rune) rune {
		wasInRun := inRun
		switch inRun = c == other || js.IsSpace(c); {
		case !inRun:
			return c
		case wasInRun:
			return -1
		}
		return separator
	}, s)
}

func partsWords(c rune) bool { return c == '_' || c == '-' || js.IsSpace(c) }

func camel(s string) string {
	out := make([]byte, 0, len(s))
	for i := range len(s) {
		switch {
		case !grammar.IsWordByte(s[i]) || i > 0 && grammar.IsWordByte(s[i-1]):
			out = append(out, s[i])
		case i == 0:
			out = text.Lower.Append(out, s[:1])
		default:
			out = text.Upper.Append(out, s[i:i+1])
		}
	}
	return strings.Join(strings.FieldsFunc(string(out), partsWords), "")
}

// pascal keeps the last character of a run that ends the text, which at home
// stands in for the next character.
func pascal(s string) string {
	var b strings.Builder
	for word := range strings.FieldsFuncSeq(s, partsWords) {
		b.WriteString(text.Upper.First(word))
	}
	tail := []rune(s[len(strings.TrimRightFunc(s, partsWords)):])
	// The pattern is a run and then any character but a line break, so the run gives back as little as it must.
	keep := len(tail) - 1
	for keep > 0 && strings.ContainsRune("\n\r\u2028\u2029", tail[keep]) {
		keep--
	}
	return b.String() + string(tail[max(keep, 0):])
}

func afterLower(before rune, _ bool) bool { return before >= 'a' && before <= 'z' }

func kebab(s string) string {
	return text.LowerInContext.Of(squeeze(text.SplitHumps(s, '-', afterLower), '_', '-'))
}

func snake(s string) string {
	return text.LowerInContext.Of(squeeze(text.SplitHumps(s, '_', afterLower), '-', '_'))
}

func uncamel(s string) string {
	return text.LowerInContext.Of(text.SplitHumps(s, ' ', func(before rune, lowerFollows bool) bool {
		return before >= 'a' && before <= 'z' || before >= '0' && before <= '9' || before >= 'A' && before <= 'Z' && lowerFollows
	}))
}
