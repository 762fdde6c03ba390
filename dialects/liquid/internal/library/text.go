package library

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/liquid/internal/ruby"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func textFilters() []filter {
	return []filter{{
		name:    "append",
		params:  []param{required("text")},
		doc:     "Adds text at the end.",
		example: `{{ "kiln" | append: ".html" }}`,
		result:  "kiln.html",
		call:    onTexts(func(r *interp.Render, args texts) (string, error) { return r.Concat(args[0], args[1]) }),
		html:    interp.KeepsHTML,
	}, {
		name:    "prepend",
		params:  []param{required("text")},
		doc:     "Adds text at the start.",
		example: `{{ "kiln" | prepend: "/shop/" }}`,
		result:  "/shop/kiln",
		call:    onTexts(func(r *interp.Render, args texts) (string, error) { return r.Concat(args[1], args[0]) }),
		html:    interp.KeepsHTML,
	}, {
		name:    "upcase",
		doc:     "Puts the text in upper case, in any alphabet.",
		example: `{{ "große" | upcase }}`,
		result:  "GROSSE",
		call:    inCase(text.Upper).call,
		append:  inCase(text.Upper).append,
		html:    interp.KeepsHTML,
	}, {
		name:    "downcase",
		doc:     "Puts the text in lower case, in any alphabet.",
		example: `{{ "CAFÉ" | downcase }}`,
		result:  "café",
		call:    inCase(text.Lower).call,
		append:  inCase(text.Lower).append,
		html:    interp.KeepsHTML,
	}, {
		name:    "capitalize",
		doc:     "Puts the first character in title case, and all the rest in lower case.",
		example: `{{ "blue GLAZE" | capitalize }}`,
		result:  "Blue glaze",
		call:    rewriter(capitalize).call,
		append:  rewriter(capitalize).append,
		html:    interp.KeepsHTML,
	}, {
		name:    "strip",
		doc:     "Removes white space from both ends. A no-break space stays.",
		example: `[{{ " clay " | strip }}]`,
		result:  "[clay]",
		call:    mapsText(ruby.Strip),
		html:    interp.KeepsHTML,
	}, {
		name:    "lstrip",
		doc:     "Removes white space from the start.",
		example: `[{{ " clay " | lstrip }}]`,
		result:  "[clay ]",
		call:    mapsText(ruby.StripLeft),
		html:    interp.KeepsHTML,
	}, {
		name:    "rstrip",
		doc:     "Removes white space from the end.",
		example: `[{{ " clay " | rstrip }}]`,
		result:  "[ clay]",
		call:    mapsText(ruby.StripRight),
		html:    interp.KeepsHTML,
	}, {
		name:    "squish",
		doc:     "Strips the text, and makes each run of white space one space.",
		example: `{{ " wet   clay " | squish }}`,
		result:  "wet clay",
		call:    keepsNil(rewriter(squish).call),
		html:    interp.KeepsHTML,
	}, {
		name:    "strip_newlines",
		doc:     "Removes each LF and CRLF.",
		example: "{{ \"wet\nclay\" | strip_newlines }}",
		result:  "wetclay",
		call:    replacesLineBreaks(""),
		html:    interp.KeepsHTML,
	}, {
		name:    "newline_to_br",
		doc:     "Replaces each LF and CRLF by `<br />` and LF.",
		example: "{{ \"wet\nclay\" | newline_to_br }}",
		result:  "wet<br />\nclay",
		call:    replacesLineBreaks("<br />\n"),
		html:    interp.MakesHTML,
	}, {
		name:    "truncate",
		params:  []param{optional("length", int64(50)), optional("tail", "...")},
		doc:     "Cuts a longer text so that with the tail it has that many characters.",
		example: `{{ "stoneware bowl" | truncate: 8 }}`,
		result:  "stone...",
		call:    keepsNil(shortens(truncate)),
	}, {
		name:    "truncatewords",
		params:  []param{optional("words", int64(15)), optional("tail", "...")},
		doc:     "Cuts a longer text after that many words, at least one, and adds the tail.",
		example: `{{ "a tall blue jug" | truncatewords: 2 }}`,
		result:  "a tall...",
		call:    keepsNil(shortens(truncateWords)),
	}}
}

// inPieces makes a rewriter of a function that maps each character by itself.
func inPieces(convert func(dst []byte, s string) []byte) rewriter {
	return func(r *interp.Render, dst []byte, s string) ([]byte, error) {
		return text.AppendInPieces(r, dst, s, convert)
	}
}

func inCase(c text.Case) rewriter { return inPieces(c.Append) }

func capitalize(r *interp.Render, dst []byte, s string) ([]byte, error) {
	if s == "" {
		return dst, nil
	}
	first, size := utf8.DecodeRuneInString(s)
	return inCase(text.Lower)(r, text.AppendTitle(dst, first), s[size:])
}

// nextWord returns the first run of characters other than white space, and what follows it.
func nextWord(s string) (word, rest string) {
	s = s[grammar.Run(s, grammar.IsSpace):]
	n := grammar.Run(s, func(c byte) bool { return !grammar.IsSpace(c) })
	return s[:n], s[n:]
}

func squish(r *interp.Render, dst []byte, s string) ([]byte, error) {
	for word, rest := nextWord(ruby.Strip(s)); word != ""; word, rest = nextWord(rest) {
		dst = append(dst, word...)
		if rest != "" {
			dst = append(dst, ' ')
		}
		if err := r.Check(); err != nil {
			return dst, err
		}
	}
	return dst, nil
}

func replacesLineBreaks(replacement string) call {
	return onTexts(func(r *interp.Render, args texts) (string, error) {
		s := args[0]
		lineBreaks := func(yield func(start, end int) bool) {
			for start, end := range text.Find(s, "\n") {
				if start > 0 && s[start-1] == '\r' {
					start--
				}
				if !yield(start, end) {
					return
				}
			}
		}
		return text.Replace(r, s, lineBreaks, replacement)
	})
}

// shortens makes a filter of a function that returns the part of a text to
// keep before the tail, or false to leave the text whole.
func shortens(keep func(s string, count int64, tail string) (string, bool)) call {
	return func(r *interp.Render, args []any) (any, error) {
		s, err := ruby.Text(r, args[0])
		if err != nil {
			return nil, err
		}
		count, err := ruby.StrictInteger(args[1])
		if err != nil {
			return nil, err
		}
		tail, err := ruby.Text(r, args[2])
		if err != nil {
			return nil, err
		}
		kept, isCut := keep(s, count, tail)
		if !isCut {
			return s, nil
		}
		return r.Concat(kept, tail)
	}
}

// firstCharacters returns the first n code points of s, or all that it has.
func firstCharacters(s string, n int64) string {
	for i := range s {
		if n <= 0 {
			return s[:i]
		}
		n--
	}
	return s
}

func truncate(s string, length int64, tail string) (string, bool) {
	if length >= 0 && len(firstCharacters(s, length)) == len(s) {
		return s, false
	}
	return firstCharacters(s, max(length, 0)-int64(utf8.RuneCountInString(tail))), true
}

func truncateWords(s string, count int64, _ string) (string, bool) {
	var kept strings.Builder
	for i := range max(count, 1) {
		word, rest := nextWord(s)
		if rest == "" {
			return "", false
		}
		if i > 0 {
			kept.WriteByte(' ')
		}
		kept.WriteString(word)
		s = rest
	}
	return kept.String(), true
}
