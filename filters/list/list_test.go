package list_test

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/patois/patois/filters/internal/rendertest"
	"github.com/patois/patois/filters/list"
	"github.com/patois/patois/interp"
	"github.com/patois/patois/interp/value"
)

func compareInts(a, b int) (int, error) { return cmp.Compare(a, b), nil }

func TestSortIsStable(t *testing.T) {
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		rapid.Check(t, func(t *rapid.T) {
			keys := rapid.SliceOf(rapid.IntRange(0, 5)).Draw(t, "keys")
			positions := make([]any, len(keys))
			for i := range positions {
				positions[i] = i
			}
			got, err := list.Sort(r, positions, keys, compareInts)
			require.NoError(t, err)
			slices.SortStableFunc(positions, func(a, b any) int { return keys[a.(int)] - keys[b.(int)] })
			assert.Equal(t, positions, got)
		})
	})
}

func TestSortStopsAtOnce(t *testing.T) {
	items, keys := make([]any, 1000), make([]int, 1000)
	rendertest.Run(t, interp.Limits{}, func(r *interp.Render) {
		failure := errors.New("cannot be compared")
		calls := 0
		_, err := list.Sort(r, items, keys, func(int, int) (int, error) {
			calls++
			return 0, failure
		})
		require.ErrorIs(t, err, failure)
		assert.Equal(t, 1, calls)
	})
	rendertest.RunCancelled(t, func(r *interp.Render) {
		_, err := list.Sort(r, items, keys, compareInts)
		require.ErrorIs(t, err, context.Canceled)
	})
}

func TestSelectMapAndReverseLeaveTheirInput(t *testing.T) {
	items := []any{1, 2, 3}
	odd, err := list.Select(items, func(item any) (bool, error) { return item != 2, nil })
	require.NoError(t, err)
	assert.Equal(t, []any{1, 3}, odd)
	doubled, err := list.Map(items, func(item any) (any, error) { return item.(int) * 2, nil })
	require.NoError(t, err)
	assert.Equal(t, []any{2, 4, 6}, doubled)
	assert.Equal(t, []any{3, 2, 1}, list.Reverse(items))
	assert.Equal(t, []any{1, 2, 3}, items)
}

func TestSelectMembersKeepsTheirOrder(t *testing.T) {
	object := value.NewShape("z", "m", "a").Map(1, 2, 3)
	kept, err := list.SelectMembers(object, func(key string, _ any) (bool, error) { return key != "m", nil })
	require.NoError(t, err)
	assert.Equal(t, []any{"z", "a"}, list.Keys(kept))
}

func TestEmptyListsHaveAnIdentity(t *testing.T) {
	empty := list.Reverse(nil)
	assert.True(t, value.Same(empty, empty))
	assert.False(t, value.Same(empty, list.Reverse(nil)))
}

func TestOffset(t *testing.T) {
	for position, want := range map[int]int{-9: 0, -1: 2, 0: 0, 2: 2, 9: 3} {
		assert.Equal(t, want, list.Offset(position, 3), position)
	}
}
