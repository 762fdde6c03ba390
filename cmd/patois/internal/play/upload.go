package play

import (
	"context"
	"fmt"
	"path"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/clip"
	"github.com/patois/patois/cmd/patois/internal/datafile"
	"github.com/patois/patois/dialects"
	"github.com/patois/patois/dialects/mindtouch"
	"github.com/patois/patois/dialects/project"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/grammar"
)

// An upload is a file that the user has opened in the page. The server reads no file by its name.
type upload struct {
	Name    string `json:"name"`
	Content []byte `json:"content"`
}

// An openedFile is an upload as text, with what it is for.
type openedFile struct {
	// Kind is "template", "export", "data", "page" or "declarations".
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Dialect is that of a template, or "" if its name does not tell.
	Dialect string `json:"dialect,omitempty"`
	// Format is that of data.
	Format datafile.Format `json:"format,omitempty"`
	// Documents are the templates of an export.
	Documents []*Document `json:"documents,omitempty"`
	// Doubt says that the encoding is a guess.
	Doubt string `json:"doubt,omitempty"`
}

// openUpload decodes a file as the command would, and tells its kind.
func (c *Config) openUpload(_ context.Context, file *upload) (*openedFile, error) {
	extension := strings.ToLower(path.Ext(file.Name))
	dialect, isTemplate := c.registry().ForFile(file.Name, dialects.Settings{})
	switch {
	case isTemplate:
	case extension == ".json" && clip.IsExport(file.Content):
		docs, err := ReadExport(file.Name, file.Content, nil)
		return &openedFile{Kind: "export", Documents: docs}, err
	case extension == ".html" || extension == ".htm":
		text, doubt := page.Decode(file.Content, "", nil)
		return &openedFile{Kind: "page", Text: text, Doubt: doubt}, nil
	}

	text, guessed, err := grammar.Decode(file.Name, file.Content, nil)
	if err != nil {
		return nil, err
	}
	if strings.ContainsRune(text, 0) {
		return nil, fmt.Errorf("%s is not a text file", file.Name)
	}
	opened := &openedFile{Kind: "template", Text: text, Dialect: dialect.Name}
	if guessed != "" {
		opened.Doubt = "it is not UTF-8 and was read as " + guessed
	}
	format, isData := datafile.FormatOf(file.Name)
	switch {
	case isTemplate:
	case file.Name == project.FileName:
		opened.Kind = "declarations"
	case mindtouch.IsPageFile(text):
		opened.Dialect = "mindtouch"
	case isData && (format != datafile.Markdown || !strings.Contains(text, "{{")):
		opened.Kind = "data"
		opened.Format = format
	}
	return opened, nil
}
