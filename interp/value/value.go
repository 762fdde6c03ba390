// Package value defines what a template can see of data.
//
// A template value is an any. [Of] reduces a Go scalar to one of nil, bool,
// int64, float64 and string. Lists and objects are never copied to be read:
// they stay the slices, maps and structs that the host passed, and [Len], [At],
// [Items], [Get] and [Entries] read all of them alike. Every value that these
// functions hand out has been through [Of].
//
// Only exported struct fields are visible, under their json names. A type
// shows more by implementing [Object], [Sequence] or [Lazy], or through
// [WithMethods].
//
// [Map] is the ordered map that [ParseJSON] and the dialects build. Values are
// read from many goroutines, so nothing may change one that a template has seen.
package value

import (
	"errors"
	"reflect"
	"sync"
)

// Kind is the shape of a value.
type Kind uint8

// The kinds that [KindOf] tells apart.
const (
	KindNull Kind = iota
	KindBool
	KindInt
	KindFloat
	KindString
	KindList
	KindObject
	// KindOpaque is a dialect's own value, or Go data that no template can read.
	KindOpaque
)

// String names the kind as an error message would: "a list".
func (k Kind) String() string {
	return kindNames[k]
}

var kindNames = [...]string{
	KindNull:   "null",
	KindBool:   "a boolean",
	KindInt:    "an integer",
	KindFloat:  "a number",
	KindString: "a string",
	KindList:   "a list",
	KindObject: "an object",
	KindOpaque: "an opaque value",
}

// An Object supplies its own members, when they are asked for.
type Object interface {
	// Keys lists the members in the order that a loop visits them.
	Keys() []string
	// Get returns one member and whether it exists.
	Get(key string) (any, bool)
}

// A Sequence is a list that supplies its own items, when they are asked for.
type Sequence interface {
	Len() int
	At(i int) any
}

// A Lazy value stands for the result of Resolve, which is called whenever a
// template reads the value. An error fails the render at that place.
type Lazy interface {
	Resolve() (any, error)
}

// Opaque marks a type that belongs to a dialect, such as a macro or an XML
// node. This package passes it on untouched and never looks inside.
type Opaque interface {
	Opaque()
}

// Native is implemented by an [Opaque] value that has a plain counterpart,
// which a host's typed function or tag gets in its place.
type Native interface {
	Native() any
}

// Holder is implemented by a dialect's own value that keeps other values alive.
// They count against a render's memory, each once however many hold it.
type Holder interface {
	Held() []any
}

// Sized is implemented by an [Opaque] value or a [Sequence] that can be large,
// so that it counts against a render's memory.
type Sized interface {
	// Size estimates the bytes that the value keeps alive. It must be quick.
	Size() int
}

// A Tuple is a list whose parts a loop with several names unpacks.
type Tuple []any

// Defer returns a [Lazy] that calls f at most once, when it is first read.
func Defer(f func() (any, error)) Lazy { return deferred(sync.OnceValues(f)) }

type deferred func() (any, error)

func (d deferred) Resolve() (any, error) { return d() }

// A Fault is what the functions of this package panic with when host data
// cannot be read. A render recovers it and reports Err at the place it had reached.
type Fault struct{ Err error }

// Faults of host data that never ends.
var (
	ErrTooLong  = errors.New("an iterator yields too many items")
	ErrCircular = errors.New("a pointer or lazy value leads back to itself")
)

// MaxItems is the most that [Of] collects from an iterator.
const MaxItems = 10_000_000

// Of returns v as a template sees it. Numbers of any type become int64 or
// float64, a time.Time its RFC 3339 text and a []byte a string. Pointers are
// followed, a [Lazy] is resolved and an iterator is collected. A value with a
// text or JSON form becomes that form, or a [Marshaled] if it also has fields.
func Of(v any) any {
	if Ready(v) {
		return v
	}
	return plainReader.Of(v)
}

// Ready is a quick test for the commonest values that [Of] leaves as they are.
func Ready(v any) bool {
	switch v.(type) {
	case string, int64, bool, nil, float64, []any, map[string]any, *Map:
		return true
	}
	return false
}

// KindOf classifies a value that has been through [Of].
func KindOf(v any) Kind {
	switch v.(type) {
	case nil:
		return KindNull
	case bool:
		return KindBool
	case int64:
		return KindInt
	case float64:
		return KindFloat
	case string, HTML:
		return KindString
	case []any, []string:
		return KindList
	case map[string]any, *Map:
		return KindObject
	case Opaque:
		return KindOpaque
	case Sequence:
		return KindList
	case Object:
		return KindObject
	}
	switch reflect.Indirect(reflect.ValueOf(v)).Kind() {
	case reflect.Slice, reflect.Array:
		return KindList
	case reflect.Map, reflect.Struct:
		return KindObject
	default:
		return KindOpaque
	}
}

// Number returns an int64 or float64 as a float64.
func Number(v any) (float64, bool) {
	switch n := v.(type) {
	case int64:
		return float64(n), true
	case float64:
		return n, true
	}
	return 0, false
}

// Same reports whether a and b are the very same list or object, as opposed
// to equal ones. Empty slices have no identity and are never the same.
func Same(a, b any) bool {
	x, y := reflect.ValueOf(rawOf(a)), reflect.ValueOf(rawOf(b))
	if !x.IsValid() || !y.IsValid() || x.Type() != y.Type() {
		return false
	}
	switch x.Kind() {
	case reflect.Slice:
		return x.Cap() > 0 && x.Len() == y.Len() && x.Pointer() == y.Pointer()
	case reflect.Map, reflect.Pointer:
		return x.Pointer() == y.Pointer()
	default:
		return false
	}
}

func rawOf(v any) any {
	if m, ok := v.(*Marshaled); ok {
		return m.raw
	}
	return v
}
