package value

import (
	"reflect"
	"sync/atomic"
)

// A Key reads the same member of many objects. It remembers where it last found
// the member, which is right again for every [Map] of the same shape and every
// struct of the same type.
type Key struct {
	Name  string
	hint  atomic.Int32
	field atomic.Pointer[fieldHint]
}

// A fieldHint is the way to a field from a pointer to a struct. It is nil for any other type.
type fieldHint struct {
	typ  reflect.Type
	path []int
}

// In is a short cut for [Get] on the commonest objects, which have been through
// [Of]. The member that it returns may not have. False settles nothing.
func (k *Key) In(object any) (any, bool) {
	switch m := object.(type) {
	case map[string]any:
		v, ok := m[k.Name]
		return v, ok
	case *Map:
		return k.inMap(m)
	case nil, string, []any:
		return nil, false
	}
	return k.inStruct(object)
}

func (k *Key) inStruct(object any) (any, bool) {
	rv, hint := reflect.ValueOf(object), k.field.Load()
	if hint == nil { // it is written once, so a place that sees many types pays for one
		hint = &fieldHint{typ: rv.Type()}
		if rv.Kind() == reflect.Pointer && IsStruct(object) {
			hint.path = layoutOf(rv.Type().Elem()).paths[k.Name]
		}
		k.field.Store(hint)
	}
	if hint.path == nil || hint.typ != rv.Type() {
		return nil, false
	}
	return field(rv.Elem(), hint.path), true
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
