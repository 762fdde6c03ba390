package grammar

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Pieces of participle's notation.
const (
	wordToken = `(Name | Keyword)`
	keyToken  = `(Name | Keyword | String)`
	pairStart = keyToken + ` (":" | "=")`
	notAPair  = `(?! ","? ` + pairStart + `) `
)

// A structBuilder writes a pattern as the fields of a participle struct. The
// pattern `card <title> [tone <tone>]` becomes, in effect:
//
//	struct {
//		Pos    Position
//		Value0 []*Expr `parser:"'card' @@"`
//		Value1 []*Expr `parser:"((?= 'tone') 'tone' @@"`
//		End    bool    `parser:")?"`
//	}
type structBuilder struct {
	*Pattern
	fields []reflect.StructField
	syntax string // what is written and belongs to no field yet
}

func (p *Pattern) buildStruct() reflect.Type {
	b := structBuilder{Pattern: p, syntax: strconv.Quote(p.layout.name) + " "}
	b.fields = append(b.fields, reflect.StructField{Name: "Pos", Type: reflect.TypeFor[Position]()})
	b.addTerms(p.terms, nil)
	if p.block != nil {
		b.addNestedBodies()
	}
	if b.syntax != "" {
		b.addField("End", reflect.TypeFor[bool](), "")
	}
	return reflect.PointerTo(reflect.StructOf(b.fields))
}

func (b *structBuilder) addField(name string, t reflect.Type, syntax string) {
	tag := reflect.StructTag("parser:" + strconv.Quote(b.syntax+syntax))
	b.fields = append(b.fields, reflect.StructField{Name: name, Type: t, Tag: tag})
	b.syntax = ""
}

// addTerms writes terms. The parser does not look ahead by itself, so each choice
// is guarded by what may come next, which after lists.
func (b *structBuilder) addTerms(terms []term, after []opening) {
	for i, t := range terms {
		following := openings(terms[i+1:], after)
		switch {
		case t.optional != nil:
			b.syntax += "(" + optionalGuard(openingOf(t.optional), following)
			b.addTerms(t.optional, following)
			b.syntax += ")? "
		case t.slot != nil:
			b.addSlot(t.slot, following)
		default:
			b.syntax += strconv.Quote(t.literal) + " "
		}
	}
}

// optionalGuard lets an optional part match only where it, and not what follows it, is meant.
func optionalGuard(own opening, following []opening) string {
	guard := ""
	if len(own.literals) > 0 {
		guard = "(?= " + quoteAll(own.literals) + ") "
	}
	if own.slot == nil || own.endsInPairs() {
		return guard
	}
	return guard + guardAgainst(following, own.literals)
}

// guardAgainst keeps a slot that comes after some literals from taking the start of what follows.
func guardAgainst(following []opening, literals []string) string {
	guard := ""
	for _, next := range following {
		switch {
		case len(next.literals) > len(literals) && slices.Equal(next.literals[:len(literals)], literals):
			guard += "(?! " + quoteAll(next.literals) + ") "
		case next.endsInPairs() && !strings.Contains(guard, notAPair) && onlyCommas(literals):
			guard += notAPair
		}
	}
	return guard
}

func onlyCommas(literals []string) bool {
	return !slices.ContainsFunc(literals, func(literal string) bool { return literal != "," })
}

func quoteAll(literals []string) string {
	quoted := make([]string, len(literals))
	for i, literal := range literals {
		quoted[i] = strconv.Quote(literal)
	}
	return strings.Join(quoted, " ")
}

func (s *slot) field(prefix string) string { return prefix + strconv.Itoa(s.index) }

