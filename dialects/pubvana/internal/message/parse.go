package message

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/filters/number"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A syntaxError says what is wrong with a message.
type syntaxError struct{ reason string }

func (e *syntaxError) Error() string { return e.reason }

func malformed(reason string) error { return &syntaxError{reason: reason} }

// specials are the characters that have a meaning in one kind of message. An
// apostrophe before one of them starts quoted text.
type specials string

const (
	inPlain  specials = "{}"
	inPlural specials = "{}#"
	inChoice specials = "{}|"
)

// A parser reads a message.
type parser struct {
	r     *interp.Render
	rest  string
	depth int
	// plainOnly takes every brace for text, but those of {0}, {1} and so on.
	plainOnly bool
	// types holds the type that each of the first arguments has been given, if any.
	types [10]string
}

// parseMessage reads a message up to its end, which for a branch is the } or | after it.
func (p *parser) parseMessage(special specials) ([]part, error) {
	const partSize = 64
	var parts []part
	for p.rest != "" {
		if p.depth > 0 && (p.rest[0] == '}' || p.rest[0] == '|' && special == inChoice) {
			return parts, nil
		}
		next, err := p.parsePart(special)
		if err != nil {
			return nil, err
		}
		if err := p.r.Hold(partSize); err != nil {
			return nil, err
		}
		parts = append(parts, next)
	}
	if p.depth > 0 {
		return nil, malformed(`a "{" is never closed`)
	}
	return parts, nil
}

func (p *parser) parsePart(special specials) (part, error) {
	switch {
	case p.rest[0] == '\'':
		return part{text: p.parseApostrophe(special)}, nil
	case p.rest[0] == '#' && special == inPlural:
		p.rest = p.rest[1:]
		return part{isCount: true}, nil
	case p.rest[0] == '{' && (!p.plainOnly || startsPlainPlaceholder(p.rest)):
		found, err := p.parsePlaceholder()
		return part{placeholder: found}, err
	}
	n := 1 + grammar.Run(p.rest[1:], func(c byte) bool { return strings.IndexByte("'{}#|", c) < 0 })
	return part{text: p.take(n)}, nil
}

func startsPlainPlaceholder(s string) bool {
	digits := trimSpaceLeft(s[1:])
	n := grammar.Run(digits, grammar.IsDigit)
	return n > 0 && strings.HasPrefix(trimSpaceLeft(digits[n:]), "}")
}

// parseApostrophe reads an apostrophe, two that stand for one, or the text that one quotes.
func (p *parser) parseApostrophe(special specials) string {
	p.take(1)
	if p.accept("'") || p.rest == "" || strings.IndexByte(string(special), p.rest[0]) < 0 {
		return "'"
	}
	var quoted strings.Builder
	for {
		text, rest, _ := strings.Cut(p.rest, "'")
		quoted.WriteString(text)
		p.rest = rest
		if !p.accept("'") {
			return quoted.String()
		}
		quoted.WriteByte('\'')
	}
}

func (p *parser) parsePlaceholder() (*placeholder, error) {
	start := p.rest
	p.take(len("{"))
	found := &placeholder{name: p.parseWord(), index: -1}
	if found.name == "" {
		return nil, malformed(`a "{" has no name or number after it`)
	}
	if index, err := strconv.Atoi(found.name); err == nil {
		found.index = index
	}
	if p.accept(",") {
		found.kind = strings.ToLower(p.parseWord())
		p.depth++
		if err := p.r.Limits().CheckDataDepth(p.depth); err != nil {
			return nil, err
		}
		if err := p.parseStyle(found); err != nil {
			return nil, err
		}
		p.depth--
	}
	if !p.accept("}") {
		return nil, malformed("the placeholder " + grammar.Quote(found.name) + ` has no "}" where it should end`)
	}
	found.written = start[:len(start)-len(p.rest)]
	p.noteType(found)
	return found, nil
}

// noteType hints at an argument that is used as two types, as in
// {0, plural, other{{0} cups}}. PHP refuses that, and we do not.
func (p *parser) noteType(found *placeholder) {
	if found.index < 0 || found.index >= len(p.types) {
		return
	}
	wanted := "a number"
	switch {
	case found.kind == "" || found.kind == "select":
		wanted = "text"
	case found.kind == "date" || found.kind == "time":
		wanted = "a date"
	case found.kind == "number" && strings.EqualFold(strings.TrimSpace(found.style), "integer"):
		wanted = "an integer"
	}
	if earlier := p.types[found.index]; earlier != "" && earlier != wanted {
		p.r.Hintf("PHP refuses this message, because it uses {%d} as %s and as %s", found.index, earlier, wanted)
	}
	p.types[found.index] = wanted
}

