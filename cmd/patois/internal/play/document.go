package play

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io/fs"
	"testing/fstest"

	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/grammar"
	"github.com/patois/patois/interp"
)

// A File is a named text in one of the editors.
type File struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Type is that of a property in a Web Clipper export.
	Type string `json:"type,omitempty"`
}

// A Document is everything that a user edits. The browser keeps it, and sends it whole with each request.
type Document struct {
	Dialect string `json:"dialect"`
	// Templates holds the one that is rendered, and then its partials.
	Templates []File `json:"templates"`
	// Export, if set, makes Templates the parts of a Web Clipper export. See [ReadExport].
	Export map[string]json.RawMessage `json:"export,omitempty"`

	Data string `json:"data"`
	// Format is that of Data, or [AutoFormat]. The empty one is YAML.
	Format string `json:"format"`
	// Page and URL are the web page of a twig template.
	Page string `json:"page"`
	URL  string `json:"url"`

	// Declarations is the text of a project file. Nil stands for that of [Config.Project].
	Declarations *string `json:"declarations,omitempty"`
	Switches     `yaml:",inline"`
}

// maxTemplates bounds the work of one request, which inspects each of them.
const maxTemplates = 200

// declarationsName names the declarations in problems. No template's name starts with a slash.
const declarationsName = "/" + project.FileName

// dataName names the data in problems.
func (d *Document) dataName() string { return "/data." + cmp.Or(d.Format, "yaml") }

// checkNames says what is wrong with the number or the names of the templates.
func (d *Document) checkNames() error {
	if n := len(d.Templates); n == 0 || n > maxTemplates {
		return fmt.Errorf("there must be 1 to %d templates, not %d", maxTemplates, n)
	}
	taken := map[string]bool{}
	for _, file := range d.Templates {
		isPath := fs.ValidPath(file.Name) && file.Name != "."
		if !isPath && d.Export == nil {
			return fmt.Errorf("%s cannot name a template: use a relative path without . or .. in it",
				grammar.Quote(file.Name))
		}
		if taken[file.Name] {
			return fmt.Errorf("two templates are named %s", grammar.Quote(file.Name))
		}
		taken[file.Name] = true
	}
	return nil
}

// byPath returns the templates by the paths that a dialect loads them from. Where the
// dialect adds an extension to a name, as in {% include 'foot' %}, the tab "foot" is there too.
func (d *Document) byPath(dialect *interp.Dialect) map[string]File {
	files := map[string]File{}
	for _, file := range d.Templates {
		files[file.Name] = file
	}
	if dialect.Resolve == nil {
		return files
	}
	named := fileSystem(files)
	for _, file := range d.Templates {
		path, err := dialect.Resolve(named, file.Name)
		if _, taken := files[path]; err == nil && !taken {
			files[path] = file
		}
	}
	return files
}

func fileSystem(files map[string]File) fs.FS {
	system := fstest.MapFS{}
	for path, file := range files {
		if fs.ValidPath(path) {
			system[path] = &fstest.MapFile{Data: []byte(file.Text)}
		}
	}
	return system
}
