package liquid

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/grammar"
)

// operators are the signs of comparison, each before any that is a prefix of it.
var operators = []string{"==", "!=", "<>", "<=", ">=", "<", ">"}

// lex makes the tokens of the strict grammar. A host's tag gets the ordinary
// tokens, even if it has the name of a built-in one.
func lex(l *grammar.Lexer) {
	if !start(l) {
		return
	}
	switch l.Production.(type) {
	case *InlineComment:
		lexInlineComment(l)
	case *Comment:
		l.Comment(len(l.Rest()))
	case *Else:
		if l.Skip() {
			l.Emit(grammar.Raw, len(trimEnd(l.Rest())))
		}
	case *Assign:
		lexTarget(l)
		lexTokens(l)
	case *When:
		lexWhen(l)
	default:
		lexTokens(l)
	}
}

// start emits the name of a tag, or checks that an output has no delimiter
// inside. It reports whether the lexing can go on.
func start(l *grammar.Lexer) bool {
	if l.Word != "" {
		l.Skip()
		l.Emit(grammar.Name, len(l.Word))
		return true
	}
	if i := strings.IndexByte(l.Rest(), '}'); i >= 0 {
		l.Fail(l.At+i, `an output ends at its first "}", even inside quotes, and a second "}" must follow`)
		return false
	}
	if i := strings.Index(l.Rest(), "{%"); i >= 0 {
		l.Fail(l.At+i, `"{%%" cannot stand inside an output, even inside quotes`)
		return false
	}
	return true
}

func lexTokens(l *grammar.Lexer) {
	for l.Skip() {
		rest := l.Rest()
		switch {
		case isQuote(rest[0]):
			length := quotedLength(rest)
			if length == 0 {
				l.Fail(l.At, "this string is never closed")
				return
			}
			l.Emit(grammar.String, length)
		case numberLength(rest) > 0:
			l.Emit(grammar.Number, numberLength(rest))
		case grammar.IsWordByte(rest[0]):
			name := rest[:nameLength(rest)]
			if name == "contains" && l.Last(1) != "." {
				l.Emit(grammar.Operator, len(name))
			} else {
				l.Emit(grammar.Name, len(name))
			}
		case strings.HasPrefix(rest, ".."):
			l.Emit(grammar.Punct, len(".."))
		case l.Sign(grammar.Operator, operators):
		default:
			_, size := utf8.DecodeRuneInString(rest)
			l.Emit(grammar.Punct, size)
		}
	}
}

// lexInlineComment checks that each line after the first line of text starts with #.
func lexInlineComment(l *grammar.Lexer) {
	l.Skip()
	offset := l.At
	for line := range strings.Lines(l.Rest()) {
		indent := spaceLength(line)
		if offset > l.At && indent < len(line) && line[indent] != '#' {
			l.Fail(offset+indent, `each line of this comment must start with "#"`)
			return
		}
		offset += len(line)
	}
	l.Comment(len(l.Rest()))
}

// lexTarget emits the name and the "=" of an assign. The name is the first run
// of target characters that "=" follows, whatever stands before it.
func lexTarget(l *grammar.Lexer) {
	l.Skip()
	first := l.At
	for l.Skip() {
		rest := l.Rest()
		name := rest[:grammar.Run(rest, isTargetByte)]
		if name == "" || !strings.HasPrefix(trimStart(rest[len(name):]), "=") {
			l.At += max(len(name), 1)
			continue
		}
		if l.At > first {
			l.Warn(first, "%s before the name is ignored", grammar.Quote(trimEnd(l.Text[first:l.At])))
		} else if !isName(name) {
			l.Warn(first, "%s is not a name, so this sets one variable that is called just that", grammar.Quote(name))
		}
		l.Emit(grammar.Name, len(name))
		l.Skip()
		l.Emit(grammar.Punct, len("="))
		return
	}
	l.Fail(first, `expected a name and "=", as in: assign total = 0`)
}

func isQuote(c byte) bool { return c == '\'' || c == '"' }

func isNameByte(c byte) bool { return grammar.IsWordByte(c) || c == '-' }

func isTargetByte(c byte) bool { return isNameByte(c) || c == '.' || c == '[' || c == ']' }

func spaceLength(s string) int { return grammar.Run(s, grammar.IsSpace) }

func trimStart(s string) string { return s[spaceLength(s):] }

func trimEnd(s string) string { return strings.TrimRight(s, " \t\n\v\f\r") }

// quotedLength returns the length of the string literal that starts s, or 0 if none does.
func quotedLength(s string) int {
	if s == "" || !isQuote(s[0]) {
		return 0
	}
	inside := strings.IndexByte(s[1:], s[0])
	if inside < 0 {
		return 0
	}
	return inside + len(`""`)
}

// numberLength returns the length of the number that starts s, or 0 if none does.
func numberLength(s string) int {
	rest := strings.TrimPrefix(s, "-")
	whole := grammar.Run(rest, grammar.IsDigit)
	if whole == 0 {
		return 0
	}
	rest = rest[whole:]
	if len(rest) > 1 && rest[0] == '.' && grammar.IsDigit(rest[1]) {
		rest = rest[1+grammar.Run(rest[1:], grammar.IsDigit):]
	}
	return len(s) - len(rest)
}

// nameLength returns the length of the word characters and hyphens that start s, with one "?" after them.
func nameLength(s string) int {
	n := grammar.Run(s, isNameByte)
	if n > 0 && strings.HasPrefix(s[n:], "?") {
		n++
	}
	return n
}

// isName reports whether the whole of s is a name in the strict grammar.
func isName(s string) bool {
	return s != "" && s[0] != '-' && !grammar.IsDigit(s[0]) && nameLength(s) == len(s)
}
