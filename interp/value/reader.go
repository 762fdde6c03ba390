package value

import (
	"reflect"
	"sync"
)

// A Reader reads a host's data for one render, which the interpreter gives it.
// It differs from the package's functions in three ways. It has the render's
// limits, it reads structs and slices with next to no allocation, and it keeps
// each [Marshaled] and, if asked, [HTML], for the interpreter to unwrap.
//
// A Reader belongs to one goroutine.
type Reader struct {
	// MaxItems bounds what is collected from an iterator.
	MaxItems int
	// Check, if set, is called for each item of an iterator. Its error becomes a [Fault].
	Check func() error
	// KeepHTML keeps [HTML] from becoming a string, and KeepTemplateHTML makes
	// [HTML] of the type of that name in html/template.
	KeepHTML, KeepTemplateHTML bool

	plain bool // it serves the package's functions, and so many goroutines
	boxes boxes
	// asIs holds the latest types that needed no conversion, which spares the look-up of their class.
	asIs [4]typeWord
	// sliceTypes holds the latest slice types, likewise.
	sliceTypes [4]sliceType
	// folded indexes the keys of large Go maps by their folded spelling.
	folded map[any]map[string]string
}

var plainReader = &Reader{MaxItems: MaxItems, plain: true}

// Reset lets go of all data that the reader has seen.
func (r *Reader) Reset() {
	r.boxes.reset()
	r.folded = nil
}

// Get is the package's [Get], under the reader's settings.
func (r *Reader) Get(v any, key string) (any, bool) {
	var member any
	var ok bool
	switch v := v.(type) {
	case map[string]any:
		member, ok = v[key]
	case *Map:
		member, ok = v.raw(key)
	case nil, string, []any, Opaque:
		return nil, false
	case Object:
		member, ok = v.Get(key)
	default:
		return r.reflectedMember(reflect.Indirect(reflect.ValueOf(v)), key)
	}
	if Ready(member) {
		return member, ok
	}
	return r.Of(member), ok
}

func (r *Reader) reflectedMember(rv reflect.Value, key string) (any, bool) {
	var member reflect.Value
	var ok bool
	switch rv.Kind() {
	case reflect.Struct:
		member, ok = structField(rv, key)
	case reflect.Map:
		member = mapMember(rv, key)
		ok = member.IsValid()
	default:
	}
	if !member.IsValid() {
		return nil, ok
	}
	return r.fromReflect(member), true
}

// GetFold is the package's [GetFold], under the reader's settings. It indexes a
// large Go map once, so that a miss does not cost a walk over all its keys.
func (r *Reader) GetFold(v any, key string) (any, bool) {
	if member, ok := r.Get(v, key); ok {
		return member, true
	}
	if actual, ok := r.keyByFold(v, key); ok {
		return r.Get(v, actual)
	}
	return nil, false
}

// keyByFold returns the first key of an object that equals key apart from case.
func (r *Reader) keyByFold(v any, key string) (actual string, ok bool) {
	const fewKeys = 32
	if m, isMap := v.(*Map); isMap {
		return m.keyByFold(key)
	}
	if KindOf(v) != KindObject {
		return "", false
	}
	if IsStruct(v) {
		actual, ok = layoutOf(reflect.Indirect(reflect.ValueOf(v)).Type()).folded[foldKey(key)]
		return actual, ok
	}
	rv := reflect.ValueOf(v)
	if r.plain || rv.Kind() != reflect.Map || rv.Len() <= fewKeys {
		return scanByFold(v, key)
	}
	index, known := r.folded[rv.UnsafePointer()]
	if !known {
		const mostIndexes = 64
		if r.folded == nil || len(r.folded) >= mostIndexes {
			r.folded = map[any]map[string]string{}
		}
		index = indexByFold(Keys(v))
		r.folded[rv.UnsafePointer()] = index
	}
	actual, ok = index[foldKey(key)]
	return actual, ok
}

