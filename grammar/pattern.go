package grammar

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// BodyKind says whether a tag opens a block, and how the block is read.
type BodyKind uint8

// The kinds of body.
const (
	NoBody     BodyKind = iota // the tag stands alone
	ParsedBody                 // the block is a piece of template
	RawBody                    // the block is text that is not parsed
)

// A Pattern is the syntax of a tag, written as text and not as a Go struct:
//
//	card <title> [tone <tone>]
//
// The first word is the tag's name. <x> is an expression, <x:word> a bare name,
// <x:list> expressions between commas, and <x:pairs> any number of key: value
// or key=value. Brackets enclose an optional part. All else stands for itself.
//
// A Pattern can stand in [Language.Tags]. It becomes a participle struct like
// any other tag's, and each use of it is parsed into a [Declared].
type Pattern struct {
	At
	src        *Source
	layout     *layout
	terms      []term // what follows the name
	slots      []*slot
	expression reflect.Type // the language's, as is block
	block      reflect.Type // nil unless statements nest
	structType func() reflect.Type
}

// A term is one part of a pattern: a literal, a slot or an optional part.
type term struct {
	at       int // in the pattern's source
	literal  string
	slot     *slot
	optional []term
}

// A slot is a part of a pattern whose value the tag gets.
type slot struct {
	name  string
	kind  SlotKind
	index int // among the pattern's slots
}

// SlotKind says what a slot of a [Pattern] matches.
type SlotKind string

// The kinds of slot.
const (
	ValueSlot SlotKind = "value"
	WordSlot  SlotKind = "word"
	ListSlot  SlotKind = "list"
	PairsSlot SlotKind = "pairs"
)

// NewPattern reads a pattern for a tag of a language, with a block of a kind and
// the names of its clauses in order. The error is an [*Error] in the pattern.
func NewPattern(lang *Language, src *Source, body BodyKind, clauses []string) (*Pattern, error) {
	if lang.Expression == nil {
		return nil, src.Errorf(KindSyntax, 0, "tags cannot be declared in this language: it names no Expression")
	}
	p := &Pattern{
		At:         At{Pos: src.Position(0)},
		src:        src,
		expression: reflect.TypeOf(lang.Expression),
		block:      reflect.TypeOf(lang.Block),
	}
	p.layout = &layout{kind: body, pattern: p, prototype: p}
	reader := patternReader{Pattern: p, parser: &Parser{lang: *lang}}
	name, err := reader.read()
	if err != nil {
		return nil, err
	}
	p.layout.end = "end" + name
	for _, clauseName := range clauses {
		if err := reader.addClause(clauseName); err != nil {
			return nil, err
		}
	}
	if err := reader.checkAmbiguity(p.terms, nil); err != nil {
		return nil, err
	}
	p.structType = sync.OnceValue(p.buildStruct)
	return p, nil
}

// String returns the pattern as it was written, on one line.
func (p *Pattern) String() string { return strings.Join(strings.Fields(p.src.Text), " ") }

// Slots returns the names of the pattern's slots, in order.
func (p *Pattern) Slots() []string {
	names := make([]string, len(p.slots))
	for i, s := range p.slots {
		names[i] = s.name
	}
	return names
}

// Declared is one use of a tag that a [Pattern] describes.
type Declared struct {
	At
	Tag string
	// Slots has an entry for each slot that the use fills, in order.
	Slots []*Slot
	// Body is the block: a *[Body], a *[Text] if it is raw, or the language's
	// own node where statements nest. It is nil if the tag has none.
	Body    Node
	Clauses []*DeclaredClause
}

// A Slot is what one slot of a [Pattern] matched.
type Slot struct {
	Name string
	Kind SlotKind
	Word string
	// Values holds the expression of a value, the items of a list, or the values of pairs.
	Values []Node
	Keys   []string
}

// A DeclaredClause is a further part of the block of a [Declared].
type DeclaredClause struct {
	Name string
	Body Node
}

// A patternReader reads the text of a pattern.
type patternReader struct {
	*Pattern
	parser *Parser // of the language, without tags
	at     int
}

func (r *patternReader) errorf(at int, format string, args ...any) error {
	return r.src.Errorf(KindSyntax, at, format, args...)
}

func (r *patternReader) rest() string { return r.src.Text[r.at:] }

// skipSpace reports whether there is more to read.
func (r *patternReader) skipSpace() bool {
	r.at += Run(r.rest(), IsSpace)
	return r.at < len(r.src.Text)
}

func isNameByte(c byte) bool { return IsWordByte(c) || c == '-' }

func isName(s string) bool {
	return s != "" && IsWordByte(s[0]) && !IsDigit(s[0]) && Run(s, isNameByte) == len(s)
}

// read reads the whole pattern, and returns the tag's name.
func (r *patternReader) read() (name string, err error) {
	r.skipSpace()
	name = r.rest()[:Run(r.rest(), isNameByte)]
	if !isName(name) {
		return "", r.errorf(r.at, "a pattern must start with the tag's name, as in: card <title>")
	}
	if tokens, err := r.lex(name, ""); err != nil || len(tokens) > 0 {
		return "", r.errorf(r.at, "the language cannot read %q as one name", name)
	}
	r.at += len(name)
	if r.block != nil { // the first word selects a statement in any case
		name = strings.ToLower(name)
	}
	r.layout.name = name
	r.terms, err = r.readTerms(0)
	if err != nil {
		return "", err
	}
	if r.at < len(r.src.Text) {
		return "", r.errorf(r.at, `this "]" has no "[" before it`)
	}
	return name, nil
}

