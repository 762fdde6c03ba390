package assist

import (
	"slices"
	"strconv"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// Locate returns the range of a text that a problem in it is about. If the problem
// suggests another name, the range is the misspelt one, and replacement is what to write there.
func Locate(text string, problem *interp.Error) (at Range, replacement string) {
	start := min(problem.Pos.Offset, len(text))
	if name := misspeltName(problem); name != "" {
		lineStart := strings.LastIndexByte(text[:start], '\n') + 1
		restOfLine, _, _ := strings.Cut(text[start:], "\n")
		// The problem may be located inside a dotted name.
		within := Range{Start: max(lineStart, start-len(name)+1), End: start + len(restOfLine)}
		if found, ok := findName(text, name, within, false); ok {
			return found, problem.Suggestion()
		}
	}
	_, word, _ := problem.Excerpt()
	if !strings.HasPrefix(text[start:], word) { // the excerpt has replaced a control character
		word = ""
	}
	return Range{Start: start, End: start + len(word)}, ""
}

// misspeltName returns the name in a problem's message that its suggestion is for, or "".
func misspeltName(problem *interp.Error) string {
	suggestion := problem.Suggestion()
	if suggestion == "" {
		return ""
	}
	for rest := problem.Msg; strings.Contains(rest, `"`); {
		rest = rest[strings.Index(rest, `"`):]
		quoted, err := strconv.QuotedPrefix(rest)
		if err != nil {
			return ""
		}
		name, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
		// The suggestion for a dotted name may be for its last part only.
		for _, part := range []string{name, name[strings.LastIndexByte(name, '.')+1:]} {
			if grammar.Suggest(part, slices.Values([]string{suggestion})) != "" {
				return part
			}
		}
		rest = rest[len(quoted):]
	}
	return ""
}
