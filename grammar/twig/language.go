package twig

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers [If], [For] and [Set].
func Language() grammar.Language {
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			{Open: "{{", Close: "}}", Output: (*Output)(nil), Plain: plain, Marks: "-"},
			{Open: "{%", Close: "%}", Tags: true, Marks: "-"},
			{Open: "<%", Close: "%>", Tags: true, Accept: startsOwnTag},
			// A Markdown heading may end in {#id}.
			{Open: "{#", Close: "#}", Unclosed: grammar.UnclosedText},
		},
		Lex:       lex,
		End:       end,
		Word:      word,
		Operators: slices.Concat(operatorSigns, operatorWords),
		Prefixes:  []string{"not", "!"},
		Advice:    tagAdvice,
		Expected:  map[string]string{"FilterName": "the name of a filter"},
		Explain:   explain,
	}
}

var tagWords = []string{"set", "if", "elseif", "else", "endif", "for", "endfor"}

// startsOwnTag leaves the <% … %> of Obsidian's Templater as text.
func startsOwnTag(rest string) bool {
	first, _ := word(rest[grammar.Run(rest, grammar.IsSpace):])
	return slices.Contains(tagWords, first)
}

func word(inside string) (word, rest string) {
	n := grammar.Run(inside, isNameByte)
	if n == 0 {
		n = min(1, len(inside))
	}
	word = inside[:n]
	if lower := strings.ToLower(word); slices.Contains(tagWords, lower) {
		word = lower
	}
	return word, inside[n:]
}

// end finds the first closer, passing over the braces of an arrow's object:
// {{ list|map:x => ({n: ${x.n}}) }}.
func end(text, closer string) int {
	first := strings.Index(text, closer)
	if first < 0 || !strings.Contains(text[:first], "=>") {
		return first
	}
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case depth == 0 && strings.HasPrefix(text[i:], closer):
			return i
		case c == '"' || c == '\'':
			n := grammar.Quoted(text[i:max(i, first)], text[i:i+1])
			if i > first {
				n = grammar.Quoted(text[i:min(len(text), i+maxObjectString)], text[i:i+1])
			}
			if n < 0 {
				return first
			}
			i += n - 1
		case c == '{' && i > first && text[i-1] != '$':
			return first
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return first
}

// maxObjectString bounds the search for a quote beyond the first closer, which
// keeps a file full of broken arrows linear.
const maxObjectString = 4096

// plain is the short cut for {{ a.b.c }}.
func plain(tokens []grammar.Token) grammar.Node {
	if len(tokens) != 1 || tokens[0].Type != grammar.Name {
		return nil
	}
	at := grammar.At{Pos: tokens[0].Pos}
	return &Output{At: at, Value: &Expr{At: at, First: &Term{Operand: &Operand{At: at, Name: tokens[0].Value}}}}
}
