package grammar

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"
	"sync"
)

// A layout is what the fields of a tag's struct say about it.
type layout struct {
	typ     reflect.Type // a pointer to the struct
	name    string
	end     string
	body    []int // the index of its first Body, if it opens a block
	clauses []clause
}

type clause struct {
	name   string
	field  []int
	own    *layout // nil for a bare word
	repeat bool
}

// firstWord returns the first quoted literal of a parser tag that is a word, or "".
func firstWord(syntax string) string {
	for {
		start := strings.IndexAny(syntax, `'"`)
		if start < 0 {
			return ""
		}
		literal, rest, _ := strings.Cut(syntax[start+1:], syntax[start:start+1])
		if literal != "" && IsWordByte(literal[0]) && !IsDigit(literal[0]) {
			return literal
		}
		syntax = rest
	}
}

// layouts memoizes a pure function of the type.
var layouts sync.Map

// TagName returns the word that starts a tag: the first one quoted in its parser tags.
func TagName(tag Node) string { return layoutOf(reflect.TypeOf(tag)).name }

func layoutOf(t reflect.Type) *layout {
	if known, ok := layouts.Load(t); ok {
		return known.(*layout)
	}
	l := readLayout(t, true)
	layouts.Store(t, l)
	return l
}

func readLayout(t reflect.Type, withClauses bool) *layout {
	l := &layout{typ: t}
	if t.Kind() != reflect.Pointer || t.Elem().Kind() != reflect.Struct {
		return l
	}
	for _, f := range reflect.VisibleFields(t.Elem()) {
		syntax, ok := f.Tag.Lookup("parser")
		if !ok {
			syntax = string(f.Tag)
		}
		switch {
		case !f.IsExported() || f.Anonymous:
		case syntax != "":
			l.name = cmp.Or(l.name, firstWord(syntax))
		case f.Type == reflect.TypeFor[*Body]() && l.body == nil:
			l.body = f.Index
		case withClauses:
			l.addClause(f)
		}
	}
	if l.end = shapeOf(l.zero()).End; l.end == "" {
		l.end = "end" + l.name
	}
	return l
}

func (l *layout) addClause(f reflect.StructField) {
	c, t := clause{field: f.Index}, f.Type
	if t == reflect.TypeFor[*Body]() {
		c.name = strings.ToLower(f.Name)
		l.clauses = append(l.clauses, c)
		return
	}
	if c.repeat = t.Kind() == reflect.Slice; c.repeat {
		t = t.Elem()
	}
	if t.Implements(reflect.TypeFor[Node]()) {
		if c.own = readLayout(t, false); c.own.body != nil {
			c.name = c.own.name
			l.clauses = append(l.clauses, c)
		}
	}
}

func (l *layout) zero() Node { return reflect.New(l.typ.Elem()).Interface().(Node) }

func (l *layout) validate() error {
	if l.name == "" {
		return fmt.Errorf("tag %s: it must be a struct whose parser tags quote its name, as in `parser:\"'repeat' @@\"`", l.typ)
	}
	return nil
}

// openBody gives a parsed tag or clause an empty Body in one of its fields.
func openBody(n Node, field []int, at Position) *Body {
	body := &Body{At: At{at}}
	reflect.ValueOf(n).Elem().FieldByIndex(field).Set(reflect.ValueOf(body))
	return body
}

// attach stores a parsed clause in its tag.
func (c *clause) attach(tag, parsed Node) {
	f, v := reflect.ValueOf(tag).Elem().FieldByIndex(c.field), reflect.ValueOf(parsed)
	if c.repeat {
		v = reflect.Append(f, v)
	}
	f.Set(v)
}
