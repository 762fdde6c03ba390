package value

import (
	"bytes"
	"encoding/json"
	"iter"
	"slices"
	"strings"
	"sync/atomic"
)

// A Map is an object that keeps its keys in the order they were first set.
// The zero Map is empty and ready to use. Reading is safe from many
// goroutines; setting is not.
type Map struct {
	shape  *Shape
	values []any
}

// A Shape is a list of keys that many maps share, so that each holds only its values.
type Shape struct {
	keys   []string
	index  map[string]int // nil while a scan of keys is faster
	folded atomic.Pointer[map[string]int]
	shared bool // a map must copy the shape before it adds a key
}

// scanKeys is the most keys that are searched one by one.
const scanKeys = 8

// NewShape returns the shape of maps with these keys, which must differ.
func NewShape(keys ...string) *Shape {
	s := shapeOf(slices.Clone(keys))
	s.shared = true
	return s
}

func shapeOf(keys []string) *Shape {
	s := &Shape{keys: keys}
	if len(keys) > scanKeys {
		s.buildIndex()
	}
	return s
}

// Map returns a map with one value for each key of the shape. It keeps the slice.
func (s *Shape) Map(values ...any) *Map {
	if len(values) != len(s.keys) {
		panic("value.Shape.Map: the number of values differs from the number of keys")
	}
	return &Map{shape: s, values: values}
}

func (s *Shape) buildIndex() {
	s.index = make(map[string]int, len(s.keys))
	for i, key := range s.keys {
		s.index[key] = i
	}
}

func (s *Shape) find(key string) int {
	if s == nil {
		return -1
	}
	if s.index == nil {
		return slices.Index(s.keys, key)
	}
	if i, ok := s.index[key]; ok {
		return i
	}
	return -1
}

func (s *Shape) findFold(key string) int {
	if i := s.find(key); i >= 0 || s == nil {
		return i
	}
	if s.index == nil {
		return slices.IndexFunc(s.keys, func(k string) bool { return strings.EqualFold(k, key) })
	}
	folded := s.folded.Load()
	if folded == nil {
		index := make(map[string]int, len(s.keys))
		for i, k := range slices.Backward(s.keys) {
			index[foldKey(k)] = i
		}
		folded = &index
		s.folded.Store(folded)
	}
	if i, ok := (*folded)[foldKey(key)]; ok {
		return i
	}
	return -1
}

func (s *Shape) add(key string) {
	s.keys = append(s.keys, key)
	if s.index != nil {
		s.index[key] = len(s.keys) - 1
	} else if len(s.keys) > scanKeys {
		s.buildIndex()
	}
	if folded := s.folded.Load(); folded != nil {
		if _, seen := (*folded)[foldKey(key)]; !seen {
			(*folded)[foldKey(key)] = len(s.keys) - 1
		}
	}
}

// NewMap returns an empty map with room for n keys.
func NewMap(n int) *Map {
	return &Map{shape: &Shape{keys: make([]string, 0, n)}, values: make([]any, 0, n)}
}

// Len returns the number of keys.
func (m *Map) Len() int {
	if m == nil {
		return 0
	}
	return len(m.values)
}

// Keys returns the keys in order. The caller must not change the result.
func (m *Map) Keys() []string {
	if m.Len() == 0 {
		return nil
	}
	return slices.Clip(m.shape.keys)
}

// Get returns the value of a key and whether it is set.
func (m *Map) Get(key string) (any, bool) {
	if m == nil {
		return nil, false
	}
	return m.at(m.shape.find(key))
}

// raw is Get without the conversion of the value.
func (m *Map) raw(key string) (any, bool) {
	if m == nil {
		return nil, false
	}
	i := m.shape.find(key)
	if i < 0 {
		return nil, false
	}
	return m.values[i], true
}

func (m *Map) keyByFold(key string) (actual string, ok bool) {
	if m == nil {
		return "", false
	}
	i := m.shape.findFold(key)
	if i < 0 {
		return "", false
	}
	return m.shape.keys[i], true
}

// GetFold is Get with a key that ignores case. An exact match wins.
func (m *Map) GetFold(key string) (any, bool) {
	if m == nil {
		return nil, false
	}
	return m.at(m.shape.findFold(key))
}

func (m *Map) at(i int) (any, bool) {
	if i < 0 {
		return nil, false
	}
	return Of(m.values[i]), true
}

// Set gives a key a value. A key that is set again keeps its place.
func (m *Map) Set(key string, v any) { m.put(m.shape.find(key), key, v) }

// SetFold is Set with a key that ignores case; the first spelling stays.
func (m *Map) SetFold(key string, v any) { m.put(m.shape.findFold(key), key, v) }

func (m *Map) put(i int, key string, v any) {
	if i >= 0 {
		m.values[i] = v
		return
	}
	if m.shape == nil || m.shape.shared {
		m.shape = shapeOf(slices.Clone(m.Keys()))
	}
	m.shape.add(key)
	m.values = append(m.values, v)
}

// All visits the keys and values in order.
func (m *Map) All() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		for i, key := range m.Keys() {
			if !yield(key, Of(m.values[i])) {
				return
			}
		}
	}
}

// Clone returns a shallow copy that can be set without changing m.
func (m *Map) Clone() *Map {
	if m.Len() == 0 {
		return &Map{}
	}
	shape := m.shape
	if !shape.shared {
		shape = shapeOf(slices.Clone(shape.keys))
	}
	return &Map{shape: shape, values: slices.Clone(m.values)}
}

// MarshalJSON writes the map as a JSON object, in order.
func (m *Map) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	enc := json.NewEncoder(out)
	enc.SetEscapeHTML(false)
	for key, v := range m.All() {
		if out.Len() > 1 {
			out.WriteByte(',')
		}
		if err := enc.Encode(key); err != nil {
			return nil, err
		}
		out.WriteByte(':')
		if err := enc.Encode(v); err != nil {
			return nil, err
		}
	}
	return append(out.Bytes(), '}'), nil
}
