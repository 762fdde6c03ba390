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

// FoldIn is [Fold] that fails when the render must stop.
func FoldIn(r *interp.Render, s string) (string, error) {
	upper, err := UpperOneToOne.Map(r, s)
	if err != nil {
		return "", err
	}
	return LowerOneToOne.Map(r, upper)
}

// Find yields the start and end of each sub in s, without overlaps. An empty sub is never found.
func Find(s, sub string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if sub == "" {
			return
		}
		for end := 0; ; {
			distance := strings.Index(s[end:], sub)
			if distance < 0 {
				return
			}
			start := end + distance
			end = start + len(sub)
			if !yield(start, end) {
				return
			}
		}
	}
}

// FindFold is [Find] that ignores case.
func FindFold(s, sub string) iter.Seq2[int, int] { return findFolded(s, Fold(s), Fold(sub)) }

// FindFoldIn is [FindFold] that fails when the render must stop.
func FindFoldIn(r *interp.Render, s, sub string) (iter.Seq2[int, int], error) {
	folded, err := FoldIn(r, s)
	if err != nil {
		return nil, err
	}
	foldedSub, err := FoldIn(r, sub)
	if err != nil {
		return nil, err
	}
	return findFolded(s, folded, foldedSub), nil
}

// findFolded searches the folded form of s, and yields offsets in s.
func findFolded(s, folded, foldedSub string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		// Folding may change lengths in bytes, so both strings are walked in step.
		var inFolded, inOriginal int
		originalOffset := func(offset int) int {
			for inFolded < offset {
				_, foldedSize := utf8.DecodeRuneInString(folded[inFolded:])
				_, originalSize := utf8.DecodeRuneInString(s[inOriginal:])
				inFolded += foldedSize
				inOriginal += originalSize
			}
			return inOriginal
		}
		for start, end := range Find(folded, foldedSub) {
			if !yield(originalOffset(start), originalOffset(end)) {
				return
			}
		}
	}
}

// Replace returns s with a replacement at each place that a search of s, such as [Find], yields.
// It fails if the result is over a limit or the render must stop.
func Replace(r *interp.Render, s string, places iter.Seq2[int, int], replacement string) (string, error) {
	var b strings.Builder
	done := 0
	for start, end := range places {
		if err := r.Check(); err != nil {
			return "", err
		}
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
	if err := r.Reserve(b.Len() + len(s) - done); err != nil {
		return "", err
	}
	b.WriteString(s[done:])
	return b.String(), nil
}

// Split returns the parts of s between the places that a search of s yields,
// empty ones too. It gives no more than most parts, of which the last holds the rest.
// It fails if the list is over a limit or the render must stop.
func Split(r *interp.Render, s string, places iter.Seq2[int, int], most int) ([]any, error) {
	// A part shares the bytes of s, but needs a place in the list and a string header.
	const bytesPerPart = 32
	var parts []any
	done := 0
	for start, end := range places {
		if len(parts)+1 >= most {
			break
		}
		if err := r.Limits().CheckItems(len(parts) + 2); err != nil {
			return nil, err
		}
		if err := r.Step(1); err != nil {
			return nil, err
		}
		if err := r.Hold(bytesPerPart); err != nil {
			return nil, err
		}
		parts = append(parts, s[done:start])
		done = end
	}
	return append(parts, s[done:]), r.Step(1)
}
