package clip

import (
	"errors"
	"strings"

	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp/value"
)

// ExportDialect is the dialect of the templates in Web Clipper's exported JSON.
const ExportDialect = "twig"

// Keys of an export of all settings.
const (
	templateListKey  = "template_list" // the ids of the templates, in order
	templatePrefix   = "template_"     // before an id, the key of that template
	propertyTypesKey = "property_types"
)

// ErrNotTemplate is the cause of the error for JSON that is something else.
var ErrNotTemplate = errors.New(`this is not an exported Web Clipper template: it has no "noteContentFormat"`)

// An Export is a file from Web Clipper: one template, or all of its settings.
type Export struct {
	// Templates has at least one, in the order of the extension's list.
	Templates  []*Template
	IsSettings bool
}

// IsExport reports whether JSON, which may be malformed, is meant as an export.
func IsExport(raw []byte) bool {
	text, _, err := grammar.Decode("", raw, nil)
	return err == nil && strings.Contains(text, `"noteContentFormat"`)
}

// ParseExport reads the bytes of an export. Warn, if not nil, is called for a guessed
// encoding and for repeated keys and properties. The error is a [*grammar.Error].
func ParseExport(name string, raw []byte, warn func(*grammar.Error)) (*Export, error) {
	file, err := parseJSONFile(name, raw)
	if err != nil {
		return nil, err
	}
	export := &Export{IsSettings: file.isSettings()}
	if export.IsSettings {
		export.Templates = file.settingsTemplates()
	} else if _, ok := value.Get(file.root, "noteContentFormat"); ok {
		export.Templates = []*Template{file.templateAt("")}
	} else {
		return nil, withoutExcerpt(file.src.Errorf(grammar.KindData, 0, "%w", ErrNotTemplate))
	}
	file.reportWarnings(warn)
	if file.err != nil {
		return nil, file.err
	}
	return export, nil
}

// ParseTemplate is [ParseExport] for a caller that wants only the first template.
func ParseTemplate(name string, raw []byte, warn func(*grammar.Error)) (*Template, error) {
	export, err := ParseExport(name, raw, warn)
	if err != nil {
		return nil, err
	}
	return export.Templates[0], nil
}

func (f *jsonFile) isSettings() bool {
	_, ok := value.Get(f.root, templateListKey)
	return ok
}

// hideOtherSettings blanks out all but the templates and the types in the text
// that messages quote, since the other settings can hold API keys. Offsets,
// lines and columns stay as they are.
func (f *jsonFile) hideOtherSettings() {
	isShown := make([]bool, len(f.src.Text))
	for _, key := range value.Keys(f.root) {
		if strings.HasPrefix(key, templatePrefix) || key == propertyTypesKey {
			shown := f.spans["/"+key]
			for i := shown.start; i < shown.end; i++ {
				isShown[i] = true
			}
		}
	}
	// For each length in UTF-8, a character of that length that shows as a space.
	spaces := []string{1: " ", 2: "\u00A0", 3: "\u2002", 4: "\U000E0020"}
	var text strings.Builder
	for i, r := range f.src.Text {
		if isShown[i] || r == '\n' {
			text.WriteRune(r)
		} else {
			text.WriteString(spaces[len(string(r))])
		}
	}
	f.src = &grammar.Source{Name: f.src.Name, Text: text.String()}
}

// settingsTemplates reads the templates of an export of all settings. As in the
// extension, the list of property types wins over a property's own type.
func (f *jsonFile) settingsTemplates() []*Template {
	types := f.settingsTypes()
	var templates []*Template
	for _, idPath := range f.itemPaths("/" + templateListKey) {
		path := "/" + templatePrefix + f.textAt(idPath)
		if f.valueAt(path+"/noteContentFormat") == nil {
			f.warnf(idPath, "the settings list this template, but do not hold it")
			continue
		}
		template := f.templateAt(path)
		template.types = types
		templates = append(templates, template)
	}
	if len(templates) == 0 {
		f.failf("/"+templateListKey, "these are Web Clipper's settings, but they hold no template")
	}
	return templates
}

func (f *jsonFile) settingsTypes() map[string]string {
	types := map[string]string{}
	for _, path := range f.itemPaths("/" + propertyTypesKey) {
		types[f.textAt(path+"/name")] = f.textAt(path + "/type")
	}
	return types
}

// ParseTypes reads a JSON object from the names of properties to their types.
// It also reads a vault's .obsidian/types.json, and an export of all settings.
func ParseTypes(name string, raw []byte, warn func(*grammar.Error)) (map[string]string, error) {
	file, err := parseJSONFile(name, raw)
	if err != nil {
		return nil, err
	}
	file.reportWarnings(warn)
	if file.isSettings() {
		types := file.settingsTypes()
		return types, file.err
	}
	path := ""
	if value.KindOf(file.valueAt("/types")) == value.KindObject {
		path = "/types"
	}
	object, isObject := file.valueAt(path).(*value.Map)
	if !isObject {
		file.failf(path, "the types of properties must be an object, but this is %s", value.KindOf(file.root))
		return nil, file.err
	}
	types := map[string]string{}
	for property, member := range object.All() {
		kind, isText := member.(string)
		if !isText && member != nil {
			file.failf(path+"/"+property, "%s must be a string, but it is %s", grammar.Quote(property), value.KindOf(member))
		}
		types[property] = kind
	}
	return types, file.err
}
