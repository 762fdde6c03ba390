package stencil

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers them.
func Language() grammar.Language {
	const dropped = grammar.UnclosedDropped
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			{Open: "{{", Close: "}}", Output: (*Output)(nil), Plain: plain, Retry: lexOneName, Unclosed: dropped},
			{Open: "{%", Close: "%}", Tags: true, Marks: "-+", Unclosed: dropped},
			{Open: "{#", Close: "#}", Unclosed: dropped},
		},
		Lex:       lex,
		Word:      word,
		LooseEnds: true,
		EmptyTags: true,
		Operators: operators,
		Prefixes:  []string{"not"},
		Advice: map[string]string{
			"elseif": "write elif", "elsif": "write elif", "else if": "write elif",
			"for else": "write empty",
			"raw":      `there is no raw block; print an opener as {{ "{{" }}`,
		},
		Expected: map[string]string{"Word": "a name", "Filter": "the name of a filter"},
		Explain:  explain,
	}
}

// word is the first word of a tag, or the second after a label.
func word(inside string) (word, rest string) {
	inWord := func(c byte) bool { return !grammar.IsSpace(c) }
	n := grammar.Run(inside, inWord)
	if strings.HasSuffix(inside[:n], ":") && n < len(inside) {
		inside = inside[n+grammar.Run(inside[n:], grammar.IsSpace):]
		n = grammar.Run(inside, inWord)
	}
	return inside[:n], inside[n:]
}

func explain(tokens []grammar.Token, i int) string {
	if i == len(tokens) {
		return ""
	}
	switch tokens[i].Value {
	case "&&":
		return `write "and"`
	case "not":
		return `there is no "not in"; write not (a in b)`
	case "+", "-", "*", "/", "%":
		return "the language has no arithmetic"
	}
	if tokens[0].Value == "set" && i > 0 && tokens[i-1].Value == "=" {
		return `set takes no "=": {% set name value %}`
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
	atom := &Atom{At: at, Name: path[0]}
	for _, key := range path[1:] {
		atom.Steps = append(atom.Steps, &Step{Key: key})
	}
	first := &Term{Operand: &Operand{At: at, Filtered: Filtered{Atom: atom}}}
	return &Output{At: at, Value: &Expr{At: at, First: first}}
}
