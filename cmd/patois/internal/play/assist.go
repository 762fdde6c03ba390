package play

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/patois/patois/cmd/patois/internal/assist"
	"github.com/patois/patois/grammar"
)

// maxCompletions is more than anyone scrolls through.
const maxCompletions = 500

// A placeRequest asks about a place in one of a document's templates.
type placeRequest struct {
	Document
	File string `json:"file"`
	// Offset is in the units of [editorLength].
	Offset int `json:"offset"`
}

// A completion is a text that can replace the range from From to To.
type completion struct {
	Label  string `json:"label"`
	Kind   string `json:"kind"`
	Detail string `json:"detail"`
	Doc    string `json:"doc"`
	From   int    `json:"from"`
	To     int    `json:"to"`
	Text   string `json:"text"`
	// Caret is where in Text the typing goes on.
	Caret int `json:"caret"`
}

// A description says what the word from From to To means. Any of its texts may be empty.
type description struct {
	From    int    `json:"from"`
	To      int    `json:"to"`
	Title   string `json:"title"`
	Doc     string `json:"doc"`
	Example string `json:"example"`
	Result  string `json:"result"`
	Value   string `json:"value"`
}

// complete returns what can be typed at a place: first what starts with the word there, then what contains it.
func (c *Config) complete(_ context.Context, req *placeRequest) ([]completion, error) {
	template, offset, err := c.templateAt(req)
	if err != nil {
		return nil, err
	}
	var starting, containing []assist.Item
	for _, item := range template.Complete(offset) {
		typed := template.Text[min(item.Replace.Start, offset):offset]
		switch index := strings.Index(strings.ToLower(item.Label), strings.ToLower(typed)); {
		case index == 0:
			starting = append(starting, item)
		case index > 0:
			containing = append(containing, item)
		}
	}
	items := slices.Concat(starting, containing)
	completions := []completion{}
	for _, item := range items[:min(len(items), maxCompletions)] {
		caret := len(item.Text)
		if len(item.Stops) > 0 {
			caret = item.Stops[0]
		}
		completions = append(completions, completion{
			Label:  item.Label,
			Kind:   string(item.Kind),
			Detail: item.Detail,
			Doc:    item.Doc,
			From:   editorOffset(template.Text, item.Replace.Start),
			To:     editorOffset(template.Text, item.Replace.End),
			Text:   item.Text,
			Caret:  editorOffset(item.Text, caret),
		})
	}
	return completions, nil
}

// hover describes the word at a place. It returns nil if there is nothing to say.
func (c *Config) hover(_ context.Context, req *placeRequest) (*description, error) {
	template, offset, err := c.templateAt(req)
	if err != nil {
		return nil, err
	}
	info, found := template.Hover(offset)
	if !found {
		return nil, nil
	}
	return &description{
		From:    editorOffset(template.Text, info.Range.Start),
		To:      editorOffset(template.Text, info.Range.End),
		Title:   info.Title,
		Doc:     info.Doc,
		Example: info.Example,
		Result:  info.Result,
		Value:   info.Value,
	}, nil
}

// templateAt returns the template of a request, with its line ends as the editor has them, and the offset in bytes.
func (c *Config) templateAt(req *placeRequest) (*assist.Template, int, error) {
	j, err := c.newJob(&req.Document, c.Folders)
	if err != nil {
		return nil, 0, err
	}
	index := slices.IndexFunc(req.Templates, func(file File) bool { return file.Name == req.File })
	if index < 0 {
		return nil, 0, fmt.Errorf("no template is named %s", grammar.Quote(req.File))
	}
	data, _, _ := j.readData() // data with a mistake offers no names, and the render reports it
	template := &assist.Template{
		Engine:  j.engine,
		Dialect: &j.dialect,
		Name:    req.File,
		Text:    strings.ReplaceAll(req.Templates[index].Text, "\r\n", "\n"),
		Data:    data,
		Folders: append([]fs.FS{j.files}, c.Folders...),
	}
	return template, byteOffset(template.Text, req.Offset), nil
}
