package grammar

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A Language describes a syntax. Copy one and change its fields to derive another.
type Language struct {
	// Delimiters are tried in order at each place in the text.
	Delimiters []Delimiter
	// Lex turns the inside of one pair of delimiters into tokens.
	Lex func(*Lexer)
	// Tags has one value of each tag's type; a nil pointer will do.
	Tags []Node

	// Expression is the production of an expression, which the slots of a
	// [Pattern] use. Without it no tag can be declared by a pattern.
	Expression Node

	// Whole, if set, may claim a source. No delimiters are then looked for: the
	// source is one [Text], which the dialect's lowering reads.
	Whole func(text string) bool
	// End, if set, finds the closer of a construct whose inside starts at
	// text[0], or returns -1. Otherwise the first closer ends it.
	End func(text, closer string) int
	// Word, if set, names the tag that has this inside and returns what
	// follows the name. Otherwise the name runs to the first white space.
	Word func(inside string) (word, rest string)
	// Lenient makes an unknown tag a warning, and an empty output nothing.
	Lenient bool
	// LooseEnds ignores words after an end word, as in {% endfor items %}.
	LooseEnds bool
	// WarnAfterEnds warns of those words even if they repeat a word of the opener.
	WarnAfterEnds bool
	// EmptyOutputs parses an output with nothing inside like any other.
	EmptyOutputs bool
	// GreedyMarks makes a trim mark count wherever it touches a delimiter: before
	// a digit, as in {{-1}}, and on both sides in {{-}}.
	GreedyMarks bool
	// EmptyTags lets a tag with nothing inside pass as a comment.
	EmptyTags bool
	// UnicodeSpaces says that the lexer reads spaces outside ASCII as white
	// space. Otherwise one that stands in a tag, outside quotes, gets a warning.
	UnicodeSpaces bool

	// Statement is the production of a nested statement that is not a tag; see [Node].
	Statement Node
	// Block is the production of a nested statement's body, for a [Pattern].
	Block Node
	// PlainStatement, if set, may build a very simple Statement without
	// participle. It returns nil, having read nothing, for any other. It may nest
	// four levels, and is not asked that near the limit.
	PlainStatement func(*lexer.PeekingLexer) Node
	// ShortCut is PlainStatement for a language whose short cut reads tags too. It
	// is asked first, and may nest 8 levels. The function tag gives a value of the
	// type that a word selects, or nil, since a host may add or replace any tag.
	ShortCut func(tokens *lexer.PeekingLexer, tag func(word string) Node) Node
	// Stops are the tokens that end a list of nested statements.
	Stops []string

	// Operators are the spellings of the [Operator] token, for [Parser.EBNF].
	Operators []string
	// EditEBNF, if set, completes what [Parser.EBNF] derives, for a language that
	// parses the inside of a token with a second grammar.
	EditEBNF func(rules string) (string, error)
	// Prefixes are the prefix operators, a run of which counts as nesting.
	Prefixes []string
	// Brackets lists the pairs of tokens, besides (), [] and {}, between which an
	// expression nests. Participle recurses, so counting them guards the stack.
	Brackets []Bracket
	// TooDeep, if set, replaces that count. It returns the index of the first
	// token that is nested deeper than limit, or -1.
	TooDeep func(tokens []Token, limit int) int

	// Advice maps the name of a tag from another language to what to write here.
	Advice map[string]string
	// Expected says what to call a production, by its type's name, where it is
	// missing. One that is not listed is "a value".
	Expected map[string]string
	// Explain, if set, returns advice about an unexpected token, or "".
	Explain func(tokens []Token, unexpected int) string
}

// A Delimiter is a pair of marks that sets code apart from text.
// With neither Tags nor Output it encloses a comment.
type Delimiter struct {
	Open, Close string
	// Tags says that the first word inside names a tag.
	Tags bool
	// Output is the production of the inside. With Tags, it reads a tag whose
	// word names one of the engine's functions.
	Output Node
	// Plain, if set, may build the Output node of very simple tokens without
	// participle. It returns nil for all others.
	Plain func(tokens []Token) Node
	// Retry, if set, is a second lexer for an inside that did not parse.
	Retry func(*Lexer)
	// Accept, if set, sees the text after Open and can declare the opener plain text.
	Accept func(rest string) bool
	// Marks lists the characters that are trim marks next to Open or Close.
	Marks string
	// Unclosed says what an opener without a closer means.
	Unclosed Unclosed
}

func (d *Delimiter) isComment() bool { return !d.Tags && d.Output == nil }

func (d *Delimiter) isMark(c byte) bool { return strings.IndexByte(d.Marks, c) >= 0 }

// Unclosed is the meaning of an opener that is never closed.
type Unclosed uint8

// The ways in which languages treat an unclosed opener.
const (
	UnclosedError    Unclosed = iota // a syntax error
	UnclosedText                     // the opener is text, and scanning goes on
	UnclosedRestText                 // the rest of the file is text, with a warning
	UnclosedDropped                  // the rest of the file is dropped, with a warning
)
