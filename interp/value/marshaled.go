package value

import (
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"fmt"
	"net/url"
	"reflect"
	"strings"
	"sync"
)

// HTML is text that is safe to print into a page as it is. An engine that
// escapes leaves it alone; to any other it is a string.
type HTML string

// A Marshaled is a Go value that has a text or JSON form, such as a *url.URL.
// It prints, compares and filters as that form. It is also an [Object], so that
// the exported fields of a struct can still be read.
type Marshaled struct {
	raw  any
	once sync.Once
	form any
	err  error
}

// Plain returns the form of a [Marshaled], and any other value as it is. Code
// that turns the items of a list or object into text calls it on each.
func Plain(v any) any {
	if m, ok := v.(*Marshaled); ok {
		return m.Form()
	}
	return v
}

// Raw returns the Go value.
func (m *Marshaled) Raw() any { return m.raw }

// Form returns the value as encoding/json sees it. It panics with a [Fault] if the value's method fails.
func (m *Marshaled) Form() any {
	m.once.Do(m.marshal)
	if m.err != nil {
		panic(Fault{Err: m.err})
	}
	return m.form
}

// MarshalJSON writes the form.
func (m *Marshaled) MarshalJSON() ([]byte, error) {
	m.once.Do(m.marshal)
	if m.err != nil {
		return nil, m.err
	}
	return json.Marshal(m.form)
}

// Keys lists the members of the form if that is an object, and else the struct's fields.
func (m *Marshaled) Keys() []string {
	if object := m.object(); object != nil {
		return object.Keys()
	}
	if !m.hasFields() {
		return nil
	}
	return layoutOf(m.value().Type()).names
}

// Get returns a member of the form, or else a field of the struct.
func (m *Marshaled) Get(key string) (any, bool) {
	if member, ok := m.object().Get(key); ok {
		return member, true
	}
	if m.value().Kind() != reflect.Struct {
		return nil, false
	}
	field, ok := structField(m.value(), key)
	if !field.IsValid() {
		return nil, ok
	}
	return field.Interface(), true
}

// object returns the form if it is an object, and nil otherwise.
func (m *Marshaled) object() *Map {
	if formOf(reflect.TypeOf(m.raw)) != jsonForm {
		return nil
	}
	m.once.Do(m.marshal)
	object, _ := m.form.(*Map)
	return object
}

func (m *Marshaled) value() reflect.Value { return reflect.Indirect(reflect.ValueOf(m.raw)) }

func (m *Marshaled) hasFields() bool {
	return m.value().Kind() == reflect.Struct && len(layoutOf(m.value().Type()).names) > 0
}

// A form is the method that says how a type looks. The earlier ones win.
type form uint8

const (
	noForm form = iota
	jsonForm
	textForm
	nullableForm // sql.NullString and its kin
	errorForm
	urlForm
)

// formOf looks at the methods of a type, those of its pointer included.
func formOf(t reflect.Type) form {
	if t.Kind() != reflect.Pointer {
		t = reflect.PointerTo(t)
	}
	switch {
	case t.NumMethod() == 0:
		return noForm
	case implements[json.Marshaler](t):
		return jsonForm
	case implements[encoding.TextMarshaler](t):
		return textForm
	case implements[driver.Valuer](t) && hasValidField(t.Elem()):
		return nullableForm
	case implements[error](t):
		return errorForm
	case t == reflect.TypeFor[*url.URL]():
		return urlForm
	}
	return noForm
}

func hasValidField(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	field, ok := t.FieldByName("Valid")
	return ok && field.Type.Kind() == reflect.Bool
}

// pointerTo returns a value as a pointer, which has all of the type's methods.
func pointerTo(rv reflect.Value) any {
	if rv.Kind() == reflect.Pointer {
		return rv.Interface()
	}
	pointer := reflect.New(rv.Type())
	pointer.Elem().Set(rv)
	return pointer.Interface()
}

func (m *Marshaled) marshal() {
	rv := reflect.ValueOf(m.raw)
	v, err := callForm(formOf(rv.Type()), pointerTo(rv))
	if err != nil {
		m.err = fmt.Errorf("the value cannot be shown: %w", err)
		return
	}
	m.form = Plain(Of(v))
}

func callForm(f form, pointer any) (any, error) {
	switch f {
	case jsonForm:
		text, err := pointer.(json.Marshaler).MarshalJSON()
		if err != nil {
			return nil, err
		}
		return parseForm(string(text))
	case textForm:
		return pointer.(encoding.TextMarshaler).MarshalText()
	case nullableForm:
		return nullableValue(pointer.(driver.Valuer))
	case errorForm:
		return pointer.(error).Error(), nil
	default:
		return pointer.(*url.URL).String(), nil
	}
}

// parseForm reads a JSON form. A whole number that does not fit 64 bits stays
// text, since as a float it would lose digits.
func parseForm(text string) (any, error) {
	v, err := ParseJSON(text, JSONOptions{})
	if _, isFloat := v.(float64); isFloat && !strings.ContainsAny(text, ".eE") {
		return strings.TrimSpace(text), nil
	}
	return v, err
}

func nullableValue(valuer driver.Valuer) (any, error) {
	// The Value method of sql.Null[T] refuses a T that no database has.
	nullable := reflect.ValueOf(valuer).Elem()
	if nullable.Type().PkgPath() != "database/sql" {
		return valuer.Value()
	}
	if !nullable.FieldByName("Valid").Bool() {
		return nil, nil
	}
	return nullable.Field(0).Interface(), nil
}
