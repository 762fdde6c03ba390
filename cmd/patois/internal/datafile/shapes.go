package datafile

import (
	"slices"
	"strings"

	"github.com/patois/patois/interp/value"
)

// shapes lets the objects of a file that have the same keys share them, which
// saves memory and lets a template find a member where it found it last.
type shapes map[shapeID]knownShape

type shapeID struct {
	first, last string
	size        int
}

type knownShape struct {
	keys  []string
	shape *value.Shape
}

// maxShapes bounds the memory of a stream whose records all have other keys.
const maxShapes = 1024

// object returns the object with these keys, which must differ. It keeps values.
func (s *shapes) object(keys []string, values []any) *value.Map {
	if len(keys) == 0 {
		return &value.Map{}
	}
	known := (*s)[idOf(keys)]
	if !slices.Equal(known.keys, keys) {
		if *s == nil || len(*s) == maxShapes {
			*s = shapes{}
		}
		known.keys = make([]string, len(keys))
		for i, key := range keys {
			known.keys[i] = strings.Clone(key) // or it would keep its window alive
		}
		known.shape = value.NewShape(known.keys...)
		(*s)[idOf(known.keys)] = known
	}
	return known.shape.Map(values...)
}

func idOf(keys []string) shapeID { return shapeID{keys[0], keys[len(keys)-1], len(keys)} }

// share gives shared shapes to the objects in a value that nothing else has seen.
func (s *shapes) share(v any) any {
	switch v := v.(type) {
	case []any:
		for i, item := range v {
			v[i] = s.share(item)
		}
	case *value.Map:
		values := make([]any, 0, v.Len())
		for _, member := range v.All() {
			values = append(values, s.share(member))
		}
		return s.object(v.Keys(), values)
	}
	return v
}