func (b *structBuilder) addSlot(s *slot, following []opening) {
	expressions := reflect.SliceOf(b.expression)
	switch s.kind {
	case WordSlot:
		b.addField(s.field("Word"), reflect.TypeFor[string](), "@"+wordToken)
	case ValueSlot:
		b.addField(s.field("Value"), expressions, "@@")
	case ListSlot:
		b.addField(s.field("Value"), expressions, `@@ (`+guardAgainst(following, []string{","})+`"," @@)*`)
	case PairsSlot:
		guard := `(?= ","? ` + pairStart + `) `
		for _, next := range following {
			if len(next.literals) > 0 {
				guard += "(?! " + quoteAll(next.literals) + ") "
			}
		}
		b.addField(s.field("Key"), reflect.TypeFor[[]string](), `(`+guard+`","? @`+keyToken+` (":" | "=")`)
		b.addField(s.field("Value"), expressions, `@@)*`)
	}
}

// addNestedBodies writes the body and the clauses, which are part of the grammar where statements nest.
func (b *structBuilder) addNestedBodies() {
	switch b.layout.kind {
	case ParsedBody:
		b.addField("Body", b.block, "@@")
	case RawBody:
		b.addField("Body", reflect.TypeFor[*RawBraces](), "@@")
	case NoBody:
	}
	for i, c := range b.layout.clauses {
		b.addField("Clause"+strconv.Itoa(i), b.block, "("+strconv.Quote(c.name)+" @@)?")
	}
}

// RawBraces is a production for any tokens between a "{" and its "}".
type RawBraces struct {
	// Open and Close are the positions of the two braces.
	Open, Close Position
}

// Parse makes the type a [participle.Parseable].
func (r *RawBraces) Parse(tokens *lexer.PeekingLexer) error {
	if tokens.Peek().Value != "{" {
		return participle.Errorf(tokens.Peek().Pos, `expected "{"`)
	}
	r.Open = tokens.Next().Pos
	for depth := 1; depth > 0; {
		token := tokens.Next()
		r.Close = token.Pos
		switch {
		case token.EOF():
			return participle.Errorf(r.Open, `this "{" is never closed`)
		case token.Value == "{":
			depth++
		case token.Value == "}":
			depth--
		}
	}
	return nil
}

// node turns the parsed struct into the node that the tree holds.
func (p *Pattern) node(parsed production, src *Source) *Declared {
	fields := reflect.ValueOf(parsed).Elem()
	d := &Declared{At: At{Pos: fields.FieldByName("Pos").Interface().(Position)}, Tag: p.layout.name}
	for _, s := range p.slots {
		if filled := s.read(fields, p.isOptional(s)); filled != nil {
			d.Slots = append(d.Slots, filled)
		}
	}
	if p.block == nil || p.layout.kind == NoBody {
		return d
	}
	switch body := fields.FieldByName("Body").Interface().(type) {
	case *RawBraces:
		start := src.advance(body.Open, body.Open.Offset+len("{"))
		d.Body = &Text{At: At{Pos: start}, Text: src.Text[start.Offset:body.Close.Offset]}
	case Node:
		d.Body = body
	}
	for i, c := range p.layout.clauses {
		if body := fields.FieldByName("Clause" + strconv.Itoa(i)); !body.IsNil() {
			d.Clauses = append(d.Clauses, &DeclaredClause{Name: c.name, Body: body.Interface().(Node)})
		}
	}
	return d
}

func (p *Pattern) isOptional(s *slot) bool {
	return !slices.ContainsFunc(p.terms, func(t term) bool { return t.slot == s })
}

// read returns what the slot matched, or nil if it is optional and matched nothing.
func (s *slot) read(fields reflect.Value, optional bool) *Slot {
	filled := &Slot{Name: s.name, Kind: s.kind}
	if s.kind == WordSlot {
		filled.Word = fields.FieldByName(s.field("Word")).String()
	} else {
		for _, v := range fields.FieldByName(s.field("Value")).Seq2() {
			filled.Values = append(filled.Values, v.Interface().(Node))
		}
	}
	if s.kind == PairsSlot {
		for _, key := range fields.FieldByName(s.field("Key")).Interface().([]string) {
			if !IsWordByte(key[0]) && len(key) > 1 && key[0] == key[len(key)-1] {
				key = key[1 : len(key)-1] // it is in quotes
			}
			filled.Keys = append(filled.Keys, key)
		}
	}
	if optional && filled.Word == "" && len(filled.Values) == 0 {
		return nil
	}
	return filled
}
