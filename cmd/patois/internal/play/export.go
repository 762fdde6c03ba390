package play

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// The templates of an export's document are these three, and then one for each property.
const (
	contentTab = iota
	noteNameTab
	pathTab
	firstPropertyTab
)

// propertySuffix ends the name of a property's tab, so that it differs from those of the other three.
const propertySuffix = ":"

// exportKeys is an object in an export, whose values are passed on unread.
type exportKeys = map[string]json.RawMessage

// ReadExport returns a document for each template in a Web Clipper export. Its templates are the
// note's content, name and path, and then its properties. Its Export holds the template's other
// keys, so that the page can save it again. Other settings, which may hold API keys, are left out.
func ReadExport(name string, raw []byte, warn func(*interp.Error)) ([]*Document, error) {
	export, err := clip.ParseExport(name, raw, warn)
	if err != nil {
		return nil, err
	}
	var types map[string]string
	if export.IsSettings {
		types, err = clip.ParseTypes(name, raw, nil)
		if err != nil {
			return nil, err
		}
	}
	text, _, err := grammar.Decode(name, raw, nil)
	if err != nil {
		return nil, err
	}
	var root exportKeys
	if err := json.Unmarshal([]byte(text), &root); err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, err)
	}

	var docs []*Document
	for _, template := range export.Templates {
		keys := root
		if export.IsSettings {
			keys = exportKeys{}
			if err := json.Unmarshal(root[strings.TrimPrefix(template.Name, name+"#")], &keys); err != nil {
				return nil, fmt.Errorf("cannot read %s: %w", template.Name, err)
			}
		}
		docs = append(docs, exportDocument(template, keys, types))
	}
	return docs, nil
}

// exportDocument makes the document of a template, whose JSON has these keys. Types win over the properties' own.
func exportDocument(template *clip.Template, keys exportKeys, types map[string]string) *Document {
	doc := &Document{
		Dialect: clip.ExportDialect,
		Format:  AutoFormat,
		Export:  exportKeys{"behavior": []byte(strconv.Quote(string(template.Behavior)))},
		Templates: []File{
			contentTab:  {Name: "content", Text: template.Body.Text},
			noteNameTab: {Name: "note name", Text: template.NoteName.Text},
			pathTab:     {Name: "path", Text: template.Path.Text},
		},
	}
	for key, v := range keys {
		if key != "noteContentFormat" && key != "noteNameFormat" && key != "path" && key != "properties" {
			doc.Export[key] = v
		}
	}
	tabOf := map[string]int{}
	for _, property := range template.Properties {
		file := File{Name: property.Name + propertySuffix, Text: property.Value.Text, Type: property.Type}
		if kind := types[property.Name]; kind != "" {
			file.Type = kind
		}
		if tab, repeated := tabOf[file.Name]; repeated { // the last one counts
			doc.Templates[tab] = file
			continue
		}
		tabOf[file.Name] = len(doc.Templates)
		doc.Templates = append(doc.Templates, file)
	}
	return doc
}

// renderExport makes the note as patois clip does.
func (j *job) renderExport(ctx context.Context, a attempt) (output, error) {
	template, err := j.doc.exportTemplate()
	if err != nil {
		return output{}, err
	}
	clipper := &clip.Clipper{
		Now:     time.Now(),
		Dialect: &a.dialect,
		Options: j.options,
		Limits:  j.config.Limits,
		Data:    a.data,
		Strict:  a.strict,
	}
	if j.config.Clock != nil {
		clipper.Now = j.config.Clock()
	}
	if a.warn != nil {
		clipper.Warn = func(found *interp.Error) { a.warn(j.doc.moveToProperty(found)) }
	}
	made, err := clipper.Clip(ctx, template, j.webPage())
	if located, ok := errors.AsType[*interp.Error](err); ok {
		return output{}, j.doc.moveToProperty(located)
	}
	if err != nil {
		return output{}, err
	}
	return output{text: made.Text(), noteName: made.Name, noteFolder: made.Path}, nil
}

// outlineName names the JSON that [Document.exportTemplate] makes.
const outlineName = "/export.json"

// exportTemplate joins the tabs of an export. Package clip reads templates only from JSON, and locates
// its messages about a property there. So this gives it an outline with each property on a line of its own.
func (d *Document) exportTemplate() (*clip.Template, error) {
	if len(d.Templates) < firstPropertyTab {
		return nil, errors.New("an export needs templates for the note's content, its name and its path")
	}
	properties := d.Templates[firstPropertyTab:]
	lines := make([]string, len(properties))
	for i, file := range properties {
		line, err := json.Marshal(map[string]string{
			"name": strings.TrimSuffix(file.Name, propertySuffix),
			"type": file.Type,
		})
		if err != nil {
			return nil, err
		}
		lines[i] = string(line)
	}
	outline := `{"noteContentFormat": "", "properties": [` + "\n" + strings.Join(lines, ",\n") + "]}"
	template, err := clip.ParseTemplate(outlineName, []byte(outline), nil)
	if err != nil {
		return nil, err
	}

	parts := []*clip.Part{contentTab: &template.Body, noteNameTab: &template.NoteName, pathTab: &template.Path}
	for i := range template.Properties {
		parts = append(parts, &template.Properties[i].Value)
	}
	for i, part := range parts {
		part.Name = d.Templates[i].Name
		part.Text = d.Templates[i].Text
	}
	return template, nil
}

// moveToProperty locates a problem in the outline at the start of its property's tab. It leaves any other as it is.
func (d *Document) moveToProperty(found *interp.Error) *interp.Error {
	const firstPropertyLine = 2
	tab := firstPropertyTab + found.Pos.Line - firstPropertyLine
	if found.Pos.Filename != outlineName || tab < 0 || tab >= len(d.Templates) {
		return found
	}
	source := &grammar.Source{Name: d.Templates[tab].Name, Text: d.Templates[tab].Text}
	moved := source.Errorf(found.Kind, 0, "%s", found.Msg)
	moved.Warning = found.Warning
	return moved
}
