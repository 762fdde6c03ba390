package value

import (
	"reflect"
	"sync/atomic"
)

// A Key reads the same member of many objects. It remembers where it found the
// member, which is right again for every [Map] of the same shape and every
// struct of the same type.
type Key struct {
	Name string
	// Fold lets the name match a struct's field in any case, if none matches exactly.
	Fold bool

	index atomic.Int32 // in the latest Map
	field atomic.Pointer[fieldPlan]
}

// In is a short cut for [Get] on the commonest objects, which have been through
// [Of]. The result is not yet converted. If ok is false, call Get.
func (k *Key) In(object any) (member any, ok bool) {
	switch m := object.(type) {
	case map[string]any:
		member, ok = m[k.Name]
		return member, ok
	case *Map:
		return k.inMap(m)
	}
	return plainReader.Field(k, object, false)
}

func (k *Key) inMap(m *Map) (any, bool) {
	if m.Len() == 0 {
		return nil, false
	}
	i := int(k.index.Load())
	if i >= len(m.values) || m.shape.keys[i] != k.Name {
		i = m.shape.find(k.Name)
		if i < 0 {
			return nil, false
		}
		k.index.Store(int32(i))
	}
	return m.values[i], true
}

// A fieldPlan says how a key reads its field from structs of one type. The plans
// of a key form a list, since one place in a template may see several types.
type fieldPlan struct {
	of     typeWord // of the struct, or of the pointer to it
	usable bool     // false if the type has no such field, or only reflection can reach it
	absent bool     // it is a struct without such a field
	offset uintptr
	load   loadPlan
	next   *fieldPlan
}

// maxFieldPlans bounds the types that one key remembers.
const maxFieldPlans = 8

// planFor returns the key's plan for an object's type, or nil if it has too many.
func (k *Key) planFor(object any) *fieldPlan {
	first := k.field.Load()
	count := 0
	for plan := first; plan != nil; plan = plan.next {
		if plan.of == typeWordOf(object) {
			return plan
		}
		count++
	}
	if count >= maxFieldPlans {
		return nil
	}
	plan := k.newPlan(object)
	plan.next = first
	k.field.Store(plan) // if another goroutine's plan is lost here, it is made again
	return plan
}

func (k *Key) newPlan(object any) *fieldPlan {
	plan := &fieldPlan{of: typeWordOf(object)}
	if object == nil || !IsStruct(object) {
		return plan
	}
	t := reflect.TypeOf(object)
	addressable := t.Kind() == reflect.Pointer
	if addressable {
		t = t.Elem()
	} else if t.Size() <= pointerSize { // an interface may hold such a struct itself, and not its address
		return plan
	}
	layout := layoutOf(t)
	path, found := layout.paths[k.Name]
	if !found && k.Fold {
		path, found = layout.paths[layout.folded[foldKey(k.Name)]]
	}
	if !found {
		plan.absent = true
		return plan
	}
	for _, i := range path {
		if t.Kind() != reflect.Struct { // an embedded pointer
			return plan
		}
		plan.offset += t.Field(i).Offset
		t = t.Field(i).Type
	}
	// The address of a part of an interface's own copy must not be handed out.
	plan.usable = addressable || t.Kind() != reflect.Struct
	plan.load = loadPlanFor(t)
	return plan
}
