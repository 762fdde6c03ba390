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
			{Open: "{{", Close: "}}", Output: (*Output)(nil), Plain: parseDottedNames, Unclosed: text},
			{Open: "{!", Close: "!}", Output: (*RawOutput)(nil), Unclosed: text},
			{Open: "{%", Close: "%}", Output: (*Call)(nil), Tags: true, Retry: lexWithoutSigns, Unclosed: text},
			{Open: "{#", Close: "#}", Unclosed: text},
		},
		Lex:        lex,
		Expression: (*Expr)(nil),
		Word:       cutTagName,
		Lenient:    true,
		LooseEnds:  true,
		Operators:  operators,
		Prefixes:   []string{"not"},
		Advice: map[string]string{
			"elif":     "write elseif",
			"else if":  "write elseif",
			"set":      "nothing can assign a variable; pass one with include … with",
			"for else": "test the list first: {% if list %}…{% else %}…{% endif %}",
			"-":        "there are no trim marks",
		},
		Expected: map[string]string{
			"BlockName": "a name",
			"FileName":  "the name of a file",
			"Filter":    "the name of a filter",
		},
		Explain: explain,
	}
}

// cutTagName returns the text up to the first white space, and what follows.
// if( is still an if, which the lexer refuses.
func cutTagName(inside string) (name, rest string) {
	n := grammar.Run(inside, func(c byte) bool { return !grammar.IsSpace(c) })
	if word, _, _ := strings.Cut(inside[:n], "("); word == "if" || word == "elseif" {
		n = len(word)
	}
	return inside[:n], inside[n:]
}

// explain returns advice about the unexpected token at index i, or "".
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

// parseDottedNames is the short cut for {{ a.b.c }}.
func parseDottedNames(tokens []grammar.Token) grammar.Node {
	path := grammar.DottedNames(tokens)
	if path == nil {
		return nil
	}
	at := grammar.At{Pos: tokens[0].Pos}
	first := &Comparison{At: at, Left: &Filtered{Operand: &Operand{At: at, Path: path}}}
	return &Output{At: at, Value: &Whole{At: at, Value: &Expr{At: at, First: first}}}
}