// readTerms reads up to a "]" or the end, inside depth optional parts.
func (r *patternReader) readTerms(depth int) ([]term, error) {
	var terms []term
	for r.skipSpace() && r.rest()[0] != ']' {
		var read []term
		var err error
		switch rest := r.rest(); {
		case rest[0] == '[':
			read, err = r.readOptional(depth)
		case rest[0] == '<' && IsWordByte(firstByte(rest[1:])), strings.HasPrefix(rest, "<>"):
			read, err = r.readSlot()
		default:
			read, err = r.readLiteral()
		}
		if err != nil {
			return nil, err
		}
		terms = append(terms, read...)
	}
	return terms, nil
}

func (r *patternReader) readOptional(depth int) ([]term, error) {
	const maxDepth = 16
	start := r.at
	if depth >= maxDepth {
		return nil, r.errorf(start, "optional parts are nested deeper than %d", maxDepth)
	}
	r.at++
	inner, err := r.readTerms(depth + 1)
	if err != nil {
		return nil, err
	}
	if r.at == len(r.src.Text) {
		return nil, r.errorf(start, `this "[" is never closed by "]"`)
	}
	r.at++
	if !slices.ContainsFunc(inner, func(t term) bool { return t.optional == nil }) {
		return nil, r.errorf(start, "this optional part matches nothing of its own")
	}
	return []term{{at: start, optional: inner}}, nil
}

func (r *patternReader) readSlot() ([]term, error) {
	start := r.at
	inside, _, closed := strings.Cut(r.rest()[1:], ">")
	if !closed {
		return nil, r.errorf(start, `this "<" is never closed by ">"`)
	}
	r.at += len("<") + len(inside) + len(">")

	name, kind, hasKind := strings.Cut(inside, ":")
	s := &slot{name: name, kind: ValueSlot, index: len(r.slots)}
	if hasKind {
		s.kind = SlotKind(strings.TrimSpace(kind))
	}
	switch {
	case !isName(name) || strings.Contains(name, "-"):
		return nil, r.errorf(start, "the name of a slot must be letters, digits and underscores, but it is %q", name)
	case hasKind && s.kind != WordSlot && s.kind != ListSlot && s.kind != PairsSlot:
		return nil, r.errorf(start+len("<:")+len(name), "unknown kind of slot %q: it must be word, list or pairs", kind)
	case slices.Contains(r.Slots(), name):
		return nil, r.errorf(start, "there is already a slot named %q", name)
	}
	r.slots = append(r.slots, s)
	return []term{{at: start, slot: s}}, nil
}

// readLiteral reads words and signs, and splits them into tokens as the language does.
func (r *patternReader) readLiteral() ([]term, error) {
	start := r.at
	rest := r.rest()
	n := 1 + Run(rest[1:], func(c byte) bool { return !IsSpace(c) && strings.IndexByte("[]<", c) < 0 })
	r.at += n
	tokens := r.lexLiteral(rest[:n])
	if len(tokens) == 0 {
		return nil, r.errorf(start, "the pattern matches nothing: the language cannot read %q inside a tag", rest[:n])
	}
	terms := make([]term, len(tokens))
	for i, token := range tokens {
		terms[i] = term{at: start, literal: token.Value}
	}
	return terms, nil
}

// lexLiteral returns the tokens of a literal, or none if no use of the tag could hold it.
func (r *patternReader) lexLiteral(text string) []Token {
	for _, d := range r.parser.lang.Delimiters {
		if !d.isComment() && strings.Contains(text, d.Close) {
			return nil
		}
	}
	// A lexer may refuse a "(" that is never closed.
	open := max(strings.Count(text, "(")-strings.Count(text, ")"), 0)
	tokens, err := r.lex(r.layout.name, text+strings.Repeat(" )", open))
	if err != nil || len(tokens) < open {
		return nil
	}
	return tokens[:len(tokens)-open]
}

// lex returns the tokens that follow the name in a use of the tag. Whatever the
// language would complain of or drop is an error.
func (r *patternReader) lex(name, text string) ([]Token, error) {
	src := &Source{Text: name + " " + text}
	s := r.parser.newScan(src, Options{})
	defer s.release()
	word := name
	if r.block != nil {
		word = ""
	}
	l := s.startLexer(&construct{Delimiter: &Delimiter{}, to: len(src.Text)}, word, r.layout)
	s.lang.Lex(l)
	if l.err != nil {
		return nil, l.err
	}
	if len(l.warnings) > 0 {
		return nil, l.warnings[0]
	}
	return slices.Clone(l.Tokens[min(1, len(l.Tokens)):]), nil
}

func (r *patternReader) addClause(name string) error {
	l := r.layout
	taken := func(c clause) bool { return c.name == name }
	switch {
	case l.kind != ParsedBody:
		return r.errorf(0, "the tag has the clause %q, so it needs a body that is parsed", name)
	case !isName(name):
		return r.errorf(0, "the name of a clause must be one word, but it is %q", name)
	case name == l.name || name == l.end || slices.ContainsFunc(l.clauses, taken):
		return r.errorf(0, "the clause %q has the name of the tag, of its end or of another clause", name)
	}
	l.clauses = append(l.clauses, clause{name: name})
	return nil
}
