package value

import (
	"encoding/json"
	"math"
	"reflect"
	"strconv"
	"time"
)

// maxHops bounds a chain of pointers and lazy values, which only a cycle makes long.
const maxHops = 100

// Convert is [Of] with a bound of the caller's on the items of an iterator.
func Convert(v any, maxItems int) any {
	if n, ok := v.(int); ok {
		return int64(n)
	}
	for range maxHops {
		next, final := convertOnce(v, maxItems)
		if final {
			return next
		}
		v = next
	}
	panic(Fault{ErrCircular})
}

func convertOnce(v any, maxItems int) (next any, final bool) {
	switch x := v.(type) {
	case string, int64, bool, nil, float64, []any, map[string]any, *Map, Opaque:
		return v, true
	case time.Time:
		return x.Format(time.RFC3339Nano), true
	case []byte:
		return string(x), true
	case json.Number:
		if n, err := ParseJSON(string(x), JSONOptions{}); err == nil {
			return n, true
		}
		return string(x), true
	}
	rv := reflect.ValueOf(v)
	if (rv.Kind() == reflect.Pointer || rv.Kind() == reflect.Func) && rv.IsNil() {
		return nil, true
	}
	switch x := v.(type) {
	case Lazy:
		resolved, err := x.Resolve()
		if err != nil {
			panic(Fault{err})
		}
		return resolved, false
	case Object, Sequence:
		return v, true
	}
	if s, ok := scalar(rv); ok {
		return s, true
	}
	switch rv.Kind() {
	case reflect.Pointer:
		if _, isTime := v.(*time.Time); isTime || rv.Elem().Kind() != reflect.Struct {
			return rv.Elem().Interface(), false
		}
	case reflect.Func:
		return collect(rv, maxItems), true
	default:
	}
	return v, true
}

func scalar(rv reflect.Value) (any, bool) {
	switch {
	case rv.Kind() == reflect.String:
		return rv.String(), true
	case rv.Kind() == reflect.Bool:
		return rv.Bool(), true
	case rv.CanInt():
		return rv.Int(), true
	case rv.CanUint():
		if u := rv.Uint(); u <= math.MaxInt64 {
			return int64(u), true
		}
		return float64(rv.Uint()), true
	case rv.Kind() == reflect.Float32:
		// Through its digits, so that float32(0.1) is 0.1 and not 0.10000000149.
		f, _ := strconv.ParseFloat(strconv.FormatFloat(rv.Float(), 'g', -1, 32), 64)
		return f, true
	case rv.Kind() == reflect.Float64:
		return rv.Float(), true
	}
	return nil, false
}

// fromReflect is [Convert] for a field or item. It hands out a struct by its
// address where it can, which saves a copy and finds pointer-receiver interfaces.
func fromReflect(rv reflect.Value, maxItems int) any {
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
	return Convert(rv.Interface(), maxItems)
}

// collect runs an iter.Seq into a list and an iter.Seq2 into a [Map].
// It calls no other kind of function: that one stays opaque.
func collect(rv reflect.Value, maxItems int) any {
	count := 0
	next := func() {
		if count++; count > maxItems {
			panic(Fault{ErrTooLong})
		}
	}
	switch {
	case rv.Type().CanSeq():
		items := []any{}
		for item := range rv.Seq() {
			next()
			items = append(items, item.Interface())
		}
		return items
	case rv.Type().CanSeq2():
		m := NewMap(0)
		for key, member := range rv.Seq2() {
			next()
			m.Set(keyText(key), member.Interface())
		}
		return m
	}
	return rv.Interface()
}
