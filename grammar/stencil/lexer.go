package stencil

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

var operators = []string{"in", "or", "and", "==", "!=", "<", "<=", ">", ">="}

// A lexer makes the tokens of one tag or output. Stencil splits these into
// words at spaces before it looks into them, so a sign inside a word is often
// just part of a name: n==1, content-type, og:title.
type lexer struct{ *grammar.Lexer }

// A piece is the kind of text that stands between two signs of a word.
type piece uint8

const (
	operandPiece  piece = iota // a literal or a path
	namePiece                  // one of a list of names
	filterPiece                // the name of a filter
	argumentPiece              // a literal or a path that a filter gets
)

// signs returns the characters that end a piece.
func (p piece) signs() string {
	return [...]string{
		operandPiece:  "|",
		namePiece:     ",",
		filterPiece:   "|:",
		argumentPiece: "|,",
	}[p]
}

// after returns the kind of the piece that follows this one and a sign.
func (p piece) after(sign byte) piece {
	switch {
	case sign == '|':
		return filterPiece
	case p == filterPiece:
		return argumentPiece
	}
	return p
}

// lex makes the tokens of a tag or an output, word by word.
func lex(base *grammar.Lexer) {
	l := lexer{Lexer: base}
	builtIn := !l.Declared && isBuiltIn(l.Production)
	if builtIn {
		l.hintAtTabs()
	}
	if l.Word != "" {
		l.emitTagName()
	}
	for i := 0; l.Skip(); i++ {
		word := l.nextWord()
		end := l.At + len(word.text)
		if !builtIn {
			l.emitHostWord(end)
			continue
		}
		l.hintAtSpacing(word)
		switch {
		case i == 0:
			l.emitWord(end, firstPiece(l.Production))
		case i == 1 && l.Word == "" && word.text == "if": // the inline if takes exactly one word before it
			l.Emit(grammar.Keyword, len(word.text))
		default:
			l.emitWord(end, operandPiece)
		}
	}
}

// lexOneName reads an output that is no expression as Stencil does: as one
// variable whose name holds spaces, and its filters.
func lexOneName(base *grammar.Lexer) {
	l := lexer{Lexer: base}
	l.Skip()
	start := l.At
	l.At += len(l.nextWord().text)
	if l.Skip() && l.nextWord().text == "if" {
		l.Fail(start, "an inline if has no other reading")
		return
	}
	l.At = start
	l.emitPieces(len(l.Text), operandPiece)
}

// emitTagName emits the name of the tag, and the label that may stand before it.
func (l lexer) emitTagName() {
	l.Skip()
	first := l.Rest()[:grammar.Run(l.Rest(), isNotSpace)]
	if first != l.Word && !strings.HasPrefix(first, l.Word+"(") { // a declared tag may be written as a call
		l.Emit(grammar.Raw, len(first)-len(":"))
		l.Emit(grammar.Punct, len(":"))
		l.Skip()
	}
	l.Emit(grammar.Name, len(l.Word))
}

// emitHostWord emits a word of a host's tag, whose struct may use commas,
// colons, equals signs and parentheses anywhere.
func (l lexer) emitHostWord(end int) {
	for !slices.Contains(operators, l.Text[l.At:end]) {
		stop := l.At + indexHostSign(l.Text[l.At:end])
		if stop == end {
			break
		}
		l.emitWord(stop, operandPiece)
		l.Emit(grammar.Punct, 1)
	}
	l.emitWord(end, operandPiece)
}

// emitWord emits the word that ends at an offset. Parentheses at either end of
// it are tokens of their own.
func (l lexer) emitWord(end int, kind piece) {
	l.emitParentheses(end)
	text := strings.TrimRight(l.Text[l.At:end], "()"+whiteSpace)
	switch {
	case text == "":
	case kind != operandPiece:
		l.emitPieces(l.At+len(text), kind)
	case slices.Contains(operators, text):
		l.Emit(grammar.Operator, len(text))
	case text == "not":
		l.Emit(grammar.Keyword, len(text))
	default:
		l.emitOperand(l.At + len(text))
	}
	l.emitParentheses(end)
}

// emitParentheses emits the parentheses that come next, up to an offset.
func (l lexer) emitParentheses(end int) {
	for l.skipSpace(end) && (l.Text[l.At] == '(' || l.Text[l.At] == ')') {
		l.Emit(grammar.Punct, 1)
	}
}

// emitOperand emits the text up to an offset, with the dots of a range as one token.
func (l lexer) emitOperand(end int) {
	if at, length := findRangeSign(l.Text[l.At:end]); length > 0 {
		l.emitPieces(l.At+at, operandPiece)
		l.EmitAs(grammar.Punct, length, "...")
	}
	l.emitPieces(end, operandPiece)
}

// emitPieces emits the text up to an offset as pieces and the signs between them.
func (l lexer) emitPieces(end int, kind piece) {
	for l.skipSpace(end) {
		stop := l.At + indexUnquoted(l.Text[l.At:end], kind.signs())
		text := strings.TrimRight(l.Text[l.At:stop], whiteSpace)
		switch {
		case text == "":
		case kind == namePiece || kind == filterPiece:
			l.Emit(grammar.Name, len(text))
		default:
			l.emitAtom(text)
		}
		l.At = stop
		if stop == end {
			return
		}
		sign := l.Text[stop]
		l.Emit(grammar.Punct, 1)
		if sign != ':' || !strings.HasPrefix(l.Text[l.At:end], ":") { // f::a is f:a
			kind = kind.after(sign)
		}
	}
}

// skipSpace passes over white space, and reports whether there is more to read before an offset.
func (l lexer) skipSpace(end int) bool {
	l.At += grammar.Run(l.Text[l.At:end], grammar.IsSpace)
	return l.At < end
}
