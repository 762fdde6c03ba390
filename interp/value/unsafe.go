package value

import (
	"reflect"
	"slices"
	"strconv"
	"unsafe"
)

// This file holds all of the project's unsafe code. It reads fields and items
// by their offsets, and puts them in interfaces without one allocation for each.
// TestReaderEqualsReflection holds it equal to package reflect.

const pointerSize = unsafe.Sizeof(uintptr(0))

// A typeWord is the half of an interface value that names its type.
type typeWord unsafe.Pointer

// words is the layout of an any. Data points to the value, unless that is a pointer itself.
type words struct {
	typ  typeWord
	data unsafe.Pointer
}

func typeWordOf(v any) typeWord { return (*words)(unsafe.Pointer(&v)).typ }

func dataOf(v any) unsafe.Pointer { return (*words)(unsafe.Pointer(&v)).data }

func assemble(typ typeWord, data unsafe.Pointer) any {
	return *(*any)(unsafe.Pointer(&words{typ: typ, data: data}))
}

// intAsInt64 changes the type of an interface that holds an int, and shares its immutable number.
func intAsInt64(v any) any {
	if strconv.IntSize != 64 {
		return int64(v.(int))
	}
	return assemble(typeWordOf(int64(0)), dataOf(v))
}

func firstByte(s string) *byte { return unsafe.StringData(s) }

// A loadPlan says how to make a template value of the memory of one type.
type loadPlan struct {
	method loadMethod
	result typeWord
	typ    reflect.Type
	// lendable says that an interface can point at the memory as it is.
	lendable bool
}

type loadMethod uint8

const (
	loadByReflection loadMethod = iota
	loadString
	loadNumber // eight bytes: an int64 or a float64
	loadBool
	loadAddress // of a struct
	loadPointer // to a struct
	loadSlice
	loadMap
	loadAny
)

func loadPlanFor(t reflect.Type) loadPlan {
	plan := func(method loadMethod, example any) loadPlan {
		lendable := slices.Contains([]loadMethod{loadString, loadNumber, loadBool, loadAddress, loadSlice}, method)
		return loadPlan{method: method, result: typeWordOf(example), typ: t, lendable: lendable}
	}
	kind := t.Kind()
	if kind == reflect.Struct && classOf(reflect.PointerTo(t)) == classAsIs {
		return plan(loadAddress, reflect.Zero(reflect.PointerTo(t)).Interface())
	}
	switch c := classOf(t); {
	case t.PkgPath() == "encoding/json", t == reflect.TypeFor[HTML](), t == reflect.TypeFor[[]byte]():
	case t == reflect.TypeFor[*Map](), t == reflect.TypeFor[*Marshaled](), implements[Opaque](t):
	case c == classScalar && kind == reflect.String:
		return plan(loadString, "")
	case c == classScalar && (kind == reflect.Int64 || kind == reflect.Int && strconv.IntSize == 64):
		return plan(loadNumber, int64(0))
	case c == classScalar && kind == reflect.Float64:
		return plan(loadNumber, float64(0))
	case c == classScalar && kind == reflect.Bool:
		return plan(loadBool, false)
	case c == classAsIs && kind == reflect.Pointer:
		return plan(loadPointer, reflect.Zero(t).Interface())
	case c == classAsIs && kind == reflect.Slice:
		return plan(loadSlice, reflect.Zero(t).Interface())
	case c == classAsIs && kind == reflect.Map:
		return plan(loadMap, reflect.Zero(t).Interface())
	case t == reflect.TypeFor[any]():
		return plan(loadAny, nil)
	}
	return plan(loadByReflection, nil)
}

// load makes a template value of the memory at an address.
func (r *Reader) load(plan *loadPlan, at unsafe.Pointer) any {
	switch method := plan.method; {
	case method == loadBool:
		return *(*bool)(at)
	case method == loadPointer:
		if target := *(*unsafe.Pointer)(at); target != nil {
			return assemble(plan.result, target)
		}
		return nil
	case method == loadMap: // an interface holds a map itself
		return assemble(plan.result, *(*unsafe.Pointer)(at))
	case method == loadAny:
		return r.Of(*(*any)(at))
	case method == loadAddress:
		return assemble(plan.result, at)
	case method == loadByReflection, r.plain:
		return r.fromReflect(reflect.NewAt(plan.typ, at).Elem())
	case method == loadString:
		return assemble(plan.result, r.boxes.strings.keep(*(*string)(at)))
	case method == loadNumber:
		return assemble(plan.result, r.boxes.numbers.keep(*(*uint64)(at)))
	default: // all slices have one layout
		return assemble(plan.result, r.boxes.slices.keep(*(*[]byte)(at)))
	}
}

func (r *Reader) loadField(object any, plan *fieldPlan) any {
	return r.load(&plan.load, unsafe.Add(dataOf(object), plan.offset))
}

// lend returns an interface that points at the field itself. See [Reader.Field].
func (plan *fieldPlan) lend(object any) any {
	return assemble(plan.load.result, unsafe.Add(dataOf(object), plan.offset))
}

// A sliceView is a slice of any type.
type sliceView struct {
	first  unsafe.Pointer
	stride uintptr
	plan   *loadPlan
}

func viewSlice(slice any, plan *loadPlan) (view sliceView, length int) {
	header := *(*[]byte)(dataOf(slice))
	return sliceView{first: unsafe.Pointer(unsafe.SliceData(header)), stride: plan.typ.Size(), plan: plan}, len(header)
}

func (r *Reader) loadItem(l *List, i int) any {
	if uint(i) >= uint(l.size) {
		panic("value.Reader.At: index out of range")
	}
	plan := l.slice.plan
	at := unsafe.Add(l.slice.first, uintptr(i)*l.slice.stride)
	if plan.lendable && (l.Borrow || plan.method == loadAddress) {
		return assemble(plan.result, at)
	}
	return r.load(plan, at)
}

// boxes holds the copies that interfaces point to, many to one allocation.
type boxes struct {
	strings chunk[string]
	numbers chunk[uint64]
	slices  chunk[[]byte]
}

// reset drops the chunks that point into a host's data.
func (b *boxes) reset() { *b = boxes{numbers: b.numbers} }

// A chunk is written once and never again, as the value in an interface must be.
type chunk[T any] []T

func (c *chunk[T]) keep(v T) unsafe.Pointer {
	const smallest, largest = 16, 1024
	if len(*c) == cap(*c) {
		*c = make([]T, 0, min(max(4*cap(*c), smallest), largest))
	}
	*c = append(*c, v)
	return unsafe.Pointer(&(*c)[len(*c)-1])
}
