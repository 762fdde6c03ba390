package grammar

import (
	"cmp"
	"reflect"
	"strings"
	"sync"
)

// A layout describes a tag: its name, and the block and clauses that follow it.
// It is read from the fields of the tag's struct, or from a [Pattern].
type layout struct {
	name    string
	end     string // the word that closes the block
	kind    BodyKind
	lines   bool // the body is inside the tag, so there is no end word
	clauses []clause

	typ       reflect.Type // a pointer to the struct; nil for a pattern
	body      []int        // the index of the struct's field for the block
	pattern   *Pattern
	prototype Node // a nil pointer of typ, or the pattern
}

// A clause is a word that starts a further part of a block, as else does.
type clause struct {
	name   string
	field  []int
	own    *layout // the clause's struct, if it takes arguments
	repeat bool
}

// layouts holds the layout of each tag type, which never changes.
var layouts sync.Map

// TagName returns the word that starts a tag: the first one quoted in its parser tags.
func TagName(tag Node) string { return layoutOf(tag).name }

func layoutOf(tag Node) *layout {
	if pattern, ok := tag.(*Pattern); ok {
		return pattern.layout
	}
	t := reflect.TypeOf(tag)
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
	l.prototype = reflect.Zero(t).Interface().(Node)
	for _, field := range reflect.VisibleFields(t.Elem()) {
		syntax := parserTag(field)
		switch {
		case !field.IsExported() || field.Anonymous:
		case syntax != "":
			_, word := firstWord(syntax)
			l.name = cmp.Or(l.name, word)
		case l.kind == NoBody && field.Type == reflect.TypeFor[*Body]():
			l.kind = ParsedBody
			l.body = field.Index
		case l.kind == NoBody && field.Type == reflect.TypeFor[*Text]():
			l.kind = RawBody
			l.body = field.Index
		case withClauses:
			l.addClause(field)
		}
	}
	shape := shapeOf(reflect.New(t.Elem()).Interface().(Node))
	l.end = cmp.Or(shape.End, "end"+l.name)
	l.lines = shape.Lines && l.kind == ParsedBody
	return l
}

// parserTag returns the grammar in a field's tag, in either of participle's notations.
func parserTag(field reflect.StructField) string {
	if syntax, ok := field.Tag.Lookup("parser"); ok {
		return syntax
	}
	return string(field.Tag)
}

// firstWord returns the first quoted literal of a parser tag that is a word, and
// the syntax before it. If there is no such literal, the word is "".
func firstWord(syntax string) (before, word string) {
	for rest := syntax; ; {
		start := strings.IndexAny(rest, `'"`)
		if start < 0 {
			return syntax, ""
		}
		literal, after, _ := strings.Cut(rest[start+1:], rest[start:start+1])
		if literal == "#" || literal != "" && IsWordByte(literal[0]) && !IsDigit(literal[0]) {
			return syntax[:len(syntax)-len(rest)+start], literal
		}
		rest = after
	}
}

// addClause adds the clause that a field without a parser tag stands for, if any.
func (l *layout) addClause(field reflect.StructField) {
	if field.Type == reflect.TypeFor[*Body]() {
		l.clauses = append(l.clauses, clause{name: strings.ToLower(field.Name), field: field.Index})
		return
	}
	t := field.Type
	repeat := t.Kind() == reflect.Slice
	if repeat {
		t = t.Elem()
	}
	if !t.Implements(reflect.TypeFor[Node]()) {
		return
	}
	if own := readLayout(t, false); own.kind == ParsedBody {
		l.clauses = append(l.clauses, clause{name: own.name, field: field.Index, own: own, repeat: repeat})
	}
}

// production returns the type that participle parses the tag into.
func (l *layout) production() reflect.Type {
	if l.pattern != nil {
		return l.pattern.structType()
	}
	return l.typ
}

// productions returns the types of the tag and of its clauses that take arguments.
func (l *layout) productions() []reflect.Type {
	types := []reflect.Type{l.production()}
	for _, c := range l.clauses {
		if c.own != nil {
			types = append(types, c.own.typ)
		}
	}
	return types
}

// setBody stores the block, a *Body or a *Text, in a parsed tag.
func (l *layout) setBody(tag, block Node) {
	if declared, ok := tag.(*Declared); ok {
		declared.Body = block
		return
	}
	reflect.ValueOf(tag).Elem().FieldByIndex(l.body).Set(reflect.ValueOf(block))
}

// attach stores a parsed clause, or the body of one without arguments, in its tag.
func (c *clause) attach(tag, parsed Node) {
	if declared, ok := tag.(*Declared); ok {
		declared.Clauses = append(declared.Clauses, &DeclaredClause{Name: c.name, Body: parsed})
		return
	}
	field := reflect.ValueOf(tag).Elem().FieldByIndex(c.field)
	v := reflect.ValueOf(parsed)
	if c.repeat {
		v = reflect.Append(field, v)
	}
	field.Set(v)
}
