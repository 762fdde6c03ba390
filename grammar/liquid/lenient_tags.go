package liquid

import (
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
)

func (r *reader) forLoop(p piece) bool {
	p = p.afterSpace()
	name := p.first(grammar.Run(p.text, isNameByte))
	rest, ok := r.loopHead(name, p.after(len(name.text)))
	if !ok {
		return false
	}
	if after, found := rest.cut("reversed"); found {
		r.emit(grammar.Name, rest.first(after.at-rest.at).trimmed(), "reversed")
	}
	r.options(p, "limit", "offset")
	return true
}

func (r *reader) tablerow(p piece) bool {
	for name, rest := p.run(grammar.IsWordByte); name.text != ""; name, rest = rest.run(grammar.IsWordByte) {
		if _, ok := r.loopHead(name, rest); ok {
			r.options(p, "cols", "limit", "offset")
			return true
		}
	}
	return false
}

// loopHead emits a loop's name, "in" and its collection, if those follow the name. It returns the rest.
func (r *reader) loopHead(name, p piece) (piece, bool) {
	p, found := p.cutWord("in")
	if !found || name.text == "" {
		return p, false
	}
	collection, rest := p.unbroken()
	if collection.text == "" {
		return p, false
	}
	r.emit(grammar.Name, name, name.text)
	r.supply(grammar.Name, "in")
	r.value(collection)
	return rest, true
}

// options emits the pairs that have one of the names, or all pairs if no name is given.
func (r *reader) options(p piece, names ...string) {
	for name, value := range p.pairs() {
		if len(names) == 0 || slices.Contains(names, name.text) {
			r.supply(grammar.Punct, ",")
			r.pair(name, value)
		}
	}
}

func (r *reader) include(p piece) bool {
	first, _ := p.nextFragment()
	file, rest := p.after(first.at - p.at).unbroken()
	return r.partial(file, rest, p)
}

func (r *reader) render(p piece) bool {
	rest := p
	for rest.text != "" && quotedLength(rest.text) == 0 {
		rest = rest.after(1)
	}
	file, rest := rest.fragment()
	return r.partial(file, rest, p)
}

// partial emits a file, the "with", "for" and "as" that directly follow it, and the pairs of the whole tag.
func (r *reader) partial(file, rest, whole piece) bool {
	r.value(file)
	for _, mode := range []string{"with", "for"} {
		after, found := rest.cutWord(mode)
		bound, after := after.unbroken()
		if found && bound.text != "" {
			r.supply(grammar.Name, mode)
			r.value(bound)
			rest = after
			break
		}
	}
	rest, found := rest.cutWord("as")
	if alias := rest.first(grammar.Run(rest.text, isNameByte)); found && alias.text != "" {
		r.supply(grammar.Name, "as")
		r.emit(grammar.Name, alias, alias.text)
	}
	r.options(whole)
	return file.text != ""
}

// cycle reads an optional group, and then the first fragment after each comma, even a comma inside quotes.
func (r *reader) cycle(p piece) bool {
	p = p.afterSpace()
	group, rest := p.fragment()
	if group.text == "" {
		return false
	}
	if colon := strings.LastIndexByte(group.text, ':'); colon > 0 && !isQuote(group.text[0]) {
		group, rest = p.first(colon), p.after(colon)
	}
	if values, isNamed := rest.cut(":"); isNamed {
		r.value(group)
		r.supply(grammar.Punct, ":")
		p = values
	}
	count := 0
	for text := range strings.SplitAfterSeq(p.text, ",") {
		value, _ := p.first(len(text)).nextFragment()
		p = p.after(len(text))
		if value.text == "" || value.text == "nil" || value.text == "null" {
			continue
		}
		if count > 0 {
			r.supply(grammar.Punct, ",")
		}
		r.value(value)
		count++
	}
	if count == 0 {
		r.supply(grammar.Name, "nil")
	}
	return true
}

func (r *reader) capture(p piece) bool {
	name, _ := p.run(isTargetByte)
	r.emit(grammar.Name, name, name.text)
	return name.text != ""
}

func (r *reader) counter(p piece) bool {
	name := p.trimmed()
	r.emit(grammar.Name, name, name.text)
	return true
}

// lexWhen reads the values of a when, which has only a lenient reading. It warns if that changes the text.
func lexWhen(l *grammar.Lexer) {
	l.Skip()
	r := &reader{Lexer: l}
	whole := piece{text: l.Rest(), at: l.At}
	value, rest := whole.nextFragment()
	for value.text != "" {
		r.value(value)
		separator := "or"
		next, found := rest.cutWord(separator)
		if !found {
			separator = ","
			next, found = rest.cut(separator)
		}
		value, rest = next.afterSpace().fragment()
		if !found || value.text == "" {
			break
		}
		r.supply(grammar.Punct, separator)
	}
	if !spellsItself(l) {
		l.Warn(whole.at, `"when" takes values between commas or "or"; this is read as %s`, spell(l.Tokens))
	}
}
