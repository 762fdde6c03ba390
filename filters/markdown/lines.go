package markdown

import (
	"strings"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// Quote puts "> " before each line of s, empty ones too, once for each level of depth.
func Quote(r *interp.Render, s string, depth int) (string, error) {
	prefix, err := text.Repeat(r, "> ", depth)
	if err != nil {
		return "", err
	}
	if err := r.Reserve(len(s) + len(prefix)*(1+strings.Count(s, "\n"))); err != nil {
		return "", err
	}
	return prefix + strings.ReplaceAll(s, "\n", "\n"+prefix), nil
}

// Heading makes a heading of this level of each line that is not blank.
func Heading(r *interp.Render, s string, level int) (string, error) {
	prefix := strings.Repeat("#", level) + " "
	var b strings.Builder
	for line := range strings.Lines(s) {
		if !isBlank(line) {
			b.WriteString(prefix)
		}
		if err := r.Reserve(b.Len() + len(line)); err != nil {
			return "", err
		}
		b.WriteString(line)
	}
	return b.String(), nil
}

// HardBreaks ends a line in exactly two spaces if neither it nor the next is blank.
func HardBreaks(s string) string {
	var b strings.Builder
	previous := ""
	for line := range strings.Lines(s) {
		if isBlank(previous) || isBlank(line) {
			b.WriteString(previous)
		} else {
			content := trimLineBreak(previous)
			b.WriteString(strings.TrimRight(content, " \t"))
			b.WriteString("  ")
			b.WriteString(previous[len(content):])
		}
		previous = line
	}
	b.WriteString(previous)
	return b.String()
}

func trimLineBreak(s string) string { return strings.TrimSuffix(strings.TrimSuffix(s, "\n"), "\r") }

// Rule adds a horizontal rule on either side of s or on both. It adds line feeds
// until the white space between the rule and the text holds two.
func Rule(s string, before, after bool) string {
	const rule = "---"
	switch {
	case s == "" && before && after:
		return rule + "\n\n" + rule
	case s == "":
		return rule
	}
	if before {
		leading := s[:len(s)-len(strings.TrimLeftFunc(s, text.IsJSSpace))]
		s = rule + missingBreaks(leading) + s
	}
	if after {
		trailing := s[len(strings.TrimRightFunc(s, text.IsJSSpace)):]
		s += missingBreaks(trailing) + rule
	}
	return s
}

// missingBreaks returns the line feeds that must be added to those present to make a blank line.
func missingBreaks(present string) string {
	return strings.Repeat("\n", max(2-strings.Count(present, "\n"), 0))
}
