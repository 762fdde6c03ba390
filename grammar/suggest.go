package grammar

import (
	"iter"
	"strconv"
	"strings"
)

// Suggest returns ` (did you mean "upper"?)` for the known name that is
// nearest to a misspelt one, or "" if none is near.
func Suggest(name string, known iter.Seq[string]) string {
	const longest = 64
	if len(name) > longest {
		return ""
	}
	best := ""
	least := min(len(name)/3+1, 3) // the most edits that still make a near name
	for candidate := range known {
		if candidate == name || len(candidate) > longest {
			continue
		}
		d := editDistance(strings.ToLower(name), strings.ToLower(candidate))
		if d < len(name) && (d < least || d == least && (best == "" || candidate < best)) {
			best, least = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return suggestionStart + strconv.Quote(best) + "?)"
}

const suggestionStart = " (did you mean "

// Suggestion returns the name that the message offers in place of a misspelt one, or "".
func (e *Error) Suggestion() string {
	_, rest, _ := strings.Cut(e.Msg, suggestionStart)
	quoted, err := strconv.QuotedPrefix(rest)
	if err != nil {
		return ""
	}
	name, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
	return name
}

// WithWayToDeclare adds to the advice about an unknown name how to declare it,
// unless the advice says that, or what to write in its place. Section is "tags" or "filters".
func WithWayToDeclare(advice, section string) string {
	const file = "patois.yaml"
	if strings.Contains(advice, file) || strings.Contains(advice, "write ") {
		return advice
	}
	return advice + "; declare your own under " + section + ": in " + file
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	// The last three rows of the table of distances between prefixes.
	older := make([]int, len(b)+1)
	old := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		spare := older
		older, old = old, row
		row = spare
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := old[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
