package list

import (
	"cmp"
	"slices"

	"github.com/patois/patois/interp"
)

// comparisonsPerStep lets the longest list be sorted within the default budget of steps.
const comparisonsPerStep = 16

// Sort returns the items in the order of their keys, of which there must be one
// for each. It is stable, and stops at the first error of compare or of a limit.
func Sort[K any](r *interp.Render, items []any, keys []K, compare func(a, b K) (int, error)) ([]any, error) {
	positions := make([]int, len(items))
	for i := range positions {
		positions[i] = i
	}
	var err error
	comparisons := 0
	// Breaking ties by position is quicker than a stable sort in place.
	slices.SortFunc(positions, func(i, j int) int {
		order := 0
		if comparisons++; err == nil && comparisons%comparisonsPerStep == 0 {
			err = r.Step(1)
		}
		if err == nil {
			order, err = compare(keys[i], keys[j])
		}
		return cmp.Or(order, i-j)
	})
	if err != nil {
		return nil, err
	}
	return Map(positions, func(i int) (any, error) { return items[i], nil })
}
