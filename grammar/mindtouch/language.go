package mindtouch

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers the statements.
func Language() grammar.Language {
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			{Open: "{{", Close: "}}", Output: (*Statements)(nil), Plain: plain, Unclosed: grammar.UnclosedRestText},
		},
		Lex:            lex,
		End:            end,
		Statement:      (*Statement)(nil),
		PlainStatement: plainStatement,
		Stops:          []string{"}", ")", "</", "</>", "case", "default"},
		Operators:      slices.DeleteFunc(slices.Clone(operators), func(op string) bool { return op == "?" }),
		Prefixes:       []string{"!", "#", "typeof", "-", "+"},
		TooDeep:        tooDeep,
		Expected: map[string]string{
			"Branch": `"("`, "Generator": `"var"`, "Body": "a statement", "Declaration": "a name", "Field": "a key", "XMLName": "a name",
		},
		Explain: explain,
	}
}

// end finds the first closer that stands outside all braces, strings and /* */ comments.
func end(text, closer string) int {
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

func explain(tokens []grammar.Token, i int) string {
	if i == 0 || i > len(tokens) {
		return ""
	}
	found, before := grammar.Token{}, tokens[i-1]
	if i < len(tokens) {
		found = tokens[i]
	}
	switch word := strings.ToLower(found.Value); {
	case word == "=" && i > 1 && slices.Contains([]string{".", "-", "<"}, tokens[i-2].Value):
		return `only a plain name can be assigned, and an attribute with "-" is written ("data-id")=…`
	case word == "=":
		return "assign with let, or declare with var"
	case word == "and" || word == "or":
		return "write && or ||"
	case word == "</" && i+1 < len(tokens) && comparedElement(tokens[:i], tokens[i+1].Value):
		return `after a value "<" means less than, so put a ";" before <` + tokens[i+1].Value + ">"
	case word == "else":
		return `no ";" may stand between } and else`
	case strings.EqualFold(before.Value, "while") || i > 1 && strings.EqualFold(tokens[i-2].Value, "for"):
		return "the only loop is foreach"
	case found.Type == grammar.Name && before.Type == grammar.Name:
		return `text needs quotes, and statements need a ";" between them`
	case found.Type != 0 && found.Type != grammar.Punct && found.Type != grammar.Operator && endsValue(before):
		return `statements need a ";" between them`
	}
	return ""
}

// comparedElement reports whether the last <name among tokens follows a value, and so was read as a comparison.
func comparedElement(tokens []grammar.Token, name string) bool {
	for i := len(tokens) - 2; i > 0; i-- {
		if tokens[i].Value == "<" && tokens[i+1].Value == name {
			return endsValue(tokens[i-1])
		}
	}
	return false
}

// plain is the short cut for {{ a.b.c }}.
func plain(tokens []grammar.Token) grammar.Node {
	if len(tokens) < 3 || grammar.DottedNames(tokens) == nil { // one word may be a host's statement
		return nil
	}
	s := lone(tokens)
	return &Statements{At: s.At, List: []grammar.Node{s}}
}

// plainStatement is the short cut for a statement that is a.b.c.
func plainStatement(tokens *lexer.PeekingLexer) grammar.Node {
	ahead := *tokens
	if ahead.Next().Type != grammar.Name {
		return nil
	}
	for ahead.Peek().Value == "." {
		if ahead.Next(); ahead.Next().Type != grammar.Name {
			return nil
		}
	}
	if next := ahead.Peek().Value; next != ";" && next != "}" && next != "</" && next != ")" {
		return nil
	}
	s := lone(tokens.Range(tokens.RawCursor(), ahead.RawCursor()))
	*tokens = ahead
	return s
}

// lone builds the statement of a name and the members after it.
func lone(tokens []grammar.Token) *Statement {
	at := grammar.At{Pos: tokens[0].Pos}
	term := &Term{At: at, Name: tokens[0].Value}
	for i := 1; i < len(tokens); i += 2 {
		term.Suffixes = append(term.Suffixes, &Suffix{At: grammar.At{Pos: tokens[i].Pos}, Member: tokens[i+1].Value})
	}
	return &Statement{At: at, Value: &Expr{At: at, First: term}}
}
