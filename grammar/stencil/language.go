package stencil

import (
	"strings"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers them.
func Language() grammar.Language {
	output := grammar.Delimiter{
		Open:     "{{",
		Close:    "}}",
		Output:   (*Output)(nil),
		Plain:    parseDottedNames,
		Retry:    lexOneName,
		Unclosed: grammar.UnclosedDropped,
	}
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			output,
			{Open: "{%", Close: "%}", Tags: true, Marks: "-+", Unclosed: grammar.UnclosedDropped},
			{Open: "{#", Close: "#}", Unclosed: grammar.UnclosedDropped},
		},
		Lex:        lex,
		Expression: (*Expr)(nil),
		Word:       cutTagName,
		LooseEnds:  true,
		EmptyTags:  true,
		Operators:  operators,
		Prefixes:   []string{"not"},
		Advice: map[string]string{
			"elseif":   "write elif",
			"elsif":    "write elif",
			"else if":  "write elif",
			"for else": "write empty",
			"raw":      `there is no raw block; print an opener as {{ "{{" }}`,
		},
		Expected: map[string]string{"Word": "a name", "Filter": "the name of a filter"},
		Explain:  explain,
	}
}

// cutTagName returns the first word of a tag, or the second after a label, and what follows it.
func cutTagName(inside string) (name, rest string) {
	n := grammar.Run(inside, isNotSpace)
	if strings.HasSuffix(inside[:n], ":") && n < len(inside) {
		inside = strings.TrimLeft(inside[n:], whiteSpace)
		n = grammar.Run(inside, isNotSpace)
	}
	return inside[:n], inside[n:]
}

// explain returns advice about the unexpected token at index i, or "".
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
	switch {
	case i == 0:
		return ""
	case tokens[i].Value == "(" && tokens[i-1].Value == "for":
		return "the names of a loop take no parentheses"
	case tokens[0].Value == "set" && tokens[i-1].Value == "=":
		return `set takes no "=": {% set name value %}`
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
	atom := &Atom{At: at, Name: path[0]}
	for _, key := range path[1:] {
		atom.Steps = append(atom.Steps, &Step{Key: key})
	}
	first := &Term{Operand: &Operand{At: at, Filtered: Filtered{Atom: atom}}}
	return &Output{At: at, Value: &Expr{At: at, First: first}}
}
