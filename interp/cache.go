package interp

import (
	"strings"
	"sync"
)

// The bounds of a [Cache].
const (
	maxCachedEntries = 4096
	maxCachedText    = 4096      // bytes in the text of one entry
	maxCachedBytes   = 256 << 10 // bytes in all texts; what is built from a text is far larger than it
)

// A Cache keeps what was built from short texts that templates choose, such as
// regular expressions. It is bounded, and starts again when it is full. K tells
// apart the things that one text can be built into.
//
// The zero Cache is ready to use, from many goroutines.
type Cache[K comparable, V any] struct {
	mu      sync.RWMutex
	entries map[cacheKey[K]]V
	bytes   int
}

type cacheKey[K comparable] struct {
	variant K
	text    string
}

// Get returns the value for a text, and calls build if there is none. Errors
// are not kept.
//
// The text may be a small part of a render's data. Build gets a copy, and must
// use only that, so that the cache never keeps the data alive.
func (c *Cache[K, V]) Get(variant K, text string, build func(text string) (V, error)) (V, error) {
	if len(text) > maxCachedText {
		return build(text)
	}
	c.mu.RLock()
	v, ok := c.entries[cacheKey[K]{variant: variant, text: text}]
	c.mu.RUnlock()
	if ok {
		return v, nil
	}

	own := strings.Clone(text)
	v, err := build(own)
	if err != nil {
		return v, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries == nil || len(c.entries) >= maxCachedEntries || c.bytes >= maxCachedBytes {
		c.entries = map[cacheKey[K]]V{}
		c.bytes = 0
	}
	c.entries[cacheKey[K]{variant: variant, text: own}] = v
	c.bytes += len(own)
	return v, nil
}
