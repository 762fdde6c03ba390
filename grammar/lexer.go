package grammar

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A Token is one word or sign of a tag.
type Token = lexer.Token

// A TokenType classifies a [Token].
type TokenType = lexer.TokenType

// The token types of every language. A parser tag names them as they are spelt here.
const (
	Name      TokenType = iota + 1
	Keyword             // a reserved word; a quoted literal matches it in any case
	Number              // as written
	String              // as written, with its quotes
	Operator            // a binary operator
	Punct               // any other sign
	Raw                 // text that the language takes whole, such as a CSS selector
	Separator           // the gap between two items that are split before they are parsed
)

// A Lexer walks the inside of one pair of delimiters for [Language.Lex].
type Lexer struct {
	// Text is the source up to the closer, and At the offset reached in it.
	Text string
	At   int
	// Word is the name of the tag, or "" in an output.
	Word string
	// Declared says that a [Pattern] describes the tag. The lexer must then treat
	// no Word specially, and emit signs such as "," ":" and "=" as tokens of their own.
	Declared bool
	// Production has the type that the tokens will be parsed into. It may be a nil pointer.
	Production Node
	// Refused is the error of the first attempt, for a [Delimiter.Retry]. Otherwise it is nil.
	Refused *Error
	// Output is the production of the delimiter.
	Output Node
	// Tokens holds what has been emitted.
	Tokens []Token

	scan     *scan
	ends     []int
	comments []Span
	pos      Position
	err      *Error
	warnings []*Error
}

// Rest returns the text that is still to be read.
func (l *Lexer) Rest() string { return l.Text[l.At:] }

// Skip passes over ASCII white space and reports whether there is more to read.
func (l *Lexer) Skip() bool {
	for l.At < len(l.Text) && IsSpace(l.Text[l.At]) {
		l.At++
	}
	return l.At < len(l.Text) && l.err == nil
}

// Emit makes a token of the next n bytes.
func (l *Lexer) Emit(typ TokenType, n int) { l.EmitAs(typ, n, l.Text[l.At:l.At+n]) }

// EmitAs is Emit for a token whose value is not its text.
func (l *Lexer) EmitAs(typ TokenType, n int, value string) {
	if len(l.Tokens) >= l.scan.MaxTokens && l.err == nil {
		l.err = l.scan.src.Errorf(KindLimit, l.At, "%w", tokensError(l.scan.MaxTokens))
	}
	if l.err == nil {
		l.pos = l.scan.src.advance(l.pos, l.At)
		l.Tokens = append(l.Tokens, Token{Type: typ, Value: value, Pos: l.pos})
		l.ends = append(l.ends, l.At+n)
	}
	l.At += n
}

// Comment passes over the next n bytes as a comment.
func (l *Lexer) Comment(n int) {
	l.comments = append(l.comments, Span{Start: l.At, End: l.At + n, Class: "comment"})
	l.At += n
}

func (l *Lexer) inComment(offset int) bool {
	return slices.ContainsFunc(l.comments, func(c Span) bool { return c.Start <= offset && offset < c.End })
}

// Sign emits the first of signs that comes next, and reports whether one did.
func (l *Lexer) Sign(typ TokenType, signs []string) bool {
	for _, sign := range signs {
		if sign[0] == l.Text[l.At] && strings.HasPrefix(l.Rest(), sign) {
			l.Emit(typ, len(sign))
			return true
		}
	}
	return false
}

// Last returns the value of the nth token from the end, counting from 1, or "".
func (l *Lexer) Last(n int) string {
	if n > len(l.Tokens) {
		return ""
	}
	return l.Tokens[len(l.Tokens)-n].Value
}

// IsFunction reports whether the engine has a function of this name.
func (l *Lexer) IsFunction(name string) bool { return l.scan.isFunction(name) }

// Fail reports a syntax error at an offset, and ends the lexing.
func (l *Lexer) Fail(offset int, format string, args ...any) {
	if l.err == nil {
		l.err = l.scan.src.Errorf(KindSyntax, offset, format, args...)
	}
	l.At = len(l.Text)
}

// Warn reports text at an offset that the language ignores.
func (l *Lexer) Warn(offset int, format string, args ...any) {
	if l.mayWarn() {
		l.warnings = append(l.warnings, l.scan.src.Warningf(offset, format, args...))
	}
}

// Hint reports a likely mistake at an offset, in text that may be right.
func (l *Lexer) Hint(offset int, format string, args ...any) {
	if l.mayWarn() {
		l.warnings = append(l.warnings, l.scan.src.Hintf(offset, format, args...))
	}
}

func (l *Lexer) mayWarn() bool { return len(l.warnings)+len(l.scan.problems) < MaxProblems }

// DottedNames returns the names of tokens that spell a.b.c, or nil for any others.
func DottedNames(tokens []Token) []string {
	if len(tokens)%2 == 0 {
		return nil
	}
	for i, t := range tokens {
		if i%2 == 0 && t.Type != Name || i%2 == 1 && t.Value != "." {
			return nil
		}
	}
	names := make([]string, len(tokens)/2+1)
	for i := range names {
		names[i] = tokens[2*i].Value
	}
	return names
}

// definition tells participle the names of the token types. It never lexes:
// a [Parser] hands it tokens.
type definition struct{}

func (definition) Symbols() map[string]TokenType {
	return map[string]TokenType{
		"EOF":       lexer.EOF,
		"Name":      Name,
		"Keyword":   Keyword,
		"Number":    Number,
		"String":    String,
		"Operator":  Operator,
		"Punct":     Punct,
		"Raw":       Raw,
		"Separator": Separator,
	}
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("tokens come from Language.Lex")
}

// A tokenStream replays tokens, the last of which is EOF.
type tokenStream []Token

func (s *tokenStream) Next() (Token, error) {
	next := (*s)[0]
	*s = (*s)[1:]
	return next, nil
}
