package twig

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

// Language returns the syntax, without tags: the dialect registers [If], [For] and [Set].
func Language() grammar.Language {
	return grammar.Language{
		Delimiters: []grammar.Delimiter{
			{Open: "{{", Close: "}}", Output: (*Output)(nil), Plain: plainOutput, Marks: "-"},
			{Open: "{%", Close: "%}", Tags: true, Marks: "-"},
			{Open: "<%", Close: "%>", Tags: true, Accept: startsOwnTag},
			// A Markdown heading may end in {#id}.
			{Open: "{#", Close: "#}", Unclosed: grammar.UnclosedText},
		},
		Lex:        lex,
		Expression: (*Expr)(nil),
		End:        findCloser,
		Word:       cutTagWord,
		Operators:  slices.Concat(operatorSigns, operatorWords),
		Prefixes:   []string{"not", "!"},
		Advice:     tagAdvice,
		Expected:   map[string]string{"FilterName": "the name of a filter", "Path": "a name"},
		Explain:    explain,
		EditEBNF:   addPathRules,
	}
}

// KnapLanguage is [Language] with the delimiters of Knap 0.6: <% %> is text,
// and a comment that is never closed is an error.
func KnapLanguage() grammar.Language {
	language := Language()
	language.Delimiters = []grammar.Delimiter{
		{Open: "{{", Close: "}}", Output: (*Output)(nil), Plain: plainOutput},
		{Open: "{%", Close: "%}", Tags: true, Marks: "-"},
		{Open: "{#", Close: "#}"},
	}
	return language
}

var tagWords = []string{"set", "if", "elseif", "else", "endif", "for", "endfor"}

// startsOwnTag leaves the <% … %> of Obsidian's Templater as text.
func startsOwnTag(rest string) bool {
	first, _ := cutTagWord(rest[grammar.Run(rest, grammar.IsSpace):])
	return slices.Contains(tagWords, first)
}

// cutTagWord returns the name of a tag, in lower case if it is built in, and what follows it.
func cutTagWord(inside string) (word, rest string) {
	n := grammar.Run(inside, isNameByte)
	if n == 0 {
		_, n = utf8.DecodeRuneInString(inside)
	}
	word = inside[:n]
	if lower := strings.ToLower(word); slices.Contains(tagWords, lower) {
		word = lower
	}
	return word, inside[n:]
}

// maxObjectTail bounds how far findCloser looks beyond the first closer, which
// keeps a file full of broken arrows linear.
const maxObjectTail = 4096

// findCloser returns the offset of the first closer in text, or -1. It passes
// over the braces of an arrow's object: {{ list|map:x => ({n: ${x.n}}) }}.
func findCloser(text, closer string) int {
	first := strings.Index(text, closer)
	if first < 0 || !strings.Contains(text[:first], "=>") {
		return first
	}
	text = text[:min(len(text), first+maxObjectTail)]
	depth := 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case depth == 0 && strings.HasPrefix(text[i:], closer):
			return i
		case c == '"' || c == '\'':
			limit := first
			if i > first {
				limit = len(text)
			}
			n := grammar.Quoted(text[i:limit], text[i:i+1])
			if n < 0 {
				return first
			}
			i += n - 1
		case c == '{' && i > first && text[i-1] != '$':
			return first // the next tag or output starts here
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return first
}

// plainOutput is the short cut for {{ a.b.c }}.
func plainOutput(tokens []grammar.Token) grammar.Node {
	if len(tokens) != 1 || tokens[0].Type != grammar.Name {
		return nil
	}
	at := grammar.At{Pos: tokens[0].Pos}
	operand := &Operand{At: at, Path: ParsePath(tokens[0].Value), Name: tokens[0].Value}
	return &Output{At: at, Value: &Expr{At: at, First: &Term{Operand: operand}}}
}
