package library

import (
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/dialects/twig/internal/js"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

func splitFilters() []filter {
	return []filter{{
		name:   "split",
		params: "[:separator]",
		doc: "Cuts text at one character, at a regular expression if the separator is longer, " +
			"or else into characters.",
		example: `{{ "oak,elm" | split:"," }}`,
		result:  `["oak","elm"]`,
		maxArgs: 1,
		run:     onText(split),
		review:  reviewSeparator,
	}}
}

func isPattern(separator string) bool { return utf8.RuneCountInString(separator) > 1 }

func reviewSeparator(c call) []Remark {
	separator, _ := c.args.quoted(0)
	if !isPattern(separator) {
		return nil
	}
	if err := regex.Check(separator, regex.JavaScript); err != nil {
		return remark(CheckWarning, "split fails when it is reached: %v", err)
	}
	if _, _, isRegex := CutRegex(separator); isRegex && strings.ContainsAny(separator, `\[+`) {
		return remark(Hint, "split takes a regular expression without slashes around it, so these must match too")
	}
	// ". " and " | " are usual in text, and hardly what anybody means as a pattern.
	if strings.ContainsAny(separator, ".|") && strings.Trim(separator, " .|") == "" {
		return remark(Hint, `the separator %s is a regular expression, since it is longer than one character; `+
			`write [.] for a dot and [|] for a bar`, grammar.Quote(separator))
	}
	return nil
}

// A splitResult is the JSON text of the array that split is building.
type splitResult struct {
	r     *interp.Render
	out   []byte
	count int
}

// add appends a piece, or null for a group that took no part in its match.
func (s *splitResult) add(piece string, present bool) error {
	s.count++
	if err := s.r.Limits().CheckItems(s.count); err != nil {
		return err
	}
	if s.count > 1 {
		s.out = append(s.out, ',')
	}
	if !present {
		s.out = append(s.out, "null"...)
		return s.r.Reserve(len(s.out))
	}
	var err error
	s.out, err = js.JSONEscapes.QuoteIn(s.r, s.out, piece)
	if err != nil {
		return err
	}
	return s.r.Reserve(len(s.out))
}

func split(c call, in string) (string, error) {
	result := splitResult{r: c.r, out: []byte{'['}}
	separator := c.args.text(0, "")
	cut := result.cutAtText
	if isPattern(separator) {
		cut = result.cutAtMatches
	}
	if err := cut(in, separator); err != nil {
		return "", err
	}
	return string(append(result.out, ']')), nil
}

func (s *splitResult) cutAtText(in, separator string) error {
	for piece := range strings.SplitSeq(in, separator) {
		if err := s.add(piece, true); err != nil {
			return err
		}
	}
	return nil
}

// cutAtMatches is JavaScript's split: an empty match cuts only inside a piece,
// and empty text that the pattern matches has no pieces at all.
func (s *splitResult) cutAtMatches(in, pattern string) error {
	re, err := regex.Compile(s.r, pattern, regex.JavaScript)
	if err != nil {
		return err
	}
	start := 0
	matched := false
	var addErr error
	err = re.Each(s.r, in, func(m *regex.Match) bool {
		matched = true
		if m.End == start || m.Start == len(in) {
			return true
		}
		addErr = s.add(in[start:max(start, m.Start)], true)
		start = m.End
		for group := 1; group <= m.Groups() && addErr == nil; group++ {
			addErr = s.add(m.Group(group))
		}
		return addErr == nil
	})
	switch {
	case err != nil:
		return err
	case addErr != nil:
		return addErr
	case in == "" && matched:
		return nil
	}
	return s.add(in[start:], true)
}
