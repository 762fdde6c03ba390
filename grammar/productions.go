package grammar

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// productions holds the participle parsers of one set of tags. Building one
// takes about a millisecond, so each is built on first use.
type productions struct {
	tags      map[string]*layout
	statement reflect.Type
	plain     func(*lexer.PeekingLexer) Node
	stops     []string
	parsers   sync.Map // reflect.Type → func() (*participle.Parser[root], error)
}

// root lets participle build a parser for a type that is known only at run time.
type root struct {
	Production production `parser:"@@"`
}

var errPanic = errors.New("panic")

type production interface{ Node }

// tagSets memoizes productions, a pure function of the types in a language,
// so that making another engine builds no parser again.
var tagSets sync.Map

func productionsOf(lang *Language, tags []*layout) *productions {
	var key strings.Builder
	fmt.Fprintf(&key, "%p%p%q", reflect.TypeOf(lang.Statement), lang.PlainStatement, lang.Stops)
	p := &productions{tags: map[string]*layout{}, statement: reflect.TypeOf(lang.Statement), plain: lang.PlainStatement, stops: lang.Stops}
	for _, tag := range tags {
		p.tags[tag.name] = tag
		if p.statement != nil { // other parsers do not depend on their fellow tags
			fmt.Fprintf(&key, "%p", tag.typ)
		}
	}
	shared, _ := tagSets.LoadOrStore(key.String(), p)
	return shared.(*productions)
}

func (p *productions) parser(t reflect.Type) (*participle.Parser[root], error) {
	build, ok := p.parsers.Load(t)
	if !ok {
		build, _ = p.parsers.LoadOrStore(t, sync.OnceValues(func() (*participle.Parser[root], error) { return p.build(t) }))
	}
	return build.(func() (*participle.Parser[root], error))()
}

func (p *productions) build(t reflect.Type) (*participle.Parser[root], error) {
	parser, err := participle.Build[root](
		participle.Lexer(definition{}),
		// Grammars are left-factored: lookahead would go exponential and blur errors.
		participle.UseLookahead(0),
		participle.CaseInsensitive("Keyword"),
		participle.ParseTypeWith(p.nested),
		participle.Union(reflect.Zero(t).Interface().(production)),
	)
	if err != nil {
		return nil, fmt.Errorf("the grammar of %s: %w", t, err)
	}
	return parser, nil
}

func (p *productions) parse(t reflect.Type, tokens *lexer.PeekingLexer, options ...participle.ParseOption) (_ Node, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case participle.Error: // how participle refuses a production that matched no token
			err = &participle.UnexpectedTokenError{Unexpected: *tokens.Peek()}
		default: // in a Capture or Parse method of a host's tag
			err = fmt.Errorf("%w: %v", errPanic, cause)
		}
	}()
	parser, err := p.parser(t)
	if err != nil {
		return nil, err
	}
	parsed, err := parser.ParseFromLexer(tokens, options...)
	if err != nil {
		return nil, err
	}
	return parsed.Production, nil
}

// nested reads one statement, which its first word selects.
func (p *productions) nested(tokens *lexer.PeekingLexer) (Node, error) {
	first, t := tokens.Peek(), p.statement
	if t == nil || first.EOF() || slices.ContainsFunc(p.stops, func(stop string) bool { return strings.EqualFold(stop, first.Value) }) {
		return nil, participle.NextMatch
	}
	if first.Value != "" && IsWordByte(first.Value[0]) {
		if tag := p.tags[strings.ToLower(first.Value)]; tag != nil {
			first.Type, t = Keyword, tag.typ
		}
	}
	if t == p.statement && p.plain != nil {
		if node := p.plain(tokens); node != nil {
			return node, nil
		}
	}
	return p.parse(t, tokens, participle.AllowTrailing(true))
}
