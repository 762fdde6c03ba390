package values

import "slices"

// A recent holds the few large things that a render used last, the latest first.
type recent[T any] struct{ items []T }

const (
	recentItems = 16
	// An item of more bytes than this displaces all others, so that stale ones cannot pin much memory.
	recentBytes = 8 << 20
)

// find returns the first item that matches, and makes it the latest.
func (c *recent[T]) find(matches func(T) bool) (item T, found bool) {
	i := slices.IndexFunc(c.items, matches)
	if i < 0 {
		return item, false
	}
	item = c.items[i]
	copy(c.items[1:], c.items[:i])
	c.items[0] = item
	return item, true
}

// add makes a new item the latest, and forgets the oldest if there are too many.
func (c *recent[T]) add(item T, bytes int) {
	if bytes > recentBytes {
		c.items = nil
	}
	c.items = slices.Insert(c.items[:min(len(c.items), recentItems-1)], 0, item)
}
