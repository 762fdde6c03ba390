package pubvana

import (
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

type lexer struct {
	*grammar.Lexer
	parens []int // the offsets of those still open
	inWith bool
}

func lex(base *grammar.Lexer) {
	l := lexer{Lexer: base}
	if !l.Skip() {
		return
	}
	if name := l.callName(); name != "" {
		l.call(name)
		return
	}
	if l.Word != "" {
		l.Emit(grammar.Name, len(l.Word))
		if strings.HasPrefix(l.Rest(), "(") {
			l.Fail(l.At, "put a space between %q and its condition", l.Word)
		}
	}
	switch l.Word {
	case "block":
		l.rawRest()
	case "include", "extends":
		l.fileName()
	}
	for l.Skip() {
		l.token()
	}
	l.endExpression()
}

func (l *lexer) endExpression() {
	if len(l.parens) > 0 {
		l.Fail(l.parens[0], `this "(" is never closed`)
	}
}

func (l *lexer) rawRest() {
	if l.Skip() {
		l.Emit(grammar.Raw, len(strings.TrimRight(l.Rest(), " \t\r\n\v\f")))
	}
}

func (l *lexer) fileName() {
	if !l.Skip() {
		return
	}
	rest := l.Rest()
	if rest[0] == '"' || rest[0] == '\'' {
		n := strings.IndexByte(rest[1:], rest[0])
		if n < 0 {
			l.Fail(l.At, "this string is never closed")
			return
		}
		l.Emit(grammar.String, n+2)
		l.inWith = true
		return
	}
	if words := strings.Fields(rest); len(words) > 1 && strings.HasPrefix(words[1], "with") {
		l.Fail(l.At, `the name needs quotes when "with" follows`)
		return
	}
	l.rawRest()
}

// callName returns the function that the tag calls, if it calls one. Inside
// {! !} an operand must follow the name; otherwise that is a variable.
func (l *lexer) callName() string {
	if _, raw := l.Output.(*RawOutput); !raw {
		if l.Word != "" && l.IsFunction(l.Word) {
			return l.Word
		}
		return ""
	}
	rest := l.Rest()
	n := grammar.Run(rest, grammar.IsWordByte)
	next := rest[n+grammar.Run(rest[n:], grammar.IsSpace):]
	if next == "" || len(next) == len(rest)-n || !l.IsFunction(rest[:n]) {
		return ""
	}
	word := next[:grammar.Run(next, grammar.IsWordByte)]
	if next[0] == '"' || next[0] == '\'' || word != "" && word != "and" && word != "or" {
		return rest[:n]
	}
	return ""
}

func (l *lexer) call(name string) {
	l.Emit(grammar.Raw, len(name))
	for l.Skip() {
		l.EmitAs(grammar.Separator, 0, " ")
		for l.At < len(l.Text) && !grammar.IsSpace(l.Text[l.At]) {
			l.token()
		}
		l.endExpression()
	}
}

func (l *lexer) token() {
	rest := l.Rest()
	switch c := rest[0]; {
	case grammar.IsWordByte(c):
		l.word()
	case c == '"' || c == '\'':
		if n := grammar.Quoted(rest, rest[:1]); n > 0 {
			l.Emit(grammar.String, n)
		} else {
			l.Fail(l.At, "this string is never closed (a closing delimiter ends the tag even inside quotes)")
		}
	case l.inWith && len(l.parens) == 0 && (c == ',' || c == '}'):
		l.Emit(grammar.Separator, 1)
	case l.Sign(grammar.Operator, operators):
	case l.Sign(grammar.Punct, signs):
		if c == '(' {
			l.parens = append(l.parens, l.At-1)
		} else if c == ')' && len(l.parens) > 0 {
			l.parens = l.parens[:len(l.parens)-1]
		}
	default:
		l.drop()
	}
}

func (l *lexer) word() {
	rest := l.Rest()
	n := grammar.Run(rest, grammar.IsWordByte)
	switch step := l.Last(1) == "."; {
	case step && grammar.IsDigit(rest[0]):
		l.Emit(grammar.Name, grammar.Run(rest, grammar.IsDigit))
	case grammar.IsDigit(rest[0]):
		l.Emit(grammar.Number, grammar.Run(rest, func(c byte) bool { return c == '.' || grammar.IsDigit(c) }))
	case !step && slices.Contains(keywords, rest[:n]):
		l.Emit(grammar.Keyword, n)
	default:
		l.Emit(grammar.Name, n)
	}
}

// drop passes over a run of one character that the language does not have, or of non-ASCII ones.
func (l *lexer) drop() {
	rest := l.Rest()
	n := grammar.Run(rest, func(c byte) bool { return c == rest[0] || c >= utf8.RuneSelf && rest[0] >= utf8.RuneSelf })
	if n > 1 && rest[0] == '!' && strings.HasPrefix(rest[n:], "=") {
		n--
	}
	advice := ""
	switch rest[0] {
	case '!':
		advice = `; write "not"`
	case '&':
		advice = `; write "and"`
	case '[', ']':
		advice = "; write a step with a dot, as in list.0"
	case '+', '-', '*', '/', '%':
		advice = "; the language has no arithmetic, signs or trim marks"
	}
	l.Warn(l.At, "%s is ignored%s", grammar.Quote(rest[:n]), advice)
	l.At += n
}