// parseStyle reads what follows the kind of a placeholder.
func (p *parser) parseStyle(found *placeholder) error {
	hasStyle := p.accept(",")
	switch found.kind {
	case "plural", "selectordinal", "select":
		return p.parseBranches(found)
	case "choice":
		return p.parseChoices(found)
	case "number", "date", "time", "ordinal", "spellout", "duration":
		if hasStyle {
			found.style = p.take(styleLength(p.rest))
		}
		return nil
	}
	return malformed(grammar.Quote(found.kind) + " is no kind of placeholder")
}

// styleLength measures a style up to the first } that is neither quoted nor paired.
func styleLength(s string) int {
	depth := 0
	quoted := false
	for i := range len(s) {
		switch {
		case s[i] == '\'':
			quoted = !quoted
		case quoted:
		case s[i] == '{':
			depth++
		case s[i] == '}' && depth == 0:
			return i
		case s[i] == '}':
			depth--
		}
	}
	return len(s)
}

// parseBranches reads the key{message} pairs of a plural or a select.
func (p *parser) parseBranches(found *placeholder) error {
	special := inPlural
	if found.kind == "select" {
		special = inPlain
	}
	p.rest = trimSpaceLeft(p.rest)
	if special == inPlural && p.accept("offset:") {
		found.offset, _ = p.parseNumber() // without a number, the key after it fails
	}
	for p.rest != "" && p.rest[0] != '}' {
		b, ok := p.parseKey(special)
		if !ok || !p.accept("{") {
			return malformed(`each branch of a ` + found.kind + ` needs a key and a message in braces`)
		}
		var err error
		b.parts, err = p.parseMessage(special)
		if err != nil {
			return err
		}
		p.take(len("}"))
		p.rest = trimSpaceLeft(p.rest)
		found.branches = append(found.branches, b)
		if err := p.r.Hold(branchSize); err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(found.branches, func(b branch) bool { return b.keyword == otherKeyword }) {
		return malformed("a " + found.kind + ` needs the branch "other"`)
	}
	return nil
}

const branchSize = 128

func (p *parser) parseKey(special specials) (branch, bool) {
	if special == inPlural && p.accept("=") {
		n, ok := p.parseNumber()
		return branch{relation: '=', number: n}, ok
	}
	keyword := p.parseWord()
	return branch{keyword: keyword}, keyword != ""
}

// parseChoices reads the branches of a choice, as in 0#none|1#one|1<many.
func (p *parser) parseChoices(found *placeholder) error {
	for more := true; more; more = p.accept("|") {
		limit, ok := p.parseNumber()
		b := branch{relation: '#', number: limit}
		switch {
		case ok && p.accept("<"):
			b.relation = '<'
		case !ok || !p.accept("#") && !p.accept("≤"):
			return malformed("each branch of a choice needs a number, and # or < after it")
		}
		var err error
		b.parts, err = p.parseMessage(inChoice)
		if err != nil {
			return err
		}
		found.branches = append(found.branches, b)
		if err := p.r.Hold(branchSize); err != nil {
			return err
		}
	}
	return nil
}

// parseWord reads a name or a keyword, with the white space around it.
func (p *parser) parseWord() string {
	p.rest = trimSpaceLeft(p.rest)
	word := p.take(grammar.Run(p.rest, func(c byte) bool { return grammar.IsWordByte(c) || c >= utf8.RuneSelf }))
	p.rest = trimSpaceLeft(p.rest)
	return word
}

// parseNumber reads a number, with the white space around it.
func (p *parser) parseNumber() (n float64, ok bool) {
	p.rest = trimSpaceLeft(p.rest)
	switch {
	case p.accept("∞") || p.accept("+∞"):
		n = math.Inf(1)
	case p.accept("-∞"):
		n = math.Inf(-1)
	default:
		var length int
		n, length = number.Leading(p.rest)
		if p.take(length) == "" {
			return 0, false
		}
	}
	p.rest = trimSpaceLeft(p.rest)
	return n, true
}

// take returns the next n bytes, and moves past them.
func (p *parser) take(n int) string {
	taken := p.rest[:n]
	p.rest = p.rest[n:]
	return taken
}

// accept moves past a text if it comes next, and reports whether it does.
func (p *parser) accept(text string) bool {
	rest, found := strings.CutPrefix(p.rest, text)
	p.rest = rest
	return found
}

func trimSpaceLeft(s string) string { return s[grammar.Run(s, grammar.IsSpace):] }
