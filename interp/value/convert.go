package value

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strconv"
	"sync"
	"time"
)

// A class says how the values of one Go type become template values.
type class uint8

const (
	classAsIs      class = iota // a list, an object or an opaque value, which is read where it lies
	classScalar                 // a string, boolean or number
	classPointer                // a pointer to anything but a struct
	classLazy                   // a Lazy
	classIterator               // an iter.Seq or iter.Seq2
	classHTML                   // the type HTML of package html/template
	classMarshaled              // a type with a text or JSON form
)

// classes holds the class of each type, which never changes.
var classes sync.Map

func classOf(t reflect.Type) class {
	if known, ok := classes.Load(t); ok {
		return known.(class)
	}
	c := classify(t)
	classes.Store(t, c)
	return c
}

func implements[T any](t reflect.Type) bool { return t.Implements(reflect.TypeFor[T]()) }

func classify(t reflect.Type) class {
	switch kind := t.Kind(); {
	case implements[Opaque](t):
		return classAsIs
	case implements[Lazy](t):
		return classLazy
	case implements[Object](t), implements[Sequence](t):
		return classAsIs
	case t == reflect.TypeFor[*time.Time]():
		return classPointer
	case formOf(t) != noForm:
		return classMarshaled
	case t.PkgPath() == "html/template" && t.Name() == "HTML": // by name, since that package is large
		return classHTML
	case kind == reflect.String, kind >= reflect.Bool && kind <= reflect.Float64:
		return classScalar
	case kind == reflect.Pointer && t.Elem().Kind() != reflect.Struct:
		return classPointer
	case kind == reflect.Func && (t.CanSeq() || t.CanSeq2()):
		return classIterator
	}
	return classAsIs
}

// maxHops bounds a chain of pointers and lazy values, which only a cycle makes long.
const maxHops = 100

// Convert is [Of] with a bound of the caller's on the items of an iterator.
func Convert(v any, maxItems int) any {
	reader := Reader{MaxItems: maxItems, plain: true}
	return reader.Of(v)
}

// Of is the package's [Of], under the reader's settings.
func (r *Reader) Of(v any) any {
	if _, ok := v.(int); ok {
		return intAsInt64(v)
	}
	if Ready(v) || slices.Contains(r.asIs[:], typeWordOf(v)) && dataOf(v) != nil {
		return v
	}
	for range maxHops {
		next, final := r.convertOnce(v)
		if final {
			return next
		}
		v = next
	}
	panic(Fault{Err: ErrCircular})
}

// convertOnce takes one step towards a template value, and reports whether that was the last.
func (r *Reader) convertOnce(v any) (next any, final bool) {
	switch x := v.(type) {
	case string, int64, bool, nil, float64, []any, map[string]any, *Map:
		return v, true
	case time.Time:
		return x.Format(time.RFC3339Nano), true
	case []byte:
		return string(x), true
	case json.Number:
		return numberOrText(string(x)), true
	case HTML:
		return r.html(string(x), r.KeepHTML), true
	case *Marshaled:
		return r.marshaled(x), true
	case Opaque:
		return v, true
	}

	rv := reflect.ValueOf(v)
	if (rv.Kind() == reflect.Pointer || rv.Kind() == reflect.Func) && rv.IsNil() {
		return nil, true
	}
	switch classOf(rv.Type()) {
	case classScalar:
		return scalar(rv), true
	case classPointer:
		return rv.Elem().Interface(), false
	case classLazy:
		resolved, err := v.(Lazy).Resolve()
		if err != nil {
			panic(Fault{Err: err})
		}
		return resolved, false
	case classIterator:
		return r.collect(rv), true
	case classHTML:
		return r.html(rv.String(), r.KeepTemplateHTML), true
	case classMarshaled:
		return r.marshaled(&Marshaled{raw: v}), true
	default:
		if !r.plain {
			copy(r.asIs[1:], r.asIs[:])
			r.asIs[0] = typeWordOf(v)
		}
		return v, true
	}
}

func (r *Reader) html(text string, keep bool) any {
	if keep {
		return HTML(text)
	}
	return text
}

func (r *Reader) marshaled(m *Marshaled) any {
	if r.plain && !m.hasFields() {
		return m.Form()
	}
	return m
}

func numberOrText(text string) any {
	if n, err := ParseJSON(text, JSONOptions{}); err == nil {
		return n
	}
	return text
}

// scalar returns a string, boolean or number of any type as a template value, and nil for anything else.
func scalar(rv reflect.Value) any {
	switch {
	case rv.Kind() == reflect.String:
		return rv.String()
	case rv.Kind() == reflect.Bool:
		return rv.Bool()
	case rv.CanInt():
		return rv.Int()
	case rv.CanUint() && rv.Uint() <= math.MaxInt64:
		return int64(rv.Uint())
	case rv.CanUint():
		return float64(rv.Uint())
	case rv.Kind() == reflect.Float32:
		// Through its digits, so that float32(0.1) is 0.1 and not 0.10000000149.
		f, _ := strconv.ParseFloat(strconv.FormatFloat(rv.Float(), 'g', -1, 32), 64)
		return f
	case rv.Kind() == reflect.Float64:
		return rv.Float()
	}
	return nil
}

// fromReflect converts a field or an item. It hands out a struct by its address
// where it can, which saves a copy and finds pointer-receiver interfaces.
func (r *Reader) fromReflect(rv reflect.Value) any {
	switch rv.Type() {
	case reflect.TypeFor[string]():
		return rv.String()
	case reflect.TypeFor[int](), reflect.TypeFor[int64]():
		return rv.Int()
	case reflect.TypeFor[bool]():
		return rv.Bool()
	}
	if rv.Kind() == reflect.Struct && rv.CanAddr() {
		rv = rv.Addr()
	}
	return r.Of(rv.Interface())
}

// collect runs an iterator to its end. An iter.Seq or an iter.Seq2[T, error]
// gives a list, and any other iter.Seq2 a [Map].
func (r *Reader) collect(iterator reflect.Value) any {
	items := []any{}
	if iterator.Type().CanSeq() {
		for item := range iterator.Seq() {
			r.checkItem(len(items))
			items = append(items, item.Interface())
		}
		return items
	}
	if yield := iterator.Type().In(0); yield.In(1) == reflect.TypeFor[error]() {
		for item, err := range iterator.Seq2() {
			if !err.IsNil() {
				panic(Fault{Err: err.Interface().(error)})
			}
			r.checkItem(len(items))
			items = append(items, item.Interface())
		}
		return items
	}
	m := NewMap(0)
	count := 0
	for key, member := range iterator.Seq2() {
		r.checkItem(count)
		count++
		m.Set(keyText(key), member.Interface())
	}
	return m
}

// checkItem ends the collecting of an iterator that may not yield one more item than it has.
func (r *Reader) checkItem(have int) {
	if have >= r.MaxItems {
		panic(Fault{Err: ErrTooLong})
	}
	if r.Check == nil {
		return
	}
	if err := r.Check(); err != nil {
		panic(Fault{Err: err})
	}
}
