package twig

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

var (
	operatorSigns = []string{"??", "||", "&&", "==", "!=", "<=", ">=", "<", ">"}
	operatorWords = []string{"or", "and", "contains"}
	keywords      = []string{"if", "elseif", "else", "endif", "for", "in", "endfor", "set", "not", "true", "false", "null"}
	signs         = []string{"=>", "=", "!", "|", "(", ")", "[", "]", "{", "}", ":", ",", ".", "*", "/", "$"}
)

func isNameStart(c byte) bool { return c == '@' || grammar.IsWordByte(c) && !grammar.IsDigit(c) }
func isNameByte(c byte) bool  { return grammar.IsWordByte(c) || c == '@' || c == '.' || c == '-' }

// classify tells a reserved word, in any case, from a name.
func classify(word string) grammar.TokenType {
	is := func(reserved string) bool { return len(reserved) == len(word) && strings.EqualFold(reserved, word) }
	switch {
	case slices.ContainsFunc(operatorWords, is):
		return grammar.Operator
	case slices.ContainsFunc(keywords, is):
		return grammar.Keyword
	}
	return grammar.Name
}

type lexer struct {
	*grammar.Lexer
	braces int  // open in an arrow's object
	inArgs bool // after the colon of a filter
}

func lex(base *grammar.Lexer) {
	l := lexer{Lexer: base}
	if l.Word == "" && l.Skip() {
		l.spacedName()
	}
	for l.Skip() {
		rest := l.Rest()
		switch c := rest[0]; {
		case l.literalArgument():
		case c == '"' || c == '\'':
			l.string()
		case isNameStart(c):
			l.name()
		case grammar.IsDigit(c) || c == '-' && len(rest) > 1 && grammar.IsDigit(rest[1]):
			l.Emit(grammar.Number, numberLength(rest))
		case l.Sign(grammar.Operator, operatorSigns):
		case l.Sign(grammar.Punct, signs):
			l.track()
		default:
			l.stray()
		}
	}
}

func (l *lexer) track() {
	switch l.Last(1) {
	case "{":
		l.braces++
	case "}":
		l.braces--
	case "|":
		l.inArgs = false
	case ":":
		l.inArgs = l.inArgs || l.Last(3) == "|"
	}
}

func (l *lexer) stray() {
	r, _ := utf8.DecodeRuneInString(l.Rest())
	if advice := signAdvice[r]; advice != "" {
		l.Fail(l.At, "unexpected %q: %s", string(r), advice)
		return
	}
	l.Fail(l.At, "unexpected character %q", string(r))
}

func numberLength(s string) int {
	n := 1 + grammar.Run(s[1:], grammar.IsDigit)
	if n < len(s) && s[n] == '.' {
		n += 1 + grammar.Run(s[n+1:], grammar.IsDigit)
	}
	return n
}

func (l *lexer) string() {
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

// literalArgument reads the arguments that are text without quotes: / * [0-9] 3n n+3.
func (l *lexer) literalArgument() bool {
	if last := l.Last(1); !l.inArgs || l.braces > 0 || last != ":" && last != "," && last != "(" {
		return false
	}
	rest, n := l.Rest(), 0
	switch digits := grammar.Run(rest, grammar.IsDigit); {
	case rest[0] == '/' || rest[0] == '*':
		n = 1
	case rest[0] == '[':
		n = strings.IndexByte(rest, ']') + 1
	case digits > 0 && digits < len(rest) && isNameStart(rest[digits]):
		n = grammar.Run(rest, grammar.IsWordByte)
	case strings.HasPrefix(rest, "n+"):
		n = 2 + grammar.Run(rest[2:], grammar.IsDigit)
	}
	if n > 0 {
		l.Emit(grammar.Raw, n)
	}
	return n > 0
}

// spacedName reads several names at the start of an output as one: {{ Due date }}.
func (l *lexer) spacedName() {
	var words []string
	rest, n := l.Rest(), 0
	for at := 0; at < len(rest) && isNameStart(rest[at]); at = n + grammar.Run(rest[n:], grammar.IsSpace) {
		word := rest[at : at+grammar.Run(rest[at:], isNameByte)]
		if classify(word) != grammar.Name || strings.HasPrefix(rest[at+len(word):], ":") {
			break
		}
		words, n = append(words, word), at+len(word)
	}
	if len(words) > 1 {
		l.EmitAs(grammar.Name, n, strings.Join(words, " "))
	}
}

func (l *lexer) name() {
	rest, last := l.Rest(), l.Last(1)
	n := grammar.Run(rest, isNameByte)
	word := rest[:n]
	colon := strings.HasPrefix(rest[n:], ":")
	switch typ := classify(word); {
	case last == "|" || last == "." || colon && l.braces > 0:
		l.Emit(grammar.Name, n)
	case typ != grammar.Name:
		l.EmitAs(typ, n, strings.ToLower(word))
	case colon && (word == "selector" || word == "selectorHtml"):
		l.selector()
	case colon:
		l.prefixedName(n)
	default:
		l.Emit(grammar.Name, n)
	}
}

// prefixedName reads a name that goes on after a colon: schema:@Movie:actor[*].name.
func (l *lexer) prefixedName(n int) {
	rest := l.Rest()
	name, brackets := []byte(rest[:n]), 0
	for at := n; at < len(rest); at = n + grammar.Run(rest[n:], grammar.IsSpace) {
		piece := rest[at : at+1]
		size := 1
		switch c := rest[at]; {
		case c == '[':
			brackets++
		case c == ']' && brackets > 0:
			brackets--
		case c == ':' || c == '*':
		case c == '"' || c == '\'':
			if size = grammar.Quoted(rest[at:], piece); size > 0 {
				piece = Quoted(rest[at : at+size]).Text()
			}
		default:
			size = grammar.Run(rest[at:], isNameByte)
			if piece = rest[at : at+size]; at > n && classify(piece) != grammar.Name {
				size = 0
			}
		}
		if size <= 0 {
			break
		}
		name, n = append(name, piece...), at+size
	}
	l.EmitAs(grammar.Name, n, string(name))
}

// selector reads selector:CSS up to a | or ?? outside quotes and brackets.
func (l *lexer) selector() {
	rest := l.Rest()
	var open []int
	var quote byte
	n := 0
scan:
	for ; n < len(rest); n++ {
		switch c := rest[n]; {
		case c == '\\' && n+1 < len(rest):
			n++
		case quote != 0:
			if c == quote {
				quote, open = 0, open[:len(open)-1]
			}
		case c == '"' || c == '\'':
			quote, open = c, append(open, n)
		case c == '[' || c == '(':
			open = append(open, n)
		case len(open) == 0 && (c == '|' || c == ')' || c == ']' || strings.HasPrefix(rest[n:], "??")):
			break scan
		case c == ']' || c == ')':
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		at := open[len(open)-1]
		l.Fail(l.At+at, "this %q in the selector is never closed", rest[at:at+1])
		return
	}
	text := strings.TrimRight(rest[:n], " \t\r\n")
	l.EmitAs(grammar.Name, len(text), strings.ReplaceAll(text, `\"`, `"`))
}
