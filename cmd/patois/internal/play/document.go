package play

import (
	"cmp"
	"fmt"
	"io/fs"
	"testing/fstest"

	"github.com/patois/patois/grammar"
)

// A File is a named text in one of the editors.
type File struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// A Document is everything that a user edits. The browser keeps it, and sends it whole with each render.
type Document struct {
	Dialect string `json:"dialect"`
	// Templates holds the one that is rendered, and then its partials.
	Templates []File `json:"templates"`
	Data      string `json:"data"`
	Format    string `json:"format"` // of Data
	Strict    bool   `json:"strict"`
	Page      string `json:"page"`      // twig
	URL       string `json:"url"`       // twig
	Trim      string `json:"trim"`      // stencil
	FlatScope bool   `json:"flatScope"` // mindtouch
}

// maxTemplates bounds the work of one request, which inspects each of them.
const maxTemplates = 200

// files returns the templates as a file system, or says what is wrong with their names.
func (d *Document) files() (fs.FS, error) {
	if n := len(d.Templates); n == 0 || n > maxTemplates {
		return nil, fmt.Errorf("there must be 1 to %d templates, not %d", maxTemplates, n)
	}
	files := fstest.MapFS{}
	for _, file := range d.Templates {
		if !fs.ValidPath(file.Name) || file.Name == "." {
			return nil, fmt.Errorf("%s cannot name a template: use a relative path without . or .. in it", grammar.Quote(file.Name))
		}
		if files[file.Name] != nil {
			return nil, fmt.Errorf("two templates are named %s", grammar.Quote(file.Name))
		}
		files[file.Name] = &fstest.MapFile{Data: []byte(file.Text)}
	}
	return files, nil
}

// dataFile returns the data under a name that no template can have.
func (d *Document) dataFile() File { return File{"/data." + cmp.Or(d.Format, "yaml"), d.Data} }
