package value

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A layout lists the fields of a struct type that templates may read.
type layout struct {
	names []string
	paths map[string][]int
}

// layouts memoizes a pure function of the type, as encoding/json does.
var layouts sync.Map

func layoutOf(t reflect.Type) *layout {
	if known, ok := layouts.Load(t); ok {
		return known.(*layout)
	}
	l := &layout{paths: map[string][]int{}}
	l.add(t, nil, map[reflect.Type]bool{})
	layouts.Store(t, l)
	return l
}

// add records the fields of t, and those promoted from embedded structs
// without a json name. Of two fields with one name the shallower wins.
func (l *layout) add(t reflect.Type, prefix []int, open map[reflect.Type]bool) {
	if open[t] {
		return
	}
	open[t] = true
	defer delete(open, t)
	for i := range t.NumField() {
		f := t.Field(i)
		tag := f.Tag.Get("json")
		name, _, _ := strings.Cut(tag, ",")
		path := append(slices.Clone(prefix), i)
		inner := f.Type
		if inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		switch {
		case tag == "-":
		case f.Anonymous && name == "" && inner.Kind() == reflect.Struct:
			l.add(inner, path, open)
		case f.IsExported():
			name = cmp.Or(name, f.Name)
			old, seen := l.paths[name]
			if !seen {
				l.names = append(l.names, name)
			}
			if !seen || len(path) < len(old) {
				l.paths[name] = path
			}
		}
	}
}

func field(rv reflect.Value, path []int) any {
	f, err := rv.FieldByIndexErr(path)
	if err != nil { // behind a nil embedded pointer
		return nil
	}
	return fromReflect(f, MaxItems)
}

func keyText(key reflect.Value) string {
	if key.Kind() == reflect.Interface && !key.IsNil() {
		key = key.Elem()
	}
	if s, ok := scalar(key); ok {
		return fmt.Sprint(s)
	}
	return ""
}

func mapKeys(rv reflect.Value) []string {
	keys := rv.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int {
		switch {
		case a.CanInt():
			return cmp.Compare(a.Int(), b.Int())
		case a.CanUint():
			return cmp.Compare(a.Uint(), b.Uint())
		}
		return strings.Compare(keyText(a), keyText(b))
	})
	texts := make([]string, len(keys))
	for i, key := range keys {
		texts[i] = keyText(key)
	}
	return texts
}

func mapMember(rv reflect.Value, key string) (any, bool) {
	k := reflect.New(rv.Type().Key()).Elem()
	switch {
	case k.Kind() == reflect.String:
		k.SetString(key)
	case k.CanInt():
		n, err := strconv.ParseInt(key, 10, k.Type().Bits())
		if err != nil {
			return nil, false
		}
		k.SetInt(n)
	default:
		for other, member := range rv.Seq2() {
			if keyText(other) == key {
				return fromReflect(member, MaxItems), true
			}
		}
		return nil, false
	}
	member := rv.MapIndex(k)
	if !member.IsValid() {
		return nil, false
	}
	return fromReflect(member, MaxItems), true
}

// WithMethods returns v as an object that has the named methods as members,
// besides its own. A method must take no arguments and return a value, or a
// value and an error; it is called whenever a template reads it. WithMethods
// panics if v has no such method.
func WithMethods(v any, names ...string) Object {
	o := &withMethods{own: v, names: names}
	for _, name := range names {
		m := reflect.ValueOf(v).MethodByName(name)
		if !m.IsValid() || !isGetter(m.Type()) {
			panic(fmt.Sprintf("value.WithMethods: %T has no method %s() that returns a value", v, name))
		}
		o.methods = append(o.methods, m)
	}
	return o
}

func isGetter(t reflect.Type) bool {
	return t.NumIn() == 0 && (t.NumOut() == 1 || t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[error]())
}

type withMethods struct {
	own     any
	names   []string
	methods []reflect.Value
}

func (o *withMethods) Keys() []string { return slices.Concat(Keys(o.own), o.names) }

func (o *withMethods) Get(key string) (any, bool) {
	i := slices.Index(o.names, key)
	if i < 0 {
		return Get(o.own, key)
	}
	out := o.methods[i].Call(nil)
	if len(out) == 2 && !out[1].IsNil() {
		panic(Fault{out[1].Interface().(error)})
	}
	return out[0].Interface(), true
}
