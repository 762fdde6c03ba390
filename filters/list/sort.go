package list

import "github.com/patois/patois/interp"

// comparisonsPerStep lets the longest list be sorted within the default budget of steps.
const comparisonsPerStep = 16

// Sort returns the items in the order of their keys, of which there must be one
// for each. It is stable, and stops at the first error of compare or of a limit.
func Sort[K any](r *interp.Render, items []any, keys []K, compare func(a, b K) (int, error)) ([]any, error) {
	const bytesPerItem = 32 // positions, and its place in the result
	if err := r.Hold(len(items) * bytesPerItem); err != nil {
		return nil, err
	}
	positions := make([]int, len(items))
	for i := range positions {
		positions[i] = i
	}
	s := sorter[K]{r: r, keys: keys, compare: compare}
	if err := s.sort(positions, make([]int, len(positions)/2)); err != nil {
		return nil, err
	}
	sorted := newList(len(items))
	for _, position := range positions {
		sorted = append(sorted, items[position])
	}
	return sorted, nil
}

// A sorter is a merge sort of positions by their keys. Unlike the sorts of
// package slices, it can stop at once when a comparison fails or time is up.
type sorter[K any] struct {
	r           *interp.Render
	keys        []K
	compare     func(a, b K) (int, error)
	comparisons int
}

// sort sorts positions in place. Spare must be half as long.
func (s *sorter[K]) sort(positions, spare []int) error {
	if len(positions) < 2 {
		return nil
	}
	middle := len(positions) / 2
	if err := s.sort(positions[:middle], spare); err != nil {
		return err
	}
	if err := s.sort(positions[middle:], spare); err != nil {
		return err
	}
	left := append(spare[:0], positions[:middle]...)
	return s.merge(positions, left, positions[middle:])
}

// merge fills dst from two sorted runs, of which right is the end of dst.
func (s *sorter[K]) merge(dst, left, right []int) error {
	for len(left) > 0 && len(right) > 0 {
		before, err := s.isBefore(right[0], left[0])
		if err != nil {
			return err
		}
		if before {
			dst[0], right = right[0], right[1:]
		} else {
			dst[0], left = left[0], left[1:]
		}
		dst = dst[1:]
	}
	copy(dst, left)
	return nil
}

// isBefore reports whether the key at position i sorts strictly before the key at j.
func (s *sorter[K]) isBefore(i, j int) (bool, error) {
	s.comparisons++
	steps := 0
	if s.comparisons%comparisonsPerStep == 0 {
		steps = 1
	}
	// One comparison of long keys can be slow, so the context is checked even when no step is due.
	if err := s.r.Step(steps); err != nil {
		return false, err
	}
	order, err := s.compare(s.keys[i], s.keys[j])
	return order < 0, err
}
