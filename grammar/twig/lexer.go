package twig

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

var (
	operatorSigns = []string{"??", "||", "&&", "==", "!=", "<=", ">=", "<", ">"}
	operatorWords = []string{"or", "and", "contains"}
	keywords      = []string{
		"if", "elseif", "else", "endif", "for", "in", "endfor", "set", "not", "true", "false", "null",
	}
	signs = []string{"=>", "=", "!", "|", "(", ")", "[", "]", "{", "}", ":", ",", ".", "*", "/", "$"}
)

// A lexer makes the tokens of one tag or output. What a word or sign means
// depends on whether it stands among a filter's arguments or in an arrow's object.
type lexer struct {
	*grammar.Lexer
	openBraces  int
	inArguments bool
}

func lex(base *grammar.Lexer) {
	l := lexer{Lexer: base}
	if l.Word == "" && l.Skip() {
		l.lexSpacedName()
	}
	for l.Skip() {
		rest := l.Rest()
		c := rest[0]
		switch {
		case l.atArgument() && l.lexUnquotedArgument():
		case c == '"' || c == '\'':
			l.lexString()
		case isNameStart(c):
			l.lexName()
		case grammar.IsDigit(c) || c == '-' && len(rest) > 1 && grammar.IsDigit(rest[1]):
			l.Emit(grammar.Number, numberLength(rest))
		case l.Sign(grammar.Operator, operatorSigns):
		case l.Sign(grammar.Punct, signs):
			l.noteSign()
		default:
			l.failAtCharacter()
		}
	}
}

// noteSign keeps track of braces and arguments after a sign was emitted.
func (l *lexer) noteSign() {
	switch l.Last(1) {
	case "{":
		l.openBraces++
	case "}":
		l.openBraces--
	case "|":
		l.inArguments = false
	case ":":
		l.inArguments = l.inArguments || l.Last(3) == "|"
	}
}

func (l *lexer) failAtCharacter() {
	r, _ := utf8.DecodeRuneInString(l.Rest())
	advice := signAdvice[r]
	if l.Rest() == "-" || r == '-' && strings.HasSuffix(l.Text[:l.At], "{{") {
		advice = `Knap has no "-" that trims white space`
	}
	if advice != "" {
		l.Fail(l.At, "unexpected %q: %s", string(r), advice)
		return
	}
	l.Fail(l.At, "unexpected character %q", string(r))
}

// numberLength returns the length of the number that starts s with a digit or a minus.
func numberLength(s string) int {
	n := 1 + grammar.Run(s[1:], grammar.IsDigit)
	if n < len(s) && s[n] == '.' {
		n += 1 + grammar.Run(s[n+1:], grammar.IsDigit)
	}
	return n
}

func (l *lexer) lexString() {
	rest := l.Rest()
	n := grammar.Quoted(rest, rest[:1])
	switch {
	case n < 0:
		l.Fail(l.At, "this string is never closed (a closing delimiter ends the tag even inside quotes)")
	case strings.Contains(rest[:n], "}}") || strings.Contains(rest[:n], "%}"):
		l.Fail(l.At, `a string cannot hold "}}" or "%%}"`)
	default:
		l.Emit(grammar.String, n)
	}
}

// atArgument reports whether an argument of a filter, or a part of one, may start here.
func (l *lexer) atArgument() bool {
	last := l.Last(1)
	return l.inArguments && l.openBraces <= 0 && (last == ":" || last == "," || last == "(")
}

// lexUnquotedArgument reads what only an argument can be: / * [0-9] \n 3n n+3 12h.
// It reports whether there was one.
func (l *lexer) lexUnquotedArgument() bool {
	rest := l.Rest()
	digits := grammar.Run(rest, grammar.IsDigit)
	word := rest[:grammar.Run(rest, grammar.IsWordByte)]
	switch {
	case rest[0] == '/' || rest[0] == '*':
		l.Emit(grammar.Raw, 1)
	case rest[0] == '[':
		l.lexBracketed()
	case rest[0] == '\\':
		l.lexBackslashed()
	case digits > 0 && word[digits:] == "n":
		l.Emit(grammar.Number, digits)
		l.Emit(grammar.Keyword, len("n"))
	case digits > 0 && digits < len(word):
		l.Emit(grammar.Raw, len(word))
	case word == "n" && strings.HasPrefix(strings.TrimLeft(rest[1:], " "), "+"):
		l.Emit(grammar.Keyword, len("n"))
		l.Skip()
		l.Emit(grammar.Punct, len("+"))
	default:
		return false
	}
	return true
}

// lexBracketed reads an argument such as [0-9].
// The home engine joins its tokens again, and so loses the spaces between them.
func (l *lexer) lexBracketed() {
	rest := l.Rest()
	n := strings.IndexByte(rest, ']') + 1
	if n == 0 {
		l.Fail(l.At, `this "[" is never closed`)
		return
	}
	text := strings.Join(strings.Fields(rest[:n]), "")
	if len(text) < n {
		l.Warn(l.At, "an argument in brackets loses its spaces; put it in quotes to keep them")
	}
	l.EmitAs(grammar.Raw, n, text)
}

// lexBackslashed reads an argument that starts with a backslash, as in join:\n,
// and emits it as a string. It runs to the next |, ), % or } that no backslash
// protects, and keeps its spaces (case "an unquoted escaped argument runs to the closing braces").
func (l *lexer) lexBackslashed() {
	rest := l.Rest()
	if strings.HasPrefix(rest, `\"`) {
		l.Warn(l.At, `\" starts no string here, so the quotes are part of the argument; write " without the backslash`)
	}
	quoted := []byte{'"'}
	n := 0
	for ; n < len(rest) && strings.IndexByte("|)%}", rest[n]) < 0; n++ {
		switch {
		case rest[n] == '\\' && n+1 < len(rest):
			n++
			quoted = append(quoted, '\\')
		case rest[n] == '\\' || rest[n] == '"':
			quoted = append(quoted, '\\')
		}
		quoted = append(quoted, rest[n])
	}
	l.EmitAs(grammar.String, n, string(quoted)+`"`)
}
