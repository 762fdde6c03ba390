// Package clip turns a web page into an Obsidian note, by a template that was
// exported from Web Clipper, and writes the note into a vault.
package clip

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// A Behavior says what becomes of a note in the vault.
type Behavior string

// The behaviours of an exported template.
const (
	Create          Behavior = "create"
	Overwrite       Behavior = "overwrite"
	AppendSpecific  Behavior = "append-specific"
	PrependSpecific Behavior = "prepend-specific"
	AppendDaily     Behavior = "append-daily"
	PrependDaily    Behavior = "prepend-daily"
)

// Daily reports whether the note goes into the daily note, and so has no name or path.
func (b Behavior) Daily() bool { return b == AppendDaily || b == PrependDaily }

func (b Behavior) appends() bool { return b == AppendDaily || b == AppendSpecific }

// A Template is a template as Web Clipper exports it.
type Template struct {
	// File names the template in messages.
	File     string
	Behavior Behavior
	Triggers []string
	Vault    string

	Body, NoteName, Path, Context string
	Properties                    []Property
}

// A Property is one entry of the front matter. Its value is a template, already unescaped.
type Property struct{ Name, Value, Type string }

// A Part is one of the templates inside an exported template.
type Part struct {
	// Name is for messages, such as "recipe.json#noteContentFormat" or "recipe.json#properties.author".
	Name, Text string
}

// ErrNotTemplate is the cause of the error for JSON that is something else.
var ErrNotTemplate = errors.New("this is not an exported Web Clipper template: it has no \"noteContentFormat\"")

// ParseTemplate reads the bytes of an exported template. Warn, if not nil,
// hears of a guessed encoding and of repeated keys and properties. The error is a [*grammar.Error].
func ParseTemplate(file string, raw []byte, warn func(*grammar.Error)) (*Template, error) {
	src, root, err := readJSON(file, raw, warn)
	if err != nil {
		return nil, err
	}
	t, err := newTemplate(file, root)
	if err != nil {
		return nil, src.Errorf(grammar.KindData, 0, "%w", err)
	}
	isOverridden := overridden(t.Properties)
	for i, p := range t.Properties {
		if isOverridden(i) && warn != nil {
			warn(src.Warningf(0, "property %q is there more than once; the last one counts", p.Name))
		}
	}
	return t, nil
}

func readJSON(file string, raw []byte, warn func(*grammar.Error)) (*grammar.Source, any, error) {
	text, guessed, err := grammar.Decode(file, raw, nil)
	if err != nil {
		return nil, nil, err
	}
	src := &grammar.Source{Name: file, Text: text}
	var options value.JSONOptions
	if warn != nil {
		options.Warn = func(offset int, msg string) { warn(src.Warningf(offset, "%s", msg)) }
		if guessed != "" {
			options.Warn(0, "the file is not UTF-8 and was read as "+guessed)
		}
	}
	root, err := value.ParseJSON(text, options)
	if bad := (*value.JSONError)(nil); errors.As(err, &bad) {
		return nil, nil, src.Errorf(grammar.KindData, bad.Offset, "%s", bad.Msg)
	}
	return src, root, err
}

func newTemplate(file string, root any) (*Template, error) {
	if _, ok := value.Get(root, "noteContentFormat"); !ok {
		return nil, ErrNotTemplate
	}
	var f fields
	t := &Template{
		File: file, Behavior: Behavior(cmp.Or(f.text(root, "behavior"), string(Create))), Vault: f.text(root, "vault"),
		Body: f.text(root, "noteContentFormat"), NoteName: f.text(root, "noteNameFormat"),
		Path: f.text(root, "path"), Context: f.text(root, "context"),
	}
	for _, trigger := range f.list(root, "triggers") {
		t.Triggers = append(t.Triggers, f.asText(trigger, `each of "triggers"`))
	}
	for i, p := range f.list(root, "properties") {
		if _, named := value.Get(p, "name"); !named {
			f.fail(fmt.Errorf(`property %d has no "name"`, i+1))
		}
		name, text := f.text(p, "name"), strings.ReplaceAll(strings.ReplaceAll(f.text(p, "value"), `\"`, `"`), `\n`, "\n")
		t.Properties = append(t.Properties, Property{name, text, f.propertyType(name, f.text(p, "type"))})
	}
	switch t.Behavior {
	case AppendDaily, PrependDaily:
		t.NoteName, t.Path = "", ""
	case Create, Overwrite, AppendSpecific, PrependSpecific:
	default:
		f.fail(fmt.Errorf("unknown behavior %q; it must be create, overwrite, append-specific, prepend-specific, append-daily or prepend-daily", t.Behavior))
	}
	return t, f.err
}

// overridden reports whether a later property has the same name. YAML allows each key once.
func overridden(properties []Property) func(i int) bool {
	last := map[string]int{}
	for i, p := range properties {
		last[p.Name] = i
	}
	return func(i int) bool { return last[properties[i].Name] != i }
}

// fields reads the members of JSON objects, and keeps the first mistake.
type fields struct{ err error }

func (f *fields) fail(err error) { f.err = cmp.Or(f.err, err) }

func (f *fields) text(object any, key string) string {
	v, _ := value.Get(object, key)
	return f.asText(v, grammar.Quote(key))
}

func (f *fields) asText(v any, what string) string {
	s, ok := v.(string)
	if !ok && v != nil {
		f.fail(fmt.Errorf("%s must be a string, but it is %s", what, value.KindOf(v)))
	}
	return s
}

func (f *fields) propertyType(property, kind string) string {
	known := []string{"text", "multitext", "number", "checkbox", "date", "datetime"}
	if kind == "tags" || kind == "aliases" { // Obsidian's own kinds of list
		return "multitext"
	} else if kind != "" && !slices.Contains(known, kind) {
		f.fail(fmt.Errorf("property %q has the unknown type %q; it must be one of %s", property, kind, strings.Join(known, ", ")))
	}
	return kind
}

func (f *fields) list(object any, key string) []any {
	v, _ := value.Get(object, key)
	items, ok := value.Items(v)
	if !ok && v != nil {
		f.fail(fmt.Errorf("%q must be a list, but it is %s", key, value.KindOf(v)))
	}
	return items
}

// Parts lists the templates inside t: the body, each property's value, the
// note's name, its path, and last the context for prompts. Some may be empty.
func (t *Template) Parts() []Part {
	parts := []Part{{t.File + "#noteContentFormat", t.Body}}
	for _, p := range t.Properties {
		parts = append(parts, Part{t.File + "#properties." + p.Name, p.Value})
	}
	return append(parts, Part{t.File + "#noteNameFormat", t.NoteName}, Part{t.File + "#path", t.Path}, Part{t.File + "#context", t.Context})
}
