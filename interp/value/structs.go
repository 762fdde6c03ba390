package value

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A layout lists the fields of a struct type that templates may read.
type layout struct {
	names  []string
	paths  map[string][]int
	folded map[string]string // the names, by foldKey
}

// layouts holds the layout of each struct type, which never changes.
var layouts sync.Map

func layoutOf(t reflect.Type) *layout {
	if known, ok := layouts.Load(t); ok {
		return known.(*layout)
	}
	l := &layout{paths: map[string][]int{}}
	l.add(t, nil, map[reflect.Type]bool{})
	l.folded = indexByFold(l.names)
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

// structField returns the field of a name, and whether there is one. The field
// is the zero Value if it lies behind a nil embedded pointer.
func structField(rv reflect.Value, name string) (reflect.Value, bool) {
	path, ok := layoutOf(rv.Type()).paths[name]
	if !ok {
		return reflect.Value{}, false
	}
	field, _ := rv.FieldByIndexErr(path)
	return field, true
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
		panic(Fault{Err: out[1].Interface().(error)})
	}
	return out[0].Interface(), true
}
