package grammar

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// parseInside parses what stands between two delimiters as the type of
// production. After an error it returns nil.
func (s *scan) parseInside(c *construct, word string, production Node) Node {
	node, err := s.attempt(c, word, production, s.lang.Lex)
	if err != nil && err.Kind == KindSyntax && c.Retry != nil {
		if retried, again := s.attempt(c, word, production, c.Retry); again == nil {
			node, err = retried, nil
		}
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

func (s *scan) attempt(c *construct, word string, production Node, lex func(*Lexer)) (Node, *Error) {
	l := s.lexer
	*l = Lexer{
		Text: s.src.Text[:c.to], At: c.from, Word: word, Output: c.Output,
		Tokens: l.Tokens[:0], ends: l.ends[:0], scan: s, pos: s.position(c.from),
	}
	if lex(l); l.err != nil {
		return nil, l.err
	}
	if c.Plain != nil && word == "" {
		if node := c.Plain(l.Tokens); node != nil {
			return node, nil
		}
	}
	if i := s.tooDeep(l.Tokens); i >= 0 {
		return nil, s.src.Errorf(KindLimit, l.Tokens[i].Pos.Offset, "%w", NestingError(s.MaxNesting))
	}
	stream := tokenStream(append(l.Tokens, lexer.EOFToken(s.src.advance(l.pos, c.to))))
	tokens, _ := lexer.Upgrade(&stream) // a tokenStream cannot fail
	node, err := s.productions.parse(reflect.TypeOf(production), tokens)
	if err != nil {
		return nil, s.reword(err, c)
	}
	return node, nil
}

func (s *scan) tooDeep(tokens []Token) int {
	if len(tokens) <= s.MaxNesting {
		return -1
	}
	run := 0
	for i, t := range tokens {
		if run++; !slices.ContainsFunc(s.lang.Prefixes, func(p string) bool { return strings.EqualFold(p, t.Value) }) {
			run = 0
		} else if run > s.MaxNesting {
			return i
		}
	}
	if s.lang.TooDeep != nil {
		return s.lang.TooDeep(tokens, s.MaxNesting)
	}
	return tooManyBrackets(tokens, s.MaxNesting)
}

// tooManyBrackets returns the first token that opens more than limit brackets at once, or -1.
func tooManyBrackets(tokens []Token, limit int) int {
	depth := 0
	for i, t := range tokens {
		switch t.Value {
		case "(", "[", "{":
			if depth++; depth > limit {
				return i
			}
		case ")", "]", "}":
			depth = max(depth-1, 0)
		}
	}
	return -1
}

func (s *scan) highlight(word string) {
	if s.Span == nil {
		return
	}
	classes := [...]string{Name: "name", Keyword: "keyword", Number: "number", String: "string",
		Operator: "operator", Punct: "punct", Raw: "raw", Separator: "punct"}
	comments := s.lexer.comments
	commentsBefore := func(offset int) {
		for ; len(comments) > 0 && comments[0].Start < offset; comments = comments[1:] {
			s.Span(comments[0])
		}
	}
	defer commentsBefore(len(s.src.Text))
	for i, t := range s.lexer.Tokens {
		commentsBefore(t.Pos.Offset)
		class := classes[t.Type]
		if word != "" && strings.EqualFold(t.Value, word) {
			class, word = "tag", ""
		}
		s.span(t.Pos.Offset, s.lexer.ends[i], class)
	}
}

// reword turns an error of participle, which names Go types, into the author's terms.
func (s *scan) reword(err error, c *construct) *Error {
	var unexpected *participle.UnexpectedTokenError
	var located participle.Error
	if errors.Is(err, errPanic) {
		return s.src.Errorf(KindPanic, c.start, "%w", err)
	}
	if !errors.As(err, &unexpected) {
		if errors.As(err, &located) && located.Position().Offset >= c.from {
			return s.src.Errorf(KindSyntax, located.Position().Offset, "%s", strings.TrimPrefix(located.Message(), "failed to capture: "))
		}
		return s.src.Errorf(KindSyntax, c.start, "%w", err)
	}
	token, tokens := unexpected.Unexpected, s.lexer.Tokens
	found := token.Value
	if token.EOF() {
		found = c.Close
	}
	msg := "unexpected " + Quote(found)
	if strings.TrimSpace(found) == "" {
		msg = "unexpected end of the expression"
	}
	if _, rule, ok := strings.Cut(strings.TrimPrefix(unexpected.Message(), (&participle.UnexpectedTokenError{Unexpected: token}).Message()), " (expected "); ok {
		msg = "expected " + s.expectation(rule) + ", found" + strings.TrimPrefix(msg, "unexpected")
	}
	if s.lang.Explain != nil {
		i := slices.IndexFunc(tokens, func(t Token) bool { return t.Pos.Offset >= token.Pos.Offset })
		if i < 0 {
			i = len(tokens)
		}
		if advice := s.lang.Explain(tokens, i); advice != "" {
			msg += ": " + advice
		}
	}
	return s.src.Errorf(KindSyntax, token.Pos.Offset, "%s", msg)
}

// expectation describes the first term of an EBNF sequence.
func (s *scan) expectation(rule string) string {
	first := strings.Fields(strings.TrimLeft(rule, "("))[0]
	switch {
	case first[0] == '"':
		return first[:max(Quoted(first, `"`), 1)]
	case first[0] == '<' && !strings.Contains(rule, "<string>"):
		return "a " + first[1:Run(first[1:], IsWordByte)+1]
	}
	return cmp.Or(s.lang.Expected[first[:Run(first, IsWordByte)]], "a value")
}
