package liquid

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

// lenientReading returns the method that gives the lenient reading of an output
// or a tag, or nil if it has none. The method reports whether the text fits its rules.
func lenientReading(production grammar.Node) func(*reader, piece) bool {
	switch production.(type) {
	case *Output, *Echo, *Assign:
		return (*reader).pipeline
	case *If, *Elsif, *Unless:
		return (*reader).condition
	case *Case:
		return (*reader).firstValue
	case *For:
		return (*reader).forLoop
	case *Tablerow:
		return (*reader).tablerow
	case *Cycle:
		return (*reader).cycle
	case *Include:
		return (*reader).include
	case *Render:
		return (*reader).render
	case *Capture:
		return (*reader).capture
	case *Increment, *Decrement:
		return (*reader).counter
	case *Break, *Continue, *Ifchanged:
		return (*reader).nothing
	}
	return nil
}

// lexLeniently reads what the strict grammar has refused, and turns the refusal into a warning.
// If the lenient rules do not fit either, it fails, and the refusal stands.
func lexLeniently(l *grammar.Lexer) {
	read := lenientReading(l.Production)
	if read == nil || !start(l) {
		l.Fail(l.At, "%s", l.Refused.Msg)
		return
	}
	if _, isAssign := l.Production.(*Assign); isAssign {
		lexTarget(l)
	}
	if !read(&reader{Lexer: l}, piece{text: l.Rest(), at: l.At}) {
		l.Fail(l.At, "%s", l.Refused.Msg)
		return
	}
	message := l.Refused.Msg
	if l.Word == "" || !spellsItself(l) {
		message += "; this is read as " + spell(l.Tokens)
	}
	l.Warn(l.Refused.Pos.Offset, "%s", message)
}

// spellsItself reports whether the lexer's tokens are the text from the first of them on, but for white space.
func spellsItself(l *grammar.Lexer) bool {
	if len(l.Tokens) == 0 {
		return true
	}
	var read strings.Builder
	for _, token := range l.Tokens {
		read.WriteString(token.Value)
	}
	withoutSpace := func(s string) string { return strings.Join(strings.Fields(s), "") }
	return withoutSpace(read.String()) == withoutSpace(l.Text[l.Tokens[0].Pos.Offset:])
}

// spell writes tokens as they would stand in a template, for a message.
func spell(tokens []grammar.Token) string {
	var b strings.Builder
	for i, token := range tokens {
		joinsLeft := token.Type == grammar.Punct && strings.Contains(".. , : ) ]", token.Value)
		isStep := token.Value == "[" && i > 1 && (tokens[i-1].Type == grammar.Name || tokens[i-1].Value == "]")
		if i > 0 && !joinsLeft && !isStep && !slices.Contains([]string{".", "..", "(", "["}, tokens[i-1].Value) {
			b.WriteByte(' ')
		}
		b.WriteString(token.Value)
	}
	return grammar.Quote(b.String())
}

func (r *reader) nothing(piece) bool { return true }

func (r *reader) firstValue(p piece) bool {
	fragment, _ := p.nextFragment()
	r.value(fragment)
	return fragment.text != ""
}

// pipeline reads the first fragment, and the filters after the next bar.
func (r *reader) pipeline(p piece) bool {
	fragment, rest := p.nextFragment()
	r.value(fragment)
	bar := strings.IndexByte(rest.text, '|')
	if bar < 0 {
		return true
	}
	for rest = rest.after(bar); rest.text != ""; {
		rest = rest.after(1)
		n := filterLength(rest.text)
		r.filter(rest.first(n))
		rest = rest.after(n)
	}
	return true
}

// filterLength returns the offset of the first bar or unpaired quote that is not inside a string.
func filterLength(s string) int {
	n := 0
	for n < len(s) && s[n] != '|' {
		if !isQuote(s[n]) {
			n++
			continue
		}
		length := quotedLength(s[n:])
		if length == 0 {
			break
		}
		n += length
	}
	return n
}

// filter reads the first word as a name, and each fragment or pair that directly follows ":" or "," as an argument.
func (r *reader) filter(p piece) {
	name, _ := p.run(grammar.IsWordByte)
	if name.text == "" {
		return
	}
	r.supply(grammar.Punct, "|")
	r.emit(grammar.Name, name, name.text)
	separator := ":"
	for {
		i := strings.IndexAny(p.text, ":,")
		if i < 0 {
			return
		}
		start := p.after(i + 1).afterSpace()
		_, _, rest, isPair := start.pair(grammar.IsWordByte)
		if !isPair {
			_, rest = start.fragment()
		}
		p = rest
		if rest.at > start.at {
			r.supply(grammar.Punct, separator)
			r.argument(start.first(rest.at - start.at))
			separator = ","
		}
	}
}

func (r *reader) argument(p piece) {
	name, value, rest, isPair := p.pair(isNameByte)
	if isPair && rest.text == "" {
		r.pair(name, value)
	} else {
		r.value(p)
	}
}

func (r *reader) pair(name, value piece) {
	r.emit(grammar.Name, name, name.text)
	r.supply(grammar.Punct, ":")
	r.value(value)
}

// condition cuts the text at each free-standing "and" and "or", and reads each part as a test.
func (r *reader) condition(p piece) bool {
	part := p
	for p = p.afterSpace(); p.text != ""; p = p.afterSpace() {
		word := p.first(grammar.Run(p.text, grammar.IsWordByte))
		if word.text != "and" && word.text != "or" {
			fragment, rest := p.fragment()
			if fragment.text == "" {
				_, rest = p.run(func(c byte) bool { return !grammar.IsSpace(c) })
			}
			p = rest
			continue
		}
		if !r.test(part.first(word.at - part.at)) {
			return false
		}
		r.emit(grammar.Name, word, word.text)
		p = p.after(len(word.text))
		part = p
	}
	return r.test(part)
}

// test reads a fragment, and then an operator and a second fragment if they come next.
func (r *reader) test(p piece) bool {
	left, rest := p.nextFragment()
	r.value(left)
	rest = rest.afterSpace()
	operator := rest.first(grammar.Run(rest.text, func(c byte) bool {
		return c >= 'a' && c <= 'z' || strings.IndexByte("=!<>_", c) >= 0
	}))
	if operator.text != "" {
		r.emit(grammar.Operator, operator, operator.text)
		right, _ := rest.after(len(operator.text)).afterSpace().fragment()
		r.value(right)
	}
	return left.text != ""
}
