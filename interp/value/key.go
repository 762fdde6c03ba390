package value

import "sync/atomic"

// A Key reads the same member of many objects. It remembers where it last found
// the member in a [Map], which is right again for every map of the same shape.
type Key struct {
	Name string
	hint atomic.Int32
}

// In is a short cut for [Get] on the commonest objects. It returns the member
// as it is stored, without passing it through [Of]. False settles nothing.
func (k *Key) In(object any) (any, bool) {
	switch m := object.(type) {
	case map[string]any:
		v, ok := m[k.Name]
		return v, ok
	case *Map:
		return k.inMap(m)
	}
	return nil, false
}

func (k *Key) inMap(m *Map) (any, bool) {
	if m.Len() == 0 {
		return nil, false
	}
	i := int(k.hint.Load())
	if i >= len(m.values) || m.shape.keys[i] != k.Name {
		if i = m.shape.find(k.Name); i < 0 {
			return nil, false
		}
		k.hint.Store(int32(i))
	}
	return m.values[i], true
}
