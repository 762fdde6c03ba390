package grammar

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
)

// reword turns an error of participle, which names Go types, into the author's terms.
func (s *scan) reword(err error, c *construct, as *layout) *Error {
	if _, ok := errors.AsType[*PanicError](err); ok {
		return s.src.Errorf(KindPanic, c.start, "%w", err)
	}
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		return s.unexpectedToken(unexpected, c, as)
	}
	if located, ok := errors.AsType[participle.Error](err); ok && located.Position().Offset >= c.from {
		msg := strings.TrimPrefix(located.Message(), "failed to capture: ")
		return s.src.Errorf(KindSyntax, located.Position().Offset, "%s", msg)
	}
	return s.src.Errorf(KindSyntax, c.start, "%w", err)
}

func (s *scan) unexpectedToken(err *participle.UnexpectedTokenError, c *construct, as *layout) *Error {
	token := err.Unexpected
	found := token.Value
	if token.EOF() {
		found = c.Close
	}
	if strings.TrimSpace(found) == "" {
		found = "end of the expression"
	} else {
		found = Quote(found)
	}

	msg := "unexpected " + found
	if rule := expectedRule(err); rule != "" {
		msg = "expected " + s.describeRule(rule) + ", found " + found
	}
	if as.pattern != nil {
		msg += ": write " + as.pattern.String()
	} else if advice := s.explain(token); advice != "" {
		msg += ": " + advice
	}
	return s.src.Errorf(KindSyntax, token.Pos.Offset, "%s", msg)
}

// expectedRule returns the EBNF of what participle expected, or "". It shows that only in its message.
func expectedRule(err *participle.UnexpectedTokenError) string {
	bare := &participle.UnexpectedTokenError{Unexpected: err.Unexpected}
	_, rule, _ := strings.Cut(strings.TrimPrefix(err.Message(), bare.Message()), " (expected ")
	return rule
}

// describeRule says in words what the first term of an EBNF sequence is.
func (s *scan) describeRule(rule string) string {
	first := strings.Fields(strings.TrimLeft(rule, "("))[0]
	firstGroup, _, _ := strings.Cut(rule, ")")
	switch {
	case first[0] == '"':
		return first[:max(Quoted(first, `"`), 1)]
	case first[0] == '<' && !strings.Contains(firstGroup, "<string>"):
		return "a " + first[1:Run(first[1:], IsWordByte)+1]
	}
	return cmp.Or(s.lang.Expected[first[:Run(first, IsWordByte)]], "a value")
}

// explain asks the language for advice about an unexpected token.
func (s *scan) explain(unexpected Token) string {
	if s.lang.Explain == nil {
		return ""
	}
	tokens := s.lexer.Tokens
	i := slices.IndexFunc(tokens, func(t Token) bool { return t.Pos.Offset >= unexpected.Pos.Offset })
	if i < 0 {
		i = len(tokens)
	}
	return s.lang.Explain(tokens, i)
}