// Field is a short cut for [Reader.Get] on a struct, or a pointer to one that is
// not nil. If ok is false, call Get.
//
// A borrowed result may point into the struct, and so change with it. The caller
// must use it at once and not keep it.
func (r *Reader) Field(k *Key, object any, borrow bool) (member any, ok bool) {
	plan := k.field.Load()
	if plan == nil || plan.of != typeWordOf(object) {
		plan = k.planFor(object)
	}
	if plan == nil || !plan.usable || dataOf(object) == nil {
		return nil, false
	}
	if borrow && plan.load.lendable {
		return plan.lend(object), true
	}
	return r.loadField(object, plan), true
}

// Member is [Reader.Get] for a key that is used again, or [Reader.GetFold] if the key folds.
func (r *Reader) Member(k *Key, object any) (any, bool) {
	if _, isMap := object.(map[string]any); !isMap {
		if member, ok := r.Field(k, object, false); ok {
			return member, true
		}
		if plan := k.planFor(object); plan != nil && plan.absent {
			return nil, false
		}
	}
	if k.Fold {
		return r.GetFold(object, k.Name)
	}
	return r.Get(object, k.Name)
}

// A List is a list of any kind, opened for a walk over its items.
type List struct {
	// Borrow makes [Reader.At] lend the items, as [Reader.Field] can.
	Borrow bool

	items []any     // if it is a []any
	slice sliceView // if it is any other slice
	other any       // if it is neither
	size  int
}

// IsList reports whether a value is of [KindList].
func (r *Reader) IsList(v any) bool { return r.knownSlice(v) != nil || KindOf(v) == KindList }

// A sliceType is a slice type that a reader has met.
type sliceType struct {
	typ   typeWord
	items *loadPlan
}

func (r *Reader) knownSlice(v any) *loadPlan {
	for _, known := range &r.sliceTypes {
		if known.typ == typeWordOf(v) {
			return known.items
		}
	}
	return nil
}

// OpenList opens a value of [KindList]. Null gives an empty list.
func (r *Reader) OpenList(v any) List {
	if plan := r.knownSlice(v); plan != nil {
		view, size := viewSlice(v, plan)
		return List{slice: view, size: size}
	}
	switch v := v.(type) {
	case nil:
		return List{}
	case []any:
		return List{items: v, size: len(v)}
	case Opaque:
		return List{}
	case Sequence:
		return List{other: v, size: v.Len()}
	}
	if t := reflect.TypeOf(v); t.Kind() == reflect.Slice {
		copy(r.sliceTypes[1:], r.sliceTypes[:])
		r.sliceTypes[0] = sliceType{typ: typeWordOf(v), items: itemPlanFor(t)}
		return r.OpenList(v)
	}
	return List{other: v, size: Len(v)}
}

// itemPlans holds the *loadPlan for the items of each slice type, which never changes.
var itemPlans sync.Map

func itemPlanFor(slice reflect.Type) *loadPlan {
	if known, ok := itemPlans.Load(slice); ok {
		return known.(*loadPlan)
	}
	plan := loadPlanFor(slice.Elem())
	itemPlans.Store(slice, &plan)
	return &plan
}

// Len returns the number of items.
func (l *List) Len() int { return l.size }

// At returns item i of a list. It panics unless 0 <= i < l.Len().
func (r *Reader) At(l *List, i int) any {
	switch {
	case l.slice.plan != nil:
		return r.loadItem(l, i)
	case l.other != nil:
		return r.at(l.other, i)
	case Ready(l.items[i]):
		return l.items[i]
	}
	return r.Of(l.items[i])
}

func (r *Reader) at(list any, i int) any {
	switch list := list.(type) {
	case []any:
		return r.Of(list[i])
	case Sequence:
		return r.Of(list.At(i))
	}
	return r.fromReflect(reflect.Indirect(reflect.ValueOf(list)).Index(i))
}
