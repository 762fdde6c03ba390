package datafile

import (
	"slices"
	"strings"

	"github.com/patois/patois/interp/value"
)

// A shapeCache lets the objects of a file that have the same keys share them.
// That saves memory, and lets a template find a member where it found it last.
type shapeCache map[shapeID]cachedShape

// A shapeID is quick to make from a list of keys, and seldom the same for two lists.
type shapeID struct {
	firstKey, lastKey string
	size              int
}

type cachedShape struct {
	keys  []string
	shape *value.Shape
}

// maxShapes bounds the memory of a stream whose records all have other keys.
const maxShapes = 1024

func shapeIDOf(keys []string) shapeID {
	return shapeID{firstKey: keys[0], lastKey: keys[len(keys)-1], size: len(keys)}
}

// newObject returns the object with these keys, which must differ. It keeps the slice of values.
func (c *shapeCache) newObject(keys []string, values []any) *value.Map {
	if len(keys) == 0 {
		return &value.Map{}
	}
	cached := (*c)[shapeIDOf(keys)]
	if !slices.Equal(cached.keys, keys) {
		cached = c.add(keys)
	}
	return cached.shape.Map(values...)
}

func (c *shapeCache) add(keys []string) cachedShape {
	if *c == nil || len(*c) == maxShapes {
		*c = shapeCache{}
	}
	copies := make([]string, len(keys))
	for i, key := range keys {
		copies[i] = strings.Clone(key) // or the key would keep its whole window in memory
	}
	cached := cachedShape{keys: copies, shape: value.NewShape(copies...)}
	(*c)[shapeIDOf(copies)] = cached
	return cached
}

// share gives shared shapes to the objects in data. It changes lists in place,
// so nothing else may have seen them.
func (c *shapeCache) share(data any) any {
	switch data := data.(type) {
	case []any:
		for i, item := range data {
			data[i] = c.share(item)
		}
	case *value.Map:
		values := make([]any, 0, data.Len())
		for _, member := range data.All() {
			values = append(values, c.share(member))
		}
		return c.newObject(data.Keys(), values)
	}
	return data
}
