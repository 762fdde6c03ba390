package grammar

import (
	"cmp"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// parseInside parses what stands between two delimiters, as the tag or other
// production of a layout. After an error it returns nil.
func (s *scan) parseInside(c *construct, word string, as *layout) Node {
	node, err := s.lexAndParse(c, word, as, s.lang.Lex)
	if err != nil && err.Kind == KindSyntax && c.Retry != nil {
		node, err = s.retry(c, word, as, err)
	}
	s.highlight(word)
	for _, warning := range s.lexer.warnings {
		s.report(warning)
	}
	if err != nil {
		s.report(err)
	}
	return node
}

// retry parses an inside with the delimiter's second lexer. If that fails too,
// the first attempt's error, tokens and warnings stand.
func (s *scan) retry(c *construct, word string, as *layout, refused *Error) (Node, *Error) {
	first := s.lexer
	s.lexer = &Lexer{Refused: refused}
	node, err := s.lexAndParse(c, word, as, c.Retry)
	if err != nil {
		s.lexer = first
		return nil, refused
	}
	s.lexer.Refused = nil
	return node, nil
}

func (s *scan) lexAndParse(c *construct, word string, as *layout, lex func(*Lexer)) (Node, *Error) {
	l := s.startLexer(c, word, as)
	lex(l)
	if l.err != nil {
		return nil, l.err
	}
	startsWithTag := s.statement != nil && len(l.Tokens) > 0 && s.tagOf(l.Tokens[0].Value) != nil
	if c.Plain != nil && word == "" && !startsWithTag {
		if node := c.Plain(l.Tokens); node != nil {
			return node, nil
		}
	}
	if i := s.firstTooDeep(l.Tokens); i >= 0 {
		return nil, s.nestingError(l.Tokens[i].Pos.Offset)
	}

	tokens := l.stream()
	if s.statement != nil {
		runningScans.Store(firstToken(tokens), s)
		defer runningScans.Delete(firstToken(tokens))
	}
	s.failedStatement = nil
	node, err := s.parseAs(as, tokens)
	if s.tooDeep != nil {
		return nil, s.tooDeep
	}
	if err != nil {
		return nil, s.reword(err, c, cmp.Or(s.failedStatement, as))
	}
	return node, nil
}

// startLexer points the scan's lexer at the inside of a construct.
func (s *scan) startLexer(c *construct, word string, as *layout) *Lexer {
	*s.lexer = Lexer{
		Text:       s.src.Text[:c.to],
		At:         c.from,
		Word:       word,
		Declared:   as.pattern != nil,
		Production: as.prototype,
		Refused:    s.lexer.Refused,
		Output:     c.Output,
		Tokens:     s.lexer.Tokens[:0],
		ends:       s.lexer.ends[:0],
		scan:       s,
		pos:        s.position(c.from),
	}
	return s.lexer
}

// stream returns the tokens in the form that participle reads.
func (l *Lexer) stream() *lexer.PeekingLexer {
	end := lexer.EOFToken(l.scan.src.advance(l.pos, len(l.Text)))
	replay := tokenStream(append(l.Tokens, end))
	tokens, _ := lexer.Upgrade(&replay) // a tokenStream cannot fail
	return tokens
}

var tokenClasses = [...]string{
	Name:      "name",
	Keyword:   "keyword",
	Number:    "number",
	String:    "string",
	Operator:  "operator",
	Punct:     "punct",
	Raw:       "raw",
	Separator: "punct",
}

// highlight reports the spans of the lexer's tokens and comments, in order.
func (s *scan) highlight(word string) {
	if s.Span == nil {
		return
	}
	comments := s.lexer.comments
	for i, token := range s.lexer.Tokens {
		for len(comments) > 0 && comments[0].Start < token.Pos.Offset {
			s.Span(comments[0])
			comments = comments[1:]
		}
		class := tokenClasses[token.Type]
		if word != "" && strings.EqualFold(token.Value, word) {
			class = "tag"
			word = "" // only its first use is the tag's name
		}
		s.span(token.Pos.Offset, s.lexer.ends[i], class)
	}
	for _, comment := range comments {
		s.Span(comment)
	}
}
