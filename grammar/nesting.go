package grammar

import (
	"slices"
	"strings"
)

// Participle recurses, and Go cannot recover from a stack overflow, so the
// nesting of an expression is measured on its tokens before they are parsed.
// Nested statements are counted as they are parsed; see parseStatement.

// A Bracket is a pair of tokens between which an expression nests.
type Bracket struct{ Open, Close string }

var defaultBrackets = []Bracket{
	{Open: "(", Close: ")"},
	{Open: "[", Close: "]"},
	{Open: "{", Close: "}"},
}

func (s *scan) nestingError(offset int) *Error {
	return s.src.Errorf(KindLimit, offset, "%w", NestingError(s.MaxNesting))
}

// firstTooDeep returns the index of the first token that is nested too deeply, or -1.
func (s *scan) firstTooDeep(tokens []Token) int {
	if len(tokens) <= s.MaxNesting {
		return -1
	}
	if i := firstSurplusPrefix(tokens, s.lang.Prefixes, s.MaxNesting); i >= 0 {
		return i
	}
	if s.lang.TooDeep != nil {
		return s.lang.TooDeep(tokens, s.MaxNesting)
	}
	return firstSurplusBracket(tokens, slices.Concat(defaultBrackets, s.lang.Brackets), s.MaxNesting)
}

// firstSurplusPrefix returns the token that makes a run of prefix operators longer than limit, or -1.
func firstSurplusPrefix(tokens []Token, prefixes []string, limit int) int {
	run := 0
	for i, token := range tokens {
		if !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.EqualFold(prefix, token.Value) }) {
			run = 0
			continue
		}
		run++
		if run > limit {
			return i
		}
	}
	return -1
}

// firstSurplusBracket returns the token that opens more than limit brackets at
// once, or -1. When in doubt it counts too many: a closer counts only if it is a
// sign, and not a name that is spelt like one, and if it fits the latest opener.
func firstSurplusBracket(tokens []Token, brackets []Bracket, limit int) int {
	var awaited []string
	for i, token := range tokens {
		isSign := token.Type == Punct || token.Type == Operator || token.Type == Separator
		if last := len(awaited) - 1; isSign && last >= 0 && awaited[last] == token.Value {
			awaited = awaited[:last]
			continue
		}
		opened := slices.IndexFunc(brackets, func(b Bracket) bool { return b.Open == token.Value })
		if opened < 0 {
			continue
		}
		awaited = append(awaited, brackets[opened].Close)
		if len(awaited) > limit {
			return i
		}
	}
	return -1
}
