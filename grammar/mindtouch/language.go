package mindtouch

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers the statements.
func Language() grammar.Language {
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			{Open: "{{", Close: "}}", Output: (*Statements)(nil), Plain: plainBlock, Unclosed: grammar.UnclosedRestText},
		},
		Lex:           lex,
		End:           findCloser,
		UnicodeSpaces: true,
		Expression:    (*Expr)(nil),
		Block:         (*Body)(nil),
		Statement:     (*Statement)(nil),
		ShortCut:      plainStatement,
		Stops:         []string{"}", ")", "</", "</>", "case", "default"},
		Operators:     slices.DeleteFunc(slices.Clone(operators), func(op string) bool { return op == "?" }),
		Prefixes:      []string{"!", "#", "typeof", "-", "+"},
		Brackets:      []grammar.Bracket{{Open: "?", Close: ":"}},
		Expected: map[string]string{
			"Branch":      `"("`,
			"Generator":   `"var"`,
			"Body":        "a statement",
			"Declaration": "a name",
			"Field":       "a key",
			"XMLName":     "a name",
		},
		Explain: explain,
	}
}

// findCloser returns the offset of the first closer that stands outside all
// braces, strings and /* */ comments, or -1.
func findCloser(text, closer string) int {
	depth := 0
	for i := 0; i < len(text); {
		rest, n := text[i:], 1
		switch c := rest[0]; {
		case depth == 0 && c == closer[0] && strings.HasPrefix(rest, closer):
			return i
		case c == '"' || c == '\'':
			n = stringLength(rest)
		case c == '{':
			depth++
		case c == '}':
			depth = max(depth-1, 0)
		case depth == 0 && strings.HasPrefix(rest, "//"): // the closer ends this comment too
			for n < len(rest) && rest[n] != '\n' && !strings.HasPrefix(rest[n:], closer) {
				n++
			}
		case c == '/':
			n = max(commentLength(rest), 1)
		}
		if n < 0 {
			return -1
		}
		i += n
	}
	return -1
}
