package text

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/patois/patois/interp"
)

// Fold returns s in a form that is the same for all strings that differ only in
// case. Each code point gives one, of the same length in UTF-16.
func Fold(s string) string { return LowerOneToOne.Of(UpperOneToOne.Of(s)) }

// Find yields the start and end of each sub in s, without overlaps. An empty sub is nowhere.
func Find(s, sub string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for at := 0; sub != ""; {
			n := strings.Index(s[at:], sub)
			if at += n + len(sub); n < 0 || !yield(at-len(sub), at) {
				return
			}
		}
	}
}

// FindFold is [Find] that ignores case.
func FindFold(s, sub string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		// Folding may change lengths in bytes, so both strings are walked in step.
		folded, inFolded, inS := Fold(s), 0, 0
		origin := func(offset int) int {
			for inFolded < offset {
				_, a := utf8.DecodeRuneInString(folded[inFolded:])
				_, b := utf8.DecodeRuneInString(s[inS:])
				inFolded, inS = inFolded+a, inS+b
			}
			return inS
		}
		for start, end := range Find(folded, Fold(sub)) {
			if !yield(origin(start), origin(end)) {
				return
			}
		}
	}
}

// Replace returns s with a replacement at each place that a search of s yields. The error is a limit.
func Replace(r *interp.Render, s string, places iter.Seq2[int, int], replacement string) (string, error) {
	var b strings.Builder
	done := 0
	for start, end := range places {
		if err := r.Reserve(b.Len() + start - done + len(replacement)); err != nil {
			return "", err
		}
		b.WriteString(s[done:start])
		b.WriteString(replacement)
		done = end
	}
	if b.Len() == 0 {
		return s[done:], nil
	}
	b.WriteString(s[done:])
	return b.String(), nil
}

// Split returns the parts of s between the places that a search of s yields,
// empty ones too. Part number most, if it is reached, holds the rest. The error is a limit.
func Split(r *interp.Render, s string, places iter.Seq2[int, int], most int) ([]any, error) {
	var parts []any
	done := 0
	for start, end := range places {
		if len(parts)+1 >= most {
			break
		}
		if err := r.Limits().CheckItems(len(parts) + 2); err != nil {
			return nil, err
		}
		parts, done = append(parts, s[done:start]), end
	}
	return append(parts, s[done:]), r.Step(len(parts))
}
