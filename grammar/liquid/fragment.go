package liquid

import (
	"iter"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// A piece is a stretch of the source, with its offset.
type piece struct {
	text string
	at   int
}

func (p piece) first(n int) piece { return piece{text: p.text[:n], at: p.at} }

func (p piece) after(n int) piece { return piece{text: p.text[n:], at: p.at + n} }

func (p piece) trimmed() piece {
	p = p.afterSpace()
	return p.first(len(trimEnd(p.text)))
}

func (p piece) afterSpace() piece { return p.after(spaceLength(p.text)) }

// cut returns what follows white space and then prefix, and whether those come next.
func (p piece) cut(prefix string) (piece, bool) {
	rest := p.afterSpace()
	if !strings.HasPrefix(rest.text, prefix) {
		return p, false
	}
	return rest.after(len(prefix)), true
}

// cutWord is cut for a word that has white space on both sides. It skips both.
func (p piece) cutWord(word string) (piece, bool) {
	rest, found := p.cut(word)
	if !found || spaceLength(p.text) == 0 || spaceLength(rest.text) == 0 {
		return p, false
	}
	return rest.afterSpace(), true
}

// run returns the first run of bytes of a class, which is empty if there is none, and what follows it.
func (p piece) run(class func(byte) bool) (run, rest piece) {
	p = p.after(grammar.Run(p.text, func(c byte) bool { return !class(c) }))
	n := grammar.Run(p.text, class)
	return p.first(n), p.after(n)
}

// fragment returns the fragment that starts p, which is empty if none does, and what follows it.
// A fragment is a string, or else an unbroken run.
func (p piece) fragment() (fragment, rest piece) {
	if n := quotedLength(p.text); n > 0 {
		return p.first(n), p.after(n)
	}
	return p.unbroken()
}

// unbroken splits p at its first white space, comma, bar or unpaired quote that is not inside a string.
func (p piece) unbroken() (run, rest piece) {
	n := 0
	for n < len(p.text) {
		c := p.text[n]
		length := 1
		if isQuote(c) {
			length = quotedLength(p.text[n:])
		}
		if length == 0 || grammar.IsSpace(c) || c == ',' || c == '|' {
			break
		}
		n += length
	}
	return p.first(n), p.after(n)
}

// nextFragment is fragment after skipping whatever cannot begin one.
func (p piece) nextFragment() (fragment, rest piece) {
	fragment, rest = p.fragment()
	for fragment.text == "" && rest.text != "" {
		fragment, rest = rest.after(1).fragment()
	}
	return fragment, rest
}

// pair reads "name: fragment" at the start of p, where the name is a run of the class.
func (p piece) pair(class func(byte) bool) (name, value, rest piece, ok bool) {
	if p.text == "" || !grammar.IsWordByte(p.text[0]) {
		return name, value, p, false
	}
	name = p.first(grammar.Run(p.text, class))
	rest, found := p.after(len(name.text)).cut(":")
	value, rest = rest.afterSpace().fragment()
	return name, value, rest, found && value.text != ""
}

// pairs visits the name and the value of each "name: fragment", wherever it stands.
func (p piece) pairs() iter.Seq2[piece, piece] {
	return func(yield func(name, value piece) bool) {
		for p.text != "" {
			p = p.after(grammar.Run(p.text, func(c byte) bool { return !grammar.IsWordByte(c) }))
			name, value, rest, ok := p.pair(isNameByte)
			if !ok {
				p = p.after(len(name.text))
				continue
			}
			if !yield(name, value) {
				return
			}
			p = rest
		}
	}
}

// A reader gives the lenient reading of refused text. It emits the tokens of
// what the home engine takes the text to mean, so that the structs of the
// strict grammar parse both readings.
type reader struct {
	*grammar.Lexer
	depth int // of brackets and ranges
}

// maxDepth bounds brackets and ranges in one fragment, each level of which reads its inside again.
const maxDepth = 16

// emit makes a token with a value at a piece. A piece that lies behind the
// lexer, as a pair inside an earlier fragment does, gives a token without width.
func (r *reader) emit(typ grammar.TokenType, p piece, value string) {
	if p.at < r.At {
		r.supply(typ, value)
		return
	}
	r.At = p.at
	r.EmitAs(typ, len(p.text), value)
}

// supply makes a token that stands for no text.
func (r *reader) supply(typ grammar.TokenType, value string) { r.EmitAs(typ, 0, value) }

// literalWords are the names that are literals when they stand alone.
var literalWords = []string{"nil", "null", "true", "false", "empty", "blank"}

// value emits what a fragment means. An empty one is nil.
func (r *reader) value(p piece) {
	r.depth++
	defer func() { r.depth-- }()
	p = p.trimmed()
	text := p.text
	first, last, isRange := rangeEnds(p)
	switch {
	case r.depth > maxDepth:
		r.Fail(p.at, "brackets are nested deeper than %d", maxDepth)
	case len(text) > 1 && isQuote(text[0]) && text[len(text)-1] == text[0]:
		r.emit(grammar.String, p, text)
	case slices.Contains(literalWords, text):
		r.emit(grammar.Name, p, text)
	case isRange:
		r.emit(grammar.Punct, p.first(1), "(")
		r.value(first)
		r.supply(grammar.Punct, "..")
		r.value(last)
		r.supply(grammar.Punct, ")")
	case lenientNumber(text) != "":
		r.emit(grammar.Number, p, lenientNumber(text))
	default:
		r.path(p)
	}
}

// rangeEnds splits (first..last) at its last "..".
func rangeEnds(p piece) (first, last piece, ok bool) {
	if !strings.HasPrefix(p.text, "(") || !strings.HasSuffix(p.text, ")") {
		return first, last, false
	}
	inside := p.first(len(p.text) - 1).after(1)
	dots := strings.LastIndex(inside.text, "..")
	if dots <= 0 || dots+len("..") == len(inside.text) {
		return first, last, false
	}
	return inside.first(dots), inside.after(dots + len("..")), true
}

// lenientNumber returns the number that digits and dots stand for, or "" for any other text.
func lenientNumber(text string) string {
	n := numberLength(text)
	if n == 0 || strings.Trim(text[n:], "0123456789.") != "" {
		return ""
	}
	if n < len(text) && !strings.Contains(text[:n], ".") {
		return text[:n] + ".0"
	}
	return text[:n]
}

// path emits the steps of a fragment, in which any other character only separates steps.
func (r *reader) path(p piece) {
	steps := pathSteps(p)
	if len(steps) == 0 {
		r.emit(grammar.Name, p, "nil")
		return
	}
	for i, step := range steps {
		switch {
		case step.text[0] == '[':
			r.emit(grammar.Punct, step.first(1), "[")
			r.value(step.first(len(step.text) - 1).after(1))
			r.supply(grammar.Punct, "]")
		case len(steps) == 1 && slices.Contains(literalWords, step.text):
			// In !true and (true), the word is the name of a variable.
			r.supply(grammar.Punct, "[")
			r.emit(grammar.String, step, "'"+step.text+"'")
			r.supply(grammar.Punct, "]")
		default:
			if i > 0 {
				r.supply(grammar.Punct, ".")
			}
			r.emit(grammar.Name, step, step.text)
		}
	}
}

// pathSteps returns the names and the balanced brackets of a fragment.
func pathSteps(p piece) []piece {
	var steps []piece
	var open []int // the index in steps of each "[" that is not closed yet
	for rest := p; rest.text != ""; {
		n := nameLength(rest.text)
		switch {
		case n > 0:
			steps = append(steps, rest.first(n))
		case rest.text[0] == '[':
			open = append(open, len(steps))
			steps = append(steps, rest.first(1))
		case rest.text[0] == ']' && len(open) > 0:
			opener := open[len(open)-1]
			open = open[:len(open)-1]
			group := p.first(rest.at + 1 - p.at).after(steps[opener].at - p.at)
			steps = append(steps[:opener], group)
		}
		rest = rest.after(max(n, 1))
	}
	return slices.DeleteFunc(steps, func(step piece) bool { return step.text == "[" })
}
