// Package clip turns a web page into an Obsidian note, by a template that was
// exported from Web Clipper, and writes the note into a vault.
//
// A [Loader] reads the templates. A [Clipper] then chooses one by its triggers,
// renders its parts into a [Note], and saves that.
package clip

import (
	"cmp"
	"strings"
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

// IsDaily reports whether the note goes into the daily note, and so has no name or path.
func (b Behavior) IsDaily() bool { return b == AppendDaily || b == PrependDaily }

func (b Behavior) appends() bool { return b == AppendDaily || b == AppendSpecific }

// A Template is a template as Web Clipper exports it.
type Template struct {
	// Name is for messages: the file's name, and in an export of all settings the template's key.
	Name     string
	Behavior Behavior
	Vault    string

	Body, NoteName, Path Part
	// Context is the text that prompts ask about.
	Context    Part
	Properties []Property

	triggers []trigger
	types    map[string]string // from the settings that the template is part of
	file     *jsonFile
}

// A Part is one of the twig templates inside an exported template. Its text may be empty.
type Part struct {
	// Name is for messages, such as "recipe.json#noteContentFormat" or "recipe.json#properties.author".
	Name, Text string

	path string // in the JSON
	// isEscapedTwice says that the JSON has \\\" and \\n where Text has a quote and a line feed.
	isEscapedTwice bool
}

// A Property is one entry of the front matter.
type Property struct {
	Name, Type string
	Value      Part

	isOverridden bool // by a later one of the same name; YAML allows each key once
}

// Parts lists the parts of t: the body, each property's value, the note's name,
// its path, and last the context.
func (t *Template) Parts() []Part {
	parts := []Part{t.Body}
	for _, property := range t.Properties {
		parts = append(parts, property.Value)
	}
	return append(parts, t.NoteName, t.Path, t.Context)
}

// templateAt reads the template at a path of the file, which is "" for the whole file.
func (f *jsonFile) templateAt(path string) *Template {
	t := &Template{
		Name:     f.src.Name,
		Behavior: Behavior(cmp.Or(f.textAt(path+"/behavior"), string(Create))),
		Vault:    f.textAt(path + "/vault"),
		file:     f,
	}
	partPrefix := t.Name + "#"
	if path != "" {
		t.Name = partPrefix + path[1:]
		partPrefix = t.Name + "."
	}
	part := func(key string) Part {
		return Part{Name: partPrefix + key, Text: f.textAt(path + "/" + key), path: path + "/" + key}
	}
	t.Body = part("noteContentFormat")
	t.NoteName = part("noteNameFormat")
	t.Path = part("path")
	t.Context = part("context")
	t.Properties = f.propertiesAt(path+"/properties", partPrefix+"properties.")
	for _, triggerPath := range f.itemPaths(path + "/triggers") {
		t.triggers = append(t.triggers, trigger{text: strings.TrimSpace(f.textAt(triggerPath)), path: triggerPath})
	}
	switch t.Behavior {
	case Create, Overwrite, AppendSpecific, PrependSpecific:
	case AppendDaily, PrependDaily:
		t.NoteName.Text = ""
		t.Path.Text = ""
	default:
		f.failf(path+"/behavior", "unknown behavior %q; it must be create, overwrite, append-specific, "+
			"prepend-specific, append-daily or prepend-daily", t.Behavior)
	}
	return t
}

func (f *jsonFile) propertiesAt(listPath, partPrefix string) []Property {
	var properties []Property
	indexOf := map[string]int{}
	for i, path := range f.itemPaths(listPath) {
		if f.valueAt(path+"/name") == nil {
			f.failf(path, `property %d has no "name"`, i+1)
		}
		name := f.textAt(path + "/name")
		text := strings.ReplaceAll(f.textAt(path+"/value"), `\"`, `"`)
		text = strings.ReplaceAll(text, `\n`, "\n")
		if earlier, repeated := indexOf[name]; repeated {
			properties[earlier].isOverridden = true
			f.warnf(path+"/name", "property %q is there more than once; the last one counts", name)
		}
		indexOf[name] = i
		properties = append(properties, Property{
			Name:  name,
			Type:  f.textAt(path + "/type"),
			Value: Part{Name: partPrefix + name, Text: text, path: path + "/value", isEscapedTwice: true},
		})
	}
	return properties
}
