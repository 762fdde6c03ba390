package grammar

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// root lets participle build a parser for a type that is known only at run time.
type root struct {
	Production production `parser:"@@"`
}

// A production is a pointer to any participle struct. The struct of a [Pattern]
// is made at run time, so it can have no methods.
type production interface{} //nolint:revive // participle needs a named interface

// parsers holds a func() (*participle.Parser[root], error) for each type. Building
// a parser takes about a millisecond, so each is built once, on first use.
var parsers sync.Map

func parserFor(t reflect.Type) (*participle.Parser[root], error) {
	build, ok := parsers.Load(t)
	if !ok {
		once := sync.OnceValues(func() (*participle.Parser[root], error) { return buildParser(t) })
		build, _ = parsers.LoadOrStore(t, once)
	}
	return build.(func() (*participle.Parser[root], error))()
}

func buildParser(t reflect.Type) (*participle.Parser[root], error) {
	parser, err := participle.Build[root](
		participle.Lexer(definition{}),
		// Grammars are left-factored: lookahead would go exponential and blur errors.
		participle.UseLookahead(0),
		participle.CaseInsensitive("Keyword"),
		participle.ParseTypeWith(parseNested),
		participle.Union(production(reflect.Zero(t).Interface())),
	)
	if err != nil {
		return nil, fmt.Errorf("the grammar of %s: %w", t, err)
	}
	return parser, nil
}

// parseProduction parses tokens into a new value of type t.
func parseProduction(
	t reflect.Type, tokens *lexer.PeekingLexer, options ...participle.ParseOption,
) (_ production, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case participle.Error: // how participle refuses a production that matched no token
			err = &participle.UnexpectedTokenError{Unexpected: *tokens.Peek()}
		default: // in a Capture or Parse method of a host's tag
			err = NewPanicError(cause)
		}
	}()
	parser, err := parserFor(t)
	if err != nil {
		return nil, err
	}
	parsed, err := parser.ParseFromLexer(tokens, options...)
	if err != nil {
		return nil, err
	}
	return parsed.Production, nil
}

// parseAs parses tokens as the tag or other production that a layout describes.
func (s *scan) parseAs(l *layout, tokens *lexer.PeekingLexer, options ...participle.ParseOption) (Node, error) {
	parsed, err := parseProduction(l.production(), tokens, options...)
	if err != nil {
		return nil, err
	}
	if l.pattern != nil {
		return l.pattern.node(parsed, s.src), nil
	}
	return parsed.(Node), nil
}

// runningScans maps the first token of a parse in progress to its *scan.
// Participle gives parseNested nothing but the tokens, so this is how it finds
// the language's tags and the depth reached.
var runningScans sync.Map

func firstToken(tokens *lexer.PeekingLexer) *Token { return &tokens.Range(0, 1)[0] }

// parseNested is participle's parser for a field of type [Node].
func parseNested(tokens *lexer.PeekingLexer) (Node, error) {
	s, ok := runningScans.Load(firstToken(tokens))
	if !ok {
		return nil, participle.NextMatch
	}
	return s.(*scan).parseStatement(tokens)
}

// parseStatement reads one nested statement, which its first word selects.
func (s *scan) parseStatement(tokens *lexer.PeekingLexer) (Node, error) {
	first := tokens.Peek()
	isStop := func(stop string) bool { return strings.EqualFold(stop, first.Value) }
	if first.EOF() || slices.ContainsFunc(s.lang.Stops, isStop) {
		return nil, participle.NextMatch
	}
	// Participle recurses, and Go cannot recover from a stack overflow.
	if s.statementDepth > s.MaxNesting && s.tooDeep == nil {
		s.tooDeep = s.nestingError(first.Pos.Offset)
	}
	if s.tooDeep != nil {
		return nil, s.tooDeep
	}

	if s.lang.ShortCut != nil && s.statementDepth+shortCutLevels <= s.MaxNesting {
		if node := s.lang.ShortCut(tokens, s.prototypeOf); node != nil {
			return node, nil
		}
	}
	tag := s.tagOf(first.Value)
	if tag != nil {
		first.Type = Keyword
	} else {
		if node := s.plainStatement(tokens); node != nil {
			return node, nil
		}
		tag = s.statement
	}
	s.statementDepth++
	node, err := s.parseAs(tag, tokens, participle.AllowTrailing(true))
	s.statementDepth--
	if err != nil && s.failedStatement == nil {
		s.failedStatement = tag
	}
	return node, err
}

// tagOf returns the tag that a statement's first word selects, or nil.
func (s *scan) tagOf(word string) *layout {
	if word == "" || !IsWordByte(word[0]) {
		return nil
	}
	return s.tags[strings.ToLower(word)]
}

func (s *scan) prototypeOf(word string) Node {
	if tag := s.tagOf(word); tag != nil {
		return tag.prototype
	}
	return nil
}

// shortCutLevels is how deeply [Language.ShortCut] may nest statements.
const shortCutLevels = 8

// plainLevels is how deeply [Language.PlainStatement] may nest statements.
const plainLevels = 4

func (s *scan) plainStatement(tokens *lexer.PeekingLexer) Node {
	if s.lang.PlainStatement == nil || s.statementDepth+plainLevels > s.MaxNesting {
		return nil
	}
	return s.lang.PlainStatement(tokens)
}
