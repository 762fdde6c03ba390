package grammar

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// An opening is one way in which the rest of a pattern can start: some literals,
// and then perhaps a slot.
type opening struct {
	at       int
	literals []string
	slot     *slot
}

// openingOf returns the start of terms, up to their first slot or optional part.
func openingOf(terms []term) opening {
	o := opening{at: terms[0].at}
	for _, t := range terms {
		if t.literal == "" {
			o.slot = t.slot
			break
		}
		o.literals = append(o.literals, t.literal)
	}
	return o
}

// openings lists the ways in which terms can start. After lists those of what follows them.
func openings(terms []term, after []opening) []opening {
	switch {
	case len(terms) == 0:
		return after
	case terms[0].optional != nil:
		return slices.Concat(openings(terms[0].optional, nil), openings(terms[1:], after))
	case terms[0].slot != nil && terms[0].slot.kind == PairsSlot: // there may be no pairs
		return append([]opening{openingOf(terms)}, openings(terms[1:], after)...)
	}
	return []opening{openingOf(terms)}
}

func (o opening) endsInPairs() bool { return o.slot != nil && o.slot.kind == PairsSlot }

// clashesWith reports whether the first tokens of a use cannot tell o from other.
func (o opening) clashesWith(other opening) bool {
	return slices.Equal(o.literals, other.literals) && o.endsInPairs() == other.endsInPairs()
}

// checkAmbiguity refuses terms that one use could match in two ways.
func (r *patternReader) checkAmbiguity(terms []term, after []opening) error {
	for i, t := range terms {
		following := openings(terms[i+1:], after)
		var err error
		switch {
		case t.optional != nil:
			err = r.checkOptional(t, following)
		case t.slot != nil:
			err = r.checkSlot(t.slot, following)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *patternReader) checkOptional(part term, following []opening) error {
	for _, own := range openings(part.optional, nil) {
		if i := slices.IndexFunc(following, own.clashesWith); i >= 0 {
			return r.errorf(following[i].at, "the pattern is ambiguous: this starts as the optional part before it does; "+
				"give one of them a word of its own, or put one inside the other, as in [<a> [<b>]]")
		}
	}
	return r.checkAmbiguity(part.optional, following)
}

func (r *patternReader) checkSlot(s *slot, following []opening) error {
	if s.kind == WordSlot {
		return nil
	}
	for _, next := range following {
		if len(next.literals) == 0 {
			if s.kind == PairsSlot && next.endsInPairs() || s.kind == ListSlot && next.slot.kind == ListSlot {
				return r.errorf(next.at, "the pattern is ambiguous: nothing shows where <%s> ends; put a word before this", s.name)
			}
			continue
		}
		first := next.literals[0]
		goesOn := first == "," && s.kind == ListSlot && len(next.literals) == 1 && !next.endsInPairs()
		if goesOn || r.continuesExpression(first) {
			return r.errorf(next.at, "the pattern is ambiguous: %q would be read as a part of <%s>; "+
				"choose another word or sign, or write <%s:word>", first, s.name, s.name)
		}
	}
	return nil
}

// continuesExpression reports whether the language reads a literal after an expression as more of it.
func (r *patternReader) continuesExpression(literal string) bool {
	tokens, err := r.lex(r.layout.name, "x "+literal+" y")
	if err != nil { // it needs a partner, as "(" does
		tokens = []Token{{Type: Name, Value: "x"}, {Type: Punct, Value: literal}, {Type: Name, Value: "y"}}
	}
	if len(tokens) == 3 && tokens[1].Type != Operator && !mentions(r.expression, literal) {
		return false // which spares most patterns a parse
	}
	replay := tokenStream(append(tokens, lexer.EOFToken(Position{})))
	stream, _ := lexer.Upgrade(&replay) // a tokenStream cannot fail
	_, err = parseProduction(r.expression, stream, participle.AllowTrailing(true))
	return err != nil || stream.Peek().Value != literal
}

// grammarTexts holds the EBNF of each production, which never changes.
var grammarTexts sync.Map

// mentions reports whether the grammar of a production has a literal, in any case.
func mentions(production reflect.Type, literal string) bool {
	text, ok := grammarTexts.Load(production)
	if !ok {
		parser, err := parserFor(production)
		if err != nil {
			return true
		}
		text, _ = grammarTexts.LoadOrStore(production, strings.ToLower(parser.String()))
	}
	return strings.Contains(text.(string), strconv.Quote(strings.ToLower(literal)))
}
