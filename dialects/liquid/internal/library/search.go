package library

import (
	"iter"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func searchFilters() []filter {
	return []filter{{
		name:    "replace",
		params:  []param{required("old"), optional("new", "")},
		doc:     "Replaces each occurrence. In `new`, `\\0` is the match and `\\\\` a backslash.",
		example: `{{ "a-b-c" | replace: "-", "+" }}`,
		result:  "a+b+c",
		call:    onTexts(replaceAll),
		html:    interp.KeepsHTML,
	}, {
		name:    "replace_first",
		params:  []param{required("old"), optional("new", "")},
		doc:     "Replaces the first occurrence, with the escapes of `replace`.",
		example: `{{ "a-b-c" | replace_first: "-", "+" }}`,
		result:  "a+b-c",
		call:    onTexts(replaceFirst),
		html:    interp.KeepsHTML,
	}, {
		name:    "replace_last",
		params:  []param{required("old"), required("new")},
		doc:     "Replaces the last occurrence. `new` has no escapes.",
		example: `{{ "a-b-c" | replace_last: "-", "+" }}`,
		result:  "a-b+c",
		call:    onTexts(replaceLast),
		html:    interp.KeepsHTML,
	}, {
		name:    "remove",
		params:  []param{required("text")},
		doc:     "Removes each occurrence.",
		example: `{{ "a-b-c" | remove: "-" }}`,
		result:  "abc",
		call:    onTexts(replaceAll),
		html:    interp.KeepsHTML,
	}, {
		name:    "remove_first",
		params:  []param{required("text")},
		doc:     "Removes the first occurrence.",
		example: `{{ "a-b-c" | remove_first: "-" }}`,
		result:  "ab-c",
		call:    onTexts(replaceFirst),
		html:    interp.KeepsHTML,
	}, {
		name:    "remove_last",
		params:  []param{required("text")},
		doc:     "Removes the last occurrence.",
		example: `{{ "a-b-c" | remove_last: "-" }}`,
		result:  "a-bc",
		call:    onTexts(replaceLast),
		html:    interp.KeepsHTML,
	}, {
		name:   "split",
		params: []param{required("separator")},
		doc: "Cuts the text into an array, without empty strings at its end. " +
			`"" gives the characters, and " " cuts at any white space.`,
		example: `{{ "a,b,," | split: "," | size }}`,
		result:  "2",
		call:    onTexts(split),
	}}
}

// places yields the start and end of each match in a text.
type places = iter.Seq2[int, int]

// occurrences is text.Find, except that an empty sub is before each character and at the end.
func occurrences(s, sub string) places {
	if sub != "" {
		return text.Find(s, sub)
	}
	return func(yield func(start, end int) bool) {
		for i := range s {
			if !yield(i, i) {
				return
			}
		}
		yield(len(s), len(s))
	}
}

// onePlace yields the match at start, or nothing if start is negative.
func onePlace(start, length int) places {
	return func(yield func(start, end int) bool) {
		if start >= 0 {
			yield(start, start+length)
		}
	}
}

func replaceAll(r *interp.Render, args texts) (string, error) {
	return substitute(r, args[0], occurrences(args[0], args[1]), args[2])
}

func replaceFirst(r *interp.Render, args texts) (string, error) {
	return substitute(r, args[0], onePlace(strings.Index(args[0], args[1]), len(args[1])), args[2])
}

func replaceLast(r *interp.Render, args texts) (string, error) {
	return text.Replace(r, args[0], onePlace(strings.LastIndex(args[0], args[1]), len(args[1])), args[2])
}

// substitute is text.Replace with the backslash sequences of Ruby's gsub.
func substitute(r *interp.Render, s string, matches places, replacement string) (string, error) {
	if !strings.Contains(replacement, `\`) {
		return text.Replace(r, s, matches, replacement)
	}
	var out strings.Builder
	done := 0
	for start, end := range matches {
		out.WriteString(s[done:start])
		done = end
		for rest := replacement; rest != ""; {
			part, length := expandNext(rest, s, start, end)
			if err := r.Reserve(out.Len() + len(part)); err != nil {
				return "", err
			}
			if err := r.Check(); err != nil {
				return "", err
			}
			out.WriteString(part)
			rest = rest[length:]
		}
	}
	out.WriteString(s[done:])
	return out.String(), nil
}

// expandNext returns what the start of a replacement stands for, at a match in s, and how long that start is.
func expandNext(replacement, s string, start, end int) (part string, length int) {
	if replacement[0] != '\\' || len(replacement) == 1 {
		length = 1 + grammar.Run(replacement[1:], func(c byte) bool { return c != '\\' })
		return replacement[:length], length
	}
	switch c := replacement[1]; {
	case c == '0' || c == '&':
		part = s[start:end]
	case c == '`':
		part = s[:start]
	case c == '\'':
		part = s[end:]
	case c == '\\':
		part = `\`
	case c != '+' && !grammar.IsDigit(c):
		part = replacement[:2]
	}
	return part, 2
}

func split(r *interp.Render, args texts) ([]any, error) {
	s, separator := args[0], args[1]
	cuts := text.Find(s, separator)
	switch separator {
	case "":
		_, size := utf8.DecodeRuneInString(s)
		cuts = func(yield func(start, end int) bool) {
			for i := range s[size:] {
				if !yield(size+i, size+i) {
					return
				}
			}
		}
	case " ":
		s = s[grammar.Run(s, grammar.IsSpace):]
		cuts = spaceRuns(s)
	}
	parts, err := text.Split(r, s, cuts, math.MaxInt)
	for len(parts) > 0 && parts[len(parts)-1] == "" {
		parts = parts[:len(parts)-1]
	}
	return parts, err
}

func spaceRuns(s string) places {
	return func(yield func(start, end int) bool) {
		for _, rest := nextWord(s); rest != ""; _, rest = nextWord(rest) {
			start := len(s) - len(rest)
			if !yield(start, start+grammar.Run(rest, grammar.IsSpace)) {
				return
			}
		}
	}
}
