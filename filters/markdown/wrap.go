// Package markdown writes Obsidian's flavour of Markdown around plain text, and strips it again.
//
// White space is JavaScript's throughout, and text is blank if it holds nothing else.
package markdown

import (
	"strings"

	"github.com/patois/patois/filters/text"
)

func isBlank(s string) bool { return strings.TrimLeftFunc(s, text.IsJSSpace) == "" }

func isMultiline(s string) bool { return strings.ContainsAny(s, "\r\n") }

// Inline puts markers around s, inside its leading and trailing white space. Blank text stays.
func Inline(s, opener, closer string) string {
	rest := strings.TrimLeftFunc(s, text.IsJSSpace)
	core := strings.TrimRightFunc(rest, text.IsJSSpace)
	if core == "" {
		return s
	}
	return s[:len(s)-len(rest)] + opener + core + closer + rest[len(core):]
}

// Block puts markers around s on lines of their own. Leading and trailing
// blank lines stay outside, and text that has nothing else is unchanged.
func Block(s, opener, closer string) string {
	leading := s[:len(s)-len(strings.TrimLeftFunc(s, text.IsJSSpace))]
	start := strings.LastIndexAny(leading, "\r\n") + 1
	core := s[start:]
	textEnd := len(strings.TrimRightFunc(core, text.IsJSSpace))
	if lineEnd := strings.IndexAny(core[textEnd:], "\r\n"); lineEnd >= 0 {
		core = core[:textEnd+lineEnd]
	}
	if core == "" {
		return s
	}
	return s[:start] + opener + "\n" + core + "\n" + closer + s[start+len(core):]
}

// InlineOrBlock is [Block] for text with any line break, and [Inline] for the rest.
func InlineOrBlock(s, inlineMarker, blockMarker string) string {
	if isMultiline(s) {
		return Block(s, blockMarker, blockMarker)
	}
	return Inline(s, inlineMarker, inlineMarker)
}

// Code makes a code span of one line without a language, and a [CodeBlock] of anything else.
func Code(s, language string) string {
	if language != "" || isMultiline(s) {
		return CodeBlock(s, language)
	}
	marker := fence(s, 1)
	if core := strings.TrimFunc(s, text.IsJSSpace); strings.HasPrefix(core, "`") || strings.HasSuffix(core, "`") {
		return Inline(s, marker+" ", " "+marker)
	}
	return Inline(s, marker, marker)
}

// CodeBlock fences s with more backticks than any run inside it has.
func CodeBlock(s, language string) string {
	marker := fence(s, 3)
	return Block(s, marker+language, marker)
}

// fence returns a run of backticks that is longer than any in s, and no shorter than shortest.
func fence(s string, shortest int) string {
	size := shortest
	run := 0
	for i := range len(s) {
		run++
		if s[i] != '`' {
			run = 0
		}
		size = max(size, run+1)
	}
	return strings.Repeat("`", size)
}

// Escape puts a backslash before each ASCII punctuation character.
func Escape(s string) string {
	const punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
	return text.Backslashed(s, punctuation)
}
