package pubvana

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers them.
func Language() grammar.Language {
	// Inline CSS and scripts rely on an opener without a closer being text.
	const text = grammar.UnclosedText
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			{Open: "{{", Close: "}}", Output: (*Output)(nil), Plain: plain, Unclosed: text},
			{Open: "{!", Close: "!}", Output: (*RawOutput)(nil), Unclosed: text},
			{Open: "{%", Close: "%}", Output: (*Call)(nil), Tags: true, Unclosed: text},
			{Open: "{#", Close: "#}", Unclosed: text},
		},
		Lex:       lex,
		Word:      word,
		Lenient:   true,
		LooseEnds: true,
		Operators: operators,
		Prefixes:  []string{"not"},
		TooDeep:   tooDeep,
		Advice: map[string]string{
			"elif": "write elseif", "else if": "write elseif",
			"set":      "nothing can assign a variable; pass one with include … with",
			"for else": "test the list first: {% if list %}…{% else %}…{% endif %}",
			"-":        "there are no trim marks",
		},
		Expected: map[string]string{"BlockName": "a name", "FileName": "the name of a file", "Filter": "the name of a filter"},
		Explain:  explain,
	}
}

// word runs to the first white space. if( is still an if, which the lexer refuses.
func word(inside string) (word, rest string) {
	n := grammar.Run(inside, func(c byte) bool { return !grammar.IsSpace(c) })
	if name, _, _ := strings.Cut(inside[:n], "("); name == "if" || name == "elseif" {
		n = len(name)
	}
	return inside[:n], inside[n:]
}

// tooDeep counts parentheses only: a stray } must not hide them.
func tooDeep(tokens []grammar.Token, limit int) int {
	depth := 0
	for i, t := range tokens {
		switch t.Value {
		case ")":
			depth = max(depth-1, 0)
		case "(":
			if depth++; depth > limit {
				return i
			}
		}
	}
	return -1
}

func explain(tokens []grammar.Token, i int) string {
	switch {
	case i == 0 || i == len(tokens):
		return ""
	case tokens[i].Value == "|" && tokens[i-1].Value == "|":
		return `write "or" in place of ||`
	case tokens[i].Value == "," && tokens[0].Value == "for":
		return "a loop has one name, for the values"
	}
	return ""
}

// plain is the short cut for {{ a.b.c }}.
func plain(tokens []grammar.Token) grammar.Node {
	path := grammar.DottedNames(tokens)
	if path == nil {
		return nil
	}
	at := grammar.At{Pos: tokens[0].Pos}
	first := &Comparison{At: at, Left: &Filtered{Operand: &Operand{At: at, Path: path}}}
	return &Output{At: at, Value: &Whole{At: at, Value: &Expr{At: at, First: first}}}
}
