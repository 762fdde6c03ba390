package pubvana

import (
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

var (
	operators = []string{"==", "!=", "<=", ">=", "<", ">"}
	signs     = []string{"|", ".", ",", ":", "(", ")", "{", "}"}
	keywords  = []string{"and", "or", "not", "true", "false", "null"}
)

// A lexer makes the tokens of one tag or output.
type lexer struct {
	*grammar.Lexer
	// openParens holds the offsets of the parentheses that are still open.
	openParens []int
	// inWith says that the fields of an include are being read, which commas separate.
	inWith bool
	// keepsSigns says that characters which the language lacks, such as =, are tokens and are not dropped.
	keepsSigns bool
}

// lex makes the tokens of a tag or an output. The struct of a host's tag may use any sign.
func lex(base *grammar.Lexer) {
	l := lexer{Lexer: base, keepsSigns: base.Declared || !isBuiltIn(base.Production)}
	l.run()
}

// lexWithoutSigns is the second attempt at a tag. It lets the expressions in a
// host's tag be as lenient as those in a built-in one, where $n is n.
func lexWithoutSigns(base *grammar.Lexer) {
	l := lexer{Lexer: base}
	l.run()
}

// isBuiltIn reports whether a production is one of this package, and not a host's tag.
func isBuiltIn(production grammar.Node) bool {
	t := reflect.TypeOf(production)
	return t != nil && t.Kind() == reflect.Pointer && t.Elem().PkgPath() == reflect.TypeFor[Output]().PkgPath()
}

func (l *lexer) run() {
	if !l.Skip() {
		return
	}
	if name := l.calledFunction(); name != "" {
		l.emitCall(name)
		return
	}
	if l.Word != "" {
		l.Emit(grammar.Name, len(l.Word))
	}
	switch l.Production.(type) {
	case *If, *ElseIf:
		if strings.HasPrefix(l.Rest(), "(") {
			l.Fail(l.At, "put a space between %q and its condition", l.Word)
		}
	case *Block:
		l.emitRest()
	case *Include, *Extends:
		l.emitFileName()
	}
	for l.Skip() {
		l.emitToken()
	}
	l.checkParens()
}

// checkParens fails if a parenthesis is still open at the end of an expression.
func (l *lexer) checkParens() {
	if len(l.openParens) > 0 {
		l.Fail(l.openParens[0], `this "(" is never closed`)
	}
}

// emitRest emits the rest of the tag as one token.
func (l *lexer) emitRest() {
	if l.Skip() {
		l.Emit(grammar.Raw, len(strings.TrimRight(l.Rest(), " \t\r\n\v\f")))
	}
}

// emitFileName emits a name in quotes, which has no escapes, or else the rest of the tag.
func (l *lexer) emitFileName() {
	if !l.Skip() {
		return
	}
	rest := l.Rest()
	if !isQuote(rest[0]) {
		if words := strings.Fields(rest); len(words) > 1 && strings.HasPrefix(words[1], "with") {
			l.Fail(l.At, `the name needs quotes when "with" follows`)
		}
		l.emitRest()
		return
	}
	n := strings.IndexByte(rest[1:], rest[0])
	if n < 0 {
		l.Fail(l.At, "this string is never closed")
		return
	}
	l.Emit(grammar.String, n+len(`""`))
	l.inWith = true
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

// calledFunction returns the name of the function that is called, or "".
func (l *lexer) calledFunction() string {
	switch l.Production.(type) {
	case *Call:
		return l.Word
	case *RawOutput:
		// Here white space and an operand must follow the name; otherwise it is a variable.
		name := l.Rest()[:grammar.Run(l.Rest(), grammar.IsWordByte)]
		after := l.Rest()[len(name):]
		gap := grammar.Run(after, grammar.IsSpace)
		if gap > 0 && startsWithOperand(after[gap:]) && l.IsFunction(name) {
			return name
		}
	}
	return ""
}

// startsWithOperand reports whether s starts with a string, a number or a name other than and and or.
func startsWithOperand(s string) bool {
	word := s[:grammar.Run(s, grammar.IsWordByte)]
	if word == "" {
		return s != "" && isQuote(s[0])
	}
	return word != "and" && word != "or"
}

// emitCall emits the name of a function, and a separator before each word after it.
func (l *lexer) emitCall(name string) {
	l.Emit(grammar.Raw, len(name))
	for l.Skip() {
		l.EmitAs(grammar.Separator, 0, " ")
		for l.At < len(l.Text) && !grammar.IsSpace(l.Text[l.At]) {
			l.emitToken()
		}
		l.checkParens()
	}
}

func (l *lexer) emitToken() {
	switch c := l.Text[l.At]; {
	case grammar.IsWordByte(c):
		l.emitWord()
	case isQuote(c):
		l.emitString()
	case l.inWith && len(l.openParens) == 0 && (c == ',' || c == '}'):
		l.Emit(grammar.Separator, 1)
	case l.Sign(grammar.Operator, operators):
	case l.Sign(grammar.Punct, signs):
		if c == '(' {
			l.openParens = append(l.openParens, l.At-1)
		} else if c == ')' && len(l.openParens) > 0 {
			l.openParens = l.openParens[:len(l.openParens)-1]
		}
	case l.keepsSigns:
		_, size := utf8.DecodeRuneInString(l.Rest())
		l.Emit(grammar.Punct, size)
	default:
		l.dropUnknown()
	}
}

func (l *lexer) emitString() {
	n := grammar.Quoted(l.Rest(), l.Rest()[:1])
	if n < 0 {
		l.Fail(l.At, "this string is never closed (a closing delimiter ends the tag even inside quotes)")
		return
	}
	l.Emit(grammar.String, n)
}

// emitWord emits a name, a reserved word or a number. After a dot each is a name.
func (l *lexer) emitWord() {
	rest := l.Rest()
	isStep := l.Last(1) == "."
	switch {
	case isStep && grammar.IsDigit(rest[0]):
		l.Emit(grammar.Name, grammar.Run(rest, grammar.IsDigit))
	case grammar.IsDigit(rest[0]):
		l.Emit(grammar.Number, grammar.Run(rest, func(c byte) bool { return c == '.' || grammar.IsDigit(c) }))
	default:
		word := rest[:grammar.Run(rest, grammar.IsWordByte)]
		if !isStep && slices.Contains(keywords, word) || l.endsFilter(word) {
			l.Emit(grammar.Keyword, len(word))
		} else {
			l.Emit(grammar.Name, len(word))
		}
	}
}

// endsFilter reports whether the word that comes next follows the name of a
// filter, but belongs to a declared tag: as a word of its pattern, or as the key
// of a pair. It is then reserved, so that it is not taken for a bare argument.
func (l *lexer) endsFilter(word string) bool {
	pattern, isDeclared := l.Production.(*grammar.Pattern)
	if !isDeclared || l.Last(2) != "|" {
		return false
	}
	after := l.Rest()[len(word):]
	after = after[grammar.Run(after, grammar.IsSpace):]
	if strings.HasPrefix(after, ":") || strings.HasPrefix(after, "=") && !strings.HasPrefix(after, "==") {
		return true
	}
	isGap := func(r rune) bool { return r == ' ' || r == '[' || r == ']' }
	return slices.Contains(strings.FieldsFunc(pattern.String(), isGap)[1:], word)
}

// dropUnknown passes over a run of one character that the language does not
// have, or of non-ASCII ones, with a warning.
func (l *lexer) dropUnknown() {
	rest := l.Rest()
	first := rest[0]
	n := grammar.Run(rest, func(c byte) bool { return c == first || c >= utf8.RuneSelf && first >= utf8.RuneSelf })
	if n > 1 && first == '!' && strings.HasPrefix(rest[n:], "=") { // the last one belongs to !=
		n--
	}
	if strings.TrimSpace(rest[:n]) != "" { // the scanner names a space outside ASCII
		l.Warn(l.At, "%s is ignored%s", grammar.Quote(rest[:n]), adviseOnSign(first))
	}
	l.At += n
}

func adviseOnSign(c byte) string {
	switch c {
	case '!':
		return `; write "not"`
	case '&':
		return `; write "and"`
	case '[', ']':
		return "; write a step with a dot, as in list.0"
	case '+', '-', '*', '/', '%':
		return "; the language has no arithmetic, signs or trim marks"
	}
	return ""
}
